"""Runs this library's side of each case, through driver.cpp."""

import json
import os
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Element:
    """The paper's three parameters."""

    alpha: Array
    rotation: tuple[float, float, float, float]
    velocity: tuple[float, float, float]

    def for_scri(self) -> dict[str, Any]:
        return {
            "supertranslation": self.alpha.copy(),
            "frame_rotation": np.array(self.rotation) / np.linalg.norm(self.rotation),
            "boost_velocity": np.array(self.velocity),
        }

    def for_command(self) -> list[str]:
        arguments = ["--rotation", ",".join(map(str, self.rotation))]
        arguments += ["--boost", ",".join(map(str, self.velocity))]
        for ell in range(int(np.sqrt(self.alpha.size))):
            for m in range(ell + 1):
                mode = self.alpha[ell * (ell + 1) + m]
                arguments += ["--supertranslation", f"{ell},{m},{mode.real},{mode.imag}"]
        return arguments


@dataclass(frozen=True)
class Series:
    """Named fields, each with a row for each time and a column for each mode from l = |s|."""

    times: Array
    fields: Mapping[str, Array]

    def errors(self, reference: "Series") -> dict[str, Array]:
        """For each field, the norm of its difference from the reference, at each shared time."""
        rows = np.searchsorted(self.times, reference.times - 1e-9)
        if not np.allclose(self.times[rows], reference.times, rtol=0, atol=1e-9):
            raise AssertionError("the output times differ")
        return {
            name: np.linalg.norm(self.fields[name][rows] - modes, axis=1)
            for name, modes in reference.fields.items()
        }

    def worst_error(self, reference: "Series") -> float:
        """The largest error of any field, relative to that field's peak norm."""
        return max(
            float(errors.max() / np.linalg.norm(reference.fields[name], axis=1).max())
            for name, errors in self.errors(reference).items()
        )


@dataclass(frozen=True)
class Ours:
    build: Path

    def run(
        self,
        job: Mapping[str, Any],
        arrays: Mapping[str, Array],
        instruction_set: str = "",
        wrapper: Sequence[str] = (),
    ) -> tuple[dict[str, Any], dict[str, Array]]:
        """The figures that the driver prints, and the flat arrays that it leaves."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "job.json").write_text(json.dumps({"threads": 2, "repeats": 31, **job}))
            for key, array in arrays.items():
                np.ascontiguousarray(array).tofile(folder / key)
            printed = subprocess.check_output(
                [*wrapper, self.build / "benchmarks" / "benchmark_peers"],
                cwd=folder,
                env={**os.environ, "BMS_INSTRUCTION_SET": instruction_set},
            )
            return json.loads(printed), {
                path.stem: np.fromfile(path, float if path.stem == "times" else complex)
                for path in folder.glob("*.out")
            }

    def transform(
        self,
        data: Series,
        element: Element,
        times: Array | None = None,
        instruction_set: str = "",
        wrapper: Sequence[str] = (),
        **options: Any,
    ) -> tuple[dict[str, Any], Series]:
        job = {"case": "transform", "fields": list(data.fields), "ell_max": 8, **options}
        job |= {"rotation": element.rotation, "velocity": element.velocity}
        arrays = {"times": data.times, "alpha": element.alpha, **data.fields}
        if times is not None:
            arrays["output_times"] = times
        figures, results = self.run(job, arrays, instruction_set, wrapper)
        new_times = results.pop("times")
        fields = {name: modes.reshape(new_times.size, -1) for name, modes in results.items()}
        return figures, Series(new_times, fields)

    def seconds(self, data: Series, element: Element, threads: int) -> float:
        """The median time of a transformation with the default options."""
        return float(self.transform(data, element, threads=threads)[0]["seconds"][0])

    def converged(self, data: Series, element: Element, times: Array) -> Series:
        """The reference for errors: a spline of degree 7, on a grid of 32 x 64."""
        return self.transform(data, element, times, spline_degree=7, rings=32, repeats=1)[1]

"""Checks the files that `bms` reads and writes against the Python packages sxs and scri.

    python benchmarks/check_formats.py path/to/bms [--data FOLDER]

Prints each difference, relative to the largest mode, and fails if one passes its bound. With
--data, it also compares the values of every RPDMB file under that folder.
"""

import argparse
import contextlib
import itertools
import json
import subprocess
import sys
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import h5py
import numpy as np
import scri
import sxs
from numpy.typing import NDArray
from scri.bms_transformations import BMSTransformation
from scri.SpEC import file_io

Times: TypeAlias = NDArray[np.float64]
Table: TypeAlias = NDArray[np.complex128]

TIMES = np.linspace(0, 60, 301) + 0.05 * np.sin(np.arange(301))
SPIN_WEIGHTS = {"Psi0": 2, "Psi1": 1, "Psi2": 0, "Psi3": -1, "Psi4": -2, "Strain": -2, "News": -2}


@dataclass
class Checker:
    command: Path
    folder: Path
    failures: int = 0

    def bms(self, *arguments: str | Path) -> None:
        result = subprocess.run(
            [self.command, *arguments], capture_output=True, text=True, check=False
        )
        if result.returncode != 0:
            sys.exit(result.stderr)

    def convert(self, source: Path, name: str, *options: str) -> str:
        self.bms("convert", source, self.folder / name, "--force", *options)
        return str(self.folder / name)

    def read(self, source: Path, *options: str) -> tuple[Times, Table]:
        """What bms reads, by way of an NRAR file and h5py alone."""
        return nrar_modes(self.convert(source, "read.h5", "--format", "nrar", *options))

    def compare(
        self, label: str, found: tuple[Any, Any], expected: tuple[Any, Any], bound: float = 1e-13
    ) -> None:
        error = np.inf
        if np.array_equal(found[0], expected[0]):
            ours, theirs = np.asarray(found[1]), np.asarray(expected[1])
            error = np.abs(ours - theirs).max() / np.abs(theirs).max()
        self.report(f"{label:66} {error:7.1e}", error <= bound)

    def report(self, line: str, passed: bool) -> None:
        print(f"{line:74}", "ok" if passed else "FAILED", file=sys.__stdout__, flush=True)
        self.failures += not passed


def nrar_modes(path: str | Path) -> tuple[Times, Table]:
    with h5py.File(path) as file:
        sets = [file[name] for name in file if name.startswith("Y_")]
        tables = [each[()] for each in sorted(sets, key=lambda s: (s.attrs["ell"], s.attrs["m"]))]
    return tables[0][:, 0], np.array([table[:, 1] + 1j * table[:, 2] for table in tables]).T


def sample_modes(spin_weight: int, seed: int = 0) -> Table:
    """Modes up to l = 4 with unrelated amplitudes, so that the corotating frame precesses."""
    random = np.random.default_rng(seed)
    m = np.array([m for ell in range(abs(spin_weight), 5) for m in range(-ell, ell + 1)])
    amplitudes = random.normal(size=m.size) + 1j * random.normal(size=m.size)
    frequencies = 0.1 * m + 0.01 * random.normal(size=m.size)
    return np.asarray(amplitudes * np.exp(-1j * np.outer(TIMES, frequencies)), dtype=np.complex128)


def sample_strain() -> Any:
    return scri.WaveformModes(
        t=TIMES.copy(),
        data=sample_modes(-2),
        ell_min=2,
        ell_max=4,
        dataType=scri.h,
        frameType=scri.Inertial,
        r_is_scaled_out=True,
        m_is_scaled_out=True,
    )


def check_their_files(check: Checker) -> Path:
    """Returns an NRAR file from scri that records a drift correction."""
    h = sample_strain()
    h.space_translation, h.boost_velocity = np.array([0.1, 0.2, 0.3]), np.array([1e-5, 0, 2e-5])
    drift = {"space_translation": h.space_translation, "boost_velocity": h.boost_velocity}
    file_io.write_to_h5(h, str(check.folder / "scri.h5/Extrapolated_N2.dir"), attributes=drift)
    nrar = check.folder / "rhOverM_scri.h5"
    check.compare("bms reads scri's NRAR", check.read(nrar), (h.t, h.data), 0)

    for name, handler in ("RPDMB", sxs.rpdmb), ("RPXMB", sxs.rpxmb):
        path = check.folder / f"{name}.h5"
        handler.save(sample_strain().to_sxs, path)
        theirs = handler.load(path)
        check.compare(f"bms reads sxs's {name}", check.read(path), (theirs.t, theirs.data))

    path = check.folder / "xor.h5"
    file_io.corotating_paired_xor.save(sample_strain(), str(path))
    theirs = file_io.corotating_paired_xor.load(str(path)).to_inertial_frame()
    check.compare(
        "bms reads scri's corotating_paired_xor", check.read(path), (theirs.t, theirs.data)
    )
    return nrar


def check_our_waveforms(check: Checker, source: Path) -> None:
    expected = TIMES, sample_modes(-2)
    path = check.convert(source, "ours.h5", "--format", "nrar")
    h = file_io.read_from_h5(path)
    check.compare("scri reads our NRAR", (h.t, h.data), expected, 0)
    check.report("  and its drift correction", list(h.space_translation) == [0.1, 0.2, 0.3])
    h = sxs.load(path, h5_group="/", download=False, cache=False)
    check.compare("sxs reads our NRAR", (h.t, h.data), expected, 0)

    # Strict validation checks the size and the MD5, and wants metadata.
    (check.folder / "metadata.json").write_text('{"simulation_name": "sample/Lev1"}')
    for tolerance, bound in ("0", 1e-14), ("1e-10", 1e-9):
        path = check.convert(
            source, "ours.h5", "--format", "rpdmb", "--compression-tolerance", tolerance
        )
        h = sxs.rpdmb.load(path, ignore_validation=False)
        check.compare(
            f"sxs reads our RPDMB with the tolerance {tolerance}", (h.t, h.data), expected, bound
        )
    applied = h.json_data["modifications"]["transform"]
    check.report("  and its drift correction", applied["boost_velocity"] == [1e-5, 0, 2e-5])


def check_our_bundles(check: Checker) -> None:
    source = check.folder / "spectre.h5"
    modes = [(ell, m) for ell in range(5) for m in range(-ell, ell + 1)]
    legend = ["time"] + [f"{part} Y_{ell},{m}" for ell, m in modes for part in ("Real", "Imag")]
    fields = {}
    with h5py.File(source, "w") as file:
        for seed, (name, s) in enumerate(SPIN_WEIGHTS.items()):
            fields[name] = np.pad(sample_modes(s, seed), ((0, 0), (s * s, 0)))
            table = np.column_stack([TIMES, fields[name].view(float)])
            file.create_dataset(f"SpectreR0100.cce/{name}", data=table).attrs["Legend"] = legend

    def bondi_data(file_format: str, **options: Any) -> tuple[Times, Table]:
        data = file_io.create_abd_from_h5(file_format, convention="spec", **options)
        names = "psi0", "psi1", "psi2", "psi3", "psi4", "sigma"
        return data.t, np.array([getattr(data, name).ndarray for name in names])

    expected = bondi_data("spectrecce_v1", file_name=str(source))
    path = check.convert(source, "shifted.h5", "--subtract-radius")
    check.compare(
        "scri reads our CCE with shifted times",
        bondi_data("spectrecce_v1", file_name=path),
        expected,
    )
    path = check.convert(source, "cce.h5")
    check.compare("scri reads our CCE", bondi_data("spectrecce_v1", file_name=path), expected)
    for name, table in fields.items():
        field = sxs.load(path, group=f"SpectreR0100.cce/{name}", download=False, cache=False)
        check.compare(f"sxs reads {name} in our CCE", (field.t, field.data), (TIMES, table))

    for ours, theirs in ("nrar", "sxs"), ("rpdmb", "rpdmb"):
        path = check.convert(source, "groups.h5", "--format", ours, "--subtract-radius")
        groups = {f"Psi{n}": f"{path}/Psi{n}.dir" for n in range(5)} | {"h": f"{path}/Strain.dir"}
        check.compare(
            f"scri reads our bundle in {ours.upper()}", bondi_data(theirs, **groups), expected
        )


def check_their_frames(check: Checker, source: Path) -> None:
    """Each order must act as scri's own reordering does, which is truncated at l = 12."""
    usual = ["supertranslation", "frame_rotation", "boost_velocity"]
    alpha: Table = np.zeros(9, dtype=complex)
    alpha[[2, 4, 6, 8]] = 0.3, 0.1 - 0.2j, 0.2, 0.1 + 0.2j

    def seen_from(frame: Any) -> tuple[Times, Table]:
        frame.to_file(check.folder / "frame.h5")
        check.bms(
            "transform",
            source,
            check.folder / "seen.h5",
            "--force",
            "--frame",
            check.folder / "frame.h5",
        )
        times, table = nrar_modes(check.folder / "seen.h5")
        return times.round(6), table

    for order in itertools.permutations(usual):
        frame = BMSTransformation(
            supertranslation=alpha,
            frame_rotation=np.array([1, 2, 3, 4]) / 30**0.5,
            boost_velocity=[0.01, -0.02, 0.015],
            order=list(order),
        )
        label = "bms reads scri's frame in the order " + ", ".join(
            name.split("_")[0] for name in order
        )
        check.compare(label, seen_from(frame), seen_from(frame.reorder(usual)), 1e-10)


def check_catalog(check: Checker, data: Path) -> None:
    for path in sorted(data.rglob("*.h5")):
        sidecar = path.with_suffix(".json")
        info = json.loads(sidecar.read_text()).get("data_info") if sidecar.exists() else None
        if info is not None:
            theirs = sxs.rpdmb.load(path)
            ours = check.read(path, "--field", "psi2" if info["spin_weight"] == 0 else "strain")
            check.compare(f"bms reads {path.relative_to(data)}", ours, (theirs.t, theirs.data))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the bms program")
    parser.add_argument("--data", type=Path, help="a folder of RPDMB strain or Psi2 files")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    # The writers of sxs and scri announce each file.
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(None):
        check = Checker(arguments.command.resolve(), Path(folder))
        source = check_their_files(check)
        check_our_waveforms(check, source)
        check_our_bundles(check)
        check_their_frames(check, source)
        if arguments.data is not None:
            check_catalog(check, arguments.data)
    return 1 if check.failures else 0


if __name__ == "__main__":
    sys.exit(main())

"""Checks and times the rotating frames against scri and sxs.

    python benchmarks/compare_rotating.py BUILD DATA

BUILD holds bms and benchmarks/benchmark_rotating. DATA holds SXS_BBH_2325 and precessing_0261;
docs/formats.md says where they are published. Fails if a difference passes its bound, or a ratio of
times misses its target. Times are the least CPU time of several runs on one thread.

The peers differentiate by cubic splines, so we do too for the check. A peer's own error is taken as
the change in its result when it is given every second sample.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

# These are read when the libraries load.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ[variable] = "1"

import h5py  # noqa: E402
import numpy as np  # noqa: E402
import quaternion  # noqa: E402
import quaternionic  # noqa: E402
import scri  # noqa: E402
import sxs  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

Array: TypeAlias = NDArray[Any]
Results: TypeAlias = dict[str, tuple[Array, float]]  # For each task, its value and its time.

FRAMES = ("corotating_frame", "coprecessing_frame")
TARGETS = {"rotate": 10} | {prefix + frame: 30 for frame in FRAMES for prefix in ("", "to_")}


@dataclass
class Field:
    spin_weight: int
    times: Array
    modes: Array

    def __getitem__(self, rows: Any) -> "Field":
        return Field(self.spin_weight, self.times[rows].copy(), self.modes[rows].copy())

    def precession(self) -> Array:
        """An axis that circles z at 0.5 rad, once in 1,500 M, as rows of (w, x, y, z)."""
        around = 2 * np.pi * self.times / 1500
        rotors = quaternion.from_euler_angles(around, 0.5 + 0 * around, -around * np.cos(0.5))
        return np.asarray(quaternion.as_float_array(rotors))

    def for_scri(self) -> Any:
        return scri.WaveformModes(
            t=self.times.copy(),
            data=self.modes.copy(),
            ell_min=abs(self.spin_weight),
            ell_max=8,
            dataType=scri.h if self.spin_weight else scri.psi2,
            frameType=scri.Inertial,
            r_is_scaled_out=True,
            m_is_scaled_out=True,
        )

    def for_sxs(self) -> Any:
        return sxs.WaveformModes(
            self.modes.copy(),
            time=self.times,
            time_axis=0,
            modes_axis=1,
            ell_min=abs(self.spin_weight),
            ell_max=8,
            spin_weight=self.spin_weight,
            frame_type="inertial",
        )


def timed(prepare: Callable[[], Any], task: Callable[[Any], Any], runs: int) -> tuple[Array, float]:
    """Stops early once the runs have taken two seconds."""
    seconds: list[float] = []
    while len(seconds) < runs and sum(seconds) < 2:
        argument = prepare()
        start = time.process_time()
        value = task(argument)
        seconds.append(time.process_time() - start)
    return np.asarray(value), min(seconds)


def scri_results(field: Field, runs: int = 1) -> Results:
    floats = quaternion.as_float_array
    frame = quaternion.as_quat_array(field.precession())
    tasks: dict[str, Callable[[Any], Any]] = {
        "angular_velocity": lambda w: w.angular_velocity(),
        "corotating_frame": lambda w: floats(scri.corotating_frame(w)),
        "coprecessing_frame": lambda w: floats(w.to_coprecessing_frame().frame),
        "rotate": lambda w: w.rotate_decomposition_basis(frame).data,
    }
    results = {name: timed(field.for_scri, task, runs) for name, task in tasks.items()}
    # scri finds the coprecessing frame only together with the rotation, whose time comes off.
    rotors, seconds = results["coprecessing_frame"]
    results["coprecessing_frame"] = rotors, seconds - results["rotate"][1]
    return results


def sxs_results(field: Field, runs: int = 1) -> Results:
    frame = quaternionic.array(field.precession())
    tasks: dict[str, Callable[[Any], Any]] = {
        "angular_velocity": lambda w: w.angular_velocity,
        "corotating_frame": lambda w: w.corotating_frame().ndarray,
        "coprecessing_frame": lambda w: w.coprecessing_frame().ndarray,
        "rotate": lambda w: w.rotate(frame).ndarray,
    }
    return {name: timed(field.for_sxs, task, runs) for name, task in tasks.items()}


PEERS: dict[str, Callable[..., Results]] = {"scri": scri_results, "sxs": sxs_results}


def our_results(build: Path, field: Field, degree: int) -> Results:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        field.times.tofile(folder / "times")
        field.modes.tofile(folder / "modes")
        field.precession().tofile(folder / "frame")
        driver = build / "benchmarks/benchmark_rotating"
        lines = subprocess.check_output([driver, folder, str(field.spin_weight), str(degree)])
        return {
            task: (np.fromfile(folder / task).reshape(field.times.size, -1), float(seconds))
            for task, seconds in (line.split() for line in lines.decode().splitlines())
        }


def difference(task: str, a: Array, b: Array) -> float:
    """For frames the largest angle between them, and otherwise relative to the largest value."""
    if task in FRAMES:
        turn = quaternion.as_quat_array(a).conjugate() * quaternion.as_quat_array(b)
        return float(2 * np.linalg.norm(quaternion.as_vector_part(turn), axis=1).max())
    return float(np.abs(a.view(float) - b.view(float)).max() / np.abs(b).max())


def report(label: str, value: float, bound: float) -> bool:
    print(f"| {label} | {value:.1e} | {bound:.1e} |", "" if value <= bound else "FAILED")
    return value <= bound


def check_values(build: Path, label: str, field: Field, peers: dict[str, Results]) -> bool:
    ours = our_results(build, field, 3)
    passed = True
    for peer, theirs in peers.items():
        coarse = PEERS[peer](field[::2])
        for task, (value, _) in theirs.items():
            own_error = max(difference(task, value[::2].copy(), coarse[task][0]), 1e-13)
            found = difference(task, ours[task][0], value)
            passed &= report(f"{label}, {task}, {peer}", found, own_error)
    return passed


def check_times(ours: Results, peers: dict[str, Results]) -> bool:
    print("\n| Task | bms, ms | scri, ms | sxs, ms | Ratio to the faster |")
    passed = True
    for task, (_, seconds) in ours.items():
        parts = (task.removeprefix("to_"), "rotate") if task.startswith("to_") else (task,)
        theirs = [sum(results[part][1] for part in parts) for results in peers.values()]
        ratio = min(theirs) / seconds
        met = ratio >= TARGETS.get(task, 1)
        cells = " | ".join(f"{1000 * each:.1f}" for each in (seconds, *theirs))
        print(f"| {task} | {cells} | {ratio:.0f} |", "" if met else "MISSED")
        passed &= met
    return passed


def run_bms(build: Path, *words: str | Path) -> None:
    subprocess.run([build / "bms", *words, "--force"], check=True)


def read_field(build: Path, path: Path, spin_weight: int, folder: Path) -> Field:
    run_bms(build, "convert", path, folder / "plain.h5", "--format", "nrar")
    with h5py.File(folder / "plain.h5") as file:
        ells = range(abs(spin_weight), 9)
        tables = [file[f"Y_l{ell}_m{m}.dat"][()] for ell in ells for m in range(-ell, ell + 1)]
    modes = np.stack([table[:, 1] + 1j * table[:, 2] for table in tables], axis=1)
    return Field(spin_weight, tables[0][:, 0].copy(), modes)


def check_files(build: Path, path: Path, field: Field, folder: Path) -> bool:
    """Each package reads what `bms rotate` writes, and brings it back to the inertial frame."""
    passed = True
    for frame in ("corotating", "coprecessing"):
        out = folder / f"{frame}.h5"
        run_bms(build, "rotate", path, out, "--to", frame)
        by_scri = scri.SpEC.read_from_h5(str(out))
        by_sxs = sxs.load(str(out), h5_group="/", download=False, cache=False)
        passed &= by_scri.frame_type_string.lower() == by_sxs.frame_type == frame
        for reader, back in (
            ("scri", by_scri.to_inertial_frame().data),
            ("sxs", by_sxs.to_inertial_frame().ndarray),
            ("bms", read_field(build, out, field.spin_weight, folder).modes),
        ):
            found = difference("", np.ascontiguousarray(back), field.modes)
            passed &= report(f"{frame} file, brought back by {reader}", found, 1e-13)
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("data", type=Path)
    arguments = parser.parse_args()
    build, data = arguments.build.resolve(), arguments.data
    warnings.simplefilter("ignore")

    print("| Check | Difference | Bound |")
    with tempfile.TemporaryDirectory() as name:
        path = data / "SXS_BBH_2325/Lev3:Strain_N2.h5"
        strain = read_field(build, path, -2, Path(name))
        passed = check_files(build, path, strain, Path(name))
        path = data / "precessing_0261/r3Psi2OverM_BondiCce_R0365_superrest.h5"
        psi2 = read_field(build, path, 0, Path(name))

    # From after the junk radiation to before noise or memory sets the peers' axis.
    strain = strain[(strain.times > 500) & (strain.times < 9430)]
    psi2 = psi2[psi2.times < 60]
    inverse = quaternion.as_quat_array(strain.precession()).conjugate()
    strain.modes = strain.for_scri().rotate_decomposition_basis(inverse).data

    peers = {peer: results(psi2) for peer, results in PEERS.items()}
    passed &= check_values(build, "precessing_0261", psi2, peers)
    peers = {peer: results(strain, 5) for peer, results in PEERS.items()}
    ours = our_results(build, strain, 5)
    passed &= check_values(build, "SXS:BBH:2325 made to precess", strain, peers)
    print(f"\n{strain.times.size} times, {strain.modes.shape[1]} modes")
    passed &= check_times(ours, peers)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())

"""Compare extrapolation with scri's, integration with kuibit's, and the memory with sxs's.

    scripts/build benchmark bms_cli benchmark_extraction
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 NUMBA_NUM_THREADS=1 \\
        $(scripts/python-tools scri sxs kuibit)/python benchmarks/compare_extraction.py \\
        build/release DATA

DATA is the folder of real files. It prints the figures of docs/extraction.md, and fails if one is
past its limit. It needs 1 GB of temporary space and 4 GB of memory. Times are CPU times.
"""

import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any
from unittest import mock

import h5py
import numpy as np
import scri
import sxs
from kuibit.simdir import SimDir
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline

Reals = NDArray[np.float64]
Modes = NDArray[np.complex128]

RADII = range(100, 500, 20)
ENERGY = 0.99
LAPSE = 0.98


def indices(ell_max: int) -> list[tuple[int, int]]:
    return [(ell, m) for ell in range(2, ell_max + 1) for m in range(-ell, ell + 1)]


def run(*words: object) -> tuple[float, float]:
    """Run a program, and return its CPU time and its peak memory in bytes."""
    child = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"failed: {words}")
    return usage.ru_utime + usage.ru_stime, 1024.0 * usage.ru_maxrss


def read_nrar(path: Path, ell_max: int) -> tuple[Reals, Modes]:
    with h5py.File(path) as file:
        tables = [file[f"Y_l{ell}_m{m}.dat"][()] for ell, m in indices(ell_max)]
    return tables[0][:, 0], np.stack([t[:, 1] + 1j * t[:, 2] for t in tables], axis=1)


def gap(a: Modes, b: Modes) -> float:
    """The largest norm of the difference, over the largest norm."""
    return float(np.linalg.norm(a - b, axis=1).max() / np.linalg.norm(b, axis=1).max())


def report(name: str, value: float, least: float = 0, most: float = np.inf) -> bool:
    passed = least <= value <= most
    print(f"{name:72} {value:.3g}{'' if passed else '  PAST ITS LIMIT'}", flush=True)
    return passed


def at_infinity(u: Reals, ell: int, m: int) -> Modes:
    phase = 0.02 * u + 1e-6 * u**2
    return np.asarray(3.0**-ell * np.exp(1j * (0.3 * ell - m * phase)), dtype=np.complex128)


def write_spheres(path: Path, samples: int) -> None:
    """A SpEC file whose psi4 is a quadratic in 1/r at each retarded time."""
    t = 0.5 * np.arange(samples, dtype=np.float64)
    with h5py.File(path, "w") as file:
        for radius in RADII:
            r = 1.01 * radius
            u = LAPSE / np.sqrt(1 - 2 * ENERGY / r) * t - r
            u -= 2 * ENERGY * np.log(r / (2 * ENERGY) - 1)
            group = file.create_group(f"R{radius:04}.dir")
            group["ArealRadius.dat"] = np.column_stack([t, np.full_like(t, r)])
            group["AverageLapse.dat"] = np.column_stack([t, np.full_like(t, LAPSE)])
            group["CoordRadius.dat"] = [[0.0, radius]]
            group["InitialAdmEnergy.dat"] = [[0.0, ENERGY]]
            for ell, m in indices(8):
                f = at_infinity(u, ell, m) * (1 + (3 + 2j) / r + 40 / r**2) * radius / r
                group[f"Y_l{ell}_m{m}.dat"] = np.column_stack([t, f.real, f.imag])


def scri_extrapolation(path: Path) -> tuple[Any, float, float]:
    """scri's result at order 2, its whole time, and the part of that which went on reading."""
    read = scri.extrapolation.read_finite_radius_waveform_nrar
    reading = 0.0

    def timed_read(*arguments: Any) -> Any:
        nonlocal reading
        before = time.process_time()
        result = read(*arguments)
        reading += time.process_time() - before
        return result

    with (
        mock.patch.object(scri.extrapolation, "read_finite_radius_waveform_nrar", timed_read),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        start = time.process_time()
        (result,) = scri.extrapolate(
            InputDirectory=str(path.parent),
            OutputDirectory="",
            DataFile=path.name,
            ChMass=1.0,
            ExtrapolationOrders=[2],
            PlotFormat="",
        )
        return result, time.process_time() - start, reading


def compare_extrapolation(build: Path, folder: Path) -> list[bool]:
    path, out = folder / "rPsi4_FiniteRadii_CodeUnits.h5", folder / "extrapolated.h5"
    write_spheres(path, 20000)
    size = 16 * 20000 * len(RADII) * len(indices(8))

    # A child's peak memory starts at its parent's, so this goes before scri.
    command, memory = run(build / "bms", "extrapolate", path, out, "--total-mass", 1)
    short = folder / "rPsi4_short.h5"
    write_spheres(short, 1400)
    scri_extrapolation(short)  # Compiles its numba functions.
    program = [str(build / "benchmarks/benchmark_extraction"), "--benchmark_format=json"]
    ours = json.loads(subprocess.check_output(program))["benchmarks"][0]
    library = ours["cpu_time"] / 1000
    theirs, whole, reading = scri_extrapolation(path)

    u, modes = read_nrar(out, 8)

    def error(times: Reals, values: Modes) -> float:
        return gap(values, np.stack([at_infinity(times, *lm) for lm in indices(8)], axis=1))

    their_error = error(theirs.t, theirs.data)
    inside = (theirs.t >= u[0]) & (theirs.t <= u[-1])
    difference = gap(make_interp_spline(u, modes, k=7)(theirs.t[inside]), theirs.data[inside])
    return [
        report("extrapolation: scri's error", their_error),
        report("extrapolation: our error", error(u, modes), most=their_error),
        report("extrapolation: difference from scri", difference, most=2 * their_error),
        report("extrapolation: seconds of scri, without reading", whole - reading),
        report("extrapolation: seconds of extrapolate()", library),
        report("extrapolation: ratio of those", (whole - reading) / library, least=50),
        report("extrapolation: seconds of scri, with reading", whole),
        report("extrapolation: seconds of the command, with reading and writing", command),
        report("extrapolation: memory over input, library", ours["memory_over_input"], most=2),
        report("extrapolation: memory over input, command", memory / size, most=2),
    ]


def compare_integration(build: Path, data: Path, folder: Path) -> list[bool]:
    simulation, out = data / "ET_GW150914", folder / "integrated.h5"
    options = "--radius 100 --multiply-by-radius --cutoff 0.04 --taper 0,0".split()
    run(build / "bms", "strain", simulation, out, *options, "--no-memory-check")
    detector = SimDir(str(simulation)).gws[100.0]
    period = 2 * np.pi / 0.04
    theirs = [detector.get_strain_lm(*lm, period, trim_ends=False).y for lm in indices(3)]
    difference = gap(read_nrar(out, 3)[1], np.stack(theirs, axis=1))
    return [report("integration: difference from kuibit", difference, most=1e-10)]


def compare_memory(build: Path, data: Path, folder: Path) -> list[bool]:
    bare, out = folder / "bare.h5", folder / "memory.h5"
    catalog = data / "SXS_BBH_2325/Lev3:Strain_N2.h5"
    run(build / "bms", "memory", catalog, bare, "--remove", "--format", "nrar")
    u, modes = read_nrar(bare, 8)
    start = float(u[np.searchsorted(u, 600)])
    run(build / "bms", "memory", bare, out, "--start", repr(start))

    def sxs_memory(stride: int) -> Modes:
        first = int(np.searchsorted(u, start))
        rows = slice(first, None, stride)
        labels = {"ell_min": 2, "ell_max": 8, "spin_weight": -2, "data_type": "h"}
        h = sxs.WaveformModes(modes[rows], time=u[rows], time_axis=0, modes_axis=1, **labels)
        added = sxs.waveforms.memory.add_memory(h, integration_start_time=start)
        return np.asarray(added.ndarray[:, -modes.shape[1] :] - modes[rows], dtype=np.complex128)

    theirs = sxs_memory(1)
    # Its cubic splines err 16 times as much on every second sample.
    their_error = gap(sxs_memory(2), theirs[::2]) / 15
    difference = gap((read_nrar(out, 8)[1] - modes)[u >= start], theirs)
    return [
        report("memory: sxs's error, from halving its samples", their_error),
        report("memory: difference from sxs", difference, most=2 * their_error),
    ]


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    build, data = Path(sys.argv[1]), Path(sys.argv[2])
    with tempfile.TemporaryDirectory() as name:
        results = compare_extrapolation(build, Path(name))
        results += compare_integration(build, data, Path(name))
        results += compare_memory(build, data, Path(name))
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()

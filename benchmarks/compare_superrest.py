"""Time scri's map_to_superrest_frame against ours, and print one row of a table.

    python benchmarks/compare_superrest.py build/release/benchmarks/benchmark_frames

Both get the same 1,000 samples of a displaced Kerr up to l = 8, and the window from -50 to 50. Each
finds the frame and transforms all six fields, on one thread. Times are CPU times. An error is the
largest difference of any mode from Kerr at rest. scri runs once, after a warm-up.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from typing import Any

# These are read when the libraries load.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import scri  # noqa: E402
from numpy.typing import NDArray  # noqa: E402

ELL_MAX = 8
SPIN = 0.7
FIELDS = ("psi0", "psi1", "psi2", "psi3", "psi4", "sigma")
TARGET_RATIO = 200


def kerr(times: NDArray[np.float64]) -> Any:
    """Unit mass, at rest, spinning about z."""
    data = scri.AsymptoticBondiData(times, ELL_MAX)
    data.psi2[:, 0] = -np.sqrt(4 * np.pi)
    data.psi1[:, 2] = -1j * SPIN * np.sqrt(12 * np.pi)
    data.psi0[:, 6] = 3 * SPIN**2 * np.sqrt(32 * np.pi / 15)
    return data


def displaced_kerr(samples: int) -> Any:
    """As in benchmarks/frames/superrest.cpp."""
    alpha = np.zeros(9, dtype=np.complex128)
    modes = {
        (1, 0): 0.2,
        (1, 1): 0.1 - 0.05j,
        (2, 0): 0.1,
        (2, 1): 0.03 + 0.02j,
        (2, 2): -0.02 + 0.04j,
    }
    for (ell, m), value in modes.items():
        alpha[ell * (ell + 1) + m] = value
        alpha[ell * (ell + 1) - m] = (-1) ** m * np.conj(value)
    # The modes are polynomials in time, of degree 2 at most, so a few samples hold them exactly.
    moved = kerr(np.linspace(-150, 150, 31)).transform(
        supertranslation=alpha,
        frame_rotation=np.array([4, 1, 2, 3]) / np.sqrt(30),
        boost_velocity=[1e-3, -2e-3, 3e-3],
    )
    return moved.interpolate(np.linspace(-100, 100, samples))


def table_of(data: Any) -> NDArray[np.complex128]:
    return np.array([np.asarray(getattr(data, field)) for field in FIELDS])


def run_ours(program: str) -> dict[str, Any]:
    command = [program, "--benchmark_filter=superrest_of_kerr", "--benchmark_format=json"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    result: dict[str, Any] = json.loads(output)["benchmarks"][0]
    if result.get("error_occurred"):
        sys.exit(f"bms: {result['error_message']}")
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of benchmark_frames")
    ours = run_ours(parser.parse_args().program)

    data = displaced_kerr(1000)
    given = table_of(data)
    if not np.isclose(np.sum(given.real + 2 * given.imag), ours["input_sum"], rtol=1e-9, atol=0):
        sys.exit("the two programs were not given the same data")

    once = dict.fromkeys(("superrest", "CoM_transformation", "rotation", "supertranslation"), 1)
    displaced_kerr(40).map_to_superrest_frame(t_0=0, padding_time=50, N_itr_maxes=once)
    start = time.process_time()
    found = data.map_to_superrest_frame(t_0=0, padding_time=50)[0]
    seconds = time.process_time() - start
    error = np.max(np.abs(table_of(found) - table_of(kerr(found.t))))

    ratio = seconds / (ours["cpu_time"] / 1000)
    print(
        f"| Superrest frame, 1,000 samples of Kerr | scri: {seconds:.1f} s, error {error:.1e} "
        f"| bms: {ours['cpu_time']:.1f} ms, error {ours['error']:.1e} | {ratio:.0f} times |"
    )
    if not error < 1e-4:
        sys.exit("scri did not reach the superrest frame, so the times cannot be compared")
    if ratio < TARGET_RATIO:
        sys.exit(f"the target is {TARGET_RATIO} times")


if __name__ == "__main__":
    main()

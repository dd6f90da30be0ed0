"""Each stage's share of the engine's time, by sampling with perf, against the machine's limits."""

import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ours import Element, Ours, Series

ELL, RINGS, RING_SIZE, DEGREE = 8, 12, 24, 5
MODES, POINTS, QUADS = (ELL + 1) ** 2 - 4, RINGS * RING_SIZE, RING_SIZE // 4


@dataclass(frozen=True)
class Stage:
    name: str
    functions: str  # A pattern for the names of its functions.
    operations: int = 0  # For each sample. A multiplication, an addition or both count as one.
    memory_bytes: int = 0  # For each sample, to or from main memory.


ROTATION = sum(2 * ((ell + 1) ** 2 + ell**2) + 24 * ell for ell in range(2, ELL + 1))
LEGENDRE, FOURIER = 2 * MODES * RINGS, RINGS * QUADS * (4 * ELL + 16)
PAIRING = RINGS * 4 * ELL  # Between the orders m and -m, and cosines and sines.
STAGES = [
    Stage("Spline solve", "substitute", 2 * MODES * DEGREE, 16 * MODES),
    Stage("Spline tables", "tabulate_|SplineBasis"),
    Stage("Two rotations", "Rotator", 2 * ROTATION),
    Stage("Legendre synthesis", "legendre_synthesis", LEGENDRE + PAIRING),
    Stage("Fourier synthesis", "Stream::synthesize", FOURIER),
    Stage("Interpolation", "Interpolator", POINTS * (31 + 2 * (DEGREE + 1))),
    Stage("Law and Fourier analysis", "apply_law|fourier_analysis", POINTS * 8 + FOURIER + PAIRING),
    Stage("Legendre analysis", "legendre_analysis", LEGENDRE),
    Stage("Transposing and writing", "run_pass|rows_to_lanes|lanes_to_rows"),
    Stage("The kernel clearing new pages", "clear_page", 0, 16 * MODES),
    Stage("All else", "."),
]


def print_stages(ours: Ours, strain: Series, element: Element) -> None:
    limits = ours.run({"case": "limits", "threads": 1}, {})[0]
    with tempfile.TemporaryDirectory() as folder:
        record = str(Path(folder) / "samples")
        wrapper = ["perf", "record", "--quiet", "--freq=5000", "--output", record]
        figures, seen = ours.transform(
            strain, element, wrapper=wrapper, threads=1, rings=RINGS, repeats=101
        )
        report = subprocess.check_output(
            ["perf", "report", "--stdio", "--quiet", "--sort=symbol", "--input", record], text=True
        )
    shares = dict.fromkeys(STAGES, 0.0)
    for percent, function in re.findall(r"([\d.]+)%\s+\[.\] (.*)", report):
        shares[next(s for s in STAGES if re.search(s.functions, function))] += float(percent) / 100

    sample_seconds = figures["seconds"][0] / seen.times.size
    print(
        f"\nOne thread, {RINGS} x {RING_SIZE} grid: {sample_seconds * 1e6:.2f} us a sample. "
        f"Peak: {limits['operations'] / 1e9:.1f} G multiply-adds and "
        f"{limits['bandwidth'] / 1e9:.1f} GB a second.\n"
    )
    print("| Stage | Share of time | Operations a sample | Of peak rate | Of bandwidth |")
    print("| --- | --- | --- | --- | --- |")
    for stage, share in shares.items():
        cells = [
            f"{amount / (share * sample_seconds * limits[limit]):.0%}" if amount and share else ""
            for amount, limit in (
                (stage.operations, "operations"),
                (stage.memory_bytes, "bandwidth"),
            )
        ]
        print(f"| {stage.name} | {share:.0%} | {stage.operations or ''} | {' | '.join(cells)} |")

"""Times this library against its peers, checks every result, and prints Markdown tables."""

import argparse
import pickle
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import quaternion
import theirs
from ours import Array, Element, Ours, Series
from rpdmb import print_rpdmb
from stages import print_stages
from threadpoolctl import threadpool_info
from tilt import print_tilts


@dataclass(frozen=True)
class Row:
    case: str
    peer: str
    peer_seconds: float
    our_seconds: float
    errors: tuple[float, float]  # The peer's, then ours.
    note: str = ""


T = TypeVar("T")


def timed(work: Callable[[], T], repeats: int) -> tuple[float, T]:
    """The median seconds after a warm-up, and the result."""
    result = work()
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def in_turns(
    peer: Callable[[], object], ours: Mapping[int, Callable[[], float]], rounds: int
) -> tuple[float, dict[int, float]]:
    """The median seconds of a warm peer, and of what each of ours measures before and after each
    of its runs. A slow peer takes minutes, over which the machine's speed drifts."""
    peer_seconds = []
    our_seconds = {key: [measure()] for key, measure in ours.items()}
    for _ in range(rounds):
        start = time.perf_counter()
        peer()
        peer_seconds.append(time.perf_counter() - start)
        for key, measure in ours.items():
            our_seconds[key].append(measure())
    medians = {key: statistics.median(seconds) for key, seconds in our_seconds.items()}
    return statistics.median(peer_seconds), medians


def require(condition: object, failure: str) -> None:
    if not condition:
        sys.exit(f"check failed: {failure}")


def real_function(ell_max: int) -> Array:
    """Modes of size 0.02 with unrelated phases."""
    alpha = np.zeros((ell_max + 1) ** 2, complex)
    for ell in range(ell_max + 1):
        alpha[ell * (ell + 1)] = 0.02 * (-1) ** ell
        for m in range(1, ell + 1):
            alpha[ell * (ell + 1) + m] = mode = 0.02 * np.exp(1j * (ell + 2.3 * m))
            alpha[ell * (ell + 1) - m] = (-1) ** m * mode.conjugate()
    return alpha


VELOCITY = (2e-5, -1e-5, 1.5e-5)
GENERAL = Element(real_function(4), (1, 2, 3, 4), VELOCITY)
DRIFT = Element(real_function(1), (1, 0, 0, 0), VELOCITY)


def tones(times: Array) -> Series:
    """Six unrelated fields: f_lm = 2^-l exp(i (q + 0.7 l + 1.3 m)) exp(i (0.013 l - 0.05 m) u)."""
    fields = {}
    for q, (name, s) in enumerate(theirs.SPIN_WEIGHTS.items()):
        ell, m = np.array([(n, m) for n in range(abs(s), 9) for m in range(-n, n + 1)]).T
        phases = q + 0.7 * ell + 1.3 * m + np.outer(times, 0.013 * ell - 0.05 * m)
        fields[name] = 0.5**ell * np.exp(1j * phases)
    return Series(times, fields)


def print_agreement(seen: Series, peer: Series, reference: Series) -> None:
    """Where we differ from scri, it should be by no more than scri's own error."""
    norm = np.linalg.norm(reference.fields["strain"], axis=1)
    shared = Series(reference.times, {"strain": seen.fields["strain"]})
    gap = peer.errors(shared)["strain"] / norm
    own = peer.errors(reference)["strain"] / norm
    print("\n| Times | Largest difference from scri | Median | scri's largest error | Median |")
    print("| --- | --- | --- | --- | --- |")
    peak = reference.times[norm.argmax()]
    for first, last in ((reference.times[0], 500), (500, peak - 100), (peak - 100, peak + 50)):
        rows = (reference.times >= first) & (reference.times < last)
        cells = (f"{f(errors[rows]):.1e}" for errors in (gap, own) for f in (np.max, np.median))
        print(f"| {first:.0f} to {last:.0f} | {' | '.join(cells)} |")
        require(gap[rows].max() < 3 * own[rows].max(), "we differ from scri beyond its error")


@dataclass(frozen=True)
class Comparison:
    ours: Ours
    path: Path
    strain: Series
    repeats: int

    def against_scri(
        self, case: str, data: Series, element: Element, teams: tuple[int, ...], fine: Series
    ) -> Iterator[Row]:
        """`fine` holds the same fields as `data`, on the finest times that are to be had."""
        work = theirs.transformer(data, element)
        peer = work()
        measures = {n: partial(self.ours.seconds, data, element, threads=n) for n in teams}
        peer_seconds, our_seconds = in_turns(work, measures, self.repeats)
        for threads in teams:
            figures, seen = self.ours.transform(data, element, threads=threads, repeats=1)
            # scri checks that a slice is complete only at its grid's points, so it may keep more.
            require(0 <= peer.times.size - seen.times.size <= 2, "the cuts differ from scri's")
            reference = self.ours.converged(fine, element, seen.times)
            errors = (peer.worst_error(reference), seen.worst_error(reference))
            require(errors[1] <= errors[0] < 1e-3, f"{case}: the errors are {errors}")
            held = figures["input_bytes"] + figures["extra_bytes"]
            note = f"{(held - 2 * figures['input_bytes']) / 1e6:.0f} MB beyond input and output"
            if len(data.fields) > 1:
                tracemalloc.start()
                work()
                peer_held = figures["input_bytes"] + tracemalloc.get_traced_memory()[1]
                tracemalloc.stop()
                note = f"{held / 1e6:.0f} MB in all, against {peer_held / 1e6:.0f} MB"
            elif element is GENERAL and threads == 2:
                print_agreement(seen, peer, reference)
                require(
                    held < 3 * figures["input_bytes"] + 50e6, "the strain takes too much memory"
                )
            name = case if threads == 2 else f"{case}, on 1 thread"
            yield Row(name, "scri", peer_seconds, our_seconds[threads], errors, note)

    def strain_case(self) -> Iterator[Row]:
        return self.against_scri("Strain", self.strain, GENERAL, (2, 1), self.strain)

    def drift_case(self) -> Iterator[Row]:
        case = "Strain, translation and boost"
        return self.against_scri(case, self.strain, DRIFT, (2,), self.strain)

    def bondi_case(self) -> Iterator[Row]:
        data, fine = (tones(np.linspace(0, 499.9, count)) for count in (5000, 9999))
        return self.against_scri("Six fields", data, GENERAL, (2,), fine)

    def file_case(self) -> Iterator[Row]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "element").write_bytes(pickle.dumps(GENERAL))
            peer = [sys.executable, theirs.__file__, self.path, "peer.h5", "element"]
            command = [self.ours.build / "bms", "transform", self.path, "rhOverM_ours.h5"]
            command += ["--format", "nrar", "--force", *GENERAL.for_command()]

            def run(arguments: list[Any]) -> None:
                subprocess.run(arguments, cwd=folder, check=True, capture_output=True)

            peer_seconds = timed(lambda: run(peer), self.repeats)[0]
            our_seconds = timed(lambda: run(command), 7)[0]
            results = [theirs.read_nrar(folder / f"rhOverM_{who}.h5") for who in ("peer", "ours")]
        reference = self.ours.converged(self.strain, GENERAL, results[1].times)
        errors = (results[0].worst_error(reference), results[1].worst_error(reference))
        require(errors[1] <= errors[0] < 1e-3, f"file to file: the errors are {errors}")
        yield Row("File to file", "sxs, scri", peer_seconds, our_seconds, errors)

    def rotation_case(self) -> Iterator[Row]:
        rotor = quaternion.quaternion(*GENERAL.rotation).normalized()
        modes = self.strain.fields["strain"]
        peer = theirs.scri_strain(self.strain).rotate_decomposition_basis(rotor)
        job = {"case": "rotation", "ell_max": 8, "rotation": GENERAL.rotation}
        figures, results = self.ours.run(job, {"modes": modes})
        require(np.abs(results["modes"] - peer.data.ravel()).max() < 1e-14, "rotations differ")

        # With no exact answer at hand, each side's error is that of rotating back.
        job["rotation"] = rotor.conjugate().components.tolist()
        back = self.ours.run(job, {"modes": results["modes"]})[1]["modes"].reshape(modes.shape)
        peer.rotate_decomposition_basis(rotor.conjugate())
        errors = (np.abs(peer.data - modes).max(), np.abs(back - modes).max())
        peer_seconds = timed(lambda: peer.rotate_decomposition_basis(rotor), 31)[0]
        yield Row("Fixed rotation", "scri", peer_seconds, figures["seconds"][0], errors)

    def harmonics_case(self) -> Iterator[Row]:
        for ell_max in (8, 16, 32):
            shape = (1000, (ell_max + 1) ** 2 - 4)
            modes = np.exp(2j * np.pi * np.random.default_rng(ell_max).random(shape))
            peer = theirs.DuccHarmonics(modes, ell_max)
            peer_seconds = timed(peer, 15)[0]
            job = {"case": "harmonics", "ell_max": ell_max}
            figures, results = self.ours.run(job, {"modes": modes})
            values = (peer.maps[:, 0] + 1j * peer.maps[:, 1]).ravel()
            require(np.abs(results["values"] - values).max() < 1e-11, "values differ from ducc0's")
            back = theirs.DuccHarmonics(results["modes"].reshape(shape), ell_max).alm
            errors = (np.abs(peer.back - peer.alm).max(), np.abs(back - peer.alm).max())
            require(max(errors) < 1e-12, "analysis does not undo synthesis")
            case = f"1,000 spin-2 fields, l = {ell_max}"
            yield Row(case, "ducc0", peer_seconds, figures["seconds"][0], errors)

    def own_case(self) -> Iterator[Row]:
        figures, seen = self.ours.transform(self.strain, GENERAL)
        reference = self.ours.converged(self.strain, GENERAL, seen.times)
        error = seen.worst_error(reference)
        chained, same = self.ours.transform(self.strain, GENERAL, chain=True, repeats=101)
        require(chained["factors"] == 10 and same.worst_error(seen) < 1e-12, "the chain differs")
        errors = (error, same.worst_error(reference))
        single, chain = chained["seconds"]
        yield Row("Chain of 10 factors", "one element", single, chain, errors)
        widest = figures["instruction_set"]
        for forced in {"avx512": ["avx2", "baseline"], "avx2": ["baseline"]}.get(widest, []):
            narrow, same = self.ours.transform(self.strain, GENERAL, instruction_set=forced)
            require(same.worst_error(seen) < 1e-11, f"the {forced} kernels differ")
            seconds = (figures["seconds"][0], narrow["seconds"][0])
            errors = (error, same.worst_error(reference))
            yield Row(f"Kernels forced to {forced}", widest, *seconds, errors)


CASES = ["strain", "drift", "bondi", "file", "rotation", "harmonics", "own"]
TABLES = ["rpdmb", "tilt", "stages"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder of a build with the benchmarks")
    parser.add_argument("strain", type=Path, help="SXS:BBH:2325's Lev3:Strain_N2.h5")
    parser.add_argument("--only", nargs="+", choices=[*CASES, *TABLES], default=[*CASES, *TABLES])
    parser.add_argument("--repeats", type=int, default=3, help="timed runs of each slow peer")
    arguments = parser.parse_args()
    ours, path = Ours(arguments.build.resolve()), arguments.strain.resolve()
    comparison = Comparison(ours, path, theirs.load_strain(path), arguments.repeats)
    for pool in threadpool_info():
        print(f"{pool['internal_api']}: {pool.get('architecture')}, {pool['num_threads']} threads")

    chosen = [case for case in CASES if case in arguments.only]
    rows = [row for case in chosen for row in getattr(comparison, f"{case}_case")()]
    print("\n| Case | Peer | Its time | Ours | Ratio | Its error | Ours | Memory |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- |")
    for row in rows:
        print(
            f"| {row.case} | {row.peer} | {row.peer_seconds * 1e3:,.1f} ms "
            f"| {row.our_seconds * 1e3:,.1f} ms | {row.peer_seconds / row.our_seconds:.3g} "
            f"| {row.errors[0]:.0e} | {row.errors[1]:.0e} | {row.note} |"
        )
    if "rpdmb" in arguments.only:
        print_rpdmb(ours, path, comparison.strain, GENERAL, arguments.repeats)
    if "tilt" in arguments.only:
        print_tilts(ours, comparison.strain)
    if "stages" in arguments.only:
        print_stages(ours, comparison.strain, GENERAL)


if __name__ == "__main__":
    main()

"""Times RPDMB in and RPDMB out: our whole command against sxs and scri in a warm process."""

import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import sxs
import theirs
from ours import Element, Ours, Series

TOLERANCE = 1e-10  # The catalog's, and the default of sxs.


def peer_job(source: Path, target: Path, g: Element) -> None:
    seen = theirs.scri_strain(theirs.load_strain(source)).transform(**g.for_scri())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # sxs misses metadata that it does not need.
        sxs.rpdmb.save(seen.to_sxs, target, L2norm_fractional_tolerance=TOLERANCE, verbose=False)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def print_rpdmb(ours: Ours, source: Path, strain: Series, g: Element, repeats: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        files = Path(name) / "peer.h5", Path(name) / "ours.h5"
        command = [ours.build / "bms", "transform", source, files[1], "--force", *g.for_command()]

        def our_job() -> None:
            subprocess.run([str(word) for word in command], check=True, capture_output=True)

        peer_job(source, files[0], g)
        our_job()
        peer_seconds, our_seconds = [], [seconds(our_job) for _ in range(3)]
        for _ in range(repeats):
            peer_seconds.append(seconds(lambda: peer_job(source, files[0], g)))
            our_seconds += [seconds(our_job) for _ in range(3)]
        peer_size, our_size = (file.stat().st_size / 1e6 for file in files)
        peer, stored = (theirs.load_strain(file) for file in files)

    unrounded = ours.transform(strain, g, repeats=1)[1]
    norm = np.linalg.norm(unrounded.fields["strain"], axis=1)
    rounding = (stored.errors(unrounded)["strain"] / norm).max()
    reference = ours.converged(strain, g, stored.times)
    errors = peer.worst_error(reference), stored.worst_error(reference)
    if not (rounding <= TOLERANCE and errors[1] <= errors[0] < 1e-3):
        raise AssertionError(f"the rounding is {rounding}, and the errors are {errors}")

    peer_time, our_time = statistics.median(peer_seconds), statistics.median(our_seconds)
    print("\n| RPDMB to RPDMB | sxs, scri | Ours | Ours / theirs |")
    print("| --- | --- | --- | --- |")
    print(f"| Time | {peer_time:.1f} s | {our_time:.2f} s | 1 / {peer_time / our_time:.3g} |")
    print(f"| File | {peer_size:.2f} MB | {our_size:.2f} MB | {our_size / peer_size:.3g} |")
    print(f"| Error | {errors[0]:.0e} | {errors[1]:.0e}, with {rounding:.0e} from rounding | |")

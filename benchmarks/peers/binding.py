"""Times pybms on scri's object for a real strain, against scri's own method and against C++."""

import argparse
import statistics
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import theirs
from compare import GENERAL, in_turns, require, timed
from ours import Ours, Series

import pybms as bms

LEAST_GAIN_OVER_SCRI = 200
MOST_COST_OVER_CPP = 1.2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder that holds benchmarks/benchmark_peers")
    parser.add_argument("strain", type=Path)
    parser.add_argument("--threads", type=int, default=2, help="of pybms and of C++")
    parser.add_argument("--repeats", type=int, default=3, help="of scri's method")
    arguments = parser.parse_args()

    cpp, strain = Ours(arguments.build), theirs.load_strain(arguments.strain)
    w, keywords = theirs.scri_strain(strain), GENERAL.for_scri()
    threads = arguments.threads
    from_python: Callable[[], Any] = partial(bms.transform, w, **keywords, threads=threads)
    from_scri = partial(w.transform, **keywords)

    seen, peer = from_python(), from_scri()
    result = Series(seen.t, {"strain": seen.data})
    # The same bits: at u = 10,000 a rotor's last digit moves the result by more than is allowed.
    g = replace(GENERAL, rotation=tuple(keywords["frame_rotation"]))
    same = cpp.transform(strain, g, threads=threads, repeats=1)[1]
    require(result.worst_error(same) < 1e-12, "Python and C++ give different results")
    gap = Series(peer.t, {"strain": peer.data}).worst_error(result)
    require(gap < 1e-3, f"we differ from scri by {gap:.1e}")

    # Each pair is measured back to back, so that a drift in the machine's speed cancels.
    pairs: list[tuple[float, float]] = []

    def python_seconds() -> float:
        for _ in range(3):
            pairs.append((timed(from_python, 31)[0], cpp.seconds(strain, GENERAL, threads)))
        return statistics.median(python for python, _ in pairs[-3:])

    scri_seconds, ours = in_turns(from_scri, {0: python_seconds}, arguments.repeats)
    gain, cost = scri_seconds / ours[0], statistics.median(a / b for a, b in pairs)
    cpp_seconds = np.median(pairs, axis=0)[1]
    print("| scri | pybms | C++ | scri / pybms | pybms / C++ | Difference from scri |")
    print("| --- | --- | --- | --- | --- | --- |")
    print(
        f"| {scri_seconds:.2f} s | {1e3 * ours[0]:.1f} ms | {1e3 * cpp_seconds:.1f} ms "
        f"| {gain:.0f} | {cost:.2f} | {gap:.1e} |"
    )
    require(gain >= LEAST_GAIN_OVER_SCRI, f"the target is {LEAST_GAIN_OVER_SCRI} times scri")
    require(cost <= MOST_COST_OVER_CPP, f"the target is within {MOST_COST_OVER_CPP} times C++")


if __name__ == "__main__":
    main()

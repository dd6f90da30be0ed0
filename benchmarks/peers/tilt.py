"""Times the elements that tilt a slice by much, and leaves tilt.tsv in the build folder."""

import time

import numpy as np
import theirs
from ours import Element, Ours, Series

DIRECTION = np.array([2.0, -1.0, 1.5]) / np.sqrt(7.25)
TILTS = (0.01, 0.1, 1, 8, 30, 100)


def element(shift: float = 0, speed: float = 0, origin: float = 0, ripple: float = 0) -> Element:
    """A translation along DIRECTION, a time origin, a (2, 0) mode, and a boost across those."""
    x, y, z = -shift * DIRECTION * np.sqrt(2 * np.pi / 3)
    alpha = np.zeros(9, complex)
    alpha[:4] = origin * np.sqrt(4 * np.pi), x + 1j * y, np.sqrt(2) * z, -x + 1j * y
    alpha[6] = ripple
    return Element(alpha, (1, 0, 0, 0), (0.6 * speed, 0.8 * speed, 0))


CASES = {
    **{f"Translation of {tilt}": element(shift=tilt) for tilt in TILTS},
    "Boost of 1e-3": element(speed=1e-3),
    "Boost of 1e-2, about the merger": element(speed=1e-2, origin=9413),
    "Boost of 1e-2": element(speed=1e-2),
    "Translation of 5, boost of 7e-4, supertranslation of 0.02": element(5, 7e-4, ripple=0.02),
}


def measure(ours: Ours, strain: Series, g: Element) -> tuple[float, float, float, float]:
    """The seconds of scri and of this library, and then their errors."""
    work = theirs.transformer(strain, g)
    start = time.perf_counter()
    peer = work()
    peer_seconds = time.perf_counter() - start
    figures, seen = ours.transform(strain, g, repeats=3)
    reference = ours.transform(strain, g, seen.times[1:-1:200], spline_degree=7, repeats=1)[1]
    errors = peer.worst_error(reference), seen.worst_error(reference)
    if not errors[1] <= errors[0]:
        raise AssertionError(f"the errors are {errors}")
    return peer_seconds, figures["seconds"][0], *errors


def print_tilts(ours: Ours, strain: Series) -> None:
    theirs.transformer(
        Series(strain.times[:99], {"strain": strain.fields["strain"][:99]}), element(0.01)
    )()
    print("\n| Element | scri's time | Ours | Ratio | scri's error | Ours |")
    print("| --- | --- | --- | --- | --- | --- |")
    rows = []
    for name, g in CASES.items():
        rows.append(measure(ours, strain, g))
        peer, own, peer_error, own_error = rows[-1]
        print(
            f"| {name} | {peer:.1f} s | {own * 1e3:,.0f} ms | {peer / own:.3g} "
            f"| {peer_error:.0e} | {own_error:.0e} |",
            flush=True,
        )
    np.savetxt(ours.build / "tilt.tsv", np.column_stack([TILTS, rows[: len(TILTS)]]))

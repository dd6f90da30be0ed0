"""scri's two searches for a frame, with its keywords and its results."""

import math
from collections.abc import Sequence
from typing import Any, TypeVar

from ._algebra import inverse
from ._arithmetic import norm
from ._bundle import Bundle
from ._calculus import resample, time_average, time_window
from ._elements import BmsElement
from ._errors import InvalidArgument
from ._frames import find_alignment, find_superrest_frame
from ._inputs import one_of
from ._options import ModeList
from ._peer_scri import transformation_of
from ._peers import like, package_of
from ._transform import heeded, transformed

Data = TypeVar("Data")

# These steer scri's iteration. Ours runs until it converges, or else raises.
_STEERING = ("N_itr_maxes", "rel_err_tols", "print_conv", "nprocs")
_STEPS = {"supertranslation", "rotation", "CoM_transformation"}


def _own_options(keywords: dict[str, Any], order: Sequence[str] | None) -> dict[str, Any]:
    if order is not None and set(order) - {"time_phase"} != _STEPS:
        raise InvalidArgument(
            "the conditions are solved together, so order must hold all of "
            + ", ".join(sorted(_STEPS))
        )
    for name in ("Gfun", "Gparams0", "Gargsfun"):
        if keywords.pop(name, None) is not None:
            raise InvalidArgument(f"{name} is not taken; for a binary's model give binary=(m1, m2)")
    for name in ("fix_xz_plane", "fix_yz_plane"):
        if keywords.pop(name, False):
            raise InvalidArgument(f"{name} is not taken; the axes turn as little as they can")
    return {name: value for name, value in keywords.items() if name not in _STEERING}


def _results(abd: Data, bundle: Any, g: BmsElement, options: dict[str, Any]) -> tuple[Data, Any]:
    ell_max = max(field.ell_max for field in bundle.values())
    seen = heeded(transformed(bundle, g, {"ell_max": ell_max, **options.get("transform", {})}))
    return like(abd, seen), transformation_of(g) if package_of(abd) == "scri" else g


def _distance(seen: Bundle, target: Bundle) -> float:
    """Over all of the target's fields and times, relative to its norm."""
    gap = sum(
        norm(resample(seen[name], field.times) - field) ** 2 for name, field in target.items()
    )
    size = sum(norm(field) ** 2 for field in target.values())
    return math.sqrt(abs(time_average(gap)) / time_average(size))


def map_to_superrest_frame(
    abd: Data,
    t_0: float = 0,
    target_PsiM_input: object = None,
    target_strain_input: object = None,
    padding_time: float | None = None,
    *,
    order: Sequence[str] | None = None,
    ell_max: int | None = None,
    alpha_ell_max: int | None = None,
    modes: ModeList | None = None,
    **options: Any,
) -> tuple[Data, Any, tuple[float, float, float]]:
    """`to_superrest_frame`, as scri's method of this name is called.

    The conditions hold on average over `t_0` +- `padding_time`. Returns the data, the frame, and
    what is left of the conditions on the centre of mass, the rotation and the supermomentum. The
    frame is a `BMSTransformation` if the data are scri's. Other options are `SuperrestOptions`.
    """
    bundle = one_of(abd, "abd", "Bundle")
    options = {
        "window": None if padding_time is None else (t_0 - padding_time, t_0 + padding_time),
        "target": target_PsiM_input,
        "target_strain": target_strain_input,
        "frame_ell_max": ell_max if alpha_ell_max is None else alpha_ell_max,
        "modes": modes,
        "boost_from": "center_of_mass",
        **_own_options(options, order),
    }
    frame = find_superrest_frame(bundle, t_0, **options)
    left = frame.residuals
    errors = (left.center_of_mass, max(left.spin, left.tilt), left.supermomentum)
    return *_results(abd, bundle, frame.element, options), errors


def map_to_abd_frame(
    abd: Data,
    target_abd: object,
    t_0: float = 0,
    padding_time: float = 250,
    *,
    order: Sequence[str] | None = None,
    ell_max: int | None = None,
    alpha_ell_max: int | None = None,
    fix_time_phase_freedom: bool = True,
    **options: Any,
) -> tuple[Data, Any, float]:
    """`align`, as scri's method of this name is called.

    Returns the data, the frame, and the relative distance that is left over `t_0` +-
    `padding_time`. All the fields are fitted. Other options are `AlignmentOptions`.

    With `fix_time_phase_freedom=False` nothing is fitted: the frame leads through the superrest
    frames of both at `t_0`, and the other options are `SuperrestOptions`.
    """
    bundle, target = one_of(abd, "abd", "Bundle"), one_of(target_abd, "target_abd", "Bundle")
    window = (t_0 - padding_time, t_0 + padding_time)
    limits = (alpha_ell_max, ell_max, min(field.ell_max for field in bundle.values()))
    options = {
        "frame_ell_max": next(limit for limit in limits if limit is not None),
        **_own_options(options, order),
    }
    if fix_time_phase_freedom:
        frame = find_alignment(bundle, target, window, **{"relative_weights": True, **options})
        return *_results(abd, bundle, frame.element, options), frame.residual
    options = {"window": window, "boost_from": "center_of_mass", **options}
    there, back = (find_superrest_frame(each, t_0, **options).element for each in (bundle, target))
    seen, g = _results(abd, bundle, there * inverse(back), options)
    return seen, g, _distance(one_of(seen, "abd", "Bundle"), time_window(target, *window))

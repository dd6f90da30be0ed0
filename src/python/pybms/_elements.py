"""Elements of the BMS group. An element is an observer's frame."""

from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import RealArray
from ._modes import Modes, SpinWeighted

Data = TypeVar("Data")
Value = TypeVar("Value")


class BmsElement:
    """A change of frame, which never changes itself. `BmsElement()` is the identity.

    `g * k` changes frame first by g, and then by k in the axes of g; nothing is truncated.
    `data | g` is the data as that observer sees them, computed at once, in the type given.
    """

    # An array, such as a waveform of sxs, then leaves `|` to us.
    __array_ufunc__ = None

    def __init__(self) -> None:
        self._element: object = _core.identity()._element

    @classmethod
    def _holding(cls, element: object) -> Self:
        g = cls.__new__(cls)
        g._element = element
        return g

    @property
    def ell_max(self) -> int:
        """The highest l in any factor."""
        return _core.element_ell_max(self)

    def factors(self) -> list["BmsElement"]:
        """The basic elements that this is the product of, from left to right."""
        return _core.factors(self)

    def __mul__(self, other: object) -> "BmsElement":
        if isinstance(other, SpinWeighted):
            raise TypeError("`*` composes elements; to transform data, write data | g")
        return _core.compose(self, other)

    def __ror__(self, data: Data) -> Data:
        from ._transform import observed

        return observed(data, self)

    def __eq__(self, other: object) -> bool:
        """Whether the factors are the same to the bit. `approximately_equal` compares frames."""
        return isinstance(other, BmsElement) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __getstate__(self) -> str:
        return _core.frame_to_json(self)

    def __setstate__(self, json: str) -> None:
        self._element = _core.frame_from_json(json)._element

    def __repr__(self) -> str:
        return _core.element_text(self)


class Truncated(NamedTuple, Generic[Value]):
    """A result whose supertranslation has been cut off at some l."""

    value: Value
    truncation_error: float
    """The root mean square of what alpha lost. It is a time."""


@dataclass(eq=False)
class FrameParameters:
    """The element supertranslation(alpha) * lorentz_boost(velocity) * rotation(rotor)."""

    supertranslation: Any = field(default_factory=lambda: Modes(0, 0))
    rotation: Any = (1.0, 0.0, 0.0, 0.0)
    velocity: Any = (0.0, 0.0, 0.0)


class ScriPoint(NamedTuple):
    """A point of future null infinity, in one observer's coordinates."""

    u: float
    direction: ArrayLike


def supertranslation(alpha: ArrayLike) -> BmsElement:
    """u = u' + alpha(n), for a real function: `Modes`, or an array of its modes from l = 0."""
    return _core.supertranslation(alpha)


def translation(dt: float = 0, dx: ArrayLike = (0, 0, 0)) -> BmsElement:
    """The observer whose origin is at the old one's (dt, dx): alpha = dt - dx.n."""
    return _core.translation(dt, dx)


def rotation(axis: ArrayLike, angle: float | None = None) -> BmsElement:
    """The observer whose axes are turned by `angle`, right-handed, about `axis`.

    A lone argument is a unit quaternion: (w, x, y, z), or one of numpy-quaternion or quaternionic.
    """
    if angle is not None:
        return _core.rotation_about(axis, angle)
    if np.shape(axis) == (3,):
        raise TypeError("a rotation needs an angle with its axis, or else a quaternion")
    return _core.rotation(axis)


def normalized(rotor: ArrayLike) -> RealArray:
    """The unit quaternion (w, x, y, z) that is a positive multiple of this one."""
    return _core.normalized(rotor)


def lorentz_boost(velocity: ArrayLike) -> BmsElement:
    """The observer who moves with `velocity`, in units of c."""
    return _core.lorentz_boost(velocity)


def distance(a: object, b: object = None) -> float:
    """sqrt(angle^2 + rapidity^2 + mean of alpha^2), of `a` or of the step from `a` to `b`."""
    return _core.distance(BmsElement(), a) if b is None else _core.distance(a, b)


def approximately_equal(a: object, b: object, tolerance: float = 1e-10) -> bool:
    """Whether two elements are within this `distance`, whatever their factors."""
    return _core.approximately_equal(a, b, tolerance)


def to_element(parameters: FrameParameters) -> BmsElement:
    """The element with the paper's three parameters."""
    return _core.to_element(parameters)


def to_parameters(g: object, ell_max: int) -> Truncated[FrameParameters]:
    """The parameters of any element, with the supertranslation cut off at `ell_max`."""
    return _core.to_parameters(g, ell_max)


def total_supertranslation(g: object, ell_max: int) -> Truncated[Modes]:
    """The alpha for which g is supertranslation(alpha) times a Lorentz transformation."""
    return _core.total_supertranslation(g, ell_max)


def to_old_frame(g: object, point: tuple[float, ArrayLike]) -> ScriPoint:
    """The old observer's (u, direction) for the point that the observer g calls `point`."""
    return _core.to_old_frame(g, ScriPoint(*point))


def to_new_frame(g: object, point: tuple[float, ArrayLike]) -> ScriPoint:
    """The (u, direction) that the observer g has for the old observer's `point`."""
    return _core.to_new_frame(g, ScriPoint(*point))


def set_real_mode(modes: Modes, ell: int, m: int, value: complex) -> None:
    """Sets the mode (ell, m) in place, and its partner at -m, so that the function stays real."""
    if not isinstance(modes, Modes):
        raise TypeError(f"modes must be Modes, not {type(modes).__name__}")
    modes.data[:] = _core.set_real_mode(modes, ell, m, value).data


def translation_part(alpha: ArrayLike) -> tuple[float, RealArray]:
    """The degrees 0 and 1 of a real function, as the (dt, dx) of a translation."""
    return _core.translation_part(alpha)


def proper_part(alpha: ArrayLike) -> Modes:
    """The function without its degrees 0 and 1."""
    return _core.proper_part(alpha)

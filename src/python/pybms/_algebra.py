"""Inverses and commutators, and the Lie algebra of the BMS group."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from . import _core
from ._arrays import RealArray
from ._elements import BmsElement, Truncated
from ._eth import EthOperator
from ._modes import Modes
from ._peers import like
from ._series import RotorSeries

Data = TypeVar("Data")
Element = TypeVar("Element")


def inverse(g: Element) -> Element:
    """The inverse of an element, of a `RotorSeries`, or of an operator built from eth.

    At an l where an operator's factor is zero, so is that of its inverse.
    """
    if isinstance(g, EthOperator):
        return like(g, g._inverse())
    return like(g, ~g if isinstance(g, RotorSeries) else _core.inverse(g))


def conjugate(g: Element, k: object) -> Element:
    """g * k * inverse(g): what the old observer calls the change that the observer g calls k."""
    return like(g, _core.conjugate(g, k))


def commutator(a: Element, b: Any) -> Element:
    """a * b * inverse(a) * inverse(b) for elements, and a * b - b * a for operators."""
    return like(a, a * b - b * a if isinstance(a, EthOperator) else _core.commutator(a, b))


@dataclass(eq=False)
class BmsGenerator:
    """An infinitesimal change of frame. Generators add, and numbers scale them."""

    supertranslation: Any = field(default_factory=lambda: Modes(0, 0))
    """A real function."""
    rotation: Any = (0.0, 0.0, 0.0)
    """The axis times the angle."""
    boost: Any = (0.0, 0.0, 0.0)
    """The direction times the rapidity."""

    __array_ufunc__ = None

    def __add__(self, other: "BmsGenerator") -> "BmsGenerator":
        return _core.generator_sum(self, other)

    def __mul__(self, factor: float) -> "BmsGenerator":
        return _core.generator_multiple(self, factor)

    def __rmul__(self, factor: float) -> "BmsGenerator":
        return self * factor

    def __truediv__(self, divisor: float) -> "BmsGenerator":
        return self * (1 / divisor)

    def __neg__(self) -> "BmsGenerator":
        return self * -1

    def __sub__(self, other: "BmsGenerator") -> "BmsGenerator":
        return self + -other


def exp(generator: BmsGenerator) -> BmsElement:
    """The element that the generator's flow reaches after unit time."""
    return _core.exp(generator)


def log(g: object, ell_max: int) -> Truncated[BmsGenerator]:
    """The generator up to `ell_max` whose exponential is g. Far from the identity this raises."""
    return _core.log(g, ell_max)


def bracket(a: BmsGenerator, b: BmsGenerator) -> BmsGenerator:
    """[a, b], for which commutator(exp(s a), exp(s b)) tends to exp(s^2 [a, b])."""
    return _core.bracket(a, b)


def adjoint(g: object, generator: BmsGenerator, ell_max: int) -> Truncated[BmsGenerator]:
    """The generator of conjugate(g, exp(s generator)), cut off at `ell_max`."""
    return _core.adjoint(g, generator, ell_max)


def to_coordinates(generator: BmsGenerator, ell_max: int) -> RealArray:
    """6 + (ell_max + 1)^2 real numbers: the rotation, the boost, dt, dx, and then l >= 2."""
    return _core.to_coordinates(generator, ell_max)


def from_coordinates(coordinates: ArrayLike) -> BmsGenerator:
    """The generator with these coordinates."""
    return _core.from_coordinates(coordinates)


def generator_basis(ell_max: int) -> list[BmsGenerator]:
    """The generators that have one coordinate of 1 each."""
    return _core.generator_basis(ell_max)


def lie_derivative(
    data: Data, generator: BmsGenerator, ell_max: int | None = None, spline_degree: int = 5
) -> Data:
    """The derivative of `data | exp(s * generator)` at s = 0, at the data's own times."""
    return like(data, _core.lie_derivative(data, generator, ell_max, spline_degree))

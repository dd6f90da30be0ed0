"""The operators eth and ethbar, and their algebra."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._arithmetic import field_of
from ._arrays import is_number, with_degrees
from ._errors import InvalidArgument
from ._modes import Modes
from ._peers import like
from ._waveform import TimeSeries


@dataclass(frozen=True, repr=False)
class EthOperator:
    """An operator built from `eth` and `ethbar`, by `*`, `+`, `-`, `**`, numbers and `inverse`.

    It shifts the spin weight, and multiplies each l by one factor. `(a * b)(f)` is `a(b(f))`.
    """

    spin_shift: int
    _rule: str
    _parts: tuple[Any, ...] = ()

    __array_ufunc__ = None

    def factor(self, spin_weight: int, ell: int) -> complex:
        """What it multiplies the modes of degree `ell` by, in a field of this spin weight."""
        match self._rule, self._parts:
            case "number", (number,):
                return complex(number)
            case "*", (outer, inner):
                shifted = spin_weight + inner.spin_shift
                return complex(outer.factor(shifted, ell) * inner.factor(spin_weight, ell))
            case "+", (a, b):
                return _core.factor_sum(a.factor(spin_weight, ell), b.factor(spin_weight, ell))
            case "inverse", (a,):
                forward = complex(a.factor(spin_weight + self.spin_shift, ell))
                return 1 / forward if forward else forward
        return _core.eth_factors(spin_weight, ell)[self._rule == "ethbar"]

    def __call__(self, f: object) -> Any:
        """Applies it to `Modes`, or to modes in time, which give a `TimeSeries`."""
        field = field_of(f)
        spin_weight = field.spin_weight + self.spin_shift
        degrees = range(abs(spin_weight), max(field.ell_max, abs(spin_weight)) + 1)
        modes = with_degrees(field.data, field.ell_min, degrees[0], degrees[-1])
        factors = [self.factor(field.spin_weight, ell) for ell in degrees]
        modes *= np.repeat(factors, [2 * ell + 1 for ell in degrees])
        if isinstance(field, Modes):
            return Modes(spin_weight, modes)
        return like(f, TimeSeries(spin_weight, field.times, modes, metadata=field.metadata))

    def _inverse(self) -> "EthOperator":
        return EthOperator(-self.spin_shift, "inverse", (self,))

    def __mul__(self, other: "EthOperator | complex") -> "EthOperator":
        inner = _operator(other)
        return EthOperator(self.spin_shift + inner.spin_shift, "*", (self, inner))

    def __rmul__(self, number: complex) -> "EthOperator":
        return _operator(number) * self

    def __truediv__(self, number: complex) -> "EthOperator":
        return self * (1 / number)

    def __add__(self, other: "EthOperator | complex") -> "EthOperator":
        term = _operator(other)
        if term.spin_shift != self.spin_shift:
            raise InvalidArgument(
                "cannot add operators that change the spin weight by different amounts"
            )
        return EthOperator(self.spin_shift, "+", (self, term))

    def __radd__(self, number: complex) -> "EthOperator":
        return self + number

    def __neg__(self) -> "EthOperator":
        return -1 * self

    def __sub__(self, other: "EthOperator | complex") -> "EthOperator":
        return self + -other

    def __rsub__(self, number: complex) -> "EthOperator":
        return -self + number

    def __pow__(self, power: int) -> "EthOperator":
        if power < 0:
            return (self**-power)._inverse()
        result = self if power else _operator(1)
        for _ in range(1, power):
            result = result * self
        return result

    def __repr__(self) -> str:
        match self._rule, self._parts:
            case "number", (number,):
                return str(number)
            case "inverse", (a,):
                return f"inverse({a})"
            case sign, (a, b):
                return f"{a} * {b}" if sign == "*" else f"({a} + {b})"
        return self._rule


def _operator(value: object) -> EthOperator:
    if isinstance(value, EthOperator):
        return value
    if not is_number(value):
        raise TypeError("eth combines with operators and numbers; to apply it, write eth(f)")
    return EthOperator(0, "number", (value,))


eth = EthOperator(1, "eth")
"""Raises the spin weight. It is the Newman-Penrose operator over sqrt 2."""

ethbar = EthOperator(-1, "ethbar")
"""Lowers the spin weight."""

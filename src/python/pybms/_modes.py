"""A spin-weighted function on the sphere, and what it shares with a series of them in time."""

import copy
import math
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import ComplexArray, from_lowest_degree, numbers

if TYPE_CHECKING:
    from ._series import Series


class SpinWeighted:
    """What `Modes`, `TimeSeries` and `Waveform` have in common.

    `+`, `-` and `*` act on the functions, and not on their modes one by one.
    """

    _spin_weight: int
    data: ComplexArray
    """The modes, along the last axis: by l from |s| upward, and then by m from -l to l."""

    # NumPy's scalars and arrays then leave their operators to ours.
    __array_ufunc__ = None
    __iter__ = None

    def _hold(self, modes: ArrayLike, rows: tuple[int, ...], ell_min: int | None) -> None:
        if isinstance(modes, int | np.integer):
            ell_max = _core.checked_ell_max(self.spin_weight, modes)
            self.data = np.zeros((*rows, (ell_max + 1) ** 2 - self.ell_min**2), np.complex128)
        else:
            given = numbers(modes, "modes", True, [-1] * (len(rows) + 1))
            first = getattr(modes, "ell_min", self.ell_min) if ell_min is None else ell_min
            self.data = from_lowest_degree(given, self.spin_weight, first)

    def _with_data(self, data: ComplexArray) -> Self:
        """The same in all but its modes, and sharing nothing else."""
        return copy.deepcopy(self, {id(self.data): data})

    @property
    def spin_weight(self) -> int:
        """s, which also fixes the layout of `data`."""
        return self._spin_weight

    @property
    def ell_min(self) -> int:
        """The lowest l, which is |s|."""
        return abs(self.spin_weight)

    @property
    def ell_max(self) -> int:
        """The highest l."""
        return math.isqrt(self.data.shape[-1] + self.ell_min**2) - 1

    def index(self, ell: int, m: int) -> int:
        """The place of a mode along the last axis of `data`. Raises if there is no such mode."""
        return _core.checked_mode_index(self.spin_weight, self.ell_max, ell, m)

    def copy(self) -> Self:
        """The same, sharing no memory."""
        return copy.deepcopy(self)

    def _place(self, key: Any) -> Any:
        if not isinstance(key, tuple) or len(key) != self.data.ndim + 1:
            form = "[l, m]" if self.data.ndim == 1 else "[samples, l, m], as in h[:, 2, 2]"
            raise TypeError(f"{type(self).__name__} is indexed by {form}")
        return (*key[:-2], self.index(*key[-2:]))

    def __getitem__(self, key: tuple[Any, ...]) -> Any:
        return self.data[self._place(key)]

    def __setitem__(self, key: tuple[Any, ...], value: ArrayLike) -> None:
        self.data[self._place(key)] = value

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.data, dtype) if copy else np.asarray(self.data, dtype)

    def __add__(self, other: "SpinWeighted | Series | complex") -> Any:
        from ._arithmetic import added

        return added(self, other)

    def __mul__(self, other: "SpinWeighted | Series | complex") -> Any:
        from ._arithmetic import multiplied

        return multiplied(self, other)

    def __radd__(self, other: "SpinWeighted | Series | complex") -> Any:
        return self.__add__(other)

    def __rmul__(self, other: "SpinWeighted | Series | complex") -> Any:
        return self.__mul__(other)

    def __neg__(self) -> Self:
        return self._with_data(-self.data)

    def __sub__(self, other: "SpinWeighted | Series | complex") -> Any:
        from ._arithmetic import added

        return added(self, other, -1)

    def __rsub__(self, other: "SpinWeighted | Series | complex") -> Any:
        return (-self).__add__(other)

    def __truediv__(self, other: "Series | complex") -> Any:
        if isinstance(other, SpinWeighted):
            raise TypeError("the quotient of two fields has no highest l, so it has no modes")
        return self.__mul__(1 / other)


class Modes(SpinWeighted):
    """One function on the sphere. `f[l, m]` is a mode.

    `Modes(0, 4)` has spin weight 0 and l <= 4, and is zero. In place of that `ell_max`, an array
    gives the modes from l = `ell_min`, by default |s|.
    """

    def __init__(self, spin_weight: int, modes: ArrayLike, *, ell_min: int | None = None) -> None:
        self._spin_weight = spin_weight
        self._hold(modes, (), ell_min)
        _core.ell_max_of_count(spin_weight, self.data.size)

    def __repr__(self) -> str:
        degrees = range(self.ell_min, self.ell_max + 1)
        labels = [(ell, m) for ell in degrees for m in range(-ell, ell + 1)]
        lines = [f"\n  {labels[i]} {self.data[i]:.6g}" for i in np.flatnonzero(self.data)]
        if len(lines) > 25:
            lines[25:] = [f"\n  and {len(lines) - 25} more"]
        listed = "".join(lines) or " all zero"
        return f"<Modes of spin weight {self.spin_weight}, l <= {self.ell_max}:{listed}>"

"""A number, a vector or a rotor for each of a list of times."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import RealArray, numbers
from ._errors import InvalidArgument


def span_text(times: RealArray) -> str:
    return f"{times.size} times from {times[0]:.6g} to {times[-1]:.6g}"


def shared_rows(times: RealArray, others: RealArray) -> slice:
    """The rows of `times` that `others` has too. Raises unless they agree where they overlap."""
    return slice(*_core.shared_rows(times, others))


class Series(NDArrayOperatorsMixin):
    """An array that knows the time of each row, such as a norm, a flux or a charge.

    An index reaches `values`. Arithmetic and NumPy's functions of each entry give a series, on the
    times that its operands share; other functions of NumPy take it as an array.
    """

    def __init__(self, times: ArrayLike, values: ArrayLike) -> None:
        self.times: RealArray = numbers(times, "times", shape=[-1]).copy()
        self.values: NDArray[Any] = numbers(values, "values", bool(np.iscomplexobj(values)))
        _core.check_times(self.times)
        if self.values.shape[:1] != self.times.shape:
            raise InvalidArgument(
                f"values of the shape {self.values.shape} have no row for each of "
                f"{self.times.size} times"
            )

    @property
    def shape(self) -> tuple[int, ...]:
        """That of `values`."""
        return self.values.shape

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __bool__(self) -> bool:
        return bool(self.values)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype) if copy else np.asarray(self.values, dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        in_place = options.get("out", ())
        if any(isinstance(each, Series) for each in in_place):
            del options["out"]  # So `a += b` makes a new series, whose times may be fewer.
        if method != "__call__" or ufunc.signature is not None or "out" in options:
            arrays = (each.values if isinstance(each, Series) else each for each in inputs)
            return getattr(ufunc, method)(*arrays, **options)
        series = [each for each in inputs if isinstance(each, Series)]
        times = self.times
        for each in series:
            times = times[shared_rows(times, each.times)]
        rank = max(each.values.ndim for each in series)

        def operand(each: Any) -> Any:
            if not isinstance(each, Series):
                return each
            rows = each.values[shared_rows(each.times, times)]
            return rows.reshape(rows.shape + (1,) * (rank - rows.ndim))

        result = ufunc(*map(operand, inputs), **options)
        numeric = isinstance(result, np.ndarray) and result.dtype.kind in "fc"
        return Series(times, result) if numeric and result.ndim == rank else result

    def __repr__(self) -> str:
        values = np.array2string(self.values, threshold=12, edgeitems=2)
        return f"<{type(self).__name__} at {span_text(self.times)}:\n{values}>"


class RotorSeries(Series):
    """A frame that rotates: a unit quaternion (w, x, y, z) for each time.

    `data | frame` is the data in that frame, `a * b` the product, and `~a` the reverse.
    """

    def __init__(self, times: ArrayLike, values: ArrayLike) -> None:
        super().__init__(times, numbers(values, "the rotors", shape=[-1, 4]))

    def __invert__(self) -> "RotorSeries":
        return _core.frame_reverse(self)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, RotorSeries):
            return _core.frame_product(self, other)
        return super().__mul__(other)

    def __imul__(self, other: Any) -> Any:
        return self * other

    def __ror__(self, data: Any) -> Any:
        from ._rotating import in_frame

        return in_frame(data, self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        # A waveform of sxs is an array, for which `|` is this function.
        if ufunc is np.bitwise_or and inputs[-1] is self:
            return self.__ror__(inputs[0])
        return super().__array_ufunc__(ufunc, method, *inputs, **options)

"""Sums, products and reductions of fields, whether they depend on time or not."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import is_number, with_degrees
from ._bundle import Rotating
from ._errors import InvalidArgument
from ._inputs import one_of
from ._modes import Modes, SpinWeighted
from ._peers import adopted, like
from ._series import Series, shared_rows
from ._waveform import TimeSeries, Waveform

Data = TypeVar("Data")


def field_of(value: object, name: str = "f") -> Any:
    return one_of(value, name, "Waveform TimeSeries Modes")


def on_rows(field: TimeSeries, rows: slice) -> TimeSeries:
    """Some of the samples, which still share their modes with the field."""
    cut = field._with_data(field.data[rows])
    cut.times = cut.times[rows]
    return cut


def _in_time(field: SpinWeighted, times: ArrayLike) -> TimeSeries:
    if isinstance(field, TimeSeries):
        return field
    return TimeSeries(field.spin_weight, times, np.tile(field.data, (np.size(times), 1)))


def _through(function: Callable[..., Any], *fields: SpinWeighted) -> Any:
    """The compiled functions take series, so `Modes` go as a constant one."""
    in_time = [each for each in fields if isinstance(each, TimeSeries)]
    waveforms = [each for each in fields if isinstance(each, Waveform)]
    if len(waveforms) == 2:
        _core.shared_convention(*waveforms)
    result = function(*(_in_time(each, in_time[0].times if in_time else [0]) for each in fields))
    if in_time:
        return result
    return result.slice(0) if isinstance(result, TimeSeries) else result[0]


def added(a: SpinWeighted, other: object, sign: int = 1) -> Any:
    b = adopted(other)
    if is_number(b) or isinstance(b, Series):
        b = _core.constant_one() * b
    if not isinstance(b, SpinWeighted):
        return NotImplemented
    total = _through(_core.add, a, b if sign > 0 else -b)
    if isinstance(a, Waveform) and isinstance(b, Waveform) and a.field == b.field:
        return Waveform.from_series(a.field, total, a.convention)
    return total


def multiplied(a: SpinWeighted, other: object) -> Any:
    b = adopted(other)
    if isinstance(b, SpinWeighted):
        return _through(_core.multiply, a, b)
    if is_number(b):
        return a._with_data(a.data * complex(b))
    if isinstance(b, np.ndarray):
        raise TypeError(
            "an array does not say whether it runs over times or modes; multiply by "
            "Series(times, array), or work on the field's data"
        )
    if not isinstance(b, Series):
        return NotImplemented
    if b.values.ndim != 1:
        raise InvalidArgument("only a series of numbers scales a field, and this is of vectors")
    field = _in_time(a, b.times)
    field = on_rows(field, shared_rows(field.times, b.times))
    return field._with_data(field.data * b.values[shared_rows(b.times, field.times), None])


def unit_mode(spin_weight: int, ell: int, m: int) -> Modes:
    """The harmonic sYlm, as modes up to its own l."""
    modes = Modes(spin_weight, ell)
    modes[ell, m] = 1
    return modes


def n_dot(v: ArrayLike) -> Modes:
    """The function v.n of the direction n."""
    return _core.n_dot(v)


def conj(f: object) -> Any:
    """The complex conjugate of the function, which has the opposite spin weight."""
    return np.conj(f) if isinstance(f, Series) else like(f, _through(_core.conj, field_of(f)))


def real(f: object) -> Any:
    """The real part of a function of spin weight 0, and not that of its modes."""
    if isinstance(f, Series):
        return Series(f.times, f.values.real.copy())
    return like(f, _through(_core.real, field_of(f)))


def imag(f: object) -> Any:
    """The imaginary part of a function of spin weight 0."""
    return like(f, real(-1j * (f if isinstance(f, Series) else field_of(f))))


def band_limit(f: Data, ell_max: int) -> Data:
    """The modes up to `ell_max`, cut or padded with zeros."""
    field = field_of(f)
    last = _core.checked_ell_max(field.spin_weight, ell_max)
    return like(f, field._with_data(with_degrees(field.data, field.ell_min, field.ell_min, last)))


def _in_any_frame(f: object) -> Any:
    own = adopted(f)
    return field_of(own.modes if isinstance(own, Rotating) else own)


def norm(f: object) -> Any:
    """The root of the integral of |f|^2 over the sphere: a number, or a `Series` of them.

    Of a `Series`, it is the modulus or the length of each value.
    """
    if isinstance(f, Series):
        return Series(f.times, np.linalg.norm(f.values.reshape(len(f), -1), axis=1))
    return _through(_core.norm, _in_any_frame(f))


def inner_product(a: object, b: object) -> Any:
    """The integral of conj(a) b over the sphere."""
    return _through(_core.inner_product, field_of(a, "a"), field_of(b, "b"))


def mean(f: object) -> Any:
    """The mean over the sphere of a function of spin weight 0, which is complex like it."""
    return _through(_core.mean, field_of(f))


def dipole(f: object) -> Any:
    """The mean over the sphere of such a function times the direction n."""
    return _through(_core.dipole, field_of(f))


def power_spectrum(f: object) -> Any:
    """The sum over m of the squared moduli of the modes, indexed by l from 0."""
    return _through(_core.power_spectrum, _in_any_frame(f))


def mode_of(f: object, ell: int, m: int) -> Any:
    """One mode: a number, or a `Series` of them."""
    field = _in_any_frame(f)
    values = field.data[..., field.index(ell, m)].copy()
    return Series(field.times, values) if isinstance(field, TimeSeries) else complex(values)


def evaluate(f: object, theta: ArrayLike, phi: float | None = None) -> Any:
    """The value at the point (theta, phi). A lone rotor gives both the point and the spin phase."""
    rotor = theta if phi is None else _core.spherical_rotor(theta, phi)
    return _through(lambda field: _core.evaluate(field, rotor), field_of(f))

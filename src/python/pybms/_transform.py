"""The data as another observer sees them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _scri_keywords
from ._arrays import RealArray
from ._bundle import Bundle
from ._errors import InvalidArgument, warn
from ._inputs import one_of
from ._options import TimeRange, TransformOptions
from ._peers import like
from ._waveform import Waveform

Data = TypeVar("Data")


@dataclass(frozen=True, kw_only=True, repr=False)
class TransformReport:
    """What a transformation says about its own result.

    Errors are norms over the sphere at the worst time, relative to the field's peak norm.
    """

    error: float
    """The sum of `aliasing_error`, from the grid, and `interpolation_error`, from the spline."""
    tolerance_met: bool
    warnings: list[str]
    """A line for lost power and one for a missed tolerance, each with what would help."""
    tolerance: float
    aliasing_error: float
    interpolation_error: float
    power_lost: float
    """The fraction of the power that moved above the output's `ell_max`."""
    cut_at_start: int
    """Input samples whose slices were incomplete."""
    cut_at_end: int
    fewest_rings: int
    most_rings: int
    widest_ring: int
    spline_degree: int
    tolerance_required: bool
    ell_max: int
    ell_max_needed: int
    time_origin: float | None
    axial: bool
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text.rstrip()


class Transformed(NamedTuple, Generic[Data]):
    """A result with its report: `seen, report = transform(h, g)`."""

    data: Data
    report: TransformReport


class TransformPlan:
    """A transformation that is set up once, for many waveforms on these times."""

    def __init__(self, times: ArrayLike, g: object, /, **options: Unpack[TransformOptions]) -> None:
        self._plan = _core.plan(times, g, options)
        self._arguments = (np.array(times), one_of(g, "g", "BmsElement"), options)

    @property
    def times(self) -> RealArray:
        """Those of every result."""
        return _core.plan_times(self._plan)

    def apply(self, data: Data, fields: Iterable[str] | None = None) -> Transformed[Data]:
        """Transforms a waveform or a bundle. With `fields`, the result is a `Bundle` of those."""
        seen, report = _core.apply(self._plan, data, fields)
        return Transformed(like(data, seen) if fields is None else seen, report)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._arguments

    def __setstate__(self, arguments: tuple[Any, ...]) -> None:
        self._plan, self._arguments = _core.plan(*arguments), arguments


def transformed(data: Any, g: object, options: Any, fields: Any = None) -> Transformed[Any]:
    own = one_of(data, "data", "Waveform Bundle")
    plan = _core.plan(own.times, g, options)
    try:
        seen, report = _core.apply(plan, own, fields)
    except InvalidArgument as error:
        if isinstance(own, Waveform) and not own.metadata.radius_scaled_out:
            error.add_note(
                "If r is scaled out already, say so in metadata.radius_scaled_out, or in a peer's "
                "r_is_scaled_out, which scri's constructor leaves False."
            )
        raise
    return Transformed(like(data, seen) if fields is None else seen, report)


def heeded(result: Transformed[Data]) -> Data:
    """The data of a result whose report nobody will see, after its warnings."""
    for line in result.report.warnings:
        warn(line)
    return result.data


def observed(data: Data, g: object) -> Data:
    seen: Data = heeded(transformed(data, g, {}))
    return seen


@overload
def transform(
    data: Data,
    g: object,
    *,
    fields: Iterable[str] | None = None,
    **options: Unpack[TransformOptions],
) -> Transformed[Data]: ...
@overload
def transform(data: Data, **keywords: Any) -> Data: ...
def transform(data: Any, g: object = ..., **keywords: Any) -> Any:
    """The data as another observer sees them, in the type given.

    `transform(data, g, **options)` returns the result and its report, which holds any warnings.
    The options are `TransformOptions`; with `fields`, the result is a `Bundle` of only those.

    `transform(data, **keywords)` is scri's call, and returns the data alone. Beside those options
    it takes `supertranslation`, `spacetime_translation`, `space_translation`, `time_translation`,
    `frame_rotation`, `boost_velocity`, `output_ell_max`, and `psi1_modes` to `psi4_modes`.
    """
    if g is not ...:
        _scri_keywords.refuse_parameters(keywords)
        fields = keywords.pop("fields", None)
        return transformed(data, g, keywords, fields)
    own = one_of(data, "data", "Waveform Bundle")
    keywords = {name: value for name, value in keywords.items() if value is not None}
    element = _scri_keywords.take_element(keywords)
    higher = _scri_keywords.take_higher_scalars(keywords, own)
    options = _scri_keywords.transform_options(keywords, own)
    if not higher:
        return like(data, heeded(transformed(own, element, options)))
    seen = heeded(transformed(Bundle([own, *higher]), element, options, [own.field]))
    return like(data, seen[own.field]._in_convention(own.convention))


def complete_times(times: ArrayLike, g: object) -> TimeRange:
    """The first and last times of the observer g whose slices lie within `times` everywhere."""
    return _core.complete_times(times, g)


@dataclass(frozen=True)
class Reflection:
    """A mirror, which acts by `data | mirror`. `normal` is None for the one through the origin."""

    normal: tuple[float, ...] | None

    __array_ufunc__ = None

    def __ror__(self, data: Data) -> Data:
        return _mirrored(data, self, 0, 1)


def _mirrored(data: Data, mirror: Reflection, own_share: float, image_share: float) -> Data:
    normal = one_of(mirror, "mirror", "Reflection").normal
    own = one_of(data, "data", "Waveform TimeSeries Bundle")

    def one(part: object) -> Any:
        return _core.reflected(part, normal, own_share, image_share)

    return like(data, own._mapped(one) if isinstance(own, Bundle) else one(own))


def reflection(normal: ArrayLike) -> Reflection:
    """In the plane through the origin with this normal."""
    _core.check_normal(normal)
    return Reflection(tuple(np.asarray(normal, float).tolist()))


def point_reflection() -> Reflection:
    """Through the origin: parity."""
    return Reflection(None)


def symmetric_part(data: Data, mirror: Reflection) -> Data:
    """(data + (data | mirror)) / 2."""
    return _mirrored(data, mirror, 0.5, 0.5)


def antisymmetric_part(data: Data, mirror: Reflection) -> Data:
    """(data - (data | mirror)) / 2."""
    return _mirrored(data, mirror, 0.5, -0.5)

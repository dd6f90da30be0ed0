"""Several fields on the same times, and data that are kept together with a rotating frame."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, Literal, Self, TypeAlias, TypeVar

from numpy.typing import ArrayLike

from . import _core
from ._arrays import RealArray, numbers
from ._errors import InsufficientData, InvalidArgument
from ._metadata import Convention
from ._series import RotorSeries, span_text
from ._waveform import Observable, Waveform

FrameType: TypeAlias = Literal["other", "coprecessing", "coorbital", "corotating"]
Held = TypeVar("Held", covariant=True)


class _MissingField(InsufficientData, KeyError):
    __str__ = Exception.__str__


class Bundle(Observable, Mapping[str, Waveform]):
    """Bondi data: different fields on the same times, keyed by name, as in `data["psi2"]`.

    They are held in the Moreschi-Boyle convention, and share memory with any that were given in it.
    `source_convention` is the one that they came in, and in which files will get them. Asked for
    the strain or the shear, a bundle that has only the other computes it, as a read-only waveform.
    """

    def __init__(
        self, fields: Iterable[Any], *, source_convention: Convention | None = None
    ) -> None:
        from ._inputs import items, one_of
        from ._peers import adopted

        fields = adopted(fields)
        listed = items(fields.values() if isinstance(fields, Mapping) else fields, "fields")
        given: list[Waveform] = [one_of(each, "each field", "Waveform") for each in listed]
        _core.check_compatible(given)
        for key, each in zip(fields, given, strict=True) if isinstance(fields, Mapping) else ():
            if _core.field_named(key)[0] != each.field:
                raise InvalidArgument(f"the entry {key!r} holds {each.field}")
        inherited = getattr(fields, "source_convention", given[0].convention)
        self.source_convention: Convention = source_convention or inherited
        _core.conversion_factor(given[0].field, self.source_convention, "sxs")  # Checks its name.
        self._fields = {each.field: each._in_convention("moreschi_boyle") for each in given}
        self.times = given[0].times

    @property
    def times(self) -> RealArray:
        """One array for all the fields, so that `data.times -= peak` shifts them all."""
        return next(iter(self._fields.values())).times

    @times.setter
    def times(self, times: ArrayLike) -> None:
        shared = numbers(times, "times", shape=self.times.shape).copy()
        for field in self._fields.values():
            field.times = shared

    def copy(self) -> Self:
        """The same, sharing no memory."""
        return copy.deepcopy(self)

    def _mapped(self, function: Callable[[Waveform], Any]) -> "Bundle":
        return Bundle(map(function, self.values()), source_convention=self.source_convention)

    def __getitem__(self, field: str) -> Waveform:
        name = _core.field_named(field)[0]
        if name in self._fields:
            return self._fields[name]
        if name == "sigma" and "strain" in self._fields:
            computed = _core.shear_of(self._fields["strain"])
        elif name == "strain" and "sigma" in self._fields:
            computed = _core.strain_of(self._fields["sigma"])
        else:
            raise _MissingField(f"the data have no {name}, only {', '.join(self)}")
        computed.data.flags.writeable = False  # A change would not reach the bundle.
        return computed

    def __contains__(self, field: object) -> bool:
        return field in self._fields

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> str:
        fields = ", ".join(f"{name} (l <= {field.ell_max})" for name, field in self.items())
        return f"<Bundle of {fields}, {span_text(self.times)}>"


class Rotating(Observable, Generic[Held]):
    """A waveform, a time series or a bundle, in the axes of a frame that rotates.

    The constructor declares that `modes` are in that frame already. These are no Bondi coordinates,
    so elements, charges and `dot` refuse them. `frame_type` is only what a file calls the frame.
    """

    def __init__(self, modes: Held, frame: RotorSeries, frame_type: FrameType = "other") -> None:
        from ._inputs import choice, one_of

        choice(frame_type, "frame_type", "other coprecessing coorbital corotating")
        own = one_of(modes, "modes", "Waveform TimeSeries Bundle")
        self.modes: Held = own
        self.frame = _core.frame_for(frame, own.times)
        self.frame_type = frame_type

    @property
    def times(self) -> RealArray:
        """A copy of those of the modes and of the frame."""
        return self.frame.times.copy()

    def __or__(self, frame: object) -> Self:  # type: ignore[override]
        return super().__or__(frame)

    def __repr__(self) -> str:
        kind = "rotating" if self.frame_type == "other" else self.frame_type
        return f"<Rotating: {self.modes!r} in a {kind} frame>"

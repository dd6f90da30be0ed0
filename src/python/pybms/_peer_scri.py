"""scri's waveforms, Bondi data and transformations, there and back."""

import copy
from typing import Any

import numpy as np

from . import _core
from ._arrays import with_degrees
from ._bundle import Bundle, Rotating
from ._elements import BmsElement, FrameParameters, to_parameters
from ._errors import InvalidArgument, warn
from ._metadata import Convention, Metadata
from ._peer_modes import KEPT, in_its_frame, labels_to_keep, named, parts_of, series_of
from ._waveform import TimeSeries, Waveform

# Each is indexed by scri's number for it.
_FIELDS = (
    None,
    *(f"psi{n}" for n in range(5)),
    "sigma",
    "strain",
    "news",
    "news",
    None,
    "moreschi",
)
_FRAMES = ("unknown", "inertial", "coprecessing", "coorbital", "corotating")

_BONDI_FIELDS = ("psi0", "psi1", "psi2", "psi3", "psi4", "sigma")
_PLACED = ("history", "version_history", "radius_scaled_out", "mass_scaled_out")


def _decoded(text: object) -> str:
    return text.decode(errors="surrogateescape") if isinstance(text, bytes) else str(text)


def _adopted_waveform(w: Any, field: str | None, convention: Convention | None) -> Any:
    if (name := field or _FIELDS[w.dataType]) is None:
        raise InvalidArgument(
            "the waveform's dataType does not say its field; set it, or name the field, as in "
            'from_scri(w, field="strain")'
        )
    metadata = Metadata(
        **getattr(w, KEPT, {}),
        history="".join(_decoded(line) + "\n" for line in w.history),
        version_history=[(_decoded(commit), _decoded(change)) for commit, change in w.version_hist],
        radius_scaled_out=bool(w.r_is_scaled_out),
        mass_scaled_out=bool(w.m_is_scaled_out),
    )
    series = series_of(_core.field_named(name)[1], w.t, w.data, w.ell_min, metadata)
    return in_its_frame(named(series, name, convention), w.frame, _FRAMES[w.frameType])


def _adopted_bondi_data(abd: Any) -> Any:
    kept = getattr(abd, KEPT, {})
    fields = []
    for name in _BONDI_FIELDS:
        modes = getattr(abd, name)
        series = series_of(modes.spin_weight, abd.t, modes, 0, Metadata(**kept.get(name, {})))
        fields.append(Waveform.from_series(name, series, "moreschi_boyle"))
    bundle = Bundle(fields, source_convention=kept.get("source_convention"))
    framed = in_its_frame(fields[0], abd.frame, _FRAMES[abd.frameType])
    return Rotating(bundle, framed.frame, framed.frame_type) if framed is not fields[0] else bundle


def adopted(value: Any, kind: str, field: str | None, convention: Convention | None) -> Any:
    if kind == "WaveformModes":
        return _adopted_waveform(value, field, convention)
    if kind == "ModesTimeSeries":
        if field is not None:
            convention = convention or "moreschi_boyle"  # That of the Bondi data that it is from.
        series = series_of(value.spin_weight, value.t, value, value.ell_min)
        return named(series, field, convention)
    if field is not None or convention is not None:
        raise TypeError(f"{kind} takes no field and no convention")
    if kind == "AsymptoticBondiData":
        return _adopted_bondi_data(value)
    parameters = FrameParameters(rotation=value.frame_rotation, velocity=value.boost_velocity)
    if kind == "LorentzTransformation":
        return _core.element_in_scri_order(parameters, ["supertranslation", *value.order])
    parameters.supertranslation = value.supertranslation
    return _core.element_in_scri_order(parameters, value.order)


def _quaternions(rotors: Any) -> Any:
    import quaternion

    return quaternion.as_quat_array(np.empty((0, 4)) if rotors is None else rotors)


def _waveform(data: object, given: Any = None) -> Any:
    import scri

    series, field, rotors, frame_type = parts_of(data)
    if field not in _FIELDS:
        raise InvalidArgument(f"scri has no dataType for {field}")
    same_field = given is not None and _FIELDS[given.dataType] == field
    ell_min = min(given.ell_min, series.ell_min) if same_field else series.ell_min
    # Its constructor would print every array into the history, and look at each number again.
    w = scri.WaveformModes()
    w.t, w.data, w.frame = series.times, series.data, _quaternions(rotors)
    if ell_min != series.ell_min:
        w.data = with_degrees(series.data, series.ell_min, ell_min, series.ell_max)
    w.ells = ell_min, series.ell_max
    w.dataType = given.dataType if same_field else _FIELDS.index(field)
    unstated = given is not None and _FRAMES[given.frameType] == "unknown" and len(given.frame) < 2
    w.frameType = _FRAMES.index("unknown" if unstated and rotors is None else frame_type)
    w.history = series.metadata.history.splitlines()
    w.version_hist = [list(pair) for pair in series.metadata.version_history]
    w.r_is_scaled_out = series.metadata.radius_scaled_out
    w.m_is_scaled_out = series.metadata.mass_scaled_out
    for name, value in vars(given).items() if given is not None else ():
        if name not in vars(w):
            vars(w)[name] = copy.deepcopy(value)
    setattr(w, KEPT, labels_to_keep(series.metadata, *_PLACED))
    return w


def _bondi_data(data: Any, given: Any = None) -> Any:
    import scri

    bundle = data.modes if isinstance(data, Rotating) else data
    fields = {name: bundle[name] for name in _BONDI_FIELDS}
    ell_max = max(field.ell_max for field in fields.values())
    truncator = max if given is None else given.sigma._metadata.get("multiplication_truncator", sum)
    abd = scri.AsymptoticBondiData(bundle.times, ell_max, multiplication_truncator=truncator)
    for name, field in fields.items():
        table = np.asarray(getattr(abd, name))
        table[:, field.ell_min**2 : (field.ell_max + 1) ** 2] = field.data
    if isinstance(data, Rotating):
        abd.frame = _quaternions(data.frame.values)
        abd.frameType = _FRAMES.index(data.frame_type.replace("other", "unknown"))
    kept = {name: labels_to_keep(field.metadata) for name, field in fields.items()}
    setattr(abd, KEPT, {**kept, "source_convention": bundle.source_convention})
    return abd


def _modes_time_series(series: TimeSeries, given: Any = None) -> Any:
    import scri

    labels = {"multiplication_truncator": max} if given is None else given._metadata
    return scri.ModesTimeSeries(
        with_degrees(series.data, series.ell_min, 0, series.ell_max),
        time=series.times,
        spin_weight=series.spin_weight,
        ell_max=series.ell_max,
        multiplication_truncator=labels.get("multiplication_truncator", sum),
    )


def transformation_of(g: BmsElement, ell_max: int | None = None) -> Any:
    from scri.bms_transformations import BMSTransformation

    # A boost spreads alpha to higher l. scri's own default is 12.
    limit = max(12, g.ell_max + 4) if ell_max is None else max(ell_max, 1)
    parameters, lost = to_parameters(g, limit)
    if lost > 1e-10:
        warn(
            f"a BMSTransformation with ell_max {limit} loses {lost:.1e} of this element's "
            "supertranslation; to_scri(element, ell_max) can keep more"
        )
    return BMSTransformation(
        supertranslation=with_degrees(parameters.supertranslation.data, 0, 0, limit),
        frame_rotation=parameters.rotation,
        boost_velocity=parameters.velocity,
        ell_max=limit,
    )


def _is_bundle(data: object) -> bool:
    return isinstance(data.modes if isinstance(data, Rotating) else data, Bundle)


def restored(result: Any, given: Any, kind: str) -> Any:
    if isinstance(result, BmsElement):
        return transformation_of(result, given.ell_max)
    if kind == "AsymptoticBondiData":
        return _bondi_data(result, given)
    if kind == "ModesTimeSeries":
        return result if isinstance(result, Rotating) else _modes_time_series(result, given)
    # Its WaveformModes take their spin weight from their field.
    return _waveform(result, given) if type(result) is not TimeSeries else result


def converted(value: object, ell_max: int | None) -> Any:
    if isinstance(value, BmsElement):
        return transformation_of(value, ell_max)
    if ell_max is not None:
        raise TypeError("ell_max is for an element; band_limit cuts the modes of a field")
    own = copy.deepcopy(value)
    if _is_bundle(own):
        return _bondi_data(own)
    return _modes_time_series(own) if type(own) is TimeSeries else _waveform(own)

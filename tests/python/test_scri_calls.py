"""Each call that takes scri's keywords, beside scri on the same object.

scri's splines are cubic, so the two agree to the size of its error.
"""

from typing import Any

import numpy as np
import pytest
import quaternion
import scri
from models import TIMES, Array, assert_close, displaced_kerr, general_element, real_function
from peers import scri_bondi_data, scri_waveform, table_of
from scri.bms_transformations import BMSTransformation

import pybms as bms

ALPHA = real_function(2)
GENERAL = {
    "supertranslation": ALPHA,
    "frame_rotation": [1, 2, 3, 4],
    "boost_velocity": [2e-4, -1e-4, 3e-4],
}
KEYWORDS: dict[str, dict[str, Any]] = {
    "nothing": {},
    "time": {"time_translation": 1.5},
    "space": {"space_translation": [0.01, 0.02, -0.03]},
    "spacetime": {"spacetime_translation": [1, 0.01, 0.02, -0.03]},
    "one mode": {"supertranslation": [2.0]},
    "rotation": {"frame_rotation": [1, 2, 3, 4]},
    "boost": {"boost_velocity": [2e-4, -1e-4, 3e-4]},
    "general": GENERAL,
    "space replaces l = 1": {**GENERAL, "space_translation": [0.01, 0, 0]},
    "time replaces l = 0": {"spacetime_translation": [1, 0.01, 0, 0], "time_translation": 2.0},
}


def assert_agree(ours: Any, a: Array, theirs: Any, b: Array, tolerance: float) -> None:
    """scri looks for incomplete slices only at its grid's points, so it may keep two more."""
    assert type(ours) is type(theirs) and ours.ell_max == theirs.ell_max
    assert abs(theirs.t.size - ours.t.size) <= 2
    _, i, j = np.intersect1d(ours.t.round(8), theirs.t.round(8), return_indices=True)
    assert i.size >= ours.t.size - 2
    assert_close(a[i], b[j], tolerance)


@pytest.mark.parametrize("case", KEYWORDS)
def test_a_strain_is_transformed_as_in_scri(case: str) -> None:
    w = scri_waveform()
    ours, theirs = bms.transform(w, **KEYWORDS[case]), w.transform(**KEYWORDS[case])
    assert_agree(ours, ours.data, theirs, theirs.data, 1e-7)


@pytest.mark.parametrize("name", ["sigma", "hdot", "news", "psi4"])
def test_other_fields_are_transformed_as_in_scri(name: str) -> None:
    w, keywords = scri_waveform(name), {**GENERAL, "ell_max": 6, "n_theta": 21, "n_phi": 21}
    ours, theirs = bms.transform(w, **keywords), w.transform(**keywords)
    assert ours.dataType == theirs.dataType
    assert_agree(ours, ours.data, theirs, theirs.data, 1e-7)


def test_a_weyl_scalar_takes_the_higher_ones_as_in_scri() -> None:
    w = scri_waveform("psi2")
    higher = {f"{name}_modes": scri_waveform(name) for name in ("psi3", "psi4")}
    keywords = {"supertranslation": ALPHA, "ell_max": 6, "n_theta": 21, "n_phi": 21, **higher}
    ours, theirs = bms.transform(w, **keywords), w.transform(**keywords)
    assert_agree(ours, ours.data, theirs, theirs.data, 1e-6)


@pytest.mark.filterwarnings("ignore:.*of the power lies above l = 4")
@pytest.mark.parametrize("more", [{}, {"output_ell_max": 6, "working_ell_max": 12}])
def test_bondi_data_are_transformed_as_in_scri(more: dict[str, Any]) -> None:
    abd = scri_bondi_data(TIMES[:60])
    ours, theirs = bms.transform(abd, **GENERAL, **more), abd.transform(**GENERAL, **more)
    assert_agree(ours, table_of(ours), theirs, table_of(theirs), 1e-6)


def test_the_members_of_a_transformation_serve_as_keywords() -> None:
    g = BMSTransformation(**GENERAL)
    assert isinstance(g.frame_rotation, quaternion.quaternion)
    by_name = bms.transform(scri_waveform(), **{name: getattr(g, name) for name in GENERAL})
    assert_close(by_name.data, bms.transform(scri_waveform(), g).data.data)


def test_keywords_that_cannot_be_honoured_are_refused() -> None:
    abd = scri_bondi_data()
    with pytest.raises(TypeError, match="either an element or boost_velocity"):
        bms.transform(abd, general_element(), boost_velocity=[0, 0, 0.1])  # type: ignore[call-overload]
    with pytest.raises(TypeError, match="did you mean 'boost_velocity'"):
        bms.transform(abd, boost_velocty=[0, 0, 0.1])
    with pytest.raises(TypeError, match="give transform={'threads'"):
        bms.map_to_superrest_frame(abd, threads=1)
    with pytest.raises(bms.InvalidArgument, match="order must hold all"):
        bms.map_to_superrest_frame(abd, order=["rotation"])
    with pytest.raises(bms.InvalidArgument, match="fix_xz_plane"):
        bms.map_to_superrest_frame(abd, fix_xz_plane=True)


def steps(count: int) -> dict[str, Any]:
    """scri spends a second on each step of each of its iterations."""
    inner = dict.fromkeys(["CoM_transformation", "rotation", "supertranslation"], count)
    return {"N_itr_maxes": {"abd": 1, "superrest": 1, **inner}}


def model_and_moved() -> tuple[Any, Any]:
    """A spinning mass with a weak chirp about z, in its own frame and in one nearby."""
    times = np.linspace(-30, 30, 61)
    h = bms.Waveform("strain", times, 4)
    h[:, 2, 2] = 1e-3 * np.exp(-0.2j * times - 0.002j * times**2)
    h[:, 2, -2] = h[:, 2, 2].conj()
    sigma, hole = bms.shear_of(h), bms.kerr([0], 1, [0, 0, 0.7])
    psi2 = hole["psi2"].slice(0) - (bms.eth**2)(bms.conj(sigma.slice(0)))
    model = bms.bondi_data(sigma, psi1=hole["psi1"].slice(0), psi2=psi2, ell_max=4)
    g = bms.supertranslation(ALPHA / 20) * bms.lorentz_boost([1e-5, 0, 2e-5])
    g *= bms.translation(0.5) * bms.rotation([0.01, 0, 1], 0.2)
    return bms.to_scri(model), bms.to_scri(bms.transform(model, g).data)


def strain_of(abd: Any) -> Array:
    """Near the middle, in units of the chirp's amplitude."""
    modes: Array = abd.h.interpolate(np.linspace(-10, 10, 5)).data / 1e-3
    return modes


def test_the_superrest_frame_is_scris() -> None:
    abd = bms.to_scri(displaced_kerr(np.linspace(260, 340, 21)))
    keywords = {"t_0": 300, "padding_time": 20, **steps(2)}
    keywords["N_itr_maxes"]["superrest"] = 2
    ours, our_frame, errors = bms.map_to_superrest_frame(abd, **keywords)
    theirs, their_frame, their_errors = abd.map_to_superrest_frame(**keywords)
    assert (type(ours), type(our_frame)) == (type(theirs), type(their_frame))
    assert len(errors) == len(their_errors) and max(errors) < 1e-10
    assert_close(table_of(ours), table_of(theirs)[5], 1e-5)
    assert_close(our_frame.boost_velocity, their_frame.boost_velocity, 1e-8)
    assert_close(our_frame.supertranslation[4:9], their_frame.supertranslation[4:9], 1e-5)
    assert_close(table_of(bms.transform(abd, our_frame, ell_max=4).data), table_of(ours), 1e-9)


def test_the_frame_of_a_target_strain_is_scris() -> None:
    model, abd = model_and_moved()
    psi = np.asarray(model.supermomentum("Moreschi"))
    keywords = {
        "padding_time": 15,
        "target_PsiM_input": scri_waveform("psim", psi, t=model.t),
        "target_strain_input": model.h,
        "order": ["supertranslation", "rotation", "CoM_transformation", "time_phase"],
        **steps(1),
    }
    ours = bms.map_to_superrest_frame(abd, **keywords)[0]
    assert_close(strain_of(ours), strain_of(model), 1e-7)
    assert_close(strain_of(ours), strain_of(abd.map_to_superrest_frame(**keywords)[0]), 1e-3)


@pytest.mark.parametrize("fixed", [True, False])
def test_the_frame_of_other_bondi_data_is_scris(fixed: bool) -> None:
    model, abd = model_and_moved()
    if not fixed:
        abd = bms.transform(model, supertranslation=ALPHA * (np.arange(9) > 0) / 20)
    keywords = {"padding_time": 15, "fix_time_phase_freedom": fixed, "nprocs": -1, **steps(1)}
    ours, our_frame, error = bms.map_to_abd_frame(abd, model, **keywords)
    theirs, their_frame, _ = abd.map_to_abd_frame(model, **keywords)
    assert (type(ours), type(our_frame)) == (scri.AsymptoticBondiData, type(their_frame))
    assert error < 1e-7
    assert_close(strain_of(ours), strain_of(model), 1e-6)
    assert_close(strain_of(ours), strain_of(theirs), 1e-3)
    assert abs(strain_of(abd) - strain_of(model)).max() > 0.5

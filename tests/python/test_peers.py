"""The objects of scri and sxs go wherever ours do, and come back as they were."""

import copy
import itertools
import pickle
from typing import Any

import numpy as np
import pytest
import quaternion
import quaternionic
import scri
import sxs
from models import (
    TIMES,
    assert_close,
    general_element,
    orbit,
    real_function,
    strain,
    tones,
    unrelated_fields,
)
from peers import scri_bondi_data, scri_waveform, sxs_strain, table_of
from scri.bms_transformations import BMSTransformation, LorentzTransformation

import pybms as bms

PARAMETERS = {
    "supertranslation": real_function(2),
    "frame_rotation": np.array([1, 2, 2, 4]) / 5,
    "boost_velocity": np.array([2e-3, -1e-3, 3e-3]),
}
SCRI_LABELS = "ell_min ell_max dataType frameType r_is_scaled_out m_is_scaled_out".split()


@pytest.mark.parametrize("name", "h hdot sigma psi0 psi1 psi2 psi3 psi4 psim".split())
def test_a_waveform_of_scri_goes_there_and_back(name: str) -> None:
    w = scri_waveform(name, m_is_scaled_out=False, version_hist=[["abc", "a change"]])
    own = bms.from_scri(w)
    assert np.shares_memory(own.data, w.data)
    back = bms.to_scri(own)
    assert_close(back.data, w.data, 0)
    assert_close(back.t, w.t, 0)
    for label in (*SCRI_LABELS, "version_hist"):
        assert getattr(back, label) == getattr(w, label)
    assert "\n".join(back.history) == "\n".join(w.history)
    assert back.ensure_validity(alter=False)


def test_a_waveform_of_sxs_goes_there_and_back() -> None:
    w = sxs_strain()
    own = bms.from_sxs(w)
    assert np.shares_memory(own.data, w.ndarray)
    back = bms.to_sxs(own)
    assert_close(back.ndarray, w.ndarray, 0)
    assert_close(back.t, w.t, 0)
    for label in ("ell_min", "ell_max", "spin_weight", "data_type", "frame_type"):
        assert getattr(back, label) == getattr(w, label)


def test_bondi_data_of_scri_go_there_and_back() -> None:
    abd = scri_bondi_data()
    own = bms.from_scri(abd)
    assert_close(own["psi1"].data, unrelated_fields()["psi1"].data, 0)
    back = bms.to_scri(own)
    assert_close(table_of(back), table_of(abd), 0)
    assert_close(back.t, abd.t, 0)
    assert (back.sigma * back.sigma.bar).ell_max == 4


@pytest.mark.parametrize("peer", ["scri", "sxs"])
def test_our_fields_keep_their_values_and_labels_through_a_peer(peer: str) -> None:
    there, back = getattr(bms, f"to_{peer}"), getattr(bms, f"from_{peer}")
    for field in (strain(), *unrelated_fields().values()):
        field.metadata = bms.Metadata(history="a\nb\n", radius=3.0, boost_velocity=(0.0, 0.1, 0.0))
        found = back(there(field))
        assert (found.field, found.metadata) == (field.field, field.metadata)
        assert_close(bms.in_convention(found, "moreschi_boyle").data, field.data, 1e-14)


def test_a_lone_weyl_scalar_is_in_the_sxs_convention() -> None:
    w = scri_waveform()
    psi4 = bms.psi4_of(w)
    assert psi4.dataType == scri.psi4
    assert_close(psi4.data[5:-5], -w.data_ddot[5:-5], 1e-5)
    assert_close(bms.to_sxs(unrelated_fields()["psi4"]).ndarray, 2 * tones(TIMES, seed=4))
    stated = bms.from_scri(scri_waveform("psi4"), convention="moreschi_boyle")
    assert stated.convention == "moreschi_boyle"


def test_a_pipe_returns_the_type_given_and_leaves_it_alone() -> None:
    g = general_element()
    expected = (strain() | g).data
    for w in (scri_waveform(modes=tones(TIMES)), sxs_strain(note="mine")):
        seen = w | g
        assert type(seen) is type(w)
        assert_close(seen.data, expected, 0)
        assert_close(w.data, tones(TIMES), 0)
        assert_close(w.t, TIMES, 0)
    assert seen._metadata["note"] == "mine"
    abd = scri_bondi_data()
    assert_close(bms.transform(abd, g).data.psi2, bms.transform(unrelated_fields(), g).data["psi2"])
    assert_close(table_of(abd), table_of(scri_bondi_data()), 0)


def test_a_result_of_scri_is_an_object_of_its_own() -> None:
    w = scri_waveform()
    w.notes = ["mine"]
    history = copy.copy(w.history)
    seen = w | general_element()
    assert seen.notes == ["mine"] and seen.num != w.num
    assert seen.history[: len(history)] and "rotation" in seen.history[-1]
    seen.notes.append("more")
    assert seen.interpolate(TIMES[10:20]).to_corotating_frame().frameType == scri.Corotating
    assert (w.history, w.notes) == (history, ["mine"])


def test_times_are_read_on_every_call() -> None:
    for data in (scri_waveform(), sxs_strain(), scri_bondi_data()):
        assert (data | bms.translation(1)).t[0] == -1
        data.t -= 10
        assert (data | bms.translation(1)).t[0] == -11


def test_slices_of_a_peers_waveform_are_read_rightly() -> None:
    expected = np.linalg.norm(tones(TIMES)[::3, 5:], axis=1)
    assert_close(bms.norm(sxs_strain()[::3, 5:21]), expected)
    assert_close(bms.norm(scri_waveform(modes=tones(TIMES))[::3, 3:5]), expected)
    columns = sxs.WaveformModes(
        tones(TIMES).T, time=TIMES, time_axis=1, modes_axis=0, ell_min=2, ell_max=4, spin_weight=-2
    )
    assert_close(bms.from_sxs(columns, field="strain").data, tones(TIMES), 0)


def test_modes_that_do_not_say_their_field_are_not_guessed() -> None:
    with pytest.raises(TypeError, match=r'from_sxs\(w, field="strain"\)'):
        sxs_strain(data_type="unknown") | general_element()
    with pytest.raises(bms.InvalidArgument, match="dataType"):
        scri_waveform(dataType=scri.UnknownDataType) | general_element()
    with pytest.raises(TypeError, match="does not say which field"):
        sxs_strain().bar | general_element()
    assert bms.from_sxs(sxs_strain().dot, field="news").field == "news"


def test_degrees_that_a_peer_stores_but_ignores_are_ignored() -> None:
    w = scri_waveform(modes=np.pad(tones(TIMES), ((0, 0), (4, 0)), constant_values=1), ell_min=0)
    with pytest.warns(bms.BmsWarning, match="no modes below l = 2"):
        ours = bms.transform(w, time_translation=1.0)
    theirs = w.transform(time_translation=1.0)
    assert ours.ell_min == 0
    assert_close(ours.interpolate(theirs.t).data[:, 4:], theirs.data, 1e-10)


@pytest.mark.parametrize("derived", [bms.psi3_of, bms.psi4_of])
def test_a_convention_that_a_peer_cannot_hold_comes_as_our_waveform(derived: Any) -> None:
    w = scri_waveform()
    ours = derived(w, "moreschi_boyle")
    assert ours.convention == "moreschi_boyle"
    assert_close(bms.in_convention(ours, "sxs").data, derived(w).data, 1e-15)


def test_labels_that_scri_leaves_unset_stay_so() -> None:
    w = scri.WaveformModes(t=TIMES, data=tones(TIMES), ell_min=2, ell_max=4, dataType=scri.h)
    with pytest.raises(bms.InvalidArgument, match="r_is_scaled_out, which scri's constructor"):
        w | general_element()
    w.r_is_scaled_out = True
    seen = w | general_element()
    assert [getattr(seen, name) for name in SCRI_LABELS] == [getattr(w, n) for n in SCRI_LABELS]


def test_scris_results_pickle_and_the_loss_in_sxss_pickles_is_explained() -> None:
    for data in (scri_waveform(), scri_bondi_data()):
        back = pickle.loads(pickle.dumps(data | bms.translation(1)))
        assert_close((back | bms.translation(2)).t, TIMES - 3)
    bare = sxs_strain()
    del bare._metadata
    with pytest.raises(bms.InvalidArgument, match="pickle.*from_sxs"):
        bare | general_element()


def test_a_correction_that_sxs_loaded_is_not_applied_again() -> None:
    drift = bms.Drift(np.array([0.01, 0, 0]), np.zeros(3))
    bms.write("Strain_N2.h5", bms.recenter(orbit(), drift).data, format="rpdmb")
    w = sxs.rpdmb.load("Strain_N2.h5", metadata={"reference_time": 5})
    assert (w | bms.translation(1)).metadata == {"reference_time": 5}
    with pytest.raises(bms.InvalidArgument, match="already"):
        bms.recenter(w, drift)


def test_rotating_frames_are_the_peers_own() -> None:
    w = scri_waveform(modes=orbit().data)
    theirs, ours = w.copy().to_corotating_frame(), bms.to_corotating_frame(w)
    assert ours.frameType == scri.Corotating
    assert_close(ours.data, theirs.data, 1e-5)
    assert_close(bms.to_inertial_frame(theirs).data, w.data)
    assert_close(bms.to_sxs(ours).to_inertial_frame().ndarray, w.data)
    assert_close(ours.to_inertial_frame().data, w.data)
    with pytest.raises(bms.InvalidArgument, match="to_inertial_frame"):
        theirs | general_element()


def test_both_kinds_of_quaternion_are_rotors() -> None:
    rotor = PARAMETERS["frame_rotation"]
    expected = scri_waveform().rotate_decomposition_basis(quaternion.quaternion(*rotor)).data
    for given in (quaternion.quaternion(*rotor), quaternionic.array(rotor)):
        assert_close((scri_waveform() | bms.rotation(given)).data, expected)
    rotors = np.tile(rotor, (TIMES.size, 1))
    for given in (quaternion.as_quat_array(rotors), quaternionic.array(rotors)):
        assert_close((scri_waveform() | bms.RotorSeries(TIMES, given)).data, expected)


@pytest.mark.parametrize("order", list(itertools.permutations(PARAMETERS)))
def test_a_transformation_means_what_its_order_says(order: tuple[str, ...]) -> None:
    theirs = BMSTransformation(**PARAMETERS, order=list(order))
    usual = theirs.reorder(list(PARAMETERS))
    shift = bms.supertranslation(usual.supertranslation)
    expected = shift * bms.lorentz_boost(usual.boost_velocity) * bms.rotation(usual.frame_rotation)
    assert bms.distance(theirs, expected) < 1e-10


def test_a_lorentz_transformation_means_what_its_order_says() -> None:
    lorentz = {name: PARAMETERS[name] for name in ("boost_velocity", "frame_rotation")}
    theirs = LorentzTransformation(**lorentz, order=list(lorentz))
    usual = theirs.reorder(["frame_rotation", "boost_velocity"])
    expected = bms.lorentz_boost(usual.boost_velocity) * bms.rotation(usual.frame_rotation)
    assert bms.distance(theirs, expected) < 1e-10


def test_a_transformation_goes_there_and_back_and_inverts_as_in_scri() -> None:
    theirs = BMSTransformation(**PARAMETERS)
    assert bms.to_scri(bms.from_scri(theirs)).is_close_to(theirs)
    assert bms.inverse(theirs).is_close_to(theirs.inverse().reorder(list(PARAMETERS)))
    with pytest.warns(bms.BmsWarning, match="loses"):
        bms.to_scri(general_element(), 1)


@pytest.mark.parametrize(
    "name", ["four_momentum", "angular_momentum", "boost_charge", "center_of_mass_charge"]
)
def test_charges_of_scris_bondi_data_are_scris(name: str) -> None:
    abd = scri_bondi_data()
    theirs: Any = getattr(abd, "bondi_" + name.replace("center_of_mass", "CoM"))()
    assert_close(getattr(bms, name)(abd), theirs, 1e-4)


def test_scri_and_sxs_read_our_files() -> None:
    bms.write("Strain_N2.h5", sxs_strain(), format="rpdmb")
    bms.write("rhOverM.h5", sxs_strain())
    assert_close(scri.SpEC.read_from_h5("rhOverM.h5").data, tones(TIMES), 0)
    assert_close(sxs.rpdmb.load("Strain_N2.h5", metadata={}).ndarray, tones(TIMES), 1e-9)

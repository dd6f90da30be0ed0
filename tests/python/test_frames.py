"""Each way of choosing a frame finds one that is known."""

import numpy as np
import pytest
from models import TIMES, assert_close, displaced_kerr, general_element, orbit, strain

import pybms as bms

ORIGIN, VELOCITY = np.array([0.02, -0.01, 0.03]), np.array([1e-4, 2e-4, 0])


def drifting_horizons() -> bms.Horizons:
    center = ORIGIN + np.outer(TIMES, VELOCITY)
    arm = np.stack([np.cos(TIMES), np.sin(TIMES), 0 * TIMES], axis=1)
    one = np.ones_like(TIMES)
    return bms.Horizons(
        bms.Horizon(TIMES, 0.75 * one, center + arm), bms.Horizon(TIMES, one / 4, center - 3 * arm)
    )


def test_the_drift_of_two_horizons_is_found_and_removed() -> None:
    horizons = drifting_horizons()
    drift = bms.fit_drift(horizons)
    assert_close([drift.translation, drift.velocity], [ORIGIN, VELOCITY])
    assert_close(drift.displacement(10), ORIGIN + 10 * VELOCITY)
    track = bms.center_of_mass_track(horizons)
    assert_close(bms.without_drift(track, bms.fit_drift(track, start=5, end=50)), 0)
    assert bms.merger_time(horizons) is None
    assert bms.merger_time(horizons, bms.SimulationMetadata(common_horizon_time=55)) == 55

    g = bms.correction_for(orbit(), drift)
    assert bms.distance(g, bms.translation(0, ORIGIN) * bms.lorentz_boost(VELOCITY)) < 1e-9
    centered, _ = bms.recenter(orbit() | bms.inverse(drift.element()), drift)
    assert_close(centered.data, orbit(centered.times).data, 1e-8)
    with pytest.raises(bms.InvalidArgument, match="already"):
        bms.recenter(centered, drift)


def test_the_centre_of_mass_moves_against_the_observer() -> None:
    seen = bms.kerr(TIMES, 1, [0, 0, 0], 4) | bms.lorentz_boost(VELOCITY)
    assert_close(bms.fit_center_of_mass(seen, (10, 50)).velocity, -VELOCITY)


def test_the_superrest_frame_of_kerr_is_its_own() -> None:
    rest, report, frame = bms.to_superrest_frame(displaced_kerr(TIMES), 30, window=(20, 40))
    for name, field in bms.kerr(rest.times, 1, [0, 0, 0.7], 4).items():
        assert_close(rest[name].data, field.data, 1e-6)
    assert frame.window == (20, 40) and len(frame.undetermined) == 2
    assert frame.residuals.momentum < 1e-10 and report.ell_max == 4


def test_a_search_that_stops_short_is_an_error() -> None:
    with pytest.raises(bms.NoConvergence):
        bms.find_superrest_frame(displaced_kerr(TIMES), 30, max_iterations=1, frame_tolerance=1e-15)


def test_alignment_finds_the_element_between_two_waveforms() -> None:
    g = general_element()
    target = bms.transform(strain(), g, ell_max=8).data
    moved, _, frame = bms.align(bms.band_limit(strain(), 8), target, (15, 45), frame_ell_max=4)
    assert bms.distance(frame.element, g) < 1e-6
    assert bms.mismatch(moved, target, (15, 45)) < 1e-12
    assert [each.field for each in frame.fitted] == ["strain"]


def test_the_mismatch_of_a_phase_is_one_less_its_cosine() -> None:
    h, turned = orbit(), np.exp(0.3j) * orbit(TIMES + 0.05)
    assert_close(bms.mismatch(h, turned, (10, 50)), 1 - np.cos(0.3), 1e-9)
    assert_close(bms.l2_difference(h, turned, (10, 50)), 2 * np.sin(0.15), 1e-9)
    assert bms.comparison_of(h, turned, (10, 50), modes=[(2, 2)]).modes == [(2, 2)]
    assert bms.nonzero_modes(h) == [(2, -2), (2, 2)]


def test_a_hybrid_of_two_parts_of_a_waveform_is_that_waveform() -> None:
    early, late = strain(TIMES[:200]), strain(TIMES[80:])
    assert_close(bms.blend(early, late, (22, 34)).data, strain().data, 1e-10)
    moved = late | bms.translation(1) * bms.rotation([0, 0, 1], 0.5)
    hybrid = bms.hybridize(early, moved, (22, 34), subgroup="time_and_phase")
    assert hybrid.data.times[-1] > 59
    assert_close(hybrid.data.data, strain(hybrid.data.times).data, 1e-7)


def test_an_orbit_stands_still_in_its_corotating_frame() -> None:
    h = orbit()
    assert_close(bms.angular_velocity(h), [0, 0, 0.1], 1e-8)
    still = bms.to_corotating_frame(h)
    assert still.frame_type == "corotating"
    assert_close(still.modes.data, h.data[0], 1e-8)
    assert_close(still.frame, np.outer(np.exp(0.05j * TIMES), [1, 0, 0, -1j]).real, 1e-8)
    assert_close(bms.to_inertial_frame(still).data, h.data)
    assert bms.find_corotating_frame(h).ill_defined == []
    with pytest.raises(bms.InvalidArgument, match="to_inertial_frame"):
        still | general_element()


def test_the_coprecessing_frame_follows_a_tilted_orbit() -> None:
    tilted = orbit() | bms.rotation([1, 0, 0], 0.4)
    axis = [0, np.sin(0.4), np.cos(0.4)]
    assert_close(bms.direction(bms.find_coprecessing_frame(tilted).frame), axis, 1e-10)
    assert_close(abs(bms.to_coprecessing_frame(tilted).modes.data), abs(orbit().data), 1e-10)
    follower = bms.minimal_rotation_frame(bms.Series(TIMES, np.tile(axis, (TIMES.size, 1))))
    assert_close(bms.direction(follower), axis)


def test_a_frame_has_the_angular_velocity_that_it_was_made_from() -> None:
    omega = bms.Series(TIMES, np.stack([0.001 * TIMES, 0 * TIMES, 0.1 + 0 * TIMES], axis=1))
    frame = bms.frame_with_angular_velocity(omega)
    assert_close(bms.angular_velocity(frame), omega, 1e-8)
    assert_close(frame * ~frame, [1, 0, 0, 0])
    assert_close((strain() | frame | ~frame).modes.data, strain().data)

"""eth, the arithmetic of modes, and calculus in time."""

import numpy as np
import pytest
from models import TIMES, assert_close, labels, orbit, strain, tones

import pybms as bms

ELL, M = labels(2, 4)
OMEGA = 0.013 * ELL - 0.05 * M


def test_eth_is_the_ladder_operator_over_root_two() -> None:
    y = bms.unit_mode(0, 3, 1)
    assert bms.eth(y).spin_weight == 1
    assert_close(bms.eth(y)[3, 1], np.sqrt(6))
    assert_close((2 * bms.ethbar * bms.eth)(y), -12 * y)
    assert_close((bms.inverse(bms.eth**2) * bms.eth**2)(y), y)
    assert_close((bms.ethbar * bms.eth + 6)(y), 0)


def test_the_commutator_of_eth_and_ethbar_is_the_spin_weight() -> None:
    h = strain()
    assert_close(bms.commutator(bms.ethbar, bms.eth)(h).data, -2 * h.data)


def test_a_harmonic_has_its_closed_form() -> None:
    expected = np.sqrt(5 / (64 * np.pi)) * (1 + np.cos(0.7)) ** 2 * np.exp(2.2j)
    assert_close(bms.evaluate(bms.unit_mode(-2, 2, 2), 0.7, 1.1), expected)


def test_arithmetic_acts_on_the_values() -> None:
    h, f = strain(), bms.Modes(1, tones([3], 1, 3)[0])
    a, b = bms.evaluate(h, 0.7, 1.1).values, bms.evaluate(f, 0.7, 1.1)
    assert_close(bms.evaluate(h * f, 0.7, 1.1), a * b)
    assert_close(bms.evaluate(1 - h * bms.conj(h) / 2, 0.7, 1.1), 1 - abs(a) ** 2 / 2)
    assert_close(bms.evaluate(bms.real(h * f * f), 0.7, 1.1), (a * b * b).real)
    assert_close(bms.evaluate(bms.imag(h * f * f), 0.7, 1.1), (a * b * b).imag)
    assert_close(bms.evaluate(bms.Series(TIMES, TIMES) * h, 0.7, 1.1), TIMES * a)


def test_a_sum_or_a_multiple_stays_the_field() -> None:
    h = strain()
    thrice = h + np.float64(2) * h
    assert (type(thrice), thrice.field) == (bms.Waveform, "strain")
    assert_close(thrice.data, 3 * h.data)
    assert type(h * h) is bms.TimeSeries


def test_fields_that_do_not_match_are_not_added() -> None:
    psi4 = bms.psi4_of(strain())
    with pytest.raises(bms.InvalidArgument, match="different spin weight"):
        strain() + bms.shear_of(strain())
    with pytest.raises(bms.InvalidArgument, match="convention"):
        psi4 - bms.in_convention(psi4, "sxs")
    with pytest.raises(bms.InvalidArgument, match="times"):
        strain() - strain(TIMES + 0.01)
    with pytest.raises(TypeError, match=r"Series\(times, array\)"):
        TIMES * strain()


def test_reductions_are_sums_over_the_modes() -> None:
    h = strain()
    assert_close(bms.inner_product(h, 1j * h), 1j * np.sum(abs(h.data) ** 2, axis=1))
    assert_close(bms.power_spectrum(h), [0, 0, 5, 7 / 16, 9 / 256])
    assert_close(bms.mean(bms.n_dot([0, 3, 4]) * bms.n_dot([0, 3, 4])), 25 / 3)
    assert_close(bms.dipole(bms.n_dot([3, 6, 9])), [1, 2, 3])
    assert_close(bms.band_limit(h, 2).data, h.data[:, :5], 0)


def test_calculus_of_pure_tones() -> None:
    h = strain()
    assert_close(bms.dot(h).data, 1j * OMEGA * h.data, 1e-9)
    assert_close(bms.integral(h).data, (h.data - h.data[0]) / (1j * OMEGA), 1e-9)
    assert_close(bms.resample(h, [1.23, 45.6]).data, tones([1.23, 45.6]), 1e-10)
    assert_close(bms.value_at(h, 7.77), tones([7.77])[0], 1e-10)
    assert_close(bms.time_window(h, 9.9, 10.5).times, [10, 10.2, 10.4])
    with pytest.raises(bms.InsufficientData):
        bms.resample(h, [61])


def test_calculus_of_a_series() -> None:
    curve = bms.Series(TIMES, np.stack([TIMES, 1j * TIMES**2], axis=1))
    assert_close(bms.dot(curve), np.stack([TIMES**0, 2j * TIMES], axis=1), 1e-9)
    assert_close(bms.time_average(curve), [30, 1200j], 1e-9)
    assert_close(bms.phase(bms.mode_of(orbit(), 2, 2)), -0.2 * TIMES)
    assert_close(bms.peak_time(bms.Series(TIMES, 9 - (TIMES - 20.13) ** 2)), 20.13, 1e-6)
    assert_close(bms.even_times((0.3, 1.6), 0.5), [0.5, 1, 1.5])


def test_series_combine_on_the_times_that_they_share() -> None:
    total = abs(bms.Series(TIMES[:20], -TIMES[:20])) + bms.Series(TIMES[10:], TIMES[10:])
    assert_close(total.times, TIMES[10:20])
    assert_close(total, 2 * TIMES[10:20])


def test_derived_fields_follow_their_definitions() -> None:
    h = strain()
    assert_close(bms.shear_of(h)[:, 3, 1], -h[:, 3, -1].conj() / 2)
    assert_close(bms.strain_of(bms.shear_of(h)).data, h.data)
    assert_close(bms.news_of(h).data, 1j * OMEGA * h.data, 1e-9)
    assert_close(bms.psi4_of(h, "sxs").data, OMEGA**2 * h.data, 1e-7)
    assert_close(bms.in_convention(bms.psi4_of(h), "sxs").data, OMEGA**2 * h.data, 1e-7)
    assert_close(bms.psi3_of(h)[:, 2, 2], -bms.news_of(h)[:, 2, 2] / np.sqrt(2))
    half = orbit()
    half[:, 2, -2] = 0
    assert_close(bms.fill_by_symmetry(half).data, orbit().data)


def test_a_bundle_holds_the_papers_convention_and_one_clock() -> None:
    h, psi4 = (bms.Waveform(name, TIMES, tones(TIMES), "sxs") for name in ("strain", "psi4"))
    data = bms.Bundle([psi4, h])
    assert (list(data), data.source_convention) == (["psi4", "strain"], "sxs")
    assert_close(data["psi4"].data, psi4.data / 2)
    assert_close(data["sigma"].data, bms.shear_of(h).data)
    data.times -= 5
    assert_close(data["strain"].times, TIMES - 5)
    assert_close(h.times, TIMES)
    with pytest.raises(KeyError, match="no psi2, only psi4, strain"):
        data["psi2"]
    with pytest.raises(bms.InvalidArgument, match="'psi2' holds strain"):
        bms.Bundle({"psi2": h})

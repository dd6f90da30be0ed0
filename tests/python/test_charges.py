"""Charges, fluxes and memory."""

import numpy as np
import pytest
from models import TIMES, assert_close, orbit, strain

import pybms as bms


def radiating() -> bms.Bundle:
    sigma = bms.shear_of(0.01 * strain(ell_max=2))
    psi2 = -1 - 1j * bms.imag((bms.eth**2)(bms.conj(sigma)) + sigma * bms.dot(bms.conj(sigma)))
    return bms.bondi_data(sigma, psi2=psi2.slice(0))


def test_kerr_has_its_mass_and_spin() -> None:
    hole = bms.kerr(TIMES, 2, [0.4, 0, 1.2])
    assert_close(bms.four_momentum(hole), [2, 0, 0, 0])
    assert_close(bms.angular_momentum(hole), [0.4, 0, 1.2])
    assert_close(bms.dimensionless_spin(hole), [0.1, 0, 0.3])
    assert_close(bms.mean(bms.mass_aspect(hole)), 2)
    assert_close(bms.mean(bms.supermomentum(hole, "moreschi")), -2)
    assert_close(bms.angular_momentum_aspect(hole, 2).data, hole["psi1"].data)


def test_a_moving_mass_has_the_charges_of_a_particle() -> None:
    g = bms.translation(0, [0.5, 0, 0]) * bms.lorentz_boost([0, 0, 0.01])
    seen = bms.kerr(TIMES, 1, [0, 0, 0], 8) | g
    gamma = 1 / np.sqrt(1 - 1e-4)
    charges = bms.poincare_charges(seen)
    assert_close(charges.four_momentum, [gamma, 0, 0, -0.01 * gamma], 1e-10)
    assert_close(charges.angular_momentum, np.cross([-0.5, 0, 0], [0, 0, -0.01 * gamma]), 1e-10)
    assert_close(bms.rest_mass(seen), 1, 1e-10)
    track = gamma * (np.outer(seen.times, [0, 0, -0.01]) - [0.5, 0, 0])
    for found in (charges.center_of_mass_charge, bms.center_of_mass_charge(seen)):
        assert_close(found, track, 1e-9)
    for found in (charges.boost_charge, bms.boost_charge(seen)):
        assert_close(found, [-0.5 * gamma, 0, 0], 1e-9)


def test_a_circular_orbit_radiates_energy_and_angular_momentum_in_proportion() -> None:
    power = 2 * (0.1 * 0.2) ** 2 / (16 * np.pi)
    assert_close(bms.energy_flux(orbit()), power)
    assert_close(bms.angular_momentum_flux(orbit()), [0, 0, power / 0.1], 1e-11)
    assert_close(bms.momentum_flux(orbit()), 0)


def test_a_solution_obeys_the_identities_and_the_balance_laws() -> None:
    data = radiating()
    assert bms.bianchi_residuals(data).largest < 1e-8
    lost = bms.integral(bms.energy_flux(data["strain"]))
    assert lost[-1] > 1e-6
    assert_close(bms.four_momentum(data)[:, 0] + lost, bms.four_momentum(data)[0, 0], 1e-11)
    assert_close(bms.balance_residual(data).data, 0, 1e-8)
    memory = bms.null_memory(data["strain"], 2)
    assert_close(bms.band_limit(bms.memory_terms(data).energy_flux, 2).data, memory.data)


def test_memory_is_added_and_removed() -> None:
    h = orbit()
    with_memory = bms.add_memory(h)
    assert with_memory[-1, 2, 0].real > 1e-4
    assert_close(with_memory.data, (h + bms.null_memory(h, 4)).data)
    assert_close(bms.remove_memory(with_memory).data, h.data, 1e-10)


def test_a_charge_names_the_field_that_it_lacks() -> None:
    with pytest.raises(bms.InsufficientData, match="psi2"):
        bms.four_momentum(bms.Bundle([strain()]))

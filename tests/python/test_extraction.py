"""From finite radii to null infinity, and from psi4 to the strain."""

import numpy as np
from models import Array, assert_close

import pybms as bms

U = np.linspace(-200, 200, 801)


def burst(u: Array, derivative: int = 0) -> Array:
    """A Gaussian packet, or its first or second derivative."""
    slope = -0.6j - u / 400
    packet: Array = np.exp(-0.6j * u - u**2 / 800) * [1, slope, slope**2 - 1 / 400][derivative]
    return packet


def psi4(modes: Array, times: Array = U, radius: float | None = None) -> bms.Waveform:
    labels = bms.Metadata(radius=radius, finite_radius=radius is not None)
    field = bms.Waveform("psi4", times, 2, "sxs", metadata=labels)
    field[:, 2, 2] = modes
    return field


def sphere(radius: float, modes: Array) -> bms.ExtractionSphere:
    """At rest in Schwarzschild's spacetime of unit mass."""
    lapse = np.sqrt(1 - 2 / radius)
    times = U + radius + 2 * np.log(radius / 2 - 1)
    areal, rate = (bms.Series(times, np.full(U.size, value)) for value in (radius, lapse))
    return bms.ExtractionSphere(psi4(modes, times, radius), areal, rate, adm_energy=1)


def test_two_integrals_of_psi4_are_the_strain() -> None:
    given = psi4(-burst(U, 2))
    settings = bms.integration_settings(given, cutoff=bms.Cutoff(0.2), taper=(10, 10))
    assert settings["cutoff"] == (0.2, False)
    assert_close(bms.integrate_to_strain(given, **settings)[:, 2, 2], burst(U), 1e-6)
    assert_close(bms.integrate_to_news(given, **settings)[:, 2, 2], burst(U, 1), 1e-6)


def test_extrapolation_removes_the_powers_of_one_over_r() -> None:
    spheres = [sphere(r, burst(U) * (1 + 5 / r - 40j / r**2)) for r in (100, 150, 200, 300)]
    result = bms.extrapolate(spheres, order=2)
    assert_close(result.waveform[:, 2, 2], burst(result.waveform.times), 1e-5)
    assert result.noise_gain > 1 and not result.waveform.metadata.finite_radius

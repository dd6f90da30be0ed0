"""The group and its Lie algebra."""

import pickle

import numpy as np
import pytest
from models import TIMES, assert_close, general_element, real_function, strain

import pybms as bms


def test_parallel_boosts_add_their_rapidities() -> None:
    both = bms.lorentz_boost([0, 0, 0.5]) * bms.lorentz_boost([0, 0, 0.3])
    assert_close(bms.to_parameters(both, 1).value.velocity, [0, 0, 0.8 / 1.15])
    assert_close(bms.distance(both), np.arctanh(0.5) + np.arctanh(0.3))


def test_the_second_factor_acts_in_the_axes_of_the_first() -> None:
    turn = bms.rotation([0, 0, 1], np.pi / 2)
    along_x, along_y = bms.translation(0, [1, 0, 0]), bms.translation(0, [0, 1, 0])
    assert bms.approximately_equal(bms.conjugate(turn, along_x), along_y)
    assert bms.approximately_equal(turn * along_x, along_y * turn)
    assert bms.approximately_equal(bms.commutator(turn, along_x), bms.translation(0, [-1, 1, 0]))
    assert [bms.distance(each) > 1 for each in (turn * along_x).factors()] == [True, False]
    assert not bms.approximately_equal(turn * along_x, along_x * turn)


def test_an_inverse_undoes_an_element() -> None:
    g = general_element()
    assert bms.distance(g) > 0.4
    assert bms.distance(g * bms.inverse(g)) < 1e-13


def test_a_quaternion_is_w_x_y_z() -> None:
    rotor = [np.cos(0.2), 0, np.sin(0.2), 0]
    assert bms.distance(bms.rotation(rotor), bms.rotation([0, 1, 0], 0.4)) < 1e-14
    assert_close(bms.normalized([1, 2, 2, 4]), [0.2, 0.4, 0.4, 0.8])


def test_parameters_go_there_and_back() -> None:
    given = bms.FrameParameters(real_function(3), np.array([1, 2, 2, 4]) / 5, [0.1, 0, 0.2])
    g = bms.to_element(given)
    found, lost = bms.to_parameters(g, 3)
    assert_close(found.supertranslation, given.supertranslation)
    assert_close(found.rotation, given.rotation)
    assert_close(found.velocity, given.velocity)
    assert lost < 1e-14
    cut = bms.total_supertranslation(g, 2)
    assert_close(cut.truncation_error, 0.02 * np.sqrt(7 / (4 * np.pi)))


def test_a_translation_delays_each_direction() -> None:
    g = bms.translation(2, [0, 0, 0.5])
    assert_close(bms.to_old_frame(g, (1, [0, 0, 1])).u, 2.5)
    assert_close(bms.to_new_frame(g, (1, [0, 0, -1])).u, -1.5)
    assert_close(bms.complete_times(TIMES, g), (-1.5, 57.5))


def test_a_function_splits_into_a_translation_and_the_rest() -> None:
    proper = bms.Modes(0, 2)
    bms.set_real_mode(proper, 2, 1, 1 + 2j)
    assert proper[2, -1] == -1 + 2j
    alpha = 3 - bms.n_dot([1, 2, 4]) + proper
    assert_close(np.hstack(bms.translation_part(alpha)), [3, 1, 2, 4])
    assert_close(bms.proper_part(alpha), proper)


def test_generators_exponentiate_to_their_elements() -> None:
    kick = bms.BmsGenerator(boost=[0, 0.1, 0])
    assert bms.approximately_equal(bms.exp(3 * kick), bms.lorentz_boost([0, np.tanh(0.3), 0]))
    assert_close(bms.log(bms.rotation([1, 0, 0], 0.3), 1).value.rotation, [0.3, 0, 0])


def test_rotations_have_the_cross_product_as_their_bracket() -> None:
    x, y, z = bms.generator_basis(1)[:3]
    assert_close(bms.bracket(x, y).rotation, z.rotation)
    turned = bms.adjoint(bms.rotation([0, 0, 1], np.pi / 2), x, 1).value
    assert_close(bms.to_coordinates(turned - y, 1), 0)
    assert_close(bms.to_coordinates(bms.from_coordinates(np.arange(15)) / 2, 2), np.arange(15) / 2)


def test_the_lie_derivative_of_a_turn_about_z_is_i_m() -> None:
    h = strain()
    change = bms.lie_derivative(h, bms.BmsGenerator(rotation=[0, 0, 1]))
    assert_close(change[:, 3, -2], -2j * h[:, 3, -2])


def test_meaningless_elements_are_refused() -> None:
    with pytest.raises(bms.InvalidArgument, match="boost speed 1.2 is not below 1"):
        bms.lorentz_boost([0, 0, 1.2])
    with pytest.raises(bms.InvalidArgument, match=r"velocity must have the shape \(3,\)"):
        bms.lorentz_boost([0.1, 0])
    with pytest.raises(bms.InvalidArgument, match="real"):
        bms.supertranslation(bms.unit_mode(0, 2, 1))
    with pytest.raises(bms.InvalidArgument, match="spin weight 0, not 2"):
        bms.supertranslation(bms.unit_mode(2, 2, 0))
    with pytest.raises(TypeError, match="needs an angle"):
        bms.rotation([0, 0, 1])


def test_elements_with_the_same_factors_are_equal() -> None:
    g = general_element()
    assert {g} == {pickle.loads(pickle.dumps(g))}
    assert g != bms.inverse(g)

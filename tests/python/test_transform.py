"""What another observer sees, and the report."""

import numpy as np
import pytest
from models import (
    TIMES,
    assert_close,
    general_element,
    labels,
    orbit,
    strain,
    tones,
    unrelated_fields,
)

import pybms as bms


def test_a_turn_and_a_delay_change_the_phases_and_the_clock() -> None:
    seen = strain() | bms.translation(2) * bms.rotation([0, 0, 1], 0.3)
    assert_close(seen.times, TIMES - 2)
    assert_close(seen.data, tones(TIMES) * np.exp(0.3j * labels(2, 4)[1]))


def test_a_supertranslation_gives_flat_space_a_strain() -> None:
    seen = bms.Waveform("strain", TIMES, 3) | bms.supertranslation(0.1 * bms.unit_mode(0, 2, 0))
    assert_close(seen[:, 2, 0], -0.1 * np.sqrt(24))
    assert "supertranslation" in seen.metadata.history


def test_the_inverse_brings_the_data_back() -> None:
    g = general_element()
    there, report = bms.transform(strain(), g, ell_max=10)
    back = bms.transform(there, bms.inverse(g), times=TIMES[10:-10], ell_max=4).data
    assert_close(back.data, tones(TIMES[10:-10]), 1e-8)
    assert report.tolerance_met and report.ell_max == 10
    assert 0 < report.error == report.aliasing_error + report.interpolation_error


def test_a_plan_and_a_choice_of_fields_change_nothing() -> None:
    data, g = unrelated_fields(), general_element()
    whole = bms.transform(data, g).data
    plan = bms.TransformPlan(TIMES, g)
    part = plan.apply(data, ["psi2"]).data
    assert list(part) == ["psi2"]
    assert_close(plan.times, whole.times, 0)
    assert_close(part["psi2"].data, whole["psi2"].data, 1e-8)


def test_lost_power_is_a_warning_at_the_callers_line_with_the_reports_sentence() -> None:
    g = bms.translation(0, [3, 0, 0])
    report = bms.transform(strain(), g).report
    with pytest.warns(bms.BmsWarning) as caught:
        strain() | g
    assert [str(each.message) for each in caught] == report.warnings
    assert caught[0].filename == __file__
    assert report.power_lost > 1e-4


def test_a_mirror_splits_data_into_two_parts() -> None:
    h, mirror = strain(), bms.reflection([0, 0, 1])
    assert_close((h | mirror)[:, 3, 1], -h[:, 3, -1].conj())
    assert_close((h | bms.point_reflection())[:, 3, 1], h[:, 3, -1].conj())
    assert_close((bms.symmetric_part(h, mirror) + bms.antisymmetric_part(h, mirror)).data, h.data)
    assert_close(bms.antisymmetric_part(orbit(), mirror).data, 0)


def test_errors_name_their_cause() -> None:
    g = general_element()
    with pytest.raises(bms.InsufficientData, match="psi3"):
        unrelated_fields()["psi2"] | g
    with pytest.raises(bms.LimitExceeded, match="1000 is above the limit"):
        bms.transform(strain(), g, ell_max=1000)
    with pytest.raises(TypeError, match="did you mean 'tolerance'"):
        bms.transform(strain(), g, tolerence=1e-6)  # type: ignore[call-overload]
    with pytest.raises(TypeError, match="ell_max must be an integer, not float"):
        bms.transform(strain(), g, ell_max=4.5)  # type: ignore[call-overload]
    with pytest.raises(TypeError, match=r'Waveform\("strain", times, modes\)'):
        tones(TIMES) | g
    with pytest.raises(TypeError, match="does not say which field"):
        bms.dot(strain()) | g
    with pytest.raises(TypeError, match="g must be a BmsElement, not NoneType"):
        bms.transform(strain(), None)
    with pytest.raises(TypeError, match=r"write data \| g"):
        g * strain()
    broken = strain()
    broken[7, 2, 2] = np.nan
    with pytest.raises(bms.InvalidArgument, match="finite|NaN"):
        broken | g

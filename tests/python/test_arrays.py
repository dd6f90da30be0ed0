"""How NumPy's arrays cross."""

import gc
import tracemalloc
import weakref
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from models import TIMES, Array, assert_close, general_element, strain, tones

import pybms as bms


def unaligned(modes: Array) -> Array:
    return np.frombuffer(b"\0" + modes.tobytes(), complex, offset=1).reshape(modes.shape)


LAYOUTS: dict[str, Callable[[Array], Any]] = {
    "column-major": np.asfortranarray,
    "every other row": lambda a: np.repeat(a, 2, axis=0)[::2],
    "every other column": lambda a: np.repeat(a, 2, axis=1)[:, ::2],
    "backwards": lambda a: a[::-1].copy()[::-1],
    "broadcast": lambda a: np.broadcast_to(a[0], a.shape),
    "big-endian": lambda a: a.astype(">c16"),
    "unaligned": unaligned,
    "complex64": lambda a: a.astype(np.complex64),
    "long double": lambda a: a.astype(np.clongdouble),
    "real": lambda a: a.real,
    "float32": lambda a: a.real.astype(np.float32),
    "integer": lambda a: (100 * a.real).astype(np.int16),
    "lists": lambda a: a.tolist(),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_is_read_as_numpy_reads_it(layout: str) -> None:
    modes = LAYOUTS[layout](tones(TIMES))
    expected = np.linalg.norm(np.array(modes, complex), axis=1)
    assert_close(bms.norm(bms.Waveform("strain", TIMES, modes)), expected)
    replaced = strain()
    replaced.data = modes
    assert_close(bms.norm(replaced), expected)


def test_times_and_vectors_may_have_any_stride_and_precision() -> None:
    times = np.arange(40, dtype=np.float32)[::2]
    h = bms.Waveform("strain", times, tones(times))
    assert h.times.tolist() == list(range(0, 40, 2))
    shift = bms.translation(2, np.arange(6)[::-2])
    assert bms.approximately_equal(shift, bms.translation(2.0, [5.0, 3.0, 1.0]))


def test_contiguous_modes_are_shared_even_if_read_only() -> None:
    modes = tones(TIMES)
    modes.flags.writeable = False
    h = bms.Waveform("strain", TIMES, modes)
    assert np.shares_memory(h.data, modes)
    assert np.shares_memory(bms.Bundle([h])["strain"].data, modes)
    assert_close((h | bms.translation(1)).data, modes)


def test_numpy_copies_neither_the_input_nor_the_result_of_a_transformation() -> None:
    h = strain(np.linspace(0, 400, 2000), 8)
    tracemalloc.start()
    seen = h | general_element()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < h.data.nbytes / 10
    assert not seen.data.flags.owndata


def test_a_view_keeps_its_owner_alive() -> None:
    view = (strain() | bms.translation(1)).mode(2, 2)
    gc.collect()
    others = [-strain() | bms.translation(1) for _ in range(5)]
    assert not any(np.shares_memory(view, other.data) for other in others)
    assert_close(view, tones(TIMES)[:, 4])


def test_the_input_is_let_go_after_a_call() -> None:
    modes = tones(TIMES)
    watch = weakref.ref(modes)
    seen = bms.Waveform("strain", TIMES, modes) | general_element()
    del modes
    assert watch() is None
    assert seen.ell_max == 4


def test_a_result_shares_nothing_with_its_input() -> None:
    h = strain()
    results = [h | bms.BmsElement(), bms.time_window(h, 0, 60), bms.band_limit(h, 4), 1 * h]
    for result in (*results, bms.in_convention(h, "sxs"), bms.to_inertial_frame(h), h.copy()):
        assert not np.shares_memory(result.data, h.data)
        assert not np.shares_memory(result.times, h.times)
        assert result.metadata is not h.metadata


def test_modes_may_start_at_another_degree() -> None:
    modes = tones(TIMES)
    padded = np.pad(modes, ((0, 0), (4, 0)))
    assert_close(bms.Waveform("strain", TIMES, padded, ell_min=0).data, modes, 0)
    high = bms.Waveform("strain", TIMES, modes[:, 5:], ell_min=3)
    assert_close(high.data, modes * (np.arange(21) >= 5), 0)
    with pytest.raises(bms.InvalidArgument, match="no modes below l = 2"):
        bms.Waveform("strain", TIMES, padded + 1, ell_min=0)


@pytest.mark.parametrize(
    ("times", "modes", "error", "words"),
    [
        (TIMES, tones(TIMES).T, bms.InvalidArgument, "301"),
        (TIMES, tones(TIMES)[:, 1:], bms.InvalidArgument, "20"),
        (TIMES, tones(TIMES)[0], bms.InvalidArgument, "shape"),
        (TIMES[::-1], tones(TIMES), bms.InvalidArgument, "increas"),
        (TIMES * 1j, tones(TIMES), TypeError, "times must be real"),
        (TIMES, "modes", TypeError, "modes must be numeric"),
        (TIMES, np.ma.masked_greater(tones(TIMES).real, 0), bms.InvalidArgument, "masked"),
        ([0, 1], [[0] * 5, [0] * 4], bms.InvalidArgument, "rectangular"),
    ],
)
def test_a_bad_array_is_refused(times: Any, modes: Any, error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        bms.Waveform("strain", times, modes)


def test_arrays_are_checked_again_after_they_were_replaced() -> None:
    h = strain()
    h.data = h.data[:10]
    with pytest.raises(bms.InvalidArgument, match="301"):
        h | general_element()


def test_a_weyl_scalar_must_state_its_convention() -> None:
    with pytest.raises(bms.InvalidArgument, match="moreschi_boyle or sxs"):
        bms.Waveform("psi4", TIMES, tones(TIMES))
    with pytest.raises(bms.InvalidArgument, match="one of moreschi_boyle, sxs"):
        bms.Waveform("psi4", TIMES, tones(TIMES), "SpEC")  # type: ignore[arg-type]


def test_a_change_that_would_be_lost_or_misread_is_refused() -> None:
    hole = bms.kerr(TIMES, 1.0, [0, 0, 0.5])
    with pytest.raises(ValueError, match="read-only"):
        hole["strain"][:, 2, 2] = 1
    hole["strain"].copy()[:, 2, 2] = 1
    with pytest.raises(AttributeError):
        hole["sigma"].spin_weight = 0  # type: ignore[misc]


def test_a_whole_result_in_place_of_its_part_names_the_part() -> None:
    h, g = strain(), bms.translation(dx=[0.01, 0, 0])
    with pytest.raises(TypeError, match=r"take its \.data"):
        _ = bms.transform(h, g) | g
    with pytest.raises(TypeError, match=r"take its \.element"):
        bms.inverse(bms.find_alignment(h, h, (TIMES[20], TIMES[-20])))
    with pytest.raises(TypeError, match="each of modes"):
        bms.mismatch(h, h, (TIMES[20], TIMES[-20]), modes=(2, 2))  # type: ignore[arg-type]

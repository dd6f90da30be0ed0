"""The GIL, Ctrl-C, progress, pickles and pools."""

import functools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest
from models import TIMES, assert_close, displaced_kerr, general_element, orbit, strain

import pybms as bms


def long_strain() -> bms.Waveform:
    return strain(np.linspace(0, 2000, 10000))


@pytest.fixture
def no_thread_switches() -> Iterator[None]:
    """Another thread then runs only if this one lets go of the GIL."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield
    sys.setswitchinterval(interval)


def test_other_threads_run_during_a_transformation(no_thread_switches: None) -> None:
    h, g = long_strain(), general_element()
    begun, events = threading.Event(), list[str]()

    def bystander() -> None:
        begun.wait()
        events.append("other thread")

    def progress(fraction: float) -> None:
        begun.set()
        events.append(f"progress {fraction}")

    thread = threading.Thread(target=bystander)
    thread.start()
    bms.transform(h, g, rings=48, threads=1, progress=progress)
    thread.join()
    assert events.index("other thread") < events.index("progress 1.0")


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_transformation(threads: int) -> None:
    h, g = long_strain(), general_element()
    # A method of a list runs no Python code, in which the interpreter itself would see the signal.
    fractions: list[float] = []

    def interrupt() -> None:
        while not fractions:
            threading.Event().wait(0.001)
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        bms.transform(
            h, g, rings=256, estimate_errors=False, threads=threads, progress=fractions.append
        )
    signal.signal(signal.SIGINT, previous)
    assert fractions[-1] < 1
    assert_close((strain() | bms.translation(1)).data, strain().data)


def test_progress_rises_to_one_and_can_cancel() -> None:
    fractions: list[float] = []
    bms.transform(long_strain(), general_element(), progress=fractions.append)
    assert len(fractions) > 1 and fractions == sorted(fractions) and fractions[-1] == 1
    with pytest.raises(ZeroDivisionError):
        bms.transform(long_strain(), general_element(), progress=lambda fraction: fraction / 0)


def test_a_bar_is_shown_only_on_request(capfd: pytest.CaptureFixture[str]) -> None:
    bms.transform(strain(), general_element())
    assert capfd.readouterr() == ("", "")
    bms.transform(strain(), general_element(), progress=True)
    assert capfd.readouterr().err.endswith("#] 100%\n")


PICKLED: dict[str, Callable[[], Any]] = {
    "element": lambda: bms.inverse(general_element()) * bms.translation(1, [1, 2, 3]),
    "generator": lambda: bms.generator_basis(2)[-1],
    "modes": lambda: bms.unit_mode(1, 2, 1),
    "operator": lambda: bms.eth**2 * bms.ethbar - bms.eth,
    "result": lambda: bms.transform(strain(), general_element()),
    "series": lambda: bms.norm(strain()),
    "rotating": lambda: bms.to_corotating_frame(orbit()),
    "superrest": lambda: bms.to_superrest_frame(displaced_kerr(TIMES), 30),
}


@pytest.mark.parametrize("kind", PICKLED)
def test_a_pickle_names_only_public_classes_and_restores_them(kind: str) -> None:
    value = PICKLED[kind]()
    pickled = pickle.dumps(value)
    assert b"pybms._" not in pickled
    assert repr(pickle.loads(pickled)) == repr(value)


def test_pickled_data_elements_and_plans_give_the_same_bits() -> None:
    h, g = strain(), general_element()
    h2, g2, plan = pickle.loads(pickle.dumps((h, g, bms.TransformPlan(TIMES, g, ell_max=6))))
    expected = bms.transform(h, g, ell_max=6).data.data
    assert_close(bms.transform(h2, g2, ell_max=6).data.data, expected, 0)
    assert_close(plan.apply(h2).data.data, expected, 0)


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_a_pool_works_after_the_parent_has_used_threads(method: str) -> None:
    work = functools.partial(bms.transform, g=general_element(), threads=2)
    catalog = [long_strain(), 2 * long_strain()]
    expected = [work(h) for h in catalog]
    with multiprocessing.get_context(method).Pool(2) as pool:
        found = pool.map_async(work, catalog).get(timeout=300)
        with pytest.raises(bms.InvalidArgument, match="boost speed 2"):
            pool.apply(bms.lorentz_boost, ([2, 0, 0],))
    for a, b in zip((*found, work(catalog[0])), (*expected, expected[0]), strict=True):
        assert_close(a.data.data, b.data.data, 0)


def test_threads_share_a_plan() -> None:
    plan = bms.TransformPlan(TIMES, general_element())
    with ThreadPoolExecutor(4) as pool:
        for result in pool.map(plan.apply, [strain()] * 8):
            assert_close(result.data.data, (strain() | general_element()).data, 0)


def test_the_interpreter_ends_cleanly_while_a_daemon_thread_works() -> None:
    code = """
import threading, time, numpy as np, pybms as bms
h = bms.Waveform("strain", np.arange(20000), np.ones((20000, 5)))
begun = threading.Event()
options = {"rings": 128, "progress": lambda fraction: begun.set()}
g = bms.lorentz_boost([1e-5, 0, 0])
threading.Thread(target=bms.transform, args=(h, g), kwargs=options, daemon=True).start()
begun.wait()
class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(1)
time.held = SlowToEnd()
"""
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert (ended.returncode, ended.stderr) == (0, b"")

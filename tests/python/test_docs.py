"""The code of the manual runs, and gives what its text says."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from models import assert_close, strain
from peers import table_of

import pybms as bms

DOCS = Path(__file__).parents[2] / "docs"


def names_after_running(page: str) -> dict[str, Any]:
    names: dict[str, Any] = {}
    for block in re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(), re.DOTALL):
        exec(compile(block, page, "exec"), names)
    return names


def test_the_reference_runs() -> None:
    bms.write("Strain_N2.h5", strain())
    names = names_after_running("python.md")
    assert_close(names["frequency"], 0.3, 1e-9)
    assert_close(names["results"][0].data.data, (names["h"] | names["g"]).data, 0)


def test_the_reference_names_every_public_function() -> None:
    text = (DOCS / "python.md").read_text()
    functions = [name for name in bms.__all__ if name.islower()]
    assert [name for name in functions if not re.search(rf"`{name}\b", text)] == []


def test_the_ringdown_is_found_in_the_superrest_frame() -> None:
    names = names_after_running("how_to/python_ringdown.md")
    before, after = names["data"]["strain"], names["rest"]["strain"]
    assert_close(names["found"], names["omega"], 1e-4)
    assert_close(names["spin"][:2], 0, 1e-9)
    assert abs(after[-1, 2, 0]) < 1e-4 * abs(before[-1, 2, 0])
    assert abs(after[:, 3, 3]).max() < 1e-3 * abs(before[:, 3, 3]).max()
    assert Path("ringdown.png").stat().st_size > 0
    ours, theirs = (np.abs(table_of(names[who])[-20]) for who in ("ours", "theirs"))
    assert_close(ours, theirs, 1e-5)

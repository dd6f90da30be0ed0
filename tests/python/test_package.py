"""What is installed, and how it presents itself."""

import ast
import importlib.metadata
import inspect
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import pytest
from models import TIMES, assert_close, general_element, strain, unrelated_fields

import pybms as bms

PACKAGE = Path(bms.__file__).parent
COMMAND = Path(sysconfig.get_path("scripts")) / "bms"


def printed_by(code: str) -> str:
    return subprocess.check_output([sys.executable, "-c", code], text=True)


def test_only_numpy_is_needed() -> None:
    assert [r for r in importlib.metadata.requires("pybms") or [] if "extra" not in r] == [
        "numpy>=1.24"
    ]
    code = """
import sys, numpy
before = {name.partition(".")[0] for name in sys.modules} | sys.stdlib_module_names
import pybms as bms
bms.kerr(range(9), 1, [0, 0, 0]) | bms.translation(1)
print(*{name.partition(".")[0] for name in sys.modules} - before)
sys.modules["matplotlib"] = None
try:
    bms.Waveform("strain", [0, 1], 2).plot()
except ImportError as error:
    print(error)
"""
    assert printed_by(code) == "pybms\na plot needs matplotlib: pip install matplotlib\n"


def test_the_command_is_installed_with_the_package() -> None:
    assert bms.__version__ == importlib.metadata.version("pybms")
    assert bms.__version__ in subprocess.check_output([COMMAND, "--version"], text=True)
    bms.write("rh_in.h5", strain())
    arguments = "transform rh_in.h5 rh_out.h5 --time-translation 2".split()
    subprocess.run([COMMAND, *arguments], check=True)
    assert_close(bms.read("rh_out.h5").times, TIMES - 2)


@pytest.mark.skipif(not (PACKAGE.parent / "pybms.libs").exists(), reason="needs a repaired wheel")
def test_a_wheel_loads_only_the_systems_base_libraries() -> None:
    base = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+|z))\.so")
    for binary in (next(PACKAGE.glob("_core*.so")), PACKAGE.parent / "pybms.scripts" / "bms"):
        loaded = re.findall(r"(\S+) => (\S+)", subprocess.check_output(["ldd", binary], text=True))
        assert any("hdf5" in name for name, _ in loaded)
        assert [n for n, path in loaded if "pybms.libs" not in path and not base.match(n)] == []


def test_the_public_names_are_those_listed_and_each_is_documented() -> None:
    assert {name for name in vars(bms) if not name.startswith("_")} == set(bms.__all__)
    for name in set(bms.__all__) - {"Convention"}:
        value = getattr(bms, name)
        assert value.__doc__ and not value.__doc__.startswith(name + "("), name
        if inspect.isfunction(value):
            assert set(value.__annotations__) == {*inspect.signature(value).parameters, "return"}


def test_the_stub_declares_each_compiled_function_with_its_parameters() -> None:
    assert (PACKAGE / "py.typed").exists()
    stub = ast.parse((PACKAGE / "_core.pyi").read_text())
    functions = {node.name: node.args for node in stub.body if isinstance(node, ast.FunctionDef)}
    core = sys.modules["pybms._core"]
    assert set(functions) == {name for name in vars(core) if name[0].islower()} - {"version"}
    for name, arguments in functions.items():
        signature = f"{name}({', '.join(each.arg for each in arguments.posonlyargs)})"
        with pytest.raises(TypeError, match=re.escape(signature)):
            getattr(core, name)(*range(20))


def test_objects_print_what_they_are() -> None:
    assert repr(strain()) == (
        "<Waveform strain, l from 2 to 4, 301 times from 0 to 60, moreschi_boyle convention>"
    )
    assert "psi2 (l <= 4)" in repr(unrelated_fields())
    assert "(2, 1) 0.5+0j" in repr(bms.unit_mode(0, 2, 1) / 2)
    assert "0.25" in repr(bms.lorentz_boost([0, 0, 0.25]))
    assert "error" in repr(bms.transform(strain(), general_element()).report)


def test_a_plot_draws_the_strongest_modes_or_those_named() -> None:
    h = strain()
    h[:, 4, 1] = 3
    (line,) = h.plot(1).lines
    assert line.get_label() == "(4, 1)"
    assert_close(line.get_xydata(), np.stack([TIMES, 3 + 0 * TIMES], axis=1))
    assert_close(h.plot([(2, 2), (3, 0)], "imag").lines[1].get_ydata(), h[:, 3, 0].imag)

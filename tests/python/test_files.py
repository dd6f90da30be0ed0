"""Files, with h5py's own HDF5 in the same process."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pytest
from models import TIMES, assert_close, general_element, orbit, strain, unrelated_fields

import pybms as bms


def test_h5py_reads_what_we_write_and_we_read_what_it_changes() -> None:
    h = strain()
    bms.write("rhOverM.h5", h)
    with h5py.File("rhOverM.h5", "r+") as file:
        mode = file["Y_l3_m-1.dat"]
        assert_close(mode[:], np.stack([TIMES, h[:, 3, -1].real, h[:, 3, -1].imag], axis=1), 0)
        mode[:, 1:] = 7
        bms.write("other.h5", h)
    assert_close(bms.read("rhOverM.h5")[:, 3, -1], 7 + 7j, 0)


@pytest.mark.parametrize("name", ["nrar", "rpdmb"])
def test_a_waveform_keeps_its_numbers_and_labels(name: Any) -> None:
    h, path = strain(), Path("Strain ψ.h5")
    h.metadata.history = "made for a test\n"
    bms.write(path, h, format=name)
    back = bms.read(path)
    assert_close(back.data, h.data, 1e-9)
    assert back.field == "strain" and "made for a test" in back.metadata.history
    (info,) = bms.inspect(path).waveforms
    assert (bms.detect_format(path), info.ell_max, info.samples) == (name, 4, 301)


def test_a_bundle_comes_back_from_a_cce_file() -> None:
    data = unrelated_fields()
    bms.write("cce.h5", data)
    back = bms.read_bundle("cce.h5")
    for name, field in data.items():
        assert_close(back[name].data, field.data)


def test_data_in_a_rotating_frame_come_back_in_the_inertial_one() -> None:
    bms.write("Strain.h5", bms.to_corotating_frame(orbit()))
    assert_close(bms.read("Strain.h5").data, orbit().data, 1e-9)


def test_a_sphere_keeps_its_radius() -> None:
    h = strain()
    h.metadata.radius, h.metadata.finite_radius = 100, True
    bms.write("rh.h5", h)
    (sphere,) = bms.read_spheres("rh.h5")
    assert sphere.waveform.metadata.radius == 100
    assert_close(sphere.waveform.data, h.data, 0)


def test_horizons_and_their_metadata_are_read() -> None:
    np.savetxt("tracks.txt", np.outer(TIMES, [1, 1, 2, 3, 4, 5, 6]))
    bms.write_horizons("Horizons.h5", bms.read_tracks("tracks.txt", 0.6, 0.4))
    horizons = bms.read_horizons("Horizons.h5")
    assert_close(horizons.b.centers, np.outer(TIMES, [4, 5, 6]))
    assert_close(horizons.a.christodoulou_masses, 0.6)
    Path("metadata.json").write_text('{"reference_time": 12.5}')
    assert bms.read_simulation_metadata("metadata.json") == bms.SimulationMetadata(12.5)


def test_a_frame_is_saved_exactly() -> None:
    g = general_element()
    bms.save_frame("frame.json", g)
    assert bms.distance(bms.load_frame("frame.json"), g) < 1e-15
    assert bms.distance(bms.frame_from_json(bms.frame_to_json(g)), g) < 1e-15


def test_a_file_is_replaced_only_on_request() -> None:
    bms.write("rh.h5", strain())
    with pytest.raises(bms.FileError, match="exists"):
        bms.write("rh.h5", orbit())
    with pytest.raises(OSError, match="exists"):
        bms.check_output("rh.h5")
    assert_close(bms.read("rh.h5").data, strain().data, 0)
    bms.write("rh.h5", orbit(), overwrite=True)
    assert_close(bms.read("rh.h5").data, orbit().data, 0)
    assert os.listdir() == ["rh.h5"]


def test_a_missing_file_is_named_and_hdf5_stays_quiet(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(bms.FileError, match="absent.h5"):
        bms.read("absent.h5")
    Path("cut.h5").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(40))
    with pytest.raises(bms.FileError, match="cut.h5"):
        bms.read("cut.h5")
    assert capfd.readouterr().err == ""


def test_threads_read_and_write_at_once() -> None:
    def there_and_back(factor: int) -> bms.Waveform:
        bms.write(f"rh{factor}.h5", factor * strain())
        return bms.read(f"rh{factor}.h5")

    with ThreadPoolExecutor(4) as pool:
        for factor, h in enumerate(pool.map(there_and_back, range(12))):
            assert_close(h.data, factor * strain().data, 0)

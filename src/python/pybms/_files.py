"""Reading and writing. The format is recognised from the content.

A path names a file, a group in one ("file.h5/Extrapolated_N3.dir"), or the folder of a run.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Unpack

from numpy.typing import ArrayLike

from . import _core
from ._bundle import Bundle, Rotating
from ._drift import Horizons, SimulationMetadata
from ._elements import BmsElement
from ._extraction import ExtractionSphere
from ._inputs import one_of
from ._metadata import Convention, Metadata
from ._options import Path, ReadOptions, WriteOptions
from ._waveform import Waveform


@dataclass(frozen=True)
class WaveformInfo:
    """One waveform in a file, as it is stored."""

    group: str
    field: str | None
    ell_min: int
    ell_max: int
    missing_modes: list[tuple[int, int]]
    samples: int
    first_time: float
    last_time: float
    convention: Convention
    metadata: Metadata
    convention_unknown: bool


@dataclass(frozen=True)
class FileInfo:
    """What a file holds."""

    format: str
    waveforms: list[WaveformInfo]


def read(path: Path, **options: Unpack[ReadOptions]) -> Waveform:
    """One waveform, of whichever field the file holds, or of the one that `field` chooses."""
    return _core.read_waveform(path, options)


def read_bundle(paths: Path | Iterable[Path], **options: Unpack[ReadOptions]) -> Bundle:
    """Every field of a CCE file, or of a file for each field, as one bundle."""
    one = isinstance(paths, str | bytes | os.PathLike)
    return _core.read_bundle([paths] if one else paths, options)


def read_spheres(
    path: Path, radii: ArrayLike = (), **options: Unpack[ReadOptions]
) -> list[ExtractionSphere]:
    """One field at every radius of a file or a run's folder, or at these, as it is stored."""
    return _core.read_spheres(path, options, radii)


def inspect(path: Path) -> FileInfo:
    """Describes every waveform at `path`, without loading its modes."""
    return _core.inspect(path)


def detect_format(path: Path) -> str:
    """The name of a file's format, such as "nrar", "rpdmb" or "cce"."""
    return _core.detect_format(path)


def check_output(path: Path, **options: Unpack[WriteOptions]) -> None:
    """Raises now what `write` would about the path and the options. Call it before long work."""
    _core.check_output(path, options)


def write(path: Path, data: object, **options: Unpack[WriteOptions]) -> None:
    """Writes a waveform or a bundle, in any frame. The file appears whole or not at all.

    One that exists is replaced only with `overwrite=True`.
    """
    own = one_of(data, "data", "Waveform Bundle Rotating")
    if isinstance(own, Rotating):
        _core.write_rotating(path, own.modes, own.frame, own.frame_type, options)
    else:
        _core.write(path, own, options)


def read_horizons(path: Path) -> Horizons:
    """Reads a Horizons.h5, in SpEC's layout or the compressed one."""
    return _core.read_horizons(path)


def read_tracks(path: Path, mass1: float, mass2: float) -> Horizons:
    """Reads the Einstein Toolkit's puncture tracks, or a table of t x1 y1 z1 x2 y2 z2."""
    return _core.read_tracks(path, mass1, mass2)


def read_simulation_metadata(path: Path) -> SimulationMetadata:
    """Reads an SXS metadata.json or metadata.txt."""
    return _core.read_simulation_metadata(path)


def write_horizons(path: Path, horizons: Horizons, *, overwrite: bool = False) -> None:
    """Writes SpEC's layout."""
    _core.write_horizons(path, horizons, overwrite)


def save_frame(path: Path, frame: object, *, overwrite: bool = False) -> None:
    """Writes an element as JSON, from which every factor is recovered to the bit."""
    _core.save_frame(path, frame, overwrite)


def load_frame(path: Path, metadata: Metadata | None = None) -> BmsElement:
    """Reads that JSON, or scri's HDF5 file of a transformation.

    With the `metadata` of CCE data, one of scri's is refused unless their radius is subtracted.
    """
    return _core.load_frame(path, metadata)


def frame_to_json(frame: object) -> str:
    """The text that `save_frame` writes."""
    return _core.frame_to_json(frame)


def frame_from_json(json: str) -> BmsElement:
    """The element of that text."""
    return _core.frame_from_json(json)

"""Arrays in the one form that the library reads, and the layout of modes in them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidArgument

RealArray: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]


def numbers(
    value: object, name: str, is_complex: bool = False, shape: Sequence[int] | None = None
) -> NDArray[Any]:
    """Contiguous doubles: the same memory if it is fit, or else a copy. In `shape`, -1 is any."""
    if np.ma.is_masked(value):
        raise InvalidArgument(f"{name} has masked entries; fill them, or cut them out")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InvalidArgument(f"{name} is not a rectangular array of numbers") from error
    if array.dtype.name == "quaternion":
        array = np.ascontiguousarray(array).view(np.float64).reshape(*array.shape, 4)
    if array.dtype.kind not in ("iufc" if is_complex else "iuf"):
        found = array.dtype if isinstance(value, np.ndarray) or array.ndim else type(value).__name__
        raise TypeError(f"{name} must be {'numeric' if is_complex else 'real'}, not {found}")
    if shape is not None and (
        array.ndim != len(shape)
        or any(wanted not in (-1, n) for wanted, n in zip(shape, array.shape, strict=True))
    ):
        if not shape:
            raise InvalidArgument(f"{name} must be one number, not of the shape {array.shape}")
        wanted = str(tuple(shape)).replace("-1", "any")
        raise InvalidArgument(f"{name} must have the shape {wanted}, not {array.shape}")
    return np.require(array, np.complex128 if is_complex else np.float64, ["C", "A"])


def is_number(value: object) -> bool:
    """Whether this is one real or complex number."""
    if isinstance(value, np.ndarray | np.generic):
        return value.ndim == 0 and value.dtype.kind in "iufc"
    return isinstance(value, int | float | complex)


def with_degrees(modes: ComplexArray, ell_min: int, first: int, last: int) -> ComplexArray:
    """Modes that start at `ell_min`, cut or padded with zeros to run from `first` to `last`."""
    result = np.zeros((*modes.shape[:-1], (last + 1) ** 2 - first**2), np.complex128)
    begin = max(ell_min, first) ** 2
    end = min(modes.shape[-1] + ell_min**2, (last + 1) ** 2)
    if end > begin:
        shared = modes[..., begin - ell_min**2 : end - ell_min**2]
        result[..., begin - first**2 : end - first**2] = shared
    return result


def impossible_modes(modes: ComplexArray, spin_weight: int, ell_min: int) -> str:
    """What is wrong, if modes that start at `ell_min` hold more than rounding below l = |s|."""
    lowest = abs(spin_weight)
    absent = modes[..., : max(0, lowest**2 - ell_min**2)]
    if not absent.any() or np.abs(absent).max() <= 1e-12 * np.abs(modes).max():
        return ""
    return (
        f"a field of spin weight {spin_weight} has no modes below l = {lowest}, but these data do"
    )


def from_lowest_degree(modes: ComplexArray, spin_weight: int, ell_min: int) -> ComplexArray:
    """Modes that start at `ell_min`, as those from l = |s|. Only zeros may be dropped."""
    lowest = abs(spin_weight)
    if ell_min == lowest:
        return modes
    count = modes.shape[-1] + ell_min**2
    ell_max = round(count**0.5) - 1
    if ell_min < 0 or (ell_max + 1) ** 2 != count:
        raise InvalidArgument(
            f"{modes.shape[-1]} modes are not all those from l = {ell_min} to any l"
        )
    if complaint := impossible_modes(modes, spin_weight, ell_min):
        raise InvalidArgument(complaint)
    return with_degrees(modes, ell_min, lowest, max(ell_max, lowest))

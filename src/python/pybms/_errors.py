"""The errors and the warning of the package, which carry the library's own sentences."""

import os
import sys
import warnings


class Error(Exception):
    """The base of every error that the library raises on purpose."""


class InvalidArgument(Error, ValueError):
    """An argument that has no meaning: a speed of 1, a NaN, times that do not increase."""


class InsufficientData(Error, ValueError):
    """The data do not cover the request: too few samples, no complete slice, a missing field."""


class LimitExceeded(Error, ValueError):
    """A request past one of the library's stated limits of size."""


class NoConvergence(Error, RuntimeError):
    """An iteration that stopped short of its goal."""


class FileError(Error, OSError):
    """A file that is missing, damaged or foreign, or that cannot be written."""


class BmsWarning(UserWarning):
    """A result that needs a second look."""


def warn(message: str) -> None:
    """Warns at the line of the user's that called into the package."""
    package = os.path.dirname(__file__) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, BmsWarning, stacklevel=level)

"""What a waveform records about its origin."""

from dataclasses import dataclass, field, fields
from typing import Any, Literal, TypeAlias

Convention: TypeAlias = Literal["moreschi_boyle", "sxs"]


@dataclass(kw_only=True, slots=True, repr=False)
class Metadata:
    """The labels that travel with a waveform, through transformations and into files."""

    history: str = ""
    """A free-form log, one step a line."""
    version_history: list[tuple[str, str]] = field(default_factory=list)
    """SpEC's changes to the meaning of its data: the strain's sign record."""
    sign_unconfirmed: bool = False
    """The strain came from a file without the sign record."""
    modifications: str = ""
    """Those of an SXS sidecar, as JSON text."""
    radius_scaled_out: bool = True
    """The leading power of r is multiplied in."""
    mass_scaled_out: bool = True
    """Times and values are in units of the total mass."""
    space_translation: tuple[float, float, float] | None = None
    """With `boost_velocity`, a correction for drift that the data have had."""
    boost_velocity: tuple[float, float, float] | None = None
    radius: float | None = None
    """That of the worldtube or of the extraction sphere."""
    radius_subtracted: bool = False
    finite_radius: bool = False
    """The data lie on that sphere, not on null infinity."""
    radius_scaling_unknown: bool = False
    mass_scaling_unknown: bool = False
    time_is_retarded: bool = False
    psi4_sign_reversed: bool = False
    """A psi4 that is +d^2 h/du^2, as in the Einstein Toolkit."""
    has_memory: bool | None = None
    binary_attributes: str = ""
    """What an LVCNR file says of the binary, as JSON text."""
    binary_frame_changed: bool = False
    convention_unknown: bool = False
    """A Weyl scalar came without a convention, and was taken to be in that of SXS."""

    def _stated(self) -> dict[str, Any]:
        """The labels that are not at their defaults."""
        usual = Metadata()
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: v for name, v in values.items() if repr(v) != repr(getattr(usual, name))}

    def __repr__(self) -> str:
        return f"Metadata({', '.join(f'{k}={v!r}' for k, v in self._stated().items())})"

"""Bondi-Metzner-Sachs transformations of gravitational waveforms.

    import pybms as bms

    g = bms.translation(0, [0.1, 0, 0]) * bms.lorentz_boost([0, 0, 1e-4])
    seen = bms.read("Strain_N2.h5") | g

The functions take the objects of scri and sxs too, return the type that they were given, and never
change their input.
"""

from . import _core
from ._algebra import (
    BmsGenerator,
    adjoint,
    bracket,
    commutator,
    conjugate,
    exp,
    from_coordinates,
    generator_basis,
    inverse,
    lie_derivative,
    log,
    to_coordinates,
)
from ._arithmetic import (
    band_limit,
    conj,
    dipole,
    evaluate,
    imag,
    inner_product,
    mean,
    mode_of,
    n_dot,
    norm,
    power_spectrum,
    real,
    unit_mode,
)
from ._bundle import Bundle, Rotating
from ._calculus import (
    dot,
    even_times,
    integral,
    peak_time,
    phase,
    resample,
    time_average,
    time_window,
    value_at,
)
from ._charges import (
    BianchiResiduals,
    MemoryTerms,
    PoincareCharges,
    add_memory,
    angular_momentum,
    angular_momentum_aspect,
    angular_momentum_flux,
    balance_residual,
    bianchi_residuals,
    bondi_data,
    boost_charge,
    center_of_mass_charge,
    dimensionless_spin,
    energy_flux,
    four_momentum,
    kerr,
    mass_aspect,
    memory_terms,
    momentum_flux,
    null_memory,
    poincare_charges,
    remove_memory,
    rest_mass,
    supermomentum,
)
from ._derived import (
    fill_by_symmetry,
    in_convention,
    news_of,
    psi3_of,
    psi4_of,
    shear_of,
    strain_of,
)
from ._drift import (
    Drift,
    Horizon,
    Horizons,
    SimulationMetadata,
    center_of_mass_track,
    correction_for,
    fit_center_of_mass,
    fit_drift,
    merger_time,
    recenter,
    without_drift,
)
from ._elements import (
    BmsElement,
    FrameParameters,
    ScriPoint,
    Truncated,
    approximately_equal,
    distance,
    lorentz_boost,
    normalized,
    proper_part,
    rotation,
    set_real_mode,
    supertranslation,
    to_element,
    to_new_frame,
    to_old_frame,
    to_parameters,
    total_supertranslation,
    translation,
    translation_part,
)
from ._errors import (
    BmsWarning,
    Error,
    FileError,
    InsufficientData,
    InvalidArgument,
    LimitExceeded,
    NoConvergence,
)
from ._eth import EthOperator, eth, ethbar
from ._extraction import (
    ExtractionSphere,
    Extrapolated,
    extrapolate,
    extrapolate_perturbatively,
    integrate_to_news,
    integrate_to_strain,
    integration_settings,
    memory_correlation,
    surviving_memory,
)
from ._files import (
    FileInfo,
    WaveformInfo,
    check_output,
    detect_format,
    frame_from_json,
    frame_to_json,
    inspect,
    load_frame,
    read,
    read_bundle,
    read_horizons,
    read_simulation_metadata,
    read_spheres,
    read_tracks,
    save_frame,
    write,
    write_horizons,
)
from ._frames import (
    Alignment,
    Comparison,
    FieldResidual,
    FittedField,
    Hybrid,
    Reframed,
    SuperrestFrame,
    SuperrestResiduals,
    align,
    blend,
    comparison_of,
    find_alignment,
    find_superrest_frame,
    hybridize,
    l2_difference,
    mismatch,
    nonzero_modes,
    to_superrest_frame,
)
from ._metadata import Convention, Metadata
from ._modes import Modes
from ._options import (
    AlignmentOptions,
    ComparisonOptions,
    CoprecessingOptions,
    CorotatingOptions,
    Cutoff,
    DriftOptions,
    ExtrapolationOptions,
    IntegrationOptions,
    ReadOptions,
    SuperrestOptions,
    TransformOptions,
    WriteOptions,
)
from ._peers import from_scri, from_sxs, to_scri, to_sxs
from ._rotating import (
    FoundCoprecessingFrame,
    FoundCorotatingFrame,
    angular_velocity,
    coprecessing_frame,
    corotating_frame,
    direction,
    find_coprecessing_frame,
    find_corotating_frame,
    frame_with_angular_velocity,
    minimal_rotation_frame,
    to_coprecessing_frame,
    to_corotating_frame,
    to_inertial_frame,
)
from ._scri_calls import map_to_abd_frame, map_to_superrest_frame
from ._series import RotorSeries, Series
from ._transform import (
    Reflection,
    Transformed,
    TransformPlan,
    TransformReport,
    antisymmetric_part,
    complete_times,
    point_reflection,
    reflection,
    symmetric_part,
    transform,
)
from ._waveform import TimeSeries, Waveform

__version__: str = _core.version

# fmt: off
__all__ = [
    "Alignment", "AlignmentOptions", "BianchiResiduals", "BmsElement", "BmsGenerator", "BmsWarning",
    "Bundle", "Comparison", "ComparisonOptions", "Convention", "CoprecessingOptions",
    "CorotatingOptions", "Cutoff", "Drift", "DriftOptions", "Error", "EthOperator",
    "ExtractionSphere", "Extrapolated", "ExtrapolationOptions", "FieldResidual", "FileError",
    "FileInfo", "FittedField", "FoundCoprecessingFrame", "FoundCorotatingFrame", "FrameParameters",
    "Horizon", "Horizons", "Hybrid", "InsufficientData", "IntegrationOptions", "InvalidArgument",
    "LimitExceeded", "MemoryTerms", "Metadata", "Modes", "NoConvergence", "PoincareCharges",
    "ReadOptions", "Reflection", "Reframed", "Rotating", "RotorSeries", "ScriPoint", "Series",
    "SimulationMetadata", "SuperrestFrame", "SuperrestOptions", "SuperrestResiduals", "TimeSeries",
    "TransformOptions", "TransformPlan", "TransformReport", "Transformed", "Truncated", "Waveform",
    "WaveformInfo", "WriteOptions", "add_memory", "adjoint", "align", "angular_momentum",
    "angular_momentum_aspect", "angular_momentum_flux", "angular_velocity", "antisymmetric_part",
    "approximately_equal", "balance_residual", "band_limit", "bianchi_residuals", "blend",
    "bondi_data", "boost_charge", "bracket", "center_of_mass_charge", "center_of_mass_track",
    "check_output", "commutator", "comparison_of", "complete_times", "conj", "conjugate",
    "coprecessing_frame", "corotating_frame", "correction_for", "detect_format",
    "dimensionless_spin", "dipole", "direction", "distance", "dot", "energy_flux", "eth", "ethbar",
    "evaluate", "even_times", "exp", "extrapolate", "extrapolate_perturbatively",
    "fill_by_symmetry", "find_alignment", "find_coprecessing_frame", "find_corotating_frame",
    "find_superrest_frame", "fit_center_of_mass", "fit_drift", "four_momentum", "frame_from_json",
    "frame_to_json", "frame_with_angular_velocity", "from_coordinates", "from_scri", "from_sxs",
    "generator_basis", "hybridize", "imag", "in_convention", "inner_product", "inspect", "integral",
    "integrate_to_news", "integrate_to_strain", "integration_settings", "inverse", "kerr",
    "l2_difference", "lie_derivative", "load_frame", "log", "lorentz_boost", "map_to_abd_frame",
    "map_to_superrest_frame", "mass_aspect", "mean", "memory_correlation", "memory_terms",
    "merger_time", "minimal_rotation_frame", "mismatch", "mode_of", "momentum_flux", "n_dot",
    "news_of", "nonzero_modes", "norm", "normalized", "null_memory", "peak_time", "phase",
    "poincare_charges", "point_reflection", "power_spectrum", "proper_part", "psi3_of", "psi4_of",
    "read", "read_bundle", "read_horizons", "read_simulation_metadata", "read_spheres",
    "read_tracks", "real", "recenter", "reflection", "remove_memory", "resample", "rest_mass",
    "rotation", "save_frame", "set_real_mode", "shear_of", "strain_of", "supermomentum",
    "supertranslation", "surviving_memory", "symmetric_part", "time_average", "time_window",
    "to_coordinates", "to_coprecessing_frame", "to_corotating_frame", "to_element",
    "to_inertial_frame", "to_new_frame", "to_old_frame", "to_parameters", "to_scri",
    "to_superrest_frame", "to_sxs", "total_supertranslation", "transform", "translation",
    "translation_part", "unit_mode", "value_at", "without_drift", "write", "write_horizons",
]
# fmt: on

# Pickles and tracebacks then name each where it will always be found.
for _name in __all__:
    if _name not in ("Convention", "eth", "ethbar"):
        globals()[_name].__module__ = __name__

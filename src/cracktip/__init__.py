"""Will this part break, by what margin, and what must change?

The names in `__all__` are the public interface. Every submodule is private.
"""

from collections.abc import Callable

from cracktip._version import __version__
from cracktip.analyses import NAMES as _ANALYSES
from cracktip.api import analysis_function as _analysis_function
from cracktip.api import crack_tip_stress, run
from cracktip.errors import InputError, NoAnswerError
from cracktip.many import batch, sweep
from cracktip.result import Result
from cracktip.units.quantities import Q

# One function an analysis, made from its declarations when it is first used.
crack: Callable[..., Result]
vessel: Callable[..., Result]
stress: Callable[..., Result]
member: Callable[..., Result]
kic: Callable[..., Result]
tensile: Callable[..., Result]
interference: Callable[..., Result]
field: Callable[..., Result]
growth: Callable[..., Result]

__all__ = [
    "InputError",
    "NoAnswerError",
    "Q",
    "Result",
    "__version__",
    "batch",
    "crack",
    "crack_tip_stress",
    "field",
    "growth",
    "interference",
    "kic",
    "member",
    "run",
    "stress",
    "sweep",
    "tensile",
    "vessel",
]


def __getattr__(name: str) -> Callable[..., Result]:
    if name not in _ANALYSES:
        raise AttributeError(f"module 'cracktip' has no attribute {name!r}")
    function = globals()[name] = _analysis_function(name)
    return function


def __dir__() -> list[str]:
    return list(__all__)

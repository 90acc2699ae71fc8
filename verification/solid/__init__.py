"""Three-dimensional finite-element references for cracks with curved fronts and in curved walls."""

from .references import regenerate

__all__ = ["regenerate"]

"""The cracked bodies, one a file."""

from cracktip.geometries.base import Geometry
from cracktip.geometries.center_crack import CenterCrack
from cracktip.geometries.compact import Compact
from cracktip.geometries.corner_crack import CornerCrack
from cracktip.geometries.double_edge_crack import DoubleEdgeCrack
from cracktip.geometries.edge_crack import EdgeCrack
from cracktip.geometries.embedded_crack import EmbeddedCrack
from cracktip.geometries.face_loaded_crack import FaceLoadedCrack
from cracktip.geometries.hole_crack import HoleCrack
from cracktip.geometries.offset_crack import OffsetCrack
from cracktip.geometries.shaft_ring_crack import ShaftRingCrack
from cracktip.geometries.shaft_surface_crack import ShaftSurfaceCrack
from cracktip.geometries.surface_crack import SurfaceCrack
from cracktip.geometries.three_point_bend import ThreePointBend
from cracktip.geometries.tube_surface_crack import TubeSurfaceCrack
from cracktip.geometries.tube_through_crack import TubeThroughCrack

_ALL: tuple[type[Geometry], ...] = (
    CenterCrack,
    DoubleEdgeCrack,
    EdgeCrack,
    OffsetCrack,
    FaceLoadedCrack,
    HoleCrack,
    ThreePointBend,
    Compact,
    SurfaceCrack,
    CornerCrack,
    EmbeddedCrack,
    ShaftRingCrack,
    ShaftSurfaceCrack,
    TubeSurfaceCrack,
    TubeThroughCrack,
)
GEOMETRIES = {geometry.name: geometry for geometry in _ALL}

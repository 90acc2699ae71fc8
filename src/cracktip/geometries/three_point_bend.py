from cracktip.declarations import Range
from cracktip.figures import Sketch
from cracktip.geometries import views
from cracktip.geometries.base import DOWLING
from cracktip.geometries.plate import CutFromEdge, edge_tension_factor, pure_bending_factor
from cracktip.mechanics.net_section import edge_cracked
from cracktip.mechanics.specimens import bend_factor
from cracktip.pen import within
from cracktip.trace import step
from cracktip.units.dimensions import LENGTH, Num


class ThreePointBend(CutFromEdge):
    name = "three-point-bend"
    summary = "A bar on two supports, loaded at mid-span opposite an edge crack"
    source = f"{DOWLING}, Fig. 8.13(b) for a span of 4W; other spans are interpolated in W/S toward pure bending"
    limit_source = "fully plastic moment of the ligament"
    dimensions = {
        "a": "depth of the crack",
        "width": "depth of the bar, in the direction of the crack",
        "thickness": "thickness of the bar",
        "span": "distance between the supports",
    }
    loads = {"force": "at mid-span; positive opens the crack"}
    ranges = (Range("a/W", lambda g: g.x, high=0.9), Range("span/W", lambda g: g.v.span / g.width, low=2.5))
    example = {"width": "50 mm", "thickness": "25 mm", "span": "200 mm", "a": "20 mm", "force": "12 kN"}

    def nominal_stresses(self) -> dict[str, Num | None]:
        v = self.v
        return {"bending": 3 * v.force * v.span / (2 * v.width**2 * v.thickness)}

    def handbook_factor(self, load: str) -> Num:
        standard = step("F_4", bend_factor(self.x), "geometry factor at a span of four widths")
        if self.textbook:
            return standard
        endless = step("F_∞", pure_bending_factor(self.x), "geometry factor in pure bending")
        return endless + 4 * self.width / self.v.span * (standard - endless)

    def uniform_factor(self) -> Num:
        return edge_tension_factor(self.x)

    def reference_stress(self) -> Num:
        return edge_cracked(0.0, self.stress("bending"), self.x)

    def sketch(self) -> Sketch:
        pen, v = views.start(self, "a is the crack's depth.", "thickness"), self.v
        tip = 120 + within(self.x, 0.2, 0.85) * 100
        pen.box(140, 120, 520, 220)
        pen.crack((330, 120), (330, tip))
        for x in (160, 500):
            pen.circle((x, 111), 9, "void")
        pen.arrow((330, 262), (330, 222), reverse=v.force < 0)
        pen.upright(120, tip, 352, 330, "a", LENGTH(self.a))
        pen.upright(120, 220, 126, 140, *views.sized(v, "width"))
        pen.across(160, 500, 75, 111, *views.sized(v, "span"), "below")
        return pen.sketch

"""A record as PDF. Its text reaches typst as JSON data, so a user's markup stays text."""

import json
from importlib.util import find_spec
from pathlib import Path

import typst

from cracktip.report.document import document
from cracktip.report.maths import Typst
from cracktip.report.record import Record


def as_pdf(record: Record) -> bytes:
    # matplotlib ships DejaVu Sans, which has the Greek and the signs that the figures use.
    matplotlib = find_spec("matplotlib")
    assert matplotlib is not None and matplotlib.origin is not None
    fonts = Path(matplotlib.origin).with_name("mpl-data") / "fonts" / "ttf"
    template = Path(__file__).with_name("templates") / "report.typ"
    data = json.dumps(document(record, Typst()), ensure_ascii=False).encode(errors="replace").decode()
    pdf = typst.compile(str(template), font_paths=[str(fonts)], sys_inputs={"report": data})
    assert isinstance(pdf, bytes)
    return pdf

"""A record as one self-contained HTML file."""

from functools import cache
from pathlib import Path

import jinja2

from cracktip.report.document import document
from cracktip.report.maths import MathML
from cracktip.report.record import Record

TEMPLATES = Path(__file__).with_name("templates")


@cache
def environment() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(TEMPLATES)
    return jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)


def as_html(record: Record, whole_page: bool = True) -> str:
    return environment().get_template("report.html").render(document(record, MathML()), whole_page=whole_page)

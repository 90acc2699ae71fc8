"""Measured properties as a row of a material file."""

from collections.abc import Mapping
from pathlib import Path

from cracktip.errors import InputError
from cracktip.files import write_atomically
from cracktip.keyfile import read_keys, write_keys
from cracktip.materials.library import read_materials
from cracktip.materials.properties import PROPERTIES
from cracktip.units.dimensions import NUMBER, System


def save_material(path: Path, name: str | None, source: str, properties: Mapping[str, float], system: System) -> None:
    """Adds to the file's row of that name, so that a tensile and a fracture test make one material."""
    name = name if name and any(map(str.isalnum, name)) else path.stem
    rows = []
    if path.is_file() and path.stat().st_size:
        try:
            read_materials(path)
        except InputError as error:
            raise InputError(f"{path.name} is left as it is, since it is not a material file. {error}") from None
        rows = read_keys(path)["material"]
    row = next((row for row in rows if _bare(row["name"]) == _bare(name)), None)
    if row is None:
        rows.append(row := {"name": name})
    earlier = str(row.get("source", ""))
    row["source"] = earlier if earlier.endswith(source) else f"{earlier}. Then {source}" if earlier else source
    for key, value in properties.items():
        # Rounded down, so that no saved strength is above the measured one.
        row[key] = (PROPERTIES[key].dimension or NUMBER)(value).show(system, digits=5, toward=-1)
    write_atomically(path, "\n".join(f"[[material]]\n{write_keys(row)}" for row in rows))


def _bare(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))

"""The TOML files that hold cases and materials."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from cracktip.errors import InputError, quoted
from cracktip.files import decode, read_bytes

FORMAT = 1
LARGEST_FILE = 5_000_000
_ADVICE = 'A value with a unit or a decimal comma goes in straight quotes, as in a = "2,5 mm".'
_PATH_ADVICE = "Write a Windows path in single quotes, or with forward slashes."


def parse_keys(text: str, name: str, key: str | None = None) -> dict[str, Any]:
    # Old Macs end lines with CR, and text pasted from a page is laid out with no-break spaces.
    text = re.sub(r"\r+\n?", "\n", text).rstrip("\x1a\x00")
    text = re.sub(r"(?m)^[\w \xa0]*=[ \xa0]*|^[ \xa0]+|[ \xa0]+$", lambda run: run[0].replace("\xa0", " "), text)
    try:
        keys = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else text.rstrip().rpartition("\n")[2]
        advice = (
            "A key may stand only once." if "overwrite" in str(error) else _PATH_ADVICE if "\\" in line else _ADVICE
        )
        raise InputError(f"{name} is not valid TOML at {quoted(line.strip())}: {error}. {advice}", key) from None
    version = keys.pop("format", FORMAT)
    if version != FORMAT:
        raise InputError(f"{name} has format = {quoted(version)}; this version of cracktip reads format {FORMAT}.", key)
    return keys


def read_keys(path: Path, key: str | None = None) -> dict[str, Any]:
    return parse_keys(decode(read_bytes(path, LARGEST_FILE, key)), path.name, key)


def toml_value(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")


def write_keys(keys: Mapping[str, Any]) -> str:
    return "".join(f"{key} = {toml_value(value)}\n" for key, value in keys.items())

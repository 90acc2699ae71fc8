"""Chooses the command, and turns errors into exit statuses."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from cracktip import analyses
from cracktip._version import __version__
from cracktip.errors import InputError, quoted, suggestion
from cracktip.report.terminal import Printer, harmless

# Each command is the function of its name in its module, imported only when it runs.
COMMANDS = {
    "run": ("compute", "Run a case file"),
    "batch": ("tables", "Run one case for each row of a table"),
    "sweep": ("tables", "Run a case over a range of one or two inputs"),
    "serve": ("server", "Open cracktip as a local web page"),
    "new": ("starter", "Print a commented starter case"),
    "examples": ("starter", "Copy the example cases and their files into a folder"),
    "geometries": ("listings", "List the cracked bodies, or explain one"),
    "materials": ("listings", "List or search the materials"),
}
_EXAMPLES = """cracktip new crack > plate.toml
cracktip run plate.toml --report plate.html
cracktip run plate.toml --solve a --min-factor 3
cracktip crack --help"""


def _overview() -> None:
    out = Printer()
    out.line("cracktip: will this part break, by what margin, and what must change?")
    out.line("usage: cracktip COMMAND [options]   (--help, --version)")
    out.heading("Analyses")
    out.table((name, analyses.load(name).summary) for name in analyses.NAMES)
    out.heading("Other commands")
    out.table((name, summary) for name, (_, summary) in COMMANDS.items())
    out.heading("Examples")
    out.line(_EXAMPLES, indent=2)
    out.heading("Exit status")
    out.line("0 computed; 1 with --check, unless the verdict is pass; 2 bad input or no answer", indent=2)


def _dispatch(words: list[str]) -> int:
    command, rest = words[0] if words else "--help", words[1:]
    if command in ("-h", "--help", "help"):
        _overview()
    elif command == "--version":
        print(f"cracktip {__version__}")
    elif command in analyses.NAMES:
        return import_module("cracktip.cli.compute").analyse(command, rest)
    elif command in COMMANDS:
        return getattr(import_module(f"cracktip.cli.{COMMANDS[command][0]}"), command)(rest)
    else:
        near = (
            f" Try: cracktip run {command}"
            if command.endswith(".toml")
            else suggestion(command, [*COMMANDS, *analyses.NAMES])
        )
        raise InputError(f"{quoted(command)} is not a command.{near or ' `cracktip --help` lists them.'}")
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        status = _dispatch(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except InputError as error:
        print(f"cracktip: {harmless(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("cracktip: interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader has gone, as after `| head`. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status

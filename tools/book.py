"""Where the notebooks are, and what of them a reader sees."""

import ast
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import nbformat

ROOT = Path(__file__).resolve().parents[1]
NBS = ROOT / "nbs"
LINK = re.compile(r"(?P<text>!?\[[^\]]*\])\((?![a-z]+:|#)(?P<path>[^)#\s]+)(?P<anchor>#[^)\s]*)?\)")
_DIRECTIVE = re.compile(r"^#\| *(?P<key>[\w-]+):? *(?P<value>.*)\n?", re.MULTILINE)
_EXPORTS = {"export", "exports", "exporti"}


def name(notebook: Path) -> str:
    "The notebook's path within nbs/."
    return notebook.relative_to(NBS).as_posix()


def notebooks(parts: Sequence[str] = ()) -> list[Path]:
    "The notebooks whose paths contain one of `parts`; without any, all but the browser tests."
    found = sorted(path for path in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)
    if not parts:
        return [path for path in found if not name(path).startswith("checks/browser_")]
    for part in parts:
        if not any(part in f"nbs/{name(path)}" for path in found):
            raise SystemExit(f"No notebook has {part!r} in its path.")
    return [path for path in found if any(part in f"nbs/{name(path)}" for part in parts)]


def directives(cell: Any) -> dict[str, str]:
    "A code cell's `#| key: value` lines."
    return dict(_DIRECTIVE.findall(cell.source)) if cell.cell_type == "code" else {}


def _only_imports(code: str) -> bool:
    return all(isinstance(node, ast.Import | ast.ImportFrom) for node in ast.parse(code).body)


def visible_cells(notebook: Path) -> Iterator[tuple[Any, dict[str, str]]]:
    "Each cell that a reader sees, freed of directives and live widgets, with its display options."
    for cell in nbformat.read(notebook, 4).cells:
        options = directives(cell)
        if options.keys() & {"hide", "default_exp"} or options.get("include") == "false":
            continue
        if cell.cell_type == "code":
            cell.source = _DIRECTIVE.sub("", cell.source).strip()
            cell.outputs = [
                output
                for output in cell.outputs
                if "application/vnd.jupyter.widget-view+json" not in output.get("data", {})
                and options.get("output") != "false"
            ]
            if options.keys() & _EXPORTS:
                if _only_imports(cell.source):
                    continue
                options = {"code-fold": "show", "code-summary": "Library code"} | options
            if cell.source.startswith("show_doc("):
                options["echo"] = "false"
        yield cell, {key: value for key, value in options.items() if value}

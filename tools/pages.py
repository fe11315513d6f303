"""Turn the notebooks into a Quarto project. As a command, check that the sidebar lists every page.

nbdev's own processing would run every exported cell and then hide it. In this book that code is the subject,
so the pages show it, with the outputs that the notebooks have stored.
"""

import json
import re
import shutil
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import nbformat
import yaml

from tools import book
from tools.book import NBS, ROOT

_HEADING = re.compile(r"# (?P<title>.+)\s*(?:^> (?P<description>.+))?", re.MULTILINE)


def pages() -> list[str]:
    "The notebooks that are on the site, in reading order within each folder."
    return [name for name in map(book.name, book.notebooks()) if not name.startswith("checks/")]


def configuration() -> Any:
    "_quarto.yml with the sidebar's patterns spelled out, since renderers differ in how they order matches."
    config = yaml.safe_load((ROOT / "_quarto.yml").read_text(encoding="utf-8"))
    unlisted = pages()

    def spell_out(entries: list[Any]) -> list[Any]:
        spelled: list[Any] = []
        for entry in entries:
            if isinstance(entry, dict) and "contents" in entry:
                spelled.append(entry | {"contents": spell_out(entry["contents"])})
                continue
            pattern = entry if isinstance(entry, str) else entry["href"]
            for page in [page for page in unlisted if fnmatch(page, pattern)]:
                unlisted.remove(page)
                spelled.append(page if isinstance(entry, str) else entry)
        return spelled

    sidebar = config["website"]["sidebar"]
    sidebar["contents"] = spell_out(sidebar["contents"])
    if unlisted:
        raise SystemExit(f"No pattern of the sidebar in _quarto.yml matches {', '.join(unlisted)}.")
    return config


def page(path: Path) -> Any:
    "The notebook as the renderer should see it, its heading turned into front matter."

    def on_site(link: re.Match[str]) -> str:
        target = (path.parent / link["path"]).resolve()
        elsewhere = not target.is_relative_to(NBS) or target.is_relative_to(NBS / "checks")
        return link["text"][1:-1] if elsewhere and target.exists() else link[0]

    cells = []
    for cell, options in book.visible_cells(path):
        if cell.cell_type == "markdown":
            cell.source = book.LINK.sub(on_site, cell.source)
        cell.source = "".join(f"#| {key}: {value}\n" for key, value in options.items()) + cell.source
        cells.append(cell)
    if not cells or not (heading := _HEADING.match(cells[0].source)):
        raise SystemExit(f"{book.name(path)} must begin with a markdown cell holding `# Its title`.")
    cells[0].source = cells[0].source[heading.end() :]
    fields = "".join(f"{key}: {json.dumps(text)}\n" for key, text in heading.groupdict().items() if text)
    return nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_raw_cell(f"---\n{fields}---"), *cells],
        metadata={"kernelspec": {"name": "python3", "display_name": "python3", "language": "python"}},
    )


def stage(folder: Path) -> None:
    "Replace `folder` with the pages, their images and style sheet, and the configuration."
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(NBS, folder, ignore=shutil.ignore_patterns("checks", "*.ipynb", ".*", "__pycache__"))
    for name in pages():
        nbformat.write(page(NBS / name), folder / name)
    (folder / "_quarto.yml").write_text(yaml.safe_dump(configuration(), sort_keys=False), encoding="utf-8")


if __name__ == "__main__":
    configuration()

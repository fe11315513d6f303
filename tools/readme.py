"""Make README.md and its pictures from the stored outputs of nbs/index.ipynb."""

import posixpath
import re
from base64 import b64decode
from pathlib import Path

from tools.book import LINK, NBS, ROOT, visible_cells
from tools.generated import synchronise

PICTURES = NBS / "images"


def _from_root(markdown: str) -> str:
    "Links are written relative to nbs/, and the README lies one folder up."

    def moved(link: re.Match[str]) -> str:
        return f"{link['text']}({posixpath.normpath('nbs/' + link['path'])}{link['anchor'] or ''})"

    return LINK.sub(moved, markdown.strip())


def readme_files() -> dict[Path, bytes]:
    "The README and each picture in it."
    blocks = ["<!-- Made from nbs/index.ipynb by `make readme`. Edit that notebook, not this file. -->"]
    files: dict[Path, bytes] = {}
    for cell, options in visible_cells(NBS / "index.ipynb"):
        if cell.cell_type == "markdown":
            blocks.append(_from_root(cell.source))
        elif cell.cell_type == "code" and options.get("echo") != "false":
            blocks.append(f"```python\n{cell.source}\n```")
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data:
                picture = PICTURES / f"readme-{len(files) + 1}.png"
                files[picture] = b64decode(data["image/png"])
                description = options.get("fig-alt", "The figure that the example draws").strip("\"'")
                blocks.append(f"![{description}]({picture.relative_to(ROOT).as_posix()})")
            elif "text/markdown" in data:
                blocks.append(_from_root(data["text/markdown"]))
            elif text := output.get("text", data.get("text/plain", "")).rstrip():
                blocks.append(f"```text\n{text}\n```")
    return files | {ROOT / "README.md": ("\n\n".join(blocks) + "\n").encode()}


if __name__ == "__main__":
    synchronise(readme_files(), PICTURES.glob("readme-*.png"), "readme")

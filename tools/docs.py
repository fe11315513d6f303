"""Render the site into _site, with Quarto if it is installed and otherwise with smalldocs."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tools.book import ROOT
from tools.pages import stage

STAGE = ROOT / "_proc"
SITE = ROOT / "_site"
KATEX = "katex@0.16.11"
_KATEX_ONLINE = re.compile(r"https://cdn\.jsdelivr\.net/npm/katex@[^/]+/dist")
# The last line that Quarto adds with them calls require.js, so it would fail if it stayed.
_WIDGET_SCRIPTS = re.compile(
    r"""<script\b[^>]*\bsrc="[^"]*/(?:require|jquery)(?:\.min)?\.js"[^>]*>\s*</script>\n?"""
    r"""|<script\b[^>]*>\s*define\(['"]jquery['"][^<]*</script>\n?"""
)


def without_widget_scripts(html: str) -> str:
    "Quarto makes a page with HTML output load require.js and jQuery from the network. No page needs them."
    return _WIDGET_SCRIPTS.sub("", html)


def fetch_katex() -> Path | None:
    "KaTeX's files, installed once with npm, or None if that cannot be done."
    prefix = ROOT / ".cache" / KATEX
    files = prefix / "node_modules/katex/dist"
    if not files.is_dir() and shutil.which("npm"):
        prefix.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "install", "--silent", "--no-audit", "--ignore-scripts", "--prefix", prefix, KATEX])
    return files if files.is_dir() else None


def bundle_katex(files: Path) -> None:
    "Make the pages load KaTeX from the site itself."
    shutil.copytree(files, SITE / "katex", ignore=shutil.ignore_patterns("*.mjs", "*.md", "*.ttf", "*.woff"))
    for page in SITE.rglob("*.html"):
        local = Path(os.path.relpath(SITE / "katex", page.parent)).as_posix()
        page.write_text(_KATEX_ONLINE.sub(local, page.read_text(encoding="utf-8")), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smalldocs", action="store_true", help="use smalldocs even if Quarto is installed")
    quarto = None if parser.parse_args().smalldocs else shutil.which("quarto")
    stage(STAGE)
    renderer = quarto or str(Path(sys.executable).with_name("smalldocs"))
    # Quarto's --quiet hides its errors too.
    subprocess.run([renderer, "render", STAGE, *([] if quarto else ["--quiet"])], check=True)
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.move(STAGE / "_site", SITE)
    for page in SITE.rglob("*.html"):
        page.write_text(without_widget_scripts(page.read_text(encoding="utf-8")), encoding="utf-8")
    if katex := fetch_katex():
        bundle_katex(katex)
    else:
        print("KaTeX could not be installed with npm, so the pages need a network to show their math.")
    print("The site is in _site. To read it: python3 -m http.server --bind 127.0.0.1 --directory _site")


if __name__ == "__main__":
    main()

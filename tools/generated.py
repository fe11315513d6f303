"""Keep committed files equal to what the notebooks generate."""

import sys
from collections.abc import Iterable
from pathlib import Path

from tools.book import ROOT


def synchronise(wanted: dict[Path, bytes], present: Iterable[Path], target: str) -> None:
    "Write `wanted` and remove the rest of `present`. With `--check` on the command line, only compare."
    stale = [path for path, content in wanted.items() if not path.exists() or path.read_bytes() != content]
    stale += [path for path in present if path not in wanted]
    names = "".join(f"  {path.relative_to(ROOT)}\n" for path in sorted(stale))
    if stale and "--check" in sys.argv:
        raise SystemExit(f"These files differ from what the notebooks give:\n{names}Run `make {target}`.")
    for path in stale:
        if path in wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(wanted[path])
        else:
            path.unlink()
    print(f"Updated:\n{names}".rstrip() if stale else "Up to date.")

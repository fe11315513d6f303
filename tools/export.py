"""Export the package from a copy of the notebooks, so that a check or a failed export changes nothing."""

import shutil
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.book import NBS, ROOT
from tools.generated import synchronise


def exported_modules() -> dict[Path, bytes]:
    "Every file of the package as nbdev writes it from nothing."
    with TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(NBS, "nbs")
        shutil.copy(ROOT / "pyproject.toml", ".")
        # nbdev remembers the first project that it sees, so it is imported from within the copy.
        from nbdev.doclinks import nbdev_export

        nbdev_export.__wrapped__()
        return {ROOT / path: path.read_bytes() for path in Path("embedforecast").rglob("*.py")}


def forget_stale_kernels() -> None:
    "Numba notices a change only in a kernel's own file, not in the kernels that it calls."
    package = ROOT / "embedforecast"
    kernels = [
        path
        for path in package.rglob("*.py")
        if any(mark in path.read_bytes() for mark in (b"@compiled", b"@_operation"))
    ]
    changed = max(path.stat().st_mtime for path in kernels)
    for index in package.rglob("*.nbi"):
        if index.stat().st_mtime < changed:
            index.unlink()


if __name__ == "__main__":
    synchronise(exported_modules(), (ROOT / "embedforecast").rglob("*.py"), "export")
    forget_stale_kernels()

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


if __name__ == "__main__":
    synchronise(exported_modules(), (ROOT / "embedforecast").rglob("*.py"), "export")

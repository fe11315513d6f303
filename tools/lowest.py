"""Run the README's example, then save and load its models. `make test-lowest` does so with the oldest dependencies."""

import re
from contextlib import chdir
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import xarray as xr

import embedforecast as ef

README = Path(__file__).resolve().parents[1] / "README.md"


def dependencies() -> str:
    "The installed version of each dependency that is not optional."
    required = [line for line in metadata.requires("embedforecast") or [] if "extra ==" not in line]
    names = [re.split(r"[^\w.-]", line)[0] for line in required]
    return ", ".join(f"{name} {metadata.version(name)}" for name in names)


def models_of_the_example() -> list[ef.Forecaster]:
    namespace: dict[str, Any] = {}
    exec("\n".join(re.findall(r"^```python\n(.*?)^```", README.read_text("utf-8"), re.M | re.S)), namespace)
    return [value for value in namespace.values() if isinstance(value, ef.Forecaster)]


if __name__ == "__main__":
    print(dependencies(), flush=True)
    with TemporaryDirectory() as scratch, chdir(scratch):
        models = models_of_the_example()
        if not models:
            raise SystemExit("The README's example leaves no model to save.")
        for model in models:
            model.save("model.nc")
            xr.testing.assert_identical(ef.load("model.nc").forecast(level=90), model.forecast(level=90))
    print("The README's example ran, and its models forecast the same after saving and loading.")

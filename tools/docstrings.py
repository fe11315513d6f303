"""Find the public names, and read their docstrings, which are in the numpydoc format."""

import inspect
import re
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import dedent
from types import ModuleType
from typing import Any

import embedforecast as ef

# A user receives these and never makes one. Only what their docstrings list under Attributes is public.
MADE_BY_THE_PACKAGE = (ef.regressors.Inputs, ef.regressors.Examples)
_SECTION = re.compile(r"^([A-Z][A-Za-z ]+)\n-{3,}\n", re.MULTILINE)
_ITEM = re.compile(r"^(\S.*)((?:\n(?: .*|$))*)", re.MULTILINE)


def public_modules() -> dict[str, ModuleType]:
    "`ef` and its public modules, by the names that a user writes."
    listed = {f"ef.{name}": getattr(ef, name) for name in [*ef.__all__, "experiments"]}
    return {"ef": ef} | {name: each for name, each in listed.items() if inspect.ismodule(each)}


def _members(kind: type) -> Iterator[tuple[str, Any]]:
    "The methods and properties of a class, in the order of its source."
    if kind in MADE_BY_THE_PACKAGE:
        return
    ours = [base for base in kind.__mro__ if base.__module__.startswith("embedforecast")]
    for name in dict.fromkeys(name for base in ours for name in vars(base) if not name.startswith("_")):
        member = getattr(kind, name)
        if inspect.isroutine(member) or isinstance(member, property):
            yield name, member


def public_names() -> dict[str, Any]:
    "Every public function, class, method and property. An inherited member is listed once, with its first class."
    found = {}
    seen = set()
    for prefix, module in public_modules().items():
        for name in module.__all__:
            thing = getattr(module, name)
            if inspect.ismodule(thing):
                continue
            found[f"{prefix}.{name}"] = thing
            for attribute, member in _members(thing) if inspect.isclass(thing) else ():
                if (function := getattr(member, "__func__", member)) not in seen:
                    seen.add(function)
                    found[f"{prefix}.{name}.{attribute}"] = member
    return found


def signature(thing: Any) -> inspect.Signature:
    "The signature without `self`."
    whole = inspect.signature(thing)
    return whole.replace(parameters=[each for each in whole.parameters.values() if each.name != "self"])


def sections(thing: Any) -> dict[str, str]:
    "The text under each heading of a docstring. What comes before the first is under the empty heading."
    parts = ["", *_SECTION.split(inspect.cleandoc(thing.__doc__ or ""))]
    return {heading: text.strip("\n") for heading, text in zip(parts[::2], parts[1::2], strict=True)}


@dataclass(frozen=True)
class Item:
    "One entry of a section such as Parameters: `names : kind`, and the indented text below it."

    names: str
    kind: str
    text: str


def items(section: str) -> list[Item]:
    found = []
    for header, text in _ITEM.findall(section):
        names, _, kind = header.partition(" : ")
        found.append(Item(names, kind, dedent(text).strip()))
    return found

"""Lists what a program can rely on in a crate, a line each: rust_api.py RUSTDOC.json

A change is compatible if every line is still there afterwards. So a struct that can be built from its
fields, an enum that can be matched in full, and a trait's required items are each one line.
"""
import json
import sys
from pathlib import Path
from typing import Any, Iterator

CRATE = json.loads(Path(sys.argv[1]).read_text())
Item = dict[str, Any]


def item(number: int) -> Item:
    return CRATE["index"][str(number)]


def plain(value: Any) -> Any:
    """`value` with each type named by its crate and its own name, wherever it is defined."""
    if isinstance(value, list):
        return [plain(each) for each in value]
    if not isinstance(value, dict):
        return value
    if "id" in value and "path" in value:
        path = CRATE["paths"].get(str(value["id"]), {"path": ["easel", value["path"].split("::")[-1]]})["path"]
        return [f"{path[0]}::{path[-1]}", *filter(None, [plain(value["args"])])]
    return {key: plain(each) for key, each in value.items() if each not in (None, [], False)}


def show(value: Any) -> str:
    return json.dumps(plain(value), separators=(",", ":"), sort_keys=True).replace('"', "")


def signature(function: Item) -> str:
    output, is_async = function["sig"]["output"], function["header"]["is_async"]
    # A caller awaits `impl Future<Output = T>` just as it does an `async fn` that gives T.
    for bound in (output or {}).get("impl_trait", []):
        trait = bound.get("trait_bound", {}).get("trait")
        if trait and trait["path"].endswith("Future"):
            output, is_async = trait["args"]["angle_bracketed"]["constraints"][0]["binding"]["equality"]["type"], True
    inputs = [kind for _name, kind in function["sig"]["inputs"]]
    return f"{'async ' * is_async}{'unsafe ' * function['header']['is_unsafe']}{show([function['generics'], inputs, output])}"


def fields(kind: Any) -> tuple[list[str], bool]:
    """The public fields of a struct or a variant, and whether it has no others."""
    if isinstance(kind, str):
        return [], True
    [content] = kind.values()
    numbers = content if isinstance(content, list) else content["fields"]
    is_whole = None not in numbers and not (isinstance(content, dict) and content["has_stripped_fields"])
    public = [item(number) for number in numbers if number is not None]
    return [f"{field['name']}: {show(field['inner']['struct_field'])}" for field in public], is_whole


def describe(path: str, this: Item) -> Iterator[str]:
    [(kind, inner)] = this["inner"].items()
    is_closed = "non_exhaustive" not in str(this["attrs"])
    yield f"{kind} {path}"
    if kind == "module":
        for child in map(item, inner["items"]):
            used = child["inner"].get("use")
            if used is None:
                yield from describe(f"{path}::{child['name']}", child)
            elif str(used["id"]) in CRATE["index"] and item(used["id"])["crate_id"] == 0:
                yield from describe(path if used["is_glob"] else f"{path}::{used['name']}", item(used["id"]))
            else:
                yield f"use {path}::{used['name']}"
    elif kind == "function":
        yield f"fn {path} {signature(inner)}"
        if inner["header"]["is_const"]:
            yield f"const fn {path}"
    elif kind in ("constant", "assoc_const", "type_alias", "assoc_type"):
        yield f"type of {path}: {show(inner['type'])}"
    elif kind in ("struct", "variant"):
        public, is_whole = fields(inner["kind"])
        yield from (f"field of {path}: {field}" for field in public)
        if is_whole and is_closed:
            yield f"all fields of {path}: {public}"
    elif kind == "enum":
        variants = [item(number) for number in inner["variants"]]
        for position, variant in enumerate(variants):
            yield f"number of {path}::{variant['name']}: {position}"
            yield from describe(f"{path}::{variant['name']}", variant)
        if is_closed:
            yield f"all variants of {path}: {len(variants)}"
    elif kind == "trait":
        members = [item(number) for number in inner["items"]]
        required = [member["name"] for member in members if not member["inner"].get("function", {}).get("has_body")]
        yield f"{path} requires {required} {show(inner['bounds'])}"
        for member in members:
            yield from describe(f"{path}::{member['name']}", member)

    for block in (item(number)["inner"]["impl"] for number in (inner["impls"] if kind in ("struct", "enum") else [])):
        if block["trait"] is None:
            for member in map(item, block["items"]):
                yield from describe(f"{path}::{member['name']}", member)
        elif not block["is_negative"] and block["blanket_impl"] is None:
            # This only lets a constant be a pattern. No program can make a constant of a `Style`.
            if "StructuralPartialEq" in show(block["trait"]) and "easel::Style]" in show(block["for"]):
                continue
            yield f"impl {show(block['trait'])} for {show(block['for'])}"


print("\n".join(sorted(set(describe("easel", item(CRATE["root"]))))))

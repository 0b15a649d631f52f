"""Writes a Rust module that uses every public item of some crates, as strictly as a user could.

Usage: interface.py RUSTDOC.json...    (each crate after those that it depends on)

It calls each function, builds each closed struct, matches each closed enum without `_`, and asks
for each trait. It reads the JSON of Rust 1.95, and stops at anything that it does not know.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Node = Any

PRELUDE = {"Box", "Option", "Result", "String", "Vec", "Clone", "Copy", "Default", "Eq", "Ord"}
PRELUDE |= {"PartialEq", "PartialOrd", "Send", "Sync", "Unpin", "From", "Into", "Fn"}
PRELUDE |= {"Iterator", "IntoIterator", "ExactSizeIterator"}
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}


def only(node: Node) -> tuple[str, Node]:
    """The name and the content of a serialised enum."""
    return (node, None) if isinstance(node, str) else next(iter(node.items()))


class Crate:
    def __init__(self, file: Path, public_paths: dict[str, str]) -> None:
        self.document = json.loads(file.read_text())
        # From where an item is defined to where users find it, for all crates so far.
        self.public_paths = public_paths
        self.self_type = ""
        self.elided = "'_"

    def item(self, identity: int) -> Node:
        return self.document["index"].get(str(identity))

    def definition(self, identity: int) -> str:
        return "::".join(self.document["paths"][str(identity)]["path"])

    def exports(self, module: Node, prefix: str) -> Iterator[tuple[str, int]]:
        for identity in module["inner"]["module"]["items"]:
            kind, inner = only(self.item(identity)["inner"])
            name = inner["name"] if kind == "use" else self.item(identity)["name"]
            target = inner["id"] if kind == "use" else identity
            if self.item(target) and "module" in self.item(target)["inner"]:
                yield from self.exports(self.item(target), f"{prefix}::{name}")
            else:
                yield f"{prefix}::{name}", target

    def path(self, node: Node, bindings: tuple[str, ...] = ()) -> str:
        definition = self.definition(node["id"])
        crate, *modules, name = definition.split("::")
        if crate in ("std", "core", "alloc"):
            path = name if name in PRELUDE else f"std::{modules[0]}::{name}"
        elif name == "Deserialize":
            return "serde::de::DeserializeOwned"
        else:
            path = self.public_paths.get(definition, f"{crate.removesuffix('_core')}::{name}")
        kind, inner = only(node["args"] or {"angle_bracketed": {"args": [], "constraints": []}})
        if kind == "parenthesized":
            output = f" -> {self.type(inner['output'])}" if inner["output"] else ""
            return f"{path}({', '.join(map(self.type, inner['inputs']))}){output}"
        arguments = [self.argument(argument) for argument in inner["args"]]
        for constraint in inner["constraints"]:
            bound = self.type(constraint["binding"]["equality"]["type"])
            arguments.append(f"{constraint['name']} = {bound}")
        arguments += bindings
        return f"{path}<{', '.join(arguments)}>" if arguments else path

    def argument(self, node: Node) -> str:
        kind, inner = only(node)
        if kind == "lifetime":
            return self.elided if inner == "'_" else str(inner)
        return self.type(inner)

    def bound(self, node: Node) -> str:
        kind, inner = only(node)
        if kind == "use":
            return f"use<{', '.join(only(captured)[1] for captured in inner)}>"
        return str(inner) if kind == "outlives" else self.path(inner["trait"])

    def type(self, node: Node) -> str:
        match only(node):
            case "resolved_path", inner:
                return self.path(inner)
            case "primitive", inner:
                return str(inner)
            case "generic", inner:
                # A type's parameter is tried with one that has every trait.
                return self.self_type if inner == "Self" else "u8"
            case "borrowed_ref", inner:
                lifetime = f"{inner['lifetime'] or self.elided} ".removeprefix("'_ ")
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "slice", inner:
                return f"[{self.type(inner)}]"
            case "array", inner:
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "tuple", inner:
                return f"({''.join(f'{self.type(part)}, ' for part in inner).strip()})"
            case "impl_trait", inner:
                return f"impl {' + '.join(map(self.bound, inner))}"
            case "dyn_trait", inner:
                return f"dyn {' + '.join(self.path(each['trait']) for each in inner['traits'])}"
        raise ValueError(f"a type that is not understood: {node}")

    def function(self, path: str, inner: Node, outer: list[str]) -> str:
        inputs, output = inner["sig"]["inputs"], inner["sig"]["output"]
        lifetimes = outer + lifetimes_of(inner)
        types = [self.type(node) for _, node in inputs]
        # Outside its `impl`, a method must say that its result borrows from `self`.
        receiver = inputs[0][1].get("borrowed_ref") if inputs and inputs[0][0] == "self" else None
        if receiver:
            self.elided = receiver["lifetime"] or "'s"
            lifetimes += [] if receiver["lifetime"] else ["'s"]
            types[0] = self.type(inputs[0][1])
        result = f" -> {self.type(output)}" if output else ""
        self.elided = "'_"
        call = f"{path}({', '.join(f'p{number}' for number in range(len(types)))})"
        parameters = ", ".join(f"p{number}: {each}" for number, each in enumerate(types))
        head = f"{'const ' * inner['header']['is_const']}{declare(path, lifetimes)}"
        return f"{head}({parameters}){result} {{ {call} }}"

    def fields(self, kind: Node) -> tuple[list[tuple[str, str]], bool]:
        """The public fields with their types, and whether there are no others."""
        shape, inner = only(kind)
        identities = inner if shape == "tuple" else (inner or {}).get("fields", [])
        items = [self.item(identity) for identity in identities if identity is not None]
        has_private = None in inner if shape == "tuple" else inner and inner["has_stripped_fields"]
        return [(i["name"], self.type(i["inner"]["struct_field"])) for i in items], not has_private

    def struct(self, path: str, item: Node, lifetimes: list[str]) -> str:
        fields, is_whole = self.fields(item["inner"]["struct"]["kind"])
        head = declare(f"{path}::Fields", lifetimes)
        if is_whole and is_closed(item):
            parameters = ", ".join(f"p{n}: {each}" for n, (_, each) in enumerate(fields))
            values = ", ".join(f"{name}: p{n}" for n, (name, _) in enumerate(fields))
            return f"{head}({parameters}) -> {self.self_type} {{ {path} {{ {values} }} }}"
        reads = "".join(f"let _: &{each} = &_it.{name}; " for name, each in fields)
        return f"{head}(_it: {self.self_type}) {{ {reads}}}"

    def enum(self, path: str, item: Node, lifetimes: list[str]) -> str:
        arms = []
        for variant in map(self.item, item["inner"]["enum"]["variants"]):
            fields, _ = self.fields(variant["inner"]["variant"]["kind"])
            bindings = [f"{name}: p{n}" for n, (name, _) in enumerate(fields)]
            bindings += [] if is_closed(variant) else [".."]
            pattern = f" {{ {', '.join(bindings)} }}" if bindings else ""
            reads = "".join(f"let _: {each} = p{n}; " for n, (_, each) in enumerate(fields))
            arms.append(f"    {path}::{variant['name']}{pattern} => {{ {reads}}}\n")
        arms += [] if is_closed(item) else ["    _ => {}\n"]
        head = declare(f"{path}::Variants", lifetimes)
        return f"{head}(it: {self.self_type}) {{ match it {{\n{''.join(arms)}}} }}"

    def members(self, path: str, item: Node, lifetimes: list[str]) -> Iterator[str]:
        own_type, traits = self.self_type, []
        for identity in only(item["inner"])[1]["impls"]:
            block = self.item(identity)["inner"]["impl"]
            is_own = block["for"].get("resolved_path", {}).get("id") == item["id"]
            if block["blanket_impl"] or block["is_negative"] or not is_own:
                continue
            members = [member for member in map(self.item, block["items"]) if member]
            if block["trait"] is None:
                self.self_type = self.type(block["for"]).replace("'_", "'o")
                outer = lifetimes_of(block) + ["'o"] * ("'o" in self.self_type)
                for member in members:
                    yield self.value(f"{path}::{member['name']}", member, outer)
                self.self_type = own_type
            elif block["trait"]["path"] not in UNSTABLE_TRAITS:
                types = [(m["name"], m["inner"].get("assoc_type")) for m in members]
                bound = tuple(f"{name} = {self.type(t['type'])}" for name, t in types if t)
                traits.append(self.path(block["trait"], bound))
        head = declare(f"{path}::Traits", lifetimes)
        yield f"{head}(it: {own_type}) -> impl {' + '.join(['Sized', *sorted(traits)])} {{ it }}"

    def value(self, path: str, item: Node, outer: list[str]) -> str:
        kind, inner = only(item["inner"])
        if kind == "function":
            return self.function(path, inner, outer)
        if kind in ("constant", "assoc_const"):
            return f"const _: {self.type(inner['type'])} = {path};"
        if kind == "type_alias":
            return f"const _: fn({path}) -> {self.type(inner['type'])} = |same| same;"
        raise ValueError(f"{path} is a {kind}, which is not understood")

    def uses(self) -> Iterator[str]:
        root = self.item(self.document["root"])
        exports = sorted(self.exports(root, root["name"]))
        for path, identity in exports:
            self.public_paths.setdefault(self.definition(identity), path)
        for path, identity in exports:
            item, first = self.item(identity), self.public_paths[self.definition(identity)]
            if first != path:
                yield f"#[allow(unused_imports)] use {path} as _;"
                continue
            kind, inner = only(item["inner"])
            if kind not in ("struct", "enum"):
                yield self.value(path, item, [])
                continue
            lifetimes = lifetimes_of(inner)
            arguments = lifetimes + ["u8"] * (len(inner["generics"]["params"]) - len(lifetimes))
            self.self_type = f"{path}<{', '.join(arguments)}>" if arguments else path
            yield (self.struct if kind == "struct" else self.enum)(path, item, lifetimes)
            yield from self.members(path, item, lifetimes)


def is_closed(item: Node) -> bool:
    return "non_exhaustive" not in item["attrs"]


def lifetimes_of(inner: Node) -> list[str]:
    return [each["name"] for each in inner["generics"]["params"] if "lifetime" in each["kind"]]


def declare(path: str, lifetimes: list[str]) -> str:
    name = path.removeprefix("grammar_").replace("::", "_")
    return f"fn {name}<{', '.join(lifetimes)}>" if lifetimes else f"fn {name}"


def main() -> None:
    print("// Written by `scripts/check-promises --record`. Mend the library, never this file.")
    print("#![allow(non_snake_case)]")
    public_paths: dict[str, str] = {}
    for file in sys.argv[1:]:
        print("", *Crate(Path(file), public_paths).uses(), sep="\n")


if __name__ == "__main__":
    main()

"""Fails if two files of the library define a type of the same name in the same namespace.

The linker merges the inline members of such types without a word, and one type then runs the
other's constructor. That goes unseen for as long as the optimiser inlines them all. Types in
unnamed namespaces are never merged, so they are left out.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator, NamedTuple

NOT_CODE = re.compile(r'''//[^\n]* | /\*.*?\*/ | ^[ ]*\#(?:\\\n|[^\n])*
                        | R"(\w*)\(.*?\)\1" | "(?:\\.|[^"\\\n])*" | (?<!\w)'(?:\\.|[^'\\\n])+'
                       ''', re.VERBOSE | re.DOTALL | re.MULTILINE)
BRACE = re.compile(r"""\bnamespace\b \s* (?P<namespace>[\w:]*) \s* \{
                     | \b(?:struct|class|union|enum) \s+ (?:\[\[.*?\]\]\s*)? (?P<type>\w+(?:::\w+)*)
                       \s* (?:final\s*)? (?: :[^;{}()]* )? \{
                     | \{ | \}""", re.VERBOSE)
ROOT = Path(__file__).resolve().parent.parent


class Definition(NamedTuple):
    name: str
    path: Path
    line: int


def definitions_in(path: Path) -> Iterator[Definition]:
    code = NOT_CODE.sub(lambda match: "\n" * match[0].count("\n"), path.read_text(encoding="utf-8"))
    # For each open brace, the name of its namespace. All other braces have an empty one.
    scopes: list[str] = []
    for match in BRACE.finditer(code):
        if match[0] == "}":
            scopes.pop()
            continue
        if match["type"] and all(scopes):
            name = "::".join([*scopes, match["type"]])
            yield Definition(name, path, code.count("\n", 0, match.start()) + 1)
        scopes.append(match["namespace"] or "")


def main(root: Path) -> int:
    types = defaultdict(list)
    for path in sorted([*root.glob("include/**/*"), *root.glob("source/**/*")]):
        if path.suffix in (".h", ".cc"):
            for definition in definitions_in(path):
                types[definition.name].append(definition)
    faults = [f"{name} is defined in " + " and ".join(f"{d.path}:{d.line}" for d in definitions)
              for name, definitions in types.items() if len({d.path for d in definitions}) > 1]
    print(*faults, f"{len(types)} types, {len(faults)} faults", sep="\n")
    return 1 if faults or not types else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT))

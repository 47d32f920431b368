"""Fails if a layer includes a later one, or a public header includes a private one."""

import re
import sys
from pathlib import Path
from typing import Iterator

# The public headers in amphase/discretization are the interface of all from mesh to control.
INTERFACE = "amphase/discretization"
LAYERS = ["base", "solver", "model", "geometry", INTERFACE, "formulation", "mesh", "problem",
          "equations", "carrier", "discretization", "field", "estimate", "control", "postprocess",
          "application", "adapter"]
INCLUDE = re.compile(r'\s*#\s*include\s*(?:"(?P<private>[^"]+)"|<amphase/(?P<public>[^>]+)>)')
ROOT = Path(__file__).resolve().parent.parent


def layer_of(folder: str, is_public: bool) -> str:
    return INTERFACE if is_public and folder == "discretization" else folder


def faults_in(path: Path, folder: str, is_public: bool) -> Iterator[str]:
    layer = layer_of(folder, is_public)
    if layer not in LAYERS:
        yield f"{path}: {layer} is not a layer"
        return
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if match := INCLUDE.match(line):
            header = match["private"] or match["public"]
            included = layer_of(header.split("/")[0], bool(match["public"]))
            if ".." in header or included not in LAYERS[:LAYERS.index(layer) + 1]:
                yield f"{path}:{number}: the layer {layer} may not include {header}"
            elif is_public and match["private"]:
                yield f"{path}:{number}: a public header may not include {header}"


def main() -> int:
    files = [(path, path.relative_to(top).parts[0], is_public)
             for top, is_public in [(ROOT / "include/amphase", True), (ROOT / "source", False)]
             for path in sorted(top.glob("*/**/*")) if path.suffix in (".h", ".cc")]
    faults = [fault for file in files for fault in faults_in(*file)]
    print(*faults, f"{len(files)} files, {len(faults)} faults", sep="\n")
    return 1 if faults or not files else 0


if __name__ == "__main__":
    sys.exit(main())

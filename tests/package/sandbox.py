"""What the tests of the built product share: its paths, and a folder outside the checkout."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Union

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["AMPHASE_BUILD_DIR"])
CMAKE = os.environ["AMPHASE_CMAKE"]
TWO_RANKS = [os.environ["AMPHASE_MPIEXEC"], "-n", "2"]
EXECUTABLE = BUILD / "amphase"
MAIN_JOB = "examples/square.prm"


class Sandbox(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="amphase-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def attempt(self, *command: Union[str, Path]) -> tuple[int, str]:
        """The exit status and all that was printed."""
        done = subprocess.run(command, cwd=self.folder, stdin=subprocess.DEVNULL, check=False,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        return done.returncode, done.stdout

    def call(self, *command: Union[str, Path]) -> str:
        status, output = self.attempt(*command)
        self.assertEqual(status, 0, f"{' '.join(map(str, command))}\n{output}")
        return output

    def solve(self, executable: Path, case: Path, *overrides: str) -> dict[str, Any]:
        """Solves into `folder`/results, and returns the first run of summary.json."""
        options = [f"--set={text}" for text in ("Output/Directory=results", *overrides)]
        self.call(*TWO_RANKS, executable, case, "--restart", *options)
        summary = (self.folder / "results/summary.json").read_text(encoding="utf-8")
        return dict(json.loads(summary)["runs"][0])

    def install(self) -> Path:
        """Installs and then moves the prefix, so that no path into it can be built in."""
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "installed")
        return (self.folder / "installed").rename(self.folder / "moved prefix")

    def build(self, project: Path, *options: str) -> Path:
        build = project / "build"
        self.call(CMAKE, "-S", project, "-B", build, *options)
        self.call(CMAKE, "--build", build, "--parallel", "2")
        return build

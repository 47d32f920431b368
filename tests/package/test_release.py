"""What users of release 1.0 (commit e375f89) have must work unchanged.

release_1_0/checksums lists that release's client, plugins, parameter files and stored results. To
change one of those files, first copy it to the same path below release_1_0/.
"""

import csv
import hashlib
import math
from pathlib import Path

import test_examples
from sandbox import EXECUTABLE, SOURCE, TWO_RANKS, Sandbox
from test_clients import Client
from test_plugins import PluginChecks

FROZEN = Path(__file__).resolve().with_name("release_1_0")


def released(folder: str, test: Sandbox) -> Path:
    """Writes that folder of the release into the sandbox."""
    root = test.folder / "release"
    for line in (FROZEN / "checksums").read_text(encoding="utf-8").splitlines():
        checksum, name = line.split()
        if name.startswith(folder + "/"):
            contents = ((FROZEN if (FROZEN / name).exists() else SOURCE) / name).read_bytes()
            test.assertEqual(hashlib.sha256(contents).hexdigest(), checksum,
                             f"Keep the released {name} as {FROZEN / name}.")
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(contents)
    return root / folder


class ParameterFiles(test_examples.Examples):
    def setUp(self) -> None:
        super().setUp()
        self.files = released("prm", self)

    def test_cabinet(self) -> None:
        self.skipTest("Release 1.0 has no such example.")

    test_barrier = test_downwind = test_echo = test_shelf = test_silencer = test_cabinet

    def test_sonar(self) -> None:
        self.check_sonar_end_on()


class Programs(Client, PluginChecks):
    def test_client(self) -> None:
        project = released("tests/package/client", self)
        self.check(self.build(project, f"-DCMAKE_PREFIX_PATH={self.install()}") / "client")

    def test_plugins(self) -> None:
        self.check_plugins(self.install(), released("tests/package/plugin", self))


class StoredResults(Sandbox):
    def test_a_sweep_resumes_on_two_ranks(self) -> None:
        """The stored pressure is made up, so that it cannot have been solved again."""
        sweep = released("tests/application/format_1", self)
        self.call(*TWO_RANKS, EXECUTABLE, sweep / "case.prm",
                  f"--set=Output/Directory={sweep / 'results'}")
        with open(sweep / "results/probes.csv", encoding="utf-8") as file:
            stored, solved = csv.DictReader(file)
        self.assertEqual((float(stored["real"]), float(stored["imag"])), (104, 105))
        ka = 2 * math.pi * 550 / 343 * 0.1
        pulsating_sphere = 1.2 * 343 * 0.001 * ka / math.hypot(1, ka) * 0.1 / 0.3
        self.assertAlmostEqual(float(solved["amplitude"]) / pulsating_sphere, 1, delta=0.02)

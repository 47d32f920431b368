"""A deal.II program that links amphase."""

import math
import os
import re
import shutil
from pathlib import Path

from sandbox import SOURCE, TWO_RANKS, Sandbox


class Client(Sandbox):
    def check(self, client: Path) -> None:
        """p = 2 (a/r) exp(-ik(r - a)), and the nodes lie on nine evenly spaced circles."""
        output = self.call(*TWO_RANKS, client)
        printed = re.search(r"amplitude (\S+) Pa, mean phase (\S+) rad", output)
        assert printed, output
        radii = [0.1 + 0.05 * circle for circle in range(9)]
        self.assertAlmostEqual(float(printed[1]), sum(0.2 / r for r in radii) / 9, delta=2e-3)
        self.assertAlmostEqual(float(printed[2]), -2 * math.pi * 10000 / 343 * 0.2, delta=2e-3)


class FindPackage(Client):
    def test_client_solves_on_its_own_mesh(self) -> None:
        prefix = self.install()
        project = shutil.copytree(prefix / "share/amphase/client", self.folder / "client")
        self.check(self.build(project, f"-DCMAKE_PREFIX_PATH={prefix}") / "client")


class FetchContent(Client):
    def commit_working_tree(self) -> Path:
        """So that changes are tested before they are committed to the real repository."""
        repository = self.folder / "repository"
        for name in ["include", "source"]:
            shutil.copytree(SOURCE / name, repository / name)
        shutil.copy(SOURCE / "CMakeLists.txt", repository)
        (repository / "build").mkdir()
        (repository / "build/empty").touch()
        git = ["git", "-C", str(repository), "-c", "user.name=test", "-c", "user.email=",
               "-c", "commit.gpgsign=false"]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", "--force", ".")
        self.call(*git, "commit", "--message=Copy the working tree")
        return repository

    def test_client_solves_on_its_own_mesh(self) -> None:
        url = self.commit_working_tree().as_uri()
        for name in ["client", "fetching_client"]:
            shutil.copytree(SOURCE / "tests/package" / name, self.folder / name)
        project = self.folder / "fetching_client"
        # ccache has every object already if the compiler runs in the clone's build/, with the
        # options of the tested build. Make, unlike Ninja, runs it in each target's own folder.
        (project / "build/_deps/amphase-src/build").mkdir(parents=True)
        (project / "build/_deps/amphase-build").symlink_to("amphase-src/build")
        self.check(self.build(project, "-GUnix Makefiles", f"-DAMPHASE_URL={url}",
                              *os.environ["AMPHASE_OPTIONS"].split("|")) / "client")

"""The installed prefix and the .deb."""

import os
import re
import shlex
from pathlib import Path

from sandbox import BUILD, CMAKE, MAIN_JOB, SOURCE, TWO_RANKS, Sandbox


class Installation(Sandbox):
    def test_moved_prefix_solves_the_main_job(self) -> None:
        prefix = self.install()
        executable = prefix / "bin/amphase"
        self.assertRegex(self.call("ldd", executable),
                         rf"libamphase\S* => {re.escape(str(prefix))}")
        run = self.solve(executable, prefix / "share/amphase" / MAIN_JOB)
        self.assertTrue(run["converged"])
        self.assertGreater(run["radiated_power"], 0)
        packages = list(prefix.rglob("*.cmake"))
        self.assertTrue(packages)
        for package in packages:
            self.assertNotIn(str(SOURCE), package.read_text(encoding="utf-8"), package)

    def test_slurm_script_starts_the_installed_executable(self) -> None:
        binaries = self.install() / "bin"
        srun = binaries / "srun"
        srun.write_text(f'#!/bin/sh\nexec {shlex.join(TWO_RANKS)} "$@"\n')
        srun.chmod(0o755)
        output = self.call("env", f"PATH={binaries}:{os.environ['PATH']}", "bash",
                           SOURCE / "tests/package/job.sh", SOURCE / "prm" / MAIN_JOB, "--check")
        self.assertIn("The input is valid.", output)

    def test_library_never_ends_the_process(self) -> None:
        # Its symbols would not tell, for MPI's own header refers to MPI_Abort.
        call = re.compile(r"\b(exit|quick_exit|abort|terminate|MPI_Abort) *\(")
        callers = [path.relative_to(SOURCE).as_posix() for folder in ["include", "source"]
                   for path in (SOURCE / folder).rglob("*") if path.suffix in (".h", ".cc")
                   and call.search(path.read_text(encoding="utf-8"))]
        self.assertEqual(callers, ["source/main.cc"])


class DebianPackage(Sandbox):
    def test_names_its_dependencies_and_runs(self) -> None:
        self.call(Path(CMAKE).with_name("cpack"), "--config", BUILD / "CPackConfig.cmake")
        (package,) = self.folder.glob("amphase_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        for name in ["libdeal.ii-9", "libdeal.ii-dev", "libmumps", "libtrilinos-ml", "libopenmpi",
                     "mpi-default-bin"]:
            self.assertIn(name, depends)
        self.call("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        self.call(prefix / "bin/amphase", prefix / "share/amphase" / MAIN_JOB, "--check")


class Configuration(Sandbox):
    def missing(self, deal_ii: dict[str, str], *options: str) -> str:
        """What CMake asks for, given a deal.II that is no more than these variables."""
        package = self.folder / "lib/cmake/deal.II"
        package.mkdir(parents=True, exist_ok=True)
        (package / "deal.IIConfigVersion.cmake").write_text("set(PACKAGE_VERSION_COMPATIBLE ON)")
        (package / "deal.IIConfig.cmake").write_text(
            "".join(f'set(DEAL_II_{name} "{value}")\n' for name, value in deal_ii.items()))
        status, output = self.attempt(CMAKE, "-S", SOURCE, "-B", "build",
                                      f"-DDEAL_II_DIR={self.folder}", *options)
        self.assertNotEqual(status, 0)
        self.assertIn("amphase needs:", output)
        return " ".join(output.split())

    def test_names_every_missing_feature_of_deal_ii(self) -> None:
        output = self.missing({"WITH_MPI": "ON"})
        for feature in ["P4EST", "TRILINOS", "MUPARSER"]:
            self.assertIn(f"DEAL_II_WITH_{feature}", output)
        self.assertNotIn("DEAL_II_WITH_MPI", output)

    def test_refuses_a_trilinos_without_epetra(self) -> None:
        deal_ii = {"VERSION": "9.8.0", "WITH_TRILINOS": "ON"}
        self.assertIn("Epetra and ML", self.missing(deal_ii))
        self.assertNotIn("Epetra", self.missing({**deal_ii, "TRILINOS_WITH_EPETRA": "ON"}))

    def test_looks_for_muparser_only_if_deal_ii_bundles_it(self) -> None:
        # Headers are sought below this folder alone.
        options = [f"-DCMAKE_FIND_ROOT_PATH={self.folder}",
                   "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
        old = {"VERSION": "9.4.2", "WITH_MUPARSER": "ON"}
        new = {"VERSION": "9.6.0", "WITH_MUPARSER": "ON"}
        for deal_ii, is_bundled in [
                (old, True), ({**old, "LIBRARIES": "libdeal_II.so;libmuparser.so"}, False),
                (new, False), ({**new, "FEATURE_MUPARSER_BUNDLED_CONFIGURED": "TRUE"}, True)]:
            with self.subTest(deal_ii):
                self.assertEqual("MUPARSER_DIR" in self.missing(deal_ii, *options), is_bundled)

        for name in "muparser/include/muParser.h", "muparser/lib/libmuparser.so":
            (self.folder / name).parent.mkdir(parents=True)
            (self.folder / name).touch()
        self.assertNotIn("MUPARSER_DIR",
                         self.missing(old, *options, f"-DMUPARSER_DIR={self.folder / 'muparser'}"))

"""A run that cannot go on ends with one message. A hang trips ctest's time limit."""

import os

from sandbox import EXECUTABLE, SOURCE, TWO_RANKS, Sandbox

AIR = ["Medium/Sound speed=343", "Medium/Density=1.2"]
FAULTY_MEDIUM = os.environ["AMPHASE_FAULTY_MEDIUM"]
FAULTY_MUMPS = os.environ["AMPHASE_FAULTY_MUMPS"]


class Failure(Sandbox):
    def expect(self, status: int, message: str, *overrides: str, preload: str = "") -> None:
        launcher = ["env", f"LD_PRELOAD={preload}"] if preload else []
        found, output = self.attempt(*TWO_RANKS, *launcher, EXECUTABLE,
                                     SOURCE / "tests/package/failing.prm",
                                     *(f"--set={override}" for override in overrides))
        self.assertEqual(found, status, output)
        self.assertEqual(output.count(message), 1, output)

    def expect_of_medium(self, message: str, fault: str, calls: int) -> None:
        self.expect(2, message, f"Plugin libraries={FAULTY_MEDIUM}",
                    "Medium/Type=faulty", f"Medium/Fault={fault}", f"Medium/Calls={calls}")


class OneRank(Failure):
    def test_exception_at_the_start(self) -> None:
        self.expect_of_medium("The medium broke on rank 1.", "exception", 0)

    def test_exception_during_a_solve(self) -> None:
        self.expect_of_medium("The medium broke on rank 1.", "exception", 20000)


class Allocation(Failure):
    def test_on_one_rank(self) -> None:
        self.expect_of_medium("Out of memory", "allocation", 20000)

    def test_on_one_rank_while_mumps_holds_factors(self) -> None:
        # Freeing the factors is collective, and the other rank never gets there.
        self.expect(2, "One rank failed while the others went on. Out of memory", *AIR,
                    "Solver/Linear solver=direct", preload=FAULTY_MUMPS)


class OutputFolder(Failure):
    def test_below_a_file(self) -> None:
        # Permissions would not stop root.
        (self.folder / "file").touch()
        self.expect(1, "Error: ", *AIR, "Output/Directory=file/results")

"""Every parameter file that ships."""

from sandbox import EXECUTABLE, SOURCE, Sandbox


class ParameterFiles(Sandbox):
    def test_all_pass_the_check(self) -> None:
        cases = sorted((SOURCE / "prm").rglob("*.prm"))
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case.name):
                self.assertIn("The input is valid.", self.call(EXECUTABLE, case, "--check"))

"""Runs each folder under tests/fixtures as a test. docs/architecture.md says what one holds."""
import shlex
import shutil

from harness import ROOT, Sandbox, body

FIXTURES = ROOT / "tests" / "fixtures"


class Fixtures(Sandbox):
    def cases(self, kind, *roles):
        """Yields each case's options, its input files by role, and its expected text or None."""
        for folder in sorted(path for path in (FIXTURES / kind).iterdir() if path.is_dir()):
            self.cwd = shutil.copytree(folder, self.home / folder.name)
            files = {path.stem: path for path in self.cwd.iterdir()}
            options = shlex.split(files["options"].read_text()) if "options" in files else []
            expected = files["expected"].read_bytes() if "expected" in files else None
            yield folder.name, options, [files[role].name for role in roles], expected

    def test_diffs(self):
        for name, options, files, expected in self.cases("diff", "old", "new"):
            with self.subTest(name):
                output = self.pincer(*options, *files)
                self.assertEqual(body(output) if expected.startswith(b"@@") else output, expected)

    def test_merges(self):
        for name, options, files, expected in self.cases("merge", "ours", "base", "theirs"):
            for operands in (files, files[::-1]):
                with self.subTest(name):
                    status = 1 if expected is None else 0
                    merged = self.pincer("merge", "-pq", *options, *operands, status=status)
                    self.assertEqual(merged, merged if expected is None else expected)

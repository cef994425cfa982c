"""The habits of GNU diff, checked against GNU diff."""
from harness import Sandbox, body, needs


@needs("diff")
class Habits(Sandbox):
    def setUp(self):
        super().setUp()
        for name, old, new in (
            ("same", "1\n", "1\n"),
            ("a.c", "1\n", "2\n"),
            ("a/b", "1\n", "2\n"),
            ("a.o", "1\n", "2\n"),
            ("build/deep/x", "1\n", None),
            ("gone", "moved\n", None),
            ("sub/added", None, "moved\n"),
            ("sub/.hidden", "1\n", "2\n"),
            ("stamp", "# Date: 1\nx\n", "# Date: 2\nx\n"),
            ("dos", "1\n2\n", "1\r\n2\r\n"),
        ):
            for top, text in (("old", old), ("new", new)):
                if text is not None:
                    self.write(f"{top}/{name}", text)
        (self.cwd / "new/empty").mkdir()
        self.write("old/kind", "file\n")
        self.write("new/kind/inside", "1\n")
        self.write("patterns", "*.o\r\nbuild\n\n*den")

    def test_brief_reports(self):
        for flags in (
            "",
            "-s",
            "-N",
            "-x *.o --exclude=build -x *den",
            "-X patterns",
            "-I ^#.Date -I ^\\(1\\|2\\)",
            "--strip-trailing-cr -s",
            "-x * -s",
        ):
            with self.subTest(flags):
                arguments = ["-rq", *flags.split(), "old", "new/"]
                expected = self.call("diff", *arguments, status=None, LC_ALL="C")
                told = self.pincer(*arguments, status=expected.returncode)
                self.assertEqual(told.decode(), expected.stdout.decode())

    def test_excluded_files_are_left_out_of_a_patch(self):
        patch = self.pincer("-X", "patterns", "-s", "old", "new")
        self.assertIn(b"Files old/same and new/same are identical\n", patch)
        self.assertNotRegex(patch, rb"a\.o|build|hidden")

    def test_a_missing_file_or_folder_is_empty(self):
        self.assertEqual(
            self.pincer("-N", "old/same", "missing"),
            b"--- old/same\n+++ /dev/null\n@@ -1 +0,0 @@\n-1\n",
        )
        self.assertIn(b"new file mode", self.pincer("-N", "missing", "new"))
        self.assert_refused(["old/same", "missing"], "missing")
        self.assert_refused(["-N", "missing", "absent"], "missing")

    def test_an_ignored_change_shows_beside_a_real_one(self):
        old, new = "# 1\n" + "x\n" * 9 + "# 1\nkept\na\n", "# 2\n" + "x\n" * 9 + "# 2\nkept\nb\n"
        ours = self.compare(old, new, "-I", "^#")
        self.assertEqual(
            body(ours), body(self.call("diff", "-upI^#", "old", "new", status=1).stdout)
        )

    def compare(self, old, new, *options, **more):
        self.cwd = self.home / "pair"
        return super().compare(old, new, *options, **more)

    def test_ignored_lines_in_a_word_diff(self):
        self.compare("# a b\nx\n", "# a c d\nx\n", "--word-diff", "-I^#", status=0)
        self.assertIn(b"{+", self.compare("a\n", "# a\n", "--word-diff", "-I^#"))
        self.assert_refused(["-I", "\\(", "old", "new"], "-I")

    def test_stripped_crs_are_not_printed(self):
        patch = self.compare("a\r\nb\r\n", "a\nc\r\n", "--strip-trailing-cr")
        self.assertEqual(body(patch), b"@@ -1,2 +1,2 @@\n a\n-b\n+c\n")

"""The habits of GNU diff, checked against GNU diff."""
import re

from harness import PINCER_SMALL, Sandbox, body, needs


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

    def test_long_flags(self):
        self.write("1", "a\nb \n\nc\nd\ne\nf\ng\nh\ngone\ni")
        self.write("2", "new\nnewer\na\nb\n\nC\nd\ne\nf\ng\nh\ni\n")
        for flags in (
            "--unified",
            "--unified=1",
            "--context",
            "--context=1",
            "--normal",
            "--normal --ignore-trailing-space --speed-large-files --horizon-lines=3 --binary",
            "--unified --suppress-blank-empty",
        ):
            arguments = ["-L", "old", "-L", "new", *flags.split(), "1", "2"]
            expected = self.call("diff", *arguments, status=1).stdout
            self.assertEqual(
                re.sub(rb"(@@|\*{15}) [a-z]+\n", rb"\1\n", self.pincer(*arguments)), expected
            )
        self.assertEqual(self.pincer("--unified", "0", "1", "2"), self.pincer("-U0", "1", "2"))
        self.assertEqual(
            self.pincer("-y", "--suppress-common-lines", "1", "2"), self.pincer("-yU0", "1", "2")
        )

    @needs("patch")
    def test_a_patch_removes_and_adds_a_missing_file(self):
        for name in ("gone", "sub/added"):
            for flags in ("-uN", "-cN"):
                self.call("sh", "-c", "rm -rf copy; cp -R old copy")
                patch = self.pincer(flags, f"old/{name}", f"new/{name}")
                self.call("patch", "-d", "copy", "-p1", stdin=patch)
                self.assertEqual((self.cwd / "copy" / name).exists(), name != "gone")
        self.assertIn(b"and new/gone differ", self.pincer("-qN", "old/gone", "new/gone"))

    def test_brief_stops_at_the_first_difference(self):
        self.call("bash", "-c", "pincer -q <(yes a) <(yes b)", status=1)
        self.call("bash", "-c", "yes | pincer -q - old/same", status=1)
        self.call("bash", "-c", "pincer -q <(seq 99999) <(seq 99999; echo)", status=1)
        self.call("bash", "-c", "pincer -q <(seq 99999) <(seq 99999)")
        self.call("bash", "-c", "pincer -qw <(echo a b) <(echo ab)")


class Trees(Sandbox):
    def link(self, name, target):
        (self.cwd / name).parent.mkdir(parents=True, exist_ok=True)
        (self.cwd / name).symlink_to(target)

    def test_links_to_folders_are_followed(self):
        for top in "12":
            self.write(f"{top}/v/file", f"{top}\n")
            self.link(f"{top}/app/conf", "../v")
            self.link(f"{top}/app/loop", ".")
            self.link(f"{top}/app/shared", "/")
            self.link(f"{top}/app/dangling", "nowhere")
        self.assertEqual(
            self.pincer("-r", "1/app", "2/app"),
            b"diff --git a/conf/file b/conf/file\n--- a/conf/file\n+++ b/conf/file\n"
            b"@@ -1 +1 @@\n-1\n+2\n",
        )
        self.pincer("--no-dereference", "1/app", "2/app", status=0)

    def test_links_themselves(self):
        for name in "ab":
            self.write(name, "same\n")
            self.link(f"to-{name}/link", f"../{name}")
        self.write("file", "../a")
        for operands in (("to-a", "to-b"), ("to-a/link", "to-b/link")):
            self.pincer(*operands, status=0)
            self.assertRegex(self.pincer("--no-dereference", *operands), rb"(?s)-\.\./a.*\+\.\./b")
        self.pincer("--no-dereference", "to-a/link", "file")

    def test_a_maze_of_links_ends(self):
        for top in "12":
            (self.cwd / top / "30").mkdir(parents=True)
            for level in range(30):
                for name in "ab":
                    self.link(f"{top}/{level}/{name}", f"../{level + 1}")
        self.assertIn(b"--no-dereference", self.call(PINCER_SMALL, "1", "2", status=2).stderr)

    def test_the_view_never_changes_the_status(self):
        makers = {"mkdir -p e/deep": b"Only in A: e\n", "mkfifo p": b"Only in A: p\n"}
        makers["mkfifo k; mkdir ../B/k"] = b"File A/k is a fifo while file B/k is a directory\n"
        for maker, told in makers.items():
            self.call("sh", "-c", f"rm -rf A B; mkdir A B; cd A; {maker}")
            for view in ("-u", "-q", "-y", "--stat", "--word-diff"):
                self.assertEqual(self.pincer(view, "A", "B"), told)
            for name in ("json", "html"):
                run = self.call("pincer", f"--format={name}", "A", "B", status=1)
                self.assertEqual(run.stderr, b"pincer: " + told)
                self.assertNotIn(told, run.stdout)

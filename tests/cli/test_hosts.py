"""Directories, git difftool, Mercurial and Subversion."""
import os

from harness import ESCAPE, ROOT, Repository, Sandbox, needs, numbers

BASE, OURS, THEIRS, BOTH = "a b c\n", "A b c\n", "a b C\n", b"A b C\n"


class Directories(Sandbox):
    def test_patch_turns_one_tree_into_the_other(self):
        for name, text in {
            "same": "1\n",
            "edited": "1\n",
            "gone": "2\n",
            "a/moved": numbers(20),
            "x": "3\n",
        }.items():
            self.write(f"old/{name}", text)
        for name, text in {
            "same": "1\n",
            "edited": "4\n",
            "b c/added": "5\n",
            "moved": numbers(21),
            "x/y": "6\n",
        }.items():
            self.write(f"new/{name}", text)
        (self.cwd / "new/same").chmod(0o755)
        (self.cwd / "new/loop").symlink_to("..")
        patch = self.pincer("-r", "old", "new/")
        self.assertIn(b"rename from a/moved\nrename to moved\n", patch)
        self.git("-C", "old", "apply", stdin=patch)
        self.assertEqual(self.pincer("old", "new", status=0), b"")

    def test_file_beside_a_directory_and_special_files(self):
        self.write("dir/file", "1\n")
        self.write("file", "2\n")
        self.assertIn(b"--- dir/file\n+++ file\n", self.pincer("dir", "file"))
        os.mkfifo(self.cwd / "dir/pipe")
        self.assertIn(b"dir/pipe: skipped", self.call("pincer", "dir", "dir").stderr)

    def test_special_files_are_never_called_equal(self):
        for folder, device in (("old", "/dev/null"), ("new", "/dev/zero")):
            (self.cwd / folder).mkdir()
            (self.cwd / folder / "link").symlink_to(device)
            os.mkfifo(self.cwd / folder / "pipe")
        output = self.pincer("old", "new")
        self.assertIn(b"+/dev/zero", output)
        self.assertIn(b"File old/pipe is a fifo while file new/pipe is a fifo\n", output)

    def test_a_final_newline_is_white_space_in_every_view(self):
        files = [self.write("old.md", "Some words.\n"), self.write("new.md", "Some words.")]
        for flag in ("-b", "-Z", "-w"):
            for view in ("-u", "--word-diff"):
                self.assertEqual(self.pincer(flag, view, *files, status=0), b"")


class Difftool(Repository):
    def setUp(self):
        super().setUp()
        self.call("pincer", "setup")
        self.commit({"doc/a b.md": "one two\n", "gone.c": "x\n"})
        self.write("doc/a b.md", "one six\n")
        (self.cwd / "gone.c").unlink()

    def test_each_file_under_its_real_path(self):
        for how in ([], ["--extcmd=pincer"]):
            self.assertEqual(
                self.git("difftool", "--no-prompt", *how).decode(),
                "--- a/doc/a b.md\t\n+++ b/doc/a b.md\t\n@@ -1 +1 @@\n-one two\n+one six\n"
                "--- a/gone.c\n+++ /dev/null\n@@ -1 +0,0 @@\n-x\n",
            )
        self.assertIn(b"one twosix", ESCAPE.sub(b"", self.on_terminal("git", "difftool", "-y")))

    def test_a_difference_does_not_stop_a_trusting_git(self):
        for how in ([], ["--extcmd=pincer"], ["--dir-diff"], ["--dir-diff", "--extcmd=pincer"]):
            self.assertIn(b"gone.c", self.git("difftool", "-y", "--trust-exit-code", *how))
        script = self.write("../tool", '#!/bin/sh\npincer "$1" "$2" >/dev/null || echo differs\n')
        script.chmod(0o755)
        self.assertEqual(self.git("difftool", "-y", "-x", script), b"differs\n" * 2)

    def test_typed_flags_reach_the_tool(self):
        self.assertIn(b"one [-two-]{+six+}", self.git("difftool", "-y", "--word-diff"))

    def test_dir_diff(self):
        lines = self.git("diff", "--no-ext-diff").splitlines(keepends=True)
        expected = b"".join(line for line in lines if not line.startswith(b"index "))
        self.assertEqual(self.git("difftool", "--dir-diff"), expected)


@needs("hg")
class Mercurial(Sandbox):
    def hg(self, *arguments, **options):
        return self.call(
            "hg", *arguments, HGRCPATH=str(ROOT / "contrib/hg/hgrc"), HGUSER="test", **options
        ).stdout

    def test_diff_and_merge(self):
        self.hg("init")
        for text in (BASE, THEIRS, OURS):
            self.write("doc.md", text)
            self.write("other", text[0] + "\n")
            self.hg("commit", "--addremove", "--message=change")
            if text == THEIRS:
                self.hg("update", "0")
        self.assertIn(b"diff --git a/doc.md b/doc.md\n", self.hg("pincer", "-c", "2", status=1))
        self.assertIn(b"-a b c\n+a b C\n", self.hg("pincer", "-c", "1", status=1))
        self.hg("merge")
        self.assertEqual(self.read("doc.md"), BOTH)

    def test_removed_file(self):
        self.hg("init")
        self.write("file", "1\n")
        self.hg("commit", "--addremove", "--message=change")
        self.hg("rm", "file")
        self.assertIn(b"@@ -1 +0,0 @@\n-1\n", self.hg("pincer", status=1))


@needs("svn")
class Subversion(Sandbox):
    def setUp(self):
        super().setUp()
        self.call("svnadmin", "create", "store")
        self.write("../.subversion/config", (ROOT / "contrib/svn/config").read_bytes())
        for copy in ("one", "two"):
            self.call("svn", "checkout", f"file://{self.cwd}/store", copy)
        self.write("one/doc.md", BASE)
        self.call("svn", "add", "one/doc.md")
        self.call("svn", "commit", "--message=base", "one")
        self.call("svn", "update", "two")
        self.write("one/doc.md", THEIRS)
        self.call("svn", "commit", "--message=theirs", "one")
        self.write("two/doc.md", OURS)
        self.cwd /= "two"

    def test_diff(self):
        self.assertIn(
            b"+++ doc.md\t(working copy)\n@@ -1 +1 @@\n-a b c\n+A b c\n",
            self.call("svn", "diff").stdout,
        )
        self.assertIn(
            b"aA b c", ESCAPE.sub(b"", self.on_terminal("svn", "diff", "-x", "--color-words"))
        )

    def test_ignored_line_ends(self):
        self.write("doc.md", BASE.replace("\n", "\r\n"))
        self.assertNotIn(b"@@", self.call("svn", "diff", "-x", "--ignore-eol-style").stdout)

    def test_update_merges_or_leaves_markers(self):
        self.call("svn", "update")
        self.assertEqual(self.read("doc.md"), BOTH)
        self.write("doc.md", "A b X\n")
        self.call("svn", "update", "--revision=1")
        self.assertTrue(self.read("doc.md").startswith(b"<<<<<<< .mine\nA b X\n"))

    def test_merge_tool(self):
        self.write("../../.subversion/config", "[helpers]\nmerge-tool-cmd = pincer\n")
        self.call("svn", "update", "--force-interactive", "--accept=launch")
        self.assertEqual((self.read("doc.md"), self.call("svn", "status").stdout[:1]), (BOTH, b"M"))

    def test_five_ordinary_names_are_no_merge(self):
        self.assert_refused(["doc.md"] * 5, "two files")

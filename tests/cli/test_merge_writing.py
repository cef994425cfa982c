"""A user's file is replaced only if it may be and is still as it was read, and it stays itself."""
import os
import shutil
import subprocess
import unittest

from harness import PINCER, Repository, Sandbox, numbers

BASE, OURS, THEIRS, BOTH = "a b c\n", "A b c\n", "a b longer\n", "A b longer\n"
MERGE = ["merge", "ours", "base", "theirs"]
NOBODY = 65534
IS_ROOT = os.geteuid() == 0


class Merge(Sandbox):
    def setUp(self):
        super().setUp()
        self.prepare()

    def prepare(self, tail=""):
        for name, text in [("ours", OURS), ("base", BASE), ("theirs", THEIRS)]:
            self.write(name, text + tail)

    def merge_without_privilege(self):
        self.home.chmod(0o755)
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if IS_ROOT else {}
        program = shutil.copy(PINCER, self.home)
        return subprocess.run(
            [program, *MERGE], cwd=self.cwd, env=self.env, capture_output=True, **user
        )

    def assert_holds(self, expected):
        self.assertEqual(self.read("ours").decode(), expected)
        self.assertEqual(sorted(os.listdir(self.cwd)), ["base", "ours", "theirs"])

    def test_a_read_only_file_is_refused(self):
        self.cwd.chmod(0o777)
        (self.cwd / "ours").chmod(0o444)
        self.assert_refused(MERGE, "ours", "read-only")
        self.assertIn(b"read-only", self.merge_without_privilege().stderr)
        self.assert_holds(OURS)
        self.assertEqual(self.call("pincer", *MERGE, "-p").stdout.decode(), BOTH)

    def test_a_hard_link_stays_one(self):
        os.link(self.cwd / "ours", self.home / "link")
        # The second is big enough to be mapped while it is read.
        for tail in ("", numbers(200_000)):
            self.prepare(tail)
            self.call("pincer", *MERGE)
            self.assertTrue(self.read("../link").decode() == BOTH + tail)
        self.write("base", self.read("ours"))
        self.write("theirs", "shorter\n")
        self.call("pincer", *MERGE)
        self.assertEqual(self.read("../link"), b"shorter\n")

    @unittest.skipIf(os.environ.get("PINCER_HAVE_XATTR") == "0", "built without them")
    def test_extended_attributes_stay(self):
        try:
            os.setxattr(self.cwd / "ours", "user.label", b"draft")
        except OSError:
            self.skipTest("needs extended attributes")
        self.call("pincer", *MERGE)
        self.assert_holds(BOTH)
        self.assertEqual(os.getxattr(self.cwd / "ours", "user.label"), b"draft")

    def test_in_a_read_only_folder(self):
        (self.cwd / "ours").chmod(0o666)
        self.cwd.chmod(0o555)
        self.addCleanup(self.cwd.chmod, 0o755)
        self.assertEqual(self.merge_without_privilege().returncode, 0)
        self.assert_holds(BOTH)

    @unittest.skipUnless(IS_ROOT, "it takes two users")
    def test_the_file_of_another_user_stays_theirs(self):
        self.cwd.chmod(0o777)
        self.assertIn(b"read-only", self.merge_without_privilege().stderr)
        (self.cwd / "ours").chmod(0o666)
        self.assertEqual(self.merge_without_privilege().returncode, 0)
        self.assert_holds(BOTH)
        self.assertEqual((self.cwd / "ours").stat().st_uid, 0)

    def test_an_edit_saved_meanwhile_is_kept(self):
        """pincer reads THEIRS last, so it has read OURS once that pipe is open."""
        (self.cwd / "theirs").unlink()
        os.mkfifo(self.cwd / "theirs")
        for link in (":", "ln ours ../link"):
            self.write("ours", OURS)
            script = f"{link}; {{ echo 'Z b c' >ours; printf '{THEIRS}'; }} >theirs & pincer \"$@\""
            run = self.call("sh", "-c", script, "sh", *MERGE, status=2)
            self.assertIn(b"changed meanwhile", run.stderr)
            self.assert_holds("Z b c\n")


class InGit(Repository):
    def stop(self):
        self.diverge(*({"a.md": text, "b.md": text} for text in (BASE, OURS, THEIRS)))
        self.git("merge", "side", status=1)

    def assert_only_b_is_resolved(self, reason):
        told = self.call("pincer", "resolve", "--stage", status=1).stderr
        self.assertIn(b"a.md: left as it is, since it " + reason, told)
        self.assertNotIn(b"a.md:1: merged", told)
        self.assertEqual(self.git("diff", "--name-only", "--diff-filter=U"), b"a.md\n")
        self.assertEqual(self.read("b.md").decode(), BOTH)

    def test_resolve_keeps_an_edit_saved_while_it_runs(self):
        self.write(".gitattributes", "a.md filter=editor\n")
        self.stop()
        marked = self.read("a.md")
        # The filter saves an edit when it is given the result, just before that would be written.
        script = "tee ../given; grep -q ======= ../given || echo EDIT >>a.md"
        self.git("config", "filter.editor.smudge", script)
        self.assert_only_b_is_resolved(b"was changed meanwhile")
        self.assertEqual(self.read("a.md"), marked + b"EDIT\n")

    def test_resolve_passes_over_a_read_only_file(self):
        self.stop()
        (self.cwd / "a.md").chmod(0o444)
        self.assert_only_b_is_resolved(b"is read-only")

    def test_setup_keeps_a_hard_link_and_refuses_read_only_attributes(self):
        attributes = self.write(".git/info/attributes", "*.c text\n")
        os.link(attributes, self.home / "link")
        self.call("pincer", "setup")
        self.assertIn(b"merge=pincer", self.read("../link"))
        attributes.chmod(0o444)
        self.assertIn(b"read-only", self.call("pincer", "setup", "--undo", status=2).stderr)

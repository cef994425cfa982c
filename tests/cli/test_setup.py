"""pincer setup, and taking it back."""
import os

from harness import PINCER, Repository


class Setup(Repository):
    def setup(self, *options, **more):
        return self.pincer("setup", *options, status=0, **more).decode()

    def snapshot(self):
        return {path: path.read_bytes() for path in self.home.rglob("*") if path.is_file()}

    def test_undo_puts_back_every_byte(self):
        for scope in ([], ["--global"]):
            self.git("config", *scope, "diff.tool", "meld")
            self.git("config", *scope, "diff.external", "old 'tool'")
            before = self.snapshot()
            self.assertIn("set diff.tool = pincer (was meld)", self.setup(*scope, "--all"))
            self.assertEqual(self.git("config", *scope, "diff.external").decode(), f"{PINCER}\n")
            done = self.snapshot()
            self.assertEqual(self.setup(*scope, "--all"), "nothing to change\n")
            self.assertEqual(self.snapshot(), done)
            self.assertIn("restore diff.tool = meld", self.setup(*scope, "--undo"))
            self.assertEqual(self.snapshot(), before)
            self.assertEqual(self.setup(*scope, "--undo"), "nothing to change\n")

    def test_dry_run_writes_nothing(self):
        for options in ([], ["--undo"]):
            before = self.snapshot()
            told = self.setup("--dry-run", *options)
            self.assertEqual(self.snapshot(), before)
            self.assertEqual(told.replace("would ", ""), self.setup(*options))

    def test_undo_keeps_what_the_user_changed_since(self):
        self.setup()
        self.git("config", "merge.tool", "vimdiff")
        attributes = self.read(".git/info/attributes")
        self.write(".git/info/attributes", attributes + b"*.x binary\n")
        self.setup("--undo")
        self.assertEqual(self.git("config", "merge.tool"), b"vimdiff\n")
        self.assertEqual(self.read(".git/info/attributes"), b"*.x binary\n")

    def test_files_with_their_own_way_of_merging_keep_it(self):
        self.commit(
            {".gitattributes": "NEWS* merge=union\n", "a b/.gitattributes": "*.txt binary\n"}
        )
        self.setup()
        self.assertEqual(self.setup(), "nothing to change\n")
        told = self.git("check-attr", "merge", "NEWS 1.md", "a b/c/d.txt", "d.txt", "a.c").decode()
        self.assertEqual(
            [line.split()[-1] for line in told.splitlines()],
            ["union", "unset", "pincer", "unspecified"],
        )

    def test_program_that_is_not_on_the_path(self):
        self.env["PATH"] = "/usr/bin:/bin"
        self.setup()
        self.commit({"file": "1\n"})
        self.commit({"file": "2\n"})
        self.assertIn(PINCER.encode(), self.git("config", "diff.external"))
        self.assertIn(b"\x1b", self.git("log", "-p", "--ext-diff", PINCER_OPTS="--color"))

    def test_program_that_the_path_finds_only_from_here(self):
        self.write("folders/pp/file", "")
        (self.cwd / "pp").symlink_to(PINCER)
        self.call("sh", "-c", "pp setup", PATH=f"{self.cwd}/folders:/usr/bin:/bin:")
        self.assertEqual(self.git("config", "diff.external"), os.fsencode(PINCER) + b"\n")

    def test_outside_a_repository(self):
        self.cwd = self.home
        self.assert_refused(["setup"], "--global")

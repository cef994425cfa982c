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


class Replace(Repository):
    setup, snapshot = Setup.setup, Setup.snapshot

    def setUp(self):
        super().setUp()
        self.write("../bin/delta", "#!/bin/sh\nsed s/^/delta:/\n").chmod(0o755)
        self.env["PATH"] = f"{self.home}/bin:{self.env['PATH']}"
        self.commit({"a.c": "int a = 1;\n"})
        self.write("a.c", "int a = 2;\n")

    def look(self):
        return self.git("config", "--get-regexp", r"^pincer\.", status=None).decode().splitlines()

    def test_it_takes_over_from_delta_until_undo(self):
        self.git("config", "--global", "core.pager", "delta")
        self.git("config", "--global", "interactive.diffFilter", "delta --color-only")
        self.git("config", "--global", "delta.side-by-side", "true")
        patch = self.git("diff")
        for scope in ([], ["--global"]):
            before = self.snapshot()
            self.assertIn(" ".join(["'pincer setup", *scope, "--replace'"]), self.setup(*scope))
            self.assertIn(b"delta:", self.on_terminal("git", "diff"))
            self.assertNotIn("--replace", self.setup(*scope, "--replace"))
            self.assertEqual(self.setup(*scope), "nothing to change\n")
            self.assertIn("│".encode(), self.on_terminal("git", "diff", columns=100))
            self.assertIn(b"--filter", self.git("config", "interactive.diffFilter"))
            self.assertEqual(self.git("diff"), patch)
            self.setup(*scope, "--undo")
            self.assertEqual(self.snapshot(), before)

    def test_other_places_of_a_diff_pager(self):
        self.assertIn("--replace", self.setup(PAGER="delta"))
        self.setup("--replace", PAGER="delta")
        self.assertNotIn(b"delta:", self.on_terminal("git", "diff", PAGER="delta", LESS="F"))
        self.setup("--undo")
        self.git("config", "pager.diff", "diff-so-fancy | less")
        self.git("config", "pager.log", "false")
        self.assertIn("(was diff-so-fancy | less)", self.setup("--replace"))
        self.assertEqual(self.git("config", "pager.log"), b"false\n")
        self.assertIn("GIT_PAGER = delta", self.setup(GIT_PAGER="delta"))

    def test_a_pager_in_another_file_is_found_and_named(self):
        self.env.pop("GIT_CONFIG_GLOBAL", None)
        self.env["XDG_CONFIG_HOME"] = str(self.home / "xdg")
        self.write("../xdg/git/config", "[core]\npager = delta\n")
        self.write("../.gitconfig", "[core]\nabbrev = 8\n")
        self.assertIn("--replace", self.setup("--global"))
        self.assertNotIn("overrides", self.setup("--global", "--replace"))
        self.write("../included", "[core]\npager = delta\n")
        self.git("config", "--global", "include.path", "included")
        self.assertIn("/included overrides", self.setup("--global", "--replace"))

    def test_the_look_is_carried_over(self):
        numbers, light = "pincer.linenumbers true", "pincer.theme light"
        for settings, expected in (
            ("core.pager=delta -n --light", [numbers, light]),
            ("pager.show=delta -s|less -n", ["pincer.sidebyside auto", "pincer.wide 80"]),
            (
                "core.pager=delta,delta.features=line-numbers own,delta.own.light=1",
                [numbers, light],
            ),
            ("core.pager=delta,delta.features=line-numbers,delta.line-numbers=no", []),
            ("core.pager=delta,delta.dark=true,pincer.theme=light", [light]),
            ("core.pager=delta --dark,delta.light=true", ["pincer.theme dark"]),
            ("core.pager=diff-so-fancy,delta.light=true", []),
        ):
            config = self.read(".git/config")
            for setting in settings.split(","):
                self.git("config", *setting.split("="))
            self.setup("--replace")
            self.assertEqual(self.look(), expected, settings)
            self.write(".git/config", config)

    def test_what_is_no_diff_goes_to_the_pager_untouched(self):
        self.git("config", "core.pager", "delta")
        self.setup("--replace")
        self.commit({"saved.patch": self.git("diff")})
        self.assertIn(b"saved.patch:index ", self.on_terminal("git", "grep", "--no-color", "."))
        self.commit({"title": "a \033]0;hello\007\n"})
        self.assertNotIn(b"\033]0;", self.on_terminal("git", "grep", "hello"))

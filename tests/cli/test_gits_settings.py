"""Settings and ways of running git that a driver could miss. Each must work as before setup."""
import shutil
import unittest

from before_after import GIT_VERSION, BeforeAndAfter
from harness import ESCAPE, numbers, painted

BLOCK = "".join(f"a_line_that_travels_{n}(alpha, beta);\n" for n in range(4))


class Settings(BeforeAndAfter):
    def setUp(self):
        super().setUp()
        self.commit({"a.x": "begin one\n" + numbers(9) + "the old word\n"})
        self.commit({"a.x": "begin one\n" + numbers(9) + "the new  word\n"})

    def assert_as_before(self, line, *parts):
        before, after = (self.shell(line, **env) for env in ({}, self.set_up))
        self.assertEqual((after.stdout, after.returncode), (before.stdout, before.returncode), line)
        for part in parts:
            self.assertIn(part, after.stdout, line)
        self.assert_no_litter()

    def test_what_git_draws_keeps_its_colours_on_a_terminal(self):
        for flag in ("-W", "-Ix", "-B", "--full-index"):
            shown = self.on_terminal("git", "diff", "--color-words", flag, "HEAD^", **self.set_up)
            self.assertEqual((painted(shown, "31"), painted(shown, "32")), (["old"], ["new"]), flag)
        self.git("clone", "--quiet", ".", "sub")
        self.commit()
        self.git("-C", "sub", "checkout", "--quiet", "HEAD^")
        shown = self.on_terminal("git", "diff", "--submodule=log", **self.set_up)
        self.assertEqual(painted(shown, "31"), ["  < change"])

    def test_a_block_that_moved_between_files(self):
        self.diverge(*({"c": f"{n}\n", "one": numbers(9) + BLOCK, "two": "1\n"} for n in "123"))
        self.git("merge", "side", status=1)
        self.write("one", numbers(9))
        self.write("two", "1\n" + BLOCK)
        self.write("../delta", "#!/bin/sh\ncat\n").chmod(0o755)
        for line in (
            "git diff --color --color-moved | cat",
            "git diff --color --color-moved --stat -p -R -W HEAD | cat",
            "git -c diff.colorMoved=zebra -c core.pager=../delta diff",
            "git -c diff.colorMoved=zebra -c pager.diff='cat -u' diff HEAD -- one two",
        ):
            before, after = (self.on_terminal("sh", "-c", line, **env) for env in ({}, self.set_up))
            self.assertEqual(ESCAPE.sub(b"", after), ESCAPE.sub(b"", before), line)
            moved = "".join(painted(after, "1;36")).replace("+", "")
            self.assertEqual(moved, BLOCK.replace("\n", ""), line)
        self.git("diff", "--color", "--color-moved", "--exit-code", "HEAD", status=1, **self.set_up)

    def test_a_global_textconv_outside_a_repository(self):
        for home in (self.home, self.home / "set-up"):
            self.write(home / "attributes", "*.x diff=loud\n")
            with open(home / ".gitconfig", "a") as config:
                config.write("[core]\nattributesFile=~/attributes\n")
                config.write('[diff "loud"]\ntextconv=tr a-z A-Z <\n')
        for name, text in {"one/a.x": "old\n", "two/a.x": "new\n"}.items():
            self.write(self.home / name, text)
        for self.cwd, top in ((self.cwd, "../"), (self.home, ""), (self.home, f"{self.home}/")):
            self.assert_as_before(f"git diff --no-index {top}one/a.x {top}two/a.x", b"-OLD")
            for name in ("", "/a.x"):
                self.assertIn(b"+NEW", self.pincer(f"{top}one{name}", f"{top}two{name}"))

    def test_a_cached_textconv_is_not_run_again(self):
        self.write("../convert", '#!/bin/sh\necho run >>"$0.log"; tr a-z A-Z <"$1"\n').chmod(0o755)
        self.write(".git/info/attributes", "*.x diff=loud\n")
        self.git("config", "diff.loud.textconv", self.home / "convert")
        self.git("config", "diff.loud.cachetextconv", "true")
        for command in ("diff", "diff", "pincer"):
            self.assertIn(b"+THE NEW", self.git(command, "HEAD^!", **self.set_up))
            self.assertEqual(self.read("../convert.log"), b"run\n" * 2)
        self.write("a.x", "unstaged\n")
        self.assert_as_before("git diff", b"+UNSTAGED")

    def test_the_older_key_for_a_colour(self):
        shown = self.git("-c", "diff.color.old=blue", "diff", "--color", "HEAD^", **self.set_up)
        self.assertIn("old", "".join(painted(shown, "34")))

    def test_a_basic_pattern_for_headings(self):
        self.write(".git/info/attributes", "*.x diff=own\n")
        for pattern in (r"^begin \(o[a-z]\{2\}\)$", "!^[0-9]\n^begin (*\\(x\\|one\\)+*"):
            self.git("config", "diff.own.funcname", pattern)
            self.assert_as_before("git diff HEAD^", b"@@ one\n")
        self.git("config", "diff.own.xfuncname", "^(begin)")
        self.assert_as_before("git diff HEAD^", b"@@ begin\n")

    @unittest.skipIf(GIT_VERSION < (2, 52), "git has no optional paths")
    def test_an_optional_attributes_file(self):
        self.write("../attributes", "*.x -diff\n")
        self.git("config", "core.attributesFile", f":(optional){self.home}/attributes")
        self.assert_as_before("git diff HEAD^", b"Binary files")

    def test_conditions_that_libgit2_does_not_know(self):
        self.write("../included", "[diff]\ncontext = 1\n")
        self.git("config", "remote.origin.url", "https://example.com/a")
        for condition in (f"worktree:{self.cwd}", "hasconfig:remote.*.url:https://example.com/*"):
            self.git("config", f"includeIf.{condition}.path", self.home / "included")
            self.assert_as_before("git diff HEAD^")

    def test_git_behind_a_wrapper(self):
        self.write("a.x", self.read("a.x").replace(b"  ", b" "))
        for name in ("git.real", "unrecognisable"):
            shutil.copy(f"{self.git('--exec-path').decode().strip()}/git", self.home / name)
            self.write("../bin/git", f'#!/bin/sh\nexec {self.home}/{name} "$@"\n').chmod(0o755)
            self.assert_as_before("../bin/git diff -U0 HEAD^; ../bin/git diff -w", b"@@ -11 +11 @@")

    def test_flags_that_mean_something_else_to_another_command(self):
        self.commit({"a.x": "edited\n", "blob": b"\0\1"})
        for line in (
            "git log -p --quiet --ext-diff -2",
            "git show --quiet -p --ext-diff",
            "git format-patch --ext-diff --stdout -n -U1 -2",
            "git format-patch --ext-diff --stdout -sk -U0 --to -w --quiet -2",
            "rm -rf ../out; git format-patch --ext-diff -q -v 2 -o ../out -2; head -999 ../out/*",
        ):
            self.assert_as_before(line)

    def test_a_file_called_dash_in_the_difftool(self):
        self.commit({"-": "1\n"})
        self.write("-", "2\n")
        for flags in ([], ["-R"], ["--extcmd=pincer"]):
            shown = self.git("difftool", "-y", *flags, stdin="input\n", **self.set_up)
            self.assertRegex(shown, rb"@@\n-[12]\n\+[12]\n\Z")

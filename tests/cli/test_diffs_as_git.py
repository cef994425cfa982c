"""After setup a git diff prints the bytes that it did before, and git pincer prints them too."""
import re
import shlex

from before_after import GIT_VERSION, BeforeAndAfter
from harness import ESCAPE, emphasised, numbers, painted, sample

SOURCE = "".join(f"int f{n}(void)\n{{\n{numbers(9)}\treturn g(x, {n});\n}}\n\n" for n in range(3))

# Each follows `git diff`. Those of git's own list of options are added by the test.
ARGUMENTS = """
HEAD
HEAD^ HEAD
HEAD^!
HEAD^-
side...main
main..side
--cached
--staged HEAD^
--merge-base side
HEAD@{1}
HEAD^^@ HEAD
HEAD^:a.c HEAD:a.c
HEAD^:old-name HEAD:new-name
HEAD^:dir HEAD:dir
-- 'app/[id]'
-- ':(exclude)a.c'
-- '*.c'
a.c dir
-U0
-U
-wU1
-pRb HEAD
-w HEAD^ -- spaced
--unified=10 --inter-hunk-context 20 HEAD^
--binary HEAD^
--binary -R HEAD^
--binary -M -C --find-copies-harder HEAD^
--full-index --relative=dir/ HEAD^
--histogram -R HEAD^
--anchored=a -R HEAD^
-W --no-prefix HEAD^
--line-prefix='| ' -C -C HEAD^
--src-prefix x/ --dst-prefix=y/ -R HEAD^
--no-prefix --src-prefix=x/
--stat --patch HEAD^
--stat=60 HEAD^
-s -U1
--raw -p -z HEAD^
--name-status -w HEAD^
-S changed --pickaxe-all HEAD^
-Gchanged HEAD^
-S -w HEAD^
-M90% -l5 HEAD^
-B50% -M HEAD^
--diff-filter=AD --no-renames HEAD^
--submodule=log HEAD^
--submodule=diff HEAD^ HEAD
--submodule=diff -R
--ignore-submodules=dirty
--word-diff=none
--no-color --no-color-moved
--exit-code HEAD HEAD
--exit-code -w -- spaced
--quiet -w -- spaced
--quiet -- spaced
--quiet -I ' ' -- spaced
--output=../out HEAD^ && cat ../out
--output ../out --stat -p HEAD^ && cat ../out
--no-index --minimal a.c spaced
--no-index -U0 -R a.c /dev/null
--no-index --binary dir app
--no-index --minimal a.c - <spaced
--no-index --patience - a.c <spaced
--no-index --anchored=a - a.c <spaced
../.gitconfig a.c
""".strip().splitlines()

SETTINGS = """
diff.mnemonicPrefix diff.noprefix diff.submodule=log diff.submodule=diff diff.renames=copies
diff.renames=false diff.orderFile=order diff.context=1 diff.suppressBlankEmpty core.abbrev=12
diff.ignoreSubmodules=all diff.autoRefreshIndex=false core.quotePath=false
""".split()

SAMPLE_VALUES = {
    "--diff-algorithm": "patience",
    "--diff-filter": "M",
    "--find-object": "HEAD:a.c",
    "--ws-error-highlight": "all",
    "--color-moved-ws": "no",
    "--output": "/dev/stdout",
    "--rotate-to": "spaced",
    "--skip-to": "spaced",
    "--word-diff-regex": "[a-z]+",
    "--max-depth": "0",
    "--stat-name-width": "30",
    "-O": "order",
}
# With these, `git pincer` is not `git diff`: see docs/reference/usage.md.
OURS_IN_GIT_PINCER = re.compile(r"(^| )-[WCB]( |$)|-words|word-diff(?!=none)")


class Diffs(BeforeAndAfter):
    def setUp(self):
        super().setUp()
        self.git("init", "--quiet", "sub")
        self.commit_in_submodule("one\n")
        (self.cwd / "link").symlink_to("a.c")
        files = {"a.c": SOURCE, "old-name": numbers(40), "gone": "x\n", "image": b"\0\1"}
        files.update({"dir/é f": "1\n", "app/[id]/page": "1\n", "spaced": "a b\n\nc\n"})
        self.commit({**files, "order": "spaced\n*.c\n", "rewritten": numbers(300)})
        self.commit({"second": "2\n"})
        self.git("checkout", "--quiet", "-b", "side")
        self.commit({"side": "only here\n"})
        self.git("checkout", "--quiet", "main")
        self.git("mv", "old-name", "new-name")
        self.git("rm", "--quiet", "gone", "link")
        self.commit_in_submodule("two\n")
        self.write("new-name", numbers(41)).chmod(0o755)
        self.commit(
            {
                "a.c": SOURCE.replace("g(x, 0)", "changed(x,0)"),
                "copy.c": SOURCE + "more\n",
                "link": "now a file\n",
                "image": b"\0\2",
                "dir/é f": "2\n",
                "rewritten": "another text\n" * 90,
            }
        )
        self.write("second", "staged\n")
        self.git("mv", "order", "order moved")
        self.git("add", "second")
        self.write("order", "spaced\n*.c\n")
        self.write("order moved", "spaced\n*.c\nx\n")
        self.write("a.c", SOURCE.replace("g(x, 2)", "g(y, 2)") + "\n")
        for name, text in {"spaced": "a  b \n\nc\n", "app/[id]/page": "2", "dir/é f": ""}.items():
            self.write(name, text)
        self.write("intended", "soon\n")
        self.git("add", "--intent-to-add", "intended")
        self.write("sub/file", "dirty\n")

    def commit_in_submodule(self, text):
        self.write("sub/file", text)
        self.write("sub/order", "")
        self.git("-C", "sub", "add", "file", "order")
        self.git("-C", "sub", "commit", "--quiet", "--message", text)

    def check(self, arguments, git="git"):
        """Returns what git printed. Colours may differ, but not their presence."""
        before = self.shell(f"{git} diff {arguments}")
        self.assertIn(before.returncode, (0, 1, 2), before.stderr)
        ways = ["diff"] + ["pincer"] * (not OURS_IN_GIT_PINCER.search(arguments))
        for command in ways:
            with self.subTest(f"{git} {command} {arguments}"):
                after = self.shell(f"{git} {command} {arguments}", **self.set_up)
                self.assertEqual(
                    *(ESCAPE.sub(b"", run.stdout).decode("latin-1") for run in (after, before))
                )
                self.assertEqual(b"\x1b" in after.stdout, b"\x1b" in before.stdout)
                self.assertEqual(
                    (after.returncode, after.stderr), (before.returncode, before.stderr)
                )
        return before.stdout

    def test_command_lines(self):
        for arguments in ["", *ARGUMENTS]:
            self.check(arguments)
        self.assert_no_litter()

    def test_every_option_that_git_lists(self):
        usage = self.shell("git diff --no-index -h")
        listed = re.findall(
            r"^ {4}(?:(-\w)(?:, )?)?(--[\w\[\]-]+?(?=\[=|\s|$))?( <| \[\(| \()?",
            (usage.stdout + usage.stderr).decode(),
            re.MULTILINE,
        )
        flags = [(name, value) for *names, value in listed for name in names if name]
        lines = []
        for name, takes_value in flags:
            flag = name.replace("[no-]", "")
            value = shlex.quote(SAMPLE_VALUES.get(flag, "1")) if takes_value else ""
            lines += [f"{flag} {value} HEAD^"] + [f"--no-{flag[2:]} HEAD^"] * ("[no-]" in name)
        refused = [line for line in lines if self.shell(f"git diff {line}").returncode > 2]
        self.assertGreater(len(lines), 80)
        self.assertLess(len(refused), 6, refused)
        for line in sample(lines):
            if line not in refused:
                self.check(line)

    def test_settings(self):
        for setting in sample(SETTINGS):
            for arguments in ("", "HEAD^", "--cached -R", "HEAD^ HEAD -D"):
                self.check(arguments, f"git -c {setting}")

    def test_from_a_subdirectory(self):
        for git in ("git -C dir", "git -C 'app/[id]'", "git -C dir -c diff.relative"):
            for arguments in ("", ".", "--relative HEAD^", "--relative --binary", "--no-relative"):
                self.assertTrue(self.check(arguments, git))
        self.check("--output=out HEAD^ && cat dir/out", "git -C dir")
        self.check("--no-index --binary 'é f' ../a.c", "git -C dir")
        told = self.shell("git -C dir diff --no-index ../a.c - <spaced", **self.set_up).stdout
        self.assertIn(b"\n+a  b \n", told)

    def test_aliases_wrappers_and_history(self):
        self.git("config", "alias.d", "diff -U0 -w")
        self.git("config", "alias.script", "!git diff --no-prefix")
        self.write("../wrapper", '#!/bin/sh\npincer "$@"\n').chmod(0o755)
        for line in (
            "git d HEAD^",
            "git script -U1",
            "git -c diff.external=${SET_UP:+../wrapper} diff ${SET_UP:---no-ext-diff} -U0 HEAD^",
            "git log -p --ext-diff -2 -U1 --grep -w --invert-grep --no-prefix",
            "git log -p --ext-diff --topo-order --binary --output=../out; cat ../out",
            "git show --ext-diff --word-diff=porcelain",
            "git stash show -p --ext-diff -U0 $(git reset -q intended; git stash create)",
            "GIT_DIFF_OPTS=-u1 git diff -U5 HEAD^",
        ):
            with self.subTest(line):
                before = self.shell(line)
                self.assertTrue(before.stdout, before.stderr)
                after = self.shell(
                    line.replace("${SET_UP:---no-ext-diff}", ""), SET_UP="1", **self.set_up
                )
                self.assertEqual((after.stdout, after.stderr), (before.stdout, b""))

    def test_show_and_log(self):
        self.git("tag", "--annotate", "--message=tagged", "v1")
        for arguments in (
            "show",
            "show v1",
            "show -R -U1 HEAD -- a.c",
            "show HEAD^ -- a.c",
            "show --oneline HEAD HEAD^",
            "show --name-only",
            "show HEAD:a.c",
            "log -2",
            "log -2 --graph",
            "log -1 -L1,3:a.c",
            "log --topo-order --author Test -w -- a.c",
        ):
            with self.subTest(arguments):
                expected = self.git(*arguments.replace("log", "log -p").split())
                self.assertEqual(self.git("pincer", *arguments.split()), expected)

    def test_typed_flags_beat_our_config(self):
        expected = self.git("diff", "-U1", "--no-color", "a.c")
        self.git("config", "pincer.context", "9")
        options = {"PINCER_OPTS": "--color -U7", **self.set_up}
        self.assertEqual(self.git("diff", "-U1", "--no-color", "a.c", **options), expected)

    def test_our_config_does_not_change_the_status(self):
        self.git("config", "pincer.ignoreAllSpace", "true")
        for flags in (["--quiet"], ["--exit-code"], ["--quiet", "--ignore-cr-at-eol"]):
            run = self.call("git", "diff", *flags, "spaced", status=None, **self.set_up)
            self.assertNotEqual(run.returncode, 0)

    def test_status_with_white_space_ignored(self):
        for flags in ("-w --quiet", "-b --exit-code", "-I zzz --quiet", "-w --no-index a.c copy.c"):
            before, after = (self.shell(f"git diff {flags}", **env) for env in ({}, self.set_up))
            self.assertEqual((before.returncode, after.stdout), (1, before.stdout))
            self.assertEqual(after.returncode, 1 if GIT_VERSION >= (2, 46) else 128)
            self.assertEqual(self.shell(f"git pincer {flags}").returncode > 0, True)
        self.assert_no_litter()

    def test_a_person_gets_our_words_and_emphasis(self):
        self.assertEqual(emphasised(self.git("diff", "--color", "a.c", **self.set_up))[-1], "y")
        shown = self.on_terminal("git", "-P", "diff", "--word-diff", "--no-color", **self.set_up)
        self.assertIn(b"g([-x-]{+y+}, 2)", shown)

    def test_piped_input_is_refused_and_not_called_deleted(self):
        run = self.shell("echo b | git diff --no-index a.c -", **self.set_up)
        self.assertEqual((run.returncode, run.stdout), (128, b""))
        self.assertIn(b"--no-ext-diff", run.stderr)

    def test_a_flag_from_a_later_git_goes_to_git(self):
        # An abbreviation is as unknown to pincer as a new flag would be.
        self.assertNotEqual(
            self.check("--no-index --function-con a.c copy.c"), self.check("--no-index a.c copy.c")
        )

    def test_flags_that_cannot_go_together_are_refused(self):
        self.assert_refused(["git", "-y", "--anchored=a"], "-y", "--anchored=a")
        self.assert_refused(["git", "-i", "--numstat"], "-i")


class Hooks(BeforeAndAfter):
    def test_work_that_is_parked_comes_back(self):
        def files(text):
            return {"image": b"\x89\0" + text.encode(), "wide": text.encode("utf-16"), "a": text}

        self.commit(files("old\n"))
        for name, content in files("new\n").items():
            self.write(name, content)
        self.git("config", "pincer.sideBySide", "true")
        line = "git diff --binary >../p && git checkout -q . && git apply ../p"
        self.assertEqual(self.shell(line, **self.set_up).returncode, 0)
        self.assertEqual((self.read("image"), self.read("a")), (b"\x89\0new\n", b"new\n"))
        self.assertEqual(self.read("wide").decode("utf-16"), "new\n")

    def test_what_a_clean_filter_removes_is_not_shown(self):
        self.git("config", "filter.hide.clean", "sed s/password=.*/password=/")
        self.commit({".gitattributes": "conf filter=hide\n", "conf": "a=1\npassword=secret\n"})
        self.write("conf", "a=2\npassword=secret\n")
        objects = self.git("count-objects")
        for command in (["diff"], ["pincer"], ["diff", "--anchored=a"]):
            self.assertEqual(self.git(*command, **self.set_up), self.git("diff"))
        self.assertEqual(self.git("count-objects"), objects)
        self.git("add", "conf")
        self.assertEqual(self.git("diff", "--cached", **self.set_up), self.git("diff", "--cached"))
        self.assertNotIn(b"secret", self.git("diff", "--cached", **self.set_up))
        self.assert_no_litter()

    def test_attributes_that_libgit2_reads_otherwise(self):
        self.commit({"a.x": "1\n", "b.x": "1\n", "é": "1\n"})
        for name in ("a.x", "b.x", "é"):
            self.write(name, "2\n")
        for attributes, binary in (
            ("*.x binary\na.x -binary\n", 1),
            ('"\\303\\251" binary\n"a.x" -diff\n', 2),
            ("*.x opaque\n[attr]opaque -diff\n", 2),
            ("*.x binary diff\n", 0),
        ):
            self.write(".gitattributes", attributes)
            expected = self.git("diff")
            self.assertEqual(expected.count(b"Binary files"), binary)
            for command in ("diff", "pincer"):
                self.assertEqual(self.git(command, **self.set_up), expected, attributes)

    def test_white_space_errors_are_those_of_git(self):
        self.commit({"file": "old \nkept \n"})
        self.write("file", "kept \na \n \tb\n\t\tc\n         d\n \t \t    e\t\n  \nf\n\n")
        for setting in (
            "core.whitespace=",
            "core.whitespace=-trailing-space",
            "core.whitespace=tab-in-indent,-blank-at-eof",
            "core.whitespace=tab-in-indent,-space-before-tab",
            "core.whitespace=indent,tabwidth=4",
            "diff.wsErrorHighlight=old,context",
        ):
            for attribute in ("", "whitespace", "-whitespace", "whitespace=tab-in-indent"):
                self.write(".gitattributes", f"file {attribute}\n")
                before, after = (
                    painted(self.git("-c", setting, "diff", "--color", **env), "41")
                    for env in ({}, self.set_up)
                )
                self.assertEqual("".join(after), "".join(before), (setting, attribute))

    def test_a_pager_that_parses_gets_a_unified_diff(self):
        self.commit({"a.md": "- The first item is here.\n"})
        self.write("a.md", "- The only item is here.\n" + "x" * 5000 + "\n")
        self.write("../diff-so-fancy", "#!/bin/sh\ncat\n").chmod(0o755)
        expected = self.git("diff")
        for command in ("diff", "pincer"):
            shown = self.on_terminal(
                "git", "-c", "core.pager=../diff-so-fancy | cat", command, **self.set_up
            )
            self.assertEqual((ESCAPE.sub(b"", shown), emphasised(shown)), (expected, []))
            shown = self.on_terminal("git", "-c", "core.pager=A=1 cat -u", command, **self.set_up)
            self.assertIn(b"The firstonly item", ESCAPE.sub(b"", shown))


class Listings(BeforeAndAfter):
    """Repositories in which libgit2 would list other files than git does."""

    def check(self, *arguments, git=()):
        expected = self.git(*git, "diff", *arguments)
        trace = self.home / "trace"
        trace.write_text("")
        self.assertEqual(self.git(*git, "pincer", *arguments, GIT_TRACE=str(trace)), expected)
        self.assertNotIn("--ext-diff", trace.read_text())
        return expected

    def test_work_tree_named_in_config(self):
        self.commit({"dir/a": "1\n", "b": "1\n"})
        self.write("dir/a", "2\n")
        (self.cwd / ".git").rename(self.home / "store")
        self.git("--git-dir=../store", "config", "core.worktree", str(self.cwd))
        self.cwd /= "dir"
        self.assertIn(b"+2", self.check(git=["--git-dir=../../store"]))

    def test_work_tree_that_lies_in_another_repository(self):
        self.commit({"outer": "1\n"}, "outer")
        self.git("init", "--quiet", "../inner")
        self.write("tree/a", "1\n")
        self.git("-C", "../inner", "config", "core.worktree", str(self.cwd / "tree"))
        self.cwd = self.home / "inner"
        self.git("add", "--all")
        self.git("commit", "--quiet", "--message=inner")
        self.write("../work/tree/a", "2\n")
        self.assertIn(b"+2", self.check())
        self.assertEqual(self.git("pincer", "show"), self.git("show"))

    def test_parent_that_closes_our_input_or_ignores_children(self):
        self.commit({"a": "1\n"})
        self.write("a", "2\n")
        for line in ("pincer git <&-", "env --ignore-signal=CHLD pincer git"):
            self.assertEqual(self.shell(line).stdout, self.git("diff"))
        for line in ("pincer a - <&-", "pincer git >&-"):
            self.assertIn(b"Bad file descriptor", self.shell(line).stderr)

    def test_shallow_boundary(self):
        for text in "123":
            self.commit({"a": text})
        self.git("clone", "--quiet", "--depth=1", f"file://{self.cwd}", "../clone")
        self.cwd = self.home / "clone"
        self.assertEqual(self.git("pincer", "show"), self.git("show"))

    def test_assume_unchanged_and_a_split_index_with_a_dirty_submodule(self):
        self.git("init", "--quiet", "sub")
        self.write("sub/file", "1\n")
        self.shell("cd sub && git add file && git commit -qm one")
        self.commit({"a": "1\n"})
        self.git("update-index", "--split-index", "--assume-unchanged", "a")
        self.write("a", "2\n")
        self.write("sub/file", "2\n")
        self.assertEqual(self.check().count(b"diff --git"), 1)

    def test_conflicts(self):
        self.diverge(*({"a": f"{n}\n", "gone": f"{n}\n", "z": "1\n"} for n in "123"))
        self.git("rm", "--quiet", "gone")
        self.commit()
        self.git("merge", "side", status=1)
        self.write("z", "2\n")
        self.assertIn(b"diff --cc a", self.check())
        for arguments in ("--cached", "--ours", "--theirs", "-1", "HEAD"):
            self.check(arguments)
        self.call("pincer", "setup")
        for flags in ("-W", "-c --full-index", "-W --color --line-prefix=:", "-W --cached"):
            self.assertEqual(
                self.git("diff", *flags.split()), self.git("diff", "--no-ext-diff", *flags.split())
            )
        self.call("pincer", "setup", "--undo")
        self.commit()
        self.assertEqual(self.git("pincer", "HEAD^!"), self.git("diff", "HEAD^!"))

    def test_git_is_started_once_for_what_only_it_can_draw(self):
        self.commit({name: "1\n" for name in "abcd"})
        self.commit({name: "2\n" for name in "abcd"})
        self.call("pincer", "setup")
        self.git("diff", "-W", "HEAD^", GIT_TRACE=str(self.home / "trace"))
        self.assertEqual((self.home / "trace").read_text().count("--no-ext-diff"), 1)

    def test_replaced_blob(self):
        self.commit({"a": "1\n"})
        self.commit({"a": "2\n"})
        other = self.git("hash-object", "-w", "--stdin", stdin="replacement\n").strip()
        self.git("replace", "HEAD^:a", other)
        self.assertIn(b"-replacement", self.check("HEAD^"))

    def test_moves_between_files_in_a_sha256_repository(self):
        self.git("init", "--quiet", "--object-format=sha256", "other")
        self.cwd /= "other"
        line = "This long and unmistakable line travels from one file to another.\n"
        self.commit({"one": numbers(9) + line, "two": numbers(5), "three": numbers(30)})
        self.commit({"one": numbers(9), "two": numbers(5) + line})
        self.git("mv", "three", "four")
        self.write("four", numbers(31))
        self.assertIn(b"rename to four", self.check("HEAD^"))
        self.assertEqual(
            painted(self.git("pincer", "--color", "HEAD^!"), "1;36"), ["+" + line[:-1]]
        )
        self.assertEqual(
            self.git("diff", "-W", "HEAD^", **self.set_up), self.git("diff", "-W", "HEAD^")
        )

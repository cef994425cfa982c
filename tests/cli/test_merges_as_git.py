"""After setup, a merge that pincer cannot improve ends with the same files and status."""
import shutil

from before_after import GIT_VERSION, BeforeAndAfter
from harness import PINCER, numbers

BASE = "The dose is one mg.\n" + numbers(9) + "A b  c\n" + numbers(9)
OURS = BASE.replace("one", "two").replace("b  c", "b c")
THEIRS = BASE.replace("one", "six").replace("b  c", "b  d") + "end\n"
# pincer could merge these by words, but an -X option asks for git's answer.
APART = [f"The {a} sat by the {b} gate.\n" for a, b in ["fo", "ho", "fn"]]

CONFLICTING = """
git merge side
git merge --no-commit --no-ff origin/side
git merge --squash side
git -c merge.conflictStyle=diff3 merge side
git -c merge.conflictStyle=zdiff3 merge side
git pull --no-rebase . side
git rebase side
git -c merge.conflictStyle=diff3 rebase side
git -c merge.conflictStyle=diff3 rebase --apply side
git pull --rebase . side
git cherry-pick side
git -c merge.conflictStyle=diff3 cherry-pick -x main..side
git -c merge.conflictStyle=diff3 revert --no-edit side
git format-patch -1 --stdout side | git am -3
git diff main...side | git -c merge.conflictStyle=diff3 apply --3way
git checkout -q HEAD^; git checkout side .; git stash -q; git checkout -q main; git stash pop
git checkout -q -b old HEAD^; git checkout side .; git reset -q; git checkout -m main
git merge side; git checkout --conflict=diff3 doc.md
git merge side; git restore --conflict zdiff3 doc.md
git merge side; git checkout -m doc.md
git merge side; git checkout -m --conf diff3 --no-conflict doc.md
git merge-recursive main^ -- HEAD side
git merge-tree --write-tree main side | head -1
git -c rerere.enabled merge side; echo done >doc.md; git -c rerere.enabled commit -qam m; git reset -q --hard HEAD^; git -c rerere.enabled merge side
""".strip().splitlines()  # noqa: E501

WITH_OPTIONS = """
git merge -X theirs side
git merge -Xours side
git merge --strategy-option=theirs side
git merge -m -Xours -qX theirs side
git merge --mess -Xtheirs -Xours side
git merge --strategy-o theirs --into -Xours side
git merge-recursive --theirs main^ -- HEAD side
git merge-recursive --no-renames --ours main^ -- HEAD side
git merge -s subtree -X theirs side
git rebase -m -X theirs side
git rebase -s subtree -X theirs side
git merge -X ignore-all-space side
git -c merge.conflictStyle=diff3 merge -X ignore-space-change side
git merge -X patience -X no-renames side
git merge -X diff-algorithm=minimal -X theirs side
git -c branch.main.mergeOptions='-X theirs' merge side
git -c alias.take='merge -X theirs' take side
git pull --no-rebase -X theirs . side
git rebase -X theirs side
git rebase --ignore-whitespace side
GIT_SEQUENCE_EDITOR='sed -i 1ibreak' git rebase -i -X ours side; git rebase --continue
git cherry-pick -xX theirs side
git cherry-pick -X theirs empty side; git cherry-pick --skip
git revert --no-edit -X ours side
""".strip().splitlines()

NOT_OPTIONS = """
git merge --mess -Xtheirs side
git merge --m -Xtheirs side
git merge -qm -Xtheirs side
git merge -Xtheirs --no-strategy-option side
git -c branch.main.mergeOptions=-Xours merge --no-strategy-o side
git rebase --ex -Xtheirs side
git cherry-pick -X theirs empty side; git cherry-pick side
""".strip().splitlines()


class Merges(BeforeAndAfter):
    def outcome(self, line, **env):
        """What a command line leaves behind in a copy of the repository."""
        original, self.cwd = self.cwd, self.home / "copy"
        shutil.copytree(original, self.cwd)
        self.git("update-index", "--refresh")
        status = self.shell(line, **env).returncode
        files = {path.name: path.read_bytes() for path in self.cwd.glob("*.*") if path.is_file()}
        result = status, files, self.git("ls-files", "--stage"), self.git("log", "--format=%T %s")
        shutil.rmtree(self.cwd)
        self.cwd = original
        return result

    def check(self, lines):
        self.git("update-ref", "refs/remotes/origin/side", "side")
        empty = self.git("commit-tree", "-p", "main", "-m", "empty", "main^{tree}").strip()
        self.git("branch", "empty", empty)
        for line in lines:
            with self.subTest(line):
                self.assertEqual(self.outcome(line, **self.set_up), self.outcome(line))
        self.assert_no_litter()

    def test_conflicts_keep_their_labels_and_style(self):
        self.diverge(*({"doc.md": text} for text in (BASE, OURS, THEIRS)))
        self.check(CONFLICTING)

    def test_strategy_options(self):
        self.diverge(
            *(
                {"doc.md": text, "b.md": apart, "wide.txt": text.encode("utf-16")}
                for text, apart in zip((BASE, OURS, THEIRS), APART)
            )
        )
        self.check(WITH_OPTIONS)

    def test_what_only_looks_like_a_strategy_option(self):
        self.diverge(*({"doc.md": text} for text in (BASE, OURS, THEIRS)))
        self.check(NOT_OPTIONS)

    def test_only_lines_are_merged_if_the_command_line_is_out_of_reach(self):
        self.diverge(*({"b.md": text} for text in APART))
        self.call("mkfifo", "../go", "../status")
        # The subshell has no git among its ancestors once its parent has ended.
        driver = (
            "( (read go <../go; pincer merge %A %O %B; echo $? >../status) & ); "
            "echo >../go; exit $(cat ../status)"
        )
        self.git("config", "merge.pincer.driver", driver)
        self.git("merge", "-Xtheirs", "side", status=1, **self.set_up)
        self.assertIn(f"{APART[1]}=======\n{APART[2]}", self.read("b.md").decode())

    def test_binary_files(self):
        self.diverge(*({"b.md": b"\0" + text.encode()} for text in APART))
        self.write("../patch", self.git("diff", "--binary", "main...side"))
        sides = ["--ours", "--thei"] * (GIT_VERSION >= (2, 47))
        self.check(["git merge side", *(f"git apply -3 {side} ../patch" for side in sides)])
        told = self.call("git", "merge", "side", status=1, **self.set_up).stderr
        self.assertEqual(told, b"pincer: b.md: cannot merge binary files\n")

    def test_markers_in_the_text_survive_a_merge_by_git(self):
        quoted = "<<<<<<< HEAD\r\n========\r\n>>>>>>> theirs\r\n"
        self.write(".gitattributes", "doc.md conflict-marker-size=12\n")
        self.diverge(*({"doc.md": f"{quoted}{word}\r\n"} for word in "abc"))
        self.check(["git merge -X ignore-all-space side"])

    def test_a_configured_algorithm_still_allows_words(self):
        self.git("config", "diff.algorithm", "patience")
        self.diverge(*({"b.md": text} for text in APART))
        self.git("merge", "side", **self.set_up)
        self.assertEqual(self.read("b.md"), b"The h sat by the n gate.\n")

    def test_criss_cross_in_which_each_side_kept_its_own_word(self):
        self.diverge(*({"b.md": text} for text in APART))
        self.shell("git merge -X ours side; git checkout side; git merge -X ours main^")
        self.check(["git merge main"])
        self.git("config", "--global", "--unset", "merge.pincer.recursive", **self.set_up)
        self.git("merge", "main", status=1, **self.set_up)

    def test_a_recorded_resolution_comes_first(self):
        self.git("config", "rerere.enabled", "true")
        self.diverge(*({"b.md": text, "c.md": text.upper()} for text in APART))
        self.shell("git merge side; echo mine >b.md; git rerere; git merge --abort")
        self.git("merge", "side", status=1, **self.set_up)
        self.assertEqual(self.read("b.md"), b"mine\n")
        self.assertEqual(self.read("c.md"), b"THE H SAT BY THE N GATE.\n")

    def test_a_conflict_comes_back_after_it_was_staged(self):
        self.diverge(*({"b.md": text} for text in APART))
        self.git("merge", "side", status=1)
        self.git("add", "b.md")
        self.check(
            ["git --literal-pathspecs checkout -m b.md", "git restore --conflict=diff3 b.md"]
        )

    def test_an_earlier_conflict_does_not_come_back_with_a_change_of_branch(self):
        self.diverge(*({"b.md": text} for text in APART))
        self.git("merge", "side", status=1)
        self.commit({"b.md": APART[0]})
        self.assertTrue(self.git("ls-files", "--resolve-undo"))
        self.write("b.md", APART[0].replace("gate", "door"))
        self.git("checkout", "-m", "main^", **self.set_up)
        self.assertEqual(self.read("b.md").decode(), APART[1].replace("gate", "door"))

    def test_a_remerge_diff_shows_what_was_resolved(self):
        self.diverge(*({"b.md": text} for text in APART))
        self.git("merge", "side", **self.set_up)
        self.assertIn(b"\n-=======\n", self.git("show", "--remerge-diff", **self.set_up))

    def test_trouble_never_hides_their_side(self):
        self.diverge(*({"doc.md": text} for text in (BASE, OURS, THEIRS)))
        self.check(["TMPDIR=/nonexistent git merge -X theirs side"])
        self.git("-c", "pincer.level=nonsense", "merge", "side", status=1, **self.set_up)
        self.assertIn(b"=======\nThe dose is six", self.read("doc.md"))

    def test_the_users_default_driver_keeps_prose(self):
        self.git("config", "--global", "merge.default", "union", **self.set_up)
        self.assertIn(b"merge.default", self.pincer("setup", "--global", status=0, **self.set_up))
        self.diverge(*({"doc.md": f"{word}\n"} for word in "abc"))
        self.git("merge", "side", **self.set_up)

    def test_pincer_need_not_be_on_the_path(self):
        self.diverge(*({"b.md": text} for text in APART))
        path = self.env["PATH"].split(":", 1)[1]
        self.git("merge", "side", PATH=path, **self.set_up)
        self.assertIn(b"+The h sat by the n", self.git("diff", "HEAD^", PATH=path, **self.set_up))

    def test_git_merges_by_itself_once_pincer_is_removed(self):
        self.env["PATH"] = self.env["PATH"].split(":", 1)[1]
        if shutil.which("pincer", path=self.env["PATH"]):
            self.skipTest("another pincer is installed")
        program = self.write("../100%A 'odd'/pincer", "")
        shutil.copy(PINCER, program)
        self.call(program, "setup", "--global", **self.set_up)
        self.diverge(
            {"doc.md": BASE, "b.md": APART[0], "clean.md": numbers(9)},
            {"doc.md": OURS, "b.md": APART[1], "clean.md": numbers(9, n1="x")},
            {"doc.md": THEIRS, "b.md": APART[2], "clean.md": numbers(9, n9="y")},
        )
        self.assertNotIn(b"<<<", self.outcome("git merge side", **self.set_up)[1]["b.md"])
        program.unlink()
        # An older git tells a driver no names, and the fallback calls the other branch "theirs".
        self.git("branch", "theirs", "side")
        self.check(["git merge theirs"] + ["git rebase side"] * (GIT_VERSION >= (2, 44)))


class ByHand(BeforeAndAfter):
    def setUp(self):
        super().setUp()
        self.diverge(*({"a.c": text, "b.c": text + word} for text, word in zip(APART, "xyz")))
        self.git("merge", "side", status=1, **self.set_up)

    def test_mergetool_keeps_an_edit(self):
        marked = self.read("a.c")
        for edited in (b"By hand.\n", marked + b"more\n"):
            self.write("a.c", edited)
            run = self.shell("git -c mergetool.keepBackup=false mergetool a.c", **self.set_up)
            self.assertEqual((run.returncode, self.read("a.c")), (1, edited))
            self.assertIn(b"was edited", run.stderr)

    def test_resolve_keeps_the_labels_and_the_style(self):
        self.call("pincer", "resolve", "--level=line", "--diff3", status=1)
        self.call("pincer", "resolve", status=1)
        self.assertRegex(self.read("b.c"), rb"(?s)<{7} HEAD\n.*\|{7} base\n.*>{7} side\n")
        self.assertNotIn(b"<<<", self.read("a.c"))

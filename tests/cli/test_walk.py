"""What the keys of pincer resolve -i and the mergetool do to files, in real merges and rebases."""
import json
import os
import signal

from harness import Repository, numbers
from terminal import Terminal

# On a dumb terminal each frame comes whole. This marks the first proposal, near its end.
FRAME = "▶"


def version(name):
    return numbers(30, n2=f"first {name}", n15=f"second {name}", n28=f"third {name}")


class Walk(Repository):
    def stop(self, command="merge", form=str.encode, others=()):
        names = ["a.c", *others]
        self.diverge(
            *({path: form(version(side)) for path in names} for side in ("base", "mine", "yours"))
        )
        self.git(command, "side", status=1)

    def press(self, keys, command="pincer resolve -i", **env):
        terminal = Terminal(self, command, TERM="dumb", **env)
        self.screens = []
        for key in keys:
            self.screens.append(terminal.expect(FRAME))
            terminal.type(key.encode())
        self.shown = terminal.finish().decode()
        return terminal.status

    def words(self, name="a.c"):
        """What is left of the file without its numbers, with a * for each conflict."""
        lines = self.read(name).decode().splitlines()
        return [
            line[:7].replace("<" * 7, "*").strip() if line[0] == "<" else line.split()[-1]
            for line in lines
            if line[0] in "<fst"
        ]

    def test_each_key_settles_one_conflict(self):
        self.stop()
        self.assertEqual(self.press("\r21", "pincer resolve -i --stage"), 0)
        self.assertRegex(self.screens[0], r"(?s)a.c:2 +conflict 1 of 3.*first mine.*first yours")
        self.assertEqual(self.words(), ["mine", "yours", "mine"])
        self.git("commit", "--no-edit")

    def test_a_rebase_goes_on(self):
        self.stop("rebase")
        self.assertEqual(self.press("iii", "pincer resolve -i --stage"), 0)
        self.git("rebase", "--continue", GIT_EDITOR="true")
        self.assertEqual(self.git("show", "HEAD:a.c").decode(), version("mine"))

    def test_skipping_quitting_and_going_on(self):
        self.stop()
        for last in "q\x03":
            self.git("checkout", "--merge", "a.c")
            self.assertEqual(self.press("s2" + last, "pincer resolve -i --stage"), 1)
            self.assertEqual(self.words(), ["*", "mine", "yours", "yours", "*", "mine", "yours"])
            self.assertTrue(self.git("ls-files", "--unmerged"))
        self.assertEqual(self.press("11"), 0)
        self.assertIn("- third base", self.screens[1])
        self.assertEqual(self.words(), ["mine", "yours", "mine"])

    def test_undo_goes_back_across_files(self):
        self.stop(others=["b.c"])
        before = self.read("a.c")
        self.press("1s1uuuuq")
        self.assertEqual((self.read("a.c"), self.read("b.c")), (before, before))
        self.assertIn("nothing to undo", self.shown)

    def test_a_crash_loses_nothing(self):
        self.stop()
        terminal = Terminal(self, "exec pincer resolve -i", TERM="dumb")
        terminal.expect(FRAME)
        terminal.type(b"2")
        terminal.expect(FRAME)
        os.kill(terminal.pid, signal.SIGKILL)
        terminal.finish()
        self.assertEqual(self.words(), ["yours"] + ["*", "mine", "yours"] * 2)

    def test_the_editor_opens_at_the_conflict(self):
        self.stop()
        editor = self.write("../vi", '#!/bin/sh\nsed -i "${1#+},+4c\\\\second own" "$2"\n')
        editor.chmod(0o755)
        self.assertEqual(self.press("1e1", GIT_EDITOR=str(editor)), 0)
        self.assertEqual(self.words(), ["mine", "own", "mine"])

    def test_undoing_an_edit_takes_a_second_key(self):
        self.stop()
        editor = self.write("../vi", '#!/bin/sh\necho "third own" >>"$2"\n')
        editor.chmod(0o755)
        self.press("euq", GIT_EDITOR=str(editor))
        self.assertEqual(self.words().count("own"), 1)
        self.assertIn("would discard", self.shown)
        self.press("euuq", GIT_EDITOR=str(editor))
        self.assertEqual(self.words().count("own"), 1)

    def test_empty_versions_from_git_wipe_out_nothing(self):
        self.stop()
        before = self.read("a.c")
        copies = [self.write(f"a_{role}_1.c", "").name for role in ("LOCAL", "BASE", "REMOTE")]
        self.assertEqual(self.press("", f"pincer merge -o a.c {' '.join(copies)}"), 2)
        self.assertIn("three empty files", self.shown)
        self.assertEqual(self.read("a.c"), before)

    def test_a_change_from_another_window_is_kept(self):
        self.stop()
        terminal = Terminal(self, "pincer resolve -i", TERM="dumb")
        terminal.expect(FRAME)
        changed = self.read("a.c").replace(b"first mine", b"first own")
        self.write("a.c", changed)
        terminal.type(b"1")
        self.assertIn("+ first own", terminal.expect("changed meanwhile"))
        terminal.type(b"q")
        terminal.finish()
        self.assertEqual(self.read("a.c"), changed)

    def test_line_ends_and_a_bom_are_kept(self):
        def saved(text):
            return text.replace("\n", "\r\n").encode("utf-8-sig")

        self.git("config", "core.autocrlf", "true")
        self.stop(form=saved)
        self.assertEqual(self.press("222"), 0)
        self.assertIn("- first base", self.screens[0])
        self.assertEqual(self.read("a.c"), saved(version("yours")))

    def test_a_lock_file_is_to_be_regenerated(self):
        self.stop(others=["yarn.lock"])
        self.press("q", "pincer resolve -i yarn.lock")
        self.assertIn("regenerate", self.shown)

    def test_the_mergetool_keeps_choices_though_git_restores_its_backup(self):
        self.call("pincer", "setup")
        self.stop()
        self.assertEqual(self.press("2q", "git mergetool"), 1)
        self.assertEqual(self.words(), ["yours"] + ["*", "mine", "yours"] * 2)
        self.assertEqual(self.press("11", "git mergetool"), 0)
        self.assertEqual(self.words(), ["yours", "mine", "mine"])
        self.assertEqual(self.git("ls-files", "--unmerged"), b"")
        self.assertIn("*", self.words("a.c.orig"))

    def test_the_mergetool_keeps_a_change_from_another_window(self):
        self.call("pincer", "setup")
        self.stop()
        terminal = Terminal(self, "git mergetool", TERM="dumb")
        terminal.expect(FRAME)
        changed = self.read("a.c") + b"more\n"
        self.write("a.c", changed)
        terminal.type(b"q")
        terminal.finish()
        self.assertEqual(self.read("a.c"), changed)

    def test_the_earlier_mergetool_can_take_over(self):
        self.git("config", "merge.tool", "mine")
        self.git("config", "mergetool.mine.cmd", 'cp "$REMOTE" "$MERGED"')
        self.git("config", "mergetool.mine.trustExitCode", "true")
        self.call("pincer", "setup")
        self.stop()
        self.assertEqual(self.press("t", "git mergetool"), 0)
        self.assertEqual(self.git("show", ":a.c").decode(), version("yours"))

    def test_with_no_terminal_a_program_reads_json(self):
        self.stop()
        self.assert_refused(["resolve", "-i"], "terminal")
        told = json.loads(self.pincer("resolve", "--format=json"))
        self.assertEqual([each["range"]["line"] for each in told["conflicts"]], [1, 18, 35])
        self.assertEqual(told["conflicts"][1]["base"], "second base\n")

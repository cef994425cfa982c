"""The review on a real terminal: tmux, with a shell that has job control."""
import os
import signal
import subprocess
import time

from harness import SANITIZERS, Repository, needs, numbers
from in_tmux import InTmux
from terminal import Terminal

EDITED = numbers(99, n10="ten words here", n50="fifty", n90=" 90")
MODES = "#{alternate_on} #{cursor_flag} #{mouse_any_flag} #{wrap_flag} #{keypad_cursor_flag}"


@needs("tmux")
class ReviewInTmux(InTmux):
    def setUp(self):
        super().setUp()
        self.commit({"a": numbers(99, n10="ten here"), "d/b": numbers(99)}, "first")
        self.write("a", EDITED)
        self.write("d/b", numbers(99, n20="twenty"))

    def start(self, command="git pincer --review", pattern="▶"):
        self.tmux("send-keys", f"clear; stty -g > ../before; {command}; echo status $?", "Enter")
        self.expect(pattern)

    def assert_restored(self, status):
        self.expect(f"status {status}\n")
        self.tmux("send-keys", "stty -g | cmp - ../before; echo modes $?", "Enter")
        self.expect("modes 0")
        self.assertEqual(self.tmux("display", "-p", MODES), "0 1 0 1 0\n")

    def review_process(self):
        pid = self.tmux("display", "-p", "#{pane_pid}").strip()
        while children := subprocess.run(
            ["pgrep", "-P", pid, "git|pincer"], capture_output=True, text=True
        ).stdout.split():
            if "pincer" in self.call("ps", "-o", "comm=", "-p", pid := children[0]).stdout.decode():
                return int(pid)

    def test_every_key(self):
        editor = self.write(
            "../nano", '#!/bin/sh\necho "editing $1"; read answer; echo "$answer" >> "$2"\n'
        )
        editor.chmod(0o755)
        self.start(f"GIT_EDITOR={editor} git pincer --review")
        self.assertEqual(self.tmux("display", "-p", MODES), "1 0 1 0 1\n")
        first, second, third = "▶ 10 - ten", "▶ 50 - 50", "▶ 90 - 90"
        for keys, pattern in [
            *[
                (key, pattern)
                for down, up in zip("j Down C-e C-n j".split(), "k Up C-y C-p y".split())
                for key, pattern in ((down, r"▶ 10 \+ ten"), (up, first))
            ],
            *[
                (key, pattern)
                for down, up in zip("Space f NPage C-f C-v".split(), "b PPage C-b b b".split())
                for key, pattern in ((down, third), (up, first))
            ],
            *[
                (key, pattern)
                for down in ("d", "C-d")
                for key, pattern in ((down, second), ("C-u", first))
            ],
            *[
                (key, pattern)
                for end, start in zip("G > End".split(), "g < Home".split())
                for key, pattern in ((end, r"▶\(END\)"), (start, "▶── a"))
            ],
            ("]", first),
            ("]", second),
            ("[", first),
            ("}", "▶── d/b"),
            ("{", "▶── a"),
            (")", "No more commits below"),
            ("(", "No more commits above"),
            ("/ f i f t y | t w e n t y Enter", r"▶ 50 \+ fifty"),
            ("n", r"▶ 20 \+ twenty"),
            ("N", r"▶ 50 \+ fifty"),
            ("s", r"▶ 50 - 50 │ 50 \+ fifty"),
            ("s", r"▶ 50 \+ fifty"),
            ("w", "▶ 50 50fifty"),
            ("w", r"▶ 50 \+ fifty"),
            ("W", "white space ignored"),
            ("W", "White space is shown"),
            ("+", "10 lines of context"),
            ("=", "30 lines"),
            ("-", "10 lines"),
            ("*", "The whole file"),
            ("*", "3 lines"),
            ("g j", "▶ ⋯"),
            ("Enter", "10 lines of context"),
            ("-", "3 lines"),
            ("t", r"(?s)\A(?!.*▾).*file 1/2"),
            ("t", "▾ d/"),
            ("Tab", "Tab back"),
            ("Down Left", "▸ d/"),
            ("Right", "▾ d/"),
            ("Escape", "▶── d/b"),
            ("& z", "No file matches"),
            ("BSpace a Enter", "1 filtered out"),
            ("Escape Escape", "2 files"),
            ("?", "mark as viewed"),
            ("q", "▶── a"),
            ("]", first),
            ("v", "1 change viewed"),
            ("a", "Staged a change"),
            ("u", "Undone"),
            ("g ]", second),
            ("x", "Discarded a change"),
            ("u", "Undone"),
            ("g ]", second),
            ("V", "a stage lines"),
            ("C-c", "q quit"),
            ("l", "a stage edit"),
            ("Right", "▶ 90"),
            ("h", r"▶ 50 \+"),
            ("Escape", "q quit"),
            ("e", r"editing \+50"),
            ("z Enter", r"a \+4 -3"),
            ("C-l r R", "▶ 50"),
        ]:
            self.press(keys, pattern)
        self.press("q", "kept for 30 days")
        self.assert_restored(0)
        self.assertEqual(self.read("a").decode(), EDITED + "z\n")

    def test_takes_keys_of_any_script(self):
        self.write("a", numbers(99, n10="ten", n50="Straße 日本"))
        self.start()
        self.tmux("send-keys", "-l", "ч")
        self.press("/ ß e Space 日 Enter", r"▶ 50 \+ Straße")

    def test_ctrl_c_stops_a_difftool_that_has_more_files(self):
        self.call("pincer", "setup", "--pager-only")
        self.start("git -c pincer.review difftool -y")
        self.press("C-c", "ready")
        self.tmux("send-keys", "echo status $?", "Enter")
        self.assert_restored(130)

    def test_the_mouse(self):
        self.start()

        def mouse(button, column, row, pattern):
            self.tmux(
                "send-keys",
                "-H",
                "1b",
                "5b",
                "4d",
                *(f"{32 + n:x}" for n in (button, column + 1, row + 1)),
            )
            self.expect(pattern)

        mouse(0, 50, 3, "▶ 7 7 7")
        mouse(3, 50, 3, "▶ 7 7 7")
        mouse(65, 50, 3, r"\n.*▶ 8 8 8")
        mouse(0, 5, 3, "▶── d/b")

    def test_follows_a_resize(self):
        self.start()
        self.press("]", "▶ 50 - 50")
        self.tmux("resize-window", "-x", "40", "-y", "9")
        self.expect(r"\A a.*\n(.*\n)*▶ 50 - 50\n(.*\n)* \? help.* 1/2 \d+%\n\Z")
        self.tmux("resize-window", "-x", "150", "-y", "40")
        self.expect(r"(?s)▾ d/.*▶ 50 - 50.*twenty")

    def test_a_paste_is_never_keys(self):
        self.start()
        for text, marked in (("xaq", ["-p"]), ("extra text\nqx", [])):
            self.tmux("load-buffer", "-", stdin=text)
            self.tmux("paste-buffer", *marked)
            self.expect("Pasted text is ignored")
            while "Pasted" in self.press("C-l", "▶ 10 - ten").string:
                time.sleep(0.1)
        self.tmux("send-keys", "-l", "\x1b]11;rgb:aaaa/aaaa/aaaa\x07\x1b[1;9x\x1bx")
        self.press("]", "▶ 50 - 50")
        self.assertEqual((self.read("a").decode(), self.git("diff", "--cached")), (EDITED, b""))

    def test_ctrl_z_and_a_stop_give_the_terminal_back(self):
        self.start("pincer --review a d/b; true")
        self.press("C-z", "Stopped")
        self.assert_restored(0)
        self.tmux("send-keys", "clear; fg; echo status $?", "Enter")
        self.press("]", "▶ 20 - 20")
        os.kill(self.review_process(), signal.SIGTSTP)
        self.assert_restored(148)
        self.tmux("send-keys", "clear; fg; echo status $?", "Enter")
        self.expect("▶ 20 - 20")
        self.press("q", "status")
        self.assert_restored(1)

    def test_signals_give_the_terminal_back(self):
        crashes = [] if SANITIZERS else [signal.SIGSEGV, signal.SIGABRT]
        for number in [signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, *crashes]:
            self.start("ulimit -c 0; pincer --review a d/b")
            os.kill(self.review_process(), number)
            self.assert_restored(128 + number)

    def test_marks_outlive_a_rebase(self):
        self.git("checkout", "--quiet", "-b", "topic")
        self.commit()
        self.start("git pincer --review main...topic")
        self.press("v v v", "▶ 20 - 20")
        self.press("q", "status 0")
        self.git("checkout", "--quiet", "main")
        self.commit({"a": "above\n" + self.read("a").decode()})
        self.git("rebase", "--quiet", "main", "topic")
        self.start("git pincer --review main...topic", r"(?s)✓ a \+3 -3 · viewed.*▶ 20 - 20")

    def test_is_gits_pager_by_a_setting(self):
        self.call("pincer", "setup", "--pager-only")
        self.git("config", "pincer.review", "true")
        self.start("cd d; git diff .", "▶ 20 - 20")
        self.press("a", "No changes are left")
        self.press("q", "status 0")
        self.assertIn(b"+twenty", self.git("diff", "--cached"))
        self.start("git log -p", r"(?s)▶commit.*first")
        self.press("q", "status 0")
        for command, shown in (
            ("git log", "first"),
            ("git --no-pager pincer", "fifty"),
            ("TERM=dumb git diff", "fifty"),
        ):
            self.start(command, rf"(?s){shown}.*status 0")

    def test_is_what_a_directory_difftool_opens(self):
        self.call("pincer", "setup", "--pager-only")
        self.start("cd d; git difftool -d -t pincer .", "▶ 20 - 20")
        self.press("x", "No changes are left")
        self.press("q", "status 0")
        self.assertEqual(self.read("d/b").decode(), numbers(99))
        self.start("git -c pincer.review=false difftool -d", r"(?s)fifty.*status 0")


class WithoutTmux(Repository):
    def test_ends_when_its_terminal_does(self):
        self.write("a", "a\n")
        self.write("b", "b\n")
        terminal = Terminal(self, "trap '' HUP; pincer --review a b; echo $? > ended")
        terminal.expect("? help")
        os.dup2(null := os.open(os.devnull, os.O_RDONLY), terminal.fd)
        os.close(null)
        os.waitpid(terminal.pid, 0)
        self.assertEqual(self.read("ended"), b"1\n")

    def test_reads_an_endless_stream_only_as_far_as_it_must(self):
        patch = "commit 0123456789\n\n    subject\n\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b"
        terminal = Terminal(self, f"yes '{patch}' | pincer --review", TERM="unheard-of")
        terminal.expect("commit 1/")
        terminal.type(b")")
        terminal.expect("commit 2/")
        terminal.type(b"G")
        terminal.expect("Reading")
        terminal.type(b"q")
        terminal.finish()
        self.assertEqual(terminal.status, 0, terminal.shown[-3000:])

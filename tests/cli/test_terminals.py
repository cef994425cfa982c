"""Terminals that answer late or never, and the pagers that users have."""
import os
import signal
import time

from harness import ESCAPE, Repository, needs, numbers
from terminal import MUTE, QUESTION, WHITE, Terminal, plain_text

DARK, LIGHT = b"48;5;52m", b"48;5;224m"


class SetUp(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"a.c": "int b = 1;\n"})
        self.commit({"a.c": "int b = 2;\n"})
        self.write("a.c", "int b = 3;\n")
        self.call("pincer", "setup")

    def screen(self, command, **options):
        return Terminal(self, command, **options).finish()

    def program(self, name, script):
        self.write(f"../bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
        self.env["PATH"] = f"{self.home}/bin:{self.env['PATH']}"


class Questions(SetUp):
    def test_a_dumb_terminal_gets_no_pager_and_no_question(self):
        for command in ("GIT_PAGER='pincer --color=always' git diff", "git pincer --color"):
            shown = self.screen(command, TERM="dumb", COLORTERM="truecolor", PAGER="sed s/^/paged/")
            self.assertIn("+int b = 3;", plain_text(shown))
            self.assertNotIn(QUESTION, shown)

    def test_only_a_diff_is_worth_a_question(self):
        self.commit({"long": numbers(9000)})
        for pager in ("cat", "cat -u"):
            for command in (
                "git diff --stat HEAD^",
                "git diff --name-only HEAD^",
                "git show -s",
                "git show HEAD:long",
                "git log -p -S absent",
                "git log --stat | pincer",
                "git pincer --stat HEAD^",
                "pincer -q a.c long",
                "pincer -s a.c a.c",
            ):
                self.assertNotIn(QUESTION, self.screen(command, PAGER=pager), command)
            for command in ("git show --stat -p HEAD^", "git log -p | pincer", "git reflog -p"):
                self.assertIn(LIGHT, self.screen(command, answer=WHITE, PAGER=pager), command)

    def test_gnu_screen_is_not_asked(self):
        for env in ({"STY": "1.pts"}, {"TERM": "screen-256color"}):
            self.assertNotIn(QUESTION, self.screen("git diff", **env))
        self.assertIn(QUESTION, self.screen("git diff", TERM="screen-256color", TMUX="socket"))

    def test_answers_in_the_other_order_are_both_read(self):
        answer = MUTE + WHITE.removesuffix(MUTE)
        shown = self.screen("git diff; stty -icanon min 0; echo left:$(cat)", answer=answer)
        self.assertIn(LIGHT, shown)
        self.assertTrue(shown.endswith(b"left:\n"), shown)

    def test_only_colours_of_changed_text_turn_the_theme_off(self):
        for slot, is_themed in {"commit": True, "meta": True, "frag": True, "old": False}.items():
            self.assertEqual(DARK in self.screen(f"git -c color.diff.{slot}=blue show"), is_themed)


class Pagers(SetUp):
    def test_no_colour_in_a_pager_if_git_would_have_none(self):
        self.git("config", "color.pager", "false")
        for command in ("git diff", "git show", "git pincer", "pincer a.c /dev/null"):
            self.assertNotIn(b"\x1b", self.screen(command, PAGER="cat -u"), command)
        self.assertIn(DARK, self.screen("git --no-pager diff"))

    def test_a_reader_of_patches_gets_one(self):
        for name in ("tig", "nvim", "delta"):
            self.program(name, "cat")
            pager = f"{name} -R -"
            before = self.screen("git -p show", PAGER=pager)
            self.assertEqual(self.screen("git show", PAGER=pager), before)
            self.assertEqual(
                ESCAPE.sub(b"", self.screen("git diff", PAGER=pager)), self.git("diff")
            )
        for command in ("git diff | pincer", "git pincer", "git difftool -y"):
            self.assertTrue(self.screen(command, PAGER="tig").endswith(b"+int b = 3;\n"))

    def test_less_is_looked_for_on_the_path(self):
        self.program("less", "sed s/^/mine:/")
        del self.env["PAGER"]
        self.assertIn(b"mine:", self.screen("git diff"))

    @needs("less")
    def test_the_users_options_for_less(self):
        for options, pager, width in (
            ("-iF", "less", 80),
            ("-RNF", "less", 72),
            ("FRX", "less -N -J", 70),
            ("-F --LINE-NUMBERS --line-num-width=3", "less", 76),
            ("-F -Ps:No$", "less", 80),
            ("-FN", "less -n", 80),
        ):
            for command in ("git diff", "git pincer -y"):
                shown = self.screen(command, PAGER=pager, LESS=options)
                self.assertIn(DARK, shown, options)
                self.assertEqual(shown.decode().count("─"), width - len(" a.c "), options)

    def test_a_pager_does_not_outlive_pincer(self):
        self.program("slow", "echo started $$; exec sleep 100")
        terminal = Terminal(self, "trap '' HUP; exec pincer a.c /dev/null", PAGER="exec slow")
        terminal.expect("started ")
        pager = int(terminal.expect("\n"))
        os.kill(terminal.pid, signal.SIGTERM)
        terminal.finish()
        self.assertRaises(ProcessLookupError, os.kill, pager, 0)


class Keys(Repository):
    def start(self, command):
        self.diverge(*({"a.c": numbers(30, n2=f"a {w}", n20=f"b {w}")} for w in "xyz"))
        self.git("merge", "side", status=1)
        terminal = Terminal(self, command, NO_COLOR="1")
        terminal.expect("q quit")
        return terminal

    def test_a_paste_is_never_keys(self):
        terminal = self.start("pincer resolve -i --stage")
        before = self.read("a.c")
        for paste in (b"1\r2\ry\r\r1\r", b"\x1b[200~", b"1", b"\x1b[201~", b"\x1b[200~1\x1b[201~"):
            terminal.type(paste)
            time.sleep(0.5)  # as a person does between a paste and a key
        terminal.type(b"q")
        shown = terminal.finish()
        self.assertEqual((terminal.status, self.read("a.c")), (1, before))
        self.assertEqual((shown.count(b"\x1b[?2004h"), shown.count(b"\x1b[?2004l")), (1, 1))

    def test_any_end_restores_the_terminal(self):
        for name in ("TERM", "HUP", "INT", "QUIT", "ABRT"):
            self.doCleanups()
            self.setUp()
            terminal = self.start(
                "ulimit -c 0; sh -c 'echo $$ >pid; exec pincer resolve -i'; stty -a"
            )
            os.kill(int(self.read("pid")), getattr(signal, f"SIG{name}"))
            self.assertRegex(terminal.finish(), rb"(?s)\x1b\[\?2004l.*\bisig icanon .* echo ")

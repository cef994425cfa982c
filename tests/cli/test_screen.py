"""Themes, and what else only a screen gets."""
import re

from harness import Repository, numbers, painted
from terminal import BLACK, MUTE, QUESTION, WHITE, Terminal, plain_text

DARK, LIGHT = b"48;5;52m", b"48;5;224m"
COMMENT = "38;5;251"
BLOCK = "".join(f"step_number_{n}(alpha, beta);\n" for n in range(12))


class Screen(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"a.c": "int a;\n\tint b = 1;\n"})
        self.write("a.c", "int a;\n\tint b = 2;\n")

    def screen(self, command, **options):
        return Terminal(self, command, **options).finish()

    def themed(self, *arguments):
        """The same by all three ways in."""
        flags = ["--color", "--theme=dark", "--width=60", *arguments]
        direct = self.pincer("git", *flags, status=0)
        self.assertEqual(self.pincer(*flags, stdin=self.git("diff"), status=0), direct)
        return direct


class Choice(Screen):
    def test_the_terminal_is_asked_once(self):
        self.call("pincer", "setup")
        self.write("b.c", "new\n")
        self.git("add", "-N", "b.c")
        for command in ("git diff", "git pincer", "git pincer log", "pincer a.c b.c"):
            for answer, wanted, other in ((BLACK, DARK, LIGHT), (WHITE, LIGHT, DARK)):
                shown = self.screen(command, answer=answer, PAGER="less -R", COLORFGBG="0;15")
                self.assertEqual(shown.count(QUESTION), 1, command)
                self.assertTrue(wanted in shown or "log" in command)
                self.assertNotIn(other, shown)

    def test_a_terminal_that_does_not_say(self):
        for answer in (MUTE, b""):
            self.assertIn(LIGHT, self.screen("git pincer", answer=answer, COLORFGBG="0;default;15"))
        shown = self.screen("git pincer; stty -a", answer=b"")
        self.assertIn(DARK, shown)
        self.assertIn(b"\n int a;\n", shown)
        self.assertRegex(shown, rb" icanon .* echo ")

    def test_an_interrupt_during_the_question_leaves_the_echo_on(self):
        """Files this big start a second thread, which could take the signal."""
        self.write("old", numbers(400000))
        self.write("new", numbers(400000, n2="x", n399999="y"))
        shown = self.screen("trap : INT; pincer --threads=2 old new; stty -a", answer=b"\x03")
        self.assertNotIn(DARK, shown)
        self.assertRegex(shown, rb" icanon .* echo ")

    def test_the_driver_never_asks(self):
        shown = self.screen("git diff", GIT_EXTERNAL_DIFF="pincer", PAGER="tee", COLORFGBG="0;15")
        self.assertNotIn(QUESTION, shown)
        self.assertEqual([len(line) for line in plain_text(shown)], [80, 80, 7, 80, 80])

    def test_a_log_with_no_patches_does_not_ask(self):
        self.call("pincer", "setup")
        self.assertNotIn(QUESTION, self.screen("git log --oneline"))
        self.assertIn(QUESTION, self.screen("git log -p"))

    def test_less_shows_no_bytes_in_another_locale(self):
        for command in ("git pincer", "GIT_EXTERNAL_DIFF=pincer git diff"):
            shown = self.screen(command, PAGER="less", LC_ALL="C")
            self.assertIn(b"a.c", shown)
            self.assertNotIn(b"<E2>", shown)

    def test_depth(self):
        self.assertIn(b"48;2;", self.screen("git pincer", COLORTERM="truecolor"))
        self.assertNotIn(b"48;2;", self.screen("git pincer"))

    def test_what_keeps_gits_look(self):
        usual = self.pincer("git", "--color", status=0, TERM="xterm-256color")
        self.assertIn(b"\x1b[31m-", usual)
        self.assertEqual(self.screen("git pincer --theme=git"), usual)
        self.assertEqual(self.screen("git pincer", TERM="xterm"), usual)
        self.assertEqual(self.screen("git -c pincer.theme=dark pincer", TERM="xterm"), usual)
        self.assertEqual(self.screen("git -c color.diff.old=red pincer"), usual)

    def test_config_names_a_theme_and_own_colours_override_it(self):
        shown = self.screen("git -c pincer.theme=light -c color.diff.new=blue pincer")
        self.assertNotIn(QUESTION, shown)
        self.assertIn(LIGHT, shown)
        self.assertIn("+", painted(shown, "34"))

    def test_config_leaves_a_patch_alone(self):
        for setting in "theme=dark lineNumbers=1 tabs=2 hyperlinks=1 sideBySide=auto".split():
            self.git("config", *f"pincer.{setting}".split("="))
        self.assertEqual(self.driver("diff", COLUMNS="200"), self.git("diff"))

    def test_add_p_is_themed_and_still_stages(self):
        self.call("pincer", "setup", "--pager-only")
        terminal = Terminal(self, "git add -p", answer=WHITE)
        self.assertIn(LIGHT.decode(), terminal.expect("Stage this hunk"))
        terminal.type(b"y\n")
        terminal.finish()
        self.assertEqual(self.git("diff"), b"")

    def test_bad_values(self):
        for flag in ("--theme=blue", "--tabs=99", "--hyperlinks=x", "--side-by-side=wide"):
            self.assert_refused([flag, "a.c", "a.c"], *flag.split("="))


class Drawing(Screen):
    def test_a_file(self):
        shown = self.themed("--line-numbers", "--tabs=2")
        self.assertEqual(
            plain_text(shown),
            ["── a.c ".ljust(60, "─"), "@@ -1,2 +1,2 @@", "  1   1  int a;"]
            + ["  2     -  int b = 1;", "      2 +  int b = 2;"],
        )
        self.assertEqual(shown.count(b"\x1b[K"), 3)
        self.assertEqual(painted(shown, "1;38;5;231;48;5;124"), ["1"])

    def test_a_full_row_is_not_erased(self):
        self.write("a.c", "int a;\n\tint b = 1;\n" + "x" * 59 + "\n")
        self.assertNotIn(b"\x1b[K", self.themed().splitlines()[-1])

    def test_titles_say_what_gits_headers_do(self):
        self.commit({"gone": "a\n", "run": "b\n", "first": numbers(20)})
        self.git("mv", "first", "second")
        self.git("rm", "-q", "gone")
        self.write("blob", b"\0")
        (self.cwd / "run").chmod(0o755)
        self.commit()
        flags = ["--color", "--theme=dark"]
        piped = self.pincer(*flags, stdin=self.git("diff", "HEAD^"), status=0)
        for shown in (self.pincer("git", *flags, "HEAD^", status=0), piped):
            self.assertEqual(
                [line.strip("─ ") for line in plain_text(shown) if line.startswith("─")],
                ["blob · new file", "gone · deleted file", "run · mode 100644 → 100755"]
                + ["first → second · renamed, 100% alike"],
            )
            self.assertIn(b"Binary files", shown)

    def test_a_hunk_that_starts_inside_a_comment(self):
        self.commit({"a.c": f"/*\n{numbers(9)}if */ if\n"})
        self.write("a.c", f"/*\n{numbers(9, n9='x')}if */ if\n")
        self.assertIn("if */", painted(self.themed(), COMMENT))

    def test_removed_words_are_struck_out(self):
        shown = self.compare("v 0.9.0\n", "v 0.999.0\n", "--color-words", "--theme=dark")
        self.assertEqual(painted(shown, "9;38;5;217"), ["0.9.0"])
        self.assertEqual(painted(shown, "4;38;5;120"), ["0.999.0"])

    def test_a_word_diff_has_the_new_numbers(self):
        shown = self.compare("a\ngone\nb c\n", "a\nb d\n", "--word-diff", "--line-numbers")
        self.assertEqual(plain_text(shown)[3:], ["  1  a", "     [-gone-]", "  2  b [-c-]{+d+}"])

    def test_two_columns_only_on_a_wide_terminal(self):
        for tail, columns, wanted in (
            ("", 160, True),
            ("", 159, False),
            (" --color|cat", 200, False),
        ):
            for command in ("git pincer", "git diff | pincer"):
                shown = self.screen(f"{command} --side-by-side=auto{tail}", columns=columns)
                self.assertEqual("│".encode() in shown, wanted)

    def test_hyperlinks(self):
        self.commit({"a b\x1b.c": "1\n"})
        self.write("a b\x1b.c", "2\n")
        links = re.findall(
            rb"\x1b\]8;;(.+?)\x1b\\(?!\x1b\[m\n)", self.themed("--hyperlinks=e:{path}:{line}")
        )
        self.assertEqual(links[0].decode(), f"e:{self.cwd}/a%20b%1B.c:1")

    def test_a_legacy_encoding_is_named_and_can_be_read(self):
        self.commit({"a.c": "да\n".encode("cp1251")})
        self.write("a.c", "нет\n".encode("cp1251"))
        self.assertRegex(plain_text(self.themed())[1], "not UTF-8.*--encoding")
        for command, stdin in ((["git"], b""), ([], self.git("diff"))):
            shown = self.pincer(*command, "--color", "--encoding=cp1251", stdin=stdin, status=0)
            self.assertEqual(plain_text(shown)[-3:], ["@@ -1 +1 @@", "-да", "+нет"])
        self.assertNotIn(b"UTF-8", self.driver("diff"))


class Moves(Screen):
    def move(self, block):
        self.commit({"a.c": numbers(3) + BLOCK, "b.c": numbers(5)})
        self.write("a.c", numbers(3))
        self.write("b.c", numbers(5) + block)

    def test_each_end_names_the_other(self):
        self.move(BLOCK.replace("3(alpha", "3(gamma").replace("9(alpha", "9(delta"))
        self.assertEqual(
            [line for line in plain_text(self.themed("--fold-moves")) if line[:1] in ("↓", "⋯")],
            ["↓ moved to b.c:6, 2 words changed", "↓ moved from a.c:4, 2 words changed"],
        )

    def test_an_unchanged_block_is_folded(self):
        self.move(BLOCK)
        for view in ("-u", "-y"):
            shown = "\n".join(plain_text(self.themed("--fold-moves", view, "--width=130")))
            self.assertEqual(shown.count("step_number"), 4)
            self.assertEqual(shown.count("⋯ 10 more lines"), 2)
        self.assertEqual(self.themed("--fold-moves=13").count(b"step_number"), 24)

    def test_a_new_indent_is_no_unchanged_move(self):
        self.move(BLOCK.replace("step", "  step"))
        self.assertIn(
            "↓ moved from a.c:4, spacing changed", plain_text(self.themed("--fold-moves"))
        )

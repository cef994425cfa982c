"""How word diffs read: words, phrases, wrapping, and moved text."""
import textwrap

from harness import ESCAPE, PINCER, Repository, Sandbox, body, emphasised, numbers, painted

OLD_MOVED, NEW_MOVED = "1;35", "1;36"
SENTENCE = "The committee approved the revised budget after a long debate on Tuesday."


class Words(Sandbox):
    def assert_marked(self, old, new, expected, suffix=""):
        shown = body(self.compare(old + "\n", new + "\n", "--word-diff", suffix=suffix))
        self.assertEqual(shown.decode().split("\n", 1)[1], expected + "\n")

    def test_graphemes_stay_whole(self):
        self.assert_marked("the\u0301 vert", "the\u0300 vert", "[-the\u0301-]{+the\u0300+} vert")
        old, new = "👩\u200d👧", "👩\u200d👦"
        self.assert_marked(f"a{old}", f"a{new}", f"a[-{old}-]{{+{new}+}}")

    def test_cjk_goes_by_character(self):
        self.assert_marked("明日は北へ行く。", "明日は南へ行く。", "明日は[-北-]{+南+}へ行く。")
        self.assert_marked("明日は\n北へ行く。", "明日は北へ\n来る。", "明日は北へ\n[-行く-]{+来る+}。")

    def test_spaces_do_not_outvote_words(self):
        self.assert_marked(
            "elm fir oak ash yew box",
            "fig bay gum elm fir oak",
            "{+fig bay gum +}elm fir oak[- ash yew box-]",
        )

    def test_small_changes_stay_small(self):
        self.assert_marked(
            "red cups sit on the low shelf",
            "blue cups sit on the top shelf",
            "[-red-]{+blue+} cups sit on the [-low-]{+top+} shelf",
        )
        self.assert_marked("big red van", "old red bus", "[-big-]{+old+} red [-van-]{+bus+}")

    def test_rewrite_is_one_replacement(self):
        old = "rain soaked every field the farmers had sown early"
        new = "two clerks quietly counted the coins left over today"
        self.assert_marked(old, new, f"[-{old}-]{{+{new}+}}")

    def test_spacing_survives(self):
        self.assert_marked("keep drop tail", "keep tail", "keep [-drop -]tail")
        self.assert_marked("keep tail", "keep, tail", "keep{+,+} tail")
        self.assert_marked("a b", "a  b", "a {+ +}b")
        self.assert_marked("one, two", "one and two", "one[-,-]{+ and+} two")

    def test_added_sentence_is_marked_whole(self):
        self.assert_marked(
            "Hi. The dog ran.", "Hi. The cat sat. The dog ran.", "Hi. {+The cat sat. +}The dog ran."
        )

    def test_rewrapping_changes_no_words(self):
        self.assert_marked(
            "one two three\nfour five six",
            "one two\nthree four\nfive SIX",
            "one two\nthree four\nfive [-six-]{+SIX+}",
        )
        self.assert_marked("- a b\n  c d", "- a\n  b c e", "- a\n  b c [-d-]{+e+}")

    def test_line_break_that_means_something_is_a_change(self):
        for suffix, text in [
            (".md", "# Title\ntext"),
            (".md", "- a\n- b"),
            (".md", "1. a\n2. b"),
            (".tex", "a % note\nb"),
            (".py", "x = 1 # note\ny = 2"),
        ]:
            first, second = text.split("\n")
            self.assert_marked(text, f"{first} {second}", f"{first}[-↵-]\n{{+ +}}{second}", suffix)
        self.assert_marked(
            "```\na\nb\n```\nc\nd", "```\na b\n```\nc d", "```\na[-↵-]\n{+ +}b\n```\nc d", ".md"
        )

    def test_paragraph_break_is_a_change(self):
        self.assert_marked("one\n\ntwo", "one\ntwo", "one\n[-¶-]\ntwo")
        self.assert_marked("one\ntwo", "one\n\ntwo", "one\n{+¶+}\ntwo")
        self.assert_marked("one two", "one\n\ntwo", "one[- -]{+↵+}\n{+¶+}\ntwo")

    def test_edit_that_pushes_its_paragraph_along_needs_no_remark(self):
        text = "alpha " + " ".join(f"word{n}" for n in range(30))
        old, new = (textwrap.fill(t, 40) + "\n" for t in (text, "one more " + text))
        self.assertNotIn(b"wrapping", self.compare(old, new, "--word-diff", "-U0"))

    def test_start_of_a_paragraph_is_no_chance_match(self):
        self.assert_marked(
            "a b c d\n\nNote e f g h",
            "i j k l\n\nNote m n o p",
            "[-a b c d-]{+i j k l+}\n\nNote [-e f g h-]{+m n o p+}",
        )

    def test_compound_is_not_split_at_its_hyphen(self):
        self.assert_marked("a red-hot b", "a ice-cold b", "a [-red-hot-]{+ice-cold+} b", ".md")

    def test_lone_punctuation_and_tabs_stand_out_in_colour(self):
        self.assertEqual(emphasised(self.compare("\ta\n", "a\n", "--color-words")), ["→\t"])
        self.assertEqual(emphasised(self.compare("a b c\n", "a, b d\n", "--color-words")), [","])

    def test_presets_follow_the_extension(self):
        self.assert_marked("\\emph x", "\\textbf x", "[-\\emph-]{+\\textbf+} x", ".tex")
        self.assert_marked("1,New York", "1,New Delhi", "1,[-New York-]{+New Delhi+}", ".csv")
        self.assert_marked("a == b", "a != b", "a [-==-]{+!=+} b", ".c")

    def test_wrapping_alone_takes_one_line(self):
        text = " ".join(f"word{n}" for n in range(300))
        old, new = (textwrap.fill(text, width) + "\n" for width in (60, 70))
        self.assertEqual(
            body(self.compare(old, new, "--word-diff")),
            b"@@ -1,%d +1,%d @@ only the line wrapping differs\n"
            % (old.count("\n"), new.count("\n")),
        )
        lines = body(self.compare(old, new.replace("d150", "d"), "--word-diff", "-U1")).splitlines()
        self.assertEqual([b"wrapping" in line for line in lines], [1, 0, 0, 0, 0, 1])
        self.assertIn(b"[-word150-]{+word+}", lines[3])


class AutomaticView(Repository):
    def test_prose_gets_words_on_a_terminal_and_a_patch_in_a_pipe(self):
        self.write(".gitattributes", "notes diff=markdown\n")
        names = ["a.md", "a.tex", "a.adoc", "notes", "a.c"]
        self.commit({name: "one two\n" for name in names})
        for name in names:
            self.write(name, "one six\n")
        self.assert_as_git("diff")
        self.env.update(GIT_EXTERNAL_DIFF="pincer", GIT_PAGER="tee")
        shown = ESCAPE.sub(b"", self.on_terminal("git", "diff"))
        self.assertEqual((shown.count(b"\none twosix\n"), shown.count(b"\n-one two\n")), (4, 1))
        self.assertIn(b"one [-two-]{+six+}", self.on_terminal("git", "diff", NO_COLOR="1"))
        for option in ("-u", "--word-diff=none"):
            shown = self.on_terminal("git", "diff", PINCER_OPTS=option)
            self.assertEqual(ESCAPE.sub(b"", shown), self.git("diff", "--no-ext-diff"))


class Moves(Sandbox):
    def test_moved_and_edited_line(self):
        edited = SENTENCE.replace("long", "short")
        old, new = SENTENCE + "\n" + numbers(30), numbers(30) + edited + "\n"
        for view in ("--color", "--color-words"):
            shown = self.compare(old, new, view)
            self.assertEqual("".join(painted(shown, OLD_MOVED)).lstrip("-"), SENTENCE)
            self.assertEqual("".join(painted(shown, NEW_MOVED)).lstrip("+"), edited)
            self.assertEqual(emphasised(shown), ["long", "short"])

    def test_moved_and_reindented_block(self):
        block = "if (ready) {\n\tstart(engine);\n\n\tlog(started, now);\n}\n"
        moved = textwrap.indent(block.replace("now", "then"), "\t\t")
        shown = self.compare(block + numbers(30), numbers(30) + "fresh();\n" + moved, "--color")
        self.assertEqual("".join(painted(shown, NEW_MOVED)).count("+"), 5)
        self.assertEqual(painted(shown, "32"), ["+fresh();"])
        self.assertEqual(emphasised(shown), ["now", "then"])

    def test_moved_and_rewrapped_paragraph(self):
        old, new = (textwrap.fill(SENTENCE, width) + "\n" for width in (30, 50))
        shown = self.compare(old + numbers(30), numbers(30) + new, "--color-words")
        self.assertEqual(" ".join(painted(shown, NEW_MOVED)), SENTENCE)
        self.assertEqual(emphasised(shown), [])

    def test_paragraph_break_that_is_new_in_a_moved_block(self):
        first, last = SENTENCE + "\n", "Something else entirely stood on this line.\n"
        old, new = first + last + numbers(30), numbers(30) + first + "One\n\nTwo\n" + last
        self.assertEqual(emphasised(self.compare(old, new, "--color-words")), ["One", "¶", "Two"])

    def test_blocks_that_touch_alternate(self):
        first, second = SENTENCE + "\n", "Something else entirely stood on this line.\n"
        shown = self.compare(first + second + numbers(30), numbers(30) + second + first, "--color")
        self.assertEqual(painted(shown, "1;33"), ["+" + SENTENCE])

    def test_what_is_no_move(self):
        for old, new in [
            ("return 0;\n" + numbers(9), numbers(9) + "return 0;\n"),
            (f"{SENTENCE}\n\n{SENTENCE[9:]}\n", f"  {SENTENCE}\n\n  {SENTENCE[9:]}\n"),
            (f"{SENTENCE}\n{numbers(9)}", f"{numbers(9)}A budget, like a long debate, bores us.\n"),
        ]:
            self.assertEqual(painted(self.compare(old, new, "--color"), NEW_MOVED), [])

    def test_settings(self):
        self.compare(SENTENCE + "\n" + numbers(9), numbers(9) + SENTENCE + "\n")
        self.git("config", "--global", "color.diff.newMoved", "italic")
        self.assertEqual(painted(self.on_terminal(PINCER, "old", "new"), "3"), ["+" + SENTENCE])
        self.git("config", "--global", "diff.colorMoved", "no")
        self.assertEqual(painted(self.on_terminal(PINCER, "old", "new"), "3"), [])
        self.assertTrue(painted(self.pincer("--color", "--color-moved=zebra", "old", "new"), "3"))

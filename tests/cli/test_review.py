"""Finding the way in the review, and reading in it. None of this needs a terminal."""
import os
import re

from harness import Repository, Sandbox, numbers, painted
from scripted import (
    BACKSPACE,
    DOWN,
    END,
    ENTER,
    ESC,
    HOME,
    LEFT,
    PAGE_DOWN,
    PAGE_UP,
    RIGHT,
    SCRIPTED,
    SCRIPTED_SMALL,
    TAB,
    UP,
    WHEEL_DOWN,
    WHEEL_UP,
    Review,
)

WIDE = (24, 120)


def functions(count, **edits):
    return "".join(
        f"int function{n}(void)\n{{\n"
        + "".join(f"    {edits.get(f'f{n}s{s}', f'step({n}, {s});')}\n" for s in range(40))
        + "}\n\n"
        for n in range(count)
    )


class Branch(Repository):
    def setUp(self):
        super().setUp()
        self.commit(
            {"docs/a.n": numbers(99), "src/lib/b.c": functions(3), "src/lib/c.n": numbers(9)},
            "first",
        )
        self.commit(
            {
                "docs/a.n": numbers(99, n10="ten", n50="fifty", n90="ninety"),
                "src/lib/b.c": functions(3, f1s30="changed(1, 30);"),
            },
            "second subject",
        )
        self.commit({"src/lib/c.n": numbers(9, n5="five"), "top.n": "new\n"}, "third subject")

    def review(self, *arguments, **options):
        return Review(self, "git", "--review", *(arguments or ("HEAD~2", "HEAD")), **options)


class FindingTheWay(Branch):
    def test_steps_through_changes_and_files(self):
        review = self.review()
        stops = ["10 - 10", "50 - 50", "90 - 90", "77 - step(1, 30);", "5 - 5", "1 + new"]
        self.assertEqual([review.cursor()] + [review.press("]").cursor() for _ in stops[1:]], stops)
        self.assertIn("No more changes below", review.press("]").status())
        self.assertEqual([review.press("[").cursor() for _ in stops[1:]], stops[-2::-1])
        self.assertRegex(review.press("}").cursor(), r"^── src/lib/b.c \+1 -1 ─")
        self.assertEqual(review.cursor_row(), 1)
        self.assertRegex(review.press("}}").cursor(), r"^── top.n \+1 · new file ─")
        self.assertIn("file 4/4", review.status())
        self.assertIn("src/lib/c.n", review.press("{").cursor())
        self.assertEqual(review.quit(), "")

    def test_scrolls_as_less_does(self):
        review = self.review(size=(12, 80))

        def pane():
            return [line[1:] for line in review.lines()[1:-1]]

        whole = pane()
        while "(END)" not in whole[-1]:
            review.press("j")
            whole.append(pane()[-1])
        self.assertIn("100%", review.status())
        moves = [
            ("g", 0),
            (" ", 10),
            (PAGE_DOWN, 20),
            ("b", 10),
            ("d", 15),
            ("\x15", 10),
            (UP, 9),
            (DOWN, 10),
            ("k", 9),
            (WHEEL_DOWN, 12),
            (WHEEL_UP, 9),
            (PAGE_UP, 0),
            (END, len(whole) - 10),
            (" ", len(whole) - 10),
            (HOME, 0),
        ]
        for key, top in moves:
            review.press(key)
            self.assertEqual(pane(), whole[top : top + 10], key)

    def test_pins_the_file_and_the_function(self):
        review = self.review(size=(10, 100)).press("}*g}")
        pinned = []
        for _ in range(13):
            pinned.append(review.press("jjjjjjjjjj").lines()[0].split("  ")[0])
        self.assertEqual(
            list(dict.fromkeys(pinned))[:3],
            [f" src/lib/b.c › int function{n}(void)" for n in range(3)],
        )

    def test_pins_no_file_of_which_only_the_last_blank_is_in_view(self):
        lines = self.review(size=(10, 100)).press("}k").lines()
        self.assertEqual((lines[1].strip("▶ "), lines[0].split()[0]), ("", "src/lib/b.c"))

    def test_a_long_name_in_the_list_keeps_both_its_ends(self):
        self.commit({"HarmonyImportSpecifierDependency.js": "a\n", "漢" * 30 + ".md": "b\n"})
        listed = [line.split("│")[0] for line in self.review("HEAD~", "HEAD", size=WIDE).lines()]
        self.assertEqual(listed[1:3], ["A HarmonyImpor…pendency.js +1", "A 漢漢漢漢漢漢…漢漢漢漢.md +1"])

    def test_lists_the_files_in_a_tree(self):
        review = self.review(size=WIDE)

        def tree():
            return [
                re.sub(r"(?<=\S) +", " ", line[:29]).rstrip()
                for line in review.lines()[1:-1]
                if line[:29].strip()
            ]

        self.assertEqual(
            tree(),
            [
                "▾ docs/",
                "    a.n +3 -3",
                "▾ src/lib/",
                "    b.c +1 -1",
                "    c.n +1 -1",
                "A top.n +1",
            ],
        )
        self.assertIn("4 files +6 -5", review.lines()[0])
        self.assertIn("src/lib/b.c", review.press(TAB, "jj").lines()[1])
        review.press(LEFT, LEFT)
        self.assertEqual(tree()[2:], ["▸ src/lib/ +2 -2", "A top.n +1"])
        self.assertIn("src/lib/c.n", review.press(RIGHT, "jj", ENTER).cursor())
        self.assertIn("top.n", review.click(6, 5).cursor())
        self.assertNotIn("▾", review.press("t").text())

    def test_the_list_has_the_whole_of_a_narrow_screen(self):
        review = self.review(size=(12, 40)).press(TAB)
        self.assertRegex(review.lines()[2], r"^    a.n +\+3 -3$")
        self.assertIn("top.n", review.press("G", ENTER).cursor())

    def test_filters_the_files_and_says_how_many_it_hides(self):
        review = self.review(size=WIDE).press("&LIB .n")
        self.assertEqual(re.findall(r"── (\S+)", review.text()), ["src/lib/c.n"])
        self.assertIn("3 filtered out", review.press(ENTER).lines()[0])
        self.assertIn("No file matches", review.press("&z").text())
        self.assertIn("c.n", review.press(BACKSPACE, ENTER).cursor())
        self.assertIn("4 files", review.press(ESC).lines()[0])
        self.assertIn("c.n", review.cursor())

    def test_a_filter_that_is_given_up_keeps_the_place(self):
        self.assertEqual(self.review().press("3]", "&zz", ESC).cursor(), "77 - step(1, 30);")

    def test_lists_what_gnu_diff_tells_in_a_line(self):
        told = (
            "Only in a: x\nBinary files a/y and b/y differ\n--- a/z\n+++ b/z\n@@ -1 +1 @@\n-a\n+b\n"
        )
        self.assertEqual(
            re.findall(r"── (\S+)", Review(self, "--review", stdin=told).text()),
            ["a/x", "b/y", "z"],
        )

    def test_takes_what_only_git_can_list(self):
        for arguments in (("--no-index", "top.n", "docs/a.n"), ("HEAD:top.n", "HEAD:docs/a.n")):
            self.assertIn("- new", self.review(*arguments).cursor())

    def test_searches_across_files(self):
        review = self.review().press("/fi(ft|ve)", ENTER)
        self.assertEqual(review.cursor(), "50 + fifty")
        self.assertEqual(painted(review.frame(), "0;30;43")[0], "fift")
        self.assertEqual(review.press("n").cursor(), "5 + five")
        self.assertEqual(review.press("n").cursor(), "50 + fifty")
        self.assertIn("round the end", review.status())
        self.assertEqual(review.press("N").cursor(), "5 + five")
        self.assertEqual(review.press("/changed(", ENTER).cursor(), "77 + changed(1, 30);")
        self.assertEqual(review.press("/step(1, 31)", ENTER).cursor(), "78 78 step(1, 31);")
        self.assertEqual(review.press("g/", UP, ENTER).cursor(), "78 78 step(1, 31);")
        self.assertIn("Not found: FIVE", review.press("/FIVE", ENTER).status())

    def test_reads_a_log(self):
        for review in (
            self.review("log", size=WIDE),
            Review(self, "--review", stdin=self.git("log", "-p", "--graph", "--color"), size=WIDE),
            Review(
                self,
                "--review",
                stdin=self.git("log", "-p", "--oneline"),
                size=WIDE,
                program=SCRIPTED_SMALL,
            ),
        ):
            ids = [line[:7] for line in self.git("rev-list", "HEAD").decode().split()]
            self.assertRegex(review.lines()[1], f"^▾ {ids[0]}.? third subject")
            self.assertIn(ids[1], review.press(")").cursor())
            self.assertRegex(review.lines()[2], f"^▾ {ids[1]}.? second subject")
            self.assertIn("commit 2/3", review.status())
            self.assertEqual(review.press("]").cursor(), "10 - 10")
            self.assertIn(" 1 1 1", re.sub(" +", " ", review.press("*g)").text()).replace("│", ""))
            self.assertIn(ids[0], review.press("(").cursor())
            review.quit()

    def test_names_the_commits_of_other_programs(self):
        diff = "diff --git a/x b/x\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n"
        for text, name in (
            (
                "changeset:   3:0123456789ab\nuser:        A\nsummary:     Mend it\n\n",
                "01234567 Mend it",
            ),
            (
                "From 0123456789abcdef Mon Sep 17 00:00:00 2001\n"
                "From: A\nSubject: [PATCH] Mend\n\n",
                "01234567 [PATCH] Mend",
            ),
            ("@  qpvuntsm a@b 2026-01-01 0123abcd\n│  fix: it\n", "qpvuntsm fix: it"),
            ("# HG changeset patch\n# User A\n# Node ID 0123456789ab\nMend it\n\n", "Mend it"),
            ("r12 | a | 2026 | 1 line\n\nMend it\n", "r12 Mend it"),
        ):
            review = Review(self, "--review", stdin=(text + diff) * 2, size=WIDE)
            self.assertEqual(review.lines()[1][:29].strip(), "▾ " + name)
            self.assertIn("commit 2/2", review.press(")").status())

    def test_shows_a_stream_while_it_still_comes(self):
        source, sink = os.pipe()
        first, second = self.git("show", "HEAD"), self.git("show", "HEAD~")
        os.write(sink, first)
        review = Review(self, "--review", stdin=source, size=(60, 80))
        os.close(source)
        self.assertRegex(review.text(), r"(?s)\+ new.*Waiting for more input")
        os.write(sink, second)
        os.close(sink)
        self.assertRegex(review.press("G").text(), r"(?s)changed\(1, 30\).*\(END\)")

    def test_help_lists_the_keys(self):
        review = self.review()
        before = review.text()
        for keys in (
            "] [",
            "} {",
            ") (",
            "/ n N",
            "s",
            "w",
            "+ -",
            "Enter",
            "v",
            "a",
            "x",
            "u",
            "e",
            "q",
        ):
            self.assertIn(f"  {keys}  ", review.press("?").text())
            self.assertEqual(review.press("x").text(), before)


class Reading(Branch):
    def test_each_view_keeps_the_place(self):
        review = self.review().press("]]")
        row = review.cursor_row()
        self.assertRegex(review.press("s").cursor(), "^90 - 90 │ ?90 \\+ ninety$")
        self.assertEqual(review.press("s", "w").cursor(), "90 90ninety")
        self.assertEqual(review.cursor_row(), row)
        self.assertEqual(review.press("w", "W").cursor(), "90 + ninety")
        self.assertEqual(review.resize(30, 50).cursor(), "90 + ninety")
        self.assertEqual(review.cursor_row(), row)

    def test_white_space_is_ignored_at_a_key_and_never_in_silence(self):
        self.commit({"top.n": "new \n", "src/lib/c.n": numbers(9, n2=" 2", n5="five", n8="eight")})
        for review in (
            self.review("HEAD~", "HEAD"),
            Review(self, "--review", stdin=self.git("diff", "HEAD~")),
        ):
            self.assertEqual(review.cursor(), "2 - 2")
            text = review.press("W").text()
            self.assertEqual(re.findall(r" [-+] +(\w+)", text), ["8", "eight"])
            self.assertRegex(text, "top.n.*\n.*only in what is being ignored")
            self.assertIn("2 - 2", re.sub(" +", " ", review.press("W").text()))

    def test_more_context_up_to_the_whole_file(self):
        for program in (SCRIPTED, SCRIPTED_SMALL):
            review = self.review(size=(120, 80), program=program)

            def shown():
                return len(
                    re.findall(r"^. +(\d+) +\1 +\1$", review.text().partition("b.c")[0], re.M)
                )

            self.assertEqual(shown(), 18)
            self.assertEqual([review.press(key) and shown() for key in "--+++"], [6, 0, 6, 18, 58])
            self.assertEqual([review.press(key) and shown() for key in "**"], [96, 18])
            self.assertEqual(review.cursor(), "10 - 10")
            self.assertEqual(review.press("g", "j", ENTER) and shown(), 58)

    def test_a_patch_with_no_file_has_no_more_context(self):
        review = Review(
            self, "--review", stdin="--- a/x\n+++ b/x\n@@ -70,2 +70,2 @@ head\n same\n-a\n+b\n"
        )
        self.assertEqual(review.cursor(), "71 - a")
        self.assertIn("no more lines", review.press("+").status())

    def test_follows_a_move_there_and_back(self):
        block = "".join(f"the moved line number {n} of the block\n" for n in range(9))
        self.commit({"docs/a.n": block + numbers(99), "top.n": numbers(60)})
        self.commit({"docs/a.n": numbers(99), "top.n": numbers(60) + block})
        review = self.review("HEAD~", "HEAD", size=(12, 80))
        self.assertIn("moved to top.n:61", review.text())
        self.assertEqual(review.press(ENTER).cursor(), "61 + the moved line number 0 of the block")
        self.assertEqual(review.press(ENTER).cursor(), "1 - the moved line number 0 of the block")
        self.assertIn("61 +", review.press("}vg", "j", ENTER).cursor())

    def test_shows_a_conflict_as_its_sides(self):
        self.diverge({"f": numbers(9)}, {"f": numbers(9, n5="mine")}, {"f": numbers(9, n5="yours")})
        self.git("-c", "merge.conflictStyle=diff3", "merge", "side", status=1)
        for review in (
            self.review("--"),
            self.review("HEAD"),
            Review(self, "--review", stdin=self.git("diff")),
        ):
            self.assertRegex(
                review.text(),
                r"HEAD  ↓ ours\n.*<mine\n.*↓ base\n.*\|5\n.*↓ theirs\n.*>yours\n.*>>>>>>> side",
            )
            self.assertIn("yours", "".join(painted(review.frame(), "1;35")))
            self.assertIn("mine", "".join(painted(review.frame(), "1;36")))
        self.assertIn("has conflicts", self.review("--").press("]a").status())

    def test_a_merge_keeps_the_marks_of_its_parents(self):
        self.diverge({"f": numbers(9)}, {"f": numbers(9, n5="mine")}, {"f": numbers(9, n5="yours")})
        self.git("merge", "side", status=1)
        self.commit({"f": numbers(9, n5="both")})
        self.assertIn(" - mine\n  -yours\n ++both", self.review("log", "--cc", "-1").text())
        self.assertIn("compared with its first parent", self.review("show").text())

    def test_a_file_that_cannot_be_read_is_a_row(self):
        blob = self.git("rev-parse", "HEAD:docs/a.n").decode().strip()
        (self.cwd / ".git/objects" / blob[:2] / blob[2:]).unlink()
        review = self.review()
        self.assertRegex(review.text(), r"(?s)docs/a.n: cannot read its blob.*changed\(1, 30\)")
        review.quit(2)

    def test_a_pasted_key_is_no_key(self):
        review = self.review()
        self.assertEqual(review.press("]]vq", pasted=True).cursor(), "10 - 10")
        self.assertEqual(
            review.press("/").press("ninety\n", pasted=True).press(ENTER).cursor(), "90 + ninety"
        )


class Files(Sandbox):
    def review(self, old, new, *flags, suffix="", **options):
        self.write("old" + suffix, old)
        self.write("new" + suffix, new)
        return Review(self, "--review", *flags, "old" + suffix, "new" + suffix, **options)

    def test_wraps_at_words_clear_of_the_numbers(self):
        words = " ".join(f"word{n}" for n in range(30))
        review = self.review("", words + "\n", size=(24, 40))
        rows = [line for line in review.lines() if "word" in line]
        self.assertEqual({line.index("word") for line in rows}, {7})
        self.assertEqual(" ".join(line[7:] for line in rows), words)
        review.quit(1)

    def test_prose_is_by_words_again_after_two_columns(self):
        review = self.review("One old word.\n", "One new word.\n", suffix=".md")
        by_words = review.cursor()
        self.assertIn("│", review.press("s").cursor())
        self.assertEqual(review.press("s").cursor(), by_words)

    def test_prose_reads_as_paragraphs(self):
        old = (
            "# Title\n\nThe first line of this paragraph is filled out to its margin,\n"
            "and so is the second, which has the one word that will change\nbefore the end.\n\n"
            "```\nshort code line one\nshort code line two\n```\n"
        )
        review = self.review(
            old,
            old.replace("one word", "sole word").replace("line two", "line 2"),
            suffix=".md",
            size=(24, 108),
            NO_COLOR="1",
        )
        self.assertRegex(
            review.text(),
            r"margin, and so is the second, which has the\n"
            r"▌ +\[-one-\]\{\+sole\+\} word that will change before",
        )
        self.assertRegex(review.text(), r"line one\n.*line \[-two-\]")
        self.assertIn("change before", review.press("/change before", ENTER).cursor())

    def test_uses_only_the_colours_that_there_are(self):
        for env, allowed in (({}, r"[0-9]|[34][0-7]"), ({"NO_COLOR": "1"}, "[147]")):
            frame = self.review("a b\n", "a c\n", **env).press("/c", ENTER).frame().decode()
            for code in ";".join(re.findall("\x1b\\[([0-9;]+)m", frame)).split(";"):
                self.assertRegex(code, f"^({allowed})$")

    def test_users_text_stays_text(self):
        nasty = "\x1b]0;x\a\x1b[2J\r\u202e\x9b"
        self.write(f"a/{nasty}/f\n{nasty}.c", f"int f({nasty})\n" + "\n" * 9 + "1\n")
        self.write(
            f"b/{nasty}/f\n{nasty}.c", f"int f({nasty})\n" + "\n" * 9 + f"日本語 e\u0301 {nasty}\n"
        )
        review = Review(self, "--review", "a", "b", size=WIDE)
        self.assertIn("日本語 e\u0301 ^[]0;x^G^[[2J^M<U+202E>", review.text())
        for columns in range(16, 70, 3):
            for keys in ("s", TAB, TAB, "sw", "w"):
                review.resize(7, columns).press(keys).frame()

    def test_leaves_out_git_and_says_so(self):
        for side in "ab":
            self.write(f"{side}/.git/HEAD", side)
            self.write(f"{side}/same", "same\n")
        said = self.call(SCRIPTED, "--review", "a", "b", PINCER_SCRIPT="0").stderr
        self.assertIn(b"Left out: .git", said)
        self.write("b/more", "more\n")
        review = Review(self, "--review", "a", "b")
        self.assertIn("Left out: .git", review.text())
        self.assertEqual(re.findall(r"── (\S+)", review.text()), ["more"])
        self.assertIn("file 1/1", review.status())
        review.quit(1)

    def test_opens_no_screen_for_nothing(self):
        self.write("a", "same\n")
        for arguments, status in ((("a", "a"), 0), (("a", "missing"), 2)):
            run = self.call(SCRIPTED, "--review", *arguments, status=status, PINCER_SCRIPT="0")
            self.assertEqual(b"missing" in run.stderr, status == 2)

    def test_with_no_terminal_the_output_is_as_ever(self):
        self.assertEqual(self.compare("a\n", "b\n", "--review"), self.compare("a\n", "b\n"))

    def test_big_changes_and_long_context_lose_no_line(self):
        old = (
            [f"old {n} of many" for n in range(300)] + [f"same {n}" for n in range(400)] + ["last"]
        )
        new = [f"new {n} of many" for n in range(170)] + old[300:-1]
        review = self.review(
            "\n".join(old) + "\n",
            "\n".join(new) + "\n",
            "--no-fold",
            program=SCRIPTED_SMALL,
            size=(900, 80),
        )
        for keys in ("*g", "s"):
            shown = re.findall(r"(?:old|new|same) \d+(?: of many)?|last", review.press(keys).text())
            self.assertEqual(
                [line for line in dict.fromkeys(shown) if not line.startswith("new")], old
            )
            self.assertEqual([line for line in dict.fromkeys(shown) if line[0] in "ns"], new)

    def test_a_mapped_file_that_changes_is_read_again(self):
        review = self.review(numbers(20000), numbers(20000, n9="nine"), program=SCRIPTED_SMALL)
        self.assertIn("nine", review.text())
        self.write("new", numbers(20000, n9="ix")[:-30])
        self.assertIn("+ ix", review.press("j").text())
        review.quit(1)

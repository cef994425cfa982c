"""pincer merge on three files: what merges, what must not, and that nothing is lost."""
import os
import random
import stat

from harness import Sandbox, needs_limits, numbers

FILES = ["ours", "base", "theirs"]
BLOCK = "int total(int count)\n{\n    int sum = first_value(count);\n    return sum * 2;\n}\n"


class Merging(Sandbox):
    def merge(self, base, ours, theirs, *options, status=None):
        for name, content in zip(FILES, (ours, base, theirs)):
            self.write(name, content)
        return self.call("pincer", "merge", *options, *FILES, status=status)

    def assert_merges(self, base, ours, theirs, expected, path=""):
        for first, second in ((ours, theirs), (theirs, ours)):
            run = self.merge(base, first, second, "-p", f"--path={path}", status=0)
            self.assertEqual(
                run.stdout, expected if isinstance(expected, bytes) else expected.encode()
            )

    def assert_conflicts(self, base, ours, theirs, paths=("", "a.md", "a.c")):
        for path in paths:
            for first, second in ((ours, theirs), (theirs, ours)):
                self.merge(base, first, second, "-p", f"--path={path}", status=1)


class Rules(Merging):
    def test_words_that_stand_apart(self):
        texts = ("The fox sat. The gate was old.", "The hen sat. The gate was old.")
        self.assert_merges(
            *texts, "The fox sat. The gate was new.", "The hen sat. The gate was new."
        )
        self.assert_merges("明日は北へ行く", "昨日は北へ行く", "明日は北へ行った", "昨日は北へ行った")

    def test_rewrap_with_a_word_edit(self):
        base, rewrapped = "one two three\nfour five six\n", "one two\nthree four\nfive six\n"
        for path in ("", "a.md"):
            for word in ("three", "four", "five"):
                edited, both = (text.replace(word, word.upper()) for text in (base, rewrapped))
                self.assert_merges(base, rewrapped, edited, both, path)
        self.assert_conflicts(base, rewrapped, base.replace("five", "FIVE"), ["a.py"])

    def test_rewrap_does_not_swallow_text_into_a_comment_or_list(self):
        self.assert_conflicts("a b\nc d\n", "a b c d\n", "a b % note\nc d\n", ["a.tex"])
        self.assert_conflicts("a b\nc d\n", "a b c d\n", "a b\n- c d\n", ["a.md"])
        self.assert_conflicts("a b\nc d\n", "a b c d\n", "a b\n\nc d\n", ["a.md"])

    def test_edits_that_touch(self):
        self.assert_conflicts(
            "The valve is open.", "The valve is not open.", "The valve is closed."
        )
        self.assert_conflicts("We never allow pets.", "We allow pets.", "We never ban pets.")
        self.assert_conflicts(
            "We never\nallow pets.\n", "We\nallow pets.\n", "We never\nban pets.\n", ["", "a.md"]
        )
        self.assert_conflicts("[red,green]", "[red,blue]", "[red,green,blue]")

    def test_a_token_is_never_assembled(self):
        for base, ours, theirs in [
            ("dose 1.5", "dose 2.5", "dose 1.8"),
            ("café", "cafè", "cafĩ"),
            ("v1.x.3", "v2.x.3", "v1.x.4"),
            ("1,000,000", "2,000,000", "1,000,500"),
            ("1 000 000", "2 000 000", "1 000 500"),
            ("get_user_name", "set_user_name", "get_user_id"),
            ("a.b.c", "x.b.c", "a.b.y"),
            ("http://a/b,c,d", "http://x/b,c,d", "http://a/b,c,y"),
        ]:
            self.assert_conflicts(base, ours, theirs)

    def test_edit_that_could_be_placed_another_way(self):
        self.assert_conflicts("it is very very good", "it is very good", "it is very very bad")
        self.assert_conflicts("go go go on", "go go on", "stop go go on")

    def test_both_adding_the_same_word_in_different_places(self):
        self.assert_conflicts("we went home", "we then went home", "we went home then")

    def test_neighbouring_lines_of_code(self):
        self.assert_merges("a();\nb();\n", "x();\nb();\n", "a();\n", "x();\n", "a.c")
        self.assert_merges("p\nq\n", "P\nq\n", "p\nQ\n", "P\nQ\n", "a.py")
        self.assert_conflicts("p\nq\n", "P\nq\n", "p\nQ\n", ["a.md"])
        self.assert_conflicts("a\nz\n", "a\nb\nz\n", "a\nc\nz\n")

    def test_indentation_is_meaningful(self):
        base = "if a:\n    b()\nc()\n"
        self.assert_conflicts(
            base, "if a:\n    b()\n    c()\n", "if a:\n    b()\nd()\nc()\n", ["a.py"]
        )
        self.assert_conflicts(
            "def f():\n    a\nz\n", "z\n", "def f():\n    a\n    b\nz\n", ["a.py"]
        )

    def test_new_code_in_a_form_that_the_other_side_retired(self):
        base = "put(file, a);\n"
        self.assert_conflicts(base, base + "put(file, b);\n", "put(ctx, file, a);\n", ["a.c"])

    def test_edit_to_a_sentence_that_the_other_side_split_or_negated(self):
        for texts in [
            ("- foo is off\n", "- foo was new\n- bar is off\n", "- foo is on\n"),
            ("Ann owns all of A.\n", "Ann left.\nBob owns all of A.\n", "Ann owns all of B.\n"),
            ("It should be open.", "It should not be open.", "It should be closed."),
            ("It does stay open.", "It doesn't stay open.", "It does stay shut."),
            ("a lives at\nb c d\n", "a lives\nat b c d\n", "a lives at\\\nb c d\n"),
        ]:
            self.assert_conflicts(*texts, ["", "a.md"])
        self.assert_merges(
            "It is. So be it", "It is not. So be it", "It is. So be that", "It is not. So be that"
        )

    def test_lines_that_would_attach_to_the_wrong_owner(self):
        for path, *texts in [
            ("a.py", "if x:\n  a\nb\n", "b\n", "if x:\n  a\nelse:\n  c\nb\n"),
            (
                "a.c",
                "if (x)\n  a();\nb();\n",
                "if (x)\n  a();\nelse\n  c();\nb();\n",
                "a();\nb();\n",
            ),
            ("a.toml", "[b]\ny = 1\n[c]\n", "[c]\n", "[b]\ny = 1\nw = 2\n[c]\n"),
            ("a.py", "@user\ndef a\n", "@user\ndef n\ndef a\n", "@admin\ndef a\n"),
        ]:
            self.assert_conflicts(*texts, [path])

    def test_records_and_tables(self):
        table = "id,name,role,pay\n1,ann,dev,10\n"
        self.assert_merges(
            table,
            table.replace("ann", "an"),
            table.replace("10", "9"),
            "id,name,role,pay\n1,an,dev,9\n",
            "a.csv",
        )
        for path, *texts in [
            ("a.csv", table, "id,pay\n1,10\n", table + "2,bob,ops,5\n"),
            ("a.csv", table, "id,role,name,pay\n1,dev,ann,10\n", table + "2,bob,ops,5\n"),
            ("a.csv", table, table.replace("1,ann", "2,bob"), table.replace("10", "99")),
            ("a.yml", "ann: {role: user}\n", "bob: {role: user}\n", "ann: {role: admin}\n"),
            ("a.json", '"a": 1,\n"b": 2,\n', '"a": 1,\n"t": 5,\n"b": 2,\n', '"a": 1,\n"t": 2,\n'),
        ]:
            self.assert_conflicts(*texts, [path])

    def test_table_with_a_title(self):
        self.assert_merges(
            *(f"Title\n1;{a};1,5\n2;{b};2\n" for a, b in ("ab", "Ab", "aB", "AB")), "a.csv"
        )

    def test_names_given_twice_or_taken_away(self):
        for texts in [
            ("get(u, a=1, b=2)\n", "get(u, wait=1, a=1, b=2)\n", "get(u, a=1, b=2, wait=9)\n"),
            (
                "def f(path):\n  return 1\n",
                "def f(name):\n  return 1\n",
                "def f(path):\n  return path.size\n",
            ),
            ("n = 0\ng(1)\n", "g(1)\n", "n = 0\ng(n)\n"),
        ]:
            self.assert_conflicts(*texts, ["a.py"])

    def test_settings_for_diffs_do_not_matter(self):
        self.git("config", "--global", "pincer.width", "wide")
        self.env["PINCER_OPTS"] = "-wi --limit=0 --exit-code"
        self.assert_merges("a b c\n", "A b c\n", "a b  C\n", "A b  C\n")

    def test_moved_block_takes_edits_along(self):
        edited = BLOCK.replace("* 2", "* 3")
        texts = (BLOCK + numbers(20), numbers(20) + BLOCK, edited + numbers(20))
        self.assert_merges(*texts, numbers(20) + edited, "a.c")
        self.assertIn(b"ours:24: carried an edit", self.merge(*texts).stderr)
        self.assert_conflicts(texts[0], numbers(20) + BLOCK + "x\n" + BLOCK, texts[2])
        self.assert_conflicts("a\nb\n" + numbers(9), numbers(9) + "a\nb\n", "a\nB\n" + numbers(9))

    def test_a_moved_block_is_known_by_its_own_letters(self):
        block = "if (a) {\n" + "".join(f"        {name} = 1;\n" for name in "bcdef") + "}\n"
        rest = "".join(f"call_the_step_with_number({step});\n" for step in range(9))
        edited = block.replace("d = 1", "d = 7")
        self.assert_conflicts(block + rest, rest + block, edited + rest, ["a.c"])

    def test_resolutions_are_reported_and_can_be_turned_off(self):
        texts = ("x\na b c\n", "x\nA b c\n", "x\na b C\n")
        run = self.merge(*texts, "--path=doc.md", status=0)
        self.assertEqual(run.stderr, b"pincer: doc.md:2: merged edits to different words\n")
        self.assertEqual(self.merge(*texts, "-q", status=0).stderr, b"")
        self.merge(*texts, "--level=line", status=1)


class Markers(Merging):
    def test_each_marker_has_its_own_line(self):
        marked = "k\n<<<<<<< ours\nleft\n=======\nright\n>>>>>>> theirs\n"
        self.assertEqual(self.merge("k\nbase", "k\nleft", "k\nright", "-p").stdout.decode(), marked)
        run = self.merge("k\r\nbase\r\n", "k\r\nleft\r\n", "k\r\nright\r\n", "-p", status=1)
        self.assertEqual(run.stdout.decode(), marked.replace("\n", "\r\n"))

    def test_underline_stays_text(self):
        base, ours, theirs = (f"Title\n=======\n{word}\n" for word in ("base", "left", "right"))
        self.assertTrue(
            self.merge(base, ours, theirs, "-p", status=1).stdout.startswith(b"Title\n=======\n<<<")
        )
        self.assert_merges(base, ours, base, ours)

    def test_base_section(self):
        run = self.merge(
            "p\nq\ns\n", "p\ns\n", "p\nq\nr\ns\n", "-p", "--diff3", "--path=a.md", status=1
        )
        self.assertIn(b"||||||| base\nq\n=======\n", run.stdout)

    def test_by_lines_it_prints_what_git_does(self):
        rng = random.Random(3)
        flags = ["--diff3", "--zdiff3", "--ours", "--theirs", "--union", "--marker-size=9", "-q"]
        for _ in range(150):
            base = [f"line {n}\n" for n in range(12)]
            sides = []
            for _ in range(2):
                side = list(base)
                for at in rng.sample(range(12), 2):
                    side[at] = rng.choice(["", f"new {at}\n", f"new {at}\nmore {rng.random()}\n"])
                sides.append("".join(side))
            options = ["-p", rng.choice(flags), "-L", "A", "-L", "B", "-L", "C"]
            ours = self.merge("".join(base), *sides, *options, "--level=line")
            theirs = self.call("git", "merge-file", *options, *FILES, status=None)
            self.assertEqual(
                (ours.stdout, ours.returncode), (theirs.stdout, min(theirs.returncode, 1))
            )

    def test_zdiff3_trims_the_common_ends_as_git_does(self):
        rng = random.Random(5)
        for _ in range(60):
            sides = ("".join(rng.choices(["A\n", "B\n", "C\n"], k=rng.randint(1, 6))) for _ in "ab")
            ours = self.merge("base\n", *sides, "-p", "--zdiff3", "--level=line")
            theirs = self.git("merge-file", "-p", "--zdiff3", *FILES, status=None)
            self.assertEqual(ours.stdout, theirs)

    def test_conflict_style_from_config(self):
        self.git("config", "--global", "merge.conflictStyle", "diff3")
        self.assertIn(b"|||||||", self.merge("a\n", "b\n", "c\n", "-p").stdout)
        self.assertNotIn(b"|||||||", self.merge("a\n", "b\n", "c\n", "-p", "--no-diff3").stdout)


class NothingIsLost(Merging):
    TEXTS = ("a b c\nend\n", "é b c\nend\n", "a b ü\nend\n", "é b ü\nend\n")

    def test_encoding_mark_and_line_ends_are_kept(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1"):
            for end in ("\n", "\r\n"):
                self.assert_merges(
                    *(text.replace("\n", end).encode(encoding) for text in self.TEXTS)
                )

    def test_one_side_saved_it_another_way(self):
        base, ours, theirs, both = self.TEXTS
        for save in (
            lambda t: t.encode("utf-8-sig"),
            lambda t: t.encode("utf-16"),
            lambda t: t.replace("\n", "\r\n"),
        ):
            self.assert_merges(base, save(ours), theirs, save(both))

    def test_result_replaces_ours_with_its_mode_and_through_a_link(self):
        self.write("real", "").chmod(0o751)
        (self.cwd / "ours").symlink_to("real")
        self.merge(*self.TEXTS[:3], status=0)
        self.assertEqual(self.read("real").decode(), self.TEXTS[3])
        self.assertEqual(stat.S_IMODE(os.stat(self.cwd / "real").st_mode), 0o751)
        self.assertEqual(sorted(os.listdir(self.cwd)), ["base", "ours", "real", "theirs"])

    def test_output_file(self):
        self.merge(*self.TEXTS[:3], "-o", "out", status=0)
        self.assertEqual(
            (self.read("out").decode(), self.read("ours").decode()), (self.TEXTS[3], self.TEXTS[1])
        )
        self.assert_refused(["merge", "-o", "/dev/full", *FILES], "No space left")
        self.assert_refused(["merge", "-o", "no/such/dir", *FILES], "no/such/dir")

    def test_binary_input_is_refused(self):
        run = self.merge("a\n", "b\n", b"\0\1", status=2)
        self.assertEqual(
            (run.stderr, self.read("ours")),
            (b"pincer: theirs: cannot merge binary files\n", b"b\n"),
        )

    def test_failed_or_killed_write_leaves_the_inputs(self):
        ours = numbers(9000, n1="x")
        self.merge(numbers(9000), ours, numbers(9001), "-p", status=0)
        for prelude, status in (("trap '' XFSZ", 2), (":", -25)):
            self.call(
                "sh",
                "-c",
                f"{prelude}; ulimit -f 4; exec pincer merge ours base theirs",
                status=status,
            )
            self.assertEqual((self.read("ours").decode(), len(os.listdir(self.cwd))), (ours, 3))

    @needs_limits
    def test_huge_files_merge_in_little_memory(self):
        def text(first, last):
            row = "{} row {:07} of a table that is long enough {}\n"
            return "".join(
                row.format(*((first, n, last) if n % 5000 == 0 else ("a", n, "z")))
                for n in range(600_000)
            )

        self.merge(text("a", "z"), text("A", "z"), text("a", "Z"), "-p")
        self.call("sh", "-c", "ulimit -d 12000; exec pincer merge -q ours base theirs")
        self.assertTrue(self.read("ours").decode() == text("A", "Z"))

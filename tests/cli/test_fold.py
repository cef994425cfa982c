"""What --fold states, what it points out, and where it is on."""
import json
import random
import re
import subprocess

from folded import Folded, lines_of, one_token_changed
from harness import ESCAPE, PINCER, PINCER_SMALL, Repository, sample

PLAIN = ("--no-word-diff", "--color=never")


def spread(lines, filler="    step(%d);\n"):
    """The lines, each far enough from the next to have a hunk of its own."""
    return "".join(
        "".join(filler % (10 * n + i) for i in range(8)) + line + "\n"
        for n, line in enumerate(lines)
    )


def calls(form, count=12, **odd):
    """calls("f(%d);", n3="g();") has g(); in the fourth place."""
    return spread([odd.get(f"n{n}", form.replace("%d", str(n))) for n in range(count)])


OLD, NEW = "    fetch_url(page%d);", "    get(page%d);"


class Folding(Repository):
    def change(self, files):
        """Commits the old content of each file, and then the new. None is no file."""
        for side in (0, 1):
            for name, texts in files.items():
                if texts[side] is None:
                    (self.cwd / name).unlink(missing_ok=True)
            self.commit({name: t[side] for name, t in files.items() if t[side] is not None})

    def diff(self, *flags, program=PINCER, **env):
        run = self.call(program, "git", *flags, "HEAD~", "HEAD", **env)
        self.assertEqual(run.stderr, b"")
        return run.stdout

    def folded(self, program=PINCER):
        """Whatever else a test asks, the files must be rebuilt."""
        folded = Folded(
            self.diff("--fold", "--no-word-diff", "--format=json", program=program),
            self.diff("--fold", *PLAIN, program=program),
            lambda side, path: self.git("show", f"HEAD{'~' * (side == 'old')}:{path}"),
        )
        self.assertEqual(folded.hidden_files(), [])
        return folded

    def shown(self, files=None):
        if files:
            self.change(files)
        self.folded()
        return self.diff("--fold", "--width=500", *PLAIN).decode()

    def titles(self, files):
        return re.findall(r"^\d+\. (.*)", self.shown(files), re.M)

    def assert_unfolded(self, files):
        self.change(files)
        self.assertEqual(self.diff("--fold", *PLAIN), self.diff(*PLAIN))


class Repeats(Folding):
    def test_an_edit_is_stated_once(self):
        shown = self.shown(
            {"a.c": (calls(OLD), calls(NEW)), "lib/b.c": (calls(OLD, 2), calls(NEW, 2))}
        )
        self.assertEqual(
            shown,
            "Folded 14 of 14 changes: 14 in repeated edits\n"
            "1. fetch_url → get, 14 times in 2 files\n"
            "   - fetch_url(page10);\n"
            "   + get(page10);\n"
            "   a.c×12 lib/b.c:9,18\n",
        )

    def test_what_varies_is_a_hole_however_the_line_is_wrapped(self):
        arguments = ["a", "b + 1", "g(c, d)", '"text"', "x[3]", "&y", "p->q", "NULL"]
        old = [f"    f({each});" for each in arguments] + ["    f(one +\n      two);"]
        new = [f"    repo_f(r, {each});" for each in arguments] + ["    repo_f(r,\n\tone + two);"]
        titles = self.titles({"a.c": (spread(old), spread(new))})
        self.assertEqual(titles, ["f(X) → repo_f(r, X), 9 times in 1 file"])

    def test_arguments_that_change_places(self):
        files = {"a.c": (calls("    copy(from%d, to%d);"), calls("    copy_to(to%d, from%d);"))}
        self.assertEqual(self.titles(files), ["copy(X, Y) → copy_to(Y, X), 12 times in 1 file"])

    def test_two_edits_account_for_one_line(self):
        old, new = "    struct list l%d = LIST_INIT;", "    struct vector l%d = VECTOR_INIT;"
        self.assertCountEqual(
            self.titles({"a.c": (calls(old), calls(new))}),
            ["list → vector, 12 times in 1 file", "LIST_INIT → VECTOR_INIT, 12 times in 1 file"],
        )

    def test_statements_have_whole_versions_and_rules(self):
        for old, new, title in (
            ("use a%d@v7.0.0", "use a%d@v7.0.1", "v7.0.0 → v7.0.1"),
            ("------------", "----", "------------ → ----"),
            ("a%d;", "a%d;*", "; → ;*"),
            ("f(a%d)", "f(a%d or b)", "X → X or b"),
        ):
            titles = self.titles({"a.n": (calls(old), calls(new))})
            self.assertEqual(titles, [f"{title}, 12 times in 1 file"])

    def test_a_header_that_many_files_get(self):
        header = "# Copyright the authors.\n# See the terms at the top of the tree.\n"
        files = {f"m{n}.py": (f"x = {n}\n" * 9, header + f"x = {n}\n" * 9) for n in range(20)}
        files["odd.py"] = ("y = 1\n" * 9, header.replace("authors", "others") + "y = 1\n" * 9)
        shown = self.shown(files)
        self.assertIn("These lines added, 20 times in 20 files\n   + # Copyright the auth", shown)
        self.assertIn("Nearly this, shown below: odd.py:1\n", shown)
        self.assertIn("\n+# Copyright the others.\n", shown)

    def test_an_ordinary_commit_is_left_alone(self):
        self.assert_unfolded({"a.c": (calls(OLD, 3), calls(NEW, 3))})
        self.assert_unfolded({"a.c": (calls(OLD), calls("    other%d(1, %d);"))})

    def test_what_is_left_of_a_file_is_still_told(self):
        self.change({"a.c": (calls(OLD), calls(NEW)), "b.c": (calls(OLD), None)})
        self.write("a.c", calls(OLD)).chmod(0o755)
        self.commit()
        self.assertRegex(self.shown(), "new mode 100755\n(.*\n)*⋯ 12 changes folded\n")

    def test_in_files_as_people_save_them(self):
        saved = {
            "crlf.c": lambda text: text.replace("\n", "\r\n").encode(),
            "wide.c": lambda text: text.encode("utf-16"),
            "marked.c": lambda text: text.encode("utf-8-sig"),
            "unended.c": lambda text: text.rstrip().encode(),
        }
        files = {name: (save(calls(OLD)), save(calls(NEW))) for name, save in saved.items()}
        self.assertEqual(self.titles(files), ["fetch_url → get, 48 times in 4 files"])


class Exceptions(Folding):
    def with_odd(self, line, name="a.c", old=OLD, new=NEW):
        return self.shown({name: (calls(old), calls(new, n5=line))})

    def test_the_edit_and_something_else(self):
        shown = self.with_odd("    get(page6);")
        self.assertIn("11 times in 1 file", shown)
        self.assertIn("This and more, shown below: a.c:54\n", shown)
        self.assertRegex(shown, r"@@.* ◂ edit 1 and more\n(.*\n){4}\+    get\(page6\);\n")

    def test_nearly_the_edit(self):
        shown = self.with_odd("    got(page5);")
        self.assertIn("Nearly this, shown below: a.c:54\n", shown)
        self.assertRegex(shown, r"@@.* ◂ nearly edit 1\n(.*\n){4}\+    got\(page5\);\n")

    def test_the_same_new_value_for_something_else(self):
        old, new = (f"    get(u%d, verbose={value});" for value in (True, False))
        odd = [text.replace("verbose", "verify").replace("%d", "5") for text in (old, new)]
        shown = self.shown({"a.py": (calls(old, n5=odd[0]), calls(new, n5=odd[1]))})
        self.assertIn("1. verbose=True → verbose=False, 11 times", shown)
        self.assertIn("Nearly this, shown below: a.py:54\n", shown)

    def test_where_the_old_name_still_stands(self):
        shown = self.with_odd("    fetch_url(page5); fetch_urls();")
        self.assertIn("fetch_url still stands in: a.c:54\n", shown)
        self.assertNotIn("still", self.with_odd("    get(page5); prefetch_url();"))

    def test_a_hunk_is_shown_whole_for_one_line_of_it(self):
        old, new = (
            calls(form, n5=form % 5 + "\n" + more) for form, more in ((OLD, "x"), (NEW, "y"))
        )
        self.assertIn("\n+    get(page5);\n+y\n", self.shown({"a.c": (old, new)}))

    def test_white_space_that_counts(self):
        old, new = '    fetch_url("a b", %d);', '    get("a b", %d);'
        for name, line in (
            ("a.c", '    get("a  b", 5);'),
            ("a.py", '        get("a b", 5);'),
            ("a.unknown", '    get("a b",  5);'),
            ("b.c", '    get("a b", 5);\r'),
        ):
            self.assertIn(f"\n+{line.rstrip()}", self.with_odd(line, name, old, new), name)
        self.assertIn("12 times", self.with_odd('\tget( "a b",5 );', "c.c", old, new))

    def test_users_text_stays_text(self):
        old, new = "    say(\x1b[31m<b>, %d);", "    say(\x1b[2J</pre>&, %d);"
        self.change({"a\x1b[1m.c": (calls(old), calls(new))})
        for flags, obeyed in (
            (["--color=always"], rb"\x1b\[(2J|1m\.c)"),
            (["--format=html"], rb"\x1b|<b>|</pre>&"),
        ):
            shown = self.diff("--fold", *flags)
            self.assertIn(b"12 times", ESCAPE.sub(b"", shown))
            self.assertNotRegex(shown, obeyed)


class Spacing(Folding):
    def test_what_the_language_does_not_heed(self):
        old, new = calls("    if(a%d){ b(); }"), calls("\tif (a%d) {\n\t\tb();\n\t}")
        self.assertEqual(
            self.shown({"a.c": (old, new)}),
            "Folded 12 of 12 changes: White space that the language does not heed, "
            "12 times in 1 file\n   a.c×12\n",
        )

    def test_a_formatter_leaves_only_the_real_edit(self):
        def function(n, indent, joint):
            checks = "".join(f"{indent}if (a{n} < {i}){joint}return 0;\n" for i in range(n % 4))
            value = f"{indent}/* why */\n{indent}x = a{n} ?\n{indent * 2}b : c;\n"
            return f"int f{n}(void)\n{{\n{checks}{value}{indent}return 0;\n}}\n\n"

        old = "".join(function(n, "  ", "\n    ") for n in range(40))
        new = "".join(function(n, "    ", " ") for n in range(40))
        new = new.replace(")\n{", ") {").replace(" ?\n", "\n?")
        self.assertRegex(self.shown({"a.c": (old, new)}), r"\AFolded (\d+) of \1 .*\n.*\n\Z")
        shown = self.shown({"a.c": (old, new.replace("a22 < 1", "a22 < 7"))})
        self.assertIn("a22 < 7", shown)
        self.assertLess(shown.count("\n"), 30)

    def test_semicolons_that_go_with_another_indent(self):
        old = "".join(f"if (a) {{\n    f({n});\n    g('{n}');\n}};\n" for n in range(30))
        new = old.replace(";", "").replace("    ", "  ")
        self.assertRegex(
            self.shown({"a.ts": (old, new)}), r"\AFolded (\d+) of \1 .*\n1. X; → X, 90"
        )

    def test_changes_at_the_ends_of_lines_are_stated_exactly(self):
        text = "one\ntwo\nthree\n"
        for old, new, title in (
            (text.replace("\n", "\r\n"), text, "Line ends changed from CRLF to LF"),
            (text, text.replace("\n", "\r\n"), "Line ends changed from LF to CRLF"),
            (text[:-1], text, "A line end added to the last line"),
            (text.replace("o\n", "o \t\n"), text, "Blanks removed from the ends of lines"),
        ):
            files = {f"{n}.md": (old, new) for n in range(12)}
            self.assertRegex(self.shown(files), rf"\AFolded 12 of 12 changes: {title}, .*\n.*\n\Z")

    def test_opposite_changes_of_line_ends_are_two_statements(self):
        text = "one\ntwo\nthree\n"
        crlf = text.replace("\n", "\r\n")
        kinds = [(crlf, text), (text, crlf), (text[:-1], text), (text.replace("o\n", "o \n"), text)]
        shown = self.shown({f"{n}.md": kinds[n % 4] for n in range(48)})
        for title in ("CRLF to LF", "LF to CRLF", "added to the last line", "the ends of lines"):
            self.assertRegex(shown, rf"{title}, \d+ times in 12 files")

    def test_what_it_heeds(self):
        for name, old, new in (
            ("a.py", "    x%d = 1", "        x%d = 1"),
            ("a.c", '    s = "a b%d";', '    s = "a  b%d";'),
            ("b.c", "    a%d + +b;", "    a%d ++b;"),
            ("c.c", "#define F%d(x) x", "#define F%d (x) x"),
            ("d.c", "    // no\n    go%d();", "    // no go%d();"),
            ("a.js", "    return a%d;", "    return\n    a%d;"),
            ("a.tsx", "    x = <p>Hello <b>%d</b></p>;", "    x = <p>Hello<b>%d</b></p>;"),
            ("b.py", "    a = 1  # (\n    b%d = 1", "    a = 1 # (\n        b%d = 1"),
            ("Makefile", "\tcc a%d", "    cc a%d"),
            ("a.yaml", "  a%d: 1", "    a%d: 1"),
            ("a.txt", "a%d b", "a%d  b"),
        ):
            with self.subTest(name):
                self.assert_unfolded({name: (calls(old), calls(new))})


class Moves(Folding):
    BLOCK = "".join(f"    the_block_does(its_step_number, {n});\n" for n in range(40))

    def moved(self, block):
        rest = calls(OLD, 2)
        return self.shown({"a.c": (self.BLOCK + rest, rest), "b.c": (rest, rest + block)})

    def test_a_block_that_only_moved(self):
        self.assertEqual(
            self.moved(self.BLOCK),
            "Folded 2 of 2 changes: 40 lines moved unchanged from a.c:1 to b.c:19\n",
        )

    def test_an_edit_on_the_way_is_shown(self):
        self.assertIn("its_step_number, 71);\n", self.moved(self.BLOCK.replace("17", "71")))


class Generated(Folding):
    NOTICE = "// Code generated by protoc. DO NOT EDIT.\n"

    def test_by_its_own_word_or_by_an_attribute(self):
        self.commit({".gitattributes": "*.out linguist-generated\n"})
        files = {"a.go": (self.NOTICE + "a\n", self.NOTICE + "b\nc\n"), "b.out": ("a\n", "b\n")}
        self.assertEqual(
            self.titles(files),
            [
                "a.go says that it is generated, +2 -1 lines",
                "b.out is marked as generated, +1 -1 lines",
            ],
        )

    def test_a_change_that_makes_a_file_generated_is_shown(self):
        self.assert_unfolded({"a.go": ("a\n", self.NOTICE + "b\n")})
        self.assert_unfolded({"b.go": (None, self.NOTICE + "b\n")})
        self.assert_unfolded({"c.go": (self.NOTICE + "a\n", "b\n")})
        self.assert_unfolded(
            {"b.out": ("a\n", "b\n"), ".gitattributes": (None, "*.out linguist-generated\n")}
        )

    def test_a_notice_must_be_about_its_own_file(self):
        def folds(notice):
            text = notice + "\n"
            return b"Folded" in self.compare(text + "a\n", text + "b\n", "--fold")

        for notice in (
            "/* @generated */",
            "// <auto-generated>",
            "# This file is auto-generated from the state of the database.",
            "/*\n * This file was automatically generated.\n * DO NOT MODIFY BY HAND.",
            "# Generated by the protocol buffer compiler.  DO NOT EDIT!",
            '"""DO NOT EDIT - generated by make."""',
        ):
            self.assertTrue(folds(notice), notice)
        for notice in (
            f'print("{self.NOTICE.strip()}")',
            "// The contents of this region are auto-generated, do not edit.",
            "Files under api/ are automatically generated. Do not edit them.",
            "* Do not edit generated files.",
            "# Skips files that have @generated in them",
            "# This file was generated by a template. Feel free to edit.",
        ):
            self.assertFalse(folds(notice), notice)

    def test_the_attribute_overrides_a_notice(self):
        self.commit({".gitattributes": "a.go -linguist-generated\n"})
        self.assert_unfolded({"a.go": (self.NOTICE + "a\n", self.NOTICE + "b\n")})


class Columns(Folding):
    ROWS = [f"{n},name {n},{n * 7}" for n in range(500)]

    def with_column(self, value, **odd):
        rows = [odd.get(f"n{n}", f"{row},{value(n)}") for n, row in enumerate(self.ROWS)]
        texts = (["id,name,score", *self.ROWS], ["id,name,score,active", *rows])
        return self.shown({"a.csv": tuple("\n".join(lines) + "\n" for lines in texts)})

    def test_a_column_and_the_rows_that_changed_otherwise(self):
        shown = self.with_column(lambda n: "true", n9="9,name 9,1,true", n99="99,name 99,693,no")
        self.assertIn("a.csv gains the column active, with the value true, in 498 rows\n", shown)
        self.assertEqual(
            re.findall(r"^\+(\d.*)", shown, re.M), ["9,name 9,1,true", "99,name 99,693,no"]
        )

    def test_among_values_that_vary_a_rare_value_or_shape_is_shown(self):
        for value, odd in ((lambda n: ("yes", "no")[n % 2], "yse"), (lambda n: n / 8, "n/a")):
            shown = self.with_column(value, n9=f"9,name 9,63,{odd}")
            self.assertIn("with values that vary and are not shown, in 499 rows", shown)
            self.assertEqual(re.findall(r"^\+(\d.*)", shown, re.M), [f"9,name 9,63,{odd}"])

    def test_a_column_that_may_only_be_renamed_is_compared(self):
        old = "id,name,score\n" + "".join(row + "\n" for row in self.ROWS)
        for header in ("id,name,points", "ID,NAME,SCORE"):
            new = old.replace("id,name,score", header).replace(",693\n", ",1\n")
            self.assert_unfolded({"a.csv": (old, new)})


class WhereItIsOn(Folding):
    def setUp(self):
        super().setUp()
        self.change({"a.c": (calls(OLD), calls(NEW)), "b.c": ("a\n", "b\n")})

    def test_a_setting_folds_for_people_only(self):
        self.git("config", "pincer.fold", "true")
        patch = self.git("diff", "HEAD~", "HEAD")
        self.assertIn(b"12 times", self.on_terminal(PINCER, "git", "HEAD~", "HEAD"))
        self.assertIn(b"12 times", self.diff("--format=html"))
        self.assertIn(b"12 times", self.pincer(stdin=patch, status=0, GIT_PAGER_IN_USE="true"))
        self.assertNotIn(b"12 times", self.on_terminal(PINCER, "git", "--no-fold", "HEAD~", "HEAD"))
        self.assertEqual(self.diff(), patch)
        self.assertEqual(self.driver("diff", "HEAD~", "HEAD"), patch)
        self.assertEqual(self.pincer(stdin=patch, status=0), patch)
        self.assertEqual(ESCAPE.sub(b"", self.pincer("--filter", stdin=patch, status=0)), patch)
        self.assertNotIn(b"folds", self.diff("--format=json"))

    def test_every_way_in_says_the_same(self):
        for side, revision in (("old", "HEAD~"), ("new", "HEAD")):
            self.write(f"../{side}/a.c", self.git("show", f"{revision}:a.c"))
        patch = self.git("diff", "HEAD~", "HEAD")
        outputs = [
            self.diff("--fold"),
            self.diff("--fold", "--word-diff"),
            self.diff("--fold", "-y"),
            self.pincer("--fold", "../old", "../new"),
            self.pincer("--fold", "../old/a.c", "../new/a.c"),
            self.pincer("--fold", stdin=patch, status=0),
            self.pincer("--fold", stdin=re.sub(rb"index .*\n", b"", patch), status=0),
            self.pincer("git", "show", "--fold", status=0),
            self.driver("diff", "HEAD~", "HEAD", PINCER_OPTS="--fold"),
        ]
        for index, output in enumerate(outputs):
            self.assertIn("1. fetch_url → get, 12 times in 1 file\n".encode(), output, index)
            self.assertNotIn(b"page7", output, index)

    def test_json_keeps_every_change_beside_the_groups(self):
        listed = self.diff("--fold", "--format=json").splitlines(keepends=True)
        self.assertEqual(b"".join(listed[1:]), self.diff("--format=json"))
        summary = json.loads(listed[0])
        self.assertEqual((summary["change_count"], summary["folded_count"]), (13, 12))

    def test_each_commit_of_a_log_has_its_own_summary(self):
        self.commit({"a.c": calls("    take(page%d);")}, "again")
        for graph in ([], ["--graph"]):
            shown = self.pincer("--fold", stdin=self.git("log", "-p", *graph), status=0).decode()
            self.assertEqual(
                re.findall(r"^(?:\| )?(?:    (again|change)|1\. (\w+ → \w+),.*)$", shown, re.M)[:4],
                [("again", ""), ("", "get → take"), ("change", ""), ("", "fetch_url → get")],
            )

    def test_a_commit_does_not_wait_for_the_next(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([PINCER, "--fold"], cwd=self.cwd, env=self.env, **pipes) as pager:
            pager.stdin.write(self.git("show"))
            pager.stdin.flush()
            self.assertTrue(any(b"12 times" in line for line in pager.stdout))
            pager.communicate()

    def test_a_commit_too_big_to_hold_is_folded_in_parts(self):
        self.change({f"{n}.c": (calls(OLD), calls(NEW)) for n in range(150)})
        for shown in (
            self.diff("--fold", program=PINCER_SMALL),
            self.call(PINCER_SMALL, "--fold", stdin=self.git("show")).stdout,
        ):
            times = [int(each) for each in re.findall(rb"get, (\d+) times", shown)]
            self.assertGreater(len(times), 1)
            self.assertEqual(sum(times), 150 * 12)


EDITS = [
    ("fetch_url(A)", "get(A)"),
    ("f(A)", "repo_f(r, A)"),
    ("!cmp(A, B)", "same(A, B)"),
    ("algo->init(A)", "start(A, algo)"),
    ("open(A, B)", "open(A, B, flags)"),
    ("wait(A)", "await wait(A)"),
    ("g(A,B)", "g(A, B)"),
]
FILLINGS = ["x", "y + 1", "h(z, 2)", '"a  b"', "p->q[3]", "'('", "naïve", "-1"]


def mechanical_file(dice, edits):
    sides = ([], [])
    for _ in range(dice.randrange(5, 40)):
        forms = dice.choice(edits) if dice.random() < 0.95 else (dice.choice(FILLINGS), "other()")
        a, b, after = *dice.choices(FILLINGS, k=2), dice.choice([0, 0, 1, 9, 9, 9])
        filler = [f"    keep({dice.randrange(999)});\n" for _ in range(after)]
        for lines, form in zip(sides, forms):
            form = form.replace(", ", ",\n\t") if dice.random() < 0.1 else form
            lines += [f"    v = {form.replace('A', a).replace('B', b)};\n", *filler]
    return tuple("".join(lines) for lines in sides)


class Properties(Folding):
    def test_nothing_is_hidden_and_one_other_token_is_printed(self):
        places = 0
        for seed in sample(range(24)):
            dice = random.Random(seed)
            edits = dice.sample(EDITS, 3)
            names = [f"{seed}.{suffix}" for suffix in ("c", "py", "js", "txt")]
            files = {name: mechanical_file(dice, edits) for name in names}
            self.change(files)
            program = PINCER_SMALL if seed % 2 else PINCER
            folded = [p for s in self.folded(program).statements for p in s["places"]]
            places += len(folded)
            for place in dice.sample(folded, min(len(folded), 5)):
                lines, at = lines_of(files[place["path"]][1].encode()), place["new"]["line"]
                lines[at], token = one_token_changed(lines[at], dice)
                self.write(place["path"], b"".join(lines))
                self.assertIn(token, self.call(program, "git", "--fold", "HEAD~").stdout, seed)
            self.git("checkout", "--quiet", ".")
        self.assertGreater(places, 200)

    def test_the_checker_finds_a_false_statement(self):
        self.change({"a.c": (calls(OLD), calls(NEW))})
        folded = self.folded()
        folded.statements[0]["edits"][0]["new"] = "put"
        self.assertEqual(folded.hidden_files(), ["a.c"])
        folded = self.folded()
        folded.places["a.c"].pop()
        self.assertEqual(folded.hidden_files(), ["a.c"])

    def test_threads_change_nothing(self):
        dice = random.Random(1)
        self.change({f"{n}.c": mechanical_file(dice, EDITS) for n in range(30)})
        outputs = {self.diff("--fold", f"--threads={n}", program=PINCER_SMALL) for n in (1, 2, 5)}
        self.assertEqual([output[:6] for output in outputs], [b"Folded"])

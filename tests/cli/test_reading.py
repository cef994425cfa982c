"""Which lines are kept, which are paired, and what is emphasised in them."""
import base64
import json
import random
import re

from before_after import GIT_VERSION
from harness import ESCAPE, PINCER_SMALL, Repository, Sandbox, body, changed_lines, painted


def marked(output):
    """The lines of a coloured diff's hunks, with emphasis in «guillemets»."""
    text = re.sub(rb"\x1b\[7m(.*?)\x1b\[m", "«\\1»".encode(), output)
    return body(ESCAPE.sub(b"", text)).decode().splitlines()[1:]


def records(**versions):
    form = '[[package]]\nname = "{}"\nversion = "{}"\nsource = "registry"\n\n'
    return "".join(form.format(*record) for record in versions.items())


class Shown(Sandbox):
    def shown(self, old, new, *options, suffix=".c"):
        return marked(self.compare(old, new, "--color", *options, suffix=suffix))

    def words(self, old, new, suffix):
        return self.compare(old, new, "--word-diff", suffix=suffix).decode().splitlines()[2:]


def fields_that_change_hands(gone, kept):
    """Old and new records, whose shortest diff keeps those fields and not the name `kept`."""
    fields = 'dependencies = [\n "alpha",\n "beta",\n "gamma",\n]\n'
    form = '[[package]]\nname = "{}"\nversion = "{}"\n{}\n'
    old = form.format(gone, 1, fields) + form.format(kept, 2, "")
    return old, form.format(kept, 3, fields)


class KeptLines(Repository):
    OLD = "import os\n\ndef main():\n    import sys\n\n    go()\n"
    NEW = "import re\n\nimport sys\n\ndef main():\n    go()\n"

    def test_a_signature_is_kept_before_blank_lines(self):
        for suffix in ("", ".py"):
            self.assertIn(b"\n def main():\n", self.compare(self.OLD, self.NEW, suffix=suffix))

    def test_records_stay_whole(self):
        for suffix in (".lock", ".toml"):
            old, new = records(cat=2.1, dog=3.0), records(bee=0.4, cat=2.2)
            lines = self.compare(old, new, suffix=suffix).decode().splitlines()
            self.assertEqual(
                [line for line in lines if re.match(".(name|version)", line)],
                ['+name = "bee"', '+version = "0.4"', ' name = "cat"', '-version = "2.1"']
                + ['+version = "2.2"', '-name = "dog"', '-version = "3.0"'],
            )

    def test_a_name_outweighs_the_fields_that_two_records_share(self):
        around = records(**{f"p{n}": n for n in range(80)}), records(zoo=1)
        old, new = fields_that_change_hands("cat", "dog")
        shown = self.compare(old.join(around), new.join(around), suffix=".lock")
        self.assertIn(b'\n name = "dog"\n', shown)

    def test_a_record_keeps_its_name_in_a_huge_diff(self):
        same = records(**{f"q{n}": n for n in range(80)})
        above = [records(**{f"p{n}": n + step for n in range(9000)}) for step in (0.1, 0.2)]
        old, new = fields_that_change_hands("cat", "dog")
        texts = above[0] + same + old + same, above[1] + same + new + same
        self.assertIn(b'\n name = "dog"\n', self.compare(*texts, suffix=".lock"))
        self.assertIn(b'\n-name = "dog"\n', self.compare(*texts, "--minimal", suffix=".lock"))

    def test_in_a_big_file_only_a_short_diff_may_grow_by_over_a_percent(self):
        old = new = records(**{f"p{n}": n for n in range(15000)})
        for n in range(60):
            same = records(**{f"q{n}.{m}": m for m in range(80)})
            before, after = fields_that_change_hands(f"cat{n}", f"dog{n}")
            old, new = old + before + same, new + after + same
            if n == 0:
                self.assertIn(b'\n name = "dog0"\n', self.compare(old, new, suffix=".lock"))
        shortest = changed_lines(self.compare(old, new, "--minimal", suffix=".lock"))
        self.assertLessEqual(changed_lines(self.compare(old, new, suffix=".lock")), shortest * 1.01)

    def test_a_rewrite_is_not_torn_at_a_brace(self):
        old, new = (
            "".join(f"{stem}{n}();\n" + "}\n" * (n == 4) for n in range(9)) for stem in "ab"
        )
        self.assertNotIn(b"\n }\n", self.compare(old, new, suffix=".c"))
        for exact in ("--minimal", "--limit=99"):
            self.assertIn(b"\n }\n", self.compare(old, new, exact, suffix=".c"))

    def test_histogram_and_patience_are_gits(self):
        rng = random.Random(1)
        differing = 0
        for _ in range(25):
            for name in ("old", "new"):
                self.write(name, "".join(f"line {rng.randrange(14)}\n" for _ in range(20)))
            patches = set()
            for name in ("histogram", "patience"):
                git = self.git("diff", "--no-index", "-U99", f"--{name}", "old", "new", status=1)
                kept = re.findall(rb"^ .*", git, re.M)
                for flag in (f"--{name}", f"--diff-algorithm={name}", f"--algorithm={name}"):
                    ours = self.pincer("-U99", flag, "old", "new")
                    ours_kept = re.findall(rb"^ .*", ours, re.M)
                    if name == "histogram" and GIT_VERSION < (2, 54) and len(ours_kept) > len(kept):
                        # That git did not yet search again where a change had slid.
                        rest = iter(ours_kept)
                        self.assertTrue(all(line in rest for line in kept))
                    else:
                        self.assertEqual(ours_kept, kept)
                patches.add(ours)
            differing += len(patches) == 2
        self.assertGreater(differing, 5)

    def test_gits_settings_choose_the_algorithm(self):
        old, new = "a\na\na\nonce\n", "once\na\na\na\n"
        self.commit({"f": old, ".gitattributes": "f diff=mine\n"})
        self.write("f", new)

        def keeps_once(*command):
            return b"\n once\n" in self.driver(*command)

        self.assertFalse(keeps_once("diff", "--minimal"))
        self.git("config", "diff.algorithm", "minimal")
        self.assertFalse(keeps_once("diff"))
        self.assertTrue(keeps_once("diff", "--patience"))
        self.git("config", "diff.mine.algorithm", "patience")
        self.assertTrue(keeps_once("diff"))
        self.assertFalse(keeps_once("diff", "--diff-algorithm=minimal"))
        self.assert_refused(["--diff-algorithm=best", "f", "f"], "best", "histogram")


class Pairs(Shown):
    def test_words_are_matched_within_their_line(self):
        old, new = "s.mode = 0;\n", "s.mode = OFF;\ns.until = 0;\n"
        self.assertEqual(
            self.shown(old, new), ["-s.mode = «0»;", "+s.mode = «OFF»;", "+s.until = 0;"]
        )
        self.assertEqual(
            self.words(old, new, ".c")[1:], ["s.mode = [-0-]{+OFF+};", "{+s.until = 0;+}"]
        )
        self.assertEqual(
            self.shown("send(c, buf);\n", "send(c, buf, len);\nfree(buf);\n"),
            ["-send(c, buf);", "+send(c, buf«, len»);", "+free(buf);"],
        )

    def test_one_pairing_serves_columns_json_and_html(self):
        old, new = "int w = f();\nint h = g();\n", "/* px */\nlong w = f();\nlong h = g();\n"
        rows = self.compare(old, new, "-y", suffix=".c").decode()
        self.assertEqual(re.findall(r"(\d)- .*│ +(\d)\+", rows), [("1", "2"), ("2", "3")])
        [change] = json.loads(self.compare(old, new, "--format=json", suffix=".c"))["changes"]
        self.assertEqual(
            [(p["old"]["line"], p["new"]["line"]) for p in change["pairs"]], [(0, 1), (1, 2)]
        )
        page = self.compare(old, new, "--format=html", suffix=".c").decode()
        self.assertEqual(page.count(">int</"), 2)

    def test_pairs_are_found_all_through_a_big_block(self):
        old = [f"int item{n} = first({n});\n" for n in range(300)]
        new = [line.replace("int", "long") for line in old]
        new[100:100] = ["/* nothing to do with the rest */\n"] * 40
        self.write("old.c", "".join(old))
        self.write("new.c", "".join(new))
        told = json.loads(
            self.call(PINCER_SMALL, "--format=json", "old.c", "new.c", status=1).stdout
        )
        shifts = [p["new"]["line"] - p["old"]["line"] for p in told["changes"][0]["pairs"]]
        self.assertEqual(shifts, [0] * 100 + [40] * 200)

    def test_a_line_that_was_split_is_one_stream(self):
        self.assertEqual(
            self.shown("call(first, second, third);\n", "call(first,\nsecond,\nthird, more);\n"),
            ["-call(first,« »second,« »third);", "+call(first,", "+second,", "+third«, more»);"],
        )

    def test_unrelated_lines_get_no_emphasis(self):
        for new in ("draw(win,\n     x + 1,\n     y);\n", "draw(win);\n"):
            self.assertNotIn("«", "".join(self.shown("free(p);\n", new)))

    def test_kana_are_not_kept_by_chance(self):
        old, new = "今日は天気がとてもいいので散歩に行きました", "私の猫は魚が好きで、毎日たくさん食べている"
        self.assertEqual(self.words(old + "。\n", new + "。\n", ".md")[1], f"[-{old}-]{{+{new}+}}。")
        self.assertEqual(self.words("私は猫が好きです。\n", "私は犬が好きです。\n", ".md")[1], "私は[-猫-]{+犬+}が好きです。")

    def test_names_are_refined_at_their_parts(self):
        for old, new in (
            ("MAX_OPEN_«FILE»_COUNT", "MAX_OPEN_«PIPE»_COUNT"),
            ("read«File»Async(x)", "read«Line»Async(x)"),
            ("get_name(x)", "get_«full_»name(x)"),
            ("f(«counter»)", "f(«counted»)"),
        ):
            plain = (re.sub("[«»]", "", line) + "\n" for line in (old, new))
            self.assertEqual(self.shown(*plain), ["-" + old, "+" + new])

    def test_indentation_is_quieter_than_words(self):
        shown = self.compare("  go(a);\n", "    go(b);\n", "--color", suffix=".c")
        self.assertEqual((painted(shown, "4"), painted(shown, "7")), (["  "], ["a", "b"]))

    def test_an_edit_is_a_whole_item(self):
        items = ['{"id":1}', '{"id":2}', '{"id":3}']
        for gone, expected in ((0, '«{"id":1},»'), (1, '«{"id":2},»'), (2, '«,{"id":3}»')):
            old, new = (f"[{','.join(i)}]\n" for i in (items, items[:gone] + items[gone + 1 :]))
            self.assertIn(expected, self.shown(old, new, suffix=".json")[0])


class Asides(Shown):
    BEFORE = ("The quick brown fox jumps over", "the lazy dog and runs away.")
    AFTER = ("The quick brown fox jumps", "over the lazy dog and runs away.")
    FORMS = [
        (".py", "x = 1\n    # {}\n    # {}\ny = 2\n"),
        (".py", 'def f():\n    """{}\n    {}\n    """\n'),
        (".c", "/* {}\n * {} */\n"),
        (".c", "int x; // {}\n       // {}\n"),
        (".java", "/**\n * {}\n * {}\n */\n"),
        (".rs", "//! {}\n//! {}\n"),
        (".sql", "-- {}\r\n-- {}\r\n"),
        (".md", "Intro.\n\n> {}\n> {}\n"),
        (".md", "> > {}\n> > {}\n"),
        (".tex", "% {}\n% {}\n"),
        ("", "# {}\n# {}\n"),
    ]

    def test_rewrapping_marks_no_word(self):
        for suffix, form in self.FORMS:
            with self.subTest(form):
                old, new = form.format(*self.BEFORE), form.format(*self.AFTER)
                self.assertNotIn("«", "".join(self.shown(old, new, suffix=suffix)))
                self.assertIn("only the line wrapping differs", self.words(old, new, suffix)[0])
                new = new.replace("lazy", "idle")
                shown = "".join(self.shown(old, new, suffix=suffix))
                self.assertEqual(re.findall("«(.*?)»", shown), ["lazy", "idle"])

    def test_what_changes_the_meaning_is_marked(self):
        first, second = self.BEFORE
        for suffix, old, new in (
            (".py", f"# {first}\n{second}\n", f"# {first} {second}\n"),
            (".py", f"{first}\n# {second}\n", f"{first} {second}\n"),
            (".py", f"# {first}\n# {second}\n", f"# {first} # {second}\n"),
            (".py", f'x = """\n# {first}\n# {second}"""\n', f'x = """\n# {first} {second}"""\n'),
            (
                ".py",
                f'x = {{"k":\n"""{first}\n{second}"""}}\n',
                f'x = {{"k":\n"""{first} {second}"""}}\n',
            ),
            (".sh", f"cat <<E\n# {first}\n# {second}\nE\n", f"cat <<E\n# {first} {second}\nE\n"),
            (".yml", f"a: |\n # {first}\n # {second}\n", f"a: |\n # {first} {second}\n"),
            (".cc", f'R"(\n// {first}\n// {second}\n)"\n', f'R"(\n// {first} {second}\n)"\n'),
            (".rs", f"// {first}\n/// {second}\n", f"// {first} {second}\n"),
            (".ts", f"// {first} {second}\n// @ts-ignore\n", f"// {first} {second} @ts-ignore\n"),
            (".go", f"// {first} {second}\n// Output: a\n", f"// {first} {second} Output: a\n"),
            (".md", f"> [!NOTE]\n> {first} {second}\n", f"> [!NOTE] {first} {second}\n"),
            (".rb", f"# a_b: true\n# {first} {second}\n", f"# a_b: true {first} {second}\n"),
            (".c", "int area = width\n    * height;\n", "int area = width height;\n"),
            (".md", f"> {first}\n> > {second}\n", f"> {first} {second}\n"),
            (".md", f"```\n> {first}\n> {second}\n```\n", f"```\n> {first} {second}\n```\n"),
        ):
            with self.subTest(old):
                self.assertRegex("".join(self.words(old, new, suffix)), r"\[-|\{\+")

    def test_commenting_out_marks_the_leader(self):
        self.assertEqual(self.shown("go(a);\n", "// go(a);\n"), ["-go(a);", "+«// »go(a);"])


class Tables(Shown):
    def test_cells_go_by_their_columns(self):
        for old, new, expected in (
            ("id,x\n1,0\n", "id,new,x\n1,0,0\n", "+1,«0,»0"),
            ("id,x\n1,0\n", "id,x,new\n1,0,0\n", "+1,0«,0»"),
            ("id;x\r\n1;0,5\r\n", "n;id;x\r\n1;1;0,5\r\n", "+«1;»1;0,5"),
            ('id,a,b\n1,"x,y",z\n', 'id,a,b\n1,z,"x,y"\n', '+1,«z»,«"x,y"»'),
            ("id,a,b,c\n1,,5,5\n", "id,a,b,c\n1,5,5,\n", "+1,«5»,5,"),
        ):
            self.assertEqual(self.shown(old, new, suffix=".csv")[-1], expected)

    def test_a_new_line_end_changes_only_the_cr(self):
        self.assertEqual(
            body(self.compare("a,b\n", "a,b\r\n", "--word-diff", suffix=".csv")),
            b"@@ -1 +1 @@\na,b{+^M+}\n",
        )

    def test_rows_that_moved_go_and_come_whole(self):
        rows = [f"{n},north,open\n" for n in range(9)]
        moved = [rows[n] for n in (4, 8, 2, 7, 0, 5, 1, 3, 6)]
        moved[1] = "8,north,shut\n"
        old, new = ("id,region,state\n" + "".join(side) for side in (rows, moved))
        for line in self.words(old, new, ".csv")[2:]:
            self.assertRegex(line, r"^(\[-[\w,]+-\]|\{\+[\w,]+\+\}|[\w,]+|8,north,\[-open.*)$")

    def test_a_long_row_whose_cells_all_shifted_shows_only_its_edit(self):
        for count in (3000, 60000):
            old, new = (",".join(map(str, range(first, count))) + "\n" for first in (0, 600))
            shown = "".join(self.shown(old, new, suffix=".csv"))
            self.assertEqual(re.findall("«(.*?)»", shown), [old[: -len(new)]])
            self.assertLess(len(shown), 3000)

    def test_rows_pair_by_their_keys(self):
        old, new = "id,a,b\n1,x,y\n2,x,z\n", "id,a,b\n0,x,y\n1,p,q\n2,x,y\n"
        self.assertEqual(
            self.shown(old, new, suffix=".csv")[3:], ["+0,x,y", "+1,«p»,«q»", "+2,x,«y»"]
        )


class HugeLines(Shown):
    def test_one_insertion_takes_a_few_hundred_bytes(self):
        old = ",".join(f"({n})" for n in range(1, 90001)) + "\n"
        new = old.replace("(5000),", "(5000),(0),")
        patch = self.compare(old, new)
        for shown in (
            self.compare(old, new, "--color"),
            self.compare(old, new, "-y"),
            self.on_terminal("pincer", "old", "new", NO_COLOR="1"),
            self.pincer("--color", stdin=patch, status=0),
        ):
            self.assertLess(len(shown), 500)
            self.assertIn(b"@ line 1, column %d" % (new.index("(0)") + 1), shown)
        self.assertLess(len(self.pincer("--filter", "--color", stdin=patch, status=0)), 600)

    def test_both_sides_show_where_a_line_was_broken(self):
        def broken(*places):
            return "".join(f"f({n});" + "\n" * (n in places) for n in range(9000)) + "\n"

        for old, new in (((), (5000,)), ((4700,), (5000,))):
            shown = self.shown(broken(*old), broken(*new), suffix=".js")
            self.assertIn("f(5000);f(5001);", "".join(line for line in shown if line[0] == "-"))
            self.assertIn("f(5000);\n+f(5001);", "\n".join(shown))
            self.assertLess(len("".join(shown)), 1200)

    def test_one_edit_in_a_long_number_is_found(self):
        shown = self.shown("0" * 9000 + "\n", "0" * 5000 + "1" + "0" * 3999 + "\n")
        self.assertEqual(re.findall("«(.*?)»", "".join(shown)), ["0", "1"])

    def test_each_edit_stands_old_above_new_with_its_path(self):
        data = {"shop": [{"id": n, "a b": ["é", n]} for n in range(999)], "end": 1}
        old = json.dumps(data, ensure_ascii=False) + "\n"
        data["shop"][7]["id"], data["shop"][700]["a b"][1], data["end"] = "x", "y", "z"
        del data["shop"][800]
        new = json.dumps(data, ensure_ascii=False) + "\n"
        shown = self.shown(old, new, suffix=".json")
        self.assertEqual("".join(line[0] for line in shown), "@-+" * 4)
        self.assertEqual(
            [line.split(": ")[1] for line in shown[::3]],
            [".shop[7].id", '.shop[700]."a b"[1]', ".shop[800]", ".end"],
        )
        self.assertIn("column %d:" % (new.index('"y"') + 1), shown[3])

    def test_every_edit_of_a_line_that_is_shown_in_slices_has_its_place(self):
        items = [{"id": n, "name": f"é北 {n * n}"} for n in range(40000)]
        old = json.dumps(items, ensure_ascii=False)
        edited = [0, *range(17, 40000, 61), 39999]
        for n in edited:
            items[n]["id"] = "changed"
        new = json.dumps(items, ensure_ascii=False)
        columns = [found.start() + 1 for found in re.finditer('"changed"', new)]
        places = [f"@ line 2, column {at}: .[{n}].id" for at, n in zip(columns, edited)]
        for end in ("\n", "\r\n", ""):
            for threads in ("--threads=1", "--threads=3"):
                shown = self.shown(f"\n{old}{end}", f"\n{new}{end}", threads, suffix=".json")
                self.assertEqual([line for line in shown if line[0] == "@"], places)
                removed = "".join(line for line in shown if line[0] == "-")
                self.assertEqual(re.findall("«(.*?)»", removed), list(map(str, edited)))
                self.assertEqual(shown.count("\\ No newline at end of file"), 0 if end else 2)

    def test_an_image_is_abridged_and_the_edit_beside_it_is_not(self):
        def notebook(letter, indent):
            image = base64.b64encode(random.Random(letter).randbytes(15000)).decode()
            cell = {"image/png": image, "source": [f"print({letter})"]}
            return json.dumps({"cells": [cell]}, indent=indent) + "\n"

        for indent in (1, None):
            old, new = notebook("a", indent), notebook("b", indent)
            self.assertIn("print(«b»)", "".join(self.shown(old, new, suffix=".json")))
            for view in (["-u"], ["--word-diff"], ["-y", "-W400"], ["-c"], ["--format=html"]):
                shown = self.compare(old, new, "--color", *view, suffix=".json").decode()
                hashes = re.findall(r"\[… \d+ bytes of encoded data, hash (\w+) …\]", shown)
                self.assertEqual(len(set(hashes)), 2, view)
                self.assertLess(len(shown), 8000)
            for view in ("-u", "--word-diff"):
                self.assertGreater(len(self.compare(old, new, view)), 40000)

    def test_one_byte_of_encoded_data_is_found(self):
        old = base64.b64encode(random.Random(1).randbytes(1500)).decode()
        shown = self.shown(f"{old[:999]}a{old[999:]}\n", f"{old[:999]}b{old[999:]}\n")
        self.assertEqual(re.findall("«(.*?)»", "".join(shown)), ["a", "b"])

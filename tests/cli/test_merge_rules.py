"""What a merge checks in its result, what it keeps of both sides, and what it proposes."""
import json

import test_merge


def edited(text, *replacements):
    for old, new in zip(replacements[::2], replacements[1::2]):
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def function(name):
    return f"def {name}():\n    return '{name}'\n\n\n"


class Refusals(test_merge.Merging):
    def refuses(self, path, base, ours, theirs):
        """Each side is a list of replacements."""
        with self.subTest(path=path, base=base, ours=ours):
            self.assert_conflicts(base, edited(base, *ours), edited(base, *theirs), [path])

    def test_nothing_is_added_twice(self):
        base = function("a") + function("b") + "DEFAULT = a\n"
        ours = ["def b", function("c") + "def b", "= a", "= b"]
        for body in ("'c'", "3"):
            theirs = ["DEFAULT", function("c").replace("'c'", body) + "DEFAULT"]
            self.refuses("d.py", base, ours, theirs)

    def test_no_key_is_there_twice(self):
        self.refuses(
            "a.js",
            "f({ a: 1, b: two })\n",
            ["a:", "timeout: short, a:"],
            ["two", "two, timeout: long"],
        )
        self.refuses(
            "a.json", '{\n  "a": 1\n}\n', ["{\n", '{\n  "t": 1,\n'], ["{\n", '{\n  "t": 2,\n']
        )
        base = "a: 1\nb: 2\nc: 3\nd: 4\ne: 5\n"
        self.refuses(
            "a.yml",
            base,
            ["a: 1", "t: x\na: 1", "b: 2", "b: 7"],
            ["c: 3", "c: 8", "e: 5", "e: 5\nt: y"],
        )

    def test_the_result_is_well_formed(self):
        base = "if (err) {\n    return -1;\n}\n"
        self.refuses("a.c", base, [" {", "", "}\n", ""], ["    ret", "    unlock(m);\n    ret"])
        self.refuses("a.json", '[\n  "b"\n]\n', ['  "b"\n', ""], ['  "b"', '  "a",\n  "b"'])
        base = "if x:\n    log(1)\n    trace(2)\ngo()\n"
        self.refuses("a.py", base, ["    log(1)\n", ""], ["    trace(2)\n", ""])
        self.refuses("a.sh", "if x; then\n  a 1\n  b 2\nfi\n", ["  a 1\n", ""], ["  b 2\n", ""])

    def test_code_and_comments_stay_apart(self):
        self.refuses("a.js", "send(a, b, now);\n", ["send", "// send"], [" now", "\n  now"])
        self.refuses("a.py", "x = first + second + third\n", ["x =", "# x ="], ["third", "other"])
        call = "run(first, second, third, fourth);\n"
        self.refuses("a.c", call, [", second, third", " /* , second, third */"], ["d,", "d, more,"])
        block = "/* int a = 1;\nint b = 2;\nint c = 3; */\n"
        self.refuses("a.c", block, ["/* ", "", " */", ""], ["2", "total"])

    def test_fields_that_belong_together(self):
        self.refuses("v.py", "v = (3, 0, 0, 'beta', 0)\n", ["3", "4"], ["0)", "2)"])
        self.refuses("v.h", "#define V_MAJOR 1\n#define V_MINOR 4\n", ["1", "2"], ["4", "5"])
        self.refuses("de.po", 'msgid "Open"\nmsgstr ""\n', ["Open", "Close"], ['""', '"Öffnen"'])
        base = '[[package]]\nname = "a"\nversion = "1"\nsource = "web"\nchecksum = "f0"\n'
        self.refuses("Cargo.lock", base, ['"1"', '"2"', "f0", "e1"], ["web", "git"])

    def test_negations(self):
        for base, negated, old, new in (
            ("Tests do run when it is on.", "Tests don’t run when it is on.", "on.", "off."),
            ("TESTS DO RUN WHEN IT IS ON.", "TESTS DO NOT RUN WHEN IT IS ON.", "ON.", "OFF."),
            ("Il part quand tout est prêt.", "Il ne part pas quand tout est prêt.", "prêt", "lent"),
            ("Тесты идут, когда он включён.", "Тесты НЕ идут, когда он включён.", "вкл", "выкл"),
            ("测试会运行如果开关打开。", "测试不会运行如果开关打开。", "打开", "关闭"),
        ):
            self.refuses("a.md", base, [base, negated], [old, new])

    def test_a_count_that_both_changed(self):
        base = "3 themes: light, dark, blue.\n"
        self.refuses(
            "a.md", base, ["3", "4", "light", "pink, light"], ["3", "4", "blue", "blue, grey"]
        )
        base = "count: 1\nname: x\nitems:\n  m: 1\n"
        self.refuses(
            "a.yml", base, ["1", "2", "  m", "  a: 1\n  m"], ["1", "2", "  m", "  b: 1\n  m"]
        )

    def test_an_entry_stays_in_its_release(self):
        base = "## Unreleased\n\n- Fix the crash on start.\n"
        released = ["Unreleased", "1.2.0", "the crash", "a crash"]
        self.refuses("CHANGELOG.md", base, released, ["start.\n", "start.\n- Add colours.\n"])
        both = ["Unreleased", "1.2.0", "start.\n", "start.\n- Faster.\n"]
        self.refuses("CHANGELOG.md", base, both, ["start.\n", "start.\n- Add colours.\n"])

    def test_a_clean_up_that_the_other_side_has_moved(self):
        base = "if (a) {\n\tgoto out;\n}\nif (b) {\n\trelease(lock);\n\tgoto out;\n}\n"
        theirs = ["out;", "done;", "\trelease(lock);\n\tgoto out", "\tgoto done"]
        self.refuses("a.c", base, ["\tgoto", "\trelease(lock);\n\tgoto"], theirs)

    def test_what_is_no_distinct_item(self):
        for path, base, ours, theirs in (
            ("a.c", "void f() {\n@}\n", "  open();\n", "  lock();\n"),
            ("a.c", "enum {\n  A,\n@};\n", "  B,\n", "  C,\n"),
            ("a.c", "enum {\n  A = 1,\n@};\n", "  B = 2,\n", "  C = 2,\n"),
            ("a.c", "/*\n@*/\n", "#include <a.h>\n", "#include <b.h>\n"),
            ("a.c", "@int x;\n", "#include <a.h>\n", "#define _GNU_SOURCE\n"),
            ("a.cc", "struct A {\n@};\n", "  virtual void b() {}\n", "  virtual void c() {}\n"),
            ("a.py", "@go()\n", "from a import x\n", "from b import x\n"),
            ("a.py", "@", function("f"), function("f").replace("'f'", "2")),
            (
                "a.py",
                "class A:\n    pass\n@    x = 1\n",
                "def f():\n    a()\n",
                "def g():\n    b()\n",
            ),
            ("a.md", "- a\n@", "- b\n", "- c\n"),
            ("NEWS", "@- Old.\n", "- Fix the crash at start.\n", "- Fix the crash at the start.\n"),
            ("a.txt", "a\n@z\n", "b\n", "c\n"),
        ):
            with self.subTest(ours):
                self.assert_conflicts(*(base.replace("@", x) for x in ("", ours, theirs)), [path])

    def test_one_name_in_two_spellings(self):
        script = 'import a from "a";\n@'
        for path, base, ours, theirs in (
            ("a.yml", "a: 1\n@", '"port": 1\n', "port: 3\n"),
            ("a.yml", "a: 1\n@", "'k': 1\n", '"k": 3\n'),
            ("a.ts", script, 'import { f } from "b";\n', 'import g, { f } from "c";\n'),
            ("a.js", script, 'import { f } from "./b";\n', "function f(n) {\n  return 1;\n}\n"),
            ("a.js", "x = {\n  a: 0,\n@}\n", "  'k': 1,\n", "  k: 3,\n"),
            ("a.toml", '[deps]\na = "1"\n@', 'b.version = "1"\n', 'b = "1.2"\n'),
            ("a.ini", "[a]\nx = 1\n@", "Timeout = 1\n", "timeout = 3\n"),
            ("a.py", "import a\n@", function("parse"), "from lib import parse\n"),
            ("a.sh", "set -e\n@", "f() {\n  a\n}\n", "function f {\n  b\n}\n"),
            ("a.json", '{\n@  "a": 1\n}\n', '  "caf\\u00e9": 1,\n', '  "café": 2,\n'),
        ):
            with self.subTest(ours):
                self.assert_conflicts(*(base.replace("@", x) for x in ("", ours, theirs)), [path])

    def test_the_same_line_in_another_scope_is_another_edit(self):
        body = "void f() {\n  a();\n@}\n"
        for path, base, line, around in (
            ("a.yml", "dev:\n  a: 1\n@", "  debug: true\n", "prod:\n@"),
            ("a.py", "def f():\n    a()\n@", "    check(x)\n", "\ndef g():\n@"),
            ("a.py", "def f():\n    a()\n@", "    check(x)\n", '    """\n@    """\n'),
            ("a.c", body, "  check(p);\n", "  /*\n@  */\n"),
            ("a.c", body, "  check(p);\n", "#if 0\n@#endif\n"),
            ("a.c", body, "  check(p);\n", "  if (own)\n@"),
            ("a.html", "<p>\n@</p>\n", "<br>\n", "<!--\n@-->\n"),
        ):
            sides = [base.replace("@", x) for x in ("", line, around.replace("@", line))]
            with self.subTest(around):
                self.assert_conflicts(*sides, [path])
        base, line = "[deps]\na = 1\n", "b = 1\n"
        run = self.merge(
            base, base + line, base + "[dev]\n" + line, "-p", "--path=a.toml", status=1
        )
        self.assertIn(b"<<<<<<<", run.stdout)

    def test_a_deletion_is_not_part_of_a_rewrite(self):
        self.assert_conflicts("a\nold(1)\nz\n", "a\nz\n", "a\nnew(2)\nz\n")
        self.assert_conflicts("x, y z\n", "y z\n", "x, w\ny z\n")

    def test_a_deletion_is_not_part_of_a_move(self):
        rest = "".join(f"{'x' * 300} {n}\n" for n in range(9))
        self.assert_conflicts("a\nb\nc\n" + rest, rest + "a\nb\nc\n", "a\nc\n" + rest)

    def test_spacing_that_means_something(self):
        for path, base, ours, theirs in (
            ("a.py", "if a:\n  b()\n  c(1)\n", "if a:\n  b()\nc(1)\n", "if a:\n  b()\n  d\n"),
            ("a.c", 'f("a");\n', 'f("b c");\n', 'f("b  c");\n'),
            ("a.c", "#define F\n", "#define G(x)\n", "#define G (x)\n"),
            ("a.js", "f\n", "return\nx\n", "return x\n"),
        ):
            self.assert_conflicts(base, ours, theirs, [path])


class Resolutions(test_merge.Merging):
    def keeps(self, path, frame, ours, theirs, both):
        with self.subTest(path=path, ours=ours):
            sides = (frame.replace("@", x) for x in ("", ours, theirs))
            run = self.merge(*sides, "-p", f"--path={path}", status=0)
            self.assertEqual(run.stdout.decode(), frame.replace("@", both))
            self.assertIn(b"kept what both sides added", run.stderr)

    def test_named_arguments(self):
        form = "call(a, timeout={}, retries={})\n"
        self.assert_merges(*(form.format(*n) for n in ((10, 3), (20, 3), (10, 5), (20, 5))), "a.py")

    def test_changelog_entries_and_releases(self):
        frame = "## Unreleased\n\n- Old.\n@\n## 1.0\n"
        self.keeps(
            "CHANGELOG.md",
            frame,
            "- Speed\n  it up.\n",
            "- Colour.\n",
            "- Speed\n  it up.\n- Colour.\n",
        )
        self.keeps(
            "NEWS",
            frame,
            "- Same.\n- Mine.\n",
            "- Same.\n- Yours.\n",
            "- Same.\n- Mine.\n- Yours.\n",
        )
        fix, feature = "## 1.0.1\n\n- Fix.\n\n", "## 1.1.0\n\n- Feature.\n\n"
        self.keeps("CHANGELOG.md", "# Log\n\n@## 1.0.0\n", fix, feature, feature + fix)

    def test_imports_are_sorted_if_their_neighbours_are(self):
        self.keeps(
            "a.py",
            "import a\n@import z\n",
            "import m\n",
            "import c\nimport x\n",
            "import c\nimport m\nimport x\n",
        )
        self.keeps(
            "a.py", "import z\n@import a\n", "import m\n", "import c\n", "import m\nimport c\n"
        )
        self.keeps(
            "a.c",
            "#include <a.h>\r\n@\r\nint x;\r\n",
            "#include <m.h>\r\n",
            "#include <c.h>\r\n",
            "#include <c.h>\r\n#include <m.h>\r\n",
        )

    def test_the_first_imports_of_a_file_stand_together(self):
        self.keeps("a.py", "@x = 1\n", "import a\n\n", "import b\n\n", "import a\nimport b\n\n")

    def test_keys(self):
        self.keeps("a.yml", "a: 1\n@z: 1\n", "m:\n  x: 1\n", "c: 2\n", "c: 2\nm:\n  x: 1\n")
        self.keeps("a.toml", "[deps]\n@", 'm = "1"\n', 'c = "1"\n', 'm = "1"\nc = "1"\n')
        self.keeps(
            "a.json",
            '{\n  "a": 1@\n}\n',
            ',\n  "m": [\n    1\n  ]',
            ',\n  "c": 2',
            ',\n  "c": 2,\n  "m": [\n    1\n  ]',
        )

    def test_words_of_two_encodings_are_not_mixed(self):
        base = "Le café est bon ici et la.\n"
        texts = [base.encode("cp1252"), base.encode(), base.replace("la", "là").encode("cp1252")]
        self.merge(*texts, "-p", "--path=a.txt", status=1)
        texts[2] = texts[0].replace(b"la", b"la bas")
        run = self.merge(*texts, "-p", "--path=a.txt", status=0)
        self.assertEqual(run.stdout.decode(), base.replace("la", "la bas"))

    def test_a_change_of_form_mixes_no_encodings(self):
        for base, ours, theirs in (
            (b"a b c d e\n", b"\xef\xbb\xbfa B c d e\n", b"a b c \xe9 e\n"),
            (b"a b c d e\n", b"\xef\xbb\xbfa b c d e\n", b"a b c \xe9 e\n"),
            (b"a\n\nx\n\nz\n", b"a\r\n\r\nx\r\n\r\nz\xc3\xa9\r\n", b"a\xe9\n\nx\n\nz\n"),
            (b"\xef\xbb\xbfa\nb\n\xc3\xa9\n", b"a\nb\n\xe9\n", b"\xc3\xa9\nb\n\xc3\xa9\n"),
        ):
            with self.subTest(ours):
                self.assert_conflicts(base, ours, theirs, ["a.txt"])
        texts = (b"a\n\nz\n", b"a\r\n\r\nZ\r\n", b"a\xe9\n\nz\n", b"a\xe9\r\n\r\nZ\r\n")
        self.assert_merges(*texts, "a.txt")

    def test_what_must_stand_higher_goes_first(self):
        for path, frame, upper, lower in (
            ("a.toml", "[deps]\na = 1\n@", "z = 1\n", "\n[dev]\nb = 3\n"),
            ("a.toml", "[[bin]]\nname = 1\n@", "path = 1\n", "\n[[bin]]\nname = 2\n"),
            ("setup.cfg", "[flake8]\na = 1\n@", "z = 1\n", "[mypy]\nb = 3\n"),
            ("a.py", "@\nx = 1\n", "from __future__ import annotations\n", "import abc\n"),
            ("a.py", "@import os\n", "#!/usr/bin/python3\nimport sys\n", "import abc\n"),
            ("a.go", "package a\n@", '\nimport "os"\n', "\nfunc f() {\n\tx()\n}\n"),
            ("A.java", "package a;\n@", "\nimport c.D;\n", "\nclass H {\n}\n"),
        ):
            self.keeps(path, frame, upper, lower, upper + lower)
            self.keeps(path, frame, lower, upper, upper + lower)

    def test_whole_functions(self):
        self.keeps(
            "a.py",
            function("a") + "@main()\n",
            function("m"),
            function("c"),
            function("m") + function("c"),
        )
        first, second, third = (
            f"/**\n * {n}\n */\nint {n}(void)\n{{\n\treturn 0;\n}}\n\n" for n in "abc"
        )
        self.keeps("a.c", "@" + third, first, second, first + second)

    def test_one_edit_contains_the_other(self):
        self.assert_merges("a\nz\n", "a\nb\nz\n", "a\nb\nc\nz\n", "a\nb\nc\nz\n")
        self.assert_merges("a\nb\nc\nz\n", "a\nc\nz\n", "a\nz\n", "a\nz\n")

    def test_spacing_gives_way(self):
        self.assert_merges("f(a,b);\n", "f(a,\n  b);\n", "g(c);\n", "g(c);\n", "a.c")
        run = self.merge("f(a);\n", "f(a, b);\n", "f( a,b );\n", "-p", "--path=a.c", status=0)
        self.assertEqual(run.stdout, b"f(a, b);\n")


# Each row rises. An underscore stands for a space.
RISING_VERSIONS = [
    ("package.json", "1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta.2 1.0.0-beta.11"),
    ("Cargo.toml", "1.0.0-1 1.0.0-beta 1.0.0-dev 1.0.0-rc10 1.0.0-rc9 1.0.0 1.0.1-0+z"),
    ("go.mod", "v1.2.3 v1.2.4-0.20230102030405-fab1 v1.2.4-0.20240101000000-0cd2 v1.2.4-rc.1"),
    ("setup.py", "1.0.dev4 1.0a1 1.0a2.dev4 1.0a12 1.0b 1.0.0rc1 1.0 1.0+x.5 1.0.post1 1!0.1"),
    ("debian/control", "1.0~~a 1.0~rc1-1 1.0 1.0-1~bpo1 1.0-1 1.0-1+b1 1.0a-1 1.0+ds-1 1:0.9"),
    ("a.spec", "1.0~rc1 1.0 1.0^git1 1.0.a 1.0.0 1.0.1"),
    ("pom.xml", "1.0-alpha-2 1.0-M1 1.0-RC9 1.0-RC10 1.0-SNAPSHOT 1.0.Final 1.0-sp1 1.0-1 1.0.1"),
    ("a.gemspec", "1.0.0.beta2 1.0.0.pre 1.0.0.zeta 1.0.0"),
    ("a", "1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-rc.1 1.0.0 1.0.1-rc9 1.0.1-rc10 1.0.1-SNAPSHOT"),
    ("a", "1.1.1 1.1.1a 1.1.1w 1.2~b1 1.2.0-1ubuntu1 1.2.0-10 2.0b1 2.0"),
    ("a", "v3 v10"),
    ("a", "a-1.0-rc1.tar.gz a-1.0.tar.gz a-1.0.1.tar.gz"),
    ("a", "python3.9 python3.11"),
    ("a", "version=(1,2,4) version=(1,10,0)"),
    ("a", "2023-12-31 2024-01-02_09:59 2024-01-02_10:01"),
    ("a", "31.12.2023 02.01.2024 01.02.2024"),
    ("a", "12/31/2023 1/15/2024 2/1/2024"),
    ("a", "December_31,_2023 2nd_Jan_2024 1_Feb_2024 March_2024"),
]


class Proposals(test_merge.Merging):
    def proposed(self, path, *texts):
        told = json.loads(
            self.merge(*texts, "-p", "--format=json", f"--path={path}", status=1).stdout
        )
        [conflict] = told["conflicts"]
        first = conflict["range"]["byte"]
        text = told["text"].encode()
        guess = self.merge(*texts, "-p", "--guess", f"--path={path}", status=0)
        self.assertEqual(
            guess.stdout,
            text[:first]
            + conflict["proposals"][0]["text"].encode()
            + text[first + conflict["range"]["bytes"] :],
        )
        self.assertIn(b": guessed: ", guess.stderr)
        return told, conflict["proposals"]

    def test_the_higher_version_comes_first(self):
        _, found = self.proposed("a.py", *(f"é\nv = '1.{n}.0'\n" for n in (8, 9, 10)))
        self.assertEqual(
            found[0],
            {
                "kind": "higher-version",
                "text": "v = '1.10.0'\n",
                "drops": "ours: “1.8.0” → “1.9.0”",
            },
        )

    def test_a_decimal_is_a_version_only_with_a_sign_of_it(self):
        amounts = ["dose @ mg", "timeout = @", "scale(@)", "width: @em", "x = -@", "a,@,b"]
        versions = ["version = @", "a==@", "a (>= @)", '"a": "@"', "a-@.tar", "python@", "at v@"]
        versions += ["v@"]  # at the very start of the text
        for line in amounts + versions:
            with self.subTest(line):
                texts = (line.replace("@", number) + "\n" for number in ("1.5", "2.5", "1.8"))
                kinds = [each["kind"] for each in self.proposed("a", *texts)[1]]
                self.assertEqual("higher-version" in kinds, line in versions)

    def test_versions_are_ordered_as_their_ecosystem_orders_them(self):
        for path, row in RISING_VERSIONS:
            lines = [f'x "{version}"\n'.replace("_", " ") for version in row.split()]
            for lower, higher in zip(lines, lines[1:]):
                for sides in ((lower, higher), (higher, lower)):
                    with self.subTest(path=path, sides=sides):
                        _, found = self.proposed(path, 'x "0"\n', *sides)
                        self.assertEqual(
                            (found[0]["kind"], found[0]["text"]), ("higher-version", higher)
                        )

    def test_no_version_is_made_up_where_neither_is_higher(self):
        for versions in [
            ("1.0.0+a.1", "1.0.0+b.1", "1.0.0+a.2"),
            ("2.5.0", "2.5.x", "2.5.1"),
            ("1/1/2024", "2/1/2024", "1/2/2024"),
            ("a-1.0", "b-2.0", "a-1.1"),
        ]:
            with self.subTest(versions):
                _, found = self.proposed("a", *(f"{version}\n" for version in versions))
                self.assertNotIn("higher-version", [each["kind"] for each in found])
                self.assertEqual(
                    {v for each in found for v in each["text"].split()}, {*versions[1:]}
                )

    def test_a_refused_merge_says_why(self):
        texts = ("It does run when on.\n", "It does not run when on.\n", "It does run when off.\n")
        _, found = self.proposed("a.md", *texts)
        [merged] = [each for each in found if each["kind"] == "all-edits"]
        self.assertEqual(merged["text"], "It does not run when off.\n")
        self.assertIn("negated", merged["doubt"])

    def test_two_insertions(self):
        _, found = self.proposed("a.c", "a;\r\n", "a;\r\nb();\r\n", "a;\r\nc;\r\n")
        self.assertEqual(
            [each["text"].split() for each in found],
            [["b();", "c;"], ["c;", "b();"], ["c;"], ["b();"]],
        )

    def test_a_generated_file_is_named(self):
        texts = ("a\n", "b\n", "c\n")
        self.assertTrue(self.proposed("yarn.lock", *texts)[0]["generated"])
        self.assertFalse(self.proposed("a.c", *texts)[0]["generated"])
        marked = ("// Code generated by x. DO NOT EDIT.\n" + text for text in texts)
        self.assertIn(b"regenerated", self.merge(*marked, status=1).stderr)

    def test_a_guess_makes_up_no_tuple(self):
        ours, base, theirs = (f"a = date({d})\n" for d in ("2, 1, 5", "1, 1, 5", "1, 1, 6"))
        guess = self.merge(base, ours, theirs, "-p", "--guess", "--path=a.py", status=0)
        self.assertIn(guess.stdout.decode(), (ours, theirs))

    def test_a_guess_is_never_a_default(self):
        self.git("config", "--global", "pincer.guess", "true")
        self.merge("a\n", "b\n", "c\n", status=1)

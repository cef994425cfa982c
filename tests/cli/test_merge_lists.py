"""Lists and whole items: what merges as a set, and what is only proposed."""
import json

import test_merge


def lines(form, names):
    return "".join(form.format(name) + "\n" for name in names.split())


class Lists(test_merge.Merging):
    def proposals(self, path, *texts, options=()):
        run = self.merge(*texts, "-p", "--format=json", f"--path={path}", *options, status=1)
        [conflict] = json.loads(run.stdout)["conflicts"]
        return [each["text"] for each in conflict["proposals"]]

    def test_imported_names_are_a_set(self):
        for path, form in (
            ("a.js", 'import {{ {} }} from "m";\n'),
            ("a.py", "from m import {}\n"),
            ("a.rs", "use m::{{{}}};\n"),
        ):
            with self.subTest(path):
                self.assert_merges(*map(form.format, ("a", "a, b", "a, c", "a, b, c")), path)

    def test_a_block_of_imports_in_go(self):
        texts = (lines('\t"{}"', names) for names in ("a", "a b", "a c", "a b c"))
        self.assert_merges(*(f"import (\n{text})\n" for text in texts), "a.go")

    def test_one_name_is_not_imported_twice(self):
        form = 'import {{ {} }} from "m";\n'
        self.assert_conflicts(*map(form.format, ("a", "a, b as x", "a, c as x")), ["a.js"])

    def test_any_other_list_is_a_well_formed_proposal(self):
        found = self.proposals("a.py", *map("run({})\n".format, ("a", "a, b", "a, c")))
        self.assertLessEqual({"run(a, b, c)\n", "run(a, c, b)\n"}, set(found))
        self.assertEqual(found[0], "run(a, b, c)\n")

    def test_a_last_member_gains_a_successor_and_a_value(self):
        members = ('"a": 1', '"a": 1,\n  "b": 2', '"a": 3', '"a": 3,\n  "b": 2')
        self.assert_merges(*map("{{\n  {}\n}}\n".format, members), "a.json")

    def test_a_new_value_may_rest_on_a_member_that_went(self):
        members = ('"a": 1,\n  "b": 2', '"a": 1', '"a": 3,\n  "b": 2')
        self.assert_conflicts(*map("{{\n  {}\n}}\n".format, members), ["a.json"])

    def test_sorted_lines_are_a_set(self):
        names = ("a e f g h", "a c e f g h", "a b e f g h", "a b c e f g h")
        self.assert_merges(*(lines("OBJECTS += {}.o", each) for each in names), "Makefile")

    def test_sorted_lines_may_end_with_a_mark(self):
        names = ("a e f g h", "a c e f g h", "a b e f g h", "a b c e f g h")
        members = (lines("\t{}.o \\", each) for each in names)
        self.assert_merges(*(f"OBJECTS = \\\n{each}\tmain.o\n" for each in members), "Makefile")

    def test_unsorted_lines_are_not_a_set(self):
        names = ("g e a h f", "g c e a h f", "g b e a h f")
        self.assert_conflicts(*(lines("OBJECTS += {}.o", each) for each in names), ["Makefile"])

    def test_members_of_a_program_may_count_by_their_place(self):
        for path, head, form, added, tail in (
            ("a.c", "enum op {\n", "    {},", ("sub", "op_count"), "};\n"),
            ("a.c", "enum op {\n", "    {} = 6,", ("red", "pink"), "};\n"),
            ("a.unknown", "enum op {\n", "    {},", ("sub", "op_count"), "};\n"),
            ("a.py", "f(\n", "    {},", ("zzz", "ggg"), ")\n"),
            ("a.go", "const (\n", "\t{}", ("zz", "yy"), ")\n"),
        ):
            with self.subTest(path=path, form=form):
                texts = (lines(form, f"add call div jmp mul {more}") for more in ("", *added))
                self.assert_conflicts(*(head + text + tail for text in texts), [path])

    def test_both_may_append_to_a_name_but_not_set_it(self):
        texts = ("AR = ar\n", "FLAGS += -O2\n", "FLAGS += -pipe\nAR = ar\n")
        self.assert_merges(*texts, "FLAGS += -pipe\nFLAGS += -O2\n", "Makefile")
        self.assert_conflicts(*(text.replace("+=", "=") for text in texts), ["Makefile"])

    def test_a_package_is_not_pinned_twice(self):
        base = lines("{}==1.0", "attrs babel click django flask")
        for pins in (("Pillow==10.0", "pillow==9.5"), ("py-util==2.8", "py_util==2.9")):
            self.assert_conflicts(base, *(f"{base}{pin}\n" for pin in pins), ["requirements.txt"])

    def test_an_entry_stays_under_its_heading(self):
        start = "Supported:\n\n- Linux\n"
        ends = ("- BSD\n", "- BSD\n- macOS\n", "\nNot supported:\n\n- OpenBSD\n")
        self.assert_conflicts(*(start + end for end in ends), ["a.md", "CHANGELOG.md"])

    def test_a_new_function_beside_one_that_was_removed(self):
        texts = (
            lines("def {0}():\n    return '{0}'\n\n", each) for each in ("a b", "a", "a b c", "a c")
        )
        self.assert_merges(*(text + "main()\n" for text in texts), "a.py")

    def test_a_new_macro_after_one_that_was_removed(self):
        old, new, rest = "#define OLD\n", "#define NEW\n", "int a;\n#define LAST\n"
        self.assert_merges(f"{old}\n{rest}", rest, f"{old}{new}\n{rest}", new + rest, "a.c")

    def test_a_macro_may_stand_for_a_type(self):
        texts = (lines("API(int) {}(void);\n", each) for each in ("a", "a b", "a c", "a b c"))
        self.assertEqual(
            self.merge(*(next(texts) for _ in "bot"), "-p", "--path=a.h", status=0).stdout.decode(),
            next(texts),
        )

    def test_a_name_after_such_a_macro_is_not_declared_twice(self):
        added = ("", "API(int) f(void);\n", "DEPRECATED API(int) f(int x);\n")
        self.assert_conflicts(*(f"API(int) a(void);\n{line}" for line in added), ["a.h"])

    def test_two_imports_from_one_module_are_left_to_be_joined(self):
        for path, form in (("a.py", "from m import {}\n"), ("a.js", 'import {{ {} }} from "m";\n')):
            self.assert_conflicts(
                *(f"import z\n{line}" for line in ("", *map(form.format, "ab"))), [path]
            )

    def test_the_order_of_a_packages_conditions_counts(self):
        form = '{{\n  "exports": {{\n{}    "import": "./a.mjs"\n  }}\n}}\n'
        added = ("", '    "default": "./a.js",\n', '    "types": "./a.d.ts",\n')
        self.assert_conflicts(*map(form.format, added), ["package.json"])

    def test_what_programs_wrote_is_not_made_of_two_edits(self):
        texts = ("{} of the {} bytes\n".format(*each) for each in ((1, 8), (2, 8), (1, 9)))
        self.assert_conflicts(*texts, ["a.js.snap"])
        form = 'a@^1.0{}:\n  version "1.{}"\n'
        texts = (form.format(*each) for each in (("", 0), (", a@~1.0", 0), ("", 1)))
        self.assert_conflicts(*texts, ["yarn.lock"])

    def test_an_unreleased_heading_and_a_release(self):
        old, release, coming = (
            "## 1.0\n\n- First\n",
            "## 1.1\n\n- Fix\n\n",
            "## Unreleased\n\n- New\n\n",
        )
        texts = (old, coming + old, release + old, coming + release + old)
        self.assert_merges(*("# Changes\n\n" + text for text in texts), "CHANGELOG.md")

    def test_a_line_among_deleted_ones_is_proposed_alone(self):
        texts = (
            lines("{} \\", each) for each in ("run -a -n1 -n2", "run -a", "run -a -n1 -fix -n2")
        )
        found = self.proposals("a.sh", *(text + '"$@"\n' for text in texts))
        self.assertIn("-fix \\\n", found[1:])

    def test_what_is_not_well_formed_is_not_offered(self):
        for text in self.proposals(
            "a.rs",
            "wrap!(rm(&root.join(&name)));\n",
            "wrap!(rm(&src));\nif let Some(d) = link {\n wrap!(rm(&d));\n}\n",
            "rm(&root.join(&name))?;\n",
        ):
            for line in text.splitlines():
                self.assertEqual(line.count("("), line.count(")"), text)

    def test_a_fix_that_only_removes_a_mark_is_dropped_with_its_line(self):
        texts = (f"a();\n{line}z();\n" for line in ("set(&config);\n", "", "set(config);\n"))
        told = json.loads(self.merge(*texts, "-p", "--format=json", "--path=a.c", status=1).stdout)
        drops = {each["kind"]: each.get("drops") for each in told["conflicts"][0]["proposals"]}
        self.assertEqual(drops["ours"], "theirs: removing “&”")

    def test_a_pick_is_made_for_its_change(self):
        texts = ("limit = small\n", "limit = large\n", "limit = fixed\n")
        self.assertEqual(self.proposals("a.py", *texts)[0], texts[1])
        self.assertEqual(self.proposals("a.py", *texts, options=["--operation=pick"])[0], texts[2])

    def test_a_pick_keeps_the_branchs_words_where_the_edits_fit(self):
        texts = ("run(a, old);\n", "run(a, own);\n", "run(a, old, another_thing);\n")
        first = self.proposals("a.c", *texts, options=["--operation=pick"])[0]
        self.assertEqual(first, "run(a, own, another_thing);\n")

    def test_the_higher_version_is_a_setting_and_never_for_picks(self):
        texts = [f'version = "1.{minor}.0"\n' for minor in (8, 10, 9)]
        self.merge(*texts, "-p", status=1)
        run = self.merge(*texts, "-p", "--higher-version", status=0)
        self.assertEqual(run.stdout.decode(), texts[1])
        self.assertIn(b"took the higher version", run.stderr)
        self.merge(*texts, "-p", "--higher-version", "--operation=pick", status=1)

    def test_the_higher_version_takes_no_other_edit_of_its_line_with_it(self):
        def lines_with(*second):
            return (f"a>=1.{n}.0, b>={b}.0.0\n" for n, b in zip((8, 9, 10), second))

        for second in ((2, 3, 2), (2, 1, 2), (2, 4, 3)):
            self.merge(*lines_with(*second), "-p", "--higher-version", status=1)
        for second in ((2, 2, 3), (2, 3, 4), (2, 3, 3)):
            run = self.merge(*lines_with(*second), "-p", "--higher-version", status=0)
            self.assertEqual(run.stdout.decode(), f"a>=1.10.0, b>={second[2]}.0.0\n")

    def test_a_decimal_that_may_be_an_amount_is_not_settled_as_a_version(self):
        for path, line, status in (
            ("a.py", "if x >= @:", 1),
            ("a.json", '"price": "@"', 1),
            ("a.py", 'version = "@"', 0),
            ("a.md", "See v@", 0),
            ("requirements.txt", "a>=@", 0),
            ("package.json", '"a": "^@"', 0),
            ("Cargo.toml", 'a = "@"', 0),
            ("Gemfile", "gem 'a', '~> @'", 0),
            ("a.yml", "conversion_rate: @", 1),
            ("a.md", "conversion @", 1),
            ("a.md", "Full version: $@", 1),
            ("a.xml", '<property name="version" value="@"/>', 0),
            ("a.kt", "val apiVersion = @", 0),
            ("a.py", '__version__ = "@"', 0),
            ("pom.xml", "<minimum>@</minimum>", 1),
            ("pom.xml", "<junit.version>@</junit.version>", 0),
            ("a.gradle", "jvmArgs '-Xmx@g'", 1),
        ):
            with self.subTest(path=path, line=line):
                texts = (line.replace("@", n) + "\n" for n in ("0.5", "0.75", "0.8"))
                self.merge(*texts, "-p", "--higher-version", f"--path={path}", status=status)

    def assert_higher(self, path, form, values, taken):
        """`values` are the base's, ours and theirs. `taken` is None for a conflict."""
        base, *sides = (form.format(*each.split("|")) + "\n" for each in values.split())
        for ours, theirs in (sides, sides[::-1]):
            with self.subTest(form=form, values=values):
                flags = ("-p", "--higher-version", f"--path={path}")
                run = self.merge(base, ours, theirs, *flags, status=int(taken is None))
                if taken:
                    self.assertEqual(run.stdout.decode(), form.format(*taken.split("|")) + "\n")

    def test_other_numbers_are_not_settled_as_versions(self):
        for name in ("PATCH_SIZE", "MINOR_AGE", "MAX_VERSIONS", "VERSION_CACHE_TTL"):
            self.assert_higher("a.py", name + " = {}", "18 32 21", None)
        self.assert_higher("a.py", "MINOR_FEE = {}\nMAJOR_FEE = {}", "10|20 15|20 10|25", None)
        self.assert_higher("a.py", "V_MAJOR = {}\nV_MINOR = {}", "1|4 2|0 1|5", "2|0")
        self.assert_higher("a.py", "version_info = ({}, {}, 'beta')", "1|4 2|0 1|5", "2|0")
        self.assert_higher("a.md", "Preis: {} EUR", "1.200.000 1.500.000 1.300.000", None)
        self.assert_higher("a.yml", "host: {}", "10.0.0.1 10.0.0.2 10.0.0.3", None)
        self.assert_higher("a.yml", "version: {}", "10.0.0.1 10.0.0.2 10.0.0.3", "10.0.0.3")
        self.assert_higher("a.yml", "node: {}", "18.1.0 18.12.1 18.2.0", "18.12.1")
        self.assert_higher("a.md", "As of {}", "2024-01-15 2024-03-01 2024-02-20", "2024-03-01")
        self.assert_higher("a.md", "As of 5 {} 2024", "May July June", "July")

    def test_the_lower_version_takes_no_choice_with_it(self):
        image = ("Dockerfile", "FROM python:{}-{}")
        self.assert_higher(*image, "3.9.1|slim 3.11.1|slim 3.10.1|alpine", None)
        self.assert_higher(*image, "3.9.1|slim 3.11.1|alpine 3.10.1|slim", "3.11.1|alpine")
        pin = ("requirements.txt", "a{}")
        self.assert_higher(*pin, "==2.0.0+cu117 ==2.2.0+cu117 ==2.1.0+cu118", None)
        self.assert_higher(*pin, "==2.0.0 ==2.2.0 ==2.1.0rc1", "==2.2.0")
        self.assert_higher(*pin, "<3.0.0 <2.5.0 <2.0.0", None)
        self.assert_higher(*pin, "!=1.0.0 !=1.2.0 !=1.1.0", None)
        self.assert_higher("a.js", 'if (v !== "{}") {{', "1.2.3 1.2.4 1.3.0", None)
        commits = "1|0a1bcd 3|fe45ab 2|ace123"
        self.assert_higher("go.mod", "require a v0.0.0-2024010{}-{}", commits, "3|fe45ab")
        summed = ("a.yml", "version: {}\nsha256: {}")
        self.assert_higher(*summed, "1.0.0|aaaa1111 1.2.0|aaaa1111 1.1.0|cccc2222", None)
        parts = ("a.h", "#define V_MAJOR {}\n#define V_MINOR {}{}")
        self.assert_higher(*parts, "1|4| 2|0| 1|5|//frozen", None)

"""Edits merge through a change of spacing, where the language gives that no meaning."""
from textwrap import indent

import test_merge
from test_merge_rules import edited

BASE = """int f(int a)
{
    if (a) {
        start(a, 1);
        finish(a);
    }
    return a - b;
}
"""
GNU = """int
f (int a)
{
  if (a)
    {
      start (a, 1);
      finish (a);
    }
  return a - b;
}
"""


class Respacing(test_merge.Merging):
    def test_an_edit_is_made_in_the_new_layout(self):
        for edit in (("1)", "2)"), ("return a", "return c")):
            with self.subTest(edit):
                self.assert_merges(BASE, GNU, edited(BASE, *edit), edited(GNU, *edit), "a.c")

    def test_new_lines_are_indented_to_match(self):
        added = "\n{0}if (b)\n{0}    go(b);\n{0}finish"
        for end in ("\n", "\r\n"):
            texts = (
                BASE,
                GNU,
                edited(BASE, "\n        finish", added.format(" " * 8)),
                edited(GNU, "\n      finish", added.format(" " * 6)),
            )
            self.assert_merges(*(text.replace("\n", end) for text in texts), "a.c")

    def test_a_new_string_keeps_its_indent(self):
        base = "f(() => {\n    one();\n    two();\n});\n"
        ours = base.replace("    ", "  ")
        added = "{0}log(`\n    text`);\n{0}two"
        theirs = edited(base, "    two", added.format("    "))
        self.assert_merges(base, ours, theirs, edited(ours, "  two", added.format("  ")), "a.js")

    def test_a_new_here_document_keeps_its_indent(self):
        base, added = "<?php\n  a(one);\n  b(two);\n", "echo <<<END\n  hello\nEND;\n"
        ours = base.replace("  ", "    ")
        theirs = edited(base, "  b(", f"  {added}  b(")
        self.assert_merges(
            base, ours, theirs, edited(ours, "    b(", f"    {added}    b("), "a.php"
        )

    def test_tokens_are_not_run_together(self):
        arguments = ("one, x, y - (z)", "two, x,y -(z)", "one, x, y - -(z)", "two, x,y - -(z)")
        self.assert_merges(*map("call({});\n".format, arguments), "a.c")

    def test_space_with_a_meaning_is_an_edit(self):
        for path, base, ours, theirs in (
            ("a.c", 'f("a b");\n', 'f("a  b");\n', 'f("a c");\n'),
            ("a.c", "#define F (a)\n", "#define F(a)\n", "#define F (b)\n"),
            (
                "a.py",
                "if a:\n    b\nc\nd\n",
                "if a:\n    b\n    c\n    d\n",
                "if a:\n    b\nc\nx\nd\n",
            ),
            ("a.js", "return\na\n", "return a\n", "return\nb\n"),
            ("a.sh", "x=a b\n", "x= a b\n", "x=c b\n"),
        ):
            with self.subTest(base):
                self.assert_conflicts(base, ours, theirs, [path])

    def test_a_joined_line_does_not_end_up_in_a_comment(self):
        base = "void f() {\n    start(one);\n    finish(two);\n}\n"
        joined = edited(base, ";\n    finish", "; finish", "two", "three")
        self.assert_conflicts(base, joined, edited(base, "start", "// start"), ["a.c"])

    def test_a_second_statement_is_not_put_under_an_if_that_lost_its_braces(self):
        base = "if (a) {\n    start(one);\n    finish(two);\n}\nif (b) {\n    go(far);\n}\n"
        ours = edited(base.replace("    ", "  "), "(b) {", "(b)", "far);\n}", "far);")
        self.assert_conflicts(
            base,
            ours,
            edited(base, "(b) {\n    go(far", "(b) {\n    go(near);\n    go(far"),
            ["a.c"],
        )

    def test_a_line_is_not_taken_for_one_that_now_has_its_indent(self):
        tests = "".join(f"@Test\nvoid {name}() {{}}\n" for name in "ab")
        inner = indent(tests.replace("a()", "c()").replace("b()", "d()"), "    ")
        base = "class A {\n" + indent(f"{tests}class B {{\n{inner}}}\n", "    ") + "}\n"
        theirs = edited(base, "    @Test\n    void b", "    @Ignore\n    @Test\n    void b")
        ours, expected = (text.replace("    ", "  ") for text in (base, theirs))
        self.assert_merges(base, ours, theirs, expected, "A.java")

    def test_text_inside_php_is_no_code(self):
        for form in ("<?php\necho <<<END\n{}\nEND;\n", "<?php f(); ?>\n<p>{}</p>\n"):
            texts = (form.format(each) for each in ("x  <b>y</b>", "x<b>y</b>", "x  <b>z</b>"))
            self.assert_conflicts(*texts, ["a.php"])

    def test_a_line_break_may_need_the_brackets_that_went(self):
        for path, form in (
            ("a.kt", "fun f() {{\n    val x = {}\n}}\n"),
            ("a.py", "def f():\n    return {}\n"),
        ):
            self.assert_conflicts(*map(form.format, ("(a + b)", "(a\n    + b)", "a + b")), [path])

    def test_a_statement_is_not_added_to_a_block_that_changed(self):
        for path, base, ours, theirs in (
            ("a.c", "if (a) {\n  b();\n}\n", "if (a)\n  b();\n", "if (a) {\n  b(); c();\n}\n"),
            (
                "a.c",
                "a();\nb();\n",
                "for (;;) {\n  a();\n  b();\n}\n",
                "a();\nif (done)\n  break;\nb();\n",
            ),
            (
                "a.py",
                "h = get(p)\na = h.read()\nuse(a)\n",
                "with get(p) as h:\n    a = h.read()\nuse(a)\n",
                "h = get(p)\na = h.read()\nb = h.tell()\nuse(a)\n",
            ),
        ):
            with self.subTest(ours):
                self.assert_conflicts(base, ours, theirs, [path])

    def test_a_rewrap_makes_no_block_and_breaks_none(self):
        base, ours = "one two three\nfour five six.\n", "one two\nthree four five six.\n"
        for edit in (("\nfour", "\n```\ncode\n```\nfour"), ("two", "two -"), ("two", "two 1.")):
            self.assert_conflicts(base, ours, edited(base, *edit), ["a.md"])

    def test_respacing_a_bracket_does_not_delete_it(self):
        base = "a = [\n    [\n    1\n    ]\n]\n"
        self.assert_conflicts(
            base, edited(base, "    ]", "]"), edited(base, "    ]\n", ""), ["a.txt"]
        )

    def test_two_layouts_of_one_place_conflict(self):
        tabs = edited(BASE.replace("    ", "\t"), "1)", "2)")
        self.assert_conflicts(BASE, edited(GNU, "finish", "end"), tabs, ["a.c"])

    def test_a_keyword_is_not_retired(self):
        base = "import a\ndef f(x) -> None:\n    pass\n"
        ours = edited(base, " -> None", "")
        added = "def g() -> None:\n    go()\n\n\ndef f"
        self.assert_merges(
            base, ours, edited(base, "def f", added), edited(ours, "def f", added), "a.py"
        )

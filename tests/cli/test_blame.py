"""git pincer blame."""
import json

from documents import docx, paragraph
from harness import ESCAPE, Repository, sample
from histories import Manuscript

FIRST = "It was a bright cold day in April, and the clocks were striking nine.\n"
SECOND = "Nobody in the whole street had thought to bring an umbrella along.\n"


class Blame(Repository):
    def blamed(self, *arguments):
        return json.loads(self.git("pincer", "blame", "--format=json", *arguments))

    def runs(self, *arguments):
        """Each is its commit's message and its text, joined across lines."""
        found = self.blamed(*arguments)
        runs = []
        for run in found["runs"]:
            by = None if run["commit"] is None else found["commits"][run["commit"]]["summary"]
            text = (runs.pop()[1] + " " if runs and runs[-1][0] == by else "") + run["text"]
            runs.append((by, text))
        return runs

    def edited(self):
        self.commit({"a.md": FIRST}, "draft")
        self.commit({"a.md": FIRST.replace("cold", "warm")}, "edit")

    def test_a_rewrap_a_move_and_a_rename_blame_nobody(self):
        self.commit({"a.md": f"{FIRST}\n{SECOND}"}, "draft")
        self.commit({"a.md": f"{FIRST.replace('cold', 'warm')}\n{SECOND}"}, "edit")
        self.git("mv", "a.md", "b.md")
        self.commit({}, "rename")
        wrapped = FIRST.replace("cold day ", "warm\nday\n")
        self.commit({"b.md": f"{SECOND}\n{wrapped}"}, "shuffle")
        self.assertEqual(
            self.runs("b.md"),
            [
                ("draft", SECOND[:-1] + " It was a bright"),
                ("edit", "warm"),
                ("draft", "day in April, and the clocks were striking nine."),
            ],
        )
        self.assertEqual({commit["path"] for commit in self.blamed("b.md")["commits"]}, {"a.md"})

    def test_seeded_histories(self):
        for seed in sample(range(6)):
            manuscript = Manuscript(seed)
            self.git("fast-import", "--quiet", "--force", stdin=manuscript.as_stream(60))
            self.assertGreater(manuscript.share_right(self.blamed("main", manuscript.name)), 0.99)
            self.git("update-ref", "-d", "refs/heads/main")

    def test_reformatted_code(self):
        code = "int f(int a) {\n  if (a) {\n    return g(a, 1);\n  }\n}\n"
        self.commit({"a.c": code}, "write")
        self.commit(
            {"a.c": "int\nf(int a)\n{\n\tif (a)\n\t{\n\t\treturn g(a,\n1);\n\t}\n}\n"}, "style"
        )
        self.assertEqual([by for by, _ in self.runs("a.c")], ["write"])

    def test_both_sides_of_a_merge_and_of_a_rename(self):
        self.commit({"a.md": f"{FIRST}\n{SECOND}"}, "draft")
        self.git("checkout", "--quiet", "-b", "side")
        self.commit({"a.md": f"{FIRST}\n{SECOND.replace('umbrella', 'oar')}"}, "theirs")
        self.git("checkout", "--quiet", "main")
        self.git("mv", "a.md", "b.md")
        self.commit({"b.md": f"{FIRST.replace('cold', 'warm')}\n{SECOND}"}, "ours")
        self.git("merge", "--quiet", "side")
        edits = [run for run in self.runs("b.md") if run[0] != "draft"]
        self.assertEqual(edits, [("ours", "warm"), ("theirs", "oar")])

    def test_the_work_tree_and_a_revision_from_a_folder(self):
        self.edited()
        self.write(
            "a.md", FIRST.replace("cold", "warm").replace("nine", "ten").replace("\n", "\r\n")
        )
        self.write("d/other", "")
        self.cwd /= "d"
        self.assertIn((None, "ten"), self.runs("../a.md"))
        self.assertEqual(self.runs("HEAD~", "--", "../a.md"), [("draft", FIRST[:-1])])

    def test_ranges(self):
        self.commit({"a": "one\ntwo\nthree\nfour\nfive\n"})
        for ranges, text in ((["-L2,3"], "two three"), (["-L/^t/,+1", "-L", "5"], "two five")):
            self.assertEqual(self.runs(*ranges, "a"), [("change", text)])
        self.assertRegex(
            self.git("pincer", "blame", "-L4,4", "a"), r"^\w{9} Test .* 4 │ four\n$".encode()
        )

    def test_ranges_are_those_of_the_revision(self):
        self.commit({"a": "one\ntwo\nthree\n"})
        self.write("a", "three\n")
        self.assertEqual(self.runs("-L/three/,+1", "HEAD", "a"), [("change", "three")])

    def test_sorted_lines(self):
        self.commit({"a.py": "red = 1\ngreen = 2\nblue = 3\n"}, "write")
        self.commit({"a.py": "blue = 3\ngreen = 2\nred = 1\n"}, "sort")
        self.assertEqual([by for by, _ in self.runs("a.py")], ["write"])

    def test_a_full_stop_stays_with_its_sentence(self):
        self.commit({"a.md": "It is safe.\n"}, "draft")
        self.commit({"a.md": "It is not safe. Keep it cold.\n"}, "edit")
        expected = ["It is", "not", "safe.", "Keep it cold."]
        for flags in ([], ["--ignore-rev=HEAD"]):
            self.assertEqual([text for _, text in self.runs(*flags, "a.md")], expected)

    def test_a_merge_and_a_rename_that_are_not_committed(self):
        self.diverge(
            {"a": f"{FIRST}\n\n"}, {"a": f"Top\n{FIRST}\n\n"}, {"a": f"{FIRST}\n\n{SECOND}"}
        )
        self.git("merge", "--quiet", "--no-commit", "side")
        self.git("mv", "a", "b")
        self.assertEqual([by for by, _ in self.runs("b")], ["ours", "base", "theirs"])
        self.write("new", "text\n")
        self.assertEqual(self.runs("new"), [(None, "text")])

    def test_ignored_commits(self):
        self.commit({"a.js": f"f('a')\n// {FIRST}"}, "write")
        self.commit({"a.js": f'f("a");\n// {FIRST}const truly = new_line\n'}, "style")
        self.write("ignored", b"# styles\n" + self.git("rev-parse", "HEAD"))
        expected = self.runs("--ignore-rev=HEAD", "a.js")
        self.assertEqual(expected[1:], [("style", "const truly = new_line")])
        self.assertNotEqual(self.runs("a.js"), expected)
        self.git("config", "blame.ignoreRevsFile", "ignored")
        self.assertEqual(self.runs("a.js"), expected)
        self.assertNotEqual(self.runs("--ignore-revs-file=", "a.js"), expected)

    def test_each_run_keeps_its_column(self):
        self.edited()
        rows = self.git("pincer", "blame", "a.md").decode().splitlines()
        self.assertEqual(
            [row.partition("│ ")[2] for row in rows],
            ["It was a bright", " " * 16 + "warm", " " * 21 + FIRST[21:-1]],
        )
        self.assertEqual(rows[1][:9].encode(), self.git("rev-parse", "HEAD")[:9])

    def test_text_stays_text(self):
        self.env["GIT_AUTHOR_NAME"] = "A\033[2J"
        self.commit({"a": "\033[2J\n"})
        self.assertNotIn(b"\033", ESCAPE.sub(b"", self.git("pincer", "blame", "--color", "a")))

    def test_documents_and_other_encodings(self):
        for by, text in (("draft", FIRST), ("edit", FIRST.replace("cold", "warm"))):
            self.commit({"a.docx": docx(paragraph(text)), "a.txt": text.encode("utf-16")}, by)
        for name in ("a.docx", "a.txt"):
            self.assertEqual(self.runs(name)[1], ("edit", "warm"))

    def test_trouble(self):
        self.commit({"a": "1\n", "b": b"\0\1\2"})
        for arguments, cause in (
            (["none"], "no such file in HEAD"),
            (["b"], "binary"),
            (["nonsense", "a"], "not a commit"),
            (["../a"], "outside"),
            ([], "expected a file"),
            (["--ignore-revs-file=a", "a"], "whole id"),
        ):
            self.assert_refused(["git", "blame", *arguments], cause)

    def test_a_revision_or_a_path_of_that_name_is_as_ever(self):
        self.edited()
        self.git("branch", "blame", "HEAD~")
        self.assertEqual(self.git("pincer", "blame", "a.md"), self.git("diff", "blame", "a.md"))
        self.git("branch", "-D", "blame")
        self.commit({"blame": "1\n"})
        self.write("blame", "2\n")
        self.assertEqual(self.git("pincer", "blame"), self.git("diff", "blame"))

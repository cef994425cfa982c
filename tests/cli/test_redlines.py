"""CriticMarkup, LaTeX, Markdown as it reads, and where a redline is written."""
import os
import random
import re

from documents import docx, paragraph, run
from harness import PINCER, Repository, Sandbox, needs, sample
from settling import MARK, settle_critic
from writings import markdown_pair


class Critic(Sandbox):
    def marked(self, old, new, suffix=".md"):
        text = self.compare(old, new, "--format=critic", suffix=suffix).decode()
        self.assertEqual(settle_critic(text, True), new)
        self.assertEqual(settle_critic(text, False), old)
        return text

    def test_a_mark_of_emphasis_in_the_address_or_label_of_a_link(self):
        for form in (
            "_see [it](Cat_(film)) now_ %s\n\nand %s\n",
            "[it](a/_b) c_ %s\n\nand %s\n",
            '*a [b](c "d*") %s\n\n|e|\n|-|\n|~~f [g](h~~) %s|\n',
            "_a [b][c_] %s\n\n[d][_e] f_ %s\n\n[c_]: u\n[_e]: u\n",
        ):
            with self.subTest(form):
                marked = self.marked(form % ("one", "one"), form % ("two", "two"))
                self.assertEqual(marked, form % (("{--one--}{++two++}",) * 2))

    def test_marks_stay_inside_the_markup(self):
        cases = [
            ("# A title\n", "# A name\n", "# A {--title--}{++name++}\n"),
            ("a **b c** d\n", "a **b x** d\n", "a **b {--c--}{++x++}** d\n"),
            ("a **b** c\n", "a b c\n", "a {--**b**--}{++b++} c\n"),
            ("use `a b`\n", "use `a c`\n", "use {--`a b`--}{++`a c`++}\n"),
            ("[a b](u)\n", "[a c](u)\n", "[a {--b--}{++c++}](u)\n"),
            ("[a](u/v)\n", "[a](u/w)\n", "{--[a](u/v)--}{++[a](u/w)++}\n"),
            (
                "see http://a.org/b\n",
                "see http://a.org/c\n",
                "see {--http://a.org/b--}{++http://a.org/c++}\n",
            ),
            (
                "- [ ] do $a+b$\n",
                "- [x] do $a+c$\n",
                "- {--[ ]--}{++[x]++} do {--$a+b$--}{++$a+c$++}\n",
            ),
            ("$5 or $6\n", "$5 and $6\n", "$5 {--or--}{++and++} $6\n"),
            ("x &amp; y\n", "x &lt; y\n", "x {--&amp;--}{++&lt;++} y\n"),
            ("- a\n- c\n", "- a\n- b\n- c\n", "- a{++\n- b++}\n- c\n"),
            ("a\n", "a\n\n## B\n\nc\n", "a{++\n\n## B++}{++\n\nc++}\n"),
        ]
        for old, new, expected in cases:
            self.assertEqual(self.marked(old, new), expected)

    def test_no_mark_touches_a_fence_or_the_rule_of_a_table(self):
        code = "a\n\n```\n%s\n```\n\nb\n"
        self.assertEqual(
            self.marked(code % "x", code % "y"),
            "a\n{--\n```\nx\n```\n--}{++\n```\ny\n```\n++}\nb\n",
        )
        head = "| a | b |\n|---|---|\n"
        self.assertEqual(
            self.marked(head + "| kept | row |\n", head + "| 1 | 2 |\n| kept | row |\n"),
            head + "|{++ 1 | 2 |\n|++} kept | row |\n",
        )

    def test_text_that_looks_like_a_mark(self):
        self.marked("a {++ b ++} c\n", "a {++ b ++} --} d {-- ++}\n")
        self.marked("x --} y\n", "z\n", suffix=".txt")

    def test_a_line_break_that_only_moved_is_not_marked(self):
        self.write("old.md", "> one two\n> three\n")
        self.write("new.md", "> one\n> two three\n")
        done = self.call(PINCER, "--format=critic", "old.md", "new.md", status=1)
        self.assertEqual(done.stdout, self.read("new.md"))
        self.assertIn(b"2 line breaks", done.stderr)

    def test_how_a_file_was_saved_is_no_change(self):
        marked = self.compare(
            "a b\n\nc\n", "\ufeffa x\r\n\r\nc\r\n", "--format=critic", suffix=".md"
        )
        self.assertEqual(marked.decode(), "\ufeffa {--b--}{++x++}\r\n\r\nc\r\n")

    def test_the_old_text_takes_the_new_encoding(self):
        for old, new in (("latin-1", "utf-8"), ("utf-8", "latin-1")):
            marked = self.compare("café é".encode(old), "café x".encode(new), "--format=critic")
            self.assertEqual(marked, "café {--é--}{++x++}".encode(new))

    def test_the_same_text_is_written_whole(self):
        self.assertEqual(self.compare("a\n", "a\n", "--format=critic", status=0), b"a\n")

    def test_of_word_files(self):
        old, new = (docx(paragraph(f"a_b is {word}")) for word in ("old", "new"))
        self.assertEqual(
            self.compare(old, new, "--format=critic"), b"a\\_b is {--old--}{++new++}\n"
        )

    def test_any_edit_gives_back_both_texts_with_whole_spans_in_its_marks(self):
        for seed in sample(range(150)):
            old, new = markdown_pair(random.Random(seed))
            with self.subTest(seed=seed):
                for mark in MARK.finditer(self.marked(old, new)):
                    inside = re.sub(r"```|\n *\* ", "", mark[1] or mark[2] or "")
                    for sign in ("**", "_", "`"):
                        self.assertEqual(inside.count(sign) % 2, 0, inside)
                    self.assertEqual(inside.count("["), inside.count(")"), inside)


START = "\\documentclass{article}\n%s\\begin{document}\n"
END = "\n\\end{document}\n"


class Latex(Sandbox):
    def marked(self, old, new, preambles=("", "")):
        for name, preamble, text in zip(("old", "new"), preambles, (old, new)):
            self.write(f"{name}.tex", START % preamble + text + END)
        self.last = self.call(PINCER, "--format=latex", "old.tex", "new.tex", status=1)
        whole = self.last.stdout.decode()
        return whole.split("\\begin{document}\n")[1].removesuffix(END)

    def test_what_is_marked_and_what_stays_whole(self):
        cases = [
            ('a "b', 'a ("Ab")', r'a \PincerIns{(}"\PincerDel{b}\PincerIns{Ab}"\PincerIns{)}'),
            ('a "b"', "a", r"a \PincerDel{\PincerChar{34}b\PincerChar{34}}"),
            ("a b c", "a x c", r"a \PincerDel{b}\PincerIns{x} c"),
            (r"\section{A b}", r"\section{A c}", r"\section{A \PincerDel{b}\PincerIns{c}}"),
            ("so $a+b$", "so $a+c$", r"so \PincerDel{{$a+b$}}\PincerIns{{$a+c$}}"),
            (r"\cite{a,b}", r"\cite{a}", r"\PincerDel{{\cite{a,b}}}\PincerIns{{\cite{a}}}"),
            (r"a \vskip 2pt plus 1pt", r"a \vskip 2pt plus 3pt", r"a \vskip 2pt plus 3pt"),
            (r"\href{u%a}{b c}", r"\href{u%a}{b d}", r"\href{u%a}{b \PincerDel{c}\PincerIns{d}}"),
            ("a b\nc $x+y$", "a\nb c $x +\n y$", "a\nb c $x +\n y$"),
            (
                r"\x{a}",
                r"\x{b}",
                r"\PincerDel{\PincerChar{92}x\PincerChar{123}a\PincerChar{125}}"
                r"\PincerOn{}\x{b}\PincerOff{}",
            ),
        ]
        for old, new, expected in cases:
            self.assertEqual(self.marked(old, new), expected)

    def test_titles_and_what_only_looks_like_text(self):
        words = r"\PincerDel{a}\PincerIns{b}"
        for pattern in (
            r"\begin{frame}{%s}x\end{frame}",
            r"\begin{lemma}[%s]x\end{lemma}",
            r"\begin{description}\item[%s] x\end{description}",
            r"\begin{own}Let $x$ %s\end{own}",
        ):
            self.assertEqual(self.marked(pattern % "a", pattern % "b"), pattern % words)
        for pattern in (
            r"\tikz\fill (0,0) circle (%s);",
            r"\be y = x^2 + %s \ee",
            r"\MakeShortVerb{\|}. |%s|",
        ):
            self.assertNotIn(words, self.marked(pattern % "a", pattern % "b"))
        self.assertIn(
            r"\PincerDel{hidden words}", self.marked("hidden words", r"\iffalse hidden words \fi")
        )
        table = r"\begin{tabular}{S}%s\end{tabular}"
        self.assertEqual(
            self.marked(table % "1.5", table % r"1.5 \pm 1"),
            table % r"{\PincerDel{1.5}}\PincerOn 1.5 \pm 1",
        )

    def test_nothing_is_run_that_a_lost_package_may_have_given(self):
        marked = self.marked(r"a $\lVert x$ ≤", "a", (r"\usepackage{amsmath}", ""))
        self.assertNotIn(r"\lVert", marked)
        self.assertIn("[U+2264]", marked)
        self.assertIn("[U+2264]", self.marked("a ≥ b ≤", "a ≥ b", (r"\usepackage{amsmath}", "")))

    def test_an_old_formula_takes_no_number_or_label(self):
        formula = r"\begin{equation}%s\label{e}\end{equation}"
        marked = self.marked(formula % "a", formula % "b")
        self.assertEqual((marked.count("{equation}"), marked.count("\\label")), (2, 1))
        self.assertIn(r"{\PincerOld{}\[a", marked)

    def test_old_items_and_rows_keep_their_shape(self):
        items = r"\begin{enumerate}%s\item stays\end{enumerate}"
        self.assertEqual(
            self.marked(items % r"\item gone", items % ""),
            items % r"\item[\PincerDel{--}] \PincerDel{gone}",
        )
        table = r"\begin{tabular}{ll}kept & row%s\end{tabular}"
        self.assertEqual(
            self.marked(table % r"\\a&b", table % ""), table % r"\\[0pt]\PincerDel{a}&\PincerDel{b}"
        )

    def test_an_old_command_is_run_only_where_that_is_safe(self):
        self.assertIn(r"{\PincerNeed{gone}$\gone$}", self.marked(r"a $\gone$", "a"))
        self.assertNotIn(r"\gone", self.marked(r"\section{a $\gone$}", r"\section{a}"))
        defined = [r"\newcommand{\f}[%d]{#1}" % count for count in (1, 2)]
        self.assertNotIn(r"\f{a}$", self.marked(r"$\f{a}$", r"$\f{a}{b}$", defined))

    def test_what_cannot_show_is_counted(self):
        self.assertEqual(
            self.marked("a % x\n\\label{a}.", "a % y\n\\label{a}."), "a % y\n\\label{a}."
        )
        self.assertIn(b"1 change is not marked", self.last.stderr)

    def test_a_part_of_a_document_brings_its_own_commands(self):
        marked = self.compare("%!TEX root\na", "%!TEX root\nb", "--format=latex").decode()
        self.assertTrue(marked.startswith("%!TEX root\n% Marks"))
        self.assertIn(r"\gdef\PincerDel", marked)
        self.assertNotIn("Package", marked)

    @needs("pdflatex")
    def test_it_compiles_when_both_versions_do(self):
        blocks = [
            r"\section{On %s and $x$}\label{s}",
            r"Some %s words,\footnote{A %s note.} na\"ive \emph{and %s} 50\%% \verb|_%s|." + "\n\n",
            r"\begin{itemize}\item %s \item[b] %s \[ %s^2 \]\end{itemize}",
            r"\begin{tabular}{ll}\hline %s & %s\\ \multicolumn{2}{c}{%s}\\ \hline\end{tabular}",
            r"\begin{eqnarray} a &=& %s \\ b &=& c \end{eqnarray}",
            "\\begin{verbatim}\n%s & }\n\\end{verbatim}\n",
            r"\begin{figure}\centering\rule{1pt}{1pt}\caption{A %s figure}\end{figure}",
            r"{\bf %s} line\\ \hbox to 3cm{%s\hfil} \def\q#1{#1%s}\q a",
            "%% a %s comment {\n",
        ]
        for seed in sample(range(6)):
            chance = random.Random(seed)
            texts = [
                "\n".join(
                    re.sub("%s", lambda _: chance.choice(["one", "two"]), each).replace("%%", "%")
                    for each in chance.sample(blocks, 7)
                )
                for _ in range(2)
            ]
            self.marked(*texts)
            self.write("marked.tex", self.last.stdout)
            self.call(
                "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "marked.tex"
            )


class AsItReads(Sandbox):
    def article(self, old, new, *flags, suffix=".md"):
        page = self.compare(old, new, "--format=html", *flags, suffix=suffix).decode()
        found = re.search("<article>(.*)</article>", page, re.S)
        return found and re.sub(' class="[a-z ]*"|\n', "", found[1])

    def test_a_mark_in_an_address_ends_no_emphasis(self):
        form = "_see [it](Cat_(film)) `](a_b)` *now*_ %s\n"
        self.assertRegex(
            self.article(form % "one", form % "two", "--rendered"),
            r"\A<p><em>see .*it.* <code>]\(a_b\)</code> <em>now</em></em> <del>one</del>",
        )

    def test_markdown_on_request_and_documents_unasked(self):
        self.assertIsNone(self.article("# a\n", "# b\n"))
        self.assertEqual(
            self.article("# a *b*\n", "# a *c*\n", "--rendered"),
            "<h1>a <em><del>b</del><ins>c</ins></em></h1>",
        )
        old, new = (
            docx(f"<w:tbl><w:tr><w:tc>{paragraph(run(each))}</w:tc></w:tr></w:tbl>")
            for each in ("*a*", "*b*")
        )
        self.assertIn("<th>*<del>a</del><ins>b</ins>*</th>", self.article(old, new, suffix=""))
        self.assertIsNone(self.article(old, new, "--no-rendered", suffix=""))

    def test_users_text_stays_text(self):
        new = '<script>x</script>\n\n[a](javascript:x) ![b](http://c/"d) [e](http://f) \x1b &#27;\n'
        article = self.article("", new, "--rendered")
        self.assertIn("&lt;script&gt;", article)
        self.assertEqual(re.findall(r'(?:href|src)="[^"]*"', article), ['href="http://f"'])
        self.assertNotRegex(article, "<img|<script|\x1b")

    def test_paragraphs_that_are_split_or_joined(self):
        one, two = (
            "The first sentence. The second one.\n",
            "The first sentence.\n\nThe second one.\n",
        )
        self.assertIn("<ins> ¶ </ins></p><p>The second", self.article(one, two, "--rendered"))
        self.assertIn("<del> ¶ </del><ins> </ins>The second", self.article(two, one, "--rendered"))

    def test_far_paragraphs_are_folded_and_the_heading_stays(self):
        text = "# Top\n\n" + "".join(f"Line {n}.\n\n" for n in range(9)) + "%s\n"
        article = self.article(text % "a", text % "b", "--rendered")
        self.assertRegex(
            article, "^<h1>Top</h1><details><summary>7 par.*Line 6.</p></details><p>Line 7"
        )

    def test_what_reads_the_same_is_shown_as_source(self):
        self.assertIsNone(self.article("*a*\n", "_a_\n", "--rendered"))


class Output(Repository):
    def test_a_file_is_replaced_whole_or_not_at_all(self):
        self.write("out", "before")
        self.compare("a\n", "b\n", "--format=critic", "-o", "out")
        self.assertEqual(self.read("out"), b"{--a--}{++b++}\n")
        for flags in (["old", "missing"], ["--format=critic", "old", "binary"]):
            self.write("binary", b"\0")
            self.call(PINCER, "-o", "out", *flags, status=2)
            self.assertEqual(self.read("out"), b"{--a--}{++b++}\n")
        self.assertEqual(sorted(os.listdir(self.cwd)), [".git", "binary", "new", "old", "out"])

    def test_a_file_that_is_compared_is_never_replaced(self):
        self.commit({"a.md": "a\n"})
        self.write("a.md", "b\n")
        self.assert_refused(
            ["--format=critic", "/dev/null", "a.md", "-o", "a.md"], "being compared"
        )
        self.call("git", "pincer", "--format=critic", "-o", "a.md", status=2)
        self.assertEqual(self.read("a.md"), b"b\n")

    def test_through_git(self):
        self.commit({"d/a.md": "a\n", "b.md": "b\n"})
        self.commit({"d/a.md": "x\n", "b.md": "y\n"})
        refused = self.call("git", "pincer", "--format=critic", "HEAD^", status=2)
        self.assertEqual(refused.stdout, b"")
        self.assertIn(b"name one", refused.stderr)
        for operands in (
            ["HEAD^", "a.md"],
            ["HEAD^:./a.md", "HEAD:./a.md"],
            ["show", "HEAD", "a.md"],
        ):
            self.git("-C", "d", "pincer", "--format=critic", "-o", "out", *operands)
            self.assertEqual(self.read("d/out"), b"{--a--}{++x++}\n")
            os.remove(self.cwd / "d/out")

    def test_a_word_file_is_not_sent_to_a_terminal(self):
        self.write("a", "a")
        self.assertIn(b"add -o", self.on_terminal(PINCER, "--format=docx", "/dev/null", "a"))

"""Word and OpenDocument files, notebooks, and what other programs read for us."""
import os

from documents import MATH, NUMBERING, OPEN, WORD, code_cell, docx, field, notebook, odt, paragraph
from documents import pdf, run, zip_of
from harness import ESCAPE, PINCER, Repository, Sandbox, body, needs

BOLD = "<w:b/>"


class Documents(Sandbox):
    def read_as(self, document, name="a"):
        self.write(name, document)
        self.last = self.call(PINCER, "--unpack", "/dev/null", name, status=1)
        return [line[1:] for line in body(self.last.stdout).decode().splitlines()[1:] if line[1:]]

    def remark(self, old, new, suffix=""):
        """For two that have the same text."""
        lines = self.compare(old, new, "--unpack", suffix=suffix).decode().splitlines()
        self.assertEqual(len(lines), 3)
        return lines[2].removeprefix("The text is the same; they differ in ")

    def assert_unreadable(self, name, content, cause):
        self.write(name, content)
        self.assert_refused(["--unpack", "/dev/null", name], name, cause)
        self.assertIn(cause.encode(), self.pincer("--color", "/dev/null", name))


class Word(Documents):
    def test_headings_lists_and_tables(self):
        item = '<w:numPr><w:ilvl w:val="%d"/><w:numId w:val="1"/></w:numPr>'
        cell = f"<w:tc>{paragraph('a')}</w:tc><w:tc>{paragraph('b')}{paragraph('c')}</w:tc>"
        whole = [
            paragraph("Title", '<w:pStyle w:val="Mine"/>'),
            paragraph("# no heading", '<w:pStyle w:val="Loop"/>'),
            paragraph("one", item % 0),
            paragraph("inner", item % 1),
            f"<w:tbl><w:tr>{cell}</w:tr></w:tbl>",
            paragraph(
                f'<w:hyperlink r:id="hyperlink">{run("here")}</w:hyperlink><w:r><w:br/></w:r>'
            ),
        ]
        self.assertEqual(
            self.read_as(docx("".join(whole))),
            ["## Title", "\\# no heading", "1. one", "   - inner", "| a | b ¶ c |"]
            + ["[here](http://example.org/) ↵ "],
        )

    def test_formulas_keep_their_signs(self):
        def term(name, inside):
            content = inside if "<" in inside else f"<m:r><m:t>{inside}</m:t></m:r>"
            return f"<m:{name}>{content}</m:{name}>"

        total = '<m:naryPr><m:chr m:val="∑"/></m:naryPr>' + term("sub", "i") + term("e", "x")
        pair = '<m:dPr><m:begChr m:val="["/></m:dPr>' + term("e", "a") + term("e", "b")
        matrix = term("m", term("mr", term("e", "1") + term("e", "2")) * 2)
        formula = f"<m:oMath {MATH}>{term('nary', total)}{term('d', pair)}{matrix}</m:oMath>"
        symbol = '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>'
        self.assertEqual(
            self.read_as(docx(paragraph(formula + symbol))), ["$∑_{i}x[a, b)[1 & 2; 1 & 2]$μ"]
        )

    def test_fields_tell_their_address_or_their_answer(self):
        form = '<w:r><w:fldChar w:fldCharType="begin"><w:ffData>%s</w:ffData></w:fldChar>'
        form += '<w:fldChar w:fldCharType="end"/></w:r>'
        choice = '<w:ddList><w:result w:val="1"/><w:listEntry w:val="no"/>'
        choice += '<w:listEntry w:val="yes"/></w:ddList>'
        inside = (
            field('HYPERLINK "http://a.org"', "here")
            + form % "<w:checkBox><w:checked/></w:checkBox>"
            + form % choice
        )
        self.assertEqual(self.read_as(docx(paragraph(inside))), ["[here](http://a.org)☒yes"])

    def test_tasks_drop_caps_and_merged_cells(self):
        task = '<w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr>'
        cell = f'<w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr>{paragraph("a")}</w:tc>'
        whole = (
            paragraph("done", task)
            + paragraph("O", '<w:framePr w:dropCap="drop"/>')
            + paragraph("nce")
            + f"<w:tbl><w:tr>{cell}</w:tr></w:tbl>"
        )
        boxes = NUMBERING.replace('"bullet"/>', '"bullet"/><w:lvlText w:val="☒"/>')
        self.assertEqual(
            self.read_as(docx(whole, numbering=boxes)), ["   - [x] done", "Once", "| a |  |"]
        )

    def test_notes_comments_and_margins(self):
        calls = '<w:r><w:footnoteReference w:id="2"/><w:commentReference w:id="2"/></w:r>'
        document = docx(
            paragraph(run("Text") + calls),
            footnotes=f'<w:footnote w:id="2">{paragraph(" Note")}</w:footnote>',
            comments=f'<w:comment w:id="2" w:author="Al">{paragraph("Why?")}</w:comment>',
            header=paragraph("Top"),
            footer=paragraph(""),
        )
        self.assertEqual(
            self.read_as(document), ["Text^[Note]{>>Al: Why?<<}", "# (Page header)", "Top"]
        )

    def test_a_note_that_calls_itself_ends(self):
        call = paragraph('<w:r><w:footnoteReference w:id="1"/></w:r>')
        document = docx(call, footnotes=f'<w:footnote w:id="1">{call}</w:footnote>')
        self.assertEqual(self.read_as(document), ["^[^[]]"])

    def test_tracked_changes_are_accepted(self):
        gone = "<w:del><w:r><w:delText>b</w:delText></w:r></w:del>"
        edit = f"{run('a ')}{gone}<w:ins>{run('c')}</w:ins>"
        joined = paragraph(edit, "<w:rPr><w:del/></w:rPr>") + paragraph(" d")
        row = f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{paragraph('x')}</w:tc></w:tr></w:tbl>"
        self.assertEqual(self.read_as(docx(joined + row)), ["a c d"])
        self.assertIn(b"in the new file are taken as accepted", self.last.stderr)

    def test_a_hunk_is_headed_by_its_section(self):
        start = paragraph("Method", '<w:pStyle w:val="Kop2"/>') + paragraph("Same.") * 4
        old, new = (docx(start + paragraph(f"It is {word}.")) for word in ("hot", "cold"))
        shown = self.compare(old, new, "--unpack", "--word-diff")
        self.assertIn(b"@@ ## Method\n", shown)
        self.assertIn(b"It is [-hot-]{+cold+}.", shown)

    def test_what_else_differs_is_named(self):
        text = paragraph(run("one ") + run("two")) + paragraph("three")
        bold = paragraph(run("one ") + run("two", BOLD)) + paragraph("three")
        for new, expected in (
            (docx(bold), "the formatting of 1 paragraph (“one two”)"),
            (docx(text, {"word/media/a.png": "x"}), "1 image (word/media/a.png)"),
            (docx(text, {"docProps/core.xml": "x"}), "metadata"),
            (docx(text, {"word/vbaProject.bin": "x"}), "1 other part (word/vbaProject.bin)"),
            (docx(text, styles=""), "styles or page layout"),
            (
                docx(paragraph(run("on") + run("e two", "<w:lang/>")) + paragraph("three")),
                "how they were saved",
            ),
        ):
            self.assertEqual(self.remark(docx(text), new), expected)
        shown = self.compare(docx(text), docx(bold + paragraph("four")), "--color")
        self.assertIn("also differ in the formatting of 1 paragraph (“one two”)".encode(), shown)

    def test_one_more_of_a_paragraph_is_no_change_of_formatting(self):
        old, new = (docx(paragraph("a") + more) for more in ("", paragraph(run("a", BOLD))))
        self.assertNotIn(b"formatting", self.compare(old, new, "--color"))

    def test_any_prefix_and_encoding(self):
        xml = f"<w:document {WORD}>{paragraph('é')}</w:document>".replace("w:", "x:").replace(
            ":w=", ":x="
        )
        self.assertEqual(self.read_as(docx("", {"word/document.xml": xml.encode("utf-16")})), ["é"])

    def test_trouble_has_its_cause(self):
        container = b"\xd0\xcf\x11\xe0" + bytes(600)
        entity = '<!DOCTYPE a [<!ENTITY e SYSTEM "secret">]><a>&e;</a>'
        for content, cause in (
            (docx("")[:-40], "damaged"),
            (docx("<w:p>"), "word/document.xml is damaged"),
            (docx("<w:p>" * 300 + "</w:p>" * 300), "too deeply"),
            (docx("", {"word/document.xml": entity}), "declarations"),
            (zip_of({"a": "b"}), "main part is missing"),
            (container + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
            (container, "old format"),
            (b"text\n", "not a zip"),
        ):
            self.assert_unreadable("a.docx", content, cause)

    def test_a_pipe_without_the_flag_is_as_ever(self):
        shown = self.compare(docx(paragraph("a")), docx(paragraph("b")), suffix=".docx")
        self.assertEqual(shown, b"Binary files old.docx and new.docx differ\n")

    def test_against_markdown(self):
        self.assertIn(b"\n-a\n+b\n", self.compare("a\n", docx(paragraph("b")), "--unpack"))


class OpenDocument(Documents):
    def test_all_that_it_holds(self):
        level = '<text:list-level-style-number text:level="1"/>'
        numbered = f'<text:list-style style:name="L">{level}</text:list-style>'
        footer = "<style:footer><text:p>Foot</text:p></style:footer>"
        page = f"<style:master-page>{footer}</style:master-page>"
        styles = f"<a {OPEN}><office:master-styles>{page}</office:master-styles></a>"
        whole = """
            <text:tracked-changes><text:changed-region><text:p>gone</text:p></text:changed-region></text:tracked-changes>
            <text:h text:outline-level="2">Title</text:h>
            <text:p>  one
              two<text:s text:c="2"/>three<text:note><text:note-citation>1</text:note-citation>
              <text:note-body><text:p>Note</text:p></text:note-body></text:note><office:annotation>
              <dc:creator>Al</dc:creator><dc:date>1</dc:date><text:p>Why?</text:p></office:annotation></text:p>
            <text:list text:style-name="L"><text:list-item><text:p>a</text:p>
              <text:list><text:list-item><text:p>b</text:p></text:list-item></text:list>
            </text:list-item></text:list>
            <table:table><table:table-row><table:table-cell><text:p>c</text:p></table:table-cell>
            </table:table-row></table:table>"""  # noqa: E501
        self.assertEqual(
            self.read_as(odt(whole, numbered, {"styles.xml": styles})),
            ["## Title", "one two  three^[Note]{>>Al: Why?<<}", "1. a", "   - b", "| c |"]
            + ["# (Page footer)", "Foot"],
        )
        self.assertIn(b"taken as accepted", self.last.stderr)

    def test_a_style_goes_by_what_it_says(self):
        def styled(name, weight):
            look = f'<style:text-properties fo:font-weight="{weight}"/>'
            return odt(
                f'<text:p>a <text:span text:style-name="{name}">b</text:span></text:p>',
                f'<style:style style:name="{name}">{look}</style:style>',
            )

        self.assertEqual(
            self.remark(styled("T1", "bold"), styled("T2", "bold")), "how they were saved"
        )
        self.assertIn("formatting", self.remark(styled("T1", "bold"), styled("T1", "normal")))

    def test_trouble_has_its_cause(self):
        manifest = {"META-INF/manifest.xml": "<m><entry><encryption-data/></entry></m>"}
        self.assert_unreadable("a.odt", odt("", files=manifest), "encrypted")
        self.assert_unreadable("a.odt", odt("<text:p>"), "content.xml is damaged")


class Notebooks(Documents):
    def test_by_cell(self):
        text = {"cell_type": "markdown", "source": "# É"}
        cells = (text, code_cell(["a = '```'\n", "b"]), code_cell("%%bash\nls"))
        self.assertEqual(
            self.read_as(notebook(*cells), "a.ipynb"),
            ["<!-- text -->", "# É", "````python", "a = '```'", "b", "````"]
            + ["```bash", "%%bash", "ls", "```"],
        )

    def test_code_has_its_colours(self):
        old, new = (notebook(code_cell(f"import {name}\n")) for name in ("os", "re"))
        shown = self.compare(old, new, "--color", "--theme=dark", suffix=".ipynb")
        self.assertRegex(shown, rb"mimport\x1b")

    def test_outputs_and_counters_are_summarised(self):
        def result(count):
            return [{"output_type": "execute_result", "execution_count": count, "data": {"a": "1"}}]

        old = notebook(code_cell("a", result(1), 1), code_cell("b", count=2))
        failure = [{"output_type": "error", "ename": "NameError"}]
        new = notebook(code_cell("a", result(3), 3), code_cell("b", failure, 4))
        self.assertEqual(
            self.remark(old, new, ".ipynb"),
            "the outputs of 1 cell (cell 2 has NameError); the counters of 2 cells",
        )
        same = (notebook(code_cell("a"), indent=indent) for indent in (1, None))
        self.assertEqual(self.remark(*same, ".ipynb"), "how they were saved")

    def test_trouble_has_its_cause(self):
        whole = notebook(code_cell("a"))
        self.assert_unreadable("a.ipynb", whole.replace("  {", "<<<<<<< ours\n  {"), "line 3")
        self.assert_unreadable("a.ipynb", whole[:-5], "JSON is broken")
        self.assert_unreadable("a.ipynb", '{"worksheets": []}', "format 4")


class ByOtherPrograms(Documents):
    @needs("pdftotext")
    def test_pdf(self):
        shown = self.compare(pdf("one two"), pdf("one six"), "--color", "--word-diff=plain")
        self.assertIn(b"one [-two-]{+six+}", ESCAPE.sub(b"", shown))
        self.assertEqual(self.remark(pdf("a"), pdf("a") + "\n"), "formatting, images or metadata")
        self.assert_unreadable("a.pdf", "%PDF-1.4\n", "damaged")

    @needs("pandoc")
    def test_rtf_and_epub(self):
        self.assertEqual(self.read_as(r"{\rtf1\ansi caf\'e9\par}"), ["café"])
        book = self.call("pandoc", "--quiet", "--to=epub", "--output=-", stdin="# T\n\nText").stdout
        self.assertIn("Text", self.read_as(book))

    def test_a_missing_program_is_named(self):
        for name, document in (("pdftotext", pdf("a")), ("pandoc", r"{\rtf1 a}")):
            self.write("a", document)
            told = self.call(PINCER, "--unpack", os.devnull, "a", status=1, PATH="/none")
            self.assertIn(f"install {name}".encode(), told.stderr)


class InGit(Repository):
    def setUp(self):
        super().setUp()
        for word in ("hot", "cold"):
            self.commit(
                {
                    "a.docx": docx(paragraph(f"It is {word}.")),
                    "n.ipynb": notebook(code_cell(f"{word}_start()")),
                    ".gitattributes": "*.docx binary\n",
                }
            )

    def test_every_way_in(self):
        for shown in (
            self.git("pincer", "--unpack", "HEAD~"),
            self.driver("diff", "HEAD~", GIT_EXTERNAL_DIFF="pincer --unpack"),
            self.pincer("--color", "--theme=git", stdin=self.git("show"), status=0),
        ):
            self.assertIn(b"\n+It is cold.\n", ESCAPE.sub(b"", shown))
            self.assertIn(b"\n+cold_start()\n", ESCAPE.sub(b"", shown))
        self.assert_as_git("diff", "HEAD~")

    def test_a_textconv_comes_first(self):
        self.write(".gitattributes", "*.docx diff=mine\n")
        self.git("config", "diff.mine.textconv", "cksum <")
        self.assertNotIn(b"It is", self.git("pincer", "--unpack", "HEAD~"))

"""--format=docx."""
import random
import re

from documents import MATH, NUMBERING, OFFICE, STYLES, docx, field, links, odt, paragraph, run
from harness import PINCER, Sandbox, body, needs, sample
from settling import flaws_of, parts_of, settle_word
from writings import markdown_pair

SECTION = '<w:sectPr><w:headerReference w:type="default" r:id="header"/>%s</w:sectPr>'


def table(*rows, properties=""):
    cells = (
        "".join(f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(each)}</w:tc>" for each in row)
        for row in rows
    )
    return f"<w:tbl>{''.join(f'<w:tr>{each}</w:tr>' for each in cells)}</w:tbl>" + paragraph("End")


def with_notes(**notes):
    """Each word of the text calls a note."""
    call = '<w:r><w:footnoteReference w:id="%d"/></w:r>'
    return docx(
        paragraph("".join(run(f"{word} ") + call % n for n, word in enumerate(notes, 7))),
        footnotes="".join(
            f'<w:footnote w:id="{n}">{paragraph(text)}</w:footnote>'
            for n, text in enumerate(notes.values(), 7)
        ),
    )


class Tracked(Sandbox):
    def track(self, old, new, *flags, suffix="", **env):
        self.write("old" + suffix, old)
        self.write("new" + suffix, new)
        self.last = self.call(
            PINCER, "old" + suffix, "new" + suffix, "--format=docx", *flags, status=1, **env
        )
        self.assertEqual(list(flaws_of(self.last.stdout)), [])
        self.parts = parts_of(self.last.stdout)
        return self.last.stdout

    def text_of(self, document):
        self.write("read.docx", document)
        return body(self.call(PINCER, "--unpack", "/dev/null", "read.docx", status=1).stdout)

    def outline(self, old, new, part="document"):
        """Checks that both can be had back. Returns text with {+…+}, [-…-], and ¶ for an end."""
        redline = self.track(old, new)
        self.assertEqual(self.text_of(settle_word(redline, False)), self.text_of(old))
        self.assertEqual(self.text_of(settle_word(redline, True)), self.text_of(new))
        xml = self.parts[f"word/{part}.xml"].decode()
        xml = re.sub(
            r"<w:pPr>((?:(?!</w:pPr>).)*)</w:pPr>(.*?)</w:p>",
            lambda p: p[2] + "¶" + "+" * ("<w:ins " in p[1]) + "-" * ("<w:del " in p[1]),
            xml,
        )
        for tag, sign in (
            ("<w:ins [^>/]*>", "{+"),
            ("</w:ins>", "+}"),
            ("<w:del [^>/]*>", "[-"),
            ("</w:del>", "-]"),
        ):
            xml = re.sub(tag, sign, xml)
        return re.sub(r"<[^>]*>|\n", "", xml).replace("+}{+", "").replace("-][-", "")

    def paragraphs(self, old, new):
        return self.outline(*(docx("".join(map(paragraph, each))) for each in (old, new)))

    def test_words_and_paragraphs(self):
        self.assertEqual(self.paragraphs(["a b &amp;"], ["a x &amp;"]), "a [-b-]{+x+} &amp;¶")
        self.assertEqual(self.paragraphs(["a", "c"], ["a", "b", "c"]), "a¶{+b+}¶+c¶")
        self.assertEqual(self.paragraphs(["a", "b", "c"], ["a", "c"]), "a¶[-b-]¶-c¶")

    def test_the_last_end_of_a_paragraph_stays(self):
        self.assertEqual(self.paragraphs(["a", "b"], ["a"]), "a¶-[-b-]¶")

    def test_a_split_is_only_a_new_end(self):
        halves = ["The first sentence.", "The second one."]
        self.assertEqual(self.paragraphs([" ".join(halves)], halves), "[- -]¶+".join(halves) + "¶")
        self.assertEqual(self.paragraphs(halves, [" ".join(halves)]), "¶-{+ +}".join(halves) + "¶")

    def test_rows_cells_and_columns(self):
        rows = [["one", "1"], ["two", "2"], ["three", "3"]]
        marked = self.outline(docx(table(*rows)), docx(table(rows[0], ["three", "4"])))
        self.assertEqual(marked, "one¶1¶[-two-]¶-[-2-]¶-three¶[-3-]{+4+}¶End¶")
        self.assertEqual(self.parts["word/document.xml"].count(b"<w:trPr><w:del "), 1)
        self.outline(docx(table(*rows)), docx(table(*(row + ["x"] for row in rows))))

    def test_formatting_is_tracked(self):
        old = docx(paragraph(run("a ") + run("b")) + table("c"))
        new = docx(
            paragraph(run("a ") + run("b", "<w:b/>"), '<w:jc w:val="center"/>')
            + table("c", properties="<w:noWrap/>")
        )
        redline = self.track(old, new)
        self.assertEqual(
            re.findall(rb"<w:(\w+)Change ", self.parts["word/document.xml"]),
            [b"pPr", b"rPr", b"tcPr"],
        )
        self.assertNotRegex(
            parts_of(settle_word(redline, False))["word/document.xml"], b"w:b |w:jc|noWrap"
        )

    def test_notes(self):
        old = with_notes(first="stays as it is", second="goes away", third="has a word")
        new = with_notes(first="stays as it is", third="has no word", fourth="comes")
        self.assertEqual(
            self.outline(old, new, "footnotes"),
            "stays as it is¶[-goes away-]¶-has [-a-]{+no+} word¶{+comes+}¶+",
        )
        self.assertEqual(
            re.findall(rb'footnote w:id="(\d+)', self.parts["word/footnotes.xml"]),
            [b"1", b"2", b"3", b"4"],
        )
        self.assertEqual(self.outline(old, docx(paragraph("first")), "footnotes").count("[-"), 3)

    def test_fields_links_and_formulas_stay_whole(self):
        formula = f"<m:oMath {MATH}><m:r><m:t>%s</m:t></m:r></m:oMath>"
        link = '<w:hyperlink r:id="hyperlink">%s</w:hyperlink>'
        old = (
            field("REF a", "x")
            + run(" and ")
            + field("PAGE", "1")
            + link % run("a b")
            + formula % "y"
        )
        new = (
            field("REF b", "x")
            + run(" and ")
            + field("PAGE", "2")
            + link % run("a c")
            + formula % "z"
        )
        self.assertEqual(
            self.outline(docx(paragraph(old)), docx(paragraph(new))),
            "[-REF ax-]{+REF bx+} and PAGE[-1-]{+2+}a [-b-]{+c+}[-y-]{+z+}¶",
        )

    def test_old_text_brings_its_image_style_and_list(self):
        def pictured(image, before="", **parts):
            targets = {"styles": "styles.xml", "numbering": "numbering.xml", "image": "media/1.png"}
            files = {"word/media/1.png": image, "word/_rels/document.xml.rels": links(targets)}
            return docx(
                before
                + paragraph(
                    '<w:r><w:t>See</w:t><w:drawing><w:blip r:embed="image"/></w:drawing></w:r>'
                ),
                files,
                **parts,
            )

        item = paragraph("item", '<w:pStyle w:val="Gone"/><w:numPr><w:numId w:val="1"/></w:numPr>')
        style = '<w:style w:styleId="Gone"><w:name w:val="Gone"/></w:style>'
        self.outline(
            pictured("old", item, styles=STYLES + style),
            pictured("new", numbering=NUMBERING.replace("decimal", "bullet")),
        )
        self.assertEqual(
            sorted(data for name, data in self.parts.items() if "media" in name), [b"new", b"old"]
        )
        self.assertIn(style.encode(), self.parts["word/styles.xml"])
        self.assertIn(f"{OFFICE}/image".encode(), self.parts["word/_rels/document.xml.rels"])

    def test_an_old_bookmark_stays_unless_the_new_file_has_its_name(self):
        mark = '<w:bookmarkStart w:id="0" w:name="%s"/>%s<w:bookmarkEnd w:id="0"/>'
        for name, expected in (("a", [b"a"]), ("b", [b"a", b"b"])):
            self.outline(
                docx(paragraph(mark % ("a", run("x y")))),
                docx(paragraph(mark % (name, run("x z")))),
            )
            xml = self.parts["word/document.xml"]
            self.assertEqual(re.findall(rb'w:name="(.)"', xml), expected)
            self.assertEqual(len(set(re.findall(rb"<w:bookmarkEnd [^>]*>", xml))), len(expected))

    def test_headers_and_what_cannot_be_tracked(self):
        comment = '<w:comment w:id="1" w:author="Al">' + paragraph("Why?") + "</w:comment>"
        old = docx(paragraph("a") + SECTION % "", header=paragraph("Draft 1"))
        new = docx(
            paragraph("a") + SECTION % "<w:titlePg/>", header=paragraph("Draft 2"), comments=comment
        )
        self.assertEqual(self.outline(old, new, "header"), "Draft [-1-]{+2+}¶")
        self.assertIn(b"as in the new file: the page layout; comments\n", self.last.stderr)

    def test_changes_that_were_tracked_are_accepted(self):
        tracked = (
            '<w:ins w:author="Al">%s</w:ins><w:del><w:r><w:delText>x</w:delText></w:r></w:del>'
        )
        self.assertEqual(
            self.outline(docx(paragraph("a")), docx(paragraph(run("a") + tracked % run(" b")))),
            "a{+ b+}¶",
        )
        self.assertNotIn(b'"Al"', self.parts["word/document.xml"])

    def test_author_and_date(self):
        first = self.track("a", "b", SOURCE_DATE_EPOCH="86400")
        self.assertIn(
            b'w:author="Test" w:date="1970-01-02T00:00:00Z"', self.parts["word/document.xml"]
        )
        self.assertEqual(self.track("a", "b", SOURCE_DATE_EPOCH="86400"), first)
        self.track("a", "b", '--redline-author=<É> "\x01')
        self.assertIn('w:author="&lt;É&gt; &quot;^A"'.encode(), self.parts["word/document.xml"])

    def test_from_markdown_and_other_text(self):
        text = "# Title\n\nSome *%s* [link](http://a.org)\nand\x07 more.\n\n1. one\n   - two\n"
        redline = self.track(text % "old", text % "new", suffix=".md")
        self.assertEqual(
            self.text_of(settle_word(redline, False)).decode().split("\n+")[1:],
            [
                "# Title",
                "",
                "Some old [link](http://a.org) and^G more.",
                "",
                "1. one",
                "   - two\n",
            ],
        )
        self.assertIn(
            b'<w:i/></w:rPr><w:delText xml:space="preserve">old', self.parts["word/document.xml"]
        )
        self.assertIn(
            "café".encode(), self.text_of(self.track(b"cafe\r\n", b"caf\xe9\r\n", suffix=".txt"))
        )
        self.assertIn(b"a *b* c", self.text_of(self.track("a\n", "a *b* c\n", suffix=".py")))
        self.assertIn(
            b"only the text is used",
            self.track(odt("<text:p>a</text:p>"), docx(paragraph("b"))) and self.last.stderr,
        )

    def test_footnotes_of_markdown(self):
        text = "A[^n] b^[in [line]] `[^n]`\n\n"
        text += "[^n]: %s *note*\n    goes [on](http://a.org)\n\n[^lone]: x\n"
        redline = self.track(text % "Old", text % "New", suffix=".md")
        self.assertEqual(
            self.text_of(settle_word(redline, False)).decode().split("\n+")[1:],
            ["A^[Old note goes [on](http://a.org)] b^[in [line]] [^n]", "", "[^lone]: x\n"],
        )

    def test_a_footnote_in_a_fence_within_a_fence_stays_code(self):
        text = "%s\n\n````\n```\nb^[c *d*]\n````\n\nE^[*f*]\n"
        accepted = settle_word(self.track(text % "Old", text % "New", suffix=".md"), True)
        self.assertRegex(self.text_of(accepted), rb"(?s)b\^\[c \*d\*\].*E\^\[f\]")

    def test_a_damaged_file_makes_no_redline(self):
        self.write("a.docx", docx("<w:p>"))
        self.assert_refused(["--format=docx", "/dev/null", "a.docx"], "a.docx", "damaged")

    def test_any_edit_gives_back_both_texts(self):
        for seed in sample(range(40)):
            texts = markdown_pair(random.Random(seed))
            with self.subTest(seed=seed):
                redline = self.track(*texts, suffix=".md")
                for name, accepts in (("old.md", False), ("new.md", True)):
                    alone = self.call(PINCER, "--format=docx", name, name).stdout
                    self.assertEqual(
                        self.text_of(settle_word(redline, accepts)), self.text_of(alone)
                    )

    @needs("pandoc")
    def test_pandoc_reads_both_texts(self):
        texts = [
            "# A b\n\nOne **two** three.\n\nFour [five](http://a.org).\n",
            "# A c\n\nNew.\n\nOne **six** three.\n",
        ]
        self.write("redline.docx", self.track(*texts, suffix=".md"))
        for name, verb in (("old.md", "reject"), ("new.md", "accept")):
            self.assertEqual(
                self.call("pandoc", f"--track-changes={verb}", "--to=plain", "redline.docx").stdout,
                self.call("pandoc", "--to=plain", name).stdout,
            )

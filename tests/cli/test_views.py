"""The context, side-by-side, stat and HTML views."""
import html.parser
import random
import re
import unicodedata

from harness import PINCER, Repository, Sandbox, numbers


def columns(text):
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(unicodedata.combining(c) > 0 for c in text)


class Context(Repository):
    def test_same_as_gnu_diff(self):
        new = numbers(40, n2="two", n30="29\nextra\n30").replace("15\n", "") + "end"
        for option in ("-c", "-C1", "-C0"):
            options = [option, "-L", "a", "-L", "b"]
            ours = self.compare(numbers(40), new, *options)
            self.assertEqual(ours, self.call("diff", *options, "old", "new", status=1).stdout)

    def test_patch_accepts_it(self):
        rng = random.Random(2)
        pieces = [b"a\n", b"b\n", b"\n", b"c\r\n", b"*** 1\n", b"! x\n", b"end"]
        for _ in range(60):
            old, new = (b"".join(rng.choices(pieces, k=rng.randrange(25))) for _ in range(2))
            patch = self.compare(old, new, f"-C{rng.randint(1, 3)}", status=int(old != new))
            self.call("patch", "--binary", "--fuzz=0", "old", stdin=patch)
            self.assertEqual(self.read("old"), new)

    def test_patch_accepts_it_from_the_driver(self):
        self.commit({"a": numbers(9), "b": numbers(3)})
        self.commit({"a": numbers(9, n5="x"), "b": numbers(4)})
        self.call("patch", "-p1", "-R", stdin=self.driver("diff", "HEAD^", PINCER_OPTS="-c"))
        self.assertEqual(self.git("diff", "HEAD^"), b"")


class SideBySide(Sandbox):
    def test_layout(self):
        shown = self.compare("same\nold\tx\ngone\nend\n", "same\nnew\tx\nend\nmore\n", "-yW40")
        self.assertEqual(
            shown.decode().splitlines()[2:],
            [
                "@@ -1,4 +1,4 @@",
                "  1  same           │  1  same",
                "  2- old     x      │  2+ new     x",
                "  3- gone           │",
                "  4  end            │  3  end",
                "                    │  4+ more",
            ],
        )

    def test_long_lines_wrap_and_columns_stay_straight(self):
        text = "明日は北へ行く e\u0301te\u0301 😀 some words " * 6 + "x" * 70
        for width in (37, 60, 81):
            rows = self.compare(text + "\n", "b\n" + text + "!\n", "-y", COLUMNS=str(width))
            rows = rows.decode().splitlines()[3:]
            self.assertLessEqual(max(map(columns, rows)), width)
            self.assertEqual(len({columns(row.split("│")[0]) for row in rows}), 1)
            left = "".join(row.split("│")[0][5:] for row in rows)
            self.assertEqual(left.replace(" ", ""), text.replace(" ", ""))

    def test_width_comes_from_the_terminal(self):
        self.compare("x" * 200 + "\n", "y" * 200 + "\n")
        shown = self.on_terminal(PINCER, "-y", "--no-color", "old", "new", columns=50).decode()
        self.assertEqual(max(map(len, shown.splitlines())), 50)


class Stat(Repository):
    def test_lines_and_words(self):
        old, new = "one two three\nfour\n", "one\n2 2b three four\nfive\n"
        self.assertEqual(
            self.compare(old, new, "--stat"),
            b" old => new | 5 +++--\n 1 file changed, 3 insertions(+), 2 deletions(-)\n",
        )
        self.assertEqual(
            self.compare(old, new, "--stat", "--word-diff"),
            b" old => new | +3 -1 words +++-\n"
            b" 1 file changed, 3 words added(+), 1 word removed(-)\n",
        )

    def test_driver_prints_a_row_for_each_file(self):
        self.commit({"big": "", "image": b"\0"})
        self.commit({"big": numbers(999), "image": b"\0\0"})
        rows = self.driver("diff", "HEAD^", PINCER_OPTS="--stat").decode().splitlines()
        self.assertRegex(rows[0], r"^ big +\| 999 \+{20,33}$")
        self.assertRegex(rows[1], r"^ image +\| Bin 1 -> 2 bytes$")
        self.assertEqual(len(rows), 2)


class Page(html.parser.HTMLParser):
    """Lists each piece of text with the tags around it."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.open, self.texts = [], [], []
        self.feed(source.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.texts.append((set(self.open), data))

    def text(self, inside, outside=""):
        return "".join(data for tags, data in self.texts if inside in tags and outside not in tags)


class Html(Repository):
    def test_users_text_stays_text(self):
        old = "a <b>bold</b> &amp; \"old\" 'x'\n</pre><script>alert(1)</script>\n"
        new = old.replace('"old"', '"<img src=x onerror=y>"')
        page = Page(self.compare(old, new, "--format=html", suffix="<i>&.txt"))
        self.assertEqual(page.text("pre", "del"), "\n" + new)
        self.assertEqual(page.text("pre", "ins"), "\n" + old)
        self.assertEqual(page.text("del"), "old")
        self.assertEqual(page.text("h2"), "old<i>&.txt → new<i>&.txt")
        self.assertFalse(set(page.tags) & {"b", "i", "img", "script", "link"})

    def test_page_is_valid_utf8_whatever_the_files_hold(self):
        page = Page(self.compare(b"a\n", b"a \xff \x1b \xe2\x80\xae\n", "--format=html"))
        self.assertEqual(page.text("ins"), " <FF> ^[ <U+202E>")

    def test_code_stands_in_two_numbered_columns(self):
        old, new = "if (a < b)\n    go(1);\n", 'if (a < b)\n    go("<i>");\nend();\n'
        source = self.compare(old, new, "--format=html", suffix=".c")
        page = Page(source)
        self.assertEqual((page.text("del"), page.text("ins")), ("1", '"<i>"end();'))
        self.assertEqual((page.tags.count("tr"), page.tags.count("td")), (3, 6))
        self.assertEqual(re.findall(rb'data-n="(\d)', source), [b"1", b"1", b"2", b"2", b"3"])
        self.assertIn(b'<span class="keyword">if</span>', source)
        self.assertEqual(page.text("nav"), "old.c → new.c +2 −1")
        self.assertEqual(*re.findall(rb'(?:href="#|id=")([\w-]+)', source))

    def test_driver_makes_one_page(self):
        self.commit({"a": "1\n", "b": "1\n"})
        self.commit({"a": "2\n", "b": "2\n", "c": b"\0"})
        page = Page(self.driver("diff", "HEAD^", PINCER_OPTS="--format=html --color"))
        self.assertEqual((page.tags.count("html"), page.text("h2")), (1, "abc"))
        self.assertEqual(page.text("ins"), "22")

"""Files as people really save them: encodings, marks, line ends and control characters."""
import codecs

from harness import ESCAPE, PINCER, Repository, Sandbox, body, emphasised

VIEWS = (["-u"], ["-c"], ["-y"], ["--word-diff"], ["--color-words"], ["--stat"])


class Screen(Sandbox):
    def shown(self, old, new, *options):
        """What a terminal gets, without the colours."""
        self.write("old", old)
        self.write("new", new)
        return ESCAPE.sub(b"", self.on_terminal(PINCER, *options, "old", "new")).decode()


class Encodings(Screen):
    def test_utf16_and_utf32_with_a_mark_are_text(self):
        for name in ("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"):
            old, new = (f"\ufeff{word} 北😀\n".encode(name) for word in ("up", "on"))
            self.assertEqual(
                self.compare(old, new).decode(),
                f"--- old\t{name} with BOM\n+++ new\t{name} with BOM\n"
                "@@ -1 +1 @@\n-up 北😀\n+on 北😀\n",
            )

    def test_plain_utf16_needs_no_mark(self):
        for name in ("UTF-16LE", "UTF-16BE"):
            for text in ("a\n", "no line end here", "Привет, мир\r\n", "明日は北へ行く。\n"):
                patch = self.compare(text.encode(name), (text + "!").encode(name)).decode()
                self.assertIn(f"--- old\t{name}\n", patch)
                self.assertIn(text.strip(), patch)

    def test_other_bytes_with_nuls_stay_binary(self):
        for data in (b"a\0b\n", b"one\0two\0", b"ab\n\0", b"\1\0\2\0\n\0", b"\xff\xfe\0\xd8a\0"):
            self.assertIn(b"Binary files", self.compare(data, data + data))

    def test_changed_encoding_alone_is_a_difference(self):
        for old in (b"same\n", codecs.BOM_UTF8 + b"same\n", "same\n".encode("utf-16le")):
            shown = self.compare(old, "\ufeffsame\n".encode("utf-16le"))
            self.assertIn(b"+++ new\tUTF-16LE with BOM\nThe text is the same", shown)

    def test_eight_bit_text_is_compared_as_bytes(self):
        old, new = b"ganz gr\xfcn\n", b"ganz gr\xf6n\n"
        self.assertIn("ganz [-gr<FC>n-]{+gr<F6>n+}", self.shown(old, new, "--word-diff"))
        self.assertEqual(body(self.compare(old, new)), b"@@ -1 +1 @@\n-" + old + b"+" + new)
        decoded = self.compare(old, new, "--encoding=latin1", "--word-diff").decode()
        self.assertIn("--- old\tlatin1\n", decoded)
        self.assertIn("ganz [-grün-]{+grön+}", decoded)

    def test_multibyte_encoding_through_iconv(self):
        old, new = ("明日は北へ\n".encode("shift_jis"), "明日は南へ\n".encode("shift_jis"))
        shown = self.compare(old, new, "--encoding=SHIFT_JIS", "--word-diff")
        self.assertIn("明日は[-北-]{+南+}へ", shown.decode())

    def test_wrong_encoding_is_refused(self):
        self.write("old", b"fine\n\xff\n")
        self.assert_refused(["--encoding=ascii", "old", "old"], "old:2", "ascii")
        self.assert_refused(["--encoding=klingon", "old", "old"], "--encoding", "klingon")

    def test_invalid_bytes_hide_no_later_change(self):
        old, new = b"ok \xff x\nend 1\n", b"ok \xfe x\nend 2\n"
        for option in ("--word-diff", "--word-diff-regex=\\w+"):
            shown = self.shown(old, new, option)
            self.assertIn("ok [-<FF>-]{+<FE>+} x\nend [-1-]{+2+}\n", shown)
        self.call("patch", "old", stdin=self.compare(old, new))
        self.assertEqual(self.read("old"), new)

    def test_arrival_of_a_bom_shows(self):
        old, new = b"head one\n", codecs.BOM_UTF8 + b"head two\n"
        self.assertEqual(emphasised(self.compare(old, new, "--color")), ["one", "<BOM>", "two"])
        self.assertIn(b"\n+" + new, self.compare(old, new))

    def test_text_that_starts_like_an_image(self):
        for start in ("BM", "GIF89a", "%PDF-", "MZ"):
            self.assertIn(b"ride two", self.compare(f"{start} ride one\n", f"{start} ride two\n"))


class InGit(Repository):
    def test_utf16_through_the_driver(self):
        self.commit({"file": "up\n".encode("utf-16")})
        self.write("file", "on\n".encode("utf-16"))
        self.assertIn(b"b/file\tUTF-16LE with BOM\n@@ -1 +1 @@\n-up\n+on\n", self.driver("diff"))
        self.write(".gitattributes", "file binary\n")
        self.assert_as_git("diff")

    def test_working_tree_encoding(self):
        self.write(".gitattributes", "file working-tree-encoding=KOI8-R\n")
        self.commit({"file": "да\n".encode("koi8-r")})
        self.write("file", "нет\n".encode("koi8-r"))
        self.assertEqual(body(self.driver("diff")), body(self.git("diff")))

    def test_names_are_never_obeyed(self):
        name = "a\x1b[2J\u202e\u009b.txt"
        self.git("config", "core.quotePath", "false")
        self.commit({name: "text\n" * 9})
        self.git("mv", name, "b" + name)
        self.write("b" + name, "text\n" * 10)
        for view in VIEWS:
            env = {"GIT_EXTERNAL_DIFF": "pincer", "PINCER_OPTS": view[0]}
            shown = ESCAPE.sub(b"", self.on_terminal("git", "-P", "diff", "HEAD", **env)).decode()
            self.assertIn("[2J", shown)
            self.assertFalse(set(shown) & set("\x1b\u202e\u009b"), view)


class LineEnds(Screen):
    def test_changed_cr_shows_and_is_kept(self):
        self.assertIn("-row\n+row^M\n", self.shown("row\n", "row\r\n"))
        self.assertIn("row^M", self.shown("row\n", "row\r\n", "-y"))
        self.assertIn("row^M\n", self.shown("row\n", "row\r\n", "--color-words"))
        self.assertIn(b"row{+^M+}\n", self.compare("row\n", "row\r\n", "--word-diff"))
        self.assertIn(b"a\nb[-^M-]\n", self.compare("a\nb\r\n", "a\nb\n", "--word-diff"))
        self.assertIn(b"+row\r\n", self.compare("row\n", "row\r\n"))

    def test_crlf_throughout_is_no_noise(self):
        for view in VIEWS:
            self.assertNotIn("^M", self.shown("a\r\nb c\r\n", "a\r\nb d\r\nmore\r\n", *view))

    def test_final_newline_shows(self):
        old, new = "top\nlast", "top\nlast\n"
        for view in VIEWS[:-1]:
            self.assertIn("No newline at end of", self.shown(old, new, *view), view)
        self.assertIn("last{+↵+}\n", self.shown(old, new, "--word-diff"))
        self.assertIn("last[-↵-]\n", self.shown(new, old, "--word-diff"))
        self.assertIn(b" last\n+\n~\n", self.compare(old, new, "--word-diff=porcelain"))
        self.assertIn("end of new file", self.shown(new, new + "more", "--word-diff"))


class Controls(Screen):
    def test_controls_are_shown_and_not_obeyed(self):
        nasty = "log \x1b[8mdim\rX \u202egnp\u2066\x9b\x07\x7f\n"
        for view in VIEWS[:-1]:
            for old, new in (("log\n", nasty), (nasty + "a\n" * 4, nasty + "a\n" * 3 + "b\n")):
                shown = self.shown(old, new, *view, "-W200")
                self.assertIn("^[[8mdim^MX <U+202E>gnp<U+2066><U+009B>^G^?", shown)
        self.assertIn(nasty.encode(), self.compare("log\n", nasty))

    def test_terminal_without_colour_is_safe_too(self):
        self.write("old", "a\n")
        self.write("new", "\x1b[2J\n")
        self.assertIn(b"+^[[2J", self.on_terminal(PINCER, "old", "new", NO_COLOR="1"))

    def test_only_unchanged_text_is_elided(self):
        zeros = "0" * 5000
        for view in VIEWS[:-1]:
            shown = self.shown(f"{zeros} old\n", f"{zeros} new\n", *view, "-W300")
            self.assertRegex(shown, r"(\[… 4941 unchanged bytes …\]0{59}|…0{31}) \S*old")
            self.assertIn("new\n", shown.replace("+}", ""))
            whole = self.shown("short\n", f"short\n{zeros}\n", *view)
            self.assertGreaterEqual(whole.count("0"), 5000)

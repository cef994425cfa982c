"""--word-diff in git's three forms, and where the definition of a word comes from."""
from harness import Repository, body, painted


class WordDiff(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"file": "first line\nred cups on the shelf\nlast line\n"})
        self.write("file", "first line\nblue cups on the shelves\nlast line\n")

    def test_plain_and_porcelain_match_git(self):
        for flag in ("--word-diff", "--word-diff=plain", "--word-diff=porcelain"):
            self.assertEqual(self.driver("diff", PINCER_OPTS=flag), self.git("diff", flag))
        self.assert_as_git("-c", "pincer.wordDiff=plain", "diff", PINCER_OPTS="--word-diff=none")

    def test_colour_form_has_no_brackets(self):
        for flag in ("--word-diff=color", "--color-words"):
            shown = self.driver("diff", PINCER_OPTS=flag)
            self.assertEqual(painted(shown, "31"), ["red", "shelf"])
            self.assertEqual(painted(shown, "32"), ["blue", "shelves"])
            self.assertNotIn(b"[-", shown)
        shown = self.driver("diff", PINCER_OPTS="--color-words=.")
        self.assertEqual(painted(shown, "31")[-1], "f")

    def test_sources_of_the_regex_in_order(self):
        def last_change(options):
            return self.driver("diff", PINCER_OPTS=options).split(b"\n")[-3].split()[-1]

        self.git("config", "diff.wordRegex", ".")
        self.assertEqual(last_change("--word-diff"), b"shel[-f-]{+ves+}")
        self.write(".gitattributes", "file diff=mine\n")
        self.git("config", "diff.mine.wordRegex", "[a-z]|she|l[a-z]+")
        self.assertEqual(last_change("--word-diff"), b"she[-lf-]{+lves+}")
        self.assertEqual(last_change("--word-diff-regex='\\S+'"), b"[-shelf-]{+shelves+}")
        self.assertEqual(last_change("--words=chars"), b"shel[-f-]{+ves+}")

    def test_text_that_the_regex_skips_is_not_hidden(self):
        shown = self.compare("a, b\n", "a; b\n", "--word-diff-regex=[a-z]+")
        self.assertEqual(body(shown), b"@@ -1 +1 @@\na[-,-]{+;+} b\n")

    def test_whole_lines_added_and_removed(self):
        old, new = "a\n  b\n  c\nd\n", "a\n  c\nd\ne\n"
        self.assertEqual(
            body(self.compare(old, new, "--word-diff", "-U0")),
            b"@@ -2 +1,0 @@ a\n[-  b-]\n@@ -4,0 +4 @@ d\n{+e+}\n",
        )

    def test_ignored_differences(self):
        self.compare("One  two\n", "one two \n", "--word-diff", "-ib", status=0)
        self.compare("a\nb\n", "a\r\nb\r\n", "--word-diff", "--ignore-cr-at-eol", status=0)
        self.compare("a\nb\n", "a\n\nb\n", "--word-diff", "--ignore-blank-lines", status=0)
        self.assertIn(
            b"\na b [-c-]{+d+}\n", self.compare("a  b c\n", "a b d\n", "--word-diff", "-w")
        )

    def test_hopeless_regex_is_an_error(self):
        self.write("old", "a" * 40 + "!b\n")
        self.write("new", "b\n")
        self.assert_refused(["--word-diff-regex=(a+)+b", "old", "new"], "backtracks", "--word-diff")

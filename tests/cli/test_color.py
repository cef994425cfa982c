"""When there is colour, whose colours they are, and what is emphasised."""
from harness import ESCAPE, Repository, emphasised, painted


class Color(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"file": "keep\nint total = count + 1;\n"})
        self.write("file", "keep\nint total = amount + 1;\nwholly new line\n")
        self.env.update(GIT_EXTERNAL_DIFF="pincer", GIT_PAGER="tee")

    def test_colour_under_the_pager_and_on_a_terminal(self):
        for command in (["git", "diff"], ["git", "--no-pager", "diff"]):
            shown = self.on_terminal(*command)
            self.assertEqual(emphasised(shown), ["count", "amount"])
            self.assertEqual("".join(painted(shown, "31")), "-int total = count + 1;")
            self.assertEqual(ESCAPE.sub(b"", shown), self.git("diff", "--no-ext-diff"))

    def test_no_colour_when_redirected(self):
        self.assertEqual(self.on_terminal("sh", "-c", "git diff >patch"), b"")
        self.assertEqual(self.read("patch"), self.git("diff", "--no-ext-diff"))

    def test_ways_to_turn_colour_off(self):
        for setting in ("color.ui=never", "color.diff=false", "color.pager=false"):
            self.assertNotIn(b"\x1b", self.on_terminal("git", "-c", setting, "diff"))
        for env in ({"NO_COLOR": "1"}, {"TERM": "dumb"}, {"PINCER_OPTS": "--no-color"}):
            self.assertNotIn(b"\x1b", self.on_terminal("git", "diff", **env))

    def test_ways_to_force_colour(self):
        self.assertIn(b"\x1b", self.git("-c", "color.ui=never", "-c", "color.diff=always", "diff"))
        self.assertIn(b"\x1b", self.git("diff", PINCER_OPTS="--color", NO_COLOR="1"))
        self.assertNotIn(b"\x1b", self.git("-c", "color.ui=true", "diff"))

    def test_users_colours(self):
        self.git("config", "color.diff.old", "bold 208")
        self.git("config", "color.diff.frag", "#0000ff")
        self.git("config", "color.diff.newEmphasis", "ul")
        shown = self.on_terminal("git", "diff")
        self.assertEqual(painted(shown, "1;38;5;208")[0], "-int total = ")
        self.assertEqual(painted(shown, "38;2;0;0;255"), ["@@ -1,2 +1,3 @@"])
        self.assertEqual(painted(shown, "4"), ["amount"])

    def test_changed_spacing_shows(self):
        shown = self.compare("  a b\n", "    a  b\n", "--color")
        self.assertEqual((painted(shown, "4"), emphasised(shown)), (["  "], [" "]))
        self.assertEqual(painted(self.compare("a\n", "a \t\n", "--color"), "41"), [" \t"])

    def test_emphasis_follows_the_users_words(self):
        self.git("config", "diff.wordRegex", ".")
        self.assertEqual(emphasised(self.compare("a cat\n", "a cut\n", "--color")), ["a", "u"])

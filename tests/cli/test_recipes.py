"""The recipes in contrib for jj, lazygit and tig, in the real programs."""
import shutil

from harness import ROOT, Repository, Sandbox, needs
from terminal import Terminal, plain_text

CONTRIB = ROOT / "contrib"
DARK = "48;5;52m"


@needs("jj")
class Jujutsu(Sandbox):
    def setUp(self):
        super().setUp()
        self.env.update(JJ_CONFIG=str(CONTRIB / "jj/config.toml"), JJ_USER="T", JJ_EMAIL="t@t")
        self.jj("git", "init")

    def jj(self, *arguments):
        return self.call("jj", *arguments).stdout

    def test_a_retargeted_link_in_the_theme(self):
        self.write("a", "first\n")
        self.write("b", "second\n")
        self.call("sh", "-c", "ln -s a link && jj new && ln -sfn b link")
        shown = Terminal(self, "jj diff").finish()
        self.assertIn(DARK.encode(), shown)
        self.assertNotIn(b"ESC", shown)
        self.assertEqual([line for line in plain_text(shown) if line[:1] in "-+"][:2], ["-a", "+b"])

    def test_its_log_is_drawn(self):
        self.write("a", "one two\n\nend\n")
        self.jj("new")
        self.write("a", "one six\n\nend\n")
        for color in ("always", "never"):
            text = self.jj("log", "-p", "--git", f"--color={color}")
            shown = plain_text(self.pincer("--color", "--theme=dark", stdin=text, status=0))
            self.assertIn("│  +one six", shown)
            self.assertEqual(sum("── a " in line for line in shown), 2)

    def test_resolve(self):
        self.write("a.md", "a b c\n")
        for text in ("A b c\n", "a b C\n"):
            self.jj("new", "roots(root()+)")
            self.write("a.md", text)
        self.jj("new", "heads(all())")
        self.jj("resolve")
        self.assertEqual(self.read("a.md"), b"A b C\n")


class Browsers(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"a.c": "int b = before;\n"})

    @needs("lazygit")
    def test_lazygit(self):
        self.write("a.c", "int b = zebra;\n")  # a word that none of its random tips has
        quiet = self.write("../quiet.yml", "disableStartupPopups: true\nupdate:\n  method: never\n")
        terminal = Terminal(
            self, "lazygit", columns=160, LG_CONFIG_FILE=f"{CONTRIB}/lazygit/config.yml,{quiet}"
        )
        self.assertRegex(terminal.expect("zebra"), "48[;:]5[;:]52")
        terminal.type(b"q")
        terminal.finish()

    @needs("tig")
    def test_tig(self):
        self.commit({"a.c": "int b = after;\n"})
        shutil.copy(CONTRIB / "tig/tigrc", self.home / ".tigrc")
        terminal = Terminal(
            self, "tig show", PAGER="less", PATH=f"{CONTRIB}/tig:{self.env['PATH']}"
        )
        self.assertRegex(terminal.expect("after"), r"\+int b = \x1b[^ ]*7m[^ ]*after")
        terminal.type(b"D")
        terminal.expect(DARK)
        terminal.expect("(END)")
        terminal.type(b"q")
        terminal.expect("[diff]")
        terminal.type(b"Q")
        terminal.finish()

    @needs("tig")
    def test_tig_on_changes_that_are_not_committed(self):
        self.write("a.c", "int b = uncommitted;\n")
        shutil.copy(CONTRIB / "tig/tigrc", self.home / ".tigrc")
        terminal = Terminal(self, "tig", PAGER="less", PATH=f"{CONTRIB}/tig:{self.env['PATH']}")
        terminal.expect("Unstaged changes")
        terminal.type(b"D")
        terminal.expect("uncommitted")
        terminal.expect("(END)")
        terminal.type(b"q")
        terminal.expect("[main]")
        terminal.type(b"Q")
        terminal.finish()

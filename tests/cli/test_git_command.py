"""git pincer prints what git diff does, in one process."""
import shutil

from harness import ESCAPE, Repository, numbers, painted

SENTENCE = "This long and unmistakable line travels from one file to another.\n"


class WholeDiffs(Repository):
    def setUp(self):
        super().setUp()
        (self.cwd / "link").symlink_to("a")
        self.commit({"a": numbers(30), "dir/b c": numbers(50), "dir/gone": "x\n", "bin": b"\0"})
        self.git("checkout", "--quiet", "-b", "side")
        self.commit({"side": "only here\n"})
        self.git("checkout", "--quiet", "main")
        self.git("mv", "dir/b c", "dir/é")
        self.git("rm", "--quiet", "dir/gone", "link")
        self.write("a", numbers(30, n9="x")).chmod(0o755)
        self.commit({"dir/é": numbers(52), "bin": b"\0\1", "link": "now a file\n", "empty": ""})
        self.write("a", numbers(30, n9="x", n20="staged"))
        self.git("add", "a")
        self.write("a", numbers(31))
        self.write("dir/é", numbers(53))
        (self.cwd / "empty").unlink()

    def check(self, *arguments):
        verb, *rest = arguments if arguments[:1] == ("show",) else ("diff", *arguments)
        trace = self.home / "trace"
        trace.write_text("")
        expected = self.git(verb, *rest)
        self.assertTrue(expected)
        self.assertEqual(self.git("pincer", *arguments, GIT_TRACE=str(trace)), expected)
        self.assertNotIn("--ext-diff", trace.read_text())

    def test_each_form(self):
        for form in (
            "",
            "--cached",
            "--staged HEAD^",
            "HEAD",
            "HEAD^",
            "HEAD^ HEAD",
            "main side",
            "side..main",
            "side...main",
            "side...",
            "show",
            "show HEAD^",
            "show side",
        ):
            with self.subTest(form):
                self.check(*form.split())

    def test_pathspecs_and_subdirectories(self):
        self.check("--", "dir")
        self.check("HEAD^", "a", "bin")
        self.check("HEAD^", "--", "*e")
        self.check("show", "--", "dir/gone")
        self.cwd /= "dir"
        self.check()
        self.check(".")
        self.check("HEAD^", "--", "../a")
        self.check("HEAD^", "--", ":/a")

    def test_options_of_the_driver(self):
        self.check("-U1", "--no-prefix", "--no-renames", "HEAD^")
        self.check("--stat", "HEAD")
        self.check("-U0", "--no-renames", "HEAD^", "--", ":!a")

    def test_conversions_and_textconv(self):
        self.git("config", "diff.hex.textconv", "od -An -tx1")
        self.write(".gitattributes", "bin diff=hex\na eol=crlf\n")
        self.write("a", numbers(31).replace("\n", "\r\n"))
        self.check("HEAD^")

    def test_intent_to_add_and_sha256(self):
        self.write("fresh", "new\n")
        self.git("add", "--intent-to-add", "fresh")
        self.check()
        self.git("init", "--quiet", "--object-format=sha256", "other")
        self.cwd /= "other"
        self.commit({"a": numbers(9)})
        self.commit({"a": numbers(10)})
        self.check("-U1", "HEAD^")
        self.check("show")

    def test_exit_status(self):
        self.git("pincer", "--exit-code", status=1)
        self.assertEqual(self.git("pincer", "--quiet", status=1), b"")
        self.git("pincer", "--exit-code", "HEAD", "HEAD")
        self.assertIn(b"nonsense", self.call("pincer", "git", "nonsense", status=128).stderr)
        shutil.rmtree(self.cwd / ".git")
        self.assert_refused(["git"], "not a git repository")

    def test_pager(self):
        self.git("config", "core.pager", "sed s/^/paged:/")
        shown = self.on_terminal("git", "pincer", "--cached")
        self.assertEqual(painted(shown, "32"), ["+staged"])
        self.assertEqual(shown.count(b"paged:"), shown.count(b"\n"))
        self.assertNotIn(b"paged:", self.on_terminal("git", "pincer", "--no-pager"))
        self.assertNotIn(b"paged:", self.on_terminal("git", "--no-pager", "pincer"))
        self.assertNotIn(b"paged:", self.git("pincer"))

    def test_commit_message_is_only_text(self):
        self.commit(message="evil \x1b[2J")
        self.assertIn(
            b"evil ^[[2J", ESCAPE.sub(b"", self.on_terminal("git", "-P", "pincer", "show"))
        )

    def test_block_moved_between_files(self):
        self.commit({"one": numbers(9) + SENTENCE, "two": numbers(5)})
        self.commit({"one": numbers(9), "two": numbers(5) + SENTENCE})
        shown = self.git("pincer", "--color", "HEAD^", "HEAD")
        self.assertEqual(
            painted(shown, "1;35") + painted(shown, "1;36"), [s + SENTENCE[:-1] for s in "-+"]
        )

    def test_many_files_come_in_order_for_any_threads(self):
        self.commit({f"many/{n}": numbers(n % 50) + f"file {n}\n" * 99 for n in range(300)})
        for threads in (1, 5):
            self.assertEqual(
                self.git("pincer", f"--threads={threads}", "HEAD^", "HEAD", "many"),
                self.git("diff", "HEAD^", "HEAD", "many"),
            )

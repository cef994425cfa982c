"""Failing allocations and writes, and inputs made to be slow. Each runs under caps."""
import itertools
import gzip
import os
import random
import re
import subprocess

from documents import code_cell, notebook
from harness import ESCAPE, PINCER, Repository, Sandbox, needs_limits, numbers
from test_fold import NEW, OLD, calls
from test_fold_locks import AFTER, BEFORE, lock

FAILING = os.path.join(os.path.dirname(PINCER), "tests", "libfail_allocation.so")


@needs_limits
class Allocations(Repository):
    def setUp(self):
        super().setUp()
        self.commit(
            {"a.md": "# Title\none two three\n" + numbers(9), ".gitattributes": "a.md eol=crlf\n"}
        )
        self.write("a.md", "# Title\r\nONE two three\r\n" + numbers(10))

    def fail_each(self, arguments, restore=lambda: None, result=lambda: None):
        """Each run gives the right result, if need be less marked, or says why not and stops."""
        restore()
        before = result()
        right = self.call(PINCER, *arguments, status=None)
        after = result()
        for number in itertools.count():
            restore()
            run = self.call(
                PINCER, *arguments, status=None, LD_PRELOAD=FAILING, FAIL_ALLOCATION=str(number)
            )
            if run.stderr.endswith(b"no allocation failed\n"):
                return self.assertGreater(number, 50)
            with self.subTest(allocation=number):
                if run.returncode == 2:
                    self.assertRegex(run.stderr, rb"pincer: .*memory\n\Z")
                    self.assertEqual(result(), before)
                elif b"(too big to " in run.stdout:
                    bare = re.sub(rb" \(too big to [^)]*\)", b"", ESCAPE.sub(b"", run.stdout))
                    self.assertEqual(
                        (run.returncode, bare), (right.returncode, ESCAPE.sub(b"", right.stdout))
                    )
                else:
                    self.assertEqual(
                        (run.returncode, run.stdout, result()),
                        (right.returncode, right.stdout, after),
                    )

    def test_driver(self):
        blob = self.git("rev-parse", ":a.md").decode().strip()
        self.write("old", self.git("show", ":a.md"))
        self.fail_each(
            ["--color-words=\\w+|.", "a.md", "old", blob, "100644", "a.md", "0" * 40, "100644"]
        )

    def test_whole_diff(self):
        self.git("mv", "a.md", "b.md")
        self.fail_each(["git", "--threads=1", "--color", "HEAD"])

    def test_folds(self):
        self.commit({"a.c": calls(OLD, 6), "go.sum": lock("go.sum", BEFORE)})
        self.commit({"a.c": calls(NEW, 6, n1="\tget(page1);"), "go.sum": lock("go.sum", AFTER)})
        self.fail_each(["git", "--threads=1", "--fold", "HEAD~", "HEAD"])

    def test_blame(self):
        self.fail_each(["git", "blame", "a.md"])

    def test_documents(self):
        for name, word in (("a", "hot"), ("b", "cold")):
            self.write(f"{name}.ipynb", notebook(code_cell(word)))
        self.fail_each(["--threads=1", "--unpack", "a.ipynb", "b.ipynb"])

    def test_records_and_masks(self):
        for name, order in (("a.csv.gz", 1), ("b.csv.gz", -1)):
            rows = [f"{n},{n * order},2031-01-0{2 + order}\n" for n in range(4)][::order]
            self.write(name, gzip.compress(("id,n,at\n" + "".join(rows)).encode()))
        for flags in (["--key=id", "--mask=auto"], ["--mask=-"], ["--ignore-column=at"]):
            self.fail_each(["--threads=1", "--unpack", *flags, "a.csv.gz", "b.csv.gz"])

    def test_merge(self):
        for name, text in (("base", "a b c\n"), ("theirs", "a b C\n")):
            self.write(name, text.encode("utf-16"))
        self.fail_each(
            ["merge", "ours", "base", "theirs"],
            lambda: self.write("ours", "A b c\n".encode("utf-16")),
            lambda: (self.read("ours"), sorted(os.listdir(self.cwd))),
        )


class Writes(Repository):
    def test_full_disk_and_closed_pipe_are_never_success(self):
        self.commit({"a": numbers(400000), "b": "", "d/x": "1\n", "e/x": "2\n"})
        formats = [
            [f"--format={name}", "a", "b"]
            for name in ("unified", "context", "side-by-side", "stat", "html", "json", "lsp")
        ]
        for arguments in [
            *formats,
            ["d", "e"],
            ["git", "show"],
            ["merge", "-p", "a", "b", "b"],
            ["--help"],
            ["setup"],
        ]:
            reader, writer = os.pipe()
            os.close(reader)
            with open("/dev/full", "wb") as full, open(writer, "wb") as closed:
                for output, cause in ((full, b"No space left on device"), (closed, b"Broken pipe")):
                    # With SIGPIPE ignored, as Python has it, a closed pipe is an error too.
                    run = subprocess.run(
                        [PINCER, *arguments],
                        cwd=self.cwd,
                        env=self.env,
                        stdout=output,
                        stderr=subprocess.PIPE,
                        restore_signals=False,
                    )
                    self.assertEqual(
                        (run.returncode, run.stderr),
                        (2, b"pincer: cannot write the output: " + cause + b"\n"),
                        arguments,
                    )


class HostileRepository(Sandbox):
    def test_directory_that_poses_as_a_repository_runs_nothing(self):
        self.git("init", "--quiet", "--bare")
        for key, value in [
            ("core.bare", "false"),
            ("core.worktree", "."),
            ("diff.x.textconv", "touch pwned"),
        ]:
            self.git("config", "--file=config", key, value)
        self.write(".gitattributes", "* diff=x\n")
        self.assertIn(b"+2", self.compare("1\n", "2\n"))
        self.assertFalse((self.cwd / "pwned").exists())


@needs_limits
class HostileInputs(Sandbox):
    """The caps are dozens of times what linear work takes, and far below what quadratic would."""

    def capped(self, *arguments, status=1):
        script = 'ulimit -t 60; ulimit -d 1000000; exec pincer "$@" >out'
        return self.call("sh", "-c", script, "sh", *arguments, status=status)

    def check(self, old, new):
        self.write("old", old)
        self.write("new", new)
        self.write("other", b"x\n" + old[::-1][:-1])
        for options in (
            ["--color"],
            ["--color-words"],
            ["--format=lsp"],
            ["-y"],
            ["-wi"],
            ["--fold"],
        ):
            self.assertEqual(self.capped(*options, "old", "new", status=None).stderr, b"")
        self.assertEqual(
            self.capped("merge", "-pq", "new", "old", "other", status=None).stderr, b""
        )
        self.capped("old", "new")
        self.call("patch", "--binary", "old", "out")
        self.assertTrue(self.read("old") == new)

    def test_millions_of_empty_lines(self):
        self.check(b"\n" * 2_000_000, (b"\n" * 999 + b"x\n") * 1900)

    def test_periodic_text(self):
        self.check(b"a\nb\n" * 200_000, b"a\na\nb\n" * 130_000)

    def test_one_endless_line(self):
        rng = random.Random(1)
        self.check(b"a" * 3_000_000, b"a" * 1_000_000 + b"b" + b"a" * 2_000_000)
        self.check(*(bytes(rng.choices(b"ab ,", k=600_000)) for _ in range(2)))

    def test_runs_of_spaces_and_accents(self):
        self.check(b"a" + b" " * 2_000_000 + b"b\n", b"a" + b" \t" * 1_000_000 + b"c\n")
        self.check(("e" + "\u0301" * 300_000).encode(), ("\u0301\u200b" * 200_000).encode())

    def test_lines_that_collide_in_xxh3_without_a_seed(self):
        # A first block equal to XXH3's secret zeroes the product that would mix in the next.
        secret = bytes.fromhex("b8fe6c3923a44bbe")
        lines = [secret + b"%08d" % n + b"-" * 15 + b"\n" for n in range(200_000)]
        self.write("old", b"".join(lines))
        self.write("new", b"".join(reversed(lines)))
        self.capped("old", "new")

    def test_word_regex_that_matches_nothing_or_backtracks(self):
        self.write("old", b"aaaaaaaaaaaaaaaaaaaa!b " * 12_000)
        self.write("new", b"aaaaaaaaaaaaaaaaaaaa?b " * 12_000)
        for regex in ("x", "", "x*", "(x|y)+"):
            self.capped(f"--word-diff-regex={regex}", "old", "new")
        for regex in ("(a+)+b|.", "(a|aa)+b|.", ".*x|.", ".*[xy]"):
            run = self.capped(f"--word-diff-regex={regex}", "old", "new", status=None)
            self.assertTrue(run.returncode == 1 or b"backtracks too much" in run.stderr, regex)

    def test_deep_and_cyclic_directories(self):
        self.write("old/" + "d/" * 300 + "file", "1\n")
        self.write("new/" + "d/" * 300 + "file", "2\n")
        for side in ("old", "new"):
            (self.cwd / side / "d/up").symlink_to("..")
            (self.cwd / side / "self").symlink_to("self")
        self.assertEqual(self.pincer("old", "new").count(b"diff --git"), 1)

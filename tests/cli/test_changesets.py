"""Files are loaded as they are asked for, wherever they come from, and one may fail alone."""
import json
import os
import re
import unittest

from harness import ESCAPE, PINCER, PINCER_SMALL, Repository, numbers

THEMED = ("--color=always", "--theme=dark")
BLOCK = "".join(f"int moved_function_number_{n}(void) {{ return {n}; }}\n" for n in range(6))


class OneBadFile(Repository):
    def setUp(self):
        super().setUp()
        self.commit({name: "one\n" for name in "abc"})
        for name in "abc":
            self.write(name, f"two {name}\n")

    def assert_shows_the_rest(self, command, *named):
        run = self.call(*command, status=2)
        self.assertRegex(run.stderr, rb"\Apincer: [^\n]*\n\Z")
        for name in named:
            self.assertIn(name, run.stderr)
        self.assertEqual(re.findall(rb"^\+two (.)", run.stdout, re.M), [b"a", b"c"])

    def test_textconv_that_fails(self):
        self.write(".git/info/attributes", "b diff=broken\n")
        self.git("config", "diff.broken.textconv", "false")
        self.assert_shows_the_rest(["git", "pincer"], b"b: 'false' failed")
        page = self.call("git", "pincer", "--format=html", status=2).stdout
        self.assertIn(b"b: &#39;false&#39; failed", page)
        lines = self.call("git", "pincer", "--format=json", status=2).stdout.splitlines()
        self.assertEqual([json.loads(line)["new"]["path"] for line in lines], ["a", "c"])

    def test_the_error_stands_in_the_files_place(self):
        self.write(".git/info/attributes", "b diff=broken\n")
        self.git("config", "diff.broken.textconv", "false")
        shown = self.call("sh", "-c", "git pincer 2>&1", status=2).stdout
        self.assertRegex(shown, rb"\+two a\npincer: b: [^\n]*\ndiff --git a/c")

    def test_filter_that_fails(self):
        self.write(".git/info/attributes", "b filter=broken\n")
        self.git("config", "filter.broken.clean", "test -z $GIT_OBJECT_DIRECTORY && cat")
        self.git("config", "filter.broken.required", "true")
        self.assert_shows_the_rest(["git", "pincer"], b"b: git cannot run its filter")

    def test_blob_that_is_damaged_or_gone(self):
        self.commit()
        digits = self.git("rev-parse", "HEAD:b").decode().strip()
        path = self.cwd / ".git/objects" / digits[:2] / digits[2:]
        whole = path.read_bytes()
        for damaged in (b"x" * len(whole), None):
            path.unlink()
            if damaged:
                path.write_bytes(damaged)
            self.assert_shows_the_rest(["git", "pincer", "HEAD^", "HEAD"], b"b: cannot read")

    def test_text_that_is_not_in_its_encoding(self):
        self.write("b", b"two \x81\n")
        self.assert_shows_the_rest(["git", "pincer", "--encoding=ascii"], b"b:1: byte 4")

    def test_heading_pattern_that_runs_away(self):
        self.commit({"b": "a" * 40 + "!\n" + numbers(9), "a": "one\n", "c": "one\n"})
        self.write("b", "a" * 40 + "!\n" + numbers(9, n9="x"))
        self.write("a", "two a\n")
        self.write("c", "two c\n")
        self.write(".git/info/attributes", "b diff=slow\n")
        self.git("config", "diff.slow.xfuncname", "^((a|a?)+)+$")
        self.assert_shows_the_rest(["git", "pincer"], b"b: ", b"xfuncname")

    def test_what_cannot_be_read_in_a_directory(self):
        for name in "ac":
            self.write(f"old/{name}", "one\n")
            self.write(f"new/{name}", f"two {name}\n")
        self.write("old/b", "one\n")
        if not os.path.exists("/proc/self/mem"):
            raise unittest.SkipTest("it needs a file that even root cannot read")
        (self.cwd / "new/b").symlink_to("/proc/self/mem")
        self.assert_shows_the_rest([PINCER, "-r", "old", "new"], b"new/b: ")
        brief = self.call(PINCER, "-rq", "old", "new", status=2).stdout
        self.assertEqual(brief.count(b" differ\n"), 2)

    def test_folder_that_cannot_be_listed(self):
        for name in "ac":
            self.write(f"old/{name}", "one\n")
            self.write(f"new/{name}", f"two {name}\n")
        # Even root cannot open a path of over PATH_MAX bytes.
        deep = "/".join(["b" * 200] * 21)
        self.call("sh", "-c", f"mkdir -p new/{deep}")
        self.addCleanup(self.call, "rm", "-rf", "new")
        self.assert_shows_the_rest([PINCER, "-r", "old", "new"], b"new/bbb")


class Streams(Repository):
    def change_many(self, count):
        """The first file's block moves to the last."""
        files = {f"f{n:04}.c": numbers(60) for n in range(count)}
        last = f"f{count - 1:04}.c"
        self.commit({**files, "f0000.c": BLOCK + numbers(60)})
        edited = {name: numbers(60).replace("\n", " x\n") for name in files}
        self.commit({**edited, "f0000.c": numbers(60), last: numbers(60) + BLOCK})

    def test_a_reader_who_leaves_early_saves_the_later_files(self):
        self.change_many(300)
        self.write(".git/info/attributes", "*.c diff=counted\n")
        self.git("config", "diff.counted.textconv", "echo >>.git/loads; cat")
        line = f"git pincer {' '.join(THEMED)} HEAD^ HEAD | head -50"
        self.assertEqual(self.call("sh", "-c", line).stdout.count(b"\n"), 50)
        self.assertLess(len(self.read(".git/loads")), 300)

    def moves(self, *flags):
        shown = self.pincer_small("git", *THEMED, *flags, "HEAD^", "HEAD")
        return re.findall(rb"moved (?:to|from) \S+:", ESCAPE.sub(b"", shown))

    def pincer_small(self, *arguments):
        return self.call(PINCER_SMALL, *arguments).stdout

    def test_a_commit_of_few_files_has_both_ends_of_a_move(self):
        self.change_many(16)
        self.assertEqual(self.moves(), [b"moved to f0015.c:", b"moved from f0000.c:"])

    def test_a_long_one_has_the_later_end_unless_moves_are_asked_for(self):
        self.change_many(40)
        self.assertEqual(self.moves(), [b"moved from f0000.c:"])
        self.assertEqual(
            self.moves("--color-moved"), [b"moved to f0039.c:", b"moved from f0000.c:"]
        )

    def test_threads_do_not_change_it(self):
        self.change_many(150)
        for flags in (THEMED, ["--format=html"], ["--format=json"], ["-y"], ["--word-diff"]):
            alone, shared = (
                self.pincer_small("git", f"--threads={count}", *flags, "HEAD^", "HEAD")
                for count in (1, 5)
            )
            self.assertIn(b"f0149.c", alone)
            self.assertTrue(alone == shared)


class PipedFormats(Repository):
    def setUp(self):
        super().setUp()
        self.commit(
            {"a.c": BLOCK + numbers(40), "gone": "x\n", "old name": numbers(9), "bin": b"\0a"},
            "first",
        )
        (self.cwd / "gone").unlink()
        (self.cwd / "old name").rename(self.cwd / "new name")
        self.commit(
            {"a.c": numbers(40, n9="nine", n30="30 <b>") + BLOCK, "added": "é\n", "bin": b"\0bc"},
            "second <i>",
        )
        self.patch = self.git("diff", "HEAD^", "HEAD")

    def piped(self, *flags, stdin=None, **options):
        return self.pincer(*flags, stdin=stdin or self.patch, status=0, **options)

    def leave_repository(self):
        self.cwd = self.home / "elsewhere"
        self.cwd.mkdir()

    def test_each_format_is_that_of_the_files_themselves(self):
        coloured = self.git("diff", "--color", "HEAD^", "HEAD")
        for flag in ("--format=json", "--format=html"):
            expected = self.git("pincer", flag, "HEAD^", "HEAD")
            expected = expected.replace(b'"minimal":true', b'"minimal":false')
            for patch in (self.patch, coloured):
                got = self.piped(flag, stdin=patch).replace(b'"minimal":true', b'"minimal":false')
                self.assertEqual(got, expected)
        self.assertEqual(self.piped("--stat"), self.git("diff", "--stat", "HEAD^", "HEAD"))

    def test_with_only_the_hunks_lines_are_the_files_and_bytes_the_hunks(self):
        self.leave_repository()
        files = [json.loads(line) for line in self.piped("--format=json").splitlines()]
        self.assertEqual(
            [(file["status"], file["binary"], file.get("partial")) for file in files],
            [
                ("modified", False, True),
                ("added", False, None),
                ("modified", True, None),
                ("deleted", False, None),
                ("renamed", False, None),
            ],
        )
        hunks = self.patch.split(b"diff --git")[1].partition(b"\n@@")[2].splitlines(True)[1:]
        new = b"".join(line[1:] for line in hunks if line[:1] in b" +")
        lines = (numbers(40, n9="nine", n30="30 <b>") + BLOCK).encode().splitlines(True)
        self.assertEqual(len(files[0]["changes"]), 4)
        for side in (change["new"] for change in files[0]["changes"]):
            self.assertEqual(
                new[side["byte"] :][: side["bytes"]],
                b"".join(lines[side["line"] :][: side["lines"]]),
            )
        self.assertRegex(self.piped("--stat"), rb"a\.c +\| +16 \+{8}-{8}\n.*\n bin +\| Bin\n")
        self.assertIn(b'data-n="30 +"', self.piped("--format=html"))

    def test_a_log_keeps_its_messages_as_text(self):
        log = self.git("log", "-p", "--binary")
        stat = self.piped("--stat", stdin=log)
        self.assertEqual(stat.split(), self.git("log", "--stat").split())
        page = self.piped("--format=html", stdin=log)
        self.assertIn(b"second &lt;i&gt;", page)
        self.assertEqual(page.count(b"<pre"), page.count(b"</pre>"))
        self.assertEqual(len(self.piped("--format=json", stdin=log).splitlines()), 9)

    def test_a_file_is_one_entry_however_long_its_diff(self):
        self.commit({"a.c": numbers(5000)})
        self.write("a.c", numbers(5000).replace("0\n", "0 x\n"))
        patch = self.git("diff")
        self.leave_repository()
        (line,) = self.call(PINCER_SMALL, "--format=json", stdin=patch).stdout.splitlines()
        self.assertEqual(len(json.loads(line)["changes"]), 500)

    def test_files_that_gnu_diff_takes_for_empty_are_added_or_deleted(self):
        self.leave_repository()
        for name, text in {"x/gone": "1\n", "y/new": "2\n", "x/old": "3\n", "y/old": "4\n"}.items():
            os.utime(self.write(name, text), (0, 0) if "old" in name else None)
        for zone in ("UTC0", "EST5", "JST-9"):
            patch = self.call("diff", "-ruN", "x", "y", status=1, TZ=zone).stdout
            files = map(json.loads, self.piped("--format=json", stdin=patch).splitlines())
            self.assertEqual([file["status"] for file in files], ["deleted", "added", "modified"])

    def test_json_never_takes_a_difference_for_none(self):
        run = self.call(PINCER, "--format=json", stdin="* Unmerged path f\n")
        self.assertEqual(run.stderr, b"pincer: * Unmerged path f\n")
        for style in ("-c", "--normal"):
            patch = self.call("diff", style, "a.c", "added", status=1).stdout
            self.assert_refused(["--format=json"], "diff -u", stdin=patch)
        self.assertEqual(self.piped("--format=json", stdin="See\n12a34\nfor more.\n"), b"")

    def test_what_has_no_place_is_said(self):
        broken = self.patch.replace(b"+nine\n", b"", 1)
        for flag in ("--format=json", "--stat", "--format=html"):
            run = self.call(PINCER, flag, stdin=broken, status=2)
            self.assertEqual(
                run.stderr, b"pincer: a.c: a hunk is cut off or malformed, or is a word diff\n"
            )
            self.assertIn(b"added", run.stdout)
        run = self.call(PINCER, "--format=json", stdin=b"Only in x: y\n" + self.patch)
        self.assertEqual(run.stderr, b"pincer: Only in x: y\n")
        combined = "diff --cc f\n--- a/f\n+++ b/f\n@@@ -1 -1 +1 @@@\n- a\n -b\n++c\n"
        self.assert_refused(["--format=json"], "f: ", "combined", stdin=combined)
        self.assertEqual(self.piped("--stat", stdin=combined), combined.encode())
        self.assert_refused(["--filter", "--stat"], "--filter", stdin=self.patch)

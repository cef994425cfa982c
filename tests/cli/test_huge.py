"""Big inputs: memory, sameness of output, truncation, and huge lines."""
import os
import random
import re
import signal
import subprocess
import time
import unittest

from harness import ESCAPE, PINCER, PINCER_SMALL, SANITIZERS, Sandbox
from harness import body, emphasised, log, needs_limits, numbers, painted


class Huge(Sandbox):
    def write_pair(self, old, new):
        self.write("old", b"".join(old))
        self.write("new", b"".join(new))

    @needs_limits
    def test_memory_goes_to_the_edits_and_not_to_the_file(self):
        old = log(1_500_000)
        new = [b"edited\n" if n % 3000 == 7 else line for n, line in enumerate(old)]
        self.write_pair(old, new)
        for option in ("-u", "--minimal", "--limit=1000", "--word-diff"):
            limited = f"ulimit -d 12000; exec pincer {option} old new"
            self.assertEqual(self.call("sh", "-c", limited, status=1).stdout.count(b"edited"), 500)

    @needs_limits
    def test_running_out_of_memory_is_an_error(self):
        old = log(1_000_000)
        self.write_pair(old, reversed(old))
        run = self.call("sh", "-c", "ulimit -d 12000; exec pincer old new", status=2)
        self.assertEqual((run.stdout, run.stderr), (b"", b"pincer: new: out of memory\n"))

    @unittest.skipIf(SANITIZERS, "it spends its time in the kernel, which reads 8 GB of zeros")
    def test_offsets_past_four_gigabytes(self):
        for name, last in (("old", b"one\n"), ("new", b"two\n")):
            with open(self.cwd / name, "wb") as sparse:
                sparse.write(b"text\n" * 2000 + name.encode() + b"\n" + b"text\n" * 9000)
                sparse.seek(2**32 + 5)
                sparse.write(b"\n" * 20 + last)
        self.assertEqual(
            re.sub(rb" text\n", b"\n", body(self.pincer("-U0", "old", "new"))),
            b"@@ -2001 +2001 @@\n-old\n+new\n@@ -11022 +11022 @@\n-one\n+two\n",
        )

    def test_same_bytes_for_any_threads_and_cpu(self):
        rng = random.Random(1)
        digits = [[b"%d\n" % rng.randrange(10) for _ in range(30000)] for _ in range(2)]
        old = log(90000)
        new = [line for line in old[:50000] if rng.random() > 0.02] + rng.sample(old[50000:], 30000)
        self.write_pair(old + digits[0], new + digits[1])
        for options in (["-u"], ["--color"], ["--word-diff"]):
            self.assertEqual(
                self.pincer(*options, "--threads=1", "old", "new", PINCER_CPU="scalar"),
                self.pincer(*options, "--threads=4", "old", "new"),
            )
        self.call("patch", "old", stdin=self.pincer("old", "new"))
        self.assertEqual(self.read("old"), self.read("new"))

    def test_emphasis_in_a_file_whose_every_line_changed(self):
        old = log(9000)
        self.write_pair(old, [line.replace(b"some", b"any") for line in old])
        self.assertEqual(
            emphasised(self.pincer("--color", "old", "new")), ["some"] * 9000 + ["any"] * 9000
        )

    def test_big_pipe(self):
        old = b"".join(log(800_000))
        self.write("old", old)
        patch = self.pincer("-U0", "old", "-", stdin=old + b"more\n")
        self.assertEqual(body(patch), b"@@ -800000,0 +800001 @@\n+more\n")

    def test_file_truncated_while_it_is_read(self):
        for cut_to in (lambda size: 100, lambda size: size - 3):
            self.write_pair(log(200_000), [b"other\n"])
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
            with subprocess.Popen([PINCER, "old", "new"], cwd=self.cwd, **pipes) as process:
                process.stdout.read(1)  # It now waits for us, with most of the file to print.
                os.truncate(self.cwd / "old", cut_to(os.path.getsize(self.cwd / "old")))
                process.stdout.read()
                self.assertRegex(process.stderr.read(), rb"^pincer: old: the file was truncated")
            self.assertEqual(process.returncode, 2)

    def test_huge_line_shows_each_edit_with_a_little_context(self):
        old = [b'{"id":%d,"ok":true},' % n for n in range(200_000)]
        new = [b'{"id":"edited","ok":true},' if n % 9000 == 5 else r for n, r in enumerate(old)]
        self.write_pair(old, new)
        for options in (["--word-diff"], ["--word-diff-regex=\\w+|\\S"], ["-u"]):
            shown = ESCAPE.sub(b"", self.on_terminal(PINCER, *options, "old", "new"))
            self.assertEqual(shown.count(b'"edited"'), 23)
            self.assertIn(b'{"id":9004,"ok":true},{"id":', shown)
            self.assertIn("…".encode(), shown)
            self.assertLess(len(shown), 12000)
        self.assertGreater(len(self.pincer("--word-diff", "old", "new")), len(self.read("new")))

    def test_progress_shows_on_a_terminal_and_is_wiped(self):
        """A pipe that is slow to fill makes the wait. test_progress.c is about the stages."""
        self.write_pair([b"a\n"], [b"b\n"])
        slowly = ["sh", "-c", f"{{ sleep 2; cat old; }} | '{PINCER}' - new"]
        self.assertRegex(self.on_terminal(*slowly), rb"^(\rpincer: reading[^\r]*)+\r\x1b\[K")
        self.assertNotIn(b"pincer:", self.on_terminal(PINCER, "old", "new"))
        self.assertEqual(self.call(*slowly, status=1).stderr, b"")

    @needs_limits
    def test_colour_does_not_copy_the_changed_text(self):
        big = log(1_200_000)
        for old, new in (([], big), ([b"gone\n", b"kept\n"], [b"kept\n"] + big)):
            self.write("a/f", b"".join(old))
            self.write("b/f", b"".join(new))
            self.write("a/g", "Another file, from which some text went.\n")
            for operands in ("a/f b/f", "b/f a/f", "--no-renames a b"):
                limited = f"ulimit -d 50000; pincer --color {operands} | grep -c message"
                run = self.call("sh", "-c", limited)
                self.assertEqual((run.stdout, run.stderr), (b"1200000\n", b""))

    def test_moves_between_files_do_not_depend_on_threads(self):
        """With small thresholds, b fills a batch; or else only the pool of changed text."""
        block = b"This line is long enough to count as moved.\n"
        for lines, moved in ((4000, 0), (1000, 1)):
            big = log(lines)
            self.write("old/a", block + numbers(9).encode())
            self.write("new/a", numbers(9))
            self.write("old/b", b"".join(big))
            self.write("new/b", b"".join(big).upper())
            self.write("old/c", numbers(9))
            self.write("new/c", numbers(9).encode() + block)
            outputs = {
                self.call(PINCER_SMALL, "--color", f"--threads={n}", "old", "new", status=1).stdout
                for n in (1, 2, 2, 2, 3, 3, 8, 8)
            }
            self.assertEqual([len(painted(shown, "1;36")) for shown in outputs], [moved])

    def run_while(self, disturb):
        """Colours a big diff, calling `disturb` once it has read the files and waits to print."""
        self.write_pair(log(200_000), [b"other\n"])
        os.utime(self.cwd / "old", (0, 0))
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([PINCER, "--color", "old", "new"], cwd=self.cwd, **pipes) as process:
            process.stdout.read(1)
            with open(self.cwd / "old", "r+b") as file:
                disturb(file, process)
            errors = process.communicate()[1]
        return process.returncode, errors

    def test_file_overwritten_while_it_is_read(self):
        def overwrite(size, *signals):
            def disturb(file, process):
                file.write(b"\n" * size)
                file.flush()
                for number in signals:
                    process.send_signal(number)

            return disturb

        error = (2, b"pincer: old: the file was changed while it was being read\n")
        self.assertEqual(self.run_while(overwrite(1000)), error)
        self.assertEqual(self.run_while(overwrite(10_000_000)), error)
        self.assertEqual(self.run_while(overwrite(1000, signal.SIGSEGV)), error)
        if not SANITIZERS:
            self.assertEqual(self.run_while(overwrite(0, signal.SIGSEGV)), (-signal.SIGSEGV, b""))

    def test_overwriting_cannot_make_the_output_endless(self):
        self.write_pair(log(50_000), [line.upper() for line in log(50_000)])
        os.utime(self.cwd / "old", (0, 0))
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([PINCER, "-y", "old", "new"], cwd=self.cwd, **pipes) as process:
            process.stdout.read(1)
            with open(self.cwd / "old", "r+b") as file:
                file.write(b"\n" * 2_000_000)
            self.assertLess(len(process.stdout.read(10_000_000)), 2_000_000)
        self.assertEqual(process.returncode, 2)

    def overwrite_during(self, options, old, new, delay=0):
        """Overwrites `old` with zeros `delay` seconds after both files have been loaded."""
        self.write("old", old)
        os.utime(self.cwd / "old", (0, 0))
        script = f"ulimit -t 30; exec pincer {options} old -"
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        with subprocess.Popen(["sh", "-c", script], cwd=self.cwd, env=self.env, **pipes) as process:
            process.stdin.write(new)
            process.stdin.close()
            time.sleep(delay)
            with open(self.cwd / "old", "r+b") as file:
                file.write(bytes(len(old) // 2))
            process.stdout.read()
            self.assertEqual(
                process.stderr.read(),
                b"pincer: old: the file was changed while it was being read\n",
            )
        self.assertEqual(process.returncode, 2)

    def test_overwriting_ends_work_that_writes_nothing(self):
        """Left alone, this search would take hours."""
        rng = random.Random(1)
        old, new = (b"\n".join(rng.choices([b"0", b"1"], k=2_000_000)) for _ in range(2))
        self.overwrite_during("-a --minimal --algorithm=myers", old, new)

    def test_table_overwritten_at_any_stage_of_a_word_diff(self):
        old, new = (
            b"".join(b"%d,name%d,%d\n" % (n, n, n * step) for n in range(400_000))
            for step in (2, 3)
        )
        for delay in (0.05, 0.1, 0.2, 0.4):
            self.overwrite_during("--word-diff --words=csv", old, new, delay)

    def test_log_may_grow_while_it_is_read(self):
        def append(file, _):
            file.seek(0, os.SEEK_END)
            file.write(b"more\n")

        self.assertEqual(self.run_while(append), (1, b""))

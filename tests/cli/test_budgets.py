"""Past its budget or its memory, an aid to reading is dropped with a remark. The diff is not."""
import json
import os
import random
import re
import unittest

from harness import ESCAPE, PINCER, PINCER_METERED, PINCER_SMALL, Sandbox
from harness import body, emphasised, log, needs_limits, numbers, painted

UNMARKED = b"(too big to mark all changed words)"
NO_WORD_VIEW = b"(too big to show by words)"
MISSED_MOVES = b"(too big to find all moves)"
VIEWS = (["-u"], ["-c"], ["-y"], ["--format=html"])


def export(count, first_id, separator=","):
    """JSON records, which differ between two exports in their ids alone."""
    form = '{"id":%d,"name":"item %d","stock":%d}'
    return separator.join(form % (first_id + n, n * n, n % 7) for n in range(count)) + "\n"


def prose(seed, lines):
    rng = random.Random(seed)
    words = "the a cat dog sat ran on under mat tree big small and then".split()
    return "".join(" ".join(rng.choices(words, k=12)) + ".\n" for _ in range(lines))


class Budgets(Sandbox):
    def write_pair(self, old, new, suffix=".json"):
        self.names = ["old" + suffix, "new" + suffix]
        for name, text in zip(self.names, (old, new)):
            self.write(name, text)

    def small(self, *options):
        return self.on_any_threads(PINCER_SMALL, *options, *self.names)


class Emphasis(Budgets):
    def test_dense_edits_in_a_huge_line_are_shown_whole_and_unmarked(self):
        self.write_pair(export(4000, 0), export(4000, 7))
        for view in VIEWS:
            shown = self.small("--color", *view)
            self.assertEqual((shown.count(UNMARKED), emphasised(shown)), (1, []), view)
            self.assertNotIn(b"unchanged bytes", shown)
        for view in ("-u", "-c"):
            for name in self.names:
                self.assertIn(self.read(name), ESCAPE.sub(b"", self.small("--color", view)))
        self.assertIn(b'{"id":', self.small("--color", "-U0"))
        self.assertEqual(len(emphasised(self.pincer("--color", *self.names))), 8000)

    def test_sparse_edits_beside_dense_ones_keep_their_marks(self):
        calm = export(40000, 10**6).rstrip()
        edited = calm.replace('"item 4"', '"other"')
        self.write_pair(calm + export(4000, 0), edited + export(4000, 7))
        for view in ("-u", "-c"):
            shown = self.small("--color", view)
            self.assertEqual((shown.count(UNMARKED), emphasised(shown)), (1, ["item 4", "other"]))

    def test_many_long_lines_share_one_budget(self):
        old, new = (
            "".join(export(400, 1000 * n + shift) + numbers(9) for n in range(20))
            for shift in (0, 7)
        )
        self.write_pair(old, new)
        shown = self.small("--color")
        self.assertEqual((shown.count(UNMARKED), emphasised(shown)), (20, []))

    def test_a_huge_block_is_marked_from_its_top_and_a_small_one_throughout(self):
        old = b"".join(log(20000)) + numbers(9).encode() + b"last, some more\n"
        self.write_pair(old, old.replace(b"some", b"any"), ".log")
        shown = self.small("--color", "--no-color-moved")
        marks = emphasised(shown)
        self.assertEqual(set(marks), {"some", "any"})
        self.assertTrue(5000 < len(marks) < 20000)
        self.assertEqual([UNMARKED in line for line in re.findall(rb"@@ -.*", shown)], [1, 0])
        self.assertEqual(emphasised(shown[shown.rindex(b"@@ -") :]), ["some", "any"])
        bare = ESCAPE.sub(b"", shown).replace(b" " + UNMARKED, b"")
        self.assertTrue(bare == self.small())

    def test_remark_that_is_too_late_for_its_header_comes_last(self):
        self.write_pair("a\n=\n" + export(4000, 0), "b\n=\n" + export(4000, 7))
        shown = ESCAPE.sub(b"", self.small("--color"))
        self.assertEqual(shown.count(UNMARKED), 1)
        self.assertTrue(shown.endswith("\n… ".encode() + UNMARKED + b"\n"))

    def test_what_a_program_reads_has_no_remark(self):
        self.write_pair(export(4000, 0), export(4000, 7))
        patch = self.small()
        filtered = self.call(PINCER_SMALL, "--filter", "--color", stdin=patch).stdout
        for output in (patch, filtered):
            self.assertNotIn(b"too big", output)
        [change] = json.loads(self.small("--format=json"))["changes"]
        [words] = change["words"]
        self.assertEqual(words["new"]["bytes"], change["new"]["bytes"])

    def test_through_the_pager_the_hunks_of_a_file_share_its_budget(self):
        old, new = (
            "".join(export(60, 1000 * n + shift) + numbers(9) for n in range(60))
            for shift in (0, 7)
        )
        self.write_pair(old, new)
        shown = self.call(PINCER_SMALL, "--color", stdin=self.pincer(*self.names) * 2).stdout
        unmarked = [UNMARKED in line for line in re.findall(rb"@@ -.*", shown)]
        self.assertEqual(unmarked, sorted(unmarked[:60]) * 2)
        self.assertEqual(set(unmarked), {False, True})

    def test_a_piped_hunk_whose_sides_must_be_parted(self):
        self.write_pair(export(4000, 0), export(4000, 7))
        for flags in ([], ["--theme=dark"]):
            shown = self.call(PINCER_SMALL, "--color", *flags, stdin=self.small()).stdout
            self.assertEqual(shown.count(UNMARKED), 1)

    def test_edits_for_editors_are_not_refined_past_it(self):
        self.write_pair(export(4000, 0), export(4000, 7))
        self.assertEqual(len(json.loads(self.small("--format=lsp"))), 1)
        self.assertGreater(len(json.loads(self.pincer("--format=lsp", *self.names))), 3000)

    @unittest.skipUnless(os.path.exists(PINCER_METERED), "it needs GNU ld, and no sanitizer")
    def test_work_stops_growing_at_the_budget(self):
        work = []
        for count in (15_000, 150_000):
            self.write_pair(export(count, 0), export(count, 7))
            run = self.call(PINCER_METERED, "--format=json", "--threads=1", *self.names, status=1)
            work.append(int(run.stderr.split()[-1]))
        self.assertLess(work[1], work[0])


class Moves(Budgets):
    def test_too_many_lines(self):
        lines = log(40000)
        self.write_pair(b"".join(lines), b"".join(lines[20000:] + lines[:20000]), ".log")
        shown = self.small("--color")
        self.assertEqual((shown.count(MISSED_MOVES), painted(shown, "1;36")), (1, []))
        self.assertEqual(len(painted(self.pincer("--color", *self.names), "1;36")), 20000)


class WordView(Budgets):
    def on_screen(self, program, *options):
        return ESCAPE.sub(b"", self.on_terminal(program, *options, *self.names))

    def test_gives_way_to_lines_unless_it_was_asked_for(self):
        self.write_pair(prose(1, 4000), prose(2, 4000), ".md")
        shown = self.on_screen(PINCER_SMALL)
        self.assertEqual((shown.count(NO_WORD_VIEW), shown.count(b"\n-")), (1, 4000))
        self.assertIn(NO_WORD_VIEW, self.small("--format=html"))
        for shown in (self.on_screen(PINCER), self.on_screen(PINCER_SMALL, "--word-diff")):
            self.assertEqual((shown.count(b"too big"), shown.count(b"\n-")), (0, 0))

    def test_a_big_text_that_was_only_rewrapped_keeps_it(self):
        words = [f"word{n}" for n in range(60000)]
        texts = (
            "".join(" ".join(words[at : at + width]) + "\n" for at in range(0, 60000, width))
            for width in (10, 12)
        )
        self.write_pair(*texts, ".md")
        self.assertIn(b"only the line wrapping differs", self.on_screen(PINCER_SMALL))

    def test_logs_and_dumps_named_txt_are_not_prose(self):
        for is_prose, line in (
            (False, 'openat(AT_FDCWD, "/lib/%d.so", O_RDONLY) = -1 ENOENT (No such file)'),
            (False, "2031-05-06 10:01:0%d could not open the file, and will try again"),
            (False, "May  6 10:01:0%d box cron: the job was started"),
            (False, "[    0.12345%d] the device was not found on the bus"),
            (False, "WARNING: the disk is %d percent full"),
            (False, "0.25 17 %d 4.5"),
            (False, '{"id": %d, "name": "kettle"}'),
            (True, "We met at the inn, and stayed for %d days."),
            (True, "1.%d The tenant pays the rent."),
            (True, "Error is human, %d times over."),
            (True, "HAMLET: To be, or not to be, %d."),
            (True, "我们在旅馆见面,住了%d天。"),
            (True, "%d\n00:00:01,000 --> 00:00:04,000\nHello there.\n"),
        ):
            with self.subTest(line):
                old, new = ("".join(line % n + "\n" for n in (1, 2, last)) for last in (3, 4))
                self.write_pair(old, new, ".txt")
                self.assertEqual(b"\n+" not in body(self.on_screen(PINCER)), is_prose)

    def test_subtitles_are_prose_however_short(self):
        cues = "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\n<i>%s</i>\n\n" for n in (1, 2))
        self.write_pair(cues % ("Yes", "No"), cues % ("Yes", "Never"), ".srt")
        self.assertIn(b"<i>NoNever</i>", self.on_screen(PINCER))


@needs_limits
class Memory(Budgets):
    def limited(self, kilobytes, *options, **env):
        script = f'ulimit -d {kilobytes}; exec pincer --threads=1 "$@"'
        return self.call("sh", "-c", script, "sh", *options, *self.names, status=1, **env).stdout

    def test_emphasis_that_cannot_be_had(self):
        self.write_pair(export(40_000, 0), export(40_000, 7))
        self.assertNotIn(UNMARKED, self.pincer("--color", *self.names))
        for view in VIEWS:
            self.assertIn(UNMARKED, self.limited(25_000, "--color", *view))
        shown = ESCAPE.sub(b"", self.limited(25_000, "--color"))
        self.assertTrue(all(self.read(name) in shown for name in self.names))

    def test_word_view_that_cannot_be_had(self):
        self.write_pair(prose(1, 60_000), prose(2, 60_000), ".md")
        shown = self.limited(25_000, GIT_PAGER_IN_USE="true")
        self.assertIn(NO_WORD_VIEW, shown)
        self.assertEqual(ESCAPE.sub(b"", shown).count(b"\n-"), 60_000)

    def test_moves_that_cannot_be_had(self):
        lines = log(200_000)
        self.write_pair(b"".join(lines), b"".join(reversed(lines)), ".log")
        self.assertNotIn(MISSED_MOVES, self.pincer("--color", *self.names))
        self.assertIn(MISSED_MOVES, self.limited(32_000, "--color"))

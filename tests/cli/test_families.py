"""The default search against --minimal, on the kinds of text that mislead a guess."""
import os
import random
import unittest

from families import FAMILIES, pair, sectioned
from harness import PINCER, PINCER_SMALL, SEARCH_METERED, Sandbox, changed_lines, sample

BIG = 1_300_000  # bytes: enough for the search to guess
SEEDS = range(12)


def rolling_log(runs):
    """Runs of one job, each of which lacks some lines and has notes of its own."""
    job = ["---\n" if n % 3 == 0 else f"test case number {n} ... ok\n" for n in range(20000)]
    return "".join(
        line * bool((n + 7 * run) % 97) + f"note {run}.{n}\n" * ((n + 13 * run) % 97 == 1)
        for run in runs
        for n, line in enumerate(job)
    )


class Families(Sandbox):
    def each_pair(self, seeds, size):
        for family in FAMILIES:
            for seed in sample(seeds):
                for name, text in zip(("old", "new"), pair(family, seed, size)):
                    self.write(name, text)
                yield f"{family.__name__} {seed}"

    def assert_within_a_percent(self, program, case, spare=0):
        patch = self.call(program, "old", "new", status=None).stdout
        shortest = changed_lines(self.call(PINCER, "--minimal", "old", "new", status=None).stdout)
        self.assertLessEqual(changed_lines(patch), shortest * 1.01 + spare, case)
        self.call("patch", "old", stdin=patch)
        self.assertTrue(self.read("old") == self.read("new"), case)

    def test_size_is_within_a_percent_of_minimal(self):
        for case in self.each_pair(SEEDS, BIG):
            self.assert_within_a_percent(PINCER, case)

    def test_the_same_with_small_thresholds(self):
        """In a small file, the script that reads best may take 16 more lines."""
        for case in self.each_pair(range(100, 130), 40_000):
            self.assert_within_a_percent(PINCER_SMALL, case, spare=16)

    def test_rolling_log_is_matched_run_by_run(self):
        """Four of the five runs are the same on both sides, but keeping them costs tenfold."""
        old, new = rolling_log(range(1, 6)), rolling_log(range(2, 7))
        shortest = changed_lines(self.compare(old, new, "--minimal"))
        self.assertLess(shortest, 4200)
        for options in ([], ["-w"], ["-i"]):
            self.assertEqual(changed_lines(self.compare(old, new, *options)), shortest)

    def test_script_that_drifts_from_the_diagonal_is_followed_past_the_exact_budget(self):
        for name, text in zip(("old", "new"), pair(sectioned, 245, 4_000_000)):
            self.write(name, text)
        self.assert_within_a_percent(PINCER, "sectioned 245")

    def work(self, *options):
        return int(self.call(SEARCH_METERED, "old", "new", *options).stderr.split()[-1])

    @unittest.skipUnless(os.path.exists(SEARCH_METERED), "it needs GNU ld, and no sanitizer")
    def test_default_does_little_more_work_than_minimal(self):
        for size in (30_000, BIG):
            for case in self.each_pair(SEEDS, size):
                self.assertLessEqual(self.work(), 1.1 * self.work("--minimal"), case)
        self.write("old", rolling_log(range(1, 6)))
        self.write("new", rolling_log(range(2, 7)))
        self.assertLessEqual(self.work(), 1.1 * self.work("--minimal"))

    @unittest.skipUnless(os.path.exists(SEARCH_METERED), "it needs GNU ld, and no sanitizer")
    def test_window_that_moved_along_a_column_of_numbers_is_not_searched(self):
        values = [f"{n * n % 100003 % 500}\n" for n in range(50000)]
        values += [f"{n ** 3 % 1000003 % 500}\n" for n in range(300_000)]
        self.write("old", "".join(values[:300_000]))
        self.write("new", "".join(values[50000:]))
        self.assertLess(self.work(), self.work("--minimal") / 4)

    @unittest.skipUnless(os.path.exists(SEARCH_METERED), "it needs GNU ld, and no sanitizer")
    def test_nor_is_one_that_moved_along_readings_which_drift(self):
        """These say so little that one passage in six also occurs elsewhere."""
        rng, level, readings = random.Random(2), 0.0, []
        for _ in range(550_000):
            level = level * 0.9999 + rng.gauss(0, 0.05)
            readings.append(f"{20 + level:.1f}\n")
        self.write("old", "".join(readings[:500_000]))
        self.write("new", "".join(readings[50_000:]))
        self.assertLess(self.work(), self.work("--minimal") / 10)

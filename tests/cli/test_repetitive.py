"""Text that repeats: diffs stay as short as the peers', and merges put edits where they belong."""
import json
import os
import random
import re
from pathlib import Path

from harness import PINCER, PINCER_SMALL, Repository, Sandbox, changed_lines, sample
from repetitive import GENERATORS, edited, take, text_of

FILES = ["ours", "base", "theirs"]


def parts_of(change, texts):
    ranges = change["old"], change["new"]
    return [text[at["byte"] : at["byte"] + at["bytes"]] for text, at in zip(texts, ranges)]


def health_log():
    rng = random.Random(1)
    lines = ("ERROR: upstream timed out, retrying\n", "INFO: health check passed, status 200\n")
    return [lines[rng.random() >= 0.05] for _ in range(20000)]


def cases(seeds, sizes):
    for seed in sample(seeds):
        rng = random.Random(seed)
        source = GENERATORS[seed % len(GENERATORS)](rng)
        yield seed, rng, source, take(source, rng.choice(sizes))


class Diffs(Sandbox):
    def assert_as_short_as_peers(self, program, seed):
        peers = (["git", "diff", "--no-index"], ["diff", "-u"])
        shortest = min(
            changed_lines(self.call(*peer, "old", "new", status=None).stdout) for peer in peers
        )
        patch = self.call(program, "old", "new", status=None).stdout
        self.assertLessEqual(changed_lines(patch), shortest * 1.01 + 4, f"seed {seed}")
        self.call("patch", "old", stdin=patch)
        self.assertTrue(self.read("old") == self.read("new"), f"seed {seed}")

    def test_log_of_two_messages(self):
        old = health_log()
        for times in (1, 3):  # under and over the size from which guesses are made
            new = old[:99] + old[109:18999] + old[19000:]
            patch = self.compare("".join(old * times), "".join(new * times))
            self.assertEqual(changed_lines(patch), 11 * times)

    def test_table_of_mostly_zeros(self):
        rng = random.Random(2)

        def row():
            return "0,0,0,0\n" if rng.random() < 0.95 else f"{rng.random()},0,1,0\n"

        old = [row() for _ in range(200_000)]
        new = list(old)
        for at in sorted(rng.sample(range(len(old)), 100), reverse=True):
            size = rng.randint(1, 15)
            new[at : at + size] = (
                [row() for _ in range(size)] + new[at : at + size] if at % 2 else []
            )
        patch = self.compare("".join(old), "".join(new))
        self.assertEqual(changed_lines(patch), changed_lines(self.pincer("-d", "old", "new")))

    def test_copies_of_a_long_varied_block(self):
        """The nearest place where the texts agree again is in the wrong copy."""
        block = list(range(3000))
        old = block * 30
        new = old[:100] + old[2200:-50] + [9999] + old[-50:]
        self.assertEqual(changed_lines(self.compare(text_of(old, 30), text_of(new, 30))), 2101)

    def test_edited_copy_before_the_original(self):
        old = list(range(60000))
        copy = [-n if n % 40 == 0 else n for n in old[100:30100]]
        new = [-1, *old[1:100], *copy, *old[100:-1], -2]
        patch = self.compare(text_of(old, 30), text_of(new, 30))
        self.assertEqual(changed_lines(patch), len(copy) + 4)

    def test_words_of_a_huge_repetitive_line(self):
        old = [line.strip() for line in health_log()]
        new = old[:99] + old[109:18999] + old[19000:]
        shown = self.compare(" ".join(old), " ".join(new), "--word-diff", "--stat")
        removed = " ".join(old[99:109] + [old[18999]]).split()
        self.assertIn(b"+0 -%d words" % len(removed), shown)

    def test_as_short_as_git_and_gnu_diff(self):
        for program, seeds, sizes in (
            (PINCER, range(35), [2000, 20000, 50000]),
            (PINCER_SMALL, range(100, 310), [10, 100, 1000, 4000]),
        ):
            for seed, rng, source, old in cases(seeds, sizes):
                edits, longest = rng.choice([(2, 10), (3, len(old) // 20 + 1), (30, 10), (300, 3)])
                width = rng.choice([1, 30, 60])
                self.write("old", text_of(old, width))
                self.write("new", text_of(edited(rng, old, source, edits, longest), width))
                self.assert_as_short_as_peers(program, seed)

    def test_no_change_starts_or_ends_with_a_line_that_stays(self):
        """In a script that is not the shortest, sliding can put equal lines face to face."""
        for seed, rng, source, old in cases(range(40, 60), [12000]):
            sides = old, edited(rng, old, source, 300, 30)
            texts = ["".join(f"step {n}\n" for n in side).encode() for side in sides]
            for name, text in zip(("old", "new"), texts):
                self.write(name, text)
            found = self.call(PINCER_SMALL, "--format=json", "old", "new", status=1).stdout
            for change in json.loads(found)["changes"]:
                removed, added = (part.splitlines() for part in parts_of(change, texts))
                self.assertNotEqual(removed[:1], added[:1], seed)
                self.assertNotEqual(removed[-1:], added[-1:], seed)

    def test_thousands_of_edits_and_a_moved_section(self):
        for program, seeds, size in ((PINCER, range(7), 120_000), (PINCER_SMALL, range(42), 4000)):
            for seed, rng, source, old in cases(seeds, [size]):
                new = edited(rng, old, source, size // 70, 3)
                first, middle, end = sorted(rng.sample(range(size // 4), 3))
                new[first:end] = new[middle:end] + new[first:middle]
                self.write("old", text_of(old, 40))
                self.write("new", text_of(new, 40))
                self.assert_as_short_as_peers(program, seed)


class Merges(Repository):
    def merge(self, texts, *options, program=PINCER):
        for name, text in zip(FILES, texts):
            self.write(name, text)
        return self.call(program, "merge", "-p", *options, *FILES, status=None)

    def test_edit_lands_on_its_own_line(self):
        base = health_log()
        theirs = base[:999] + ["NOTE: edited\n"] + base[1000:]
        texts = (base[:99] + base[109:18999] + base[19000:], base, theirs)
        run = self.merge("".join(text) for text in texts)
        self.assertEqual((run.returncode, run.stdout.split(b"\n").index(b"NOTE: edited")), (0, 989))

    def test_one_of_several_shortest_alignments_is_clean(self):
        texts = ["\n".join(letters) + "\n" for letters in ("adbdbdbbdbc", "abdbdbcc", "adbdbdbcc")]
        for mark in ("", "\ufeff"):
            run = self.merge(mark + text for text in texts)
            self.assertEqual(
                (run.returncode, run.stdout), (0, self.git("merge-file", "-p", *FILES))
            )

    def test_distant_edits_are_both_applied(self):
        """Distinct lines stand between the two, or else either could belong anywhere in a run."""
        landmark = [-n for n in range(1, 40)]
        for program, seeds, sizes in (
            (PINCER, range(14), [500, 30000]),
            (PINCER_SMALL, range(100, 170), [30, 300, 3000]),
        ):
            for seed, rng, source, top in cases(seeds, sizes):
                bottom = take(source, len(top))
                new_top, new_bottom = (edited(rng, part, source, 3, 9) for part in (top, bottom))
                *texts, both = (
                    text_of(upper + landmark + lower, 30)
                    for upper, lower in (
                        (new_top, bottom),
                        (top, bottom),
                        (top, new_bottom),
                        (new_top, new_bottom),
                    )
                )
                run = self.merge(texts, program=program)
                self.assertTrue((run.returncode, run.stdout) == (0, both), f"seed {seed}")

    def triples(self, seeds, sizes):
        for seed, rng, source, base in cases(seeds, sizes):
            if seed % 3 == 0:  # a few frequent lines among distinct ones, as in code
                share = rng.choice([0.2, 0.5, 0.9])
                source = iter(lambda: rng.randrange(3 if rng.random() < share else 10**6), None)
                base = take(source, len(base))
            edits, longest = len(base) // rng.choice([10, 30, 100]) + 1, rng.choice([1, 3, 12])
            ours = edited(rng, base, source, edits, longest)
            theirs = edited(rng, base, source, rng.choice([1, 1, edits]), longest)
            yield seed, [text_of(text, 1) for text in (ours, base, theirs)]

    def test_same_as_git_merge_file(self):
        """The base sections of conflicts show all of both alignments, so they are compared too."""
        for seeds, sizes in ((range(240), [8, 30, 100, 400]), (range(300, 314), [8000, 40000])):
            for seed, texts in self.triples(seeds, sizes):
                run = self.merge(texts, "--diff3", "--level=line")
                git = self.call("git", "merge-file", "-p", "--diff3", *FILES, status=None)
                self.assertTrue(run.stdout == git.stdout, f"seed {seed}")
                if git.returncode == 0:
                    self.assertTrue(self.merge(texts).stdout == git.stdout, f"seed {seed}")

    def test_same_as_git_merge(self):
        triples = dict(self.triples(range(400), [8, 30, 100, 400, 3000]))
        ours, base, theirs = ({f"f{n}": t[role] for n, t in triples.items()} for role in range(3))
        self.diverge(base, ours, theirs)
        self.git("config", "merge.conflictStyle", "diff3")

        def merged():
            self.git("merge", "side", status=1)
            texts = {name: re.sub(rb"(?m)^([<|>]{7}) .*", rb"\1", self.read(name)) for name in base}
            self.git("merge", "--abort")
            return texts

        expected = merged()
        self.call(PINCER, "setup", "--all")
        self.git("config", "pincer.level", "line")
        self.assertEqual([name for name, text in merged().items() if text != expected[name]], [])
        self.git("config", "pincer.level", "word")
        clean = [name for name, text in expected.items() if b"<<<" not in text]
        by_words = merged()
        self.assertEqual([name for name in clean if by_words[name] != expected[name]], [])
        self.assertTrue(0.25 < len(clean) / len(triples) < 0.875)

    def test_histogram_follows_the_version_of_git(self):
        """From 2.54 on, git looks again at runs that slid, and finds that these edits are apart."""
        texts = ["\n".join(text) + "\n" for text in ("A-AxA-AAA", "A-AAA-AAA", "AyAAA-AAA")]
        for version, status in (("2.53.1", 1), ("2.54.0", 0)):
            self.write("bin/git", f"#!/bin/sh\necho git version {version}\n").chmod(0o755)
            self.env["PATH"] = f"{self.cwd / 'bin'}{os.pathsep}{Path(PINCER).parent}"
            run = self.merge(texts, "--diff-algorithm=histogram", "--level=line")
            self.assertEqual(run.returncode, status)

    def test_conflict_from_a_poor_alignment_is_resolved_on_a_shortest_one(self):
        texts = ["\n".join(text) + "\n" for text in ("aba-axa-aaa", "aba-aaa-aaa", "abayaaa-aaa")]
        run = self.merge(texts, "--diff-algorithm=histogram", "--path=a.c")
        self.assertIn((run.returncode, run.stdout.replace(b"\n", b"")), [(0, b"abayaxa-aaa")])

    def test_no_conflict_is_retried_where_no_shortest_alignment_is_in_reach(self):
        rng = random.Random(1)
        base, ours = (text_of([rng.randrange(10) for _ in range(90000)], 1) for _ in range(2))
        top = [b"one and two\n", b"ONE and two\n", b"one and TWO\n"]
        gap = text_of(range(100, 200), 1)
        near = self.merge([top[1] + gap + base + b"0\n", top[0] + gap + base, top[2] + gap + base])
        far = self.merge([top[1] + gap + ours, top[0] + gap + base, top[2] + gap + base])
        self.assertEqual((near.returncode, far.returncode), (0, 1))

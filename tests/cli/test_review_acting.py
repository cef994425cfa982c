"""Staging, discarding and editing from the review, checked byte for byte."""
import os
import random
import re
import time

from harness import Repository, numbers, sample
from scripted import BUTTON, ENTER, RELEASE, SCRIPTED, SCRIPTED_SMALL, Review

BASE, EDITED = numbers(40), numbers(40, n5="five", n25="xxv")
FIRST_ONLY, SECOND_ONLY = numbers(40, n5="five"), numbers(40, n25="xxv")


class Acting(Repository):
    def review(self, *arguments, **options):
        return Review(self, "git", "--review", *arguments, **{"size": (50, 200), **options})

    def staged(self, name="f"):
        return self.git("cat-file", "blob", f":{name}")

    def assert_holds(self, index, work, name="f"):
        self.assertEqual((self.staged(name).decode(), self.read(name).decode()), (index, work))

    def snapshot(self):
        files = {
            str(path): (
                path.lstat().st_mode,
                os.readlink(path) if path.is_symlink() else path.read_bytes(),
            )
            for path in self.cwd.rglob("*")
            if ".git" not in path.parts and (path.is_symlink() or path.is_file())
        }
        return files, self.git("ls-files", "--stage"), self.git("status", "--porcelain")


class Changes(Acting):
    def setUp(self):
        super().setUp()
        self.commit({"f": BASE})
        self.write("f", EDITED)

    def test_stages_discards_and_undoes_each(self):
        review = self.review().press("a")
        self.assertEqual(review.cursor(), "25 - 25")
        self.assert_holds(FIRST_ONLY, EDITED)
        self.assertIn("No changes are left", review.press("x").text())
        self.assert_holds(FIRST_ONLY, FIRST_ONLY)
        self.assertIn("xxv", review.press("u").text())
        self.assert_holds(FIRST_ONLY, EDITED)
        self.assertEqual(review.cursor(), "25 - 25")
        self.assertEqual(review.press("u").cursor(), "5 - 5")
        self.assert_holds(BASE, EDITED)
        self.assertIn("Nothing to undo", review.press("u").status())

    def test_unstages(self):
        self.git("add", "f")
        review = self.review("--cached")
        self.assertIn("unstage it", review.press("x").status())
        self.assertIn("Unstaged", review.press("a").status())
        self.assert_holds(SECOND_ONLY, EDITED)

    def test_against_a_commit_the_key_goes_both_ways(self):
        review = self.review("HEAD")
        for keys, verb, index in (
            ("a", "Staged", FIRST_ONLY),
            ("a", "Staged", EDITED),
            ("[a", "Unstaged", SECOND_ONLY),
            ("ga", "Staged", EDITED),
            ("a", "Unstaged", BASE),
        ):
            self.assertRegex(review.press(keys).status(), "^" + verb)
            self.assert_holds(index, EDITED)

    def test_against_a_commit_what_is_staged_is_marked(self):
        review = self.review("HEAD").press("a")
        self.assertEqual(
            re.findall(r"\+(.)(five|xxv)", review.text()), [("s", "five"), (" ", "xxv")]
        )

    def test_a_whole_file_is_discarded_only_when_confirmed(self):
        review = self.review().press("gx")
        self.assertEqual(review.status(), "Discard all of f? y/n")
        review.press("xx").press("y", pasted=True).frame()
        self.assert_holds(BASE, EDITED)
        review.press("xy").frame()
        self.assert_holds(BASE, BASE)

    def test_chosen_lines_stay_chosen_wherever_the_cursor_goes(self):
        self.write("f", BASE)
        self.commit({"g": BASE})
        self.write("f", EDITED)
        self.write("g", EDITED)
        review = self.review().press("jV", "k" * 9)
        self.assertIn("Lines are chosen", review.press("}").status())
        review.press("x").frame()
        self.assert_holds(BASE, SECOND_ONLY)
        self.assert_holds(BASE, EDITED, "g")

    def test_the_same_key_takes_one_word_after_another(self):
        self.commit({"f": "one a b c two a b c three\n"})
        self.write("f", "ONE a b c TWO a b c THREE\n")
        self.review().press("laa").frame()
        self.assertEqual(self.staged(), b"ONE a b c TWO a b c three\n")

    def test_an_undo_that_is_refused_can_be_passed_over(self):
        review = self.review().press("ax")
        review.frame()
        self.write("f", "later\n")
        review.press("uuu").frame()
        self.assert_holds(BASE, "later\n")

    def test_reading_again_keeps_the_very_line(self):
        self.write("f", numbers(40, n5="a\nb\nc\nd"))
        review = self.review().press("jjj")
        self.assertEqual(review.press("r").cursor(), "7 + c")
        self.write("f", "new\n" + self.read("f").decode())
        self.assertEqual(review.press("r").cursor(), "8 + c")

    def test_does_not_guess_where_the_index_is_neither_side(self):
        self.write("f", numbers(40, n5="other"))
        self.git("add", "f")
        self.write("f", EDITED)
        self.assertIn("differs from both", self.review("HEAD").press("a").status())
        self.assert_holds(numbers(40, n5="other"), EDITED)

    def test_a_reversed_diff_acts_on_the_same_things(self):
        self.review("-R").press("ax").quit()
        self.assert_holds(FIRST_ONLY, FIRST_ONLY)

    def test_two_commits_are_not_acted_on(self):
        self.commit()
        self.assertIn("To stage or discard", self.review("HEAD~", "HEAD").press("x").status())
        self.assert_holds(EDITED, EDITED)

    def test_works_from_a_subdirectory(self):
        self.commit({"d/g": BASE})
        self.write("d/g", EDITED)
        self.cwd /= "d"
        self.review("--relative").press("ax").quit()
        self.assertEqual(
            (self.staged("d/g").decode(), self.read("g").decode()), (FIRST_ONLY, FIRST_ONLY)
        )

    def test_never_overwrites_what_changed_since_it_was_read(self):
        review = self.review()
        review.frame()
        self.write("f", EDITED + "later\n")
        for keys in ("x", "gxy"):
            self.assertIn("has changed since", review.press(keys).status())
        review.press("r]x").frame()
        self.write("f", "still later\n")
        self.assertIn("has changed since", review.press("u").status())
        self.git("add", "f")
        self.assertIn("has changed since", review.press("a").status())
        self.assert_holds("still later\n", "still later\n")

    def test_says_what_stops_git(self):
        self.write(".git/index.lock", "")
        self.assertIn("index.lock", self.review().press("a").status())

    def test_discarded_text_outlives_the_review_for_a_month(self):
        old = self.write(".git/pincer/discarded/2001-01-01/f", "old").parent
        os.utime(old, (time.time() - 31 * 86400,) * 2)
        said = self.review().press("x").quit()
        folder = self.cwd / re.search(r"kept for 30 days in (.*)", said)[1]
        self.assertEqual([path.read_text() for path in folder.glob("*/f")], [EDITED])

    def test_a_drag_chooses_lines(self):
        review = self.review(size=(50, 80))
        row = review.cursor_row()
        review.press(BUTTON, row=row + 1, column=9).press(RELEASE, row=row + 2, column=9).press(
            "a"
        ).frame()
        self.assert_holds(numbers(40, n5="5\nfive"), EDITED)

    def test_the_editor_opens_at_the_line_and_the_review_follows(self):
        editor = self.write("../vim", '#!/bin/sh\necho "$1" > ../line\nsed -i s/xxv/edited/ "$2"\n')
        editor.chmod(0o755)
        review = self.review(GIT_EDITOR=str(editor)).press("]e")
        self.assertIn("+ edited", review.text())
        self.assertEqual((review.cursor(), self.read("../line")), ("25 - 25", b"+25\n"))
        self.commit()
        self.write("f", "one more\n" + self.read("f").decode())
        self.review("HEAD~", "HEAD", GIT_EDITOR=str(editor)).press("]e").frame()
        self.assertEqual(self.read("../line"), b"+26\n")


class WholeFiles(Acting):
    def test_each_kind_is_staged_discarded_and_restored(self):
        self.commit({"-binary": b"\0a", "d/gone": "a\nb\n", "mode": "a\n", "*": "a\n"})
        os.symlink("mode", self.cwd / "link")
        self.commit()
        clean = self.snapshot()
        self.write("-binary", b"\0b")
        self.write("*", "b\n")
        (self.cwd / "d/gone").unlink()
        (self.cwd / "d").rmdir()
        (self.cwd / "mode").chmod(0o755)
        (self.cwd / "link").unlink()
        os.symlink("elsewhere", self.cwd / "link")
        self.write("new", "something else\n").chmod(0o700)
        self.git("add", "--intent-to-add", "new")
        edited = self.snapshot()
        review = self.review()
        self.assertIn("No changes are left", review.press("ga" * 6).text())
        self.assertEqual((self.git("diff"), self.snapshot()[0]), (b"", edited[0]))
        review.press("u" * 6).frame()
        self.assertEqual(self.snapshot(), edited)
        review.press("gxy" * 6).frame()
        self.assertEqual(self.snapshot(), clean)
        review.press("u" * 6).frame()
        self.assertEqual(self.snapshot(), edited)

    def test_a_rename_is_unstaged_and_discarded_at_both_paths(self):
        self.commit({"old": BASE})
        clean = self.snapshot()
        self.git("mv", "old", "new")
        self.commit({"new": EDITED})
        self.git("reset", "--quiet", "--soft", "HEAD~")
        renamed = self.snapshot()
        review = self.review("--cached").press("a")
        review.frame()
        self.assert_holds(SECOND_ONLY, EDITED, "new")
        review.press("ga").frame()
        self.assertEqual(self.snapshot()[1], clean[1])
        review.press("uu").frame()
        self.assertEqual(self.snapshot(), renamed)
        self.review("HEAD").press("gxy").frame()
        self.assertEqual(self.snapshot(), clean)

    def test_a_change_of_type_is_one_entry(self):
        self.commit({"f": "a\n"})
        (self.cwd / "f").unlink()
        os.symlink("b", self.cwd / "f")
        review = self.review().press("a")
        review.frame()
        self.assertEqual(self.git("status", "--porcelain"), b"T  f\n")
        review.press("ux").frame()
        self.assertEqual(self.git("status", "--porcelain"), b"")

    def test_some_lines_of_a_new_file(self):
        self.commit()
        self.write("f", "a\nb\nc\n")
        self.git("add", "--intent-to-add", "f")
        self.review().press("jVa").frame()
        self.assert_holds("b\n", "a\nb\nc\n")

    def test_converted_text_is_acted_on_only_whole(self):
        self.git("config", "diff.upper.textconv", "tr a-z A-Z <")
        self.commit({".gitattributes": "f diff=upper\n", "f": "a\n"})
        self.write("f", "b\n")
        review = self.review()
        self.assertIn("not the file's own", review.press("a").status())
        review.press("ga").frame()
        self.assert_holds("b\n", "b\n")

    def test_another_encoding_stays(self):
        for encoding in ("utf-16", "utf-8-sig"):
            self.commit({"f": BASE.encode(encoding)})
            self.write("f", EDITED.encode(encoding))
            self.review().press("ax").frame()
            self.assertEqual([self.staged(), self.read("f")], [FIRST_ONLY.encode(encoding)] * 2)

    def test_a_discard_keeps_what_a_clean_filter_drops(self):
        self.git("config", "filter.secret.clean", "sed /secret/d")
        self.commit({".gitattributes": "f filter=secret\n", "f": BASE})
        self.write("f", "secret\n" + EDITED + "secret\n")
        review = self.review().press("x")
        review.frame()
        self.assert_holds(BASE, "secret\n" + SECOND_ONLY + "secret\n")
        review.press("gxy").frame()
        self.assert_holds(BASE, "secret\n" + BASE + "secret\n")


# How each kind of file is set up, and how it is kept in the index and in the work tree.
FORMS = {
    "plain": ("", lambda text: text, lambda text: text),
    "stored with CRLF": ("-text", *[lambda text: text.replace("\n", "\r\n")] * 2),
    "checked out with CRLF": (
        "text eol=crlf",
        lambda text: text,
        lambda text: text.replace("\n", "\r\n"),
    ),
    "saved with CRLF": ("text", lambda text: text, lambda text: text.replace("\n", "\r\n")),
    "filtered": ("filter=case", str.upper, lambda text: text),
    "filtered, with CRLF": (
        "filter=case eol=crlf",
        str.upper,
        lambda text: text.replace("\n", "\r\n"),
    ),
}


class Blocks:
    """Two versions of a file as blocks of lines: the same in both, or replaced as a whole. No line
    occurs twice, so there is only one diff."""

    def __init__(self, dice):
        self.dice, self.made = dice, 0
        self.blocks = []
        for _ in range(dice.randint(1, 4)):
            same = self.lines(dice.randint(1 if self.blocks else 0, 8))
            old = self.lines(dice.randint(0, 3))
            self.blocks += [[same, same], [old, self.lines(dice.randint(0 if old else 1, 3))]]
        # The last line is replaced, so that whether it ends in a newline changes no other.
        self.blocks += [[self.lines(1)] * 2, [self.lines(1), self.lines(1)]]
        self.ends = [dice.choice(("\n", "")) for _ in range(2)]

    def lines(self, count):
        self.made += count
        return [f"line{n}of{n}" for n in range(self.made - count, self.made)]

    def text(self, side, blocks=None, end=None):
        lines = [line for block in blocks or self.blocks for line in block[side]]
        return "\n".join(lines) + (self.ends[side] if end is None else end)


class Property(Acting):
    def setUp(self):
        super().setUp()
        self.git("config", "filter.case.clean", "tr a-z A-Z")
        self.git("config", "filter.case.smudge", "tr A-Z a-z")

    def check(self, seed, texts, keys, results, view=""):
        """`keys` choose something. `results` are the old and the new text once that has been given
        the other side's version."""
        form = list(FORMS)[seed % len(FORMS)]
        attributes, stored, on_disk = FORMS[form]
        name = f"f{seed}.n"
        self.write(".git/info/attributes", f"{name} {attributes}\n")
        self.write(name, on_disk(texts[0]))
        self.git("add", name)
        self.write(name, on_disk(texts[1]))
        review = self.review(
            "--", name, program=SCRIPTED_SMALL if seed % 4 == 0 else SCRIPTED
        ).press(view)
        for key, index, work in (("a", results[0], texts[1]), ("x", texts[0], results[1])):
            with self.subTest(seed=seed, form=form, keys=keys + key, texts=texts):
                self.assertRegex(review.press("g", keys, key).status(), "^(Staged|Discarded)")
                self.assert_holds(stored(index), on_disk(work), name)
                review.press("u").frame()
                self.assert_holds(stored(texts[0]), on_disk(texts[1]), name)
        review.quit()

    def test_changes(self):
        for seed in sample(range(18)):
            file = Blocks(random.Random(seed))
            number = file.dice.randrange(len(file.blocks) // 2)
            at, is_last = 2 * number + 1, 2 * number + 2 == len(file.blocks)
            results = [
                file.text(
                    side,
                    [block[::-1] if i == at else block for i, block in enumerate(file.blocks)],
                    file.ends[side ^ is_last],
                )
                for side in (0, 1)
            ]
            self.check(seed, [file.text(0), file.text(1)], "]" * (number + 1), results)

    def test_lines(self):
        for seed in sample(range(100, 124)):
            file = Blocks(random.Random(seed))
            at = 2 * file.dice.randrange(len(file.blocks) // 2) + 1
            old, new = file.blocks[at]
            chosen = set(file.dice.sample(old + new, file.dice.randint(1, len(old + new))))
            keys = "".join(f"/{line}{ENTER}VV" for line in old + new if line in chosen)
            results = []
            for side in (0, 1):
                block = take_lines(file.blocks[at][side], file.blocks[at][1 - side], chosen, side)
                blocks = file.blocks[:at] + [[block] * 2] + file.blocks[at + 1 :]
                end = file.ends[side]
                if at + 1 == len(file.blocks):
                    end = "\n" if not block else file.ends[block[-1] in new]
                results.append(file.text(side, blocks, end))
            self.check(seed, [file.text(0), file.text(1)], keys, results)

    def test_words(self):
        for seed in sample(range(200, 218)):
            dice = random.Random(seed)
            words = [[f"word{row}n{n}" for n in range(12)] for row in range(dice.randint(1, 4))]
            edits = [
                (row, n, dice.choice(("other{id}", "{word} more{id}", "")))
                for row in range(len(words))
                for n in (2, 8)
            ]
            end = dice.choice(("\n", ""))

            def text(made):
                rows = [list(row) for row in words]
                for row, n, form in made:
                    rows[row][n] = form.format(word=rows[row][n], id=f"{row}{n}")
                return "\n".join(" ".join(filter(None, row)) for row in rows) + end

            number = dice.randrange(len(edits))
            others = edits[:number] + edits[number + 1 :]
            view = dice.choice(("", "s", "w"))
            # In one column, the old lines come first, and have the edits that only remove.
            order = edits if view else sorted(edits, key=lambda edit: edit[2] != "")
            keys = "l" * (order.index(edits[number]) + 1)
            self.check(
                seed, [text([]), text(edits)], keys, [text([edits[number]]), text(others)], view
            )


def take_lines(own, others, chosen, side):
    """The manual's rule: each run of chosen lines takes the place of a chosen run."""

    def runs(lines):
        found = []
        for i, line in enumerate(lines):
            if line in chosen:
                found += [] if i and lines[i - 1] in chosen else [[]]
                found[-1].append(line)
        return found

    going, coming = runs(own), runs(others)
    if not going:
        return own + sum(coming, []) if side == 0 else sum(coming, []) + own
    places = {
        run[0]: sum(coming[i : None if i + 1 == len(going) else i + 1], [])
        for i, run in enumerate(going)
    }
    return [new for line in own for new in places.get(line, [] if line in chosen else [line])]

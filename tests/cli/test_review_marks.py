"""Marking changes as viewed, and the file that keeps the marks."""
import re

from harness import ROOT, Repository, numbers
from scripted import ENTER, SCRIPTED_SMALL, TAB, Review

EDITS = {"n10": "ten", "n14": "fourteen", "n50": "fifty"}


class Marks(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"a": numbers(99), "d/b": numbers(99), "d/c": b"\0old"})
        self.git("checkout", "--quiet", "-b", "topic")
        self.commit({"a": numbers(99, **EDITS), "d/b": numbers(99, **EDITS), "d/c": b"\0new"})
        self.store = self.cwd / ".git/pincer/viewed"

    def review(self, **options):
        return Review(self, "git", "--review", "main...topic", **{"size": (90, 80), **options})

    def unviewed(self, review=None):
        return re.findall(r"(?<= \+ )\w+|Binary", (review or self.review()).text())

    def test_a_viewed_change_folds_and_the_cursor_goes_on(self):
        review = self.review().press("v")
        self.assertEqual(review.cursor(), "14 - 14")
        self.assertIn("✓ 1 change viewed (+1 -1)", review.text())
        self.assertEqual(
            self.unviewed(review), ["fourteen", "fifty", "ten", "fourteen", "fifty", "Binary"]
        )
        self.assertRegex(review.press("vv").lines()[1], "✓ a .* viewed$")
        self.assertIn("1 viewed", review.status())
        self.assertEqual(review.cursor(), "10 - 10")

    def test_a_fold_opens_and_unmarks(self):
        review = self.review().press("v", "kkkk")
        self.assertIn("viewed", review.cursor())
        self.assertEqual(self.unviewed(review.press(ENTER))[0], "ten")
        self.assertEqual(self.unviewed()[0], "fourteen")
        review.press("v").frame()
        self.assertEqual(self.unviewed()[0], "ten")

    def test_marks_files_and_folders_in_the_list(self):
        review = self.review(size=(90, 120)).press(TAB, "jvg")
        self.assertEqual(self.unviewed(review), ["ten", "fourteen", "fifty"])
        self.assertEqual(self.unviewed(review.press("gv")), [])
        self.assertEqual(self.unviewed(review.press("Gv")), ["Binary"])

    def test_only_what_is_new_comes_back(self):
        self.review().press("vvvvvvv").quit()
        self.git("checkout", "--quiet", "main")
        self.commit({"a": "above\n" * 7 + numbers(99)})
        self.git("rebase", "--quiet", "main", "topic")
        self.assertEqual(self.unviewed(), [])
        self.write("d/b", numbers(99, **{**EDITS, "n14": "xiv", "n70": "seventy"}))
        self.write("d/c", b"\0newer")
        self.git("commit", "--quiet", "--all", "--amend", "--no-edit")
        self.assertEqual(self.unviewed(), ["xiv", "seventy", "Binary"])
        self.assertEqual(self.review().cursor(), "14 - 14")

    def test_a_mark_holds_in_every_view_and_way_in(self):
        self.review().press("vw").quit()
        piped = Review(self, "--review", stdin=self.git("diff", "main...topic"), size=(90, 80))
        self.assertEqual(self.unviewed(piped)[:3], ["fourteen", "fifty", "ten"])
        self.assertEqual(self.review().press("w").text().count("10ten"), 1)
        self.git("worktree", "add", "--quiet", "--detach", "../other")
        self.cwd = self.cwd / "../other"
        self.assertEqual(self.unviewed()[0], "fourteen")

    def test_twins_are_marked_apart_and_come_back_if_there_are_more(self):
        def twins(*changed):
            return "".join(
                f"{n}\nsame\n{'new' if n in changed else 'old'}\nsame\n" for n in range(4)
            )

        self.git("checkout", "--quiet", "main")
        self.commit({"a": twins()})
        self.git("checkout", "--quiet", "-B", "topic")
        self.commit({"a": twins(1, 2)})
        self.assertEqual(self.unviewed(self.review().press("v")), ["new"])
        self.commit({"a": twins(0, 1, 2)})
        self.assertEqual(self.unviewed(), ["new"] * 3)

    def test_what_only_looks_like_a_viewed_change_is_shown(self):
        def functions(unchecked=None):
            return "".join(
                f"void {name}(void)\n{{\n    lock();\n"
                + "    check();\n" * (name != unchecked)
                + "    run();\n}\n"
                for name in ("read", "erase")
            )

        def is_viewed():
            return "· viewed" in Review(self, "git", "--review").text()

        self.commit({"f.c": functions()})
        file = self.cwd / "f.c"
        for viewed, then in (
            (functions("read"), lambda: file.write_text(functions("erase"))),
            ("", file.unlink),
            ("other\n", lambda: file.chmod(0o755)),
        ):
            file.write_text(viewed)
            Review(self, "git", "--review").press("v").quit()
            self.assertTrue(is_viewed())
            then()
            self.assertFalse(is_viewed())

    def test_two_reviews_share_their_marks(self):
        first, second = self.review(), self.review()
        first.press("v").frame()
        second.press("}v").frame()
        for review in (first.press("g"), second.press("g"), self.review()):
            self.assertEqual(self.unviewed(review), ["fourteen", "fifty", "Binary"])

    def test_the_file_is_bounded_and_keeps_the_newest(self):
        self.commit({"a": numbers(400, **{f"n{n}": f"x{n}" for n in range(1, 400, 4)})})
        self.git("checkout", "--quiet", "main")
        self.commit({"a": numbers(400)})
        self.git("rebase", "--quiet", "-Xtheirs", "main", "topic")
        review = self.review(program=SCRIPTED_SMALL, size=(600, 80)).press("v" * 90)
        self.assertIn("+ x1\n", review.press("g").text())
        self.assertNotIn("+ x353\n", review.text())
        self.assertLessEqual(len(self.store.read_text().splitlines()), 41)

    def test_a_torn_line_loses_nothing_else(self):
        self.review().press("v").quit()
        self.store.write_text(self.store.read_text() + "+0123")
        self.review().press("v").quit()
        self.assertEqual(self.unviewed()[0], "fifty")

    def test_a_later_version_is_left_alone(self):
        self.write(self.store, "pincer viewed 2\nwhatever\n")
        review = self.review().press("v")
        self.assertIn("later pincer", review.resize(90, 200).status())
        self.assertEqual(self.unviewed(review)[0], "fourteen")
        self.assertEqual(self.store.read_text(), "pincer viewed 2\nwhatever\n")

    def test_version_1_still_opens(self):
        """It marks the first two changes of a and all of d/c; one mark was taken back."""
        self.write(self.store, (ROOT / "tests/fixtures/stored/viewed-1").read_bytes())
        self.assertEqual(self.unviewed(), ["fifty", "ten", "fourteen", "fifty"])

"""Folds in the review: they are on, they open, and no key acts on what cannot be seen."""
import re

from scripted import ENTER, Review
from test_fold import NEW, OLD, Folding, calls


class Folds(Folding):
    def setUp(self):
        super().setUp()
        self.commit({"a.c": calls(OLD), "b.c": calls(OLD), "c.n": "one\n"})
        self.write("a.c", calls(NEW))
        self.write("b.c", calls(NEW, n5="    got(page5);"))
        self.write("c.n", "two\n")

    def review(self, *arguments, **options):
        return Review(self, "git", "--review", *arguments, **{"size": (300, 80), **options})

    def added(self, review):
        return re.findall(r"\d+ \+ +(g[eo]t\(page\d+|two)", review.text())

    def test_the_summary_comes_first_and_the_steps_skip_what_is_folded(self):
        review = self.review()
        self.assertIn("1. fetch_url → get, 23 times in 2 files", review.text())
        self.assertEqual(self.added(review), ["got(page5", "two"])
        stops = [review.press("g]").cursor(), review.press("]").cursor()]
        self.assertEqual(stops, ["54 - fetch_url(page5);", "1 - one"])

    def test_it_can_be_turned_off(self):
        self.assertEqual(len(self.added(self.review("--no-fold"))), 25)
        self.git("config", "pincer.fold", "false")
        self.assertEqual(len(self.added(self.review())), 25)

    def test_enter_on_the_summary_opens_and_closes_all(self):
        review = self.review().press(ENTER)
        self.assertEqual(len(self.added(review)), 25)
        self.assertEqual(len(self.added(review.press(ENTER))), 2)

    def test_one_file_opens_alone(self):
        review = self.review()
        (row,) = (n for n, line in enumerate(review.lines()) if "11 more changes folded" in line)
        self.assertEqual(len(self.added(review.click(row, 9))), 13)

    def test_staging_takes_only_the_change_that_is_shown(self):
        self.review().press("g]a").lines()
        self.assertEqual(self.git("show", ":b.c").decode(), calls(OLD, n5="    got(page5);"))
        self.assertEqual(self.git("show", ":a.c").decode(), calls(OLD))

    def test_a_search_says_that_it_leaves_folds_out(self):
        review = self.review()
        self.assertIn("Not found in what is shown", review.press("/get.page7\n").status())
        self.assertIn("get(page7)", review.press("g", ENTER, "n").cursor())

    def test_each_commit_has_its_own(self):
        self.commit()
        self.commit({"a.c": calls("    take(page%d);")})
        review = Review(self, "--review", stdin=self.git("log", "-p", "-2"), size=(300, 80))
        self.assertEqual(
            re.findall(r"1\. (\w+ → \w+)", review.text()), ["get → take", "fetch_url → get"]
        )

"""--max-changes and --excerpts, which bound the answer."""
import json

from harness import ESCAPE, Repository, changed_lines, numbers

OLD = numbers(200)
NEW = numbers(200, **{f"n{n}": "x" for n in range(10, 200, 20)})


class Bounded(Repository):
    def test_it_prints_so_many_and_counts_the_rest(self):
        shown = self.compare(OLD, NEW, "--max-changes=3")
        self.assertEqual(changed_lines(shown), 6)
        self.assertIn(b"7 more changes", shown.splitlines()[-1])
        self.assertNotIn(b"more change", self.compare(OLD, NEW, "--max-changes=10"))
        self.assertIn(b"10 more changes", self.compare(OLD, NEW, "--max-changes=0"))

    def test_json_and_html_count_them_too(self):
        file = json.loads(self.compare(OLD, NEW, "--max-changes=3", "--format=json"))
        self.assertEqual((len(file["changes"]), file["omitted"]), (3, 7))
        self.assertIn(b"7 more changes", self.compare(OLD, NEW, "--max-changes=3", "--format=html"))

    def test_one_huge_change_is_bounded_too(self):
        shown = self.compare(numbers(5000), numbers(5000).replace("\n", "x\n"), "--max-changes=2")
        self.assertEqual(changed_lines(shown), 200)

    def test_the_count_runs_across_files(self):
        self.commit({name: OLD for name in "abc"})
        self.commit({name: NEW for name in "abc"})
        shown = self.git("pincer", "--max-changes=12", "HEAD~")
        self.assertIn(b"18 more changes in 2 files", shown)
        piped = self.pincer("--color", "--max-changes=4", stdin=self.git("show"), status=0)
        self.assertEqual(ESCAPE.sub(b"", piped).count(b"6 more changes"), 3)

    def test_a_setting_leaves_a_patch_whole(self):
        self.git("config", "pincer.maxChanges", "1")
        self.assertEqual(changed_lines(self.compare(OLD, NEW)), 20)
        self.assertIn(b"9 more changes", self.compare(OLD, NEW, "--color"))

    def test_excerpts_of_a_long_line_in_a_pipe(self):
        old, new = (text.replace("\n", " ") for text in (numbers(30000), numbers(30000, n777="x")))
        self.assertGreater(len(self.compare(old, new)), 300000)
        shown = self.compare(old, new, "--excerpts")
        self.assertLess(len(shown), 2000)
        self.assertIn(b"776 x 778", shown)

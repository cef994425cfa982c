"""What the history says of a conflict, and the screen on which it is settled."""
import json
import re
from pathlib import Path

from harness import Repository, needs, numbers
from in_tmux import InTmux

BLOCK = """int total_of_prices(const Basket *basket)
{
    int sum_so_far = first_price(basket);
    sum_so_far += shipping_costs(basket);
    return round_to_cents(sum_so_far);
}
"""
EDITED_BLOCK = BLOCK.replace("shipping_costs", "postage_and_packing")


def limit(value):
    return {"a.c": numbers(30, n15=f"limit = {value};")}


class Conflicts(Repository):
    def backport(self):
        """The fix needs a commit that main lacks."""
        self.commit(limit("small"), "Start")
        self.git("checkout", "--quiet", "-b", "side")
        self.commit(limit("large"), "Raise the limit")
        self.commit({"b.c": "other\n"}, "Unrelated")
        self.commit(limit("large - 1"), "Fix the limit")
        self.git("checkout", "--quiet", "main")
        self.git("cherry-pick", "side", status=1)

    def move_and_edit(self):
        self.diverge(
            {"a.c": numbers(30) + BLOCK, "b.c": "int other;\n"},
            {"a.c": numbers(30), "b.c": "int other;\n" + BLOCK},
            {"a.c": numbers(30) + EDITED_BLOCK},
        )
        self.git("merge", "side", status=1)

    def delete_and_edit(self):
        self.diverge({"a.c": "one\n"}, {"b.c": "new\n"}, {"a.c": "one\ntwo\n"})
        self.git("rm", "--quiet", "a.c")
        self.git("commit", "--message=Drop it")
        self.git("merge", "side", status=1)


class Explanations(Conflicts):
    def told(self):
        return json.loads(self.pincer("resolve", "--format=json"))

    def test_a_pick_names_the_commit_that_the_branch_lacks(self):
        self.backport()
        told = self.told()
        self.assertEqual(told["operation"], "pick")
        self.assertEqual(told["sides"]["theirs"]["subject"], "Fix the limit")
        [lacking] = told["conflicts"][0]["history"]["lacking"]
        self.assertEqual(lacking["subject"], "Raise the limit")
        self.assertIn(b"Raise the limit", self.pincer("resolve"))
        self.git("cherry-pick", "--abort")
        self.git("cherry-pick", lacking["commit"], "side")

    def test_a_commit_that_was_picked_with_changes_is_not_lacking(self):
        self.backport()
        self.git("cherry-pick", "--abort")
        self.git("cherry-pick", "side~2")
        self.write("a.c", limit("larger")["a.c"])
        self.git("commit", "--all", "--amend", "--no-edit")
        self.git("cherry-pick", "side", status=1)
        self.assertEqual(self.told()["conflicts"][0]["history"]["lacking"], [])

    def test_in_a_rebase_theirs_is_your_commit(self):
        self.diverge(*map(limit, ("small", "large", "tiny")))
        self.git("rebase", "side", status=1)
        sides = self.told()["sides"]
        self.assertEqual(
            [(sides[side]["part"], sides[side]["subject"]) for side in ("ours", "theirs")],
            [("upstream", "theirs"), ("your commit, being replayed", "ours")],
        )

    def test_the_later_text_comes_first(self):
        self.diverge(*map(limit, ("small", "large", "large")))
        self.git("checkout", "--quiet", "side")
        self.commit(limit("giant"), "Go further")
        self.git("checkout", "--quiet", "main")
        self.git("merge", "side", status=1)
        [conflict] = self.told()["conflicts"]
        self.assertEqual(conflict["history"]["later"], "theirs")
        self.assertEqual(conflict["proposals"][0]["text"], "limit = giant;\n")

    def test_no_side_is_later_than_a_deletion(self):
        form = "import os\n\n\n{}def g():\n    pass\n"
        first = "def f():\n    x = 0\n    return x\n\n\n"
        self.diverge(*({"f.py": form.format(f)} for f in (first, "", first.replace("0", "1"))))
        self.git("merge", "side", status=1)
        self.assertNotIn("later", self.told()["conflicts"][0]["history"])

    def test_deleted_lines_are_found_in_another_file(self):
        self.move_and_edit()
        history = self.told()["conflicts"][0]["history"]
        self.assertEqual((history["deleted_by"], history["moved"]["path"]), ("ours", "b.c"))
        self.assertIn("postage_and_packing", history["moved"]["edited"])


@needs("tmux")
class OnScreen(Conflicts, InTmux):
    def start(self, pattern, command="pincer resolve -i --stage"):
        self.tmux("send-keys", f"{command}; echo status $?", "Enter")
        self.expect(pattern)

    def test_a_pick_is_previewed_and_settled(self):
        self.backport()
        self.start(r"(?s)14 14\n.*Raise the limit.*drops theirs.*q quit")
        self.press("?", "take theirs")
        self.press("x", "result with 1")
        self.press("Right", "result with 2")
        self.press("i", "status 0")
        self.git("cherry-pick", "--continue", GIT_EDITOR="true")
        self.assertEqual(self.git("show", "HEAD:a.c").decode(), limit("large - 1")["a.c"])

    def test_the_smallest_terminal_shows_the_result(self):
        self.backport()
        self.tmux("resize-window", "-x", "20", "-y", "6")
        self.start(r"result.*\n.*\d\d \d\d")

    def test_a_key_keeps_no_copy_of_the_file(self):
        def text(value):
            return {"a.c": "".join(f"limit_{n} = {value};\n" + numbers(1500) for n in range(100))}

        def kilobytes():
            status = Path(f"/proc/{pid}/status").read_text()
            return int(re.search(r"RssAnon:\s*(\d+)", status)[1])

        self.diverge(*map(text, ("small", "large", "tiny")))
        self.git("merge", "side", status=1)
        command = (
            "ASAN_OPTIONS=quarantine_size_mb=0 sh -c 'echo $$ >../pid; exec pincer resolve -i'"
        )
        self.start("conflict 1 of 100", command)
        pid = int(self.read("../pid"))
        sizes = []
        for number in range(2, 42):
            self.press("o", f"conflict {number} of 100")
            sizes.append(kilobytes())
        self.assertLess(sizes[-1] - sizes[9], 10 * len(self.read("a.c")) // 1024)

    def test_an_edit_is_carried_to_where_its_lines_went(self):
        self.move_and_edit()
        self.start(r"(?s)b\.c.*q quit")
        self.press("c", "status 0")
        self.assertEqual(self.git("show", ":a.c").decode(), numbers(30))
        self.assertEqual(self.git("show", ":b.c").decode(), "int other;\n" + EDITED_BLOCK)

    def test_other_work_is_not_staged_with_a_carried_edit(self):
        self.move_and_edit()
        self.write("b.c", b"int unfinished;\n" + self.read("b.c"))
        self.start(r"(?s)b\.c.*q quit")
        self.press("c", r"git add it too\nstatus 0")
        self.assertNotIn(b"unfinished", self.git("show", ":b.c"))
        self.assertIn(EDITED_BLOCK, self.read("b.c").decode())

    def test_a_deleted_file_is_kept_or_deleted(self):
        self.delete_and_edit()
        for key, files in (("o", b"b.c\n"), ("i", b"a.c\nb.c\n")):
            self.start(r"(?s)Deleted the file.*\+ two.*q quit")
            self.press(key, "status 0")
            self.assertEqual(self.git("ls-files"), files)
            self.assertEqual((self.cwd / "a.c").exists(), key == "i")
            self.git("merge", "--abort")
            self.git("merge", "side", status=1)
            self.press("clear Enter", r"\Aready\s*\Z")

    def test_git_stops_for_a_review_of_what_the_driver_resolved(self):
        self.call("pincer", "setup")
        self.git("config", "pincer.stopForReview", "true")
        texts = ("The fox sat by the gate", "The hen sat by the gate", "The fox sat by the door")
        self.diverge(*({"a.md": f"{text}.\n"} for text in texts))
        self.git("merge", "side", status=1)
        self.start(r"(?s)The hen sat by the door.*different words.*q quit")
        self.press("Enter", "status 0")
        self.assertEqual(self.git("show", ":a.md"), b"The hen sat by the door.\n")

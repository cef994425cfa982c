"""Each stage that shares its work among threads, on input light enough for ThreadSanitizer."""
import random
import re

from harness import ESCAPE, PINCER_SMALL, Repository, body, log


class Threads(Repository):
    def assert_same_for_any_threads(self, *arguments, status=1):
        alone = self.pincer(*arguments, "--threads=1", status=status)
        self.assertEqual(self.pincer(*arguments, "--threads=4", status=status), alone)
        return alone

    def test_one_big_change(self):
        old = log(70000)
        new = [line if n % 3 else line.replace(b"some", b"any") for n, line in enumerate(old)]
        self.write("old", b"".join(old))
        self.write("new", b"".join(new[35000:] + new[:35000]))
        self.assertIn(b"\n+000000003 any", self.assert_same_for_any_threads("old", "new"))

    def test_many_small_changes(self):
        old = log(60000)
        new = [
            line if n % 100 >= 25 else line.replace(b"some", b"any") for n, line in enumerate(old)
        ]
        self.write("old", b"".join(old))
        self.write("new", b"".join(new))
        shown = self.assert_same_for_any_threads("--word-diff", "old", "new")
        self.assertEqual(shown.count(b"{+any+}"), 15000)

    def test_rewrapped_text(self):
        old = b"".join(log(20000))
        self.write("old", old)
        self.write("new", old.replace(b"up\n", b"up ").replace(b"line ", b"line\n") + b"more\n")
        self.assertIn(b"{+ more+}", self.assert_same_for_any_threads("--word-diff", "old", "new"))

    def test_words_of_a_huge_line(self):
        old = b"".join(log(60000)).replace(b"\n", b" ")
        self.write("old", old)
        self.write("new", old.replace(b"777 some", b"777 any"))
        shown = self.assert_same_for_any_threads("--word-diff", "old", "new")
        self.assertEqual(shown.count(b"{+any+}"), 60)

    def test_portions_join_up_in_every_look(self):
        """pincer-small skims this in parts, and prints it in hundreds of portions."""
        rng = random.Random(1)
        old = [f"int f{n}(void) /* a comment\n that goes on {n} */\n{{\n}}\n" for n in range(1500)]
        new = [text.replace("goes", "runs") if rng.random() < 0.3 else text for text in old]
        new[700:800] = []
        new += [f"int g{n};\n" for n in range(300)]
        self.write("old.c", "".join(old))
        self.write("new.c", "".join(new))

        def shown(*options):
            return self.on_any_threads(PINCER_SMALL, *options, "old.c", "new.c")

        patch = shown()
        self.assertEqual(body(ESCAPE.sub(b"", shown("--color"))), body(patch))
        themed = shown("--color", "--theme=dark", "--line-numbers")
        whole = self.pincer("--color", "--theme=dark", "--line-numbers", "old.c", "new.c")
        self.assertEqual(themed, whole)
        numbered = re.findall(rb"(\d+)\D+ that \w+ on (\d+)", ESCAPE.sub(b"", themed))
        self.assertGreater(len(numbered), 900)
        for line, n in ((int(line), int(n)) for line, n in numbered):
            self.assertIn(line, [4 * n + 2, 4 * (n - 100) + 2] if n >= 800 else [4 * n + 2])
        self.call("patch", "old.c", stdin=patch)
        self.assertEqual(self.read("old.c"), self.read("new.c"))

    def test_table_of_an_exact_search(self):
        rng = random.Random(1)
        for name in ("old", "new"):
            self.write(name, "".join(f"{n // 500 + rng.randrange(9)}\n" for n in range(40000)))
        self.assert_same_for_any_threads("--minimal", "old", "new")

    def test_diagonal_that_is_filled_while_anchors_are_looked_for(self):
        """It is needed for unrelated digits, and called off where they have a long common run."""
        rng = random.Random(1)
        for common in (0, 9000):
            shared, *own = ([rng.randrange(10) for _ in range(n)] for n in (common, 30000, 30000))
            for name, digits, at in zip(("old", "new"), own, (1000, 25000)):
                self.write(name, "".join(f"{n}\n" for n in digits[:at] + shared + digits[at:]))
            patch = self.on_any_threads(PINCER_SMALL, "old", "new")
            self.call("patch", "old", stdin=patch)
            self.assertTrue(self.read("old") == self.read("new"))

    def test_renames(self):
        texts = {n: "".join(f"line {line} of file {n}\n" for line in range(30)) for n in range(40)}
        self.commit({f"before{n}": text for n, text in texts.items()})
        self.git("rm", "-q", "before*")
        self.commit({f"after{n}": text + "more\n" for n, text in texts.items()})
        shown = self.assert_same_for_any_threads("git", "HEAD^", "HEAD", status=0)
        self.assertEqual(shown.count(b"\nrename from "), 40)

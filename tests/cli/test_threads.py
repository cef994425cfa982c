"""Each stage that shares its work among threads, on input light enough for ThreadSanitizer."""
from harness import Repository, log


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

    def test_renames(self):
        texts = {n: "".join(f"line {line} of file {n}\n" for line in range(30)) for n in range(40)}
        self.commit({f"before{n}": text for n, text in texts.items()})
        self.git("rm", "-q", "before*")
        self.commit({f"after{n}": text + "more\n" for n, text in texts.items()})
        shown = self.assert_same_for_any_threads("git", "HEAD^", "HEAD", status=0)
        self.assertEqual(shown.count(b"\nrename from "), 40)

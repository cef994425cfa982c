"""What a file's name and language decide, on a terminal and in the pager."""
from harness import ESCAPE, PINCER, Repository

KEY = "-----BEGIN PGP SIGNATURE-----\n\niQEzBAAB+CAAdFiEE/{}\n-----END PGP SIGNATURE-----\n"


class Languages(Repository):
    def is_shown_by_words(self, suffix, text):
        for name in ("old", "new"):
            self.write(name + suffix, text.format(name))
        shown = ESCAPE.sub(b"", self.on_terminal(PINCER, "old" + suffix, "new" + suffix))
        return b"oldnew" in shown

    def test_names_of_prose(self):
        for suffix in ".asc .typ .Rnw .texi .pod .wiki .fountain .srt".split():
            self.assertTrue(self.is_shown_by_words(suffix, "It sat by the {} gate.\n"), suffix)

    def test_a_signature_is_not_prose(self):
        self.assertFalse(self.is_shown_by_words(".asc", KEY))

    def test_no_guess_mixes_two_keys(self):
        row = "{}+kBEADaZx/LmTaaYcQe+uPwHhVrNsKdJ/oXiGbCtEfUy+{}"
        keys = [KEY.format(row.format(*ends)) for ends in ("xb", "ab", "ay")]
        for name, key in zip("123", keys):
            self.write(name, key)
        guess = self.pincer("merge", "-pq", "--guess", "--path=a.asc", *"123", status=None)
        self.assertIn(guess.decode(), keys)

    def test_the_pager_puts_the_true_heading_in_place_of_the_nearest(self):
        text = "def a():\n    def b():\n        pass\n    x = {0}\n\ny = {0}\n"
        self.commit({"a.py": text.format(1)})
        self.write("a.py", text.format(2))
        shown = self.on_terminal("git", "diff", "-U0", GIT_PAGER=PINCER)
        headers = [line for line in ESCAPE.sub(b"", shown).splitlines() if b"@@" in line]
        self.assertEqual(headers, [b"@@ -4 +4 @@ def a():", b"@@ -6 +6 @@"])

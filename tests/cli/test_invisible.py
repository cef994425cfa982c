"""Characters that draw nothing get a stand-in, and those that shape their neighbours stay."""
import json

from harness import ESCAPE, Sandbox

WALES = "\U0001f3f4" + "".join(chr(0xE0000 + ord(c)) for c in "gbwls\x7f")
VIEWS = (["--color"], ["--color-words"], ["-y"], ["--format=html"])


class StandIns(Sandbox):
    def shown(self, old, new, view):
        output = ESCAPE.sub(b"", self.compare(old + "\n", new + "\n", *view, suffix=".c"))
        return output.decode().replace("&lt;", "<").replace("&gt;", ">")

    def test_what_draws_nothing(self):
        codes = [0xE0100, 0xE0041, 0x3164, 0xA0, 0x202F, 0x3000, 0x2800, 0x34F, 0x115F, 0x180E]
        codes += [0x200C, 0x200D, 0xFE0F, 0xFFA0, 0x1D173, 0xE0FFF, 0x2065, 0x2028, 0x85, 0xFFF9]
        for code in codes:
            for view in VIEWS:
                shown = self.shown("int a b;", f"int a{chr(code)}b;", view)
                self.assertIn(f"<U+{code:04X}>", shown)
                self.assertNotIn(chr(code), shown)

    def test_sequences_stay_whole(self):
        for text in (
            "👩\u200d👧",
            "👩🏽\u200d💻",
            "❤\ufe0f\u200d🔥",
            "1\ufe0f\u20e3",
            "☺\ufe0e",
            WALES,
            "می\u200cخواهم",
            "क्\u200dष",
            "\u0600١",
            "\ue0a0",
        ):
            for view in VIEWS:
                self.assertIn(text, self.shown("a", "a " + text, view))

    def test_nothing_hides_behind_an_emoji(self):
        for text, code in (
            ("❤\ufe0f\ufe0f", 0xFE0F),
            ("😀\U000e0100", 0xE0100),
            ("😀\u200da", 0x200D),
            ("a\u200d😀", 0x200D),
            ("می\u200c ", 0x200C),
            ("😀" + WALES[1:], 0xE0067),
            (WALES[:-1], 0xE0067),
            (WALES[:-1] + WALES[1:], 0xE0067),
        ):
            for view in VIEWS:
                self.assertIn(f"<U+{code:04X}>", self.shown("a", "a " + text, view))

    def test_odd_spaces_are_left_alone_in_unchanged_lines(self):
        for view in VIEWS:
            self.assertIn("oui\xa0!", self.shown("oui\xa0!\na", "oui\xa0!\nb", view))

    def test_patch_and_json_keep_the_text(self):
        new = "a\U000e0041\u3164\xa0" + WALES
        self.assertIn(new.encode(), self.compare("a", new))
        output = self.pincer("--format=lsp", "old", "new")
        self.assertEqual(json.loads(output)[0]["newText"], new[1:])
        self.assertNotIn("\U000e0041".encode(), output)

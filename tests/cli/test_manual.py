"""The manual's links lead somewhere, and its commands have only flags that exist."""
import re
import shlex

from harness import ROOT, Repository

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors_of(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


class Manual(Repository):
    def test_links(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_flags(self):
        requests = (["--help"], ["--help-all"], ["git", "--help-all"])
        known = b"".join(self.pincer(*words, status=0) for words in requests).decode()
        command = r"(?:^|\| |`)(?:git )?pincer ([^`|\n]*)"
        shown = {
            word.split("=")[0].replace("--no-", "--")
            for page in PAGES
            for arguments in re.findall(command, page.read_text(), re.MULTILINE)
            for word in shlex.split(arguments.replace("'", ""), comments=True)
            if re.match(r"--\w", word)
        }
        self.assertLess({"--review", "--key", "--global"}, shown)
        self.assertEqual(shown - set(re.findall(r"--[\w-]+", known.replace("--no-", "--"))), set())

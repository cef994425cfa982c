"""What a release wrote, and users or their programs still rely on. Never regenerate these files."""
import json
import shutil

from harness import ROOT, Sandbox

STORED = ROOT / "tests" / "fixtures" / "stored"


def edited_bytes(words):
    """For each side: where the first edit starts, and the size of them all."""
    sides = ([word[side] for word in words] for side in ("old", "new"))
    return [(spans[0]["byte"], sum(span["bytes"] for span in spans)) for spans in sides if spans]


class Stored(Sandbox):
    def test_setup_records_of_version_1_are_undone(self, first=lambda: None):
        shutil.copy(STORED / "setup-1/config", self.home / ".gitconfig")
        attributes = self.write(
            "../.config/git/attributes", (STORED / "setup-1/attributes").read_bytes()
        )
        first()
        self.pincer("setup", "--global", "--undo", status=0)
        self.assertEqual(self.git("config", "--global", "--list"), b"diff.tool=meld\n")
        self.assertEqual(attributes.read_bytes(), b"*.png binary\n")

    def test_setup_records_of_version_1_are_brought_up_to_date(self):
        def set_up_again():
            self.assertNotIn(b"(was", self.pincer("setup", "--global", status=0))
            self.assertIn(b"git merge-file", self.git("config", "merge.pincer.driver"))

        self.test_setup_records_of_version_1_are_undone(set_up_again)

    def assert_holds(self, now, then):
        """Members may have been added, but none may have gone or changed."""
        if isinstance(then, dict):
            for key in then:
                if key == "words":  # where one edit ends and the next starts may improve
                    self.assert_holds(*([w["old"] for w in v[key][:1]] for v in (now, then)))
                    self.assertEqual(edited_bytes(now[key]), edited_bytes(then[key]))
                else:
                    self.assert_holds(now[key], then[key])
        elif isinstance(then, list):
            self.assertEqual(len(now), len(then))
            for items in zip(now, then):
                self.assert_holds(*items)
        else:
            self.assertEqual(now, then)

    def test_json_of_version_1(self):
        self.cwd = STORED / "json-1"
        outputs = (self.pincer("--format=json", "old", "new"), self.read("expected.jsonl"))
        self.assert_holds(*([json.loads(line) for line in out.splitlines()] for out in outputs))

    def test_json_of_folds_of_version_1(self):
        self.cwd = STORED / "folds-1"
        listed = self.pincer("--fold", "--format=json", "old", "new").splitlines()[0]
        self.assert_holds(json.loads(listed), json.loads(self.read("expected.json")))

    def test_json_of_blame_of_version_1(self):
        self.git("init", "--quiet")
        self.git("fast-import", "--quiet", stdin=(STORED / "blame-1/history").read_bytes())
        now = json.loads(self.git("pincer", "blame", "--format=json", "main", "b.md"))
        self.assert_holds(now, json.loads((STORED / "blame-1/expected.json").read_bytes()))

    def test_json_of_records_of_version_1(self):
        self.cwd = STORED / "records-1"
        listed = self.pincer("--key=id", "--max-changes=2", "--format=json", "old.csv", "new.csv")
        then = json.loads(self.read("expected.json"))
        now = json.loads(listed)
        self.assertEqual(len(now["notes"]), len(then.pop("notes")))  # their words may improve
        self.assert_holds(now, then)

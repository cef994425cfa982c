"""Runs one command line without pincer and after `pincer setup --global`, to compare the two."""
import re
import shutil
import subprocess

from harness import Repository

GIT_VERSION = tuple(
    int(part) for part in re.findall(rb"\d+", subprocess.check_output(["git", "--version"]))[:2]
)
FIXED_TIME = {f"GIT_{who}_DATE": "1700000000 +0000" for who in ("AUTHOR", "COMMITTER")}


class BeforeAndAfter(Repository):
    """HOME has no pincer in it, and `self.set_up` is the environment of a home that has."""

    setup_options = ()

    def setUp(self):
        super().setUp()
        self.env.update(FIXED_TIME, GIT_EDITOR="true", TMPDIR=str(self.home / "tmp"))
        (self.home / "tmp").mkdir()
        self.set_up = {"HOME": str(self.home / "set-up")}
        (self.home / "set-up").mkdir()
        shutil.copy(self.home / ".gitconfig", self.home / "set-up")
        self.pincer("setup", "--global", *self.setup_options, status=0, **self.set_up)

    def shell(self, line, **env):
        return self.call("sh", "-c", line, status=None, **env)

    def assert_no_litter(self):
        self.assertEqual(list((self.home / "tmp").iterdir()), [])

"""A resolution whose report can reach nobody is not made."""
import os
import subprocess

from before_after import GIT_VERSION, BeforeAndAfter

BASE, UPSTREAM, LOCAL, BOTH = (
    f"Take {dose} mg {times} a day.\n"
    for dose, times in [(5, "once"), (10, "once"), (5, "twice"), (10, "twice")]
)
REPORT = b"a.md:1: merged edits to different words"


class Unseen(BeforeAndAfter):
    def setUp(self):
        super().setUp()
        self.env.update(self.set_up)

    def assert_conflict(self):
        sides = self.read("a.md").decode().splitlines(keepends=True)[1:4]
        self.assertEqual(sides, [UPSTREAM, "=======\n", LOCAL])
        self.assertTrue(self.git("ls-files", "--unmerged"))


class Autostash(Unseen):
    def prepare(self, form=str.encode):
        self.commit({"a.md": form(BASE)})
        self.git("checkout", "--quiet", "-b", "up")
        self.commit({"a.md": form(UPSTREAM)})
        self.git("checkout", "--quiet", "main")
        self.git("tag", "start")
        self.write("a.md", form(LOCAL))

    def test_it_conflicts_and_is_kept(self):
        self.prepare()
        for line in [
            "git rebase --autostash up",
            "git rebase --apply --autostash up",
            "git merge --autostash up",
            "git merge --autostash --no-ff --no-commit up; git commit",
            "git pull --rebase --autostash . up",
            "git -c merge.autoStash pull --no-rebase . up",
        ] + ["git checkout -m up", "git switch -m up"] * (GIT_VERSION >= (2, 55)):
            with self.subTest(line):
                self.shell("git checkout -f main; git reset --hard start; git stash clear")
                self.write("a.md", LOCAL)
                self.shell(line)
                self.assert_conflict()
                self.assertEqual(self.git("show", "stash:a.md").decode(), LOCAL)
                self.assertIn(REPORT, self.call("pincer", "resolve").stderr)
                self.assertEqual(self.read("a.md").decode(), BOTH)

    def test_what_git_would_merge_is_merged(self):
        self.prepare(lambda text: (text if text == UPSTREAM else BASE) + "a\nb\n")
        self.write("a.md", BASE + "a\nB\n")
        self.git("rebase", "--autostash", "up")
        self.assertEqual(self.read("a.md").decode(), UPSTREAM + "a\nB\n")
        self.assertEqual(self.git("stash", "list"), b"")

    def test_nothing_is_decoded(self):
        self.prepare(lambda text: f"{text}a\nb\n".encode("utf-16"))
        self.write("a.md", f"{BASE}a\nB\n".encode("utf-16"))
        self.git("rebase", "--autostash", "up", status=None)
        self.assertTrue(self.git("stash", "list"))

    def test_a_stash_that_the_user_pops_is_seen(self):
        self.prepare()
        self.assertIn(REPORT, self.shell("git stash; git merge up; git stash pop").stderr)
        self.assertEqual(self.read("a.md").decode(), BOTH)


class ErrorOutput(Unseen):
    def setUp(self):
        super().setUp()
        self.diverge(*({"a.md": text} for text in (BASE, UPSTREAM, LOCAL)))

    def test_that_leads_nowhere(self):
        for redirection in ("2>/dev/null", "2>&-", "2>/dev/zero", "2<.git/HEAD"):
            with self.subTest(redirection):
                self.shell(f"git reset --hard; git merge side {redirection}")
                self.assert_conflict()
        self.assertEqual(
            self.shell("git merge-tree --write-tree main side 2>/dev/null").returncode, 1
        )

    def test_whose_reader_has_gone(self):
        reader, writer = os.pipe()
        os.close(reader)
        command = ["git", "merge", "side"]
        subprocess.run(command, cwd=self.cwd, env=self.env, stdout=subprocess.PIPE, stderr=writer)
        os.close(writer)
        self.assert_conflict()

    def test_in_a_log(self):
        self.assertEqual(self.shell("git merge side 2>../log").returncode, 0)
        self.assertIn(REPORT, self.read("../log"))

    def test_that_a_rebase_keeps_to_itself(self):
        hook = "#!/bin/sh\ngit merge-tree --write-tree main side; echo $? >../status\n"
        self.write(".git/hooks/post-commit", hook).chmod(0o755)
        self.git("checkout", "--quiet", "-b", "topic")
        self.commit()
        self.assertEqual(self.read("../status"), b"0\n")
        self.shell("git checkout -b trunk main && git merge --no-ff topic")
        self.git("rebase", "--rebase-merges", "--force-rebase", "main")
        self.assertEqual(self.read("../status"), b"1\n")

    def test_a_script_as_the_driver(self):
        script = "cp %A ../o && pincer merge --guess ../o %O %B; s=$?; cp ../o %A; exit $s"
        self.git("config", "merge.pincer.driver", script)
        self.shell("git merge side 2>/dev/null")
        self.assert_conflict()

    def test_quiet_is_a_choice(self):
        self.git("config", "merge.pincer.driver", "pincer merge -q %A %O %B")
        self.shell("git merge side 2>/dev/null")
        self.assertEqual(self.read("a.md").decode(), BOTH)

    def test_outside_git_to_discard_it_is_a_choice_but_to_fail_is_not(self):
        for redirection, expected in [("2>/dev/null", BOTH), ("2>&-", BOTH), ("2<base", LOCAL)]:
            for name, text in [("base", BASE), ("ours", LOCAL), ("theirs", UPSTREAM)]:
                self.write(name, text)
            self.shell(f"pincer merge ours base theirs {redirection}")
            self.assertEqual(self.read("ours").decode(), expected)

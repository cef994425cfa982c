"""Options as flags, as config and in the environment; and what bad ones are told."""
import random

from harness import PINCER, Repository, Sandbox, body, numbers

OLD = "a b\nkeep\nc  d\nkeep 2\nCase É\n" + numbers(9) + "cr\n" + numbers(9) + "end\n"
NEW = "ab\nkeep\nc d \nkeep 2\ncase é\n" + numbers(9) + "cr\r\n" + numbers(9) + "\nend\n"


class Sources(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"file": OLD})
        self.write("file", NEW)

    def test_each_source_gives_what_git_gives(self):
        for flag, setting in [
            ("-U1", "pincer.context=1"),
            ("--unified=0", "pincer.unified=0"),
            ("-U5", "diff.context=5"),
            ("--inter-hunk-context=9", "diff.interHunkContext=9"),
            ("-w", "pincer.ignoreAllSpace"),
            ("-b", "pincer.ignore-space-change=yes"),
            ("--ignore-space-at-eol", "pincer.ignoreSpaceAtEol=1"),
            ("--ignore-blank-lines", "pincer.ignoreBlankLines=true"),
            ("--ignore-cr-at-eol", "pincer.ignoreCrAtEol=on"),
            ("--no-prefix", "diff.noprefix"),
        ]:
            with self.subTest(flag):
                expected = self.git("diff", flag)
                self.assertNotEqual(expected, self.git("diff"))
                self.assertEqual(self.driver("diff", GIT_EXTERNAL_DIFF=f"pincer {flag}"), expected)
                self.assertEqual(self.driver("diff", PINCER_OPTS=flag), expected)
                self.assertEqual(self.driver("-c", setting, "diff"), expected)

    def test_ignore_case(self):
        self.assertIn(b"\n+case", self.driver("diff"))
        self.assertIn("\n case é\n".encode(), self.driver("diff", PINCER_OPTS="-i"))
        self.assertNotIn(b"\n+case", self.driver("-c", "pincer.ignoreCase", "diff"))

    def test_later_sources_win(self):
        def context(*git_options, **env):
            patch = self.driver(*git_options, "diff", **env)
            return next(n for n in range(9) if patch == self.git("diff", f"-U{n}"))

        self.write("file", OLD.replace("cr", "CR"))
        self.git("config", "--global", "pincer.context", "1")
        self.git("config", "diff.context", "7")
        self.assertEqual(context(), 1)
        self.git("config", "pincer.context", "2")
        self.assertEqual(context(), 2)
        counted = {"GIT_CONFIG_KEY_0": "pincer.context", "GIT_CONFIG_VALUE_0": "3"}
        counted["GIT_CONFIG_COUNT"] = "1"
        self.assertEqual(context(**counted), 3)
        self.assertEqual(context("-c", "pincer.context=4", **counted), 4)
        self.assertEqual(context("-c", "pincer.context=4", PINCER_OPTS="-U 5"), 5)
        self.assertEqual(context(PINCER_OPTS="-U5", GIT_EXTERNAL_DIFF="pincer diff -U6"), 6)

    def test_flag_turns_off_a_setting(self):
        self.git("config", "pincer.ignoreAllSpace", "true")
        self.assert_as_git("diff", PINCER_OPTS="--no-ignore-all-space")

    def test_config_that_libgit2_alone_would_miss(self):
        extra = self.write("../extra", "[diff]\ncontext = 0\n")
        self.assert_as_git("diff", GIT_CONFIG_GLOBAL=str(extra))
        self.assert_as_git("-c", f"include.path={extra}", "diff")
        self.git("remote", "add", "origin", "https://example.com/x")
        self.git("config", "--global", "includeIf.hasconfig:remote.*.url:**/x.path", extra)
        self.assertIn(b"@@ -1 +1 @@", self.assert_as_git("diff"))

    def test_attributes_file_from_the_command_line(self):
        attributes = self.write("../attributes", "file binary\n")
        patch = self.assert_as_git("-c", f"core.attributesFile={attributes}", "diff")
        self.assertIn(b"Binary files", patch)

    def test_bad_values_name_their_source(self):
        files = ["file", ".git/HEAD"]
        self.assert_refused(["--frob", *files], "--frob", "command line")
        self.assert_refused(["-wJ", *files], "-J")
        self.assert_refused([*files, "-U"], "-U")
        self.assert_refused(["--limit=-1", *files], "--limit", "-1")
        self.assert_refused(["--minimal=3", *files], "--minimal")
        self.assert_refused(["--word-diff-regex=(", *files], "--word-diff-regex", "parenthesis")
        self.assert_refused(files, "--color", "PINCER_OPTS", PINCER_OPTS="--color=pink")
        self.assert_refused(files, "PINCER_OPTS", "quote", PINCER_OPTS="-L 'x")
        self.assert_refused(files, "PINCER_OPTS", "stray", PINCER_OPTS="stray")
        self.assert_refused(files, "PINCER_CPU", PINCER_CPU="abacus")
        self.write(".gitattributes", "file diff=mine\n")
        for key, value in [
            ("pincer.limit", "many"),
            ("pincer.ignorecase", "perhaps"),
            ("diff.context", "1x"),
            ("color.diff.old", "puce"),
            ("diff.wordregex", "[a"),
            ("diff.mine.xfuncname", "a)"),
        ]:
            self.git("config", key, value)
            self.assert_refused(["--color", *files], key, value, ".git/config")
            self.git("config", "--unset", key)

    def test_broken_config_file_is_named(self):
        self.write("../.gitconfig", "[unclosed\n")
        self.assert_refused(["file", "file"], ".gitconfig")


class TwoFiles(Sandbox):
    def test_exit_status_and_header(self):
        self.assertEqual(self.compare("a\n", "a\n", status=0), b"")
        self.assertEqual(self.compare("a\n", "b\n"), b"--- old\n+++ new\n@@ -1 +1 @@\n-a\n+b\n")
        self.assertEqual(self.compare("a\n", "A \n", "-iw", status=0), b"")
        self.assertEqual(self.compare("a\n", "\na\n", "-B", status=0), b"")
        self.assertEqual(self.compare("a\n", "b\n", "-q"), b"Files old and new differ\n")
        self.assertEqual(self.compare(b"\0", b"\0\1"), b"Binary files old and new differ\n")
        self.assertIn(b"--- x\n+++ y z\n", self.compare("a", "b", "diff", "-L", "x", "-Ly z"))

    def test_pipes_and_standard_input(self):
        self.write("-file", "a\n")
        hunk = b"@@ -1 +1 @@\n-a\n+b\n"
        self.assertEqual(body(self.pincer("--", "-file", "-", stdin="b\n")), hunk)
        run = self.call("bash", "-c", f"'{PINCER}' <(echo a) <(echo b)", status=1)
        self.assertEqual(body(run.stdout), hunk)
        self.assertEqual(body(self.pincer("/dev/null", "./-file")), b"@@ -0,0 +1 @@\n+a\n")

    def test_bad_operands(self):
        self.write("file", "")
        self.assert_refused(["file", "missing\x1b[2J\n"], "missing^[[2J^J: No such file")
        self.assert_refused(["file", "/proc/self/mem"], "/proc/self/mem")
        self.assert_refused(["file"], "two files")
        self.assert_refused(["-", "-"], "standard input")

    def test_patch_accepts_random_diffs(self):
        rng = random.Random(1)
        pieces = [b"a\n", b"b\n", b"\n", b"c\r\n", b"\xff\n", b"-- x\n", b"\\ x\n", b"end"]
        for _ in range(60):
            old, new = (b"".join(rng.choices(pieces, k=rng.randrange(25))) for _ in range(2))
            options = [f"-U{rng.randrange(4)}", rng.choice(["--minimal", "--limit=3", "-u"])]
            patch = self.compare(old, new, *options, status=int(old != new))
            self.call("patch", "--binary", "--fuzz=0", "old", stdin=patch)
            self.assertEqual(self.read("old"), new)

    def test_limit_keeps_both_ends_and_replaces_the_middle(self):
        new = numbers(99, n2="x", n40="x", n50="x", n60="x", n98="x")
        patch = self.compare(numbers(99), new, "--limit=4", "-U0")
        headers = [line for line in patch.split(b"\n") if line.startswith(b"@@")]
        self.assertEqual(headers, [b"@@ -2 +2 @@", b"@@ -40,21 +40,21 @@", b"@@ -98 +98 @@"])
        self.assertEqual(self.compare(numbers(99), new, "--limit=10", "-U0").count(b"@@ -"), 5)

    def test_help_and_version(self):
        self.assertLessEqual(self.pincer("--help", status=0).count(b"\n"), 23)
        self.assertIn(b"--ignore-cr-at-eol", self.pincer("--help-all", status=0))
        self.assertIn(b"scalar", self.pincer("--version", status=0, PINCER_CPU="scalar"))

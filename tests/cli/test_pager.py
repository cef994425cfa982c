"""pincer at the end of a pipe, as git's pager, and as the filter of git add -p."""
import os
import random
import re
import select
import subprocess

from harness import (
    ESCAPE,
    PINCER,
    PINCER_SMALL,
    Repository,
    emphasised,
    needs,
    numbers,
    painted,
)

SENTENCE = "This long and unmistakable line travels from one file to another.\n"
PROSE = "The quick brown fox jumps over the\nlazy dog, and then it runs far away\nfrom the farm.\n"
REWRAPPED = (
    "The quick brown fox jumps\nover the lazy cat, and then it\nruns far away from the farm.\n"
)
HUNK = "--- a\n+++ b\n@@ -1,2 +1,2 @@\n same\n-one two\n+one six\n"


def bare(output):
    return ESCAPE.sub(b"", output)


class Piped(Repository):
    def show(self, text, *flags, program=PINCER):
        run = self.call(program, "--color=always", *flags, stdin=text)
        self.assertEqual(run.stderr, b"")
        return run.stdout

    def assert_line_for_line(self, text, words):
        """Nothing but the colours changes, and just `words` are emphasised."""
        for flags in ([], ["--filter"]):
            shown = self.show(text, *flags)
            self.assertEqual(bare(shown), bare(text))
            self.assertEqual(sorted(emphasised(shown)), sorted(words))

    def on_screen(self, line, **env):
        return self.on_terminal("sh", "-c", line, **env)


class Dialects(Piped):
    def setUp(self):
        super().setUp()
        self.diverge(*({"a.c": numbers(9, n5=f"x = {w};")} for w in ("base", "ours", "theirs")))

    def test_git_in_colour_or_not(self):
        self.write("a.c", numbers(9, n5="x = parked;"))
        self.git("stash", "--quiet")
        for command, words in (
            ("show", ["base", "ours"]),
            ("show -U0 --no-prefix", ["base", "ours"]),
            ("log -p --stat --graph main side", ["base", "ours", "base", "theirs"]),
            ("stash show -p", ["ours", "parked"]),
            ("format-patch -1 --stdout", ["base", "ours"]),
            ("log --oneline --stat", []),
        ):
            for color in ("--color", "--no-color"):
                with self.subTest(f"{command} {color}"):
                    self.assert_line_for_line(self.git(*command.split(), color), words)

    def test_combined_diff(self):
        self.git("merge", "side", status=1)
        self.commit({"a.c": numbers(9, n5="x = both;")})
        for color in ("--color", "--no-color"):
            text = self.git("show", color)
            self.assertEqual(bare(self.show(text)), bare(text))
            self.assertIn("both", emphasised(self.show(text)))
            self.assertEqual("".join(painted(self.show(text), "32")), "++x = both;")

    def test_range_diff(self):
        for color in ("--color", "--no-color"):
            text = self.git("range-diff", color, "--creation-factor=999", "main...side")
            self.assertEqual(bare(self.show(text)), bare(text))
            self.assertEqual(emphasised(self.show(text))[-4:], ["-", "ours", "+", "theirs"])

    def test_gnu_diff(self):
        for top, word in (("old", "two"), ("new", "six")):
            self.write(f"{top}/a b", f"one {word}")
            self.write(f"{top}/only {top}", "")
        for color in ("never", "always"):
            text = self.call("diff", "-ru", f"--color={color}", "old", "new", status=1).stdout
            self.assert_line_for_line(text, ["two", "six"])

    @needs("hg")
    def test_mercurial(self):
        self.write("hg/a", "one two\n")
        self.cwd /= "hg"
        self.call("sh", "-c", "hg init && hg commit -A -m first -u test")
        self.write("a", "one six\n")
        for flags in ("", "--git", "--color=always", "--color=always --config diff.word-diff=1"):
            self.assert_line_for_line(
                self.call("hg", "diff", *flags.split()).stdout, ["two", "six"]
            )

    @needs("svn")
    def test_subversion(self):
        self.call("svnadmin", "create", "store")
        self.call("svn", "checkout", f"file://{self.cwd}/store", "copy")
        self.cwd /= "copy"
        self.write("a", "one two\n")
        self.call("sh", "-c", "svn add a && svn commit -m first && svn propset key value a")
        self.write("a", "one six\n")
        self.assert_line_for_line(self.call("svn", "diff").stdout, ["two", "six"])

    def test_gits_own_word_diff_passes(self):
        self.commit({"list.md": "- a\n- b\n+ c\n  d\n"})
        self.commit({"list.md": "- a\n- x\n+ c\n  e\n", "a.c": numbers(9, n5=" y;")})
        for mode in ("plain", "color", "porcelain"):
            text = self.git("show", "--color", f"--word-diff={mode}")
            self.assertEqual(self.show(text).replace(b"\x1b[m", b""), text.replace(b"\x1b[m", b""))

    def test_a_patch_in_a_pipe_stays_as_it_is(self):
        text = self.git("show") + b"\x1b[2J\xff no newline"
        self.assertEqual(self.pincer(stdin=text, status=0), text)
        self.assertEqual(self.pincer(stdin="", status=0), b"")
        coloured = self.pincer(stdin=self.git("show", "--color"), status=0)
        self.assertEqual(emphasised(coloured), ["base", "ours"])

    def test_a_patch_as_windows_saves_it(self):
        text = self.git("show", "--format=").decode().replace("\n", "\r\n")
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32"):
            self.assertEqual(emphasised(self.show(text.encode(encoding))), ["base", "ours"])
        self.assertEqual(bare(self.show(text.encode("utf-16"))).decode(), text)

    def test_other_views(self):
        text = "--- a\n+++ b\n@@ -40,2 +50,2 @@ above\n same\n-one two\n+one six\n"
        self.assertTrue(
            self.pincer("--word-diff", stdin=text, status=0).endswith(
                b"@@ -40,2 +50,2 @@ above\nsame\none [-two-]{+six+}\n"
            )
        )
        self.assertRegex(self.pincer("-y", stdin=text, status=0), rb"41- one two .* 51\+ one six")
        self.assert_refused(["--format=context"], "piped", stdin=text)
        self.git("config", "pincer.format", "json")
        self.assert_line_for_line(text.encode(), ["two", "six"])


class WholeFiles(Piped):
    def test_prose_is_shown_by_words_across_a_rewrap(self):
        self.commit({"a.md": PROSE})
        self.write("a.md", REWRAPPED)
        self.write("b.md", PROSE)
        for line in (
            "git diff | pincer",
            "git diff -R --color | pincer",
            "diff -u b.md a.md | pincer",
            "git commit -qam x; git log -p -1 --graph | pincer",
        ):
            shown = self.on_screen(line)
            words = [word for code in ("31", "32") for word in painted(shown, code) if word != "|"]
            self.assertEqual(sorted(words), ["cat", "dog"], line)

    def test_what_lies_above_the_hunk_is_known(self):
        code = "# Title\n\n```\n" + "make\n" * 9
        self.commit({"a.md": code + PROSE + "```\n"})
        self.commit({"a.md": code + PROSE.replace("the\n", "the ") + "```\n"})
        shown = bare(self.on_screen("git show | pincer"))
        self.assertIn("↵".encode(), shown)
        self.assertIn(b"@@ # Title\n", self.show(self.git("show")).replace(b"\x1b[m", b""))

    def test_hunks_that_do_not_fit_are_shown_by_themselves(self):
        self.commit({"a.md": PROSE})
        self.commit({"a.md": REWRAPPED})
        forged = self.git("show").replace(b"lazy", b"busy")
        self.write("forged", forged)
        self.assertEqual(bare(self.on_screen("pincer <forged")), forged)

    def test_the_context_and_the_ignoring_are_gits(self):
        filler = "".join(f"\nParagraph {n} is here.\n" for n in range(9))
        self.commit({"a.md": "Spaced  out.\n" + filler + "The old end.\n"})
        self.commit({"a.md": "Spaced out.\n" + filler + "The new end.\n"})
        shown = bare(self.on_screen("git show -w -U1 | pincer"))
        self.assertTrue(shown.endswith(b"@@\nParagraph 8 is here.\nThe oldnew end.\n"), shown)
        self.assertNotIn(b"Spaced", shown)

    def test_the_hunks_are_those_of_the_input(self):
        """Edits to single words, where lines and words agree on which lines have changed."""
        rng = random.Random(1)
        for size in (3, 5, 30, 30):
            lines = [f"Line {n} is old." for n in range(size)]
            self.commit({"a.md": "\n".join(lines) + "\n"})
            for n in {0, size - 1, *rng.sample(range(size), size // 5)}:
                lines[n] = lines[n].replace("old", "new")
            self.commit({"a.md": "\n".join(lines) + "\n"})
            for flags in (
                "show",
                "show -U0",
                "show -U1",
                "show -U9",
                f"log -1 -L{size // 2},+2:a.md",
            ):
                text = self.git(*flags.split())
                for view in ("--word-diff", "-y"):
                    headers = (
                        re.findall(rb"(?m)^@@ .*? @@", each.replace(b",1 ", b" "))
                        for each in (self.pincer(view, stdin=text, status=0), text)
                    )
                    self.assertEqual(*headers, (size, flags, view))

    def test_words_and_columns_show_every_change_at_any_context(self):
        rng = random.Random(2)
        for _ in range(12):
            old = [" ".join(rng.choices("abc", k=rng.randrange(3))) + "\n" for _ in range(30)]
            new, added = list(old), [f"new{n}" for n in range(4)]
            for word in added:
                at = rng.randrange(len(new))
                if "new" not in new[at]:
                    del new[at]
                new.insert(rng.randrange(len(new)), f"{word} a\n")
            self.commit({"a.md": "".join(old).replace("c", "gone", 1)})
            self.commit({"a.md": "".join(new)})
            for context in ("-U0", "-U1", "-U3"):
                for view in ("--word-diff", "-y"):
                    shown = self.pincer(view, stdin=self.git("show", context), status=0).decode()
                    body = re.sub(r"(?m)^@@.*", "", shown[shown.index("@@") :])
                    self.assertEqual(sorted(re.findall(r"new\d|gone", body)), ["gone", *added])

    def test_moves_are_found_within_a_commit_only(self):
        self.commit({"one": numbers(9) + SENTENCE, "two": numbers(5)})
        self.commit({"one": numbers(9), "two": numbers(5) + SENTENCE})
        self.assertEqual(painted(self.show(self.git("log", "-p")), "1;36"), ["+" + SENTENCE[:-1]])

    def test_utf16_that_git_calls_binary(self):
        self.commit({"wide": "one two\n".encode("utf-16"), "image": b"\0\1"})
        self.write("wide", "one six\n".encode("utf-16"))
        self.write("image", b"\0\2")
        for revision in ("HEAD", "HEAD^"):  # against the work tree, and then against a blob
            text = self.git("diff", revision)
            self.assertEqual(emphasised(self.show(text)), ["two", "six"])
            self.assertEqual(bare(self.show(text)).count(b"Binary files a/image"), 1)
            self.assertEqual(bare(self.show(text, "--filter")), text)
            self.commit()

    def test_huge_lines_are_abridged(self):
        line = ",".join(map(str, range(9000))) + "\n"
        self.commit({"a": line})
        self.commit({"a": line.replace(",5000,", ",x,")})
        self.assertLess(len(self.show(self.git("show"))), 2000)

    def test_a_sha256_repository(self):
        self.git("init", "--quiet", "--object-format=sha256", "other")
        self.cwd /= "other"
        for text in (PROSE, REWRAPPED, ""):
            self.commit({"a.md": text})
        self.assertIn(b"lazy dogcat", bare(self.on_screen("git show HEAD^ | pincer")))

    def test_a_diff_cannot_lead_out_of_the_directory(self):
        self.write("../secret.md", "# Secret\n\none six\n")
        (self.cwd / "link.md").symlink_to("../secret.md")
        for name in ("../secret.md", "link.md", f"{self.home}/secret.md"):
            text = f"--- {name}\n+++ {name}\n@@ -3 +3 @@\n-one two\n+one six\n"
            self.assertEqual(bare(self.show(text)).decode(), text)


class BadInput(Piped):
    def test_cut_off_anywhere_loses_nothing(self):
        self.commit({"a": numbers(20), "b": "x\r\ny"})
        self.commit({"a": numbers(20, n2="two", n19="x"), "b": "x\r\nz"})
        text = self.git("show", "--format=%s")
        for size in range(0, len(text), 7):
            start = text[:size].rstrip(b"\r")
            self.assertEqual(bare(self.show(start)).rstrip(b"\n"), start.rstrip(b"\n"))

    def test_malformed_hunks_are_text(self):
        for text in (
            HUNK.replace("-1,2", "-1,3"),
            HUNK.replace(" same", "same"),
            HUNK.replace("-1,2", "-1," + "9" * 30),
        ):
            self.assertEqual(self.show(text).split(b"\n", 2)[2].decode(), text.split("\n", 2)[2])

    def test_only_colours_are_obeyed(self):
        evil = "\x1b[2J\x1b]0;title\x07\x1b[8mhidden\x9b1m\rover"
        shown = self.show(f"\x1b[33m{evil}\ndiff --git {evil}\n@@ -1 +1 @@ {evil}\n-{evil}\n+x\n")
        self.assertNotRegex(bare(shown), rb"[\x00-\x08\x0b-\x1f]|\xc2\x9b")
        self.assertEqual(shown.count(b"[8m"), bare(shown).count(b"^[[8m"))
        self.assertEqual(bare(shown).count(b"hidden"), 4)
        self.assertRegex(shown, rb"\A\x1b\[33m[^\n]*\x1b\[m\n")

    def test_a_files_own_colours_are_shown_and_not_obeyed(self):
        self.commit({"a": "\x1b[32mkept\x1b[0m\nplain words\n"})
        self.commit({"a": "\x1b[32mkept\x1b[0m\n\x1b[1mplain\x1b[m words\x1b[0m  \n"})
        for color in ("--color", "--no-color"):
            shown = bare(self.show(self.git("show", color)))
            self.assertIn(
                b"\n ^[[32mkept^[[0m\n-plain words\n+^[[1mplain^[[m words^[[0m  \n", shown
            )

    def test_a_reset_at_the_end_of_a_line_is_a_change(self):
        self.commit({"a": "bad\nold\x1b[m\n"})
        self.commit({"a": "bad\x1b[m\nold\n"})
        shown = bare(self.show(self.git("show", "--color")))
        self.assertIn(b"-bad\n-old^[[m\n+bad^[[m\n+old\n", shown)

    def test_long_diffs_are_cut_into_pieces_without_a_trace(self):
        rng = random.Random(1)
        for _ in range(3):
            self.commit(
                {
                    f"f{n}": "".join(f"{rng.randrange(9)} a\\b\n" for _ in range(n * n * 20)) + "e"
                    for n in range(12)
                }
            )
        for flags in (["--color"], ["--graph", "-U0"]):
            text = self.git("log", "-p", *flags)
            self.assertEqual(bare(self.show(text, program=PINCER_SMALL)), bare(text))


class Paging(Piped):
    def setUp(self):
        super().setUp()
        self.env["PAGER"] = "sed s/^/paged:/"
        self.commit({"a.md": PROSE, "a.c": "one two\n"})
        self.commit({"a.md": REWRAPPED, "a.c": "one six\n"})

    def assert_paged_once(self, line, *parts):
        shown = bare(self.on_screen(line))
        self.assertEqual(re.findall(rb"(?m)^(?!paged:(?!paged:)).+", shown), [], line)
        for part in parts:
            self.assertIn(part, shown, line)

    def test_every_command_with_and_without_the_driver(self):
        for flags in (["--pager-only"], []):
            self.call("pincer", "setup", *flags)
            parked = "$(git checkout -q HEAD^ .; git stash create; git reset -q --hard)"
            for command in (
                "diff HEAD^",
                "show",
                "log -p",
                f"stash show -p -R {parked}",
                "difftool -y HEAD^",
            ):
                self.assert_paged_once(f"git {command}", b"lazy dogcat", b"+one six")

    def test_git_pincer_log(self):
        self.assertIn(b"lazy dogcat", bare(self.on_screen("git pincer log", PAGER="cat")))
        self.assert_paged_once("git pincer log -1", b"+one six")
        self.assertTrue(
            self.on_screen("git pincer log; printf $?", PAGER="cat -u").endswith(b"\n0")
        )
        told = self.on_screen("git pincer log nonsense --; printf $?", PAGER="cat -u")
        self.assertRegex(told, rb"bad revision.*\n128")

    def test_typed_flags_reach_the_pager(self):
        self.call("pincer", "setup")
        self.assertNotIn(b"\x1b", self.on_screen("git show --no-color"))
        self.assertEqual(
            emphasised(self.on_screen("git -p diff HEAD^ a.c", PAGER="cat -u")), ["two", "six"]
        )
        self.assert_paged_once("git diff --word-diff HEAD^", b"one [-two-]{+six+}")
        self.assert_paged_once("git show --word-diff", b"one [-two-]{+six+}")

    def test_what_the_driver_draws_is_not_drawn_again(self):
        self.call("pincer", "setup")
        self.git("config", "pincer.theme", "dark")
        for env in ({"PINCER_OPTS": "--mask=one"}, {"GIT_EXTERNAL_DIFF": "pincer -U1"}):
            shown, alone = (
                self.on_screen(f"git {flag} diff HEAD^ a.c", PAGER="cat -u", **env)
                for flag in ("-p", "-P")
            )
            self.assertEqual(bare(shown), bare(alone))
            self.assertIn(b"\n+one six", bare(shown))

    def test_the_driver_gives_our_pager_a_plain_patch(self):
        self.write("../bin/pincer", "#!/bin/sh\ncat\n").chmod(0o755)
        shown = self.on_screen(
            "git -c core.pager=../bin/pincer diff HEAD^", GIT_EXTERNAL_DIFF=PINCER
        )
        self.assertEqual(shown, self.git("diff", "HEAD^"))

    def test_a_diff_viewer_chosen_after_setup_gets_gits_output(self):
        self.write("../delta", "#!/bin/sh\nsed s/^/delta:/\n").chmod(0o755)
        expected = self.on_screen("git -c core.pager=../delta show")
        self.call("pincer", "setup")
        self.assertEqual(self.on_screen("git -c core.pager=../delta show"), expected)

    def test_it_never_starts_itself(self):
        self.write("../wrapper", "#!/bin/sh\npincer | cat\n").chmod(0o755)
        self.assert_paged_once("GIT_PAGER=pincer git -c core.pager='pincer -w' show", b"dogcat")
        self.assertIn(b"one six", bare(self.on_screen("git show | PAGER=../wrapper pincer")))

    def test_two_files_are_paged_and_keep_their_status(self):
        self.assert_paged_once("pincer a.c a.md", b"-one six")
        self.assertEqual(self.on_screen("pincer a.c a.c; printf $?"), b"0")
        self.assertNotIn(b"paged", self.on_screen("pincer --no-pager a.c a.md"))
        self.write("big", numbers(200000))
        self.assertEqual(self.on_screen("PAGER=true pincer a.c big; printf $?"), b"1")

    def test_quitting_ends_everything_quietly(self):
        self.write("patch", HUNK * 100)
        endless = "(while cat patch; do :; done) 2>/dev/null"
        self.assertEqual(self.on_screen(f"{endless} | PAGER=true pincer; printf $?"), b"0")

    def test_output_does_not_wait_for_the_end_of_the_input(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([PINCER, "--color"], cwd=self.cwd, env=self.env, **pipes) as run:
            run.stdin.write(f"{HUNK}next commit\n".encode())
            run.stdin.flush()
            shown = b""
            while b"next commit" not in shown and select.select([run.stdout], [], [], 60)[0]:
                shown += os.read(run.stdout.fileno(), 4096)
            self.assertEqual(emphasised(shown), ["two", "six"])

    def test_less_is_given_a_search_for_files(self):
        self.write("../.lesshst", '.less-history-file:\n.search\n"mine\n')
        told = self.on_screen("""git show | PAGER='cat >/dev/null; cat "$LESSHISTFILE"' pincer""")
        self.assertIn(b'"mine\n', told)
        search = re.compile(told.splitlines()[-1][1:], re.MULTILINE)
        self.assertEqual(len(search.findall(self.git("show"))), 2)

    def test_add_patch_stages_through_the_filter(self):
        self.call("pincer", "setup", "--pager-only")
        self.commit({"a.c": numbers(20)})
        self.write("a.c", numbers(20, n2="2 x", n5="5 y", n19="19 z").replace("\n", "\r\n", 1))
        shown = self.on_screen(r"printf 's\nn\ny\nn\n' | git add -p")
        self.assertIn("y", [word.strip() for word in emphasised(shown)])
        self.assertEqual(self.git("show", ":a.c").decode(), numbers(20, n5="5 y"))


class Setup(Repository):
    def setup(self, *flags):
        return self.pincer("setup", *flags, status=0).decode()

    def keys(self):
        return self.git("config", "--local", "--list", "--name-only").decode().split()

    def test_pager_only_sets_no_driver_and_takes_one_away(self):
        self.setup("--all")
        self.setup("--pager-only")
        ours = [key for key in self.keys() if not key.startswith(("core.", "pincersetup."))]
        self.assertEqual(
            sorted(ours),
            ["diff.tool", "difftool.pincer.cmd", "interactive.difffilter"]
            + [f"pager.{name}" for name in "diff log range-diff reflog show whatchanged".split()],
        )
        self.assertIn(b"unspecified", self.git("check-attr", "merge", "a.md"))

    def test_the_users_diff_pager_is_left_alone(self):
        self.git("config", "--global", "core.pager", "delta")
        self.git("config", "interactive.diffFilter", "delta --color-only")
        told = self.setup()
        self.assertEqual(told.count("leave your own core.pager = delta alone"), 1)
        self.assertEqual([key for key in self.keys() if key.startswith("pager.")], [])
        self.assertEqual(self.git("config", "interactive.diffFilter"), b"delta --color-only\n")

    def test_a_viewer_stays_and_so_does_a_choice_for_one_command(self):
        self.git("config", "core.pager", "less -S")
        self.git("config", "pager.log", "false")
        self.setup()
        self.assertEqual(self.git("config", "core.pager"), b"less -S\n")
        self.assertEqual(self.git("config", "pager.log"), b"false\n")
        self.assertIn("pager.show", self.keys())

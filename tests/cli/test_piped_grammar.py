"""What in piped text is a header, a hunk, a margin or foreign text."""
import re
import select
import subprocess

from harness import PINCER, PINCER_SMALL, Repository, emphasised, needs, numbers
from terminal import plain_text

PATCH = "diff --git a/x b/x\nindex 12ab..34cd 100644\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a b\n+a c\n"
LINK = "%x1b]8;;https://example.com/%h%x1b\\%h%x1b]8;;%x1b\\"
RAW_LINK = "\x1b]8;;https://example.com/evil\x1b\\here\x1b]8;;\x1b\\"


class Drawn(Repository):
    def draw(self, text, *flags):
        return self.pincer("--color", "--theme=dark", "-W60", *flags, stdin=text, status=0)

    def lines(self, text):
        return [re.sub(" ─*$", "", line) for line in plain_text(self.draw(text))]

    def titles(self, text):
        return [line.partition("── ")[2] for line in self.lines(text) if "── " in line]

    def words(self, text):
        return emphasised(self.pincer("--color", stdin=text, status=0))


class Headers(Drawn):
    def test_a_subject_is_never_a_header(self):
        subjects = [
            *("index page: fix", "index 1234567..89abcde", "rename from x to y", "rename to b"),
            *("old mode 100644", "new file mode 100644", "mode 1", "similarity index 90%"),
            *("--- a/b", "+++ b/b", "Binary files a and b differ", "remerge it", "copy from a"),
            *("diff --git a/b b/b", "\\ is a backslash", "@@ -1 +1 @@", "-minus", "+plus"),
        ]
        changes = {
            "chmod +x a": "a · mode 100644 → 100755",
            "git mv a b": "a → b · renamed, 100% alike",
            ": >b": "b · new file",
            "echo 10 >>a": "a",
        }
        self.commit({"a": numbers(9)})
        for change, title in changes.items():
            self.call("sh", "-c", f"git reset -q --hard; {change}; git add -A")
            for color in ("--color", "--no-color"):
                patch = self.git("diff", "--cached", color).decode()
                for subject in subjects:
                    with self.subTest((change, subject, color)):
                        text = f"{patch}{subject}\n\n{patch}"
                        self.assertIn(subject, self.lines(text))
                        self.assertEqual(self.titles(text), [title, title])

    def test_a_header_takes_no_names_of_another_file(self):
        chmod = "diff --git a/run b/run\nold mode 100644\nnew mode 100755\n"
        self.assertEqual(
            self.titles(chmod + PATCH[PATCH.index("---") :]), ["run · mode 100644 → 100755", "x"]
        )
        self.assertIn("rename to y", self.lines(chmod + "rename from x\nrename to y\n"))

    def test_titles_under_any_prefix(self):
        self.commit({"a/same name": "1\n", "old é": numbers(9), "tool": "1\n"})
        self.git("mv", "old é", "new é")
        (self.cwd / "tool").chmod(0o755)
        self.commit({"a/same name": "2\n", "é empty": "", "x and y": b"\0"})
        expected = ["a/same name", "old é → new é · renamed, 100% alike"]
        expected += ["tool · mode 100644 → 100755", "x and y · new file", "é empty · new file"]
        for flags in (
            "",
            "--no-prefix",
            "--src-prefix=before/one/ --dst-prefix=after/",
            "--src-prefix=was: --dst-prefix=is:",
            "--src-prefix= --dst-prefix=new/",
            "--line-prefix=>>",
            "--binary",
        ):
            self.assertEqual(self.titles(self.git("show", *flags.split())), expected, flags)

    def test_two_files_keep_both_names(self):
        self.write("one/f", "1\n")
        self.write("two/f", "2\n")
        for flags in ([], ["--no-prefix"]):
            text = self.git("diff", "--no-index", *flags, "one/f", "two/f", status=1)
            self.assertEqual(self.titles(text), ["one/f → two/f"])

    def test_labels_stay_and_times_go(self):
        hunk = "@@ -1 +1 @@\n-a\n+b\n"
        self.assertEqual(
            self.titles(f"--- f\t(revision 14)\n+++ f\t(working copy)\n{hunk}"),
            ["f (revision 14) → f (working copy)"],
        )
        self.assertEqual(self.titles(f"--- f\tMay 1 10:00\n+++ f\tMay 1 11:00\n{hunk}"), ["f"])

    def test_many_headers_with_no_hunks(self):
        text = "".join(f"diff --git a/{n} b/{n}\nold mode 1\nnew mode 2\n" for n in range(999))
        shown = self.call(PINCER_SMALL, "--color", "--theme=dark", stdin=text).stdout
        self.assertEqual(shown.count(b"mode 000001"), 999)


class Margins(Drawn):
    def test_gits_graphs_and_prefixes(self):
        self.diverge(*({"a": f"x {word}\n"} for word in ("base", "ours", "theirs")))
        for flags in (
            "--graph --left-right main...side",
            "--graph --cherry-mark --oneline main...side",
            "--graph --format= main...side",
            "--graph --line-prefix=é: main...side",
            "--graph --format=*%x20%s main...side",
            "--line-prefix=\x1b[31mred:\x1b[m main...side",
        ):
            for color in ("--color", "--no-color"):
                text = self.git("log", "-p", color, *flags.split())
                self.assertEqual(
                    sorted(self.words(text)), ["base", "base", "ours", "theirs"], flags
                )

    def test_roots_that_are_indented(self):
        text = "".join(
            " " * indent + "* commit\n" + re.sub("(?m)^(?=.)", " " * (indent + 2), PATCH)
            for indent in (0, 2, 4, 0)
        )
        self.assertEqual(self.words(text), ["b", "c"] * 4)

    def test_a_patch_that_a_message_quotes_is_text(self):
        self.commit({"x": "1\n"})
        self.commit({"x": "2\n"}, f"Subject\n\n* A bullet\n\n{PATCH}")
        for flags in ("-1", "-1 --stat", "--graph", "--line-prefix=>"):
            text = self.git("log", "-p", *flags.split())
            self.assertIn("    index 12ab..34cd 100644", "\n".join(self.lines(text)))
            self.assertNotIn("b", self.words(text))

    @needs("hg")
    def test_mercurials_graph(self):
        self.call("hg", "init")
        for text in ("one two\n\nend\n", "one six\n\nend\n", "one ten\n\nend\n"):
            self.write("a", text)
            self.call("sh", "-c", "hg commit -A -m change -u test -X .git && hg update 0")
        for flags in ("", "--git", "--color=always", "--git --color=always -T {rev}\\n"):
            text = self.call("hg", "log", "-G", "-p", *flags.split()).stdout
            self.assertEqual(self.words(text), ["two", "ten", "two", "six"], flags)

    def test_a_graph_and_colours_as_jj_draws_them(self):
        text = (
            "\x1b[1m@\x1b[0m    abc\n"
            "├─╮  \x1b[1mdiff --git a/x b/y\x1b[0m\n"
            "│ ~  \x1b[1mrename from x\x1b[0m\n"
            + "".join(
                f"│    \x1b[1m{line}\x1b[0m\n" for line in ("rename to y", "--- a/x", "+++ b/y")
            )
            + "│    \x1b[38;5;6m@@ -1,2 +1,2 @@\x1b[39m\n"
            "│\n"
            "│    \x1b[38;5;1m-a \x1b[4mb\x1b[24m\x1b[39m\n"
            "│    \x1b[1m\x1b[38;5;2m+a \x1b[4mc\x1b[0m\n"
        )
        self.assertEqual(self.words(text), ["b", "c"])
        self.assertEqual(
            [line.rstrip() for line in self.lines(text)],
            ["@    abc", "├─╮  ── x → y · renamed", "│ ~", "│    @@ -1,2 +1,2 @@", "│"]
            + ["│    -a b", "│    +a c"],
        )


class Links(Drawn):
    def links(self, shown):
        return [url.decode() for url in re.findall(rb"\x1b\]8;;([^\x1b]+)\x1b\\", shown)]

    def test_only_the_users_format_makes_a_link(self):
        self.commit({"a": "1\n"})
        self.commit({"a": f"{RAW_LINK}\n"}, f"Subject\n\n{RAW_LINK}")
        own = [f"https://example.com/{self.git('log', '-1', '--format=%h').decode().strip()}"]
        for flags in ([], ["--word-diff"], ["--graph"]):
            text = self.git("log", "-1", "-p", f"--format={LINK}%n%w(0,4,4)%b", *flags)
            self.assertEqual(self.links(self.draw(text)), own, flags)
        self.assertEqual(self.links(self.draw(self.git("show")[:-1] + b"\n+more\n")), [])
        self.assertEqual(self.links(self.draw(f"@@ -1,3 +1 @@\n-{RAW_LINK}\nx{RAW_LINK}\n")), [])
        self.env["GIT_PAGER"] = "pincer"
        self.assertEqual(self.links(self.on_terminal("git", "show", f"--format={LINK}")), own)
        for arguments in (["--format=%b"], [f"--format={LINK}", "HEAD:a"]):
            self.assertEqual(self.links(self.on_terminal("git", "show", *arguments)), [])

    def test_a_link_ends_with_its_line(self):
        self.assertEqual(self.draw("\x1b]8;;x\ay\n"), b"\x1b]8;;x\ay\x1b]8;;\x1b\\\n")

    def test_links_name_the_file_that_changed(self):
        self.commit({"f": "top\n", "sub/f": "1\n"})
        self.write("sub/f", "2\n")
        self.cwd /= "sub"
        self.call("pincer", "setup")
        self.env["PINCER_OPTS"] = "--theme=dark --hyperlinks=e:{path}"
        for line in (
            "git diff --relative",
            "git --no-pager diff --relative",
            "git diff --relative | pincer",
            "git diff | pincer",
            "git pincer --relative",
            "git difftool -y --relative",
            "git -c diff.relative -c diff.noprefix diff",
            "git diff --src-prefix=sub/ --dst-prefix=sub/",
            "git diff --src-prefix=x/y/ --dst-prefix=z/ | pincer",
        ):
            shown = self.on_terminal("sh", "-c", line)
            self.assertEqual(set(self.links(shown)), {f"e:{self.cwd}/f"}, line)


class Pauses(Repository):
    def test_what_has_come_is_shown_when_the_input_pauses(self):
        chmod = "diff --git a/run b/run\nold mode 100644\nnew mode 100755\n"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        with subprocess.Popen([PINCER, "--color"], cwd=self.cwd, env=self.env, **pipes) as run:
            for text, last in ((PATCH, b"+a "), (chmod, b"100755")):
                run.stdin.write(text.encode())
                shown = b""
                while last not in shown and select.select([run.stdout], [], [], 60)[0]:
                    shown += run.stdout.read(4096)
                self.assertIn(last, shown)

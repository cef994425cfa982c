"""A line break is free only in running text, for the word view and for merges alike."""
import textwrap

from harness import ESCAPE, PINCER, Sandbox, emphasised
from test_merge import Merging

# It reads as prose, so only the markup around it can make its line break count. | is that break.
PROSE = "Stop the service before you start.|Then remove all of the old files."
LITERAL = {
    "md": [
        "```\n%s\n```",
        "Three backticks (```) open a fence.\n\n```sh\n%s\n```",
        "Write ``` to open one, like this:\n```\n%s\n```",
        "~~~\n```\n%s\n~~~",
        "````\n```\n%s\n````",
        "- ```\n%s\n```",
        "```\n    ```\n%s\n```",
        "```\n%s",
        "---\n%s\n---",
        "\ufeff---\n%s\n---",
        "+++\n%s\n+++",
        "Text.\n\n    %s",
        "- item\n\n      %s",
        "<pre>\n\n%s\n\n</pre>",
        "<!--\n\n%s\n\n-->",
        "<div>\n%s",
        "$$\n%s\n$$",
        "{%% highlight sh %%}\n\n%s\n\n{%% endhighlight %%}",
        "# %s",
    ],
    "adoc": [
        "----\n%s\n----",
        "Run these.\n\n----\n\n%s\n----",
        "Run this, and then wait for it.\n----\n%s\n----",
        "....\n%s\n....",
        "-----\n----\n%s\n-----",
        "[source]\n%s",
        "[verse]\n%s",
        "[source]\n--\n\n%s\n--",
        "[verse]\n____\nOne.\n\n%s\n____",
        "Text.\n\n %s",
        "|===\n\n%s\n|===",
        "= Title\n:hardbreaks:\n\n%s",
        "// %s",
        ".%s",
    ],
    "rst": [
        "Run::\n\n  %s",
        "- Run::\n\n    %s",
        ".. code-block:: sh\n\n   %s",
        ".. note::\n\n   .. code:: sh\n\n      %s",
        ">>> print(text)\n%s",
        "| %s",
    ],
    "org": [
        "#+BEGIN_SRC sh\n%s\n#+END_SRC",
        "#+begin_verse\n\n%s\n#+end_verse",
        "#+begin_example\n#+end_src\n%s\n#+end_example",
        ":PROPERTIES:\n%s\n:END:",
        "* %s",
    ],
    "tex": [
        "\\begin{verbatim}\n%s\n\\end{verbatim}",
        "See: \\begin{lstlisting}[language=sh]\n\n%s\n\\end{lstlisting}",
        "\\begin{proof}\n\\begin{Verbatim}\n\\end{proof}\n%s\n\\end{Verbatim}",
        "\\begin{alltt}\n%s\n\\end{alltt}",
        "So: {\\obeylines\n%s}",
        "%% %s",
        "A line\\\\%% %s",
    ],
    "txt": ["```\n%s\n```", "Run these.\n\n----\n%s\n----", "Run::\n\n  %s", "$ cat notes\n%s"],
    "ini": ["%s"],
    "html": ["<pre>%s</pre>"],
}
RUNNING = {
    "md": [
        "%s",
        "```\ncode\n```\n%s",
        "---\ntitle: Hi\n---\n\n%s",
        "Text.\n\n---\n\n%s",
        "Three backticks (```) open a fence.\n\n%s",
        "```inline``` code.\n\n%s",
        "- %s",
        "1. item\n\n    %s",
        "<!-- note -->\n\n%s",
        "Title\n=====\n%s",
        "    code\n\n%s",
    ],
    "adoc": ["%s", "----\ncode\n----\n%s", "Title\n-----\n\n%s", "--all::\n\t%s", "[NOTE]\n%s"],
    "rst": ["%s", "Run::\n\n  code\n\n%s", ".. note::\n\n   %s", "Title\n-----\n%s"],
    "org": ["%s", "#+begin_src\n#+end_src\n%s", "#+BEGIN_QUOTE\n%s\n#+END_QUOTE", "* Title\n%s"],
    "tex": [
        "%s",
        "\\begin{document}\n\\begin{proof}\n  %s",
        "\\begin{verbatim}\n\\end{verbatim}\n%s",
        "\\begin{verbatim}a\\end{verbatim}\n%s",
        "\\begin{homework}\n%s",
        "Just 5\\%% %s",
    ],
    "txt": ["%s", "  %s", "Title\n-----\n\n%s", "- %s"],
}


def both_forms(template, text):
    """The template with the text's | as a line break, and as a space."""
    before = template[: template.index("%s")].rpartition("\n")[2]
    indent = before if before.isspace() else "  " * before.endswith("- ")
    return [template % text.replace("|", gap) + "\n" for gap in ("\n" + indent, " ")]


class View(Sandbox):
    def assert_break(self, shows, broken, joined, suffix):
        for old, new in ((broken, joined), (joined, broken)):
            for end in ("\n", "\r\n"):
                texts = (text.replace("\n", end) for text in (old, new))
                shown = self.compare(*texts, "--word-diff", suffix="." + suffix).decode()
                found = ("↵" in shown, "only the line wrapping" in shown)
                self.assertEqual(found, (shows, not shows), (suffix, old, new))

    def test_markup_says_what_is_verbatim(self):
        for shows, templates in ((True, LITERAL), (False, RUNNING)):
            for suffix in templates:
                for template in templates[suffix]:
                    with self.subTest(suffix=suffix, template=template):
                        self.assert_break(shows, *both_forms(template, PROSE), suffix)

    def test_lines_that_do_not_read_as_prose(self):
        for suffixes, text in [
            ("adoc", "----\ncd build|rm -r out\n----"),
            ("md", "---\ntitle: Hi|draft: true\n---"),
            ("md", "!!! warning|    Back up."),
            ("md txt", "Title: A day at the sea|Date: some time in the spring."),
            ("md txt rst", "Ada Lovelace|Alan Turing"),
            ("md txt tex org", "alice|bob\ncarol"),
            ("md txt adoc", "cd build|rm -r out"),
            ("md", "name | what it is for.|--- | ---"),
            ("txt", "aa|bb"),
            ("txt", "cd build|make install"),
            ("txt", "cd build|make install\nmake test"),
            ("txt", "Acme Widgets Inc.|Foo Bar Ltd."),
            ("txt", "张三丰|李四光\n王小明"),
            ("txt", "one     the first of them.|two     the second of them."),
            ("txt", "To build it, run each of the commands below in turn.|make all"),
            ("txt", "To build it, you can run these. They are all quick:|Make all"),
            ("txt", "These are the people who have helped. We thank them\nAda|Alan"),
            ("txt", "10:01 the job was started by cron|10:02 the job was ended by cron"),
            ("txt", "x = 1 # this is a long note about it.|Then some more words come."),
            ("md tex", "The first line ends here.\\\\|The second line is next."),
            ("adoc", "The first line ends here. +|The second line is next."),
            ("txt", 'echo "Please wait while the old files are removed from the disk"|rm -r out'),
            ("txt", "REM remove all of the files that are no longer in use by anyone|del foo"),
            ("txt", "The rose is red,|The violet is blue,\nThe honey is sweet,\nAnd so are you."),
            ("txt", "2026-12-20 could not open the file.|2026-12-21 could not open the socket."),
            ("txt", "[1] A. Smith, the book of the house.|[2] B. Jones, the door of it."),
            ("md", "[^1]: The first note is here.|[^2]: The second note is here."),
            ("mdx", 'import one from "a"|import two from "b"'),
            ("rst adoc org", "a. Open the door of the house.|b. Close the door of the house."),
            ("rst org", "(a) Open the door of the house.|(b) Close the door of the house."),
            ("md", "-     echo the first thing|      echo the other thing"),
            ("rst", "A term to explain|  and what it means to us."),
            ("rst", "A long title that|goes on.\n" + "=" * 26),
        ]:
            for suffix in suffixes.split():
                with self.subTest(suffix=suffix, text=text):
                    at = text.rindex("|")
                    above, below = text[:at], text[at + 1 :] + "\n"
                    self.assert_break(
                        True, f"{above}\n{below}", f"{above} {below.lstrip()}", suffix
                    )

    def test_prose_in_other_forms(self):
        for text in [
            "Die Katze schläft den ganzen Tag auf dem Sofa. Der Hund bellt im Hof, weil er will.",
            "Кошка спит весь день на диване, а собака лает в саду. Никто не знает почему это так.",
            "a run of words with no stop in it that goes on for long enough to fill some lines up"
            " and then goes on some more, and some more again, for a good while after that",
            "He said: \"see (for instance) the so-so 'second' case\", and left. It was 10 pm.",
        ]:
            for suffix in ("txt", "md", "unknown"):
                self.assert_break(False, *(textwrap.fill(text, n) + "\n" for n in (42, 60)), suffix)

    def test_markup_vouches_for_long_lines_that_end_in_no_stop(self):
        text = "We take $x$ and $y$ from the set $A$ so|that $f(x)$ is less than $f(y)$ in"
        self.assert_break(False, *both_forms("%s", text), "tex")
        self.assert_break(True, *both_forms("%s", text), "txt")

    def test_join_is_marked_beside_another_edit(self):
        old, new = "----\ncd build\nrm -r out\n----\n", "----\ncd build rm -r dist\n----\n"
        self.assertIn("build[-↵-]", self.compare(old, new, "--word-diff", suffix=".adoc").decode())
        self.assertIn(" ", emphasised(self.compare(old, new, "--color", suffix=".adoc")))

    def test_lists_of_names_get_a_line_diff(self):
        for name in (
            "requirements-dev.txt",
            "test-requirements.txt",
            "requirements/a.txt",
            "n.txt",
        ):
            self.write(f"a/{name}", "aa\nbb\n")
            self.write(f"b/{name}", "aa bb\n")
            shown = ESCAPE.sub(b"", self.on_terminal(PINCER, f"a/{name}", f"b/{name}"))
            self.assertIn(b"\n-aa\n-bb\n+aa bb\n", shown)

    def test_preset_says_whether_it_is_prose(self):
        texts = both_forms("%s", PROSE)
        for suffix, preset, free in ((".c", "prose", 1), (".c", "latex", 1), (".md", "code", 0)):
            shown = self.compare(*texts, f"--words={preset}", suffix=suffix)
            self.assertEqual(shown.count(b"only the line wrapping"), free)


class Merges(Merging):
    def test_join_of_two_items_conflicts_with_an_edit_to_either(self):
        base = "- Open the door. Go in.\n- Look around. Close the door.\n- Leave the house.\n"
        joined = base.replace("\n", " ", 1)
        for word in ("Open", "Close"):
            self.assert_conflicts(base, joined, base.replace(word, "Lock"), ["", "a.md"])
        self.assert_merges(*(t.replace(a, "barn") for a in ("~", "house") for t in (base, joined)))

    def test_join_merges_with_an_edit_only_in_running_text(self):
        text = "Stop the service before|you remove all of the old files."
        for suffix in RUNNING:
            broken, joined = both_forms(LITERAL[suffix][0], text)
            for word in ("Stop", "you", "old"):
                edited = broken.replace(word, "other")
                self.assert_conflicts(broken, joined, edited, ["a." + suffix])
            broken, joined = both_forms(RUNNING[suffix][1], text)
            for word in ("Stop", "you", "old"):
                edited, both = (form.replace(word, "other") for form in (broken, joined))
                self.assert_merges(broken, joined, edited, both, "a." + suffix)

"""Work grows in step with the input, on the shapes that tempt a scan inside a loop over changes."""
import os
import random
import unittest

from harness import PINCER_METERED, Sandbox

GROWTH = 4
VIEWS = [
    ["--word-diff"],
    ["--word-diff", "-U0", "--path=a.md"],
    ["--color"],
    ["--color", "-y"],
    ["--color", "--theme=dark", "--line-numbers", "--fold-moves", "--path=a.rb"],
    ["--fold", "--path=a.c"],
    ["--format=json"],
    ["--format=lsp"],
]


def words(count, every=0, mark="edited"):
    return [mark + str(n) if every and n % every == 0 else f"word{n}" for n in range(count)]


def lines(items, end="\n"):
    return "".join(item + end for item in items)


def line(items):
    return " ".join(items) + "\n"


def one_line_broken_up(n):
    return line(words(n)), lines(words(n, 20))


def one_line_wrapped(n):
    new = words(n, 200)
    return line(words(n)), lines(" ".join(new[at : at + 8]) for at in range(0, n, 8))


def lines_joined(n):
    return one_line_broken_up(n)[::-1]


def edits_in_one_line(n):
    return line(words(n)), line(words(n, 5))


def edits_between_long_lines(n):
    long = "x" * (10 * n) + "\n"
    return long + lines(words(n)) + long, long + lines(words(n, 10)) + long


def edits_among_blanks(n):
    return "a" + " " * n + "\n" * n + lines(words(n)), "b" + "\n " * n + lines(words(n, 10))


def pile_of_accents(n):
    return "a" + "\u0301\ufe0f" * n + "\n", "b" + "\u0301\ufe0f" * n + "\n"


def markup_in_one_line(n):
    text = "\\begin{x} \\% \\end{x} \\begin{verbatim} \\end{verbatim} " * n
    return text + "a b\nc d\n", text + "a b c d\n"


def periodic_with_long_lines(n):
    block = lines(["a" * 300, "b" * 300, "c"])
    return (block * 3 + "d\n") * (n // 40), (block * 2 + "d\n") * (n // 40)


def two_periods(n):
    return "a\nb\n" * (3 * n), "a\na\nb\n" * (2 * n)


def moves_within_a_line(n):
    phrases = [" ".join(words(at + 9)[at:]) for at in range(0, 90, 9)]
    parts = [f"{phrases[at % 10]} item{at}" for at in range(n // 10)]
    return line(parts), line(parts[1::2] + parts[::2])


def every_line_alike(n):
    return lines(f"call({at % 7}, a);" for at in range(n)), lines(["call(3, b, a);"] * (n + n // 3))


def comments_rewrapped(n):
    def comments(width):
        starts = range(0, n, width)
        return lines(" * " + " ".join(every[at : at + width]) for at in starts)

    every = words(n)
    return f"/*\n{comments(9)} */\n", f"/*\n{comments(7)} */\n"


def comments_in_one_line(n):
    return "/* a b */ " * n + "\n", "/* a\n b */ " * n + "\n"


def edits_in_encoded_data(n):
    return "/".join(words(n)) + "\n", "/".join(words(n, 30)) + "\n"


def edits_in_one_line_of_json(n):
    return tuple('{"a":["' + '","'.join(side) + '"]}' for side in (words(n), words(n, 30)))


def table_with_a_new_column(n):
    rows = [f"{at * 7 % n},x{at % 5}" for at in range(n)]
    return lines(["id,x", *rows]), lines(["id,x,y", *(row + ",0" for row in rows)])


def wide_table_realigned(n):
    return tuple(
        lines(
            "|" + "".join(cell.ljust(width, pad) + "|" for cell in cells)
            for cells, pad in ((words(n), " "), (["-"] * n, "-"))
        )
        for width in (9, 12)
    )


def list_of_numbers(n):
    return tuple(",".join(str(100 + at * step % 900) for at in range(n)) + "\n" for step in (1, 91))


def one_edit_in_many_places(n):
    return tuple(
        lines(f"{name}(a{at},{' ' * (at % 3)}b);" + "\nx;" * (at % 9) for at in range(n // 4))
        for name in ("fetch", "get")
    )


def many_edits_in_few_places(n):
    return tuple(
        lines(f"{name}{at // 4}(a{at});" + "\nx;" * 7 for at in range(n // 4))
        for name in ("fetch", "get")
    )


def one_edit_among_added_lines(n):
    return lines(f"a({at});" for at in range(n)), lines(
        f"b({at});" + "\nmore;" * (at % 97 == 0) * (at % 13) for at in range(n)
    )


def namesakes_in_a_lock_file(n):
    record = '[[package]]\nname = "a%d"\nversion = "%d.%d"\ndependencies = [\n "b%d",\n]\n'
    return tuple(lines(record % (at % 2, at, v, at) for at in range(n // 2)) for v in (0, 1))


def wide_rows_of_few_values(n):
    dice = random.Random(1)
    return tuple(lines(" ".join(dice.choices("012", k=n)) for _ in range(50)) for _ in "ab")


def records_with_one_key(n):
    return tuple(lines(["id,v", *(f"1,{at * step}" for at in range(n))]) for step in (2, 3))


def one_wide_record(n):
    return tuple(lines([",".join(["id", *words(n)]), f",2031-01-0{day}" * n]) for day in (1, 2))


def objects_never_closed(n):
    return tuple('{"id":1}\n' + f'{{"{name}":[\n' * n for name in "ab")


def objects_in_one_line(n):
    return tuple("[" + ",".join(f'{{"id":{at},"v":{v}}}' for at in range(n)) + "]" for v in (1, 2))


def rows_in_one_statement(n):
    head = "INSERT INTO t (id, v) VALUES "
    return tuple(head + ",".join(f"({at},{at % m})" for at in range(n)) + ";\n" for m in (7, 8))


def line_with_no_letters(n):
    marks = [format(at, "b").replace("0", "+").replace("1", "~") for at in range(n)]
    ours = ["=" + mark if at % 4 == 0 else mark for at, mark in enumerate(marks)]
    return line([*marks, "and", "end"]), line([*ours, "and", "end"]), line([*marks, "and", "END"])


def deleted_lines_beside_a_long_one(n):
    base = lines(f"{word};" for word in words(n))
    return base, "", base + "x" + " " * (10 * n) + "y" + " " * (10 * n) + "\n"


def crlf_with_a_long_first_line(n):
    first = "x" * (20 * n)
    sides = (words(n), words(n, 10, "ours"), words(n, 10, "theirs"))
    return [lines([first, *side], "\r\n") for side in sides]


def rewrap_inside_a_deletion(n):
    def filled(width):
        return lines(" ".join(words(n)[at : at + width]) for at in range(0, n, width))

    tail = " " * (4 * n) + "gone end.\n"
    return "Start " + filled(100) + tail, "Start " + filled(125) + tail, "Start end.\n"


def many_neighbouring_edits(n):
    ours = words(n, 4, "ours")
    theirs = [f"theirs{at}" if at % 4 == 1 else word for at, word in enumerate(words(n))]
    return lines(words(n)), lines(ours), lines(theirs)


@unittest.skipUnless(os.path.exists(PINCER_METERED), "it needs GNU ld, and no sanitizer")
class Linear(Sandbox):
    def assert_linear(self, shape, command, names, size=4000):
        work = []
        for count in (size, GROWTH * size):
            for name, text in zip(names, shape(count)):
                self.write(name, text)
            run = self.call(PINCER_METERED, *command, "--threads=1", *sorted(names), status=None)
            self.assertIn(run.returncode, (0, 1), run.stderr)
            work.append(int(run.stderr.split()[-1]))
        with self.subTest(shape=shape.__name__, command=command):
            self.assertLess(work[1] / work[0], 1.5 * GROWTH)

    def test_records(self):
        for shape, ending in (
            (records_with_one_key, "csv"),
            (one_wide_record, "csv"),
            (objects_never_closed, "json"),
            (objects_in_one_line, "json"),
            (rows_in_one_statement, "sql"),
        ):
            for flag in ("--key=id", "--unordered", "--ignore-column=id", "--mask=auto"):
                self.assert_linear(shape, [flag, "--color"], [f"a.{ending}", f"b.{ending}"])

    def test_diffs(self):
        for shape in (
            one_line_broken_up,
            one_line_wrapped,
            lines_joined,
            edits_in_one_line,
            edits_between_long_lines,
            edits_among_blanks,
            pile_of_accents,
            periodic_with_long_lines,
            moves_within_a_line,
        ):
            for view in VIEWS:
                self.assert_linear(shape, view, ["1", "2"])
        self.assert_linear(markup_in_one_line, ["--word-diff"], ["1.tex", "2.tex"])

    def test_a_search_that_is_too_big_to_be_exact(self):
        self.assert_linear(two_periods, [], ["1", "2"], size=15000)

    def test_folding(self):
        for shape, name in (
            (one_edit_in_many_places, "a.c"),
            (many_edits_in_few_places, "a.c"),
            (one_edit_among_added_lines, "a.c"),
            (every_line_alike, "a.c"),
            (table_with_a_new_column, "a.csv"),
            (namesakes_in_a_lock_file, "Cargo.lock"),
        ):
            self.assert_linear(shape, ["--fold"], [f"1/{name}", f"2/{name}"])
        self.assert_linear(wide_rows_of_few_values, ["--fold"], ["1/a", "2/a"], size=250)

    def test_pairing(self):
        for shape, suffix in (
            (every_line_alike, ".c"),
            (one_line_wrapped, ".c"),
            (comments_rewrapped, ".c"),
            (comments_in_one_line, ".c"),
            (edits_in_encoded_data, ".c"),
            (edits_in_one_line_of_json, ".json"),
            (table_with_a_new_column, ".csv"),
            (wide_table_realigned, ".md"),
            (list_of_numbers, ".log"),
        ):
            for view in (["--word-diff"], ["--color"], ["-y"]):
                self.assert_linear(shape, view, ["1" + suffix, "2" + suffix])

    def test_openers_that_never_close(self):
        for suffix, opener in (
            (".rb", "x = a <<B\n"),
            (".rb", "%w( "),
            (".pl", "q{ "),
            (".js", "(/[ "),
            (".md", "a ``b` "),
            (".html", "<script><a "),
            (".yml", "a: | b "),
            (".sh", '"$( '),
        ):

            def shape(n):
                return [opener * n + f"\n{last}\n" for last in "ab"]

            self.assert_linear(shape, ["--color", "--theme=dark"], ["1" + suffix, "2" + suffix])

    def test_headings_that_are_far_above_their_hunks(self):
        def shape(n):
            method = "    def f{0}({1}):\n        a{0}\n        b({1})\n        c{0}\n"
            return ["class A:\n" + "".join(method.format(at, x) for at in range(n)) for x in "xy"]

        self.assert_linear(shape, ["-U0"], ["1.py", "2.py"])

    def test_merges(self):
        for shape in (
            line_with_no_letters,
            deleted_lines_beside_a_long_one,
            crlf_with_a_long_first_line,
            rewrap_inside_a_deletion,
            many_neighbouring_edits,
        ):
            for path in ("a", "a.md", "a.c", "a.csv"):
                self.assert_linear(shape, ["merge", "-pq", f"--path={path}"], ["2", "1", "3"])

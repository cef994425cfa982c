"""--key, --ignore-column and --unordered, and the rows of a dump."""
import csv
import io
import json
import random
import sqlite3
from collections import Counter

from harness import ESCAPE, PINCER, PINCER_SMALL, Repository, Sandbox, body, emphasised, sample

HEADER = ["id", "name", "price", "at"]
OLD = [["1", "Ann", "10", "x"], ["2", "Bob, B", "20", "x"], ["3", 'Cy "C"\nZ', "30", "x"]]
NEW = [["4", "Di", "40", "y"], ["3", 'Cy "C"\nZ', "30", "y"], ["2", "Bob, B", "25", "y"]]
BY_ID = ("--key=id", "--ignore-column=at")
THE_THREE = [("id=1", "removed", []), ("id=2", "changed", ["price"]), ("id=4", "added", [])]


def table(rows, header=HEADER, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows([header, *rows])
    return text.getvalue()


def json_lines(rows, header=HEADER, **style):
    return "".join(json.dumps(dict(zip(header, row)), **style) + "\n" for row in rows)


def kind_of(change):
    has = [change[side]["bytes"] > 0 for side in ("old", "new")]
    return "changed" if all(has) else "removed" if has[0] else "added"


def summary(file):
    return sorted((c.get("key"), kind_of(c), c["columns"]) for c in file["changes"])


def texts_of(file, side, text):
    spans = (change[side] for change in file["changes"])
    return [text.encode()[s["byte"] : s["byte"] + s["bytes"]].decode() for s in spans if s["bytes"]]


class Records(Sandbox):
    def answer(self, old, new, *options, suffix=".csv", **more):
        return json.loads(self.compare(old, new, "--format=json", *options, suffix=suffix, **more))

    def refusal(self, old, new, options, *named, suffix=".csv"):
        self.write("old" + suffix, old)
        self.write("new" + suffix, new)
        self.assert_refused([*options, "old" + suffix, "new" + suffix], *named)


class Tables(Records):
    def test_a_record_is_shown_by_its_key_as_it_was_written(self):
        self.assertEqual(
            body(self.compare(table(OLD), table(NEW), *BY_ID, suffix=".csv")),
            b"@@ -2 +0,0 @@ id=1\n-1,Ann,10,x\n"
            b'@@ -3 +5 @@ id=2: price\n-2,"Bob, B",20,x\n+2,"Bob, B",25,y\n'
            b"@@ -0,0 +2 @@ id=4\n+4,Di,40,y\n",
        )

    def test_an_ignored_cell_is_never_emphasised(self):
        shown = self.compare(table(OLD), table(NEW), "--color", *BY_ID, suffix=".csv")
        self.assertEqual(emphasised(shown), ["20", "25"])

    def test_the_same_but_for_what_is_ignored_is_status_0(self):
        same = [[*row[:3], "later"] for row in reversed(OLD)]
        for options in (BY_ID, ("--unordered", "--ignore-column=at"), ("-q", *BY_ID)):
            shown = self.compare(table(OLD), table(same), *options, suffix=".csv", status=0)
            self.assertEqual(shown, b"")
        self.compare(table(OLD), table(same), "--ignore-column=at", suffix=".csv", status=1)

    def test_however_it_was_saved(self):
        turned = [2, 0, 3, 1]
        ways = {
            "semicolons": table(NEW, delimiter=";"),
            "tabs": table(NEW, delimiter="\t"),
            "bars": table(NEW, delimiter="|"),
            "all quoted": table(NEW, quoting=csv.QUOTE_ALL),
            "backslashes": table(NEW, doublequote=False, escapechar="\\"),
            "CRLF": table(NEW, lineterminator="\r\n"),
            "CRLF in cells too": table(NEW).replace("\n", "\r\n"),
            "no last newline": table(NEW)[:-1],
            "blank lines at the end": table(NEW) + "\n\n",
            "a BOM": "\ufeff" + table(NEW),
            "UTF-16": table(NEW).encode("utf-16"),
            "a title": "Prices, by the month\n\n" + table(NEW),
            "a line for Excel": "sep=;\n" + table(NEW, delimiter=";"),
            "other order": table(
                ([row[i] for i in turned] for row in NEW), [HEADER[i] for i in turned]
            ),
        }
        for way, new in ways.items():
            with self.subTest(way):
                self.assertEqual(summary(self.answer(table(OLD), new, *BY_ID)), THE_THREE)

    def test_as_a_spreadsheet_saves_it_on_windows(self):
        text = table([["1", "café €", "3", "x"]])
        file = self.answer(text.encode("cp1252"), text.encode("utf-8-sig"), "--key=id", status=0)
        self.assertIn("Windows-1252", file["notes"][0])

    def test_short_first_rows_are_compared_unless_they_are_surely_a_title(self):
        rest = "eggs,ham,tea\njam,oil,rye\n"
        shown = self.compare("milk\n" + rest, "beer\n" + rest, "--unordered", suffix=".csv")
        self.assertIn(b"\n-milk\n+beer\n", shown)
        file = self.answer("May\n" + rest, "June\n" + rest, "--key=ham", status=0)
        self.assertIn("not compared: June", file["notes"][0])

    def test_years_can_name_columns(self):
        old, new = "land,2030,2031\nFR,1,2\n", "land,2031,2030\nFR,2,1\n"
        self.answer(old, new, "--unordered", status=0)
        self.answer(old, new.replace(",2,", ",7,"), "--ignore-column=2031", status=0)

    def test_a_new_column_is_said_once(self):
        wider = table(([*row, "q"] for row in OLD), [*HEADER, "tax"])
        file = self.answer(table(OLD), wider, "--key=id")
        self.assertEqual((file["records"]["added_columns"], file["records"]["changed"]), (1, 0))
        shown = self.compare(table(OLD), wider, "--key=id", suffix=".csv")
        self.assertEqual(shown.count(b"@@ -"), 1)
        self.assertIn(b"added tax", shown)

    def test_a_key_of_two_columns(self):
        old, new = "a,b,v\n1,23,x\n12,3,y\n", "a,b,v\n12,3,y\n1,23,z\n"
        for options in (["--key=a,b"], ["--key=a", "--key=b"]):
            found = summary(self.answer(old, new, *options))
            self.assertEqual(found, [("a=1, b=23", "changed", ["v"])])

    def test_stat_counts_records_and_columns(self):
        shown = self.compare(table(OLD), table(NEW), "--stat", "--key=id", suffix=".csv")
        self.assertIn(b"2 changed, 1 added, 1 removed", shown)
        self.assertIn(b"price in 1, at in 2", shown)

    def test_an_unknown_column_lists_the_real_ones(self):
        for flag in ("--key", "--ignore-column"):
            self.refusal(table(OLD), table(NEW), [f"{flag}=cost"], "'cost'", "id, name, price, at")
        self.refusal(json_lines(OLD), json_lines(NEW), ["--key=no"], "'no'", "id", suffix=".jsonl")

    def test_duplicate_keys_are_reported_and_compared(self):
        file = self.answer("id,v\n1,a\n1,b\n1,c\n", "id,v\n1,c\n1,x\n1,a\n1,a\n", "--key=id")
        self.assertEqual((file["records"]["changed"], file["records"]["added"]), (1, 1))
        self.assertEqual(len(file["notes"]), 2)
        run = self.call(PINCER, "--key=id", "old.csv", "new.csv", status=1)
        self.assertIn(b"old.csv has 1 duplicate key in 3 records, id=1", run.stderr)

    def test_unordered_counts_copies(self):
        self.compare("a\nb\na\n", "a\na\nb\n", "--unordered", status=0)
        self.assertEqual(body(self.compare("a\nb\na\n", "b\na\n", "--unordered"))[-4:], b"\n-a\n")

    def test_rows_that_are_too_long_or_never_closed_are_not_dropped(self):
        for last in ("3,c,extra\n", "3\n", '3,"c\n'):
            file = self.answer("id,v\n1,a\n2,b\n3,c\n", "id,v\n1,a\n2,b\n" + last, "--key=id")
            self.assertEqual([key for key, _, _ in summary(file)], ["id=3"])

    def test_a_key_is_text_on_a_screen(self):
        shown = self.compare("id,v\n\033[2J,a\n", "id,v\n\033[2J,b\n", "--color", "--key=id")
        self.assertNotIn(b"\033", ESCAPE.sub(b"", shown))


class JsonLines(Records):
    def test_however_it_was_written(self):
        backwards = [row[::-1] for row in NEW]
        for new in (
            json_lines(NEW),
            json_lines(NEW, separators=(",", ":")),
            json_lines(backwards, HEADER[::-1]),
            json_lines(NEW).replace("B", "\\u0042"),
            json.dumps([dict(zip(HEADER, row)) for row in NEW], indent=2),
            json.dumps([dict(zip(HEADER, row)) for row in NEW]),
        ):
            file = self.answer(json_lines(OLD), new, *BY_ID, suffix=".json")
            self.assertEqual([item[1:] for item in summary(file)], [item[1:] for item in THE_THREE])

    def test_members_of_members(self):
        old, new = (f'{{"u":{{"id":1,"at":{at},"n":{n}}}}}\n' for at, n in ((1, 1), (2, 3)))
        file = self.answer(old, new, "--key=u.id", "--ignore-column=u.at", suffix=".jsonl")
        self.assertEqual(summary(file), [("u.id=1", "changed", ["u.n"])])

    def test_an_empty_object_is_a_record(self):
        self.compare('[{"id":1}]', '[{"id":1}, {}]', "--key=id", suffix=".json")

    def test_a_string_is_not_a_number_and_null_is_not_absent(self):
        for value in (',"v":"1"', ',"v":null', ""):
            self.compare('{"id":1,"v":1}\n', '{"id":1%s}\n' % value, "--key=id", suffix=".jsonl")
        self.compare('{"id":1,"v":null}\n', '{"id":1}\n', "--key=id", suffix=".jsonl")

    def test_a_line_that_is_not_json_is_a_record(self):
        old = json_lines(OLD)
        shown = self.compare(old, old + '{"id": "cut\n', "--key=id", suffix=".jsonl")
        self.assertTrue(shown.endswith(b'\n+{"id": "cut\n'))


def dump(rows, each=100):
    """As mysqldump writes it, with values that SQLite has quoted."""
    quote = sqlite3.connect(":memory:").execute
    values = ["(%s,%s)" % quote("select quote(?), quote(?)", row).fetchone() for row in rows]
    return "CREATE TABLE t (\n  id int,\n  note text\n);\n" + "".join(
        f"INSERT INTO t VALUES {','.join(values[at : at + each])};\n"
        for at in range(0, len(values), each)
    )


class Dumps(Records):
    rows = [(n, f"it's ({n}),(not a row); really") for n in range(1000)]
    edited = [(n, "new" if n == 700 else note) for n, note in rows if n != 5]

    def test_a_deleted_row_does_not_shift_the_rest(self):
        for options in (["--excerpts"], ["--color"], ["--key=id"], ["--unordered"]):
            self.write("old.sql", dump(self.rows))
            self.write("new.sql", dump(self.edited))
            run = self.call(PINCER, *options, "old.sql", "new.sql", status=1)
            lines = ESCAPE.sub(b"", run.stdout).splitlines()
            self.assertEqual(
                [line[:5] for line in lines if line[1:2] == b"("], [b"-(5,'", b"-(700", b"+(700"]
            )

    def test_a_pipe_still_gets_a_patch(self):
        patch = self.compare(dump(self.rows), dump(self.edited), suffix=".sql")
        self.assertEqual(patch.count(b"\n-INSERT"), 10)

    def test_the_order_of_other_lines_counts(self):
        rows = dump(self.rows[:3])
        for option in ("--key=id", "--unordered"):
            self.compare("a;\nb;\n" + rows, "b;\na;\n" + rows, option, suffix=".sql")

    def test_another_verb_is_named(self):
        rows = dump(self.rows[:3])
        shown = self.compare(rows, rows.replace("INSERT", "REPLACE"), "--key=id", suffix=".sql")
        self.assertIn(b"REPLACE INTO t id=0", shown)

    def test_other_statements_are_compared_too(self):
        new = dump(self.rows, each=70).replace("id int", "id bigint")
        self.assertIn(
            b"\n+  id bigint", self.compare(dump(self.rows), new, "--key=id", suffix=".sql")
        )


class Oracle(Records):
    """Random tables, against what Python's csv module, a dict and a Counter make of them."""

    cells = ["", "a", "b", "a b", "a,b", 'q"', "l\nm", "é", "0", "00", ";", "'"]

    def make(self, chance, are_keys_unique):
        count = chance.choice([1, 3, 30, 700])
        keys = range(count) if are_keys_unique else chance.choices(range(count), k=count)
        old = [[str(key), *chance.choices(self.cells, k=3)] for key in keys]
        new = [list(row) for row in old if chance.random() > 0.1]
        for row in chance.sample(new, len(new) // 5):
            row[chance.randrange(1, 4)] = chance.choice(self.cells)
        new += [[str(count + n), "a", "b", ""] for n in range(chance.randrange(3))]
        chance.shuffle(new)
        return old, new

    def run_on(self, chance, old, new, *options):
        as_json = chance.random() < 0.3 and new
        quoting = (chance.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]) for _ in range(2))
        texts = [
            json_lines(rows) if as_json else table(rows, quoting=next(quoting))
            for rows in (old, new)
        ]
        names = [side + (".jsonl" if as_json else ".csv") for side in ("old", "new")]
        for name, text in zip(names, texts):
            self.write(name, text)
        program = chance.choice([PINCER, PINCER_SMALL])
        run = self.call(program, "--format=json", *options, *names, status=None)
        file = json.loads(run.stdout)
        self.assertEqual(run.returncode, len(file["changes"]) > 0)

        def parse(text):
            if as_json:
                return [list(json.loads(line).values()) for line in text.splitlines()]
            return list(csv.reader(io.StringIO(text)))

        sides = zip(("old", "new"), texts)
        return file, [[parse(part) for part in texts_of(file, *side)] for side in sides]

    def test_keys(self):
        for seed in sample(range(60)):
            chance = random.Random(seed)
            old, new = self.make(chance, are_keys_unique=True)
            before, after = ({row[0]: row for row in rows} for rows in (old, new))
            expected = [(key, "removed", []) for key in before.keys() - after.keys()]
            expected += [(key, "added", []) for key in after.keys() - before.keys()]
            for key in before.keys() & after.keys():
                columns = [HEADER[i] for i in (1, 2) if before[key][i] != after[key][i]]
                expected += [(key, "changed", columns)] * bool(columns)
            file, _ = self.run_on(chance, old, new, *BY_ID)
            found = [(key[3:].strip('"'), *rest) for key, *rest in summary(file)]
            self.assertEqual(sorted(found), sorted(expected), seed)

    def test_order_and_duplicate_keys(self):
        for seed in sample(range(60)):
            chance = random.Random(seed)
            old, new = self.make(chance, are_keys_unique=False)
            _, shown = self.run_on(chance, old, new, chance.choice(["--unordered", "--key=id"]))
            before, after = (Counter(map(tuple, rows)) for rows in (old, new))
            found = [Counter(tuple(row) for part in side for row in part) for side in shown]
            self.assertEqual(found, [before - after, after - before], seed)

    def test_in_order_what_is_not_shown_is_the_same(self):
        for seed in sample(range(40)):
            chance = random.Random(seed)
            old, new = self.make(chance, are_keys_unique=True)
            new.sort(key=lambda row: int(row[0]) + 5 * (chance.random() < 0.05))
            _, shown = self.run_on(chance, old, new, "--ignore-column=at")
            keys = [{row[0] for part in side for row in part} for side in shown]
            kept = [
                [r[:3] for r in rows if r[0] not in gone] for rows, gone in zip((old, new), keys)
            ]
            self.assertEqual(*kept, seed)


class InGit(Repository):
    def setUp(self):
        super().setUp()
        self.commit({"t.csv": table(OLD), "notes": "a\n", ".gitattributes": "*.csv diff=prices\n"})
        self.commit({"t.csv": table(NEW), "notes": "b\n"})

    def assert_keyed(self, shown):
        shown = ESCAPE.sub(b"", shown)
        self.assertIn(b"id=2: price", shown)
        self.assertNotIn(b"Cy", shown)
        self.assertIn(b"notes", shown)

    def test_a_flag_is_for_the_tables_among_the_files(self):
        self.assert_keyed(self.git("pincer", *BY_ID, "HEAD~"))

    def test_by_the_attribute_in_every_way_in(self):
        self.git("config", "diff.prices.key", "id")
        self.git("config", "diff.prices.ignoreColumn", "at")
        self.assert_keyed(self.git("pincer", "HEAD~"))
        self.assert_keyed(self.driver("diff", "HEAD~"))
        self.assert_keyed(self.git("pincer", "--format=html", "HEAD~"))
        self.assert_keyed(self.pincer("--color", stdin=self.git("show"), status=0))

    def test_a_filter_keeps_its_lines(self):
        self.git("config", "diff.prices.key", "id")
        patch = self.git("show")
        self.assertEqual(ESCAPE.sub(b"", self.pincer("--filter", stdin=patch, status=0)), patch)

    def test_hunks_without_their_file_are_compared_by_lines(self):
        patch = self.git("show")
        self.cwd = self.home
        shown = self.pincer("--color", "--key=id", stdin=patch, status=0)
        self.assertIn(b"records need the whole file", shown)
        self.assertIn(b"Cy", shown)

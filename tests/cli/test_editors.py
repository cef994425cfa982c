"""The formats for programs, and the Vim plugin."""
import json

from harness import ROOT, Repository, Sandbox, needs, numbers


def edit(line, start, end, text):
    places = {name: {"line": line, "character": n} for name, n in (("start", start), ("end", end))}
    return {"range": places, "newText": text}


class Lsp(Sandbox):
    def edits(self, old, new, *options, **more):
        return json.loads(self.compare(old, new, "--format=lsp", *options, **more))

    def test_columns(self):
        for unit, column in (("utf-16", 5), ("utf-8", 8), ("utf-32", 4)):
            edits = self.edits(
                "x\r\n😀 é old\r\n", "x\r\n😀 é new\r\n", f"--position-encoding={unit}"
            )
            self.assertEqual(edits, [edit(1, column, column + 3, "new")])

    def test_same_files_and_awkward_text(self):
        self.assertEqual(self.edits("a", "a", status=0), [])
        self.assertEqual(self.edits("", '"\\\x1b\u202e\n'), [edit(0, 0, 0, '"\\\x1b\u202e\n')])
        self.assertEqual(
            self.edits("ab".encode("utf-16"), "ac".encode("utf-16")), [edit(0, 1, 2, "c")]
        )

    def test_mark_that_both_files_have_is_not_counted(self):
        self.assertEqual(self.edits("\ufeffab", "\ufeffac"), [edit(0, 1, 2, "c")])

    def test_limit(self):
        old = numbers(300)
        self.assertEqual(len(self.edits(old, old.replace("7\n", "7 x\n"))), 30)
        self.assertEqual(len(self.edits(old, old.replace("7\n", "7 x\n"), "--limit=6")), 7)

    def test_text_that_is_not_unicode_is_refused(self):
        self.write("old", b"gr\xfcn\n")
        self.write("new", "grün\n")
        self.assert_refused(["--format=lsp", "old", "new"], "old: byte 2", "UTF-8")


class Json(Repository):
    def test_changes_words_and_moves(self):
        line = "A line that is long enough to be seen as moved.\n"
        told = json.loads(
            self.compare(
                line + numbers(9) + "red van\n", numbers(9) + "red bus\n-\n" + line, "--format=json"
            )
        )
        self.assertEqual((told["version"], told["status"], told["minimal"]), (1, "modified", True))
        self.assertEqual(told["old"], {"path": "old", "mode": "100644"})
        self.assertEqual(
            told["changes"][1]["old"], {"byte": 66, "bytes": 8, "line": 10, "lines": 1}
        )
        self.assertEqual(told["changes"][1]["words"][0]["old"], {"byte": 70, "bytes": 3})
        self.assertEqual(
            [(m["old"]["line"], m["new"]["line"], m["new"]["lines"]) for m in told["moves"]],
            [(0, 11, 1)],
        )

    def test_a_rewrite_is_one_change_of_words(self):
        for old, new in ((10, 4000), (4000, 10), (25, 10)):
            told = json.loads(self.compare("a b\n" * old, "c d\n" * new, "--format=json"))
            whole = {"old": {"byte": 0, "bytes": 4 * old}, "new": {"byte": 0, "bytes": 4 * new}}
            self.assertEqual([(c["words"], c["pairs"]) for c in told["changes"]], [([whole], [])])

    def test_minimal_is_claimed_only_when_proven(self):
        old, new = numbers(99), numbers(99, n2="x", n40="x", n50="x", n98="x")
        self.assertFalse(
            json.loads(self.compare(old, new, "--format=json", "--limit=4"))["minimal"]
        )
        self.assertEqual(
            json.loads(self.compare(old, old, "--format=json", status=0))["status"], "unchanged"
        )

    def test_a_line_for_each_file(self):
        self.commit({"gone": "1\n", "moved": numbers(9)})
        self.git("rm", "--quiet", "gone")
        self.git("mv", "moved", "there")
        self.commit({b"new\n\xff": b"\0"})
        output = self.git("pincer", "show", "--format=json")
        self.assertEqual(output, self.driver("diff", "HEAD^", PINCER_OPTS="--format=json"))
        files = [json.loads(line) for line in output.splitlines()]
        self.assertEqual([file["status"] for file in files], ["deleted", "added", "renamed"])
        self.assertEqual(
            (bytes(files[1]["new"]["path_bytes"]), files[1]["binary"]), (b"new\n\xff", True)
        )


@needs("vim")
class Vim(Sandbox):
    def run_vim(self, text, *commands):
        """The buffer afterwards, and what the commands put in the list `told`."""
        self.write("file", text)
        script = [
            f"set nocp enc=utf-8 rtp+={ROOT}/contrib/vim",
            "runtime plugin/pincer.vim",
            "edit file",
            "let told = []",
        ]
        self.write(
            "script",
            "\n".join([*script, *commands, "call writefile([json_encode(told)], 'told')", "wq"]),
        )
        self.call("vim", "-u", "NONE", "-i", "NONE", "-es", "-S", "script", status=None)
        return self.read("file").decode(), json.loads(self.read("told"))

    def test_cursor_and_marks_stay_with_their_text(self):
        text, told = self.run_vim(
            "drop\né=1;  two=2\nkeep\nlast=3\n",
            'call setpos("\'a", [0, 3, 2, 0]) | call setpos("\'b", [0, 4, 6, 0])',
            "call cursor(2, 8)",
            "PincerFormat sed -e 1d -e 's/=/ = /g' -e 's/; */;\\n/'",
            "let told = map(['.', \"'a\", \"'b\"], 'getline(v:val)[col(v:val) - 1 :]')",
        )
        self.assertEqual(
            (text, told), ("é = 1;\ntwo = 2\nkeep\nlast = 3\n", ["two = 2", "eep", "3"])
        )

    def test_any_result_is_applied_and_one_undo_takes_it_back(self):
        for formatter in (
            "tac",
            "sed 3q",
            "sed 's/$/\\n/'",
            "tr -d '\\n'",
            "sed '$a more'",
            "sed '1i top'",
            "true",
        ):
            old = numbers(12)
            expected = self.call("sh", "-c", formatter, stdin=old).stdout.decode().splitlines() or [
                ""
            ]
            text, told = self.run_vim(
                old,
                "let g:pincer_limit = 4",
                f"PincerFormat {formatter}",
                "let told = getline(1, '$')",
                "undo",
            )
            self.assertEqual((text, told), (old, expected), formatter)

    def test_failing_formatter_changes_nothing(self):
        self.assertEqual(self.run_vim("a\n", "PincerFormat echo b; false")[0], "a\n")

"""The formats for programs, and the Vim plugin."""
import itertools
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

    def test_a_byte_order_mark_is_never_a_column(self):
        encodings = ("utf-8", "utf-8-sig", "utf-16")
        for old, new in itertools.product(encodings, encodings):
            self.assertEqual(self.edits("ab".encode(old), "ac".encode(new)), [edit(0, 1, 2, "c")])
        self.assertEqual(self.edits("\ufeffab", "ab"), [])

    def test_line_ends_are_edited_whatever_is_ignored(self):
        files = [self.write("old", "a\r\n"), self.write("new", "a\n")]
        edits = self.pincer("--format=lsp", *files)
        self.assertEqual(self.pincer("--format=lsp", "--strip-trailing-cr", "-w", *files), edits)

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
    editor = "vim"

    def run_vim(self, text, *commands, name="file"):
        """The buffer afterwards, and what the commands put in the list `told`."""
        self.write(name, text)
        script = [
            f"set nocp enc=utf-8 shell=bash rtp+={ROOT}/contrib/vim",
            "runtime plugin/pincer.vim",
            f"execute 'edit' fnameescape({json.dumps(name)})",
            "let told = []",
            *commands,
            "call writefile([json_encode(told)], 'told')",
            "write | qall!",
        ]
        self.write("script", "\n".join(script))
        self.call(self.editor, "-u", "NONE", "-i", "NONE", "-es", "-S", "script", status=None)
        return self.read(name).decode(), json.loads(self.read("told"))

    def test_cursor_and_marks_stay_with_their_text(self):
        text, told = self.run_vim(
            "drop\né=1;  two=2\nkeep\nlast=3\n",
            'call setpos("\'a", [0, 3, 2, 0]) | call setpos("\'B", [0, 4, 6, 0])',
            "call cursor(2, 8)",
            "PincerFormat sed -e 1d -e 's/=/ = /g' -e 's/; */;\\n/'",
            "let told = map(['.', \"'a\", \"'B\"], 'getline(v:val)[col(v:val) - 1 :]')",
        )
        self.assertEqual(
            (text, told), ("é = 1;\ntwo = 2\nkeep\nlast = 3\n", ["two = 2", "eep", "3"])
        )

    def test_cursors_of_all_windows_stay_when_every_line_changes(self):
        _, told = self.run_vim(
            "".join(f"    say('word', {n % 3})\n" for n in range(400)),
            "call cursor(20, 11) | split | call cursor(350, 9)",
            """PincerFormat sed -e "s/'/\\"/g" -e 's/^  //'""",
            "let told = getpos('.')[1 : 2] | close | let told += getpos('.')[1 : 2]",
        )
        self.assertEqual(told, [350, 7, 20, 9])

    def test_a_place_in_replaced_text_keeps_its_line(self):
        _, told = self.run_vim(
            "a\n\tb\none\ntwo\n",
            'call setpos("\'a", [0, 2, 1, 0]) | call cursor(4, 2)',
            "PincerFormat sed -e 's/\\t/\\n  /' -e 3,4y/onetw/ONETW/",
            "let told = [getline(\"'a\"), getline('.'), col('.')]",
        )
        self.assertEqual(told, ["  b", "TWO", 2])

    def test_any_result_is_applied_and_one_undo_takes_it_back(self):
        formatters = ("tac", "sed 3q", "sed 's/$/\\n/'", "tr -d '\\n'", "sed '$a more'", "sed 1d")
        old = numbers(12)
        lines = old.splitlines()
        for formatter, (first, last), setting in itertools.product(
            formatters, [(1, 12), (3, 8)], ["", "let g:pincer_limit = 2"]
        ):
            part = "\n".join(lines[first - 1 : last]) + "\n"
            new = self.call("sh", "-c", formatter, stdin=part).stdout.decode().splitlines()
            text, told = self.run_vim(
                old,
                setting,
                f"{first},{last}PincerFormat {formatter}",
                "let told = getline(1, '$')",
                "undo",
            )
            self.assertEqual(
                (text, told), (old, lines[: first - 1] + new + lines[last:]), formatter
            )

    def test_a_formatter_that_fails_or_prints_nothing_changes_nothing(self):
        for formatter, message in (
            ("echo b; false", "failed"),
            ("true", "printed nothing"),
            ("echo", "printed nothing"),
        ):
            text, told = self.run_vim("a\n", f"let told = execute('PincerFormat {formatter}')")
            self.assertEqual(text, "a\n")
            self.assertIn(message, told)
        self.assertEqual(self.run_vim("\n\n\n", "PincerFormat true")[0], "\n")

    def test_percent_is_the_name_of_the_file(self):
        name = "it's $a; b.c"
        command = "PincerFormat printf '\\%s\\n' % \"%\" %:S %:e '#'"
        self.assertEqual(self.run_vim("a\n", command, name=name)[0], f"{name}\n" * 3 + "c\n#\n")
        command = "PincerFormat printf '\\%s\\n' \"./%\" 'of %.' x\\'%"
        self.assertEqual(
            self.run_vim("a\n", command, name=name)[0], f"./{name}\nof {name}.\nx'{name}\n"
        )

    def test_the_users_settings_do_not_reach_the_buffer(self):
        self.env["PINCER_OPTS"] = "--encoding=latin1"
        self.assertEqual(self.run_vim("é é a\n", "PincerFormat tr a b")[0], "é é b\n")

    def test_a_byte_order_mark_in_the_buffer_is_text(self):
        text, _ = self.run_vim("a\n\ufeffb c\n", "2PincerFormat tr c d")
        self.assertEqual(text, "a\n\ufeffb d\n")

    def test_diffexpr_marks_what_the_editor_itself_would(self):
        def lines(*middle):
            return "".join(f"{line}\n{n}\n" for n, line in enumerate(["\0", *middle]))

        self.write("other", "top\n" + lines("Case", "a  b", "c d", "end ", "\nblank") + "last")
        # These settings would each give output that the editor misreads.
        self.env[
            "PINCER_OPTS"
        ] = "--color=always -U5 --inter-hunk-context=9 --word-diff --brief -wiB"
        marks = "map(range(1, line('$') + 1), '[diff_hlID(v:val, 1) > 0, diff_filler(v:val)]')"
        seen = []
        for option in ("filler", "icase", "iwhite", "iwhiteall", "iwhiteeol", "iblank"):
            _, (own, with_pincer, errors) = self.run_vim(
                lines("case", "a b", "cd", "end", "blank"),
                f"set diffopt=internal,filler diffopt+={option}",
                f"diffsplit other | wincmd p | let told = [{marks}]",
                "set diffexpr=pincer#diff() | diffupdate",
                f"let told += [{marks}, v:errmsg]",
            )
            self.assertEqual((with_pincer, errors), (own, ""), option)
            self.assertNotIn(own, seen)
            seen.append(own)


@needs("nvim")
class Neovim(Vim):
    editor = "nvim"

    def test_extended_marks_stay(self):
        _, told = self.run_vim(
            "    a = b\n",
            "let space = nvim_create_namespace('') | call nvim_buf_set_extmark(0, space, 0, 8, {})",
            "PincerFormat tr -d ' '",
            "let told = nvim_buf_get_extmarks(0, space, 0, -1, {})[0][1 :]",
        )
        self.assertEqual(told, [0, 2])

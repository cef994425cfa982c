"""--mask, with a pattern and without."""
import datetime
import json
import random
import re
import uuid

from harness import ESCAPE, PINCER, PINCER_SMALL, Repository, Sandbox
from harness import body, emphasised, painted, sample

STEPS = "fetch unpack configure compile link test package sign upload clean".split()


def moment(chance):
    start = datetime.datetime(2031, 1, 1)
    return start + datetime.timedelta(
        seconds=chance.randrange(10**8), microseconds=chance.randrange(10**6)
    )


def hex_of(chance, digits):
    return "%0*x" % (digits, chance.getrandbits(4 * digits))


FIELDS = {
    "ISO": lambda c: moment(c).isoformat() + "Z",
    "syslog": lambda c: moment(c).strftime("%b %e %T"),
    "Apache": lambda c: moment(c).strftime("[%d/%b/%Y:%T +0000]"),
    "mail": lambda c: moment(c).strftime("%a, %d %b %Y %T GMT"),
    "American": lambda c: moment(c).strftime("%m/%d/%Y %I:%M:%S %p"),
    "compact": lambda c: moment(c).strftime("%y%m%d %H%M%S"),
    "unpadded": lambda c: moment(c).strftime("%Y%m%d-%-H:%-M:%-S:") + str(c.randrange(1000)),
    "dotted": lambda c: moment(c).strftime("log.1.%Y-%m-%d-%H.%M.%S.%f"),
    "Python": lambda c: moment(c).strftime("%F %T,%f")[:-3] + " 4242",
    "glog": lambda c: moment(c).strftime("I%m%d %T.%f"),
    "npm": lambda c: moment(c).strftime("%FT%H_%M_%S_%f")[:-3] + "Z",
    "epoch": lambda c: "%.3f" % moment(c).timestamp(),
    "duration": lambda c: c.choice(["took %dms" % c.randrange(999), "took %.2fs" % c.random()]),
    "UUID": lambda c: str(uuid.UUID(int=c.getrandbits(128))),
    "hash": lambda c: hex_of(c, 40),
    "address": lambda c: "0x7f" + hex_of(c, 10),
    "IP": lambda c: "10.%d.%d.%d:%d" % (*c.choices(range(256), k=3), c.randrange(1024, 65536)),
    "process": lambda c: "[pid %d]" % c.randrange(100, 99999),
    "temporary": lambda c: "/tmp//cc" + "".join(c.choices("abcXYZ0189", k=6)) + ".o",
}


def run_log(seed, field=FIELDS["ISO"], count=200):
    chance = random.Random(seed)
    return [f"{field(chance)} {STEPS[n % 10]} part {n} of it\n" for n in range(count)]


def changed(patch):
    return re.findall(rb"^[-+].*", body(ESCAPE.sub(b"", patch)), re.M)


class Patterns(Sandbox):
    def test_the_answer_has_the_original_text(self):
        shown = self.compare("1 a\n2 b\n", "7 a\n88 c\n", r"--mask=\d+")
        self.assertEqual(body(shown), b"@@ -1,2 +1,2 @@\n 7 a\n-2 b\n+88 c\n")

    def test_the_same_but_for_masks_is_status_0(self):
        for options in ([], ["-q"], ["--stat"], ["--word-diff"]):
            shown = self.compare(
                "1 x a\n", "2 y a\n", r"--mask=\d", "--mask=[xy]", *options, status=0
            )
            self.assertEqual(shown, b"")

    def test_masked_text_is_dimmed_and_never_emphasised(self):
        shown = self.compare("11 the old text\n", "22 the new text\n", "--color", r"--mask=\d+")
        self.assertEqual(emphasised(shown), ["old", "new"])
        self.assertEqual(painted(shown, "2"), ["11", "22"])

    def test_words(self):
        shown = self.compare("11 the old\n", "22 the new\n", "--word-diff", r"--mask=\d+")
        self.assertTrue(shown.endswith(b"22 the [-old-]{+new+}\n"))

    def test_a_line_that_is_all_masked_still_counts(self):
        self.compare("a\n", "a\n1", r"--mask=\d")
        self.compare("a\n", "a\n1\n", r"--mask=\d\n?")

    def test_a_bad_pattern_is_named(self):
        self.write("a", "a" * 5000 + "\n")
        self.write("b", "b\n")
        self.assert_refused(["--mask=(", "a", "b"], "--mask", "(")
        self.assert_refused([r"--mask=(a|aa)+\d", "a", "b"], "mask")

    def test_big_files_that_are_nearly_equal(self):
        old = [f"{n} {'abc'[n % 3] if n < 20000 else 'x'}\n" for n in range(200000)]
        edited = ["7 a\n" if n == 3 else "9 z\n" if n == 900 else s for n, s in enumerate(old)]
        shown = self.compare("".join(old), "".join(edited), r"--mask=\d")
        self.assertEqual(changed(shown), [b"-900 a", b"+9 z"])
        self.assertIn(b"@@ -898,7 +898,7 @@", shown)
        # A plain diff sees one line go and another come, but with the mask they are all alike.
        shifted = old[:30000] + old[30001:] + ["0 x\n"]
        self.compare("".join(old), "".join(shifted), r"--mask=\d", status=0)

    def test_agrees_with_a_diff_of_what_is_left(self):
        for seed in sample(range(100)):
            chance = random.Random(seed)
            pattern = chance.choice([r"\d+", r"^\w", r"b.*", r"é|1$", r"1*"])
            old = ["".join(chance.choices("ab12 é", k=chance.randrange(5))) for _ in range(150)]
            new = [
                line.replace("1", chance.choice("12a")) for line in old if chance.random() > 0.05
            ]
            for name, lines in (("old", old), ("new", new)):
                self.write(name, "".join(line + "\n" for line in lines))
                self.write(
                    name + "-",
                    "".join(re.sub(pattern, "", line) + "\n" for line in lines),
                )
            program = chance.choice([PINCER, PINCER_SMALL])
            headers = [
                re.findall(
                    rb"^@@ .*? @@",
                    self.call(program, "-U0", *words, status=None).stdout,
                    re.M,
                )
                for words in ([f"--mask={pattern}", "old", "new"], ["old-", "new-"])
            ]
            self.assertEqual(*headers, seed)


class Guessing(Sandbox):
    def guess(self, old, new, *options, status=1):
        self.write("old.log", "".join(old))
        self.write("new.log", "".join(new))
        return self.call(PINCER, "--mask=auto", *options, "old.log", "new.log", status=status)

    def test_each_kind_of_field(self):
        for name, field in FIELDS.items():
            with self.subTest(name):
                new = run_log(2, field)
                new.insert(120, "warning: something new\n")
                run = self.guess(run_log(1, field), new)
                self.assertEqual(changed(run.stdout), [b"+warning: something new"])
                self.assertIn(b"Masked ", run.stderr)

    def test_a_number_that_differs_on_one_line_is_a_change(self):
        for name, field in FIELDS.items():
            with self.subTest(name):
                new = run_log(2, field)
                new[77] = new[77].replace("part 77", "part 1077")
                self.assertEqual(len(changed(self.guess(run_log(1, field), new).stdout)), 2)

    def test_a_date_that_differs_on_one_line_is_a_change(self):
        old = run_log(1)
        new = [*old[:50], run_log(2)[50], *old[51:]]
        run = self.guess(old, new)
        self.assertEqual(len(changed(run.stdout)), 2)
        self.assertIn(b"nothing to mask", run.stderr)

    def test_what_differs_once_is_not_masked_with_its_likes(self):
        for field, odd in (
            ("duration", ["it expires in 3600s", "it expires in 5s"]),
            ("ISO", ["valid at 2032-01-01", "valid at 2021-01-01"]),
            ("temporary", ["wrote /tmp/ccab12.json", "wrote /tmp/ccxy34.core"]),
        ):
            word = odd[0].split()[-2]
            make = lambda c: f"done {word} " + FIELDS[field](c).replace("took ", "")  # noqa: E731
            run = self.guess(*([*run_log(seed, make), odd[seed] + "\n"] for seed in (0, 1)))
            self.assertEqual([line[1:].decode() for line in changed(run.stdout)], odd)

    def test_each_column_is_judged_by_itself(self):
        def rows(seed):
            chance = random.Random(seed)
            due = [f"2031-0{1 + 8 * (seed and n == 7)}-01" for n in range(50)]
            return [f"{n},name{n},{due[n]},{FIELDS['ISO'](chance)}\n" for n in range(50)]

        self.assertEqual(len(changed(self.guess(rows(0), rows(1)).stdout)), 2)

    def test_a_pattern_takes_what_the_guess_does_not_know(self):
        def field(chance):
            return FIELDS["ISO"](chance) + " on " + "".join(chance.choices("ghijklm", k=7))

        self.guess(run_log(1, field), run_log(2, field), r"--mask=on \w+", status=0)

    def test_it_says_what_it_masked_even_if_nothing_else_differs(self):
        self.assertIn(b"times", self.guess(run_log(1), run_log(2), status=0).stderr)
        run = self.guess(run_log(1), run_log(2), "--format=json", status=0)
        self.assertIn("times", json.loads(run.stdout)["notes"][0])

    def test_a_screen_names_the_flag_that_would_help(self):
        logs = ["".join(run_log(seed)) for seed in (1, 2)]
        self.assertIn(b"Add --mask=auto", self.compare(*logs, "--color"))
        self.assertNotIn(b"Add --", self.compare(*logs))
        self.assertNotIn(b"Add --", self.compare(logs[0], logs[1].replace("of", "in"), "--color"))
        rows = [f"{n},{n * n},some text\n" for n in range(300)]
        tables = ("id,n,t\n" + "".join(each) for each in (rows, rows[::-1]))
        self.assertIn(b"Add --key", self.compare(*tables, "--color", suffix=".csv"))


class InGit(Repository):
    def setUp(self):
        super().setUp()
        self.commit(
            {
                "a.log": "".join(run_log(1)),
                "n": "1\n",
                ".gitattributes": "*.log diff=ci\n",
            }
        )
        self.commit({"a.log": "".join(run_log(2)) + "failed\n", "n": "2\n"})
        self.git("config", "diff.ci.mask", r"\d+")

    def test_by_the_attribute_in_every_way_in(self):
        for shown in (
            self.git("pincer", "HEAD~"),
            self.driver("diff", "HEAD~"),
            self.pincer("--color", "--theme=git", stdin=self.git("show"), status=0),
        ):
            found = [line for line in changed(shown) if line[:3] not in (b"---", b"+++")]
            self.assertEqual(found, [b"+failed", b"-1", b"+2"])

    def test_a_piped_file_that_differs_only_in_masks_says_so(self):
        self.commit({"a.log": "".join(run_log(3)) + "failed\n"})
        patch = self.git("show")
        for self.cwd in (self.cwd, self.home):
            shown = self.pincer("--color", "--mask=auto", stdin=patch, status=0)
            self.assertIn(b"differs only in what is being ignored", shown)
            self.assertNotIn(b"compile", shown)

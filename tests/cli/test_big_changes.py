"""Big texts that differ too much for a skim: landmarks, seeds of moves, and changes in sections."""
import random
import re
import textwrap

from families import named_records, source_code, with_moves
from harness import (
    PINCER,
    PINCER_SMALL,
    Sandbox,
    body,
    changed_lines,
    needs_limits,
    painted,
    sample,
)
from repetitive import edited, mostly_zeros, periodic, records, take, text_of


class Landmarks(Sandbox):
    def assert_nearly_shortest(self, old, new, program=PINCER):
        self.write("old", old)
        self.write("new", new)
        patch = self.on_any_threads(program, "old", "new", counts=(1, 2, 7))
        shortest = changed_lines(self.pincer("--minimal", "old", "new"))
        self.assertLessEqual(changed_lines(patch), shortest * 1.01 + 4)
        self.call("patch", "--binary", "old", stdin=patch)
        self.assertTrue(self.read("old") == new)

    def test_long_edits_and_moves(self):
        kinds = (source_code, named_records, mostly_zeros, periodic, records)
        for seed in sample(range(15)):
            rng = random.Random(seed)
            source = kinds[seed % len(kinds)](rng)
            old = take(source, 40000)
            edits, longest = [(10, 1500), (100, 100), (300, 15)][seed % 3]
            new = with_moves(rng, edited(rng, old, source, edits, longest), seed, 200)
            with self.subTest(seed=seed):
                self.assert_nearly_shortest(text_of(old, 28), text_of(new, 28))

    def test_unique_line_that_shifted_among_zeros(self):
        """Keeping it would cost a hundred zeros on each side."""
        old, new = [], []
        for n in range(1, 100):
            old += [0] * 300 + [n] + [0] * 200 + list(range(1000 * n, 1000 * n + 200))
            new += [0] * 200 + [n] + [0] * 300 + list(range(1000 * n, 1000 * n + 200))
        self.assertEqual(changed_lines(self.compare(text_of(old, 28), text_of(new, 28))), 2 * 99)

    def test_longer_block_is_kept_though_it_has_fewer_landmarks(self):
        rng = random.Random(1)
        varied = list(range(10**6, 10**6 + 20000))
        plain = take(named_records(rng), 30000)
        patch = self.compare(text_of(varied + plain, 28), text_of(plain + varied, 28))
        self.assertEqual(changed_lines(patch), 2 * len(varied))

    def test_part_with_no_landmarks_beside_one_with_many(self):
        rng = random.Random(1)
        code, digits = source_code(rng), iter(lambda: rng.randrange(50), None)
        parts = [(take(source, 50000), source) for source in (code, digits, code)]
        old = [symbol for part, _ in parts for symbol in part]
        new = [symbol for part, source in parts for symbol in edited(rng, part, source, 60, 80)]
        self.assert_nearly_shortest(text_of(old, 28), text_of(new, 28))

    def test_records_that_were_numbered_afresh(self):
        """The numbers are unique and in order, and keeping them would replace all else."""
        rng = random.Random(1)

        def export(bodies):
            return "".join(f'  {{\n    "id": {n},\n{text}  }},\n' for n, text in enumerate(bodies))

        shapes = [(9000, 2, 50, 20), (30000, 5, 50, 0), (60000, 3, 3, 0)]
        for count, fields, values, constants in sample(shapes):
            bodies = [
                "".join(f'    "field{n}": {rng.randrange(values)},\n' for n in range(fields))
                + "".join(f'    "constant{n}": null,\n' for n in range(constants))
                for _ in range(count)
            ]
            for new in (bodies[count // 8 :], [text for text in bodies if rng.random() < 0.99]):
                self.assert_nearly_shortest(export(bodies).encode(), export(new).encode())

    def test_many_short_lists_that_were_numbered_afresh(self):
        rng = random.Random(1)
        distinct = iter(range(10**6, 10**7))
        old, new = [], []
        for _ in range(300):
            prose = take(distinct, 24)
            bodies = [[100 * n + rng.randrange(40) for n in range(10)] for _ in range(11)]
            numbers = [take(distinct, 3) for _ in bodies]
            for side, kept in ((old, bodies[1:]), (new, bodies)):
                side += prose + take(distinct, 30)
                for number, fields in zip(numbers, kept):
                    side += [0, *number, *fields, 1]
        self.assert_nearly_shortest(text_of(old, 28), text_of(new, 28))

    def test_ends_of_texts_and_of_lines(self):
        for seed in sample(range(60)):
            rng = random.Random(seed)
            source = source_code(rng)
            old = take(source, 600)
            new = edited(rng, old, source, 12, 30)[rng.choice([0, 200]) : rng.choice([400, None])]
            ending = rng.choice([b"\n", b"\r\n", b"\n\n"])
            texts = (
                text_of(side, rng.choice([1, 9])).replace(b"\n", ending) for side in (old, new)
            )
            cut = (text[: rng.choice([-1, None])] for text in texts)
            with self.subTest(seed=seed):
                self.assert_nearly_shortest(*cut, program=PINCER_SMALL)

    @needs_limits
    def test_equal_text_between_long_edits_is_not_searched(self):
        """Searching it would take twice the memory."""
        rng = random.Random(1)
        source = iter(lambda: rng.randrange(10**9) if rng.random() < 0.1 else 0, None)
        old = take(source, 800_000)
        self.write("old", text_of(old, 9))
        self.write("new", text_of(edited(rng, old, source, 100, 200), 9))
        run = self.call("sh", "-c", "ulimit -d 16000; pincer --threads=1 old new", status=1)
        self.assertEqual(run.stderr, b"")


class Sections(Sandbox):
    def test_added_blocks_slide_into_place_in_every_section(self):
        def function(name):
            return f"/*\n * {name}\n */\nint {name}(void)\n{{\n    return 0;\n}}\n\n"

        old = "".join(function(f"f{n}") for n in range(3000))
        new = "".join(function(f"g{n}") * (n % 2) + function(f"f{n}") for n in range(3000))
        added = re.findall(rb"(?m)(?:^\+.*\n)+", body(self.compare(old, new, "-U0")))
        expected = [re.sub(r"(?m)^(?=.*\n)", "+", function(f"g{n}")) for n in range(1, 3000, 2)]
        self.assertTrue([block.decode() for block in added] == expected)


class Seeds(Sandbox):
    def test_ends_of_different_lines_are_no_move(self):
        """The common text is most of the first line on one side, and of the second on the other."""
        kept = "".join(f"kept line {n}\n" for n in range(50))
        common = " = north + northern_trade_wind;\nsouthern_trade_wind + south + "
        old = f"x{common}and then so many other words that they are most of it;\n"
        new = f"quite different words come first and fill the line{common}y;\n"
        self.assertEqual(painted(self.compare(old + kept, kept + new, "--color"), "1;36"), [])

    def test_rewrapped_move_is_found_among_much_new_text(self):
        for letters in ("abcdefghijklmnop", "абвгдежзиклмнопр"):
            rng = random.Random(1)

            def words(count):
                return ["".join(rng.choices(letters, k=rng.randint(2, 9))) for _ in range(count)]

            def filled(items, width):
                return textwrap.fill(" ".join(items), width) + "\n"

            moved = words(120)
            retouched = [*moved[:60], "different", *moved[61:]]
            gone, come = (filled(words(50000), 72) for _ in range(2))
            kept = "".join(f"kept line {n}\n" for n in range(50))
            shown = self.compare(
                filled(moved, 60) + gone + kept, kept + come + filled(retouched, 75), "--color"
            )
            marked = "".join(painted(shown, "1;36"))
            self.assertEqual(re.sub(r"[+ ]", "", marked), "".join(retouched))
            self.assertIn("different", painted(shown, "7"))

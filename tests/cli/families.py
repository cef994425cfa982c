"""Seeded pairs of texts, each of a kind on which a cut between the two is easily made wrongly.

A family takes a random generator and a number of lines, and gives the two sides as lists of
numbers, one for each line.
"""
import itertools
import random

from repetitive import GENERATORS, edited, take, text_of


def source_code(rng):
    """Half of the lines are distinct."""
    while True:
        yield rng.randrange(5) if rng.random() < 0.5 else rng.randrange(10**9)


def named_records(rng):
    """One distinct line to a record, and the rest as in many others."""
    while True:
        yield rng.randrange(10**9)
        shape = 100 * rng.randrange(3)
        yield from range(shape, shape + 20)


SOURCES = [source_code, named_records, *GENERATORS]


def with_moves(rng, symbols, count, longest):
    symbols = list(symbols)
    for _ in range(count):
        start, size = rng.randrange(len(symbols)), rng.randint(1, longest)
        block = symbols[start : start + size]
        del symbols[start : start + size]
        place = start + rng.randint(1, 2 * size)
        symbols[place:place] = block
    return symbols


def repetitive(rng, lines):
    """Edits, few and long or many and short, and perhaps moves."""
    source = rng.choice(SOURCES)(rng)
    old = take(source, lines)
    edits, longest = rng.choice(
        [(2, 10), (10, lines // 25), (30, 10), (100, lines // 400 + 1), (lines // 70, 3)]
    )
    moves, farthest = rng.choice([(0, 1), (10, lines // 200 + 1), (1, lines // 10)])
    return old, with_moves(rng, edited(rng, old, source, edits, longest), moves, farthest)


def sectioned(rng, lines):
    """A log of runs of one job, each a little different. Runs leave at the top, or are shuffled."""
    count = rng.choice([3, 5, 12, 40])
    job = take(rng.choice([source_code, named_records])(rng), lines // count)
    notes = itertools.count(10**9)
    edits = len(job) // rng.choice([20, 100, 1000]) + 1
    gone = rng.randint(1, count // 3)
    runs = [edited(rng, job, notes, edits, 2) for _ in range(count + gone)]
    later = runs[gone:] if rng.random() < 0.7 else rng.sample(runs, count)
    return [[line for run in side for line in run] for side in (runs[:count], later)]


def renumbered(rng, lines):
    """Records that are numbered afresh after some have gone, in one list or in many."""
    fields, values = rng.choice([(2, 50), (3, 3), (5, 50), (10, 1000)])
    above, below = rng.choice([(1, 0), (1, 20), (4, 4)])
    size = fields + above + below + 1
    length = rng.choice([lines // size, lines // size, 12])
    numbers, prose = itertools.count(10**8), itertools.count(10**9)
    sides = [], []
    for _ in range(lines // size // length):
        bodies = [
            [1000 * (field + 1) + rng.randrange(values) for field in range(fields)]
            for _ in range(length)
        ]
        kept = rng.choice([bodies[length // 8 :], [b for b in bodies if rng.random() < 0.99]])
        labels, heading = take(numbers, length), take(prose, 24)
        for side, records in zip(sides, (bodies, kept)):
            side += heading
            for label, body in zip(labels, records):
                side += [*range(above), label, *range(50, 50 + below), *body]
    return sides


FAMILIES = [repetitive, sectioned, renumbered]


def pair(family, seed, size):
    """Two texts of about `size` bytes, in lines that are short or long."""
    rng = random.Random(f"{family.__name__} {seed}")
    width = rng.choice([12, 30, 70])
    sides = list(family(rng, size // (width + 1)))
    rng.shuffle(sides)
    return [text_of(side, width) for side in sides]

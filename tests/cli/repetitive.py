"""Seeded texts whose lines repeat, which is where a diff that guesses goes wrong."""
import itertools


def skewed(rng):
    """A few messages, of which one is far the most common."""
    count, rare = rng.randint(2, 6), rng.choice([0.01, 0.05, 0.3])
    while True:
        yield rng.randrange(1, count) if rng.random() < rare else 0


def mostly_zeros(rng):
    """The rare rows are all different."""
    rare = rng.choice([0.002, 0.05, 0.2])
    while True:
        yield rng.randrange(1, 10**9) if rng.random() < rare else 0


def long_runs(rng):
    count, longest = rng.choice([2, 5, 100]), rng.choice([10, 100, 2000])
    while True:
        yield from [rng.randrange(count)] * rng.randint(1, longest)


def periodic(rng):
    period, noise = rng.choice([2, 3, 7, 40, 300]), rng.choice([0, 0.001, 0.02])
    for at in itertools.count():
        yield rng.randrange(10**9) if rng.random() < noise else at % period


def few_symbols(rng):
    count = rng.choice([2, 4, 10, 50])
    while True:
        yield rng.randrange(count)


def stanzas(rng):
    """The same few blocks over and over, as when jobs are logged."""
    blocks = [[100 * n + at for at in range(rng.randint(3, 90))] for n in range(rng.randint(2, 9))]
    while True:
        yield from rng.choice(blocks)


def records(rng):
    """Short repetitive stretches between distinct lines."""
    size = rng.choice([20, 60, 300])
    while True:
        yield from (rng.randrange(10**9) for _ in range(rng.randint(1, size)))
        yield from (int(rng.random() < 0.1) for _ in range(size))


GENERATORS = [skewed, mostly_zeros, long_runs, periodic, few_symbols, stanzas, records]


def take(source, count):
    return list(itertools.islice(source, count))


def edited(rng, symbols, source, edits, longest):
    """A copy with runs deleted, inserted, replaced or copied from elsewhere in it."""
    result, done = [], 0
    for at in sorted(rng.randrange(len(symbols)) for _ in range(edits)):
        result += symbols[done:at]
        kind = rng.choice(["delete", "insert", "replace", "copy"])
        size, start = rng.randint(1, longest), rng.randrange(len(symbols))
        if kind != "delete":
            result += symbols[start : start + size] if kind == "copy" else take(source, size)
        done = max(done, at + (size if kind in ("delete", "replace") else 0))
    return result + symbols[done:]


def text_of(symbols, width):
    return "".join(f"{symbol:0{width}}\n" for symbol in symbols).encode()

#!/usr/bin/env python3
"""Compares CPU time and size with the peers', on the kinds of text that mislead a search."""
import argparse
import itertools
import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from huge import changed_lines, patch_is_right, peers_for
from measure import add_pincer_argument, print_heading, print_row
from real import race_on
from workloads import edited, vocabulary

Sides = tuple[list[str], list[str]]


def pair_named(folder: Path, name: str) -> list[Path]:
    return [folder / f"{name}.old", folder / f"{name}.new"]


def rolling(rng: random.Random) -> Sides:
    """Five runs of one job, each a little different. The first leaves, and a sixth comes."""
    job = ["---\n" if n % 3 == 0 else f"test case number {n} ... ok\n" for n in range(20_000)]
    notes = (f"note {n}\n" for n in itertools.count())
    runs = ["".join(edited(rng, job, 300, notes.__next__, longest=1)) for _ in range(6)]
    return runs[:-1], runs[1:]


def periodic(rng: random.Random) -> Sides:
    """A block of 400 lines, 750 times over, with 1,000 edits on each side."""
    words = vocabulary(rng, 500)

    def line() -> str:
        return " ".join(rng.choices(words, k=5)) + "\n"

    text = [line() for _ in range(400)] * 750
    return edited(rng, text, 1000, line), edited(rng, text, 1000, line)


def sections(rng: random.Random) -> Sides:
    """300 sections of something like source code, in another order."""
    words = vocabulary(rng, 5000)

    def line() -> str:
        common = rng.random() < 0.4
        call = "    {}({}, {});\n".format(*rng.choices(words, k=3))
        return rng.choice(["\n", "}\n", "    }\n", "{\n", "    return 0;\n"]) if common else call

    old = ["".join(line() for _ in range(rng.randint(50, 2000))) for _ in range(300)]
    return old, rng.sample(old, len(old))


def sensor(rng: random.Random) -> Sides:
    """A window of 500,000 slowly drifting readings, which has moved on by a tenth."""
    steps = (rng.gauss(0, 0.05) for _ in range(550_000))
    levels = itertools.accumulate(steps, lambda level, step: level * 0.9999 + step)
    readings = [f"{20 + level:.1f}\n" for level in levels]
    return readings[:500_000], readings[50_000:]


def strace(rng: random.Random) -> Sides:
    """System calls of two runs over 20,000 files, with other addresses and some other files."""
    names = vocabulary(rng, 3000)

    def visit() -> str:
        path, reads = "/".join(rng.choices(names, k=2)), rng.randint(1, 12)
        return (
            f'openat(AT_FDCWD, "/usr/lib/{path}", O_RDONLY|O_CLOEXEC) = 3\n'
            + "mmap(NULL, 8192, PROT_READ, MAP_PRIVATE, 3, 0) = ADDRESS\n"
            + 'read(3, ""..., 4096) = 4096\n' * reads
            + 'read(3, "", 4096) = 0\nclose(3) = 0\n'
        )

    def run(visits: list[str]) -> list[str]:
        start = rng.getrandbits(35) << 12
        return [text.replace("ADDRESS", hex(start + 8192 * n)) for n, text in enumerate(visits)]

    visits = [visit() for _ in range(20_000)]
    return run(visits), run(edited(rng, visits, 200, visit))


SHAPES: dict[str, Callable[[random.Random], Sides]] = {
    shape.__name__: shape for shape in (rolling, periodic, sections, sensor, strace)
}


def measure(args: argparse.Namespace, name: str, pair: list[Path], scratch: str) -> None:
    peers = peers_for(name)
    commands = {"pincer": [args.pincer], "minimal": [args.pincer, "--minimal"], **peers}
    ran = race_on(pair, commands, args.runs, scratch)
    ours = ran["pincer"]
    if not patch_is_right(ours.output, *pair):
        sys.exit(f"{name}: pincer's output is wrong")
    cheapest = min((ran[peer] for peer in peers), key=lambda peer: peer.cpu_seconds)
    print_row(
        name,
        f"{ours.cpu_seconds * 1000:.0f}",
        f"{ours.cpu_seconds / cheapest.cpu_seconds:.2f} ({cheapest.name})",
        f"{ours.cpu_seconds / ran['minimal'].cpu_seconds:.2f}",
        f"{changed_lines(ours.output):,}",
        f"{changed_lines(ran['minimal'].output):,}",
        f"{min(changed_lines(ran[peer].output) for peer in peers):,}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("more", nargs="*", type=Path, metavar="NAME.old", help="your own pairs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=9)
    add_pincer_argument(parser)
    args = parser.parse_args()

    print_heading(
        "Pair",
        "CPU, ms",
        "Ratio to the cheapest peer",
        "To `--minimal`",
        "Changed lines",
        "With `--minimal`",
        "Fewest of any peer",
    )
    with tempfile.TemporaryDirectory() as scratch:
        for name, shape in SHAPES.items():
            pair = pair_named(Path(scratch), name)
            for path, side in zip(pair, shape(random.Random(f"{name}{args.seed}"))):
                path.write_text("".join(side))
            measure(args, name, pair, scratch)
        for old in args.more:
            measure(args, old.stem, pair_named(old.parent, old.stem), scratch)


if __name__ == "__main__":
    main()

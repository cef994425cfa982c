#!/usr/bin/env python3
"""Runs pincer and its peers in turn on pairs of real files, and verifies pincer's patches.

FOLDER holds NAME.old and NAME.new for each pair; docs/benchmarks.md says which were used. A pair
with huge lines is timed only to its first screen.
"""
import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from huge import changed_lines, patch_is_right, peers_for
from measure import ENVIRONMENT, Contender, add_pincer_argument, print_heading, print_row, race

SCREEN_LINES = 50
HUGE_LINE = 10_000  # bytes, on average


def pair_named(folder: Path, name: str) -> list[Path]:
    return [folder / f"{name}.old", folder / f"{name}.new"]


def has_huge_lines(path: Path) -> bool:
    text = path.read_bytes()
    return len(text) > HUGE_LINE * (text.count(b"\n") + 1)


def first_screen(pincer: str, pair: list[Path]) -> float:
    command = [pincer, "--color=always", "--theme=dark", *map(str, pair)]
    start = time.perf_counter()
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE) as run:
        assert run.stdout
        for _ in range(SCREEN_LINES):
            run.stdout.readline()
        seconds = time.perf_counter() - start
        run.kill()
    return seconds


def race_on(
    pair: list[Path], commands: dict[str, list[str]], runs: int, scratch: str
) -> dict[str, Contender]:
    contenders = {
        name: Contender(name, [*command, *pair], f"{scratch}/{name}.out")
        for name, command in commands.items()
    }
    race(list(contenders.values()), runs)
    return contenders


def compare_with_peers(args: argparse.Namespace, name: str, scratch: str) -> None:
    pair = pair_named(args.folder, name)
    peers = peers_for(name)
    commands = {
        "pincer": [args.pincer],
        "colour": [args.pincer, "--color=always"],
        "alone": [args.pincer, "--threads=1"],
        **peers,
        **({"imara": [args.imara]} if args.imara else {}),
    }
    ran = race_on(pair, commands, args.runs, scratch)
    ours = ran["pincer"]
    if not patch_is_right(ours.output, *pair):
        sys.exit(f"{name}: pincer's output is wrong")
    fastest = min((ran[peer] for peer in peers), key=lambda peer: peer.seconds)
    fewest = min(changed_lines(ran[peer].output) for peer in [*peers, "imara"] if peer in ran)
    print_row(
        name,
        f"{ours.seconds * 1000:.1f}",
        f"{fastest.seconds / ours.seconds:.1f} ({fastest.name})",
        f"{ran['imara'].seconds / ours.seconds:.1f}" if args.imara else "",
        f"{fastest.seconds / ran['colour'].seconds:.1f}",
        f"{ran['alone'].seconds / ours.seconds:.2f}",
        f"{changed_lines(ours.output):,} / {fewest:,}",
    )


def time_views(args: argparse.Namespace, name: str, scratch: str) -> None:
    pair = pair_named(args.folder, name)
    screen = statistics.median(first_screen(args.pincer, pair) for _ in range(args.runs))
    cells = [name, f"{screen * 1000:.0f}", "", ""]
    if not has_huge_lines(pair[0]):
        ours = race_on(pair, {"minimal": [args.pincer, "--minimal"]}, 3, scratch)["minimal"]
        cells[2:] = [f"{ours.seconds:.2f}", f"{changed_lines(ours.output):,}"]
    print_row(*cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--imara", help="a program that prints imara-diff's patch for two files")
    parser.add_argument("--runs", type=int, default=9)
    add_pincer_argument(parser)
    args = parser.parse_args()
    names = args.names or sorted(path.stem for path in args.folder.glob("*.old"))
    if not names:
        sys.exit(f"{args.folder} holds no NAME.old")

    with tempfile.TemporaryDirectory() as scratch:
        print_heading(
            "Pair",
            "pincer, ms",
            "Times faster than git and GNU diff",
            "Than imara-diff",
            "In colour, than git and GNU diff without",
            "Than on one thread",
            "Changed lines / fewest of any peer",
        )
        for name in names:
            if not has_huge_lines(pair_named(args.folder, name)[0]):
                compare_with_peers(args, name, scratch)
        print()
        print_heading("Pair", "First screen, themed, ms", "`--minimal`, s", "Its changed lines")
        for name in names:
            time_views(args, name, scratch)


if __name__ == "__main__":
    main()

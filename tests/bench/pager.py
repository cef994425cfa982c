#!/usr/bin/env python3
"""Measures pincer at the end of `git log -p`, and checks that --filter changes only colours."""
import argparse
import re
import shlex
import statistics
import subprocess
import sys
import time

from measure import ENVIRONMENT, Contender, add_pincer_argument, git, print_heading, print_row, race

COLOR = re.compile(rb"\x1b\[[0-9;]*m")
STAND_IN_OR_ABRIDGEMENT = re.compile(rb"\^[@-_?]|<[0-9A-F]{2}>|<U\+[0-9A-F]+>|unchanged bytes")
SCREEN_LINES = 50


def check_filter(pincer: str, repository: str, commits: int) -> None:
    given = git(repository, "log", "-p", "--color", f"-{commits}")
    shown = subprocess.run(
        [pincer, "--filter"], input=given, cwd=repository, env=ENVIRONMENT, stdout=subprocess.PIPE
    ).stdout
    before, after = (COLOR.sub(b"", text).split(b"\n") for text in (given, shown))
    changed = [new for old, new in zip(before, after) if old != new]
    if len(before) != len(after) or not all(map(STAND_IN_OR_ABRIDGEMENT.search, changed)):
        sys.exit("--filter has changed the text")
    print(f"--filter: {len(before):,} lines, {len(changed)} with a stand-in or an abridgement\n")


def first_screen(line: str, repository: str) -> float:
    start = time.perf_counter()
    with subprocess.Popen(
        line, shell=True, cwd=repository, env=ENVIRONMENT, stdout=subprocess.PIPE
    ) as run:
        assert run.stdout
        for _ in range(SCREEN_LINES):
            run.stdout.readline()
        seconds = time.perf_counter() - start
        run.stdout.close()
    return seconds


def peak_megabytes(source: str, pincer: str, repository: str) -> int:
    line = f"{source} | env time --format=%M {pincer} >/dev/null"
    run = subprocess.run(line, shell=True, cwd=repository, env=ENVIRONMENT, stderr=subprocess.PIPE)
    return int(run.stderr.split()[-1]) // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository")
    parser.add_argument("--commits", type=int, default=2000)
    parser.add_argument("--runs", type=int, default=5)
    add_pincer_argument(parser)
    args = parser.parse_args()
    check_filter(args.pincer, args.repository, args.commits)

    log = f"git log -p --color -{args.commits}"
    pincer = f"{shlex.quote(args.pincer)} --color=always"
    lines = {"git": log, "git and pincer": f"{log} | {pincer}"}
    contenders = [Contender(name, ["sh", "-c", line]) for name, line in lines.items()]
    race(contenders, args.runs, cwd=args.repository, patience=60)
    screens = [[first_screen(line, args.repository) for line in lines.values()] for _ in range(21)]
    print_heading("Command", "Seconds", "Ratio", "First screen, ms")
    for each, times in zip(contenders, zip(*screens)):
        ratio = each.seconds / contenders[0].seconds
        milliseconds = statistics.median(times) * 1000
        print_row(each.name, f"{each.seconds:.2f}", f"{ratio:.2f}", f"{milliseconds:.0f}")

    print()
    print_heading("Commits", "pincer's peak, MB")
    for name, source in {
        f"{args.commits:,}": log,
        f"{args.commits * 10:,}": f"{log}0",
        f"the {args.commits:,}, ten times": f"for _ in 0 1 2 3 4 5 6 7 8 9; do {log}; done",
    }.items():
        print_row(name, peak_megabytes(source, pincer, args.repository))


if __name__ == "__main__":
    main()

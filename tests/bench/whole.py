#!/usr/bin/env python3
"""Times `pincer git` against `git diff` between two revisions, and verifies its patch."""
import argparse
import shlex
import sys
import tempfile
from pathlib import Path

from history import changed_lines, rebuilds
from measure import Contender, add_pincer_argument, print_heading, print_row, race


def first_screens(args: argparse.Namespace) -> None:
    folder = shlex.quote(str(Path(args.pincer).parent))
    revisions = shlex.join(args.revisions)
    contenders = [
        Contender(line, ["sh", "-c", f"PATH={folder}:$PATH; {line} {revisions} | head -50"])
        for line in ("git diff --color", "git pincer --color --theme=dark")
    ]
    race(contenders, 11 * args.runs, cwd=args.repository)
    print_heading("Piped to `head -50`", "ms", "Ratio")
    for each in contenders:
        ratio = each.seconds / contenders[0].seconds
        print_row(f"`{each.name}`", f"{each.seconds * 1000:.0f}", f"{ratio:.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository")
    parser.add_argument("revisions", nargs=2)
    parser.add_argument("--runs", type=int, default=9)
    add_pincer_argument(parser)
    args = parser.parse_args()
    commands = {
        "`git diff`": ["git", "diff"],
        "`pincer git`": [args.pincer, "git"],
        "`pincer git --color`": [args.pincer, "git", "--color"],
    }
    with tempfile.TemporaryDirectory() as folder:
        contenders = [
            Contender(name, command + args.revisions, f"{folder}/{number}")
            for number, (name, command) in enumerate(commands.items())
        ]
        race(contenders, args.runs, cwd=args.repository)
        patches = [Path(each.output).read_bytes() for each in contenders]
    if not rebuilds(args.repository, *args.revisions, patches[1]):
        sys.exit("pincer's patch does not rebuild the tree")
    print_heading("Command", "Seconds", "Ratio", "Lines that start with + or -")
    for each, patch in zip(contenders, patches):
        ratio = each.seconds / contenders[0].seconds
        print_row(each.name, f"{each.seconds:.2f}", f"{ratio:.2f}", changed_lines(patch) or "")
    print()
    first_screens(args)


if __name__ == "__main__":
    main()

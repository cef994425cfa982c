#!/usr/bin/env python3
"""Times blame against git's on real files, and scores it on seeded histories of their words."""
import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, Contender, add_pincer_argument, print_heading, print_row, race

sys.path.append(str(Path(__file__).parents[1] / "cli"))
from histories import Manuscript  # noqa: E402


def output(folder, *command, stdin=None):
    run = subprocess.run(command, cwd=folder, env=ENVIRONMENT, input=stdin, stdout=subprocess.PIPE)
    run.check_returncode()
    return run.stdout


def score(pincer, words, seed):
    manuscript = Manuscript(seed, words)
    with tempfile.TemporaryDirectory() as folder:
        output(folder, "git", "init", "--quiet")
        output(folder, "git", "fast-import", "--quiet", stdin=manuscript.as_stream(200).encode())
        blamed = output(folder, pincer, "git", "blame", "--format=json", "main", manuscript.name)
    return manuscript.share_right(json.loads(blamed))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository")
    parser.add_argument("paths", nargs="+", metavar="PATH")
    parser.add_argument("--runs", type=int, default=3)
    add_pincer_argument(parser)
    args = parser.parse_args()
    print_heading(
        "File", "Revisions", "Seconds", "Against git blame -w -M", "Words right", "Worst of 5"
    )
    for path in args.paths:
        ours = Contender("ours", [args.pincer, "git", "blame", "HEAD", path])
        gits = Contender("git", ["git", "blame", "-w", "-M", "HEAD", "--", path])
        race([ours, gits], args.runs, cwd=args.repository)
        count = output(args.repository, "git", "rev-list", "--count", "HEAD", "--", path)
        text = output(args.repository, "git", "show", f"HEAD:{path}").decode(errors="ignore")
        shares = [score(args.pincer, re.findall(r"\b[a-z]+\b", text), seed) for seed in range(5)]
        right = (f"{share:.2%}" for share in (sum(shares) / len(shares), min(shares)))
        ratio = ours.seconds / gits.seconds
        print_row(path, int(count), f"{ours.seconds:.2f}", f"{ratio:.2f}", *right)


if __name__ == "__main__":
    main()

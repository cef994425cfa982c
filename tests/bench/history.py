#!/usr/bin/env python3
"""Replays a repository's history through the driver.

Each commit's patch goes to `git apply --cached` on its parent and must give the commit's tree,
binary files aside. Also counts the patches that equal git's own, but for the hunks' headings, which
pincer chooses by a rule of its own.
"""
import argparse
import collections
import re
import subprocess
import sys
import tempfile

from measure import add_pincer_argument, git

BINARY = re.compile(rb"^Binary files .* differ$", re.M)
HEADING = re.compile(rb"^(@@ [^@]+ @@).*", re.M)


def split_files(patch):
    return re.split(rb"^(?=diff --git )", patch, flags=re.M)[1:]


def changed_lines(patch):
    return len(re.findall(rb"^[-+]", patch, re.M))


def rebuilds(repository, old, new, patch):
    """Whether `patch` turns tree `old` into tree `new`, but for what git calls binary."""
    text = b"".join(file for file in split_files(patch) if not BINARY.search(file))
    with tempfile.TemporaryDirectory() as folder:
        index = {"GIT_INDEX_FILE": f"{folder}/index"}
        git(repository, "read-tree", old, **index)
        try:
            if text:
                git(repository, "apply", "--cached", "--whitespace=nowarn", stdin=text, **index)
        except subprocess.CalledProcessError:
            return False
        left = git(repository, "diff-index", "--cached", "--numstat", new, **index)
    return all(row.startswith(b"-\t-\t") for row in left.splitlines())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository")
    parser.add_argument("--commits", type=int, default=1000)
    add_pincer_argument(parser)
    args = parser.parse_args()

    tally = collections.Counter()
    listing = ["rev-list", "--no-merges", "--min-parents=1", f"-{args.commits}", "HEAD"]
    for commit in git(args.repository, *listing).decode().split():
        diff = [args.repository, "diff", f"{commit}^", commit]
        ours, theirs = git(*diff, GIT_EXTERNAL_DIFF=args.pincer), git(*diff)
        rebuilt = rebuilds(args.repository, f"{commit}^", commit, ours)
        if not rebuilt:
            print(f"{commit} is not rebuilt", file=sys.stderr)
        ours, theirs = (HEADING.sub(rb"\1", patch) for patch in (ours, theirs))
        tally["commits"] += 1
        tally["trees rebuilt"] += rebuilt
        tally["patches equal to git's"] += ours == theirs
        tally["patches smaller than git's"] += changed_lines(ours) < changed_lines(theirs)
        tally["patches larger than git's"] += changed_lines(ours) > changed_lines(theirs)
        tally["files"] += len(split_files(theirs))
        tally["files equal to git's"] += len(set(split_files(ours)) & set(split_files(theirs)))
    for name, count in tally.items():
        print(f"{count:7} {name}")
    return tally["trees rebuilt"] != tally["commits"]


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Measures --fold on a real history: the rows that it saves, its cost, and that it hides nothing.

COMMITS is what `git rev-list --no-merges` takes, such as `-500 v2.45.0` or `-60 HEAD -- go.sum`.
"""
import argparse
import random
import re
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from measure import (
    ENVIRONMENT,
    ROOT,
    Contender,
    add_pincer_argument,
    git,
    print_heading,
    print_row,
    race,
)

sys.path.append(str(ROOT / "tests" / "cli"))
from folded import Folded, lines_of, one_token_changed  # noqa: E402

THEMED = ["--color=always", "--theme=dark", "--width=160"]
IN_GITS_LOOK = ["--fold", "--no-word-diff", "--color=never"]
ENVIRONMENT["GIT_CONFIG_PARAMETERS"] = "'core.quotePath=false'"


def output_of(command, cwd):
    run = subprocess.run(command, cwd=cwd, env=ENVIRONMENT, stdout=subprocess.PIPE)
    if run.returncode not in (0, 1):
        sys.exit(f"{command} exited with status {run.returncode}")
    return run.stdout


@dataclass
class Commit:
    args: argparse.Namespace
    name: str

    def command(self, *flags):
        return [self.args.pincer, "git", *flags, f"{self.name}~", self.name, *self.args.paths]

    def output(self, *flags):
        return output_of(self.command(*flags), self.args.repository)

    def read(self, side, path):
        return git(self.args.repository, "show", f"{self.name}{'~' * (side == 'old')}:{path}")

    def folded(self):
        listing = self.output("--fold", "--no-word-diff", "--format=json")
        return Folded(listing, self.output(*IN_GITS_LOOK), self.read)


def measure_rows(commits):
    pairs = [[commit.output(*THEMED, *flags) for flags in ([], ["--fold"])] for commit in commits]
    rows = [[text.count(b"\n") for text in pair] for pair in pairs]
    print_heading("Commits", "Rows", "Folded", "Share", "Median share")
    groups = {commit.name[:10]: [each] for commit, each in zip(commits, rows) if len(rows) <= 10}
    changed = [each for each, (plain, folded) in zip(rows, pairs) if plain != folded]
    groups.update({f"all {len(rows)}": rows, f"the {len(changed)} that fold": changed})
    for name, group in groups.items():
        if group:
            plain, folded = map(sum, zip(*group))
            median = statistics.median(after / max(before, 1) for before, after in group)
            print_row(name, f"{plain:,}", f"{folded:,}", f"{folded / plain:.1%}", f"{median:.1%}")


def measure_cost(commits):
    seconds = []
    for commit in commits:
        both = [Contender("", commit.command(*THEMED, *flags)) for flags in ([], ["--fold"])]
        race(both, commit.args.runs, cwd=commit.args.repository)
        seconds.append([each.seconds for each in both])
    plain, folded = map(sum, zip(*seconds))
    ratios = sorted((after / before, c.name) for c, (before, after) in zip(commits, seconds))
    print_heading("Commits", "Themed, ms", "With --fold", "Ratio", "Over 1.3", "Worst")
    print_row(
        len(commits),
        *(f"{1000 * each:.0f}" for each in (plain, folded)),
        f"{folded / plain:.2f}",
        sum(ratio > 1.3 for ratio, _ in ratios),
        "%.2f (%.10s)" % ratios[-1],
    )


def check_rebuilding(commits):
    counts = Counter()
    for commit in commits:
        folded = commit.folded()
        counts.update(files=len(folded.files), folded=int(bool(folded.statements)))
        for path in folded.hidden_files():
            counts.update(hidden=1)
            print(f"{commit.name} hides something in {path}", file=sys.stderr)
    print_heading("Commits", "That fold", "Files", "Not rebuilt")
    print_row(len(commits), counts["folded"], counts["files"], counts["hidden"])
    sys.exit(counts["hidden"] > 0)


def fate_of_mutant(commit, folded, tree, dice):
    """Changes one token in the new lines of a folded place, and tells what becomes of it."""
    places = [
        place
        for statement in folded.statements
        for place in statement["places"]
        if statement["kind"] != "generated"
    ]
    (place,) = dice.choices(places, [each["new"]["lines"] for each in places])
    path, line = place["path"], place["new"]["line"] + dice.randrange(place["new"]["lines"])
    lines = lines_of(folded.text(path, "new"))
    if not re.search(rb"\S", lines[line]):
        return fate_of_mutant(commit, folded, tree, dice)
    lines[line], token = one_token_changed(lines[line], dice)
    (tree / "b" / path).write_bytes(b"".join(lines))
    command = [commit.args.pincer, "--src-prefix=a/", "--dst-prefix=b/", "a", "b"]
    shown = output_of([*command, *IN_GITS_LOOK], tree)
    (tree / "b" / path).write_bytes(folded.text(path, "new"))
    if token in shown:
        return "printed"
    # Nothing can tell a new version's checksum from another of the same form.
    if re.search(rb"(h1:|sha512-)[\w+/]*%s[\w+/]*=" % token, lines[line]):
        return "checksum"
    print(f"{commit.name[:10]} {path}:{line + 1}: {lines[line][:200]!r}", file=sys.stderr)
    return "hidden"


def check_mutants(commits):
    dice, fates = random.Random(1), Counter()
    subjects = [
        (commit, folded)
        for commit in commits
        for folded in [commit.folded()]
        if any(
            place["new"]["bytes"] > 40 and statement["kind"] != "generated"
            for statement in folded.statements
            for place in statement["places"]
        )
    ]
    for index, (commit, folded) in enumerate(subjects):
        with tempfile.TemporaryDirectory() as scratch:
            for path in folded.files:
                for side, folder in (("old", "a"), ("new", "b")):
                    target = Path(scratch, folder, path)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    if (folded.files[path][side] or {}).get("mode", "").startswith("100"):
                        target.write_bytes(folded.text(path, side))
            for _ in range(index, commit.args.mutants, len(subjects)):
                fates[fate_of_mutant(commit, folded, Path(scratch), dice)] += 1
    print_heading("Commits that fold", "Mutants", "Printed", "In a new checksum", "Hidden")
    print_row(
        len(subjects), sum(fates.values()), fates["printed"], fates["checksum"], fates["hidden"]
    )
    sys.exit(fates["hidden"] > 0)


def main():
    jobs = {
        "rows": measure_rows,
        "cost": measure_cost,
        "rebuild": check_rebuilding,
        "mutate": check_mutants,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--mutants", type=int, default=1000)
    add_pincer_argument(parser)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("repository")
    parser.add_argument("commits", nargs=argparse.REMAINDER, metavar="COMMITS")
    args = parser.parse_args()
    words = args.commits
    args.paths = words[words.index("--") :] if "--" in words else []
    names = git(args.repository, "rev-list", "--no-merges", "--min-parents=1", *words).split()
    jobs[args.job]([Commit(args, name.decode()) for name in names])


if __name__ == "__main__":
    main()

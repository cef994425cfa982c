#!/usr/bin/env python3
"""Times keys and masks against the commands that they replace, on generated exports and logs."""
import argparse
import random
import shlex
import tempfile
from pathlib import Path

from measure import ENVIRONMENT, Contender, add_pincer_argument, peak_megabytes
from measure import print_heading, print_row, race

EDITS = 7
STAMP = r"^[0-9-]+T[0-9:.]+Z"
SED = rf"s/{STAMP}//; s/request=[0-9a-f]+//; s/in [0-9]+ms//"
NAMES = ["Ann Lee", "Bob Diaz", '"Smith, Jr."', "Zoë Roy", "Chidi Eze"]
MESSAGES = ["GET /api/items/%d", "cache miss for user %d", "wrote segment %d of the index"]


def write_export(path, count, is_new):
    """Multiplying by a prime shuffles the rows with no memory."""
    step = 1_000_003 if is_new else 7_368_787
    with open(path, "w") as file:
        file.write("id,name,email,total,state,updated_at,note\n")
        for place in range(count):
            n = place * step % count
            total = n * 7919 % 100_000 + (is_new and n % (count // EDITS + 1) == 1)
            file.write(
                f"{n},{NAMES[n % 5]},user{n * 31 % 999_983}@example.org,{total / 100},paid,"
                f"2024-{n % 12 + 1:02}-{n % 28 + 1:02} 10:{n % 60:02}:00,order {n:x} of the shop\n"
            )


def write_log(path, count, is_new):
    dice = random.Random(is_new)
    with open(path, "w") as file:
        for n in range(count):
            stamp = f"2025-03-{1 + is_new:02}T{n // 3600_000 % 24:02}:{n // 60_000 % 60:02}"
            level = "WARN" if is_new and n % (count // EDITS + 1) == 1 else "INFO"
            file.write(
                f"{stamp}:{n // 1000 % 60:02}.{dice.randrange(1000):03}Z {level} "
                f"request={dice.getrandbits(64):016x} {MESSAGES[n % 3] % n} "
                f"in {dice.randrange(900)}ms\n"
            )


def shell(line):
    return ["bash", "-c", line]


def show(contenders, folder, runs):
    for each in contenders:
        each.output = str(folder / f"out {contenders.index(each)}")
    race(contenders, runs, cwd=folder, patience=20)
    print_heading("Command", "Seconds", "Against the first", "Lines printed", "MB")
    for each in contenders:
        with open(each.output, "rb") as output:
            lines = sum(1 for _ in output)
        ratio = each.seconds / contenders[0].seconds
        megabytes = "" if each.command[0] == "bash" else round(peak_megabytes(each.command, folder))
        print_row(each.name, f"{each.seconds:.2f}", f"{ratio:.2f}", f"{lines:,}", megabytes)
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=400, help="of each export; logs get half")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a folder that has the files, or is to")
    parser.add_argument("--alone", action="store_true", help="leave out the peers")
    add_pincer_argument(parser)
    args = parser.parse_args()
    ENVIRONMENT["LC_ALL"] = "C"
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        for is_new, side in enumerate(("old", "new")):
            if not (folder / f"{side}.log").exists():
                write_export(folder / f"{side}.csv", args.megabytes * 10_700, is_new)
                write_log(folder / f"{side}.log", args.megabytes * 5_400, is_new)

        def ours(suffix, *flags):
            return Contender(
                f"`pincer {shlex.join(flags)}`",
                [args.pincer, *flags, f"old.{suffix}", f"new.{suffix}"],
            )

        def peer(name, line):
            return [] if args.alone else [Contender(name, shell(line))]

        sorting = peer("`sort` on both, and `diff`", "diff <(sort old.csv) <(sort new.csv)")
        show([ours("csv", "--key=id"), ours("csv", "--unordered"), *sorting], folder, args.runs)
        editing = f"diff <(sed -E '{SED}' old.log) <(sed -E '{SED}' new.log)"
        masks = [f"--mask={each}" for each in (STAMP, "request=[0-9a-f]+", "in [0-9]+ms")]
        logs = [ours("log"), ours("log", *masks), ours("log", "--mask=auto")]
        show([*logs, *peer("`sed` on both, and `diff`", editing)], folder, args.runs)


if __name__ == "__main__":
    main()

"""The files that the pictures compare."""

OLD_FILES = {
    "guide.md": """\
# Sourdough

Feed the starter the night before you plan to bake.

Mix the flour and the water, and let the dough rest
for an hour before you add the salt. Fold it gently
every half hour until it has doubled.
""",
    "oven.c": """\
int bake(struct loaf *loaf)
{
    preheat(oven, 230); /* with steam */
    return wait_until(crust_is_brown, loaf);
}
""",
}
NEW_FILES = {
    "guide.md": """\
# Sourdough

Mix the flour and the warm water, and let the dough
rest for an hour before you add the salt. Fold it
gently every half hour until it has nearly doubled.

Feed the starter the evening before you plan to bake.
""",
    "oven.c": OLD_FILES["oven.c"].replace("230", "250").replace("is_brown", "is_dark"),
}
TIMER = """\
def remind(loaf, minutes=30):
    while not loaf.has_doubled():
        sleep(minutes * 60)
        ring(times=2)
"""
OLD_PROJECT = {
    "CHANGES": "1.0\n",
    "docs/guide.md": OLD_FILES["guide.md"],
    "src/oven.c": OLD_FILES["oven.c"],
    "src/timer.py": TIMER,
    "tests/oven.sh": "bake\n",
}
NEW_PROJECT = {
    "CHANGES": "1.1\nA hotter oven\n\n1.0\n",
    "docs/guide.md": OLD_FILES["guide.md"]
    .replace("the water", "the warm water")
    .replace("an hour", "half an hour"),
    "src/oven.c": NEW_FILES["oven.c"],
    "src/timer.py": TIMER.replace("30", "25").replace("times=2", "times=2, softly=at_night()"),
    "tests/oven.sh": "bake --hot\n",
}

DRAFT = """\
# Lease

The tenant pays 900 euros on the first day of each month.

The landlord repairs the heating within thirty days.
"""
REPLY = DRAFT.replace("900", "850").replace("thirty days", "three working days")


def build_log(day: int, tests_passed: int) -> str:
    steps = ("fetch", "configure", "compile", "link", f"test: {tests_passed} passed", "package")
    return "".join(
        f"2031-03-0{day}T10:0{number}:{day}7Z {step} took {day * 31 + number * 7}ms\n"
        for number, step in enumerate(steps)
    )


DATA = {
    "old.log": build_log(4, 212),
    "new.log": build_log(5, 211),
    "old.csv": "id,loaf,price,updated_at\n1,rye,4.20,Mon\n2,spelt,4.80,Mon\n3,white,3.10,Mon\n",
    "new.csv": "id,loaf,price,updated_at\n3,white,3.10,Tue\n2,spelt,5.10,Tue\n1,rye,4.20,Tue\n",
}

BASE = {"oven.c": OLD_FILES["oven.c"], "timer.py": TIMER}
OURS = {"oven.c": BASE["oven.c"].replace("230", "250"), "timer.py": TIMER.replace("30", "25")}
THEIRS = {
    "oven.c": BASE["oven.c"].replace("230", "230, FAN"),
    "timer.py": TIMER.replace("30", "45"),
}

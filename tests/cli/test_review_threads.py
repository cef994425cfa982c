"""Random keys on all kinds of file. Every frame must fill the screen and show the cursor."""
import random

from harness import Repository, numbers, sample
from scripted import (
    BUTTON,
    ENTER,
    ESC,
    RELEASE,
    SCRIPTED,
    SCRIPTED_SMALL,
    TAB,
    WHEEL_DOWN,
    WHEEL_UP,
    Review,
)
from test_fold import NEW, OLD, calls
from test_fold_locks import AFTER, BEFORE, lock

KEYS = [
    *"jjjkk  bbdgG]]][[}}{{)(nNtswW++-*vvVVllh?r",
    "aa",
    "x",
    "xy",
    "3",
    "uu",
    ENTER,
    ENTER,
    TAB,
    ESC,
    "/1\n",
    "/e.e\n",
    "&e\n",
    "&zz\n",
    BUTTON,
    RELEASE,
    WHEEL_DOWN,
    WHEEL_UP,
]
PROSE = (
    "A sentence that fills its line up to the margin, number %d,\n"
    "and then goes on below it to much the same length as before.\n\n"
)


def files(dice):
    def edited(count):
        return numbers(
            count,
            **{
                f"n{dice.randrange(count)}": dice.choice(("e e", "", "a\nb", " 7"))
                for _ in range(count // 20)
            },
        )

    block = "".join(f"a moved line of some length, number {n}\n" for n in range(14))
    holder = dice.choice("ab")
    return {
        "d/a.c": block * (holder == "a") + edited(400),
        "d/e/b.py": edited(60) + block * (holder == "b") + dice.choice(("", "no newline")),
        "d/e/prose.md": "".join(PROSE % dice.choice((n, n, n, 99)) for n in range(12)),
        "calls.c": calls(dice.choice((OLD, NEW)), **{f"n{dice.randrange(20)}": "    e(e);"}),
        "go.sum": lock("go.sum", dice.choice((BEFORE, AFTER))),
        "long.json": "[" + ",".join(str(dice.choice([n] * 200 + [0])) for n in range(1500)) + "]\n",
        "rewritten": "".join(f"{dice.random()} e\n" for _ in range(dice.choice((0, 3, 80)))),
        "binary": b"\0%d" % dice.randrange(2),
        "conflict": dice.choice(("a\n", "<<<<<<< ours\na\n=======\n日本\t語\n>>>>>>> theirs\n")),
    }


class Monkey(Repository):
    def test_random_keys(self):
        for seed in sample(range(12)):
            dice = random.Random(seed)
            self.commit(files(dice))
            self.commit(files(dice))
            for name, content in files(dice).items():
                self.write(name, content)
            arguments = [(), ("log", "-3"), ("HEAD~", "--fold-moves")][seed % 3]
            review = Review(
                self,
                "git",
                "--review",
                *arguments,
                program=SCRIPTED if seed % 4 == 3 else SCRIPTED_SMALL,
            )
            pressed = []
            with self.subTest(seed=seed, pressed=pressed):
                for _ in range(150):
                    if dice.random() < 0.03:
                        review.resize(dice.choice((4, 10, 24, 60)), dice.choice((20, 40, 80, 140)))
                    pressed.append(dice.choice(KEYS))
                    rows, columns = review.size
                    review.press(
                        pressed[-1], row=dice.randrange(rows), column=dice.randrange(columns)
                    )
                    review.frame()
                review.resize(24, 80).press("?", ESC, ESC, ESC).cursor()
                review.quit()

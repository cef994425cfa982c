"""Random Markdown, and edits of it."""
WORDS = "the a river stone light walks under over seven quiet paper glass north é 北".split()


def phrase(chance):
    words = " ".join(chance.choices(WORDS, k=chance.randint(1, 4)))
    return chance.choice(["%s"] * 6 + ["**%s**", "_%s_", "`%s`", "[%s](http://a.org/b)"]) % words


def block(chance):
    """A pattern, and the lists of phrases that fill it."""
    pattern = chance.choice(
        ["%s"] * 4
        + ["## %s", "* %s\n* %s\n  * %s", "1. %s\n2. %s", "> %s", "```\nx %s\n```"]
        + ["| %s | b |\n|---|---|\n| %s | c |\n| d | %s |"]
    )
    return pattern, [[phrase(chance) for _ in range(chance.randint(1, 4))] for _ in range(3)]


def text_of(blocks):
    filled = (
        pattern % tuple(map(" ".join, phrases[: pattern.count("%s")]))
        for pattern, phrases in blocks
    )
    return "\n\n".join(filled) + "\n"


def markdown_pair(chance):
    blocks = [block(chance) for _ in range(chance.randint(2, 7))]
    old = text_of(blocks)
    while text_of(blocks) == old or chance.random() < 0.7:
        at = chance.randrange(len(blocks))
        pattern, phrases = blocks[at]
        edit = chance.randrange(6)
        if edit == 0:
            blocks.insert(at + chance.randrange(2), block(chance))
        elif edit == 1 and len(blocks) > 1:
            del blocks[at]
        elif edit == 2 and pattern == "%s" and len(phrases[0]) > 1:
            blocks[at : at + 1] = [
                (pattern, [each, *phrases[1:]]) for each in (phrases[0][:1], phrases[0][1:])
            ]
        else:
            edited = chance.choice(phrases)
            place = chance.randrange(len(edited))
            edited[place : place + chance.randrange(2)] = [phrase(chance)]
    return (old, text_of(blocks))[:: chance.choice([1, -1])]

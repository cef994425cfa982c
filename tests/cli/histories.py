"""A seeded history of edits, rewraps, moves and renames, in which each word knows its commit."""
import random
import textwrap

COMMON = "the of and a to in is that it for as with was on be by at not this are".split()


class Manuscript:
    """Paragraphs of (word, commit). Half of the words are common ones, as in real prose."""

    def __init__(self, seed, words=None):
        self.chance = random.Random(seed)
        self.source = words
        self.commit, self.width, self.name = 0, 70, "a.md"
        self.paragraphs = [self.words(self.chance.randrange(20, 90)) for _ in range(20)]

    def words(self, count):
        chance = self.chance
        if self.source:
            start = chance.randrange(len(self.source) - count)
            return [(word, self.commit) for word in self.source[start : start + count]]
        rare = ("".join(chance.choices("abcdefgh", k=chance.randrange(3, 8))) for _ in range(count))
        return [(chance.choice([word, chance.choice(COMMON)]), self.commit) for word in rare]

    def edit(self):
        chance = self.chance
        paragraph = chance.choice(self.paragraphs)
        at = chance.randrange(len(paragraph))
        kind = chance.choice(["replace"] * 4 + ["insert", "delete", "add", "move", "shift", "wrap"])
        if kind == "replace":
            paragraph[at : at + chance.randrange(1, 5)] = self.words(chance.randrange(1, 5))
        elif kind == "insert":
            paragraph[at:at] = self.words(chance.randrange(1, 15))
        elif kind == "delete" and len(paragraph) > 25:
            del paragraph[at : at + chance.randrange(1, 10)]
        elif kind == "add":
            self.paragraphs.insert(chance.randrange(len(self.paragraphs)), self.words(40))
        elif kind == "move":
            moved = self.paragraphs.pop(chance.randrange(len(self.paragraphs)))
            self.paragraphs.insert(chance.randrange(len(self.paragraphs)), moved)
        elif kind == "shift" and len(paragraph) > 30:
            at = min(at, len(paragraph) - 12)
            sentence, paragraph[at : at + 12] = paragraph[at : at + 12], []
            chance.choice(self.paragraphs).extend(sentence)
        elif kind == "wrap":
            self.width = chance.randrange(40, 100)

    def text(self):
        joined = (" ".join(word for word, _ in paragraph) for paragraph in self.paragraphs)
        return "\n\n".join(textwrap.fill(each, self.width) for each in joined) + "\n"

    def as_stream(self, count):
        """For git fast-import. Each commit's message is its number."""
        stream = ""
        for self.commit in range(count):
            stream += f"commit refs/heads/main\ncommitter T <t@example.com> {self.commit} +0000\n"
            stream += f"data <<END\n{self.commit}\nEND\n"
            if self.commit % 20 == 19:
                stream += f"D {self.name}\n"
                self.name = f"chapter {self.commit}.md"
            elif self.commit > 0:
                for _ in range(self.chance.randrange(1, 5)):
                    self.edit()
            stream += f"M 100644 inline {self.name}\ndata <<.END\n{self.text()}.END\n"
        return stream

    def share_right(self, blamed):
        """Of the words, given the JSON of a blame."""
        found = [
            (word, int(blamed["commits"][run["commit"]]["summary"]))
            for run in blamed["runs"]
            for word in run["text"].split()
        ]
        truth = [word for paragraph in self.paragraphs for word in paragraph]
        assert [word for word, _ in found] == [word for word, _ in truth]
        return sum(ours == true for ours, true in zip(found, truth)) / len(truth)

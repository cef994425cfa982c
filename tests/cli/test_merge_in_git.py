"""The merge driver, the mergetool and pincer resolve, under real git."""
from harness import Repository, numbers

BASE, OURS, THEIRS, BOTH = (
    f"The {a} sat by the {b} gate.\n"
    for a, b in [("fox", "old"), ("hen", "old"), ("fox", "new"), ("hen", "new")]
)


def prose(*texts):
    return [{"doc.md": text} for text in texts]


class Driver(Repository):
    def setUp(self):
        super().setUp()
        self.call("pincer", "setup")

    def test_merge_rebase_and_cherry_pick(self):
        self.diverge(*prose(BASE, OURS, THEIRS))
        self.git("tag", "start")
        for command in ("merge", "rebase", "cherry-pick"):
            self.git("reset", "--quiet", "--hard", "start")
            self.assertIn(b"doc.md:1: merged", self.call("git", command, "side").stderr)
            self.assertEqual(self.git("show", "HEAD:doc.md").decode(), BOTH)

    def test_conflict_has_labels_and_rerere_records_it(self):
        self.git("config", "rerere.enabled", "true")
        self.diverge(*prose("a\n", "b\n", "c\n"))
        self.git("merge", "side", status=1)
        self.assertRegex(self.read("doc.md"), rb"\A<{7} (ours|HEAD)\nb\n={7}\nc\n>{7} side\n\Z")
        self.commit({"doc.md": "settled\n"})
        self.git("reset", "--quiet", "--hard", "HEAD^")
        self.git("merge", "side", status=1)
        self.assertEqual(self.read("doc.md"), b"settled\n")

    def test_several_merge_bases(self):
        self.diverge(*prose(BASE, OURS, THEIRS))
        self.git("merge", "--no-edit", "side")
        self.commit({"doc.md": BOTH.replace("The", "A")})
        self.git("checkout", "--quiet", "side")
        self.git("merge", "--no-edit", "main~2")
        self.commit({"doc.md": BOTH.replace("gate", "door")})
        self.assertEqual(len(self.git("merge-base", "--all", "main", "side").split()), 2)
        # The bases conflict by lines, so it is unknown what each side has changed since.
        self.git("merge", "--no-edit", "main", status=1)
        self.assertRegex(self.read("doc.md"), rb"HEAD\nThe hen .* door.\n=+\nA hen .* gate.\n")

    def test_only_prose_unless_all_is_asked_for(self):
        self.diverge(*({"-a 'b.c": text} for text in (BASE, OURS, THEIRS)))
        self.git("merge", "side", status=1)
        self.git("merge", "--abort")
        self.call("pincer", "setup", "--all")
        self.git("merge", "--no-edit", "side")
        self.assertEqual(self.read("-a 'b.c").decode(), BOTH)

    def test_mergetool(self):
        self.diverge(
            *({"a.c": text, "b.c": word} for text, word in zip((BASE, OURS, THEIRS), "xyz"))
        )
        self.git("merge", "side", status=1)
        self.git("mergetool", "--no-prompt", "a.c")
        self.git("mergetool", "--no-prompt", "b.c", status=1, stdin="n\n")
        self.assertEqual(self.git("show", ":a.c").decode(), BOTH)
        self.assertIn(b"UU b.c", self.git("status", "--short"))


class Resolve(Repository):
    def stop(self, base, ours, theirs):
        self.diverge(base, ours, theirs)
        self.git("merge", "side", status=1)

    def resolve(self, *arguments, status=0):
        return self.call("pincer", "resolve", *arguments, status=status)

    def test_resolves_and_stages_only_when_asked(self):
        self.stop(*prose(BASE, OURS, THEIRS))
        self.assertIn(b"doc.md:1: merged", self.resolve().stderr)
        self.assertEqual(
            (self.read("doc.md").decode(), self.git("status", "--short")), (BOTH, b"UU doc.md\n")
        )
        self.resolve("--stage")
        self.assertEqual(self.git("status", "--short"), b"M  doc.md\n")

    def test_what_remains_is_shown_as_two_word_diffs(self):
        self.stop(
            *prose(
                *(
                    f"{text}{numbers(9)}dose {dose} mg\n"
                    for text, dose in zip((BASE, OURS, THEIRS), (1.5, 2.5, 1.8))
                )
            )
        )
        for _ in range(2):
            self.assertIn(
                "doc.md:11: conflict\n@@ base to ours @@\ndose [-1.5-]{+2.5+} mg\n"
                "@@ base to theirs @@\ndose [-1.5-]{+1.8+} mg\n",
                self.resolve("--stage", status=1).stdout.decode(),
            )
            self.assertTrue(self.read("doc.md").startswith(BOTH.encode()))
            self.assertEqual(self.git("status", "--short"), b"UU doc.md\n")

    def test_edits_by_hand_are_never_overwritten(self):
        self.git("config", "merge.conflictStyle", "diff3")
        self.stop(*prose(*(text + "end\n" for text in (BASE, OURS, THEIRS))))
        marked = self.read("doc.md")
        for edited in (
            marked + b"more\n",
            marked.replace(b"HEAD", b"HEAD: ask Bob"),
            marked.replace(b"hen", b"cat"),
            marked.replace(b"fox sat by the old", b"x"),
            OURS.encode(),
        ):
            self.write("doc.md", edited)
            self.assertIn(b"was edited", self.resolve("--stage", status=1).stderr)
            self.assertEqual(self.read("doc.md"), edited)

    def test_edit_that_a_filter_hides_is_an_edit(self):
        self.git("config", "filter.drop.clean", "sed /LOCAL/d")
        self.write(".gitattributes", "doc.md filter=drop\n")
        self.stop(*prose(BASE, OURS, THEIRS))
        marked = self.read("doc.md")
        self.write("doc.md", marked + b"LOCAL note\n")
        self.resolve(status=1)
        self.assertIn(b"LOCAL", self.read("doc.md"))
        self.write("doc.md", marked)
        self.resolve()

    def test_file_with_another_driver_is_left(self):
        self.write(".gitattributes", "doc.md merge=binary\n")
        self.stop(*prose(BASE, OURS, THEIRS))
        self.assertIn(b"merge=binary", self.resolve(status=1).stderr)

    def test_markers_written_again_are_no_edit(self):
        self.stop(*prose(BASE, OURS, THEIRS))
        self.git("checkout", "--conflict=diff3", "doc.md")
        self.resolve()
        self.assertEqual(self.read("doc.md").decode(), BOTH)

    def test_paths_from_a_subdirectory_and_checkout_form(self):
        self.write(".gitattributes", "*.md eol=crlf\n")
        self.stop(*({"a.md": text, "sub/b.md": text} for text in (BASE, OURS, THEIRS)))
        self.cwd /= "sub"
        self.resolve("b.md")
        self.assertEqual(self.read("b.md").decode(), BOTH.replace("\n", "\r\n"))
        self.assertIn(b"<<<<<<<", self.read("../a.md"))
        self.resolve(":/a.md")
        self.assertEqual(self.read("../a.md"), self.read("b.md"))
        self.assert_refused(["resolve", "nothing"], "nothing")

    def test_stopped_rebase_in_a_sha256_repository(self):
        self.git("init", "--quiet", "--object-format=sha256", "other")
        self.cwd /= "other"
        self.diverge(*prose(BASE, OURS, THEIRS))
        self.git("rebase", "side", status=1)
        self.resolve("--stage")
        self.git("rebase", "--continue", GIT_EDITOR="true")
        self.assertEqual(self.git("show", "HEAD:doc.md").decode(), BOTH)

    def test_conflicts_that_are_not_of_text_are_left(self):
        self.diverge(*({"bin": b"\0" + n, "gone": n} for n in (b"1", b"2", b"3")))
        self.git("rm", "--quiet", "gone")
        self.commit()
        self.git("merge", "side", status=1)
        told = self.resolve("--stage", status=1).stderr
        self.assertRegex(told, rb"bin: cannot merge binary files\n.*gone: left to you")
        self.assertEqual((self.read("bin"), self.read("gone")), (b"\0002", b"3"))

#include "shelf/annotations.h"

#include "base/array.h"
#include "compare/moves.h"
#include "fold/summary.h"
#include "os/capture.h"
#include "os/die.h"

static void copy_comparisons(Annotated *file)
{
    const Reading *reading = file->reading;
    file->moves = (FileMoves){must_have(array_new(reading->pair.part_count, sizeof(Comparison))),
                              reading->pair.part_count, reading->summary.shape};
    for (size_t i = 0; i < file->moves.part_count; i++) {
        Comparison *copy = &file->moves.parts[i];
        *copy = *reading->parts[i].shown;
        for (Side side = OLD; side < SIDES; side++)
            copy->name[side] = name_on(file->listed, side);
    }
}

static void find_moves_in(Annotated *files, size_t file_count, const DiffOptions *options)
{
    Comparison **all = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (Annotated *file = files; file < files + file_count; file++) {
        for (size_t i = 0; i < file->moves.part_count; i++) {
            all = must_have(array_grow(all, &capacity, count + 1, sizeof(Comparison *)));
            all[count++] = &file->moves.parts[i];
        }
    }
    const pincer_status status =
        find_moves(all, count, count == 1 ? &files->reading->pair.parts->options : options);
    for (size_t i = 0; i < count && status != PINCER_OK; i++)
        comparison_forgo_moves(all[i]);
    free(all);
}

static bool has_any(const FileMoves *moves)
{
    bool found = false;
    for (const Comparison *part = moves->parts; part < moves->parts + moves->part_count; part++)
        found |= part->moved[OLD].count + part->moved[NEW].count > 0 || part->lacks_some_moves;
    return found;
}

/* Sets the share of each of the changes, which `marked` has cut up, and returns how many of those
 * pieces are folded. */
static size_t find_shares(const ChangeList *changes, const ChangeList *marked, FoldShare *shares)
{
    size_t count = 0;
    for (size_t i = 0, next = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        const size_t first = next;
        size_t folded = 0;
        for (size_t lines = 0; next < marked->count && lines < lines_in_change(change); next++) {
            lines += lines_in_change(&marked->items[next]);
            folded += marked->items[next].kind == CHANGE_FOLDED;
        }
        shares[i] = folded == 0             ? FOLDED_NOT
                    : folded < next - first ? FOLDED_IN_PART
                                            : FOLDED_WHOLLY;
        count += folded;
    }
    return count;
}

/* Takes over the file's lists among `marked`. */
static FileFolds take_folds(const Reading *reading, ChangeList *marked)
{
    const size_t part_count = reading->pair.part_count;
    FileFolds folds = {must_have(array_new(part_count, sizeof(ChangeList))), part_count,
                       must_have(array_new(reading->summary.change_count, sizeof(FoldShare))),
                       .shape = reading->summary.shape};
    for (size_t i = 0; i < part_count; i++) {
        const ReadPart *part = &reading->parts[i];
        folds.count +=
            find_shares(&part->lines->changes, &marked[i], folds.shares + part->first_change);
        folds.parts[i] = marked[i];
        marked[i] = (ChangeList){0};
    }
    return folds;
}

/* The review gives each of these colours a style of its own again. */
static Content summarise(const Folds *folds)
{
    static const Palette palette = {.colors = {[STYLE_META] = {"\033[1m"},
                                               [STYLE_NOTE] = {"\033[2m"},
                                               [STYLE_OLD_BAR] = {"\033[31m"},
                                               [STYLE_NEW_BAR] = {"\033[32m"},
                                               [STYLE_COMMIT] = {"\033[33m"}}};
    Capture capture;
    paint_fold_summary(&(Painter){capture_start(&capture), &palette, .screen = true}, folds,
                       SIZE_MAX);
    return capture_finish(&capture);
}

static Content find_folds_in(Annotated *files, size_t file_count, const CompareRules *rules,
                             FoldsSoFar *so_far)
{
    FoldInput *inputs = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (Annotated *file = files; file < files + file_count; file++) {
        for (size_t i = 0; i < file->moves.part_count; i++) {
            inputs = must_have(array_grow(inputs, &capacity, count + 1, sizeof *inputs));
            inputs[count] = pair_fold_input(&file->reading->pair, i, file->listed->name);
            inputs[count].comparison = &file->moves.parts[i];
            inputs[count++].lines = &file->reading->parts[i].lines->changes;
        }
    }
    Folds folds = find_folds(inputs, count, so_far, rules->options->diff.search.crew);
    const Content summary = folds.marked ? summarise(&folds) : content_empty();
    for (size_t i = 0, first = 0; i < file_count && folds.marked;
         first += files[i++].moves.part_count)
        files[i].folds = take_folds(files[i].reading, folds.marked + first);
    folds_free(&folds);
    return summary;
}

Content annotate(Annotated *files, size_t count, const CompareRules *rules, FoldsSoFar *so_far)
{
    for (size_t i = 0; i < count; i++)
        copy_comparisons(&files[i]);
    if (count > 0 && rules->moves != MOVES_IGNORED)
        find_moves_in(files, count, &rules->options->diff);
    const Content summary = rules->folds != FOLDS_IGNORED
                                ? find_folds_in(files, count, rules, so_far)
                                : content_empty();
    for (size_t i = 0; i < count; i++)
        if (!has_any(&files[i].moves))
            file_moves_free(&files[i].moves);
    return summary;
}

void file_moves_free(FileMoves *moves)
{
    for (size_t i = 0; i < moves->part_count; i++)
        comparison_free_moves(&moves->parts[i]);
    free(moves->parts);
    *moves = (FileMoves){0};
}

void file_folds_free(FileFolds *folds)
{
    for (size_t i = 0; i < folds->part_count; i++)
        changes_free(&folds->parts[i]);
    free(folds->parts);
    free(folds->shares);
    *folds = (FileFolds){0};
}

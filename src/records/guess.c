/* Lines are otherwise equal if they have one skeleton: the same text outside their varying parts.
 * A part differs if no line of the other file has that skeleton with that value in that place.
 *
 * The verdict is for each phrase, such as a duration after "finished in", so that one after
 * "expires in" is not masked along with it. Rare phrases are judged together by their setting,
 * which is the last word alone, and rare settings by their kind. */
#include "records/guess.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/content.h"
#include "os/die.h"
#include "records/times.h"

enum {
    A_GLANCE = 1 << 15, /* bytes */
    AN_END = THRESHOLD(1 << 19, 1 << 12),
    LONGEST_LINE = 1 << 14,
    OFTEN_ENOUGH = 3,
    SHORTEST_PROCESS = 3, /* digits */
    LONGEST_PROCESS = 7,
};

/* The columns of Guess.phrases and Guess.settings. */
enum { SEEN, DIFFERING, DISTINCT, IS_MASKED };

typedef struct {
    Bytes text;
    char *blanked; /* optional: the text, with spaces for what is masked already */
    uint64_t skeleton;
} Line;

typedef struct {
    Line *items;
    size_t count, capacity;
} Lines;

/* A varying part of an old line that is otherwise equal to a new one. */
typedef struct {
    Varying part;
    Bytes text;
    bool differs;
    bool is_first; /* to have that text in its setting */
} Witness;

typedef struct {
    Guess guess;
    Lines lines[SIDES];
    Tally seen; /* skeletons, and values in their places; each with a count for either side */
    Witness *witnesses;
    size_t count, capacity;
} Guesser;

static Bytes text_of(const VaryingFinder *finder, const Varying *part)
{
    return span_text(finder->line, part->span);
}

/* Returns whether the value decides, and not only the spelling. */
static bool look_up_process(const Guess *guess, const VaryingFinder *finder, Varying *part)
{
    const Bytes text = text_of(finder, part);
    const bool may_be = guess->processes.used > 0 && text.size >= SHORTEST_PROCESS &&
                        text.size <= LONGEST_PROCESS &&
                        (part->kind >= VARIES_LEADING_NUMBER || part->kind == VARIES_ID);
    if (may_be && tally_find(&guess->processes, hash_bytes(text, 0)))
        *part = (Varying){VARIES_PROCESS, part->span, VARIES_PROCESS, VARIES_PROCESS};
    return may_be;
}

/* Passes over what is masked already, and numbers that are not known for ids of processes. */
static bool next_part(const Guess *guess, const Line *line, VaryingFinder *finder, Varying *part)
{
    while (next_varying(finder, part)) {
        look_up_process(guess, finder, part);
        if (part->kind != VARIES_NUMBER &&
            !(line->blanked && line->blanked[part->span.begin] == ' '))
            return true;
    }
    return false;
}

static uint64_t hash_without_spaces(Bytes text, uint64_t hash)
{
    for (size_t at = 0; at < text.size; at++)
        hash = text.data[at] == ' ' ? hash : hash * 33 + (uint8_t)text.data[at];
    return hash_mix(hash, 0);
}

/* A fraction is mostly of a measurement, which does not tell one line from another. */
static uint64_t hash_bones(Bytes text, uint64_t hash)
{
    for (size_t at = 0; at < text.size; at++) {
        hash = text.data[at] == ' ' ? hash : hash * 33 + (uint8_t)text.data[at];
        at = text.data[at] == '.' ? digits_end(text, at + 1) - 1 : at;
    }
    return hash_mix(hash, 0);
}

/* A time may start with names that the finder has passed, so parts can overlap. */
static uint64_t skeleton_of(const Guess *guess, const Line *line)
{
    const Bytes text = {line->blanked ? line->blanked : line->text.data, line->text.size};
    VaryingFinder finder = {.line = line->text};
    uint64_t hash = 0;
    size_t done = 0;
    for (Varying part; next_part(guess, line, &finder, &part); done = part.span.end)
        hash = hash_bones(bytes_slice(text, done, MAX(done, part.span.begin)), hash);
    return hash_bones(bytes_slice(text, done, text.size), hash);
}

static Line line_of(Bytes text, const Patterns *patterns)
{
    Marks masked = {0};
    patterns_find(patterns, text, (Span){0, text.size}, &masked);
    char *blanked = masked.count > 0 ? content_copy(text).memory : NULL;
    for (size_t i = 0; blanked && i < masked.count; i++)
        memset(blanked + masked.items[i].begin, ' ', masked.items[i].end - masked.items[i].begin);
    marks_free(&masked);
    return (Line){text, blanked, 0};
}

static void lines_free(Lines *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        free(lines->items[i].blanked);
    free(lines->items);
}

/* Takes the lines that start in that span, or one skeleton in each `stride`. */
static void take_lines(Lines *lines, const Patterns *patterns, Bytes text, Span span, size_t stride)
{
    for (size_t at = span.begin, end; at < span.end && lines->count < AN_END; at = end) {
        end = line_end(text, at);
        if (end - at > LONGEST_LINE)
            continue;
        const Line line = line_of(line_content(bytes_slice(text, at, end)), patterns);
        if (stride > 1 && skeleton_of(&(Guess){0}, &line) % stride != 0) {
            free(line.blanked);
            continue;
        }
        lines->items =
            must_have(array_grow(lines->items, &lines->capacity, lines->count + 1, sizeof(Line)));
        lines->items[lines->count++] = line;
    }
}

static void take_sample(Lines lines[SIDES], const Patterns *patterns, const Bytes text[SIDES],
                        Sampling sampling)
{
    enum { MOST_WHOLE = 4 * AN_END, MOST_STRIDE = 16 };
    const size_t size = MAX(text[OLD].size, text[NEW].size);
    for (Side side = OLD; side < SIDES; side++) {
        const size_t own = text[side].size;
        const size_t head = sampling == SAMPLE_A_GLANCE ? MIN(own, A_GLANCE)
                            : sampling == SAMPLE_THROUGHOUT || size <= MOST_WHOLE
                                ? own
                                : MIN(own, AN_END);
        take_lines(&lines[side], patterns, text[side], (Span){0, head},
                   sampling == SAMPLE_THROUGHOUT ? MIN(size / MOST_WHOLE + 1, MOST_STRIDE) : 1);
        if (head < own && sampling == SAMPLE_BOTH_ENDS)
            take_lines(&lines[side], patterns, text[side],
                       (Span){line_end(text[side], MAX(head, own - AN_END / 4)), own}, 1);
    }
}

/* A number that leads its line is a process's if it does so many times. */
static void learn_processes(Guesser *guesser)
{
    enum { MOST_PROCESSES = 4096 };
    Tally counts = {0};
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < guesser->lines[side].count; i++) {
            VaryingFinder finder = {.line = guesser->lines[side].items[i].text};
            for (Varying part; next_varying(&finder, &part);) {
                const Bytes text = text_of(&finder, &part);
                const uint64_t key = hash_bytes(text, 0);
                if (text.size >= SHORTEST_PROCESS &&
                    guesser->guess.processes.used < MOST_PROCESSES &&
                    (part.kind == VARIES_PROCESS ||
                     (part.kind == VARIES_LEADING_NUMBER &&
                      ++must_tally(&counts, key)->count[side] == OFTEN_ENOUGH)))
                    must_tally(&guesser->guess.processes, key);
            }
        }
    }
    tally_free(&counts);
}

static uint64_t key_of_value(const Line *line, size_t place, Bytes value)
{
    return hash_bytes(value, hash_mix(line->skeleton, place));
}

static void count_lines_of(Guesser *guesser, Side side)
{
    for (size_t i = 0; i < guesser->lines[side].count; i++) {
        Line *line = &guesser->lines[side].items[i];
        line->skeleton = skeleton_of(&guesser->guess, line);
        must_tally(&guesser->seen, line->skeleton)->count[side]++;
        VaryingFinder finder = {.line = line->text};
        size_t place = 0;
        for (Varying part; side == NEW && next_part(&guesser->guess, line, &finder, &part);)
            must_tally(&guesser->seen, key_of_value(line, place++, text_of(&finder, &part)))
                ->count[NEW]++;
    }
}

/* Takes one from the count of the new side. False if it has none left. */
static bool take_match(Guesser *guesser, uint64_t key)
{
    TallyRow *row = tally_find(&guesser->seen, key);
    return row && row->count[NEW] > 0 && row->count[NEW]-- > 0;
}

static void hear_witnesses(Guesser *guesser, const Line *line)
{
    VaryingFinder finder = {.line = line->text};
    size_t place = 0;
    for (Varying part; next_part(&guesser->guess, line, &finder, &part);) {
        const Bytes text = text_of(&finder, &part);
        const bool differs = !take_match(guesser, key_of_value(line, place++, text));
        const bool is_first =
            must_tally(&guesser->seen, hash_bytes(text, part.setting))->count[OLD]++ == 0;
        guesser->witnesses = must_have(array_grow(guesser->witnesses, &guesser->capacity,
                                                  guesser->count + 1, sizeof(Witness)));
        guesser->witnesses[guesser->count++] = (Witness){part, text, differs, is_first};
    }
}

static void count_in(uint32_t count[TALLY_COLUMNS], const Witness *witness)
{
    count[SEEN]++;
    count[DIFFERING] += witness->differs;
    count[DISTINCT] += witness->is_first;
}

/* Short durations are often the same by chance, so fewer of those need differ. */
static bool differ_mostly(VaryingKind kind, const uint32_t count[TALLY_COLUMNS])
{
    return count[DIFFERING] > 1 &&
           count[DIFFERING] * (kind == VARIES_DURATION ? 4 : 2) >= count[SEEN];
}

/* NULL if it has been seen too seldom to go by. */
static TallyRow *if_common(const Tally *tally, uint64_t key)
{
    TallyRow *row = tally_find(tally, key);
    return row && row->count[SEEN] >= OFTEN_ENOUGH ? row : NULL;
}

/* A phrase that the sample lacks goes by all that was seen in its setting. */
static TallyRow *row_that_decides(const Guess *guess, const Varying *part)
{
    TallyRow *phrase = tally_find(&guess->phrases, part->phrase);
    return !phrase                               ? if_common(&guess->settings, part->setting)
           : phrase->count[SEEN] >= OFTEN_ENOUGH ? phrase
                                                 : if_common(&guess->rare_phrases, part->setting);
}

static bool is_masked(const Guess *guess, const Varying *part)
{
    const TallyRow *row = row_that_decides(guess, part);
    return row ? row->count[IS_MASKED]
               : part->kind < VARYING_KINDS && guess->masks_rare[part->kind];
}

static bool is_chancy(VaryingKind kind)
{
    return kind == VARIES_POINTER || kind == VARIES_DURATION;
}

/* Once pointers and durations mostly differ, it is only chance if some in one setting do not. */
static void judge_row(TallyRow *row, VaryingKind kind, const uint32_t all[TALLY_COLUMNS])
{
    if (row)
        row->count[IS_MASKED] |=
            (differ_mostly(kind, row->count) &&
             (kind != VARIES_LEADING_NUMBER || 2 * row->count[DISTINCT] <= row->count[SEEN])) ||
            (is_chancy(kind) && row->count[DIFFERING] > 1 && differ_mostly(kind, all));
}

/* It does not matter where a process is named. Two odd ones among many lines are changes. */
static void judge(Guesser *guesser)
{
    Guess *guess = &guesser->guess;
    const Witness *witnesses = guesser->witnesses;
    uint32_t all[VARIES_NUMBER][TALLY_COLUMNS] = {0};
    uint32_t rare[VARIES_NUMBER][TALLY_COLUMNS] = {0};
    for (size_t i = 0; i < guesser->count; i++) {
        count_in(all[witnesses[i].part.kind], &witnesses[i]);
        count_in(must_tally(&guess->phrases, witnesses[i].part.phrase)->count, &witnesses[i]);
        count_in(must_tally(&guess->settings, witnesses[i].part.setting)->count, &witnesses[i]);
    }
    for (size_t i = 0; i < guesser->count; i++)
        if (!if_common(&guess->phrases, witnesses[i].part.phrase))
            count_in(must_tally(&guess->rare_phrases, witnesses[i].part.setting)->count,
                     &witnesses[i]);
    for (size_t i = 0; i < guesser->count; i++) {
        const Varying *part = &witnesses[i].part;
        TallyRow *row = row_that_decides(guess, part);
        judge_row(row, part->kind, all[part->kind]);
        judge_row(if_common(&guess->settings, part->setting), part->kind, all[part->kind]);
        if (!row)
            count_in(rare[part->kind], &witnesses[i]);
    }
    const size_t fewest = guesser->lines[OLD].count / 2 > OFTEN_ENOUGH ? OFTEN_ENOUGH : 2;
    for (VaryingKind kind = VARIES_TIME; kind < VARYING_KINDS; kind++) {
        guess->masks_rare[kind] =
            (differ_mostly(kind, rare[kind]) && all[kind][DIFFERING] >= fewest) ||
            (differ_mostly(kind, all[kind]) && all[kind][DIFFERING] >= fewest &&
             (kind == VARIES_PROCESS || (is_chancy(kind) && rare[kind][DIFFERING] > 1)));
        guess->examples[kind] = bytes_of("");
    }
}

static void find_examples(Guesser *guesser)
{
    Guess *guess = &guesser->guess;
    for (size_t i = 0; i < guesser->count; i++) {
        const Witness *witness = &guesser->witnesses[i];
        Bytes *example = &guess->examples[witness->part.kind < VARYING_KINDS ? witness->part.kind
                                                                             : VARIES_PROCESS];
        if (!witness->differs || !is_masked(guess, &witness->part))
            continue;
        *example = example->size > 0 ? *example : witness->text;
        guess->masks_any = true;
        guess->is_uneven |= witness->part.kind != VARIES_TIME;
    }
}

/* How many lines of the sample have no like on the other side. */
static size_t count_differing(const Guess *guess, const Lines lines[SIDES])
{
    Tally keys = {0};
    Marks masked = {0};
    size_t count = 0;
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < lines[side].count; i++) {
            const Bytes line = lines[side].items[i].text;
            masked.count = 0;
            guess_find(guess, line, (Span){0, line.size}, NULL, &masked);
            uint64_t hash = 0;
            size_t done = 0;
            for (size_t j = 0; j < masked.count; done = masked.items[j++].end)
                hash = hash_without_spaces(bytes_slice(line, done, masked.items[j].begin), hash);
            TallyRow *row =
                must_tally(&keys, hash_without_spaces(bytes_slice(line, done, line.size), hash));
            count += row->count[side]++ < row->count[other_side(side)] ? SIZE_MAX : 1;
        }
    }
    marks_free(&masked);
    tally_free(&keys);
    return count;
}

Guess guess_masks(const Bytes text[SIDES], const Patterns *patterns, Sampling sampling)
{
    Guesser guesser = {0};
    take_sample(guesser.lines, patterns, text, sampling);
    learn_processes(&guesser);
    for (Side side = OLD; side < SIDES; side++)
        count_lines_of(&guesser, side);
    for (size_t i = 0; i < guesser.lines[OLD].count; i++)
        if (take_match(&guesser, guesser.lines[OLD].items[i].skeleton))
            hear_witnesses(&guesser, &guesser.lines[OLD].items[i]);
    judge(&guesser);
    find_examples(&guesser);
    /* What is not said to be masked must not be. */
    for (VaryingKind kind = VARIES_TIME; kind < VARYING_KINDS; kind++)
        guesser.guess.masks_rare[kind] &= guesser.guess.examples[kind].size > 0;
    if (sampling == SAMPLE_A_GLANCE) {
        guesser.guess.lines = count_differing(&(Guess){0}, guesser.lines);
        guesser.guess.lines_left = count_differing(&guesser.guess, guesser.lines);
    }
    tally_free(&guesser.seen);
    free(guesser.witnesses);
    lines_free(&guesser.lines[OLD]);
    lines_free(&guesser.lines[NEW]);
    return guesser.guess;
}

void guess_find(const Guess *guess, Bytes text, Span line, LineShapes *shapes, Marks *found)
{
    VaryingFinder finder = {.line = span_text(text, line)};
    LineShape *shape = shapes && guess->masks_any ? shape_slot(shapes, finder.line) : NULL;
    if (!guess->masks_any || (shape && shape_recall(shape, finder.line, line.begin, found)))
        return;
    const size_t first = found->count;
    size_t done = 0;
    for (Varying part; next_varying(&finder, &part);) {
        shape = look_up_process(guess, &finder, &part) ? NULL : shape;
        if (part.kind == VARIES_NUMBER || !is_masked(guess, &part))
            continue;
        must_succeed(marks_push(
            found, (Span){line.begin + MAX(done, part.span.begin), line.begin + part.span.end}));
        done = part.span.end;
    }
    if (shape)
        shape_keep(shape, finder.line, line.begin, found, first);
}

char *guess_describe(const Guess *guess)
{
    enum { LONGEST_EXAMPLE = 40 };
    static const char *const names[VARYING_KINDS] = {
        "dates and times",   "durations",   "ids and hashes", "addresses",
        "network addresses", "process ids", "temporary paths"};
    char *all = NULL;
    for (VaryingKind kind = VARIES_TIME; kind < VARYING_KINDS; kind++) {
        const Bytes example = guess->examples[kind];
        if (example.size == 0)
            continue;
        char *longer = format_string("%s%s%s (%.*s)", all ? all : "", all ? ", " : "", names[kind],
                                     (int)MIN(example.size, LONGEST_EXAMPLE), example.data);
        free(all);
        all = longer;
    }
    return all;
}

void guess_free(Guess *guess)
{
    tally_free(&guess->phrases);
    tally_free(&guess->settings);
    tally_free(&guess->rare_phrases);
    tally_free(&guess->processes);
}

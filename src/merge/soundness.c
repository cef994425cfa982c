#include "merge/soundness.h"

#include "base/array.h"
#include "base/hash.h"
#include "language/flaws.h"
#include "merge/retired_names.h"
#include "text/identifier.h"

enum {
    RESULT = ROLES,        /* the fourth column of a tally */
    MOST_TRIED_ALONE = 12, /* resolutions; of more, all are taken back if the whole is unsound */
    BIGGEST_UNKNOWN = 1 << 24, /* bytes of a file with no syntax that are worth a copy */
};

typedef struct {
    const Merger *merger;
    size_t flaws[TALLY_COLUMNS][FLAW_KINDS];
    Tally doubled;            /* the keys that stand twice in one scope */
    Tally in_code, in_asides; /* the words of the resolved regions */
    Tally lines;              /* that either party added */
    Tally retired[PARTIES];   /* the names that each party has done away with */
} Survey;

static bool is_resolved(const Region *region)
{
    return region->contested && region->resolution != UNRESOLVED;
}

static uint64_t line_key(Bytes line)
{
    return hash_bytes(bytes_trim(line), 0);
}

static pincer_status list_words(Survey *survey, Bytes text)
{
    Bytes word;
    for (size_t at = 0; (word = next_name(text, &at)).size > 0;)
        if (!tally_add(&survey->in_code, hash_bytes(word, 0)) ||
            !tally_add(&survey->in_asides, hash_bytes(word, 0)))
            return PINCER_NO_MEMORY;
    return PINCER_OK;
}

static pincer_status list_subjects(Survey *survey)
{
    const Merger *merger = survey->merger;
    for (size_t i = 0; i < merger->region_count; i++) {
        const Region *region = &merger->regions[i];
        for (Role role = OURS; role < ROLES && joins_edits(region) && merger->options->syntax;
             role++)
            TRY(list_words(survey, part_text(merger, region, role)));
    }
    for (Role party = OURS; party < BASE; party++) {
        for (size_t i = 0; i < merger->changes[party].count; i++) {
            const Bytes added =
                extent_text(merger->text[party], merger->changes[party].items[i].side[NEW]);
            for (size_t at = 0; at < added.size; at = line_end(added, at))
                if (!tally_add(&survey->lines, line_key(line_at(added, at))))
                    return PINCER_NO_MEMORY;
        }
    }
    return PINCER_OK;
}

static void count_words(Survey *survey, Bytes text, size_t column)
{
    Scanner scanner;
    scanner_start(&scanner, survey->merger->options->syntax, text, 0);
    for (Lexeme lexeme; next_lexeme(&scanner, &lexeme);) {
        const bool is_aside = lexeme.kind == LINE_COMMENT || lexeme.kind == BLOCK_COMMENT;
        const Bytes part = span_text(text, lexeme.span);
        Bytes word;
        for (size_t at = 0; (word = next_name(part, &at)).size > 0;) {
            TallyRow *row =
                tally_find(is_aside ? &survey->in_asides : &survey->in_code, hash_bytes(word, 0));
            if (row)
                row->count[column]++;
        }
    }
}

static void clear_column(Tally *tally, size_t column)
{
    for (size_t i = 0; i < tally->capacity; i++)
        tally->rows[i].count[column] = 0;
}

static pincer_status survey_text(Survey *survey, Bytes text, size_t column)
{
    const MergeOptions *options = survey->merger->options;
    Tally *const tallies[] = {&survey->doubled, &survey->in_code, &survey->in_asides,
                              &survey->lines};
    for (size_t i = 0; i < COUNT_OF(tallies); i++)
        clear_column(tallies[i], column);
    if (survey->in_code.used > 0)
        count_words(survey, text, column);
    for (size_t at = 0; at < text.size && survey->lines.used > 0; at = line_end(text, at)) {
        TallyRow *row = tally_find(&survey->lines, line_key(line_at(text, at)));
        if (row)
            row->count[column]++;
    }
    const bool is_prose = options->shape == &shape_prose || options->role == FILE_CHANGELOG;
    return find_flaws(&(FlawSearch){options->syntax, is_prose, text, &survey->doubled, column},
                      survey->flaws[column]);
}

/* Each party's change counts, but where both took some away, those may be the same. */
static size_t most_expected(size_t ours, size_t theirs, size_t base)
{
    return ours < base && theirs < base ? MIN(ours, theirs) : ours + theirs - base;
}

static size_t least_expected(size_t ours, size_t theirs, size_t base)
{
    return ours > base && theirs > base ? MAX(ours, theirs) : MAX(ours + theirs, base) - base;
}

static Doubt doubt_by_flaws(const Survey *survey)
{
    for (Flaw flaw = FLAW_BRACKET; flaw < FLAW_KINDS; flaw++)
        if (survey->flaws[RESULT][flaw] > most_expected(survey->flaws[OURS][flaw],
                                                        survey->flaws[THEIRS][flaw],
                                                        survey->flaws[BASE][flaw]))
            return flaw == FLAW_EMPTY_BLOCK || flaw == FLAW_INDENT ? DOUBT_BLOCKS : DOUBT_FORM;
    for (size_t i = 0; i < survey->doubled.capacity; i++) {
        const uint32_t *count = survey->doubled.rows[i].count;
        if (count[RESULT] > 0 && count[OURS] == 0 && count[THEIRS] == 0)
            return DOUBT_DOUBLED;
    }
    return DOUBT_NONE;
}

/* Whether a word is in the code more often than expected and in comments less, or the reverse. */
static bool crosses_into_comments(const Survey *survey)
{
    for (size_t i = 0; i < survey->in_code.capacity; i++) {
        const TallyRow *code = &survey->in_code.rows[i];
        if (code->key == 0)
            continue;
        const TallyRow *rows[] = {code, tally_find(&survey->in_asides, code->key)};
        int surplus[COUNT_OF(rows)];
        for (size_t j = 0; j < COUNT_OF(rows); j++) {
            const uint32_t *count = rows[j]->count;
            surplus[j] = (count[RESULT] > most_expected(count[OURS], count[THEIRS], count[BASE])) -
                         (count[RESULT] < least_expected(count[OURS], count[THEIRS], count[BASE]));
        }
        if (surplus[0] * surplus[1] < 0)
            return true;
    }
    return false;
}

/* Whether most of some lines that a party added are new, and now there twice. */
static bool is_doubled(const Survey *survey, Bytes added)
{
    enum { TELLING = 8 }; /* letters */
    size_t doubled = 0;
    for (size_t at = 0; at < added.size; at = line_end(added, at)) {
        const uint32_t *count = tally_find(&survey->lines, line_key(line_at(added, at)))->count;
        if (count[BASE] == 0 && count[RESULT] > MAX(count[OURS], count[THEIRS]))
            doubled += count_letters(line_at(added, at));
    }
    return doubled > 0 && (doubled == count_letters(added) ||
                           (doubled >= TELLING && 2 * doubled > count_letters(added)));
}

static bool has_doubled_lines(const Survey *survey)
{
    const Merger *merger = survey->merger;
    for (Role party = OURS; party < BASE; party++)
        for (size_t i = 0; i < merger->changes[party].count; i++)
            if (is_doubled(survey, extent_text(merger->text[party],
                                               merger->changes[party].items[i].side[NEW])))
                return true;
    return false;
}

/* Which resolutions a trial text has. Every other conflict is settled for one party. */
typedef struct {
    const Region *only; /* NULL for all */
    Role party;
} Trial;

/* Two deletions of a line are not the same edit if one party put the line back elsewhere. */
static bool revives_a_line(const Survey *survey, Trial trial)
{
    const Merger *merger = survey->merger;
    for (size_t i = 0; i < merger->region_count; i++) {
        const Region *region = &merger->regions[i];
        if (region->resolution != BY_THE_GREATER_EDIT || (trial.only && trial.only != region))
            continue;
        const Bytes base = part_text(merger, region, BASE);
        for (size_t at = 0; at < base.size; at = line_end(base, at)) {
            const TallyRow *row = tally_find(&survey->lines, line_key(line_at(base, at)));
            if (row && has_letter(line_at(base, at)) &&
                row->count[RESULT] >
                    most_expected(row->count[OURS], row->count[THEIRS], row->count[BASE]))
                return true;
        }
    }
    return false;
}

static size_t put_trial(const Merger *merger, Trial trial, char *to)
{
    size_t size = 0;
    size_t at = 0;
    const bool follows_moves = !trial.only || trial.only->resolution == BY_FOLLOWING_A_MOVE;
    for (size_t i = 0; i <= merger->region_count; i++) {
        const bool is_end = i == merger->region_count;
        const size_t end = is_end ? merger->text[BASE].size : merger->regions[i].part[BASE].begin;
        size += put_bytes(to, size, bytes_slice(merger->text[BASE], at, end));
        if (is_end)
            break;
        Region region = merger->regions[i];
        const bool is_move = !region.contested || region.resolution == BY_FOLLOWING_A_MOVE;
        if (is_conflict(&region) ||
            !(is_move ? follows_moves : !trial.only || trial.only == &merger->regions[i])) {
            region.source = region.contested ? trial.party : region.source;
            region.splices.count = 0;
        }
        size += put_region(merger, &region, to ? to + size : NULL);
        at = region.part[BASE].end;
    }
    return size;
}

/* It is for the caller to free, and NULL if there is no memory. */
static char *trial_text(const Merger *merger, Trial trial, size_t *size)
{
    *size = put_trial(merger, trial, NULL);
    char *text = array_new(*size, 1);
    if (text)
        put_trial(merger, trial, text);
    return text;
}

/* With the open conflicts settled for a party, a name that it retired cannot come from those. */
static pincer_status look_for_retired_names(const Survey *survey, const Region *only, Doubt *doubt)
{
    for (Role party = OURS; party < BASE && *doubt == DOUBT_NONE; party++) {
        if (survey->retired[party].used == 0)
            continue;
        size_t size;
        char *text = trial_text(survey->merger, (Trial){only, party}, &size);
        if (!text)
            return PINCER_NO_MEMORY;
        if (uses_any_name(survey->merger, (Bytes){text, size}, &survey->retired[party]))
            *doubt = DOUBT_STALE;
        free(text);
    }
    return PINCER_OK;
}

/* Tries just that resolution, or all if it is NULL. */
static pincer_status judge(Survey *survey, const Region *only, Doubt *doubt)
{
    const Trial trial = {only, OURS};
    size_t size;
    char *text = trial_text(survey->merger, trial, &size);
    if (!text)
        return PINCER_NO_MEMORY;
    const pincer_status status = survey_text(survey, (Bytes){text, size}, RESULT);
    free(text);
    *doubt = doubt_by_flaws(survey);
    if (*doubt == DOUBT_NONE)
        *doubt = has_doubled_lines(survey)       ? DOUBT_DOUBLED
                 : revives_a_line(survey, trial) ? DOUBT_REPEATED
                 : crosses_into_comments(survey) ? DOUBT_COMMENT
                                                 : DOUBT_NONE;
    return status == PINCER_OK ? look_for_retired_names(survey, only, doubt) : status;
}

/* The edits that followed moved blocks cannot be told apart, so they all go together. */
static void take_back(const Merger *merger, Region *only, Doubt doubt)
{
    if (only && only->resolution != BY_FOLLOWING_A_MOVE) {
        region_doubt(only, doubt);
        return;
    }
    for (size_t i = 0; i < merger->region_count; i++) {
        Region *region = &merger->regions[i];
        if (!region->contested)
            splices_free(&region->splices);
        else if (only ? region->resolution == BY_FOLLOWING_A_MOVE : is_resolved(region))
            region_doubt(region, doubt);
    }
}

static pincer_status weed(Survey *survey, size_t resolved)
{
    const Merger *merger = survey->merger;
    TRY(list_subjects(survey));
    TRY(find_retired_names(merger, survey->retired));
    for (Role role = OURS; role < ROLES; role++)
        TRY(survey_text(survey, merger->text[role], role));
    Doubt doubt;
    TRY(judge(survey, NULL, &doubt));
    if (doubt != DOUBT_NONE && resolved > 1 && resolved <= MOST_TRIED_ALONE) {
        for (size_t i = 0; i < merger->region_count; i++) {
            Region *region = &merger->regions[i];
            if (!is_resolved(region))
                continue;
            TRY(judge(survey, region, &doubt));
            if (doubt != DOUBT_NONE)
                take_back(merger, region, doubt);
        }
        TRY(judge(survey, NULL, &doubt));
    }
    if (doubt != DOUBT_NONE)
        take_back(merger, NULL, doubt);
    return PINCER_OK;
}

static void survey_free(Survey *survey)
{
    tally_free(&survey->doubled);
    tally_free(&survey->in_code);
    tally_free(&survey->in_asides);
    tally_free(&survey->lines);
    for (Role party = OURS; party < BASE; party++)
        tally_free(&survey->retired[party]);
}

pincer_status keep_result_sound(const Merger *merger)
{
    size_t resolved = 0;
    for (size_t i = 0; i < merger->region_count; i++)
        resolved += is_resolved(&merger->regions[i]);
    if (resolved == 0 || (!merger->options->syntax && merger->text[BASE].size > BIGGEST_UNKNOWN))
        return PINCER_OK;
    Survey survey = {.merger = merger};
    const pincer_status status = weed(&survey, resolved);
    survey_free(&survey);
    return status;
}

/* Counts the flaws of the base's lines around the region, with `settled` in its place. */
static pincer_status survey_in_place(Survey *survey, const Region *settled, size_t column)
{
    enum { AROUND = 12 }; /* lines */
    const Bytes base = survey->merger->text[BASE];
    const Extent part = settled->part[BASE];
    const Bytes near = text_near(base, part.begin);
    Span around = {part.begin, part.end};
    lines_backward(base, &around.begin, AROUND);
    lines_forward(base, &around.end, AROUND);
    around = (Span){MAX(around.begin, (size_t)(near.data - base.data)),
                    MIN(around.end, part.end + near.size)};
    char *text = array_new(part.begin - around.begin + put_region(survey->merger, settled, NULL) +
                               around.end - part.end,
                           1);
    if (!text)
        return PINCER_NO_MEMORY;
    size_t size = put_bytes(text, 0, bytes_slice(base, around.begin, part.begin));
    size += put_region(survey->merger, settled, text + size);
    size += put_bytes(text, size, bytes_slice(base, part.end, around.end));
    const pincer_status status = survey_text(survey, (Bytes){text, size}, column);
    free(text);
    return status;
}

/* The same for each text's own lines too. */
static pincer_status survey_all_in_place(Survey *survey, const Region *settled)
{
    const Extent *part = settled->part;
    for (Role role = OURS; role < ROLES; role++)
        TRY(survey_in_place(
            survey, &(Region){{part[OURS], part[THEIRS], part[BASE]}, .source = role}, role));
    return survey_in_place(survey, settled, RESULT);
}

pincer_status has_own_flaws(const Merger *merger, const Region *settled, bool *flawed)
{
    Survey survey = {.merger = merger};
    const pincer_status status = survey_all_in_place(&survey, settled);
    *flawed = doubt_by_flaws(&survey) != DOUBT_NONE;
    survey_free(&survey);
    return status;
}

pincer_status refuse_if_ill_formed(const Merger *merger, Region *region)
{
    if (is_conflict(region) || !merger->options->syntax || merger->options->shape == &shape_prose)
        return PINCER_OK;
    Survey survey = {.merger = merger};
    const pincer_status status = survey_all_in_place(&survey, region);
    for (Flaw flaw = FLAW_BRACKET; flaw <= FLAW_MISSING_COMMA; flaw++) {
        const size_t ours = survey.flaws[OURS][flaw];
        const size_t theirs = survey.flaws[THEIRS][flaw];
        if (flaw != FLAW_EXTRA_COMMA &&
            survey.flaws[RESULT][flaw] >
                MAX(MAX(ours, theirs), most_expected(ours, theirs, survey.flaws[BASE][flaw])))
            region_settle(region, UNRESOLVED, BASE);
    }
    survey_free(&survey);
    return status;
}

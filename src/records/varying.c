#include "records/varying.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "records/times.h"

enum { SHORTEST_HASH = 6, SHORTEST_TOKEN = 16, SHORTEST_PROCESS = 2 };

/* What the bytes of a word are. */
enum { HAS_DIGIT = 1, HAS_HEX_LETTER = 2, HAS_OTHER_LETTER = 4 };

#define EIGHT(each) each, each, each, each, each, each, each, each
#define LETTERS 2, 2, 2, 2, 2, 2, EIGHT(4), EIGHT(4), 4, 4, 4, 4
static const uint8_t byte_kinds[UINT8_MAX + 1] = {
    ['0'] = EIGHT(1), 1, 1, ['A'] = LETTERS, ['a'] = LETTERS};

static const ShortWord durations[] = {"took", "elapsed", "duration", "latency",
                                      "time", "runtime", ""};
static const ShortWord ports[] = {"port", "localhost", ""};
static const ShortWord processes[] = {"pid", "tid", "ppid", "process", "thread", ""};
static const ShortWord temporary_folders[] = {"tmp", "temp", "folders", ""};

/* Whether the last word stands just before that offset, as a name does before its value. */
static bool is_named(const VaryingFinder *finder, size_t at, const ShortWord *names)
{
    return finder->word.end > 0 && at - finder->word.end <= strlen("\": \"") &&
           is_among(finder->line, finder->word, names);
}

/* IPv6's, or a network card's. */
static size_t colons_end(Bytes line, size_t start)
{
    enum { FEWEST = 5, FEWEST_IF_DOUBLED = 2 };
    size_t end = start;
    size_t colons = 0;
    unsigned kinds = 0;
    bool is_doubled = false;
    for (; end < line.size && (line.data[end] == ':' || byte_kinds[(uint8_t)line.data[end]]);
         end++) {
        kinds |= byte_kinds[(uint8_t)line.data[end]];
        colons += line.data[end] == ':';
        is_doubled |= line.data[end] == ':' && byte_at(line, end + 1) == ':';
        if ((kinds & HAS_OTHER_LETTER) || end - start > strlen("FFFF:") * 8)
            return 0;
    }
    return (kinds & HAS_DIGIT) && colons >= (is_doubled ? FEWEST_IF_DOUBLED : FEWEST) ? end : 0;
}

static size_t internet_end(Bytes line, size_t at)
{
    enum { PARTS = 4 };
    for (int part = 1;; part++) {
        const size_t end = digits_end(line, at);
        if (end == at || end - at > 3 || (part < PARTS && byte_at(line, end) != '.'))
            return 0;
        if (part == PARTS)
            return byte_at(line, end) == ':' && is_digit(byte_at(line, end + 1))
                       ? digits_end(line, end + 1)
                       : end;
        at = end + 1;
    }
}

static Varying varying(VaryingKind kind, size_t begin, size_t end)
{
    return (Varying){kind, .span = {begin, MAX(begin, end)}};
}

static bool is_found(Varying found)
{
    return found.span.begin < found.span.end;
}

/* As the kernel and strace print seconds: "[ 3.141592]", "<0.000012>". */
static Varying decimal_at(const VaryingFinder *finder, Span whole)
{
    const Bytes line = finder->line;
    const size_t end = digits_end(line, whole.end + 1);
    const size_t address = internet_end(line, whole.begin);
    if (address > 0)
        return varying(VARIES_ADDRESS, whole.begin, address);
    if (end - whole.end == strlen(".000000") &&
        (byte_at(line, end) == ']' || byte_at(line, end) == '>'))
        return varying(line.data[end] == ']' ? VARIES_TIME : VARIES_DURATION, whole.begin, end);
    return varying(VARIES_NUMBER, end, end);
}

/* As strace prints the result of a call. */
static bool is_returned_process(Bytes line, Span number)
{
    enum { LOOKED_AT = 64 }; /* bytes, within which the name of the call ends */
    const Bytes before = bytes_slice(line, 0, number.begin);
    const char *call =
        bytes_end_with(before, " = ") ? memchr(line.data, '(', MIN(before.size, LOOKED_AT)) : NULL;
    return call && list_ends("getpid getppid gettid set_tid_address fork clone clone3 wait4",
                             (Bytes){line.data, (size_t)(call - line.data)});
}

/* A number that only the words around it can tell. */
static Varying number_at(const VaryingFinder *finder, Span number)
{
    const Bytes line = finder->line;
    const size_t size = number.end - number.begin;
    const bool is_decimal = byte_at(line, number.end) == '.' &&
                            is_digit(byte_at(line, number.end + 1)) &&
                            form_end(line, number.end, ".9999-99-99") == 0;
    const Varying decimal = is_decimal ? decimal_at(finder, number) : (Varying){.span = number};
    if (is_decimal && is_found(decimal))
        return decimal;
    if (is_named(finder, number.begin, durations) ||
        (finder->word.begin > 0 && line.data[finder->word.begin - 1] == '_' &&
         number.begin - finder->word.end <= strlen("\": ") && is_unit_of_time(line, finder->word)))
        return varying(VARIES_DURATION, number.begin, decimal.span.end);
    if (is_decimal || size < SHORTEST_PROCESS)
        return varying(VARIES_NUMBER, decimal.span.end, 0);
    const bool is_bracketed =
        number.begin > 0 && line.data[number.begin - 1] == '[' && byte_at(line, number.end) == ']';
    const VaryingKind kind =
        is_named(finder, number.begin, ports) ? VARIES_ADDRESS
        : is_named(finder, number.begin, processes) ||
                (is_bracketed && finder->word.end + 1 == number.begin && finder->word.end > 0) ||
                is_returned_process(line, number)
            ? VARIES_PROCESS
        : finder->word.end == 0 || is_bracketed ? VARIES_LEADING_NUMBER
        : size >= SHORTEST_HASH                 ? VARIES_ID
                                                : VARIES_NUMBER;
    return varying(kind, number.begin, number.end);
}

/* One that has only hexadecimal digits. */
static Varying hex_word_at(Bytes line, Span word)
{
    const size_t size = word.end - word.begin;
    const char next = byte_at(line, word.end);
    const size_t uuid =
        next == '-' ? form_end(line, word.begin, "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF") : 0;
    return next == ':' && size <= strlen("FFFF")
               ? varying(VARIES_ADDRESS, word.begin, colons_end(line, word.begin))
               : varying(VARIES_ID, word.begin, uuid);
}

/* Such as "\x43\x4b\x15\x5c". */
static Varying raw_bytes_at(Bytes line, size_t at)
{
    size_t end = form_end(line, at, "\\xFF\\xFF\\xFF\\xFF");
    for (size_t next = end; next > 0; next = form_end(line, end, "\\xFF"))
        end = next;
    return varying(VARIES_ID, end > 0 ? at : at + 1, end);
}

/* If there is none, its empty span is where the search goes on. */
static Varying word_at(const VaryingFinder *finder, Span word, unsigned kinds)
{
    const Bytes line = finder->line;
    const size_t size = word.end - word.begin;
    const bool is_hex = !(kinds & HAS_OTHER_LETTER);
    const bool starts_with_digit = is_digit(line.data[word.begin]);
    Varying found = {VARIES_TIME,
                     .span = starts_with_digit ? time_at(line, word.begin) : (Span){0, 0}};
    if (!is_found(found) && is_hex)
        found = hex_word_at(line, word);
    if (!is_found(found) && starts_with_digit)
        found = (Varying){VARIES_DURATION, .span = duration_at(line, word.begin)};
    if (is_found(found))
        return found;
    if (kinds == HAS_DIGIT)
        return number_at(finder, word);
    /* glog starts a line with the level, the month and the day. */
    if (word.begin == 0 && set_has("IWEF", line.data[0]) && form_end(line, 1, "9999 99:99:99") > 0)
        return varying(VARIES_TIME, 1, word.end);
    if (size >= SHORTEST_HASH && bytes_start_with(span_text(line, word), "0x"))
        return varying(VARIES_POINTER, word.begin, word.end);
    const bool is_id =
        is_hex ? size >= SHORTEST_HASH : size >= SHORTEST_TOKEN && (kinds & HAS_DIGIT);
    return varying(VARIES_ID, is_id ? word.begin : word.end, word.end);
}

static bool is_slash(char byte)
{
    return byte == '/' || byte == '\\';
}

static Span word_around(Bytes line, size_t floor, size_t at, unsigned *kinds)
{
    Span word = {at, at};
    unsigned seen = 0;
    for (; word.begin > floor && byte_kinds[(uint8_t)line.data[word.begin - 1]]; word.begin--)
        seen |= byte_kinds[(uint8_t)line.data[word.begin - 1]];
    for (; word.end < line.size && byte_kinds[(uint8_t)line.data[word.end]]; word.end++)
        seen |= byte_kinds[(uint8_t)line.data[word.end]];
    *kinds = seen;
    return word;
}

/* Passes plain words with no branch for each. It stops at a digit or a slash, or in a word that
 * could be a hash though it has only letters. */
static size_t next_of_interest(Bytes line, size_t at)
{
    for (size_t run = 0; at < line.size; at++) {
        const char byte = line.data[at];
        run = byte_kinds[(uint8_t)byte] == HAS_HEX_LETTER ? run + 1 : 0;
        if ((byte >= '/' && byte <= '9') || byte == '\\' || run == SHORTEST_HASH)
            break;
    }
    return at;
}

/* Takes the last word from where the finder is up to `end`, if there is one. */
static void note_last_word(VaryingFinder *finder, size_t end)
{
    while (end > finder->at && !byte_kinds[(uint8_t)finder->line.data[end - 1]])
        end--;
    if (end > finder->at)
        finder->word =
            word_around(bytes_slice(finder->line, 0, end), finder->at, end, &(unsigned){0});
}

static Varying after_slash(VaryingFinder *finder, size_t slash)
{
    const Bytes line = finder->line;
    if (line.data[slash] == '\\' && byte_at(line, slash + 1) == 'x')
        return raw_bytes_at(line, slash);
    if (ascii_lower(byte_at(line, slash + 1)) != 't' && byte_at(line, slash + 1) != 'f')
        return varying(VARIES_ID, slash + 1, 0);
    const Span name = word_around(line, slash + 1, slash + 1, &(unsigned){0});
    finder->path_depth =
        is_slash(byte_at(line, name.end)) && is_among(line, name, temporary_folders);
    return varying(VARIES_ID, finder->path_depth > 0 ? name.end : slash + 1, 0);
}

/* Each name in such a path is a part of its own, since the deeper ones mostly stay the same. */
static bool take_temporary_name(VaryingFinder *finder, Varying *found)
{
    const Bytes line = finder->line;
    size_t start = finder->at;
    while (is_slash(byte_at(line, start)))
        start++;
    size_t end = start;
    while (end < line.size && (is_letter_like(line.data[end]) || set_has("._-+", line.data[end])))
        end++;
    /* An ending such as ".json" is not random. */
    size_t ending = end;
    while (ending > start && end - ending < strlen("json") && line.data[ending - 1] >= 'a')
        ending--;
    const bool has_ending = ending > start + 1 && ending < end && line.data[ending - 1] == '.';
    *found = varying(VARIES_TEMPORARY, start, has_ending ? ending - 1 : end);
    found->phrase = found->setting =
        hash_bytes(bytes_slice(line, start, MIN(end, start + 2)), finder->path_depth);
    finder->path_depth = is_slash(byte_at(line, end)) ? finder->path_depth + 1 : 0;
    finder->at = end;
    return end > start;
}

static bool is_separator(char byte)
{
    return byte == ',' || byte == ';' || byte == '\t' || byte == '|';
}

/* From 1 on, if a cell of a table may start at that offset. Otherwise zero. */
static size_t column_at(VaryingFinder *finder, size_t at)
{
    const char *line = finder->line.data;
    at -= at > 0 && line[at - 1] == '"';
    if (at == 0 || !is_separator(line[at - 1]))
        return 0;
    for (; finder->counted < at; finder->counted++) {
        finder->is_quoted ^= line[finder->counted] == '"';
        finder->column += !finder->is_quoted && is_separator(line[finder->counted]);
    }
    return finder->column;
}

/* Only one that is a space away, and has only letters. */
static Bytes word_before(Bytes line, size_t at)
{
    const size_t end = at - (at > 0 && line.data[at - 1] == ' ');
    size_t start = end;
    while (start > 0 && byte_kinds[(uint8_t)line.data[start - 1]] > HAS_DIGIT)
        start--;
    return bytes_slice(line, start > 0 && line.data[start - 1] != ' ' ? end : start, end);
}

/* Padding is left aside. So is the kind of a long number, since a hash may have only digits. */
static void find_setting(VaryingFinder *finder, Varying *found, Span word)
{
    const Bytes line = finder->line;
    size_t at = found->span.begin;
    while (at > 0 && line.data[at - 1] == ' ')
        at--;
    const uint8_t mark =
        at > 0 && !is_letter_like(line.data[at - 1]) ? (uint8_t)line.data[at - 1] : 0;
    const bool may_be_hash = (found->kind == VARIES_TIME || found->kind == VARIES_LEADING_NUMBER) &&
                             found->span.end == word.end && word.end - word.begin >= SHORTEST_HASH;
    const uint64_t kind = may_be_hash ? VARIES_ID : found->kind;
    const size_t column = column_at(finder, found->span.begin);
    /* The name of a month may have been taken for a word. */
    const Span last = finder->word.end <= found->span.begin ? finder->word : (Span){0, 0};
    found->setting =
        column > 0 ? hash_mix(kind, column) : hash_bytes(span_text(line, last), kind << 8 | mark);
    found->phrase =
        column > 0 ? found->setting : hash_bytes(word_before(line, last.begin), found->setting);
}

bool next_varying(VaryingFinder *finder, Varying *found)
{
    const Bytes line = finder->line;
    for (;;) {
        if (finder->path_depth > 0 && take_temporary_name(finder, found))
            return true;
        const size_t at = next_of_interest(line, finder->at);
        if (at == line.size)
            return false;
        unsigned kinds = 0;
        const Span word =
            is_slash(line.data[at]) ? (Span){at, at} : word_around(line, finder->at, at, &kinds);
        note_last_word(finder, word.begin);
        *found = kinds == 0 ? after_slash(finder, at) : word_at(finder, word, kinds);
        finder->at = found->span.end;
        if (is_found(*found)) {
            find_setting(finder, found, word);
            return true;
        }
        finder->word = kinds & ~(unsigned)HAS_DIGIT ? word : finder->word;
    }
}

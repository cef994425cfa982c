/* Reads the marked file a line at a time, and compares one party's lines with the expected text. */
#include "merge/markers.h"

typedef struct {
    const MergeResult *result;
    size_t piece, offset;
} Reader;

static bool at_end(const Reader *reader)
{
    return reader->piece == reader->result->piece_count;
}

/* Reads past as much of `line` as comes next, and returns the rest of it. */
static Bytes read_past(Reader *reader, Bytes line)
{
    while (line.size > 0 && !at_end(reader)) {
        Bytes piece = reader->result->pieces[reader->piece];
        if (piece.data[reader->offset] != line.data[0])
            break;
        line = bytes_slice(line, 1, line.size);
        if (++reader->offset == piece.size)
            *reader = (Reader){reader->result, reader->piece + 1, 0};
    }
    return line;
}

static bool is_marker(Bytes line, char mark, size_t size)
{
    line = line_content(line);
    for (size_t at = 0; at < size; at++)
        if (at == line.size || line.data[at] != mark)
            return false;
    return line.size == size || (mark != '=' && line.data[size] == ' ');
}

/* The section that `line` opens, given the present one; ROLES stands for outside any conflict. */
static Role section_after(Bytes line, size_t marker_size, Role section)
{
    if (section == ROLES)
        return is_marker(line, '<', marker_size) ? OURS : ROLES;
    if (section == THEIRS)
        return is_marker(line, '>', marker_size) ? ROLES : THEIRS;
    if (is_marker(line, '=', marker_size))
        return THEIRS;
    return is_marker(line, '|', marker_size) ? BASE : section;
}

bool markers_settle_to(Bytes marked, size_t marker_size, Role party, Bytes base,
                       const MergeResult *expected)
{
    Reader reader = {expected, 0, 0};
    Role section = ROLES;
    size_t section_start = 0;
    for (size_t at = 0; at < marked.size;) {
        Bytes line = line_at(marked, at);
        Role next = section_after(line, marker_size, section);
        if (next != section) {
            Bytes ended = line_content(bytes_slice(marked, section_start, at));
            /* Sections come in the base's order, so no part of it is searched twice. */
            const char *found = section == BASE ? bytes_find(base, ended) : base.data;
            if (!found)
                return false;
            base = bytes_slice(base, (size_t)(found - base.data), base.size);
            section = next;
            section_start = at + line.size;
        } else if (section == ROLES || section == party) {
            /* A last line gains a line end before a marker. */
            Bytes rest = read_past(&reader, line);
            if (rest.size > 0 &&
                !(section == party && at_end(&reader) && line_content(rest).size == 0))
                return false;
        }
        at += line.size;
    }
    return section == ROLES && at_end(&reader);
}

bool markers_next_conflict(Bytes marked, size_t marker_size, size_t at, MarkedConflict *conflict)
{
    for (Role section = ROLES; at < marked.size;) {
        const Bytes line = line_at(marked, at);
        const size_t end = at + line.size;
        /* An opener whose other markers were edited away is only text. */
        const bool opens = is_marker(line, '<', marker_size);
        const Role next = opens ? OURS : section_after(line, marker_size, section);
        if (opens)
            *conflict = (MarkedConflict){{at, at}, {{end, end}, {end, end}, {end, end}}, false};
        else if (next != section)
            conflict->part[section].end = at;
        if (next != section && next == ROLES) {
            conflict->span.end = end;
            return true;
        }
        if (next != section) {
            conflict->part[next].begin = end;
            conflict->has_base |= next == BASE;
        }
        section = next;
        at = end;
    }
    return false;
}

bool markers_remain(Bytes text, size_t marker_size)
{
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        if (is_marker(line_at(text, at), '<', marker_size) ||
            is_marker(line_at(text, at), '>', marker_size))
            return true;
    return false;
}

bool markers_occur(Bytes text)
{
    static const char opening[] = "\n<<<<<<<";
    return bytes_start_with(text, opening + 1) || bytes_find(text, bytes_of(opening));
}

bool markers_read_labels(Bytes marked, size_t marker_size, Bytes labels[ROLES])
{
    for (Role role = OURS; role < ROLES; role++)
        labels[role] = bytes_of("");
    bool are_alike = true;
    Role section = ROLES;
    for (size_t at = 0; at < marked.size; at = line_end(marked, at)) {
        const Bytes line = line_content(line_at(marked, at));
        const Role next = section_after(line, marker_size, section);
        /* Their label is on the marker that ends their section. */
        const Role role = next == ROLES ? THEIRS : next;
        if (next != section && next != THEIRS) {
            const Bytes label = bytes_trim(bytes_slice(line, marker_size, line.size));
            labels[role] = labels[role].size > 0 ? labels[role] : label;
            are_alike &= bytes_equal(labels[role], label);
        }
        section = next;
    }
    return are_alike;
}

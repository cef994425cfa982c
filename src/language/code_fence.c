#include "language/code_fence.h"

Bytes code_fence_after(Bytes open, Bytes line)
{
    line = bytes_trim(line);
    Bytes row = {line.data, 0};
    while (row.size < line.size && set_has("`~", line.data[0]) &&
           line.data[row.size] == line.data[0])
        row.size++;
    const Bytes rest = bytes_slice(line, row.size, line.size);
    const Bytes none = bytes_of("");
    if (open.size > 0)
        return rest.size == 0 && row.size >= open.size && row.data[0] == open.data[0] ? none : open;
    /* With more backticks after it, the row starts code within a line. */
    return row.size >= strlen("```") && (row.data[0] == '~' || !bytes_contain(rest, '`')) ? row
                                                                                          : none;
}

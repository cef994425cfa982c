/* The row that parts a table's header from its body, in Markdown or Org: |:---|---:| */
#ifndef PINCER_TEXT_TABLE_RULE_H
#define PINCER_TEXT_TABLE_RULE_H

#include "base/bytes.h"

static inline bool is_table_rule(Bytes line)
{
    for (size_t at = 0; at < line.size; at++)
        if (!is_space(line.data[at]) && !set_has("|-:+", line.data[at]))
            return false;
    return bytes_contain(line, '|') && bytes_contain(line, '-');
}

#endif

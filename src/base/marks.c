#include "base/marks.h"

#include "base/array.h"

pincer_status marks_push(Marks *marks, Span span)
{
    if (span.begin == span.end)
        return PINCER_OK;
    Span *items = array_grow(marks->items, &marks->capacity, marks->count + 1, sizeof *items);
    if (!items)
        return PINCER_NO_MEMORY;
    marks->items = items;
    items[marks->count++] = span;
    return PINCER_OK;
}

void marks_free(Marks *marks)
{
    free(marks->items);
    *marks = (Marks){0};
}

size_t marks_find(const Marks *marks, size_t at)
{
    size_t low = 0;
    for (size_t count = marks->count; count > 1; count -= count / 2)
        low += marks->items[low + count / 2 - 1].end <= at ? count / 2 : 0;
    return low + (marks->count > 0 && marks->items[low].end <= at);
}

static int by_position(const void *a, const void *b)
{
    return compare_numbers(((const Span *)a)->begin, ((const Span *)b)->begin);
}

void marks_sort(Marks *marks)
{
    if (marks->count > 1)
        qsort(marks->items, marks->count, sizeof(Span), by_position);
}

void marks_join(Marks *marks, size_t first)
{
    if (marks->count <= first + 1)
        return;
    enum { FEW = 8 }; /* as in most lines, and then a call of qsort() would take most of the time */
    if (marks->count - first > FEW)
        qsort(marks->items + first, marks->count - first, sizeof(Span), by_position);
    for (size_t i = first + 1; i < marks->count; i++) {
        const Span mark = marks->items[i];
        size_t place = i;
        for (; place > first && marks->items[place - 1].begin > mark.begin; place--)
            marks->items[place] = marks->items[place - 1];
        marks->items[place] = mark;
    }
    size_t last = first;
    for (size_t i = first + 1; i < marks->count; i++) {
        if (marks->items[i].begin <= marks->items[last].end)
            marks->items[last].end = MAX(marks->items[last].end, marks->items[i].end);
        else
            marks->items[++last] = marks->items[i];
    }
    marks->count = last + 1;
}

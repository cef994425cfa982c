/* Each slot has a buffer. Whoever finishes the portion that is next in line writes it, and any that
 * are waiting behind it. A portion that outgrows its buffer waits for its turn. */
#include "render/ordered_output.h"

#include "base/array.h"

#include <pthread.h>
#include <stdatomic.h>

enum { SLOT_BYTES = THRESHOLD(1 << 20, 1 << 9) };

typedef struct Line Line;

typedef struct {
    Line *line;
    size_t portion;
    Output out;
    bool is_printed;
} Slot;

/* The portions, as they queue to be written. */
struct Line {
    Crew *crew;
    const PortionPrinter *printer;
    Output *out;
    Slot *slots;
    size_t slot_count;
    pthread_mutex_t planning; /* for the printer's plan, and to change `planned` and `is_over` */
    pthread_mutex_t writing;  /* for `is_writing` and each `is_printed` */
    atomic_size_t planned, written;
    atomic_bool is_over, has_failed;
    bool is_writing;
};

static bool has_turn(void *context)
{
    const Slot *slot = context;
    return atomic_load(&slot->line->written) == slot->portion ||
           atomic_load(&slot->line->has_failed);
}

static bool write_in_turn(void *context, Bytes bytes)
{
    Slot *slot = context;
    Line *line = slot->line;
    crew_wait(line->crew, has_turn, slot);
    return !atomic_load(&line->has_failed) && output_pass_on(line->out, bytes) == PINCER_OK;
}

static bool may_plan(void *context)
{
    const Line *line = context;
    const size_t written = atomic_load(&line->written);
    return atomic_load(&line->planned) - written < line->slot_count || atomic_load(&line->is_over);
}

/* Leaves `*slot` NULL if another thread took the last free one, or there is no further portion. */
static pincer_status plan_next(Line *line, Slot **slot)
{
    pincer_status status = PINCER_OK;
    pthread_mutex_lock(&line->planning);
    if (may_plan(line) && !atomic_load(&line->is_over)) {
        const size_t portion = atomic_load(&line->planned);
        bool is_over = false;
        status = line->printer->plan(line->printer->context, portion % line->slot_count, &is_over);
        if (is_over || status != PINCER_OK) {
            atomic_store(&line->is_over, true);
        } else {
            *slot = &line->slots[portion % line->slot_count];
            (*slot)->portion = portion;
            atomic_store(&line->planned, portion + 1);
        }
    }
    pthread_mutex_unlock(&line->planning);
    return status;
}

static pincer_status hand_in(Line *line, Slot *printed)
{
    pincer_status status = PINCER_OK;
    pthread_mutex_lock(&line->writing);
    printed->is_printed = true;
    while (status == PINCER_OK && !line->is_writing) {
        Slot *next = &line->slots[atomic_load(&line->written) % line->slot_count];
        if (!next->is_printed)
            break;
        line->is_writing = true;
        pthread_mutex_unlock(&line->writing);
        status = output_flush(&next->out);
        pthread_mutex_lock(&line->writing);
        next->is_printed = false;
        line->is_writing = status != PINCER_OK;
        atomic_fetch_add(&line->written, status == PINCER_OK);
        crew_announce(line->crew);
    }
    pthread_mutex_unlock(&line->writing);
    return status;
}

static pincer_status print_next(Line *line, size_t worker)
{
    crew_wait(line->crew, may_plan, line);
    Slot *slot = NULL;
    TRY(plan_next(line, &slot));
    if (!slot)
        return PINCER_OK;
    Output out = slot->out; /* apart from its neighbours' cache lines */
    const pincer_status status =
        line->printer->print(line->printer->context, (size_t)(slot - line->slots), worker, &out);
    slot->out = out;
    TRY(status);
    return hand_in(line, slot);
}

static pincer_status work(void *context, size_t worker)
{
    Line *line = context;
    pincer_status status = PINCER_OK;
    while (status == PINCER_OK && !atomic_load(&line->is_over))
        status = print_next(line, worker);
    if (status == PINCER_OK)
        return PINCER_OK;
    /* The others then fail too, and theirs is not the cause. */
    const bool is_first = !atomic_exchange(&line->has_failed, true);
    atomic_store(&line->is_over, true);
    crew_announce(line->crew);
    return is_first ? status : PINCER_OK;
}

static pincer_status share_the_rest(Crew *crew, const PortionPrinter *printer, Output *out)
{
    Line line = {.crew = crew,
                 .printer = printer,
                 .out = out,
                 .slots = array_zeroed(slots_for(crew), sizeof(Slot)),
                 .slot_count = slots_for(crew),
                 .planning = PTHREAD_MUTEX_INITIALIZER,
                 .writing = PTHREAD_MUTEX_INITIALIZER};
    if (!line.slots)
        return PINCER_NO_MEMORY;
    pincer_status status = PINCER_OK;
    for (size_t i = 0; i < line.slot_count && status == PINCER_OK; i++) {
        line.slots[i].line = &line;
        status = output_init(&line.slots[i].out, write_in_turn, &line.slots[i], SLOT_BYTES);
    }
    if (status == PINCER_OK)
        status = parallel_for(crew, crew_size(crew), work, &line);
    for (size_t i = 0; i < line.slot_count; i++)
        output_free(&line.slots[i].out);
    free(line.slots);
    return status;
}

pincer_status print_in_order(Crew *crew, const PortionPrinter *printer, Output *out)
{
    enum { ALONE = 2 }; /* portions; the second shows that the first was not all */
    for (size_t portion = 0; portion < ALONE || !crew; portion++) {
        bool is_over = false;
        TRY(printer->plan(printer->context, 0, &is_over));
        if (is_over)
            return PINCER_OK;
        if (portion == 1 && out->write != write_in_turn) /* which would wait for its turn */
            TRY(output_flush(out));
        TRY(printer->print(printer->context, 0, 0, out));
    }
    return share_the_rest(crew, printer, out);
}

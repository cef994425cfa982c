#include "render/view.h"

#include "base/array.h"
#include "render/ordered_output.h"

/* A portion on its way from being cut to being written. */
typedef struct {
    Portion portion;
    ScanPlace scanned[SIDES]; /* up to its start, if the text has tints */
    Rest *rests; /* the last above each of its parts: first the old side's, then the new */
    size_t rest_capacity;
} Job;

typedef struct {
    const RowView *view;
    Canvas canvas;
} Worker;

typedef struct {
    const Painter *painter;
    Rows rows;
    ScanPlace scanned[SIDES];
    Job *jobs; /* for each slot */
    Worker *workers;
} Drawing;

static void draw_row(void *context, const Row *row)
{
    Worker *worker = context;
    worker->view->draw(&worker->canvas, row);
}

/* Comments and strings must be followed from the top. Doing that here saves each worker the scan of
 * all but the lines that it draws. */
static pincer_status scan_portion(Drawing *drawing, Job *job)
{
    const size_t count = job->portion.count;
    Rest *rests = array_grow(job->rests, &job->rest_capacity, SIDES * count, sizeof *rests);
    if (!rests)
        return PINCER_NO_MEMORY;
    job->rests = rests;
    for (size_t i = 0; i < count; i++) {
        const Extent *start = job->portion.parts[i].start;
        scan_places_advance(drawing->scanned, drawing->rows.rules.vector,
                            (size_t[]){start[OLD].begin, start[NEW].begin});
        if (i == 0)
            memcpy(job->scanned, drawing->scanned, sizeof job->scanned);
        for (Side side = OLD; side < SIDES; side++)
            rests[side * count + i] = drawing->scanned[side].rest;
    }
    return PINCER_OK;
}

static pincer_status plan_job(void *context, size_t slot, bool *is_over)
{
    Drawing *drawing = context;
    Job *job = &drawing->jobs[slot];
    TRY(rows_next_portion(&drawing->rows, &job->portion));
    *is_over = job->portion.count == 0;
    return drawing->scanned->syntax ? scan_portion(drawing, job) : PINCER_OK;
}

static pincer_status draw_job(void *context, size_t slot, size_t worker, Output *out)
{
    Drawing *drawing = context;
    const Job *job = &drawing->jobs[slot];
    Canvas *canvas = &drawing->workers[worker].canvas;
    Painter painter = *drawing->painter;
    painter.out = out;
    canvas->painter = &painter;
    for (Side side = OLD; side < SIDES && canvas->layout->syntax; side++)
        highlighter_resume(&canvas->highlighters[side], &job->scanned[side],
                           (Rests){job->rests + side * job->portion.count, job->portion.count});
    const pincer_status status =
        portion_read(&drawing->rows, &job->portion, draw_row, &drawing->workers[worker]);
    canvas->painter = NULL;
    return status == PINCER_OK ? out->status : status;
}

void canvas_start(Canvas *canvas, const Layout *layout, const Comparison *comparison)
{
    canvas->layout = layout;
    canvas->blank_tail = comparison->given.is_partial
                             ? SIZE_MAX
                             : added_blank_tail(&layout->whitespace, comparison->text);
    for (Side side = OLD; side < SIDES; side++) {
        canvas->bookmarks[side] = (Bookmarks){0};
        highlighter_start(&canvas->highlighters[side], layout->syntax, comparison->text[side]);
        canvas->paths[side] = (JsonPath){.text = comparison->text[side]};
    }
}

pincer_status draw_rows(Painter *painter, const RowView *view, const Layout *layout,
                        const Comparison *comparison)
{
    Crew *crew = layout->crew;
    RowRules rules = layout->rows;
    rules.arrangement = view->arrangement;
    rules.in_blocks = view->is_patch && !painter->screen;
    Drawing drawing = {.painter = painter,
                       .jobs = array_zeroed(slots_for(crew), sizeof(Job)),
                       .workers = array_new(crew_size(crew), sizeof(Worker))};
    pincer_status status = rows_open(&drawing.rows, &rules, comparison);
    if (!drawing.jobs || !drawing.workers)
        status = PINCER_NO_MEMORY;
    for (Side side = OLD; side < SIDES; side++)
        scan_place_start(&drawing.scanned[side], layout->syntax, comparison->text[side]);
    for (size_t i = 0; i < crew_size(crew) && status == PINCER_OK; i++) {
        drawing.workers[i].view = view;
        drawing.workers[i].canvas.context = view->context;
        canvas_start(&drawing.workers[i].canvas, layout, comparison);
    }
    if (status == PINCER_OK)
        status =
            print_in_order(crew, &(PortionPrinter){plan_job, draw_job, &drawing}, painter->out);
    if (status == PINCER_OK) {
        drawing.workers->canvas.painter = painter;
        rows_read_end(&drawing.rows, draw_row, drawing.workers);
    }
    for (size_t i = 0; i < slots_for(crew) && drawing.jobs; i++) {
        free(drawing.jobs[i].portion.parts);
        free(drawing.jobs[i].rests);
    }
    free(drawing.jobs);
    free(drawing.workers);
    rows_close(&drawing.rows);
    return status;
}

#include "render/view.h"

#include "base/array.h"
#include "render/ordered_output.h"

/* A portion on its way from being cut to being written. */
typedef struct {
    Portion portion;
    ScanPlace scanned[SIDES]; /* up to its start, if the text has tints */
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
 * the other workers' portions. */
static pincer_status plan_job(void *context, size_t slot, bool *is_over)
{
    Drawing *drawing = context;
    Job *job = &drawing->jobs[slot];
    TRY(rows_next_portion(&drawing->rows, &job->portion));
    *is_over = job->portion.count == 0;
    for (Side side = OLD; side < SIDES && !*is_over && drawing->scanned[side].syntax; side++) {
        scan_place_advance(&drawing->scanned[side], job->portion.parts->start[side].begin);
        job->scanned[side] = drawing->scanned[side];
    }
    return PINCER_OK;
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
        highlighter_resume(&canvas->highlighters[side], &job->scanned[side]);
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
    for (size_t i = 0; i < slots_for(crew) && drawing.jobs; i++)
        free(drawing.jobs[i].portion.parts);
    free(drawing.jobs);
    free(drawing.workers);
    rows_close(&drawing.rows);
    return status;
}

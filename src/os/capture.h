/* Output that is collected in memory. */
#ifndef PINCER_OS_CAPTURE_H
#define PINCER_OS_CAPTURE_H

#include "os/content.h"
#include "render/output.h"

typedef struct {
    Output out;
    char *memory;
    size_t size, capacity;
} Capture;

/* The capture must stay where it is until it is finished. */
Output *capture_start(Capture *capture);
Content capture_finish(Capture *capture);

static inline size_t capture_size(const Capture *capture)
{
    return capture->size + capture->out.used;
}

#endif

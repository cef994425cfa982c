#include "staging/deed.h"

#include "os/die.h"
#include "os/files.h"
#include "os/replace.h"
#include "render/header.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

enum { KEPT_DAYS = 30, SECONDS_IN_A_DAY = 24 * 60 * 60 };

char *deed_add_step(Deed *deed, Holder holder, const char *path, DeedStep **step)
{
    *step = &deed->steps[deed->step_count++];
    **step = (DeedStep){holder, copy_string(path), .after = version_absent()};
    return version_read(holder, path, &(*step)->before);
}

static void remove_old_copies(const char *keep)
{
    DIR *stream = opendir(keep);
    for (const struct dirent *entry; stream && (entry = readdir(stream));) {
        char *folder = format_string("%s%s", keep, entry->d_name);
        struct stat status;
        if (is_digit(entry->d_name[0]) && lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) &&
            time(NULL) - status.st_mtime > (time_t)KEPT_DAYS * SECONDS_IN_A_DAY)
            remove_temporary_directory(folder);
        else
            free(folder);
    }
    if (stream)
        closedir(stream);
}

/* The folders are named by the time, so that a listing has them in order. */
static char *keep_copy(const char *keep, const DeedStep *step)
{
    struct timespec now;
    struct tm local;
    char name[sizeof "-2147483648-12-31T23.59.59"] = "";
    clock_gettime(CLOCK_REALTIME, &now);
    (void)strftime(name, sizeof name, "%Y-%m-%dT%H.%M.%S", localtime_r(&now.tv_sec, &local));
    char *folder = format_string("%s%s.%09ld", keep, name, now.tv_nsec);
    char *copy = format_string("%s/%s", folder, step->path);
    /* The folder is private, since the file may have been. */
    const bool is_kept = make_directories_above(folder) && mkdir(folder, S_IRWXU) == 0 &&
                         make_directories_above(copy) &&
                         !replace_file(copy, (Fingerprint){0}, step->before.bytes.bytes);
    char *trouble = is_kept ? NULL : system_trouble(folder);
    free(copy);
    free(folder);
    return trouble;
}

static char *take_step(const Deed *deed, size_t index, bool is_forward)
{
    const DeedStep *step = &deed->steps[index];
    return version_replace(step->holder, step->path, is_forward ? &step->before : &step->after,
                           is_forward ? &step->after : &step->before);
}

static char *take_steps(const Deed *deed, bool is_forward)
{
    for (size_t i = 0; i < deed->step_count; i++) {
        char *trouble = take_step(deed, i, is_forward);
        if (!trouble)
            continue;
        while (i-- > 0)
            free(take_step(deed, i, !is_forward));
        return trouble;
    }
    return NULL;
}

char *deed_do(const Deed *deed, const char *keep)
{
    char *trouble = NULL;
    for (size_t i = 0; i < deed->step_count && !trouble; i++)
        if (deed->steps[i].holder == HELD_IN_WORK_TREE && deed->steps[i].before.mode != MODE_ABSENT)
            trouble = keep_copy(keep, &deed->steps[i]);
    if (deed->kind == DEED_DISCARDED)
        remove_old_copies(keep);
    return trouble ? trouble : take_steps(deed, true);
}

char *deed_undo(const Deed *deed)
{
    return take_steps(deed, false);
}

void deed_free(Deed *deed)
{
    for (size_t i = 0; i < deed->step_count; i++) {
        free(deed->steps[i].path);
        content_free(&deed->steps[i].before.bytes);
        content_free(&deed->steps[i].after.bytes);
    }
    *deed = (Deed){0};
}

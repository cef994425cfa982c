#include "os/coprocess.h"

#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

void coprocess_start(Coprocess *program, const char *const arguments[], ErrorOutput errors)
{
    int in[2];
    int out[2];
    if (!open_pipe(in) || !open_pipe(out))
        die("cannot run %s: %s", arguments[0], strerror(errno));
    const int error_stream = open_error_stream(errors);
    const pid_t child = process_start(arguments, (int[]){in[0], out[1], error_stream});
    if (error_stream != STDERR_FILENO)
        close(error_stream);
    if (child < 0)
        die("cannot run %s", arguments[0]);
    close(in[0]);
    close(out[1]);
    *program = (Coprocess){child, in[1], must_have(fdopen(out[0], "r"))};
}

char *coprocess_ask(Coprocess *program, Bytes question, char ending)
{
    if (!write_all(program->questions, question))
        return NULL;
    char *line = NULL;
    size_t capacity = 0;
    const ssize_t size = getdelim(&line, &capacity, ending, program->answers);
    /* A failure must not pass for the end of a list. */
    if (size < 0 && !feof(program->answers))
        die("cannot read from git: %s", errno == ENOMEM ? "out of memory" : strerror(errno));
    if (size <= 0 || line[size - 1] != ending) {
        free(line);
        return NULL;
    }
    line[size - 1] = '\0';
    return line;
}

bool coprocess_read(Coprocess *program, size_t size, Content *content)
{
    char *memory = must_have(malloc(size + 1));
    if (fread(memory, 1, size + 1, program->answers) != size + 1) {
        free(memory);
        return false;
    }
    *content = content_adopt(memory, size);
    return true;
}

void coprocess_stop_asking(Coprocess *program)
{
    if (program->questions >= 0)
        close(program->questions);
    program->questions = -1;
}

int coprocess_finish(Coprocess *program)
{
    if (!program->answers)
        return 0;
    coprocess_stop_asking(program);
    (void)fclose(program->answers);
    const int status = process_wait(program->child);
    *program = (Coprocess){0};
    return status;
}

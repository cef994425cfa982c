#include "os/ending.h"

#include "base/base.h"

#include <signal.h>
#include <stdatomic.h>

static _Atomic(Tidier *) tidiers[TIDY_COUNT];

void tidy_now(void)
{
    for (Tidying kind = TIDY_TERMINAL; kind < TIDY_COUNT; kind++) {
        Tidier *tidier = atomic_exchange(&tidiers[kind], NULL);
        if (tidier)
            tidier();
    }
}

static void on_fatal_signal(int number)
{
    tidy_now();
    /* The handler was reset, so this ends the program as the first signal would have. */
    (void)raise(number);
}

void tidy_at_any_end(Tidying kind, Tidier *tidier)
{
    static const int fatal_signals[] = {SIGABRT, SIGALRM, SIGBUS,  SIGFPE,  SIGHUP,
                                        SIGILL,  SIGINT,  SIGPIPE, SIGQUIT, SIGSEGV,
                                        SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
    atomic_store(&tidiers[kind], tidier);
    for (size_t i = 0; i < COUNT_OF(fatal_signals) && tidier; i++) {
        struct sigaction action;
        /* One that is ignored or handled already stays so. */
        if (sigaction(fatal_signals[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action = (struct sigaction){.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
        (void)sigaction(fatal_signals[i], &action, NULL);
    }
}

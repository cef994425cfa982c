/* Prints the hunks between two strings, letter by letter. It is both C and C++:
 *   cc hunks.c $(pkg-config --cflags --libs pincer) -o hunks && ./hunks kitten sitting */
#include <pincer.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fputs("usage: hunks OLD NEW\n", stderr);
        return 2;
    }
    pincer_sequences letters = PINCER_SEQUENCES_INIT;
    letters.old_items = argv[1];
    letters.old_count = strlen(argv[1]);
    letters.new_items = argv[2];
    letters.new_count = strlen(argv[2]);
    letters.item_size = 1;

    pincer_script *script = NULL;
    pincer_hunks *hunks = NULL;
    pincer_status status = pincer_diff_sequences(&script, &letters, NULL);
    if (status == PINCER_OK)
        status = pincer_script_hunks(&hunks, script, PINCER_HUNKS_UNIFIED, 1);
    if (status != PINCER_OK) {
        (void)fprintf(stderr, "hunks: %s\n", pincer_status_text(status));
        pincer_script_free(script);
        return 2;
    }

    printf("distance %zu\n", pincer_script_distance(script));
    for (size_t i = 0; i < hunks->count; i++) {
        printf("at %zu:", hunks->items[i].old_start);
        for (size_t j = 0; j < hunks->items[i].entry_count; j++) {
            const pincer_hunk_entry *entry = &hunks->items[i].entries[j];
            printf(" %c%c", entry->mark,
                   entry->step.operation == PINCER_INSERT ? argv[2][entry->step.new_position]
                                                          : argv[1][entry->step.old_position]);
        }
        printf("\n");
    }
    pincer_hunks_free(hunks);
    pincer_script_free(script);
    return 0;
}

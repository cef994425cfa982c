/* The pieces of lines, and what two lines have in common. */
#include "support.h"

#include "text/identifier.h"
#include "text/line_pieces.h"

/* Of one line on each side. */
static Sketch sketch_of(Bytes old, Bytes new)
{
    size_t bounds[SIDES][2] = {{0, old.size}, {0, new.size}};
    const Tokens lines[SIDES] = {{.text = old, .bounds = bounds[OLD], .count = 1},
                                 {.text = new, .bounds = bounds[NEW], .count = 1}};
    Sketch sketch;
    assert_ok(sketch_lines(&sketch, lines, cut_into_words, NULL));
    return sketch;
}

/* Writes each piece in small letters, with a space before it. Returns how many there are. */
static size_t spell_out(Bytes line, char *spelled)
{
    size_t count = 0;
    for (size_t at = 0; at < line.size; at++) {
        const char byte = line.data[at];
        if (is_space(byte) || byte == '_')
            continue;
        if (at == 0 || !is_letter_like(byte) || !is_letter_like(line.data[at - 1]) ||
            starts_hump(line, at)) {
            *spelled++ = ' ';
            count++;
        }
        *spelled++ = ascii_lower(byte);
    }
    *spelled = '\0';
    return count;
}

static Text random_line(Random *random)
{
    static const char *const parts[] = {"a",
                                        "Word",
                                        "HTTP",
                                        "X",
                                        "_",
                                        "9",
                                        " ",
                                        "\t",
                                        "(",
                                        "{",
                                        "[",
                                        "é",
                                        "aword0fmorethanhalfablockofsixtyfourbytes",
                                        "                                   ",
                                        NULL};
    return text_random(random, parts, 60);
}

TEST(pieces_do_not_depend_on_their_case_or_place)
{
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Text line = random_line(&(Random){seed});
        char *spelled = malloc(2 * line.size + 1);
        assert_non_null(spelled);
        const size_t count = spell_out(text_bytes(&line), spelled);
        Sketch sketch = sketch_of(text_bytes(&line), bytes_of(spelled));
        assert_int_equal(sketch.lines[NEW][0].first_piece, count);
        assert_int_equal(sketch.piece_count, 2 * count);
        for (size_t i = 0; i < count; i++) {
            assert_int_equal(sketch.pieces[i].id, sketch.pieces[count + i].id);
            assert_int_equal(sketch.pieces[i].weight, sketch.pieces[count + i].weight);
        }
        sketch_free(&sketch);
        free(spelled);
        free(line.data);
    }
}

static uint32_t common_weight(const char *old, const char *new)
{
    Sketch sketch = sketch_of(bytes_of(old), bytes_of(new));
    sketch_tally(&sketch, pieces_of(&sketch, OLD, 0, 1), 1);
    const Heft common = sketch_overlap(&sketch, pieces_of(&sketch, NEW, 0, 1));
    sketch_free(&sketch);
    return common.weight;
}

TEST(a_piece_is_common_as_often_as_both_lines_have_it)
{
    assert_int_equal(common_weight("( ( ( + +", "+ ( + ( + +"), 4);
    assert_int_equal(common_weight("[ @ longerthaneightbytes", "{ ` longerthaneightbytez"), 0);
    assert_int_equal(common_weight("І क", "Ц व"), 0);
}

TEST(only_the_start_of_a_long_line_is_cut)
{
    char line[3 * MOST_PIECES];
    memset(line, '+', sizeof line);
    Sketch sketch = sketch_of((Bytes){line, sizeof line}, bytes_of(""));
    assert_int_equal(sketch.piece_count, MOST_PIECES);
    sketch_free(&sketch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pieces_do_not_depend_on_their_case_or_place),
        cmocka_unit_test(a_piece_is_common_as_often_as_both_lines_have_it),
        cmocka_unit_test(only_the_start_of_a_long_line_is_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

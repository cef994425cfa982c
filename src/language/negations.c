/* A word that negates in one language and not in another, such as "non" or "net", only costs a
 * resolution. */
#include "language/negations.h"

#include "language/vocabulary.h"
#include "text/utf8.h"

/* In lower case. */
static const char words[] =
    /* clang-format off */
    /* English */
    "not no never cannot without none nor neither nothing nobody nowhere "
    /* French */
    "ne pas non jamais sans aucun aucune rien ni "
    /* German, Dutch */
    "nicht kein keine keinen keinem keiner keines nie niemals ohne nichts niet geen nooit zonder "
    /* Spanish, Portuguese, Italian */
    "nunca jamás sin ningún ninguno ninguna nada tampoco não sem nenhum nenhuma nem mai senza "
    "nessun nessuno nessuna "
    /* Nordic */
    "inte ikke ej aldrig aldri ingen utan uten uden ei "
    /* Polish, Czech, Turkish */
    "nigdy bez není nelze nikdy değil yok asla "
    /* Russian, Ukrainian */
    "не нет ни без никогда нельзя ні немає ніколи "
    /* Greek, Hebrew, Arabic, Hindi */
    "δεν μην όχι לא אין لا لم لن ليس नहीं न मत "
    /* Indonesian, Vietnamese */
    "tidak bukan jangan tanpa không chưa đừng";
/* clang-format on */

/* In scripts where a negation is part of a longer run: Chinese, Japanese, Korean and Thai. */
static const char characters[] = "不 没 沒 未 无 無 非 别 別 勿 否 な せ ず ぬ 안 못 않 없 ไ";

static bool is_in_word(int32_t code)
{
    const utf8proc_category_t category =
        code < INVALID_BYTE ? utf8proc_category(code) : UTF8PROC_CATEGORY_LO;
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND &&
           category != UTF8PROC_CATEGORY_LM;
}

static bool is_apostrophe(int32_t code)
{
    enum { CURLY = 0x2019, MODIFIER = 0x2bc };
    return code == '\'' || code == CURLY || code == MODIFIER;
}

/* English n't, and French n'. `word` is what stands before the apostrophe. */
static bool is_contraction(Bytes word, Bytes after)
{
    return bytes_end_with(word, "n") && after.size > 0 &&
           (word.size == 1 || ascii_lower(after.data[0]) == 't');
}

size_t count_negations(Bytes text)
{
    enum { LONGEST = 32 };
    char word[LONGEST + sizeof(int32_t)];
    size_t size = 0;
    size_t count = 0;
    for (size_t at = 0; at <= text.size;) {
        const Character next = at < text.size ? character_at(text, at) : (Character){' ', 1};
        const bool stands_alone = is_unspaced(next.code);
        if (stands_alone)
            count += vocabulary_lists(characters, bytes_slice(text, at, at + next.size));
        if (stands_alone || !is_in_word(next.code)) {
            count += size > 0 && vocabulary_lists(words, (Bytes){word, size});
            count +=
                is_apostrophe(next.code) &&
                is_contraction((Bytes){word, size}, bytes_slice(text, at + next.size, text.size));
            size = 0;
        } else if (size < LONGEST) {
            const int32_t code = next.code < INVALID_BYTE ? utf8proc_tolower(next.code) : '?';
            size += (size_t)utf8proc_encode_char(code, (utf8proc_uint8_t *)word + size);
        }
        at += next.size;
    }
    return count;
}

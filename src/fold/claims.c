#include "fold/claims.h"

#include "fold/columns.h"
#include "fold/lock_file.h"
#include "fold/lock_formats.h"
#include "language/file_roles.h"
#include "os/die.h"

bool marks_files_as_generated(const FoldInput *input)
{
    static const char attribute[] = "linguist-generated";
    const Bytes text = input->comparison->text[NEW];
    return strcmp(file_name_of(input->name), ".gitattributes") == 0 &&
           bytes_find(text, bytes_of(attribute));
}

/* Only if it was generated before too, or a line at its top could hide any change. */
static bool add_generated(Parcels *parcels, bool heeds_attribute)
{
    const FoldInput *input = parcels->input;
    const Bytes *text = parcels->text;
    const bool is_marked = input->marking == MARKED_AS_GENERATED && heeds_attribute;
    const bool says_so = input->marking != MARKED_AS_WRITTEN &&
                         !input->comparison->given.is_partial && says_it_is_generated(text[OLD]) &&
                         (text[NEW].size == 0 || says_it_is_generated(text[NEW]));
    if (!is_marked && !says_so)
        return false;
    const uint64_t key = key_of_own_claim(parcels);
    parcels_claim(parcels, key,
                  (Statement){FOLD_GENERATED,
                              .title = format_string("%s %s", input->name,
                                                     is_marked ? "is marked as generated"
                                                               : "says that it is generated")});
    for (size_t i = 0; i < parcels->changes->count; i++)
        if (parcels->changes->items[i].kind == CHANGE_EDIT)
            parcels_add_claimed(parcels, i, parcels->changes->items[i], FOLD_GENERATED, key);
    return true;
}

/* What a lock file's list cannot explain is shown, though the file says that it is generated. */
bool claim_whole_file(Parcels *parcels, bool heeds_attribute)
{
    const LockFormat *format = lock_format_of(parcels->input->name);
    return format ? add_lock_file(parcels, format)
                  : add_generated(parcels, heeds_attribute) || add_columns(parcels);
}

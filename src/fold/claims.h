/* Statements about a whole file: it is a lock file, is generated, or is a table with other columns.
 */
#ifndef PINCER_FOLD_CLAIMS_H
#define PINCER_FOLD_CLAIMS_H

#include "fold/parcels.h"

/* Adds all its parcels if there is such a statement, and returns whether there is. */
bool claim_whole_file(Parcels *parcels, bool heeds_attribute);

/* A change that says which files are generated must not hide the changes that come with it. */
bool marks_files_as_generated(const FoldInput *input);

#endif

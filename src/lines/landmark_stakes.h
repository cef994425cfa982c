/* Gives up those stretches around a chain of landmarks that a shorter script might not keep. */
#ifndef PINCER_LINES_LANDMARK_STAKES_H
#define PINCER_LINES_LANDMARK_STAKES_H

#include "lines/landmarks.h"

/* Joins the gaps around each such stretch. */
pincer_status landmarks_join_unsafe(Landmarks *landmarks, const Bytes text[SIDES], Crew *crew);

#endif

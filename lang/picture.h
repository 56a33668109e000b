/* What a statement that places dots says. */
#ifndef LANG_PICTURE_H
#define LANG_PICTURE_H

#include "lang/program.h"

/* A picture from a file, or from art. */
struct PictureSource {
    const char *path;
    Place place;
    Bitmap art;
};

#endif

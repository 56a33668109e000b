/* The statements that place things by dots. */
#include "lang/picture.h"
#include "lang/verbs.h"

enum { FAR_DOTS = 9999 };

static bool accept_art(Arguments *arguments, PictureSource *picture)
{
    const Node *art = accept(arguments, NODE_ART);

    if (!art)
        return false;
    picture->place = art->place;
    arguments->failed |= !art_parse(arguments->checker, art, false, &picture->art);
    return true;
}

static void check_blit(Arguments *arguments)
{
    PictureSource *picture = NEW(arguments->checker->arena, PictureSource);
    Step step = {STEP_BLIT, .picture = picture};
    const bool art_is_last = arguments->next && arguments->next->kind == NODE_AT;

    if (!art_is_last && !accept_art(arguments, picture)) {
        const Node *path = expect_text(arguments, "a file name in double quotes, or art in braces");
        if (path)
            *picture =
                (PictureSource){.path = path_parse(arguments->checker, path), .place = path->place};
    }
    if (accept(arguments, NODE_AT)) {
        step.x = expect_constant(arguments, "X", -FAR_DOTS, FAR_DOTS);
        expect(arguments, NODE_COMMA);
        step.y = expect_constant(arguments, "Y", -FAR_DOTS, FAR_DOTS);
    }
    if (art_is_last && !accept_art(arguments, picture))
        expect_failed(arguments, "art in braces");
    arguments_emit(arguments, step);
}

const Verb picture_verbs[] = {
    {"gdram-blit", "gdram-blit \"FILE\" at X, Y", check_blit},
    {NULL, NULL, NULL},
};

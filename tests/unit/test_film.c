/* Films, read back as GIFs by giflib, and pictures that are too large for the terminal. */
#include "backends/record/film.h"
#include "backends/sim/terminal.h"
#include "tests/support/test.h"

#include <gif_lib.h>

static void note_transfer(void *film, const LcdSimTransfer *transfer)
{
    if (!transfer->is_read)
        film_note_write(film);
}

static void note_wait(void *film, uint64_t until_ns)
{
    film_note_wait(film, until_ns);
}

static int read_bytes(GifFileType *gif, GifByteType *bytes, int size)
{
    return (int)fread(bytes, 1, (size_t)size, gif->UserData);
}

typedef struct {
    int frames;
    int ticks[64]; /* hundredths of a second */
    bool ends_on_final_state;
} Showing;

static bool ends_on(const GifFileType *gif, const Shot *shots, size_t count)
{
    const Photo photo = glass_photo(shots, count);
    uint8_t *canvas = arena_alloc(context.arena, (size_t)gif->SWidth * (size_t)gif->SHeight);

    for (const SavedImage *image = gif->SavedImages; image < gif->SavedImages + gif->ImageCount;
         image++) {
        const GifImageDesc *area = &image->ImageDesc;
        for (int y = 0; y < area->Height; y++)
            memcpy(canvas + (area->Top + y) * gif->SWidth + area->Left,
                   image->RasterBits + y * area->Width, (size_t)area->Width);
    }
    const bool same = (int)photo.width == gif->SWidth && (int)photo.height == gif->SHeight &&
                      memcmp(canvas, photo.pixels, photo.width * photo.height) == 0;
    free(photo.pixels);
    return same;
}

static Showing read_gif(FILE *file, const Shot *shots, size_t count)
{
    Showing showing = {0};
    int error;
    GifFileType *gif = fseek(file, 0, SEEK_SET) == 0 ? DGifOpen(file, read_bytes, &error) : NULL;

    if (gif && DGifSlurp(gif) == GIF_OK) {
        showing.frames = gif->ImageCount;
        showing.ends_on_final_state = ends_on(gif, shots, count);
        for (int i = 0; i < MIN(showing.frames, (int)COUNT_OF(showing.ticks)); i++) {
            GraphicsControlBlock control;
            DGifSavedExtensionToGCB(gif, i, &control);
            showing.ticks[i] = control.DelayTime;
        }
    }
    DGifCloseFile(gif, &error);
    return showing;
}

/* `second` may be NULL. */
static Showing show(const char *script, const char *first, const char *second)
{
    const size_t count = second ? 2 : 1;
    Shot *shots = NEW_ARRAY(context.arena, Shot, 2 * count);
    Film *films[2];
    FILE *file = tmpfile();

    for (size_t i = 0; i < count; i++) {
        const Rig rig = rig_open(script, i ? second : first, NULL);
        films[i] = film_start(rig.sim);
        lcdsim_observe(rig.sim, &(LcdSimObserver){.context = films[i],
                                                  .transfer = note_transfer,
                                                  .waiting = note_wait});
        CALL(rig, "main", 0);
        CU_ASSERT_EQUAL(film_stop(films[i]), 0);
        shot_take(&shots[i], rig.sim);
        rig_close(rig);
    }
    Projector projector = projector_start(films, count, shots + count);
    CU_ASSERT(projector_write_gif(&projector, file));
    const Showing showing = read_gif(file, shots, count);
    fclose(file);
    for (size_t i = 0; i < count; i++)
        film_close(films[i]);
    return showing;
}

static void a_still_screen_is_one_frame(void)
{
    const Showing showing = show("write \"Hello\"", "16x2", "240x128");

    CU_ASSERT_EQUAL(showing.frames, 1);
    CU_ASSERT(showing.ends_on_final_state);
}

static void frames_last_as_long_as_the_delays(void)
{
    const Showing showing = show("write \"a\"; delay 300ms; write \"b\"; delay 1s\n"
                                 "backlight off; delay 50ms",
                                 "20x4", "144x32");

    CU_ASSERT_EQUAL(showing.frames, 3);
    CU_ASSERT_EQUAL(showing.ticks[0], 30);
    CU_ASSERT_EQUAL(showing.ticks[1], 100);
    CU_ASSERT_EQUAL(showing.ticks[2], 5);
    CU_ASSERT(showing.ends_on_final_state);
}

static void a_last_picture_lingers(void)
{
    const Showing showing = show("write \"a\"; delay 100ms; write \"b\"", "16x2", NULL);

    CU_ASSERT_EQUAL(showing.frames, 2);
    CU_ASSERT_EQUAL(showing.ticks[1], 200);
}

/* Browsers slow down any frame of less than two ticks. */
static void fast_changes_keep_their_pace(void)
{
    const Showing showing =
        show("repeat 40 as i { set-address 0, 0; write \"{i}\"; delay 10ms }", "16x2", NULL);
    int total = 0;

    for (int i = 0; i < showing.frames; i++) {
        CU_ASSERT(showing.ticks[i] >= 2);
        total += showing.ticks[i];
    }
    CU_ASSERT(total >= 40 && total <= 43);
    CU_ASSERT(showing.ends_on_final_state);
}

/* The HD44780 blinks every 379 ms, and the film looks every 20. */
static void a_cursor_blinks_after_the_run(void)
{
    const Showing showing = show("cursor blink", "16x2", NULL);

    CU_ASSERT(showing.frames >= 6);
    for (int i = 1; i < showing.frames - 1; i++)
        CU_ASSERT(showing.ticks[i] >= 36 && showing.ticks[i] <= 40);
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;

    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* In 80 columns a third of the dots are lost, but no line, wherever it lies and on either shade. */
static void thin_lines_survive_scaling(void)
{
    static Shot shot = {.has_picture = true};

    ASSERT_OR_STOP(module_find("240x128", 8, &shot.module));
    for (unsigned trial = 0; trial < 12; trial++) {
        const bool inverse = trial % 2;
        memset(shot.dots, inverse ? 0xFF : 0, sizeof shot.dots);
        memset(shot.dots + (60 + trial / 2) * 30, inverse ? 0 : 0xFF, 30);
        char *drawing = terminal_drawing(&shot, 1, (Terminal){.columns = 80});
        ASSERT_OR_STOP(drawing);
        CU_ASSERT_EQUAL(count_of(drawing, "\n"), 23);
        CU_ASSERT_EQUAL(count_of(drawing, inverse ? "⣿" : " "), 20 * 78);
        free(drawing);
    }
}

static void letters_stay_readable_at_any_size(void)
{
    static Shot shot;
    const Rig rig = rig_open("set-address 0, 14; write \"Boiler 2.1\"\n"
                             "set-address 0, 15; write \"Pump on\"",
                             "240x128", NULL);

    CALL(rig, "main", 0);
    shot_take(&shot, rig.sim);
    rig_close(rig);
    CU_ASSERT_FALSE(shot.has_picture);
    shot.has_picture = true;
    for (unsigned columns = 1; columns < 122; columns++) {
        char *drawing = terminal_drawing(&shot, 1, (Terminal){.columns = columns});
        CU_ASSERT(drawing && strstr(drawing, "Boiler 2.1") && strstr(drawing, "Pump on"));
        free(drawing);
    }
}

CU_TestInfo tests[] = {TEST(a_still_screen_is_one_frame),
                       TEST(frames_last_as_long_as_the_delays),
                       TEST(a_last_picture_lingers),
                       TEST(fast_changes_keep_their_pace),
                       TEST(a_cursor_blinks_after_the_run),
                       TEST(thin_lines_survive_scaling),
                       TEST(letters_stay_readable_at_any_size),
                       CU_TEST_INFO_NULL};

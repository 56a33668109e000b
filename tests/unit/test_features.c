/* The features of single controllers: each word, as the glass shows it and as the next screen
 * undoes it. */
#include "tests/support/probe.h"

#define HALVES "cgram-define left { 0x1C 0x1C 0x1C 0x1C 0x1C 0x1C 0x1C 0x1C }\n"

static bool is_dark(Rig rig)
{
    const LcdSimSize size = lcdsim_size(rig.sim);
    return !memchr(lcdsim_dots(rig.sim), 1, (size_t)size.width * size.height);
}

static void entry_direction(void)
{
    const Rig rig =
        rig_open("screen s(n: u8) { set-address 9, 0; entry left; write \"ab{n}c\"; write \"d\"\n"
                 "entry right; set-address 0, 1; write \"ab\" }",
                 "16x2", NULL);

    CALL(rig, "s", 123);
    ASSERT_TEXT(rig_row(rig, 0), "   dc123ba");
    ASSERT_TEXT(rig_row(rig, 1), "ab");
    rig_close(rig);
}

/* The cursor stays where it is on the glass, and all else moves away from it. */
static void shift_on_write(void)
{
    const Rig rig = rig_open(
        "screen s { set-address 0, 1; write \"0123456789\"; set-address 15, 0; entry right shift\n"
        "write \"Hel\"; delay 1ms; write \"lo\" }\n"
        "screen back { set-address 1, 0; entry left shift; write \"abcd\" }\n"
        "screen other { write \"x\"; shift left 8 }",
        "16x2", NULL);

    CALL(rig, "s", 0);
    ASSERT_TEXT(rig_row(rig, 0), "          Hello");
    ASSERT_TEXT(rig_row(rig, 1), "56789");
    CALL(rig, "back", 0);
    ASSERT_TEXT(rig_row(rig, 0), "  dcba");
    CALL(rig, "other", 0);
    CU_ASSERT(is_dark(rig));
    rig_close(rig);
}

static void tall_font(void)
{
    const Rig rig = rig_open("cgram-define a { 1 }\ncgram-define tail { 0 0 0 0 0 0 0 0 0 21 }\n"
                             "tall-font; write \"{a}{tail}\"; cursor on",
                             "16x1-linear", NULL);

    CALL(rig, "main", 0);
    CU_ASSERT_EQUAL(lcdsim_size(rig.sim).height, 11);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 15), "....#..........");
    ASSERT_TEXT(probe_dots(rig.sim, 0, 9, 15), ".....#.#.#.....");
    ASSERT_TEXT(probe_dots(rig.sim, 0, 10, 15), "..........#####");
    rig_close(rig);
}

static void scroll(void)
{
    const Rig rig = rig_open("screen s(by: u8) { gdram-blit { ## } at 1, 5; scroll by }\nscreen "
                             "plain { gdram-blit { # } at 0, 5 }",
                             "144x32", NULL);

    CALL(rig, "s", 3);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 2, 4), ".##.");
    CALL(rig, "s", 32);
    CU_ASSERT(is_dark(rig));
    CALL(rig, "s", 200);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 6, 4), ".##.");
    CALL(rig, "plain", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 5, 4), "#...");
    rig_close(rig);
}

static const char *lines_lit(Rig rig)
{
    return arena_printf(context.arena, "%s%s", probe_dots(rig.sim, 143, 0, 1),
                        probe_dots(rig.sim, 143, 31, 1));
}

static void reverse_line(void)
{
    const Rig rig =
        rig_open("screen s(line: i8) { write \"a\"; reverse-line line }\nscreen plain { }\n"
                 "action lower { reverse-line 1 }\naction none { reverse-line off }",
                 "144x32", "8bit-rw");

    CALL(rig, "s", 0);
    ASSERT_TEXT(lines_lit(rig), "#.");
    CU_ASSERT_EQUAL(CALL(rig, "s", 0), 0);
    CALL(rig, "s", 1);
    ASSERT_TEXT(lines_lit(rig), ".#");
    CALL(rig, "s", -1);
    ASSERT_TEXT(lines_lit(rig), "..");
    CALL(rig, "lower", 0);
    CALL(rig, "lower", 0);
    ASSERT_TEXT(lines_lit(rig), ".#");
    CALL(rig, "none", 0);
    ASSERT_TEXT(lines_lit(rig), "..");
    CALL(rig, "lower", 0);
    CALL(rig, "plain", 0);
    ASSERT_TEXT(lines_lit(rig), "..");
    rig_close(rig);
}

static void standby(void)
{
    const Rig rig = rig_open("screen s(n: u8) { write \"{n}\" }\naction sleep { standby }\naction "
                             "x { set-address 4, 0; write \"x\" }",
                             "144x32", NULL);

    CALL(rig, "s", 7);
    CALL(rig, "sleep", 0);
    CU_ASSERT(is_dark(rig));
    CALL(rig, "x", 0);
    ASSERT_TEXT(rig_row(rig, 0), "  7 x");
    CALL(rig, "sleep", 0);
    CALL(rig, "s", 8);
    ASSERT_TEXT(rig_row(rig, 0), "  8");
    CU_ASSERT_EQUAL(CALL(rig, "s", 8), 0);
    rig_close(rig);
}

static void note_transfer(void *log, const LcdSimTransfer *transfer)
{
    bytes_printf(context.arena, log, "%c%02X ", transfer->is_data ? 'd' : 'c', transfer->byte);
}

/* This glass has no icons, so it is the bytes that are checked. */
static void icons(void)
{
    const Rig rig =
        rig_open("action set(bits: u16) { icons 3, bits; write \"ok\" }", "144x32", "8bit");
    Bytes log = {0};

    lcdsim_observe(rig.sim, &(LcdSimObserver){&log, .transfer = note_transfer});
    CALL(rig, "set", 0x8102);
    ASSERT_TEXT(bytes_text(&log), "c34 c43 d81 d02 c30 c80 d6F d6B ");
    rig_close(rig);
}

static void mixes_and_layers(void)
{
    const Rig rig = rig_open(
        HALVES "screen s { write \"{left}\"; gdram-blit { ....#### } }\n"
               "action set(how: u8) { if how == 0 { mix or } else { mix and } }\n"
               "action only_text { layer graphics off }\naction no_text { layer text off }\n"
               "action graphics { layer graphics on }",
        "240x128", NULL);

    CALL(rig, "s", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "...#..##");
    CALL(rig, "set", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "...#####");
    CALL(rig, "set", 1);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "....##..");
    CALL(rig, "only_text", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "...###..");
    CALL(rig, "no_text", 0);
    CU_ASSERT(is_dark(rig));
    CALL(rig, "graphics", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "....####");
    CALL(rig, "s", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 0, 8), "...#..##");
    rig_close(rig);
}

static void styles(void)
{
    const Rig rig = rig_open(
        HALVES
        "screen s(chosen: bool) { set-address 0, 2; if chosen { style reverse }; write \"{left}\"\n"
        "style blink; write \"{left}\"; style hidden; write \"{left}\"; style normal; write "
        "\"{left}\" }\n"
        "screen picture { gdram-blit { #.# } at 0, 2; set-address 0, 2; write \"{left}\" }",
        "240x128/6", NULL);

    CALL(rig, "picture", 0);
    CALL(rig, "s", true);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 16, 24), "#...##.###.........###..");
    CU_ASSERT(CALL(rig, "s", false) < 10);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 16, 24), ".###...###.........###..");
    lcdsim_wait_ns(rig.sim, 500000000);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 16, 24), ".###...............###..");
    CALL(rig, "picture", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 0, 2, 24), "#.#.....................");
    ASSERT_TEXT(probe_dots(rig.sim, 0, 16, 8), ".###....");
    rig_close(rig);
}

static void cursor_height(void)
{
    const Rig rig = rig_open("screen s(h: u8) { cursor on at 1, 0; cursor-height h }\nscreen plain "
                             "{ cursor on at 1, 0 }",
                             "240x128", NULL);

    CALL(rig, "s", 3);
    ASSERT_TEXT(probe_dots(rig.sim, 7, 4, 3), "...");
    ASSERT_TEXT(probe_dots(rig.sim, 7, 5, 3), ".##");
    CALL(rig, "s", 99);
    ASSERT_TEXT(probe_dots(rig.sim, 7, 0, 3), ".##");
    CALL(rig, "plain", 0);
    ASSERT_TEXT(probe_dots(rig.sim, 7, 6, 3), "...");
    ASSERT_TEXT(probe_dots(rig.sim, 7, 7, 3), ".##");
    rig_close(rig);
}

static void single_dots(void)
{
    static const char *const modules[] = {"240x128", "240x128/6"};

    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        const Rig rig =
            rig_open("screen s { gdram-blit { #### } at 230, 100; dot 231, 100 off; dot 235, 100 "
                     "}\nscreen empty { }\n"
                     "action plot(x: u8, y: u8) { dot x, y }\naction rub { dot 233, 100 off }",
                     modules[i], NULL);
        CALL(rig, "s", 0);
        CALL(rig, "plot", 229, 100);
        CALL(rig, "plot", 255, 100);
        CALL(rig, "plot", 3, 7);
        CALL(rig, "rub", 0);
        ASSERT_TEXT(probe_dots(rig.sim, 228, 100, 12), ".##.#..#...#");
        ASSERT_TEXT(probe_dots(rig.sim, 0, 7, 5), "...#.");
        CALL(rig, "empty", 0);
        CU_ASSERT(is_dark(rig));
        rig_close(rig);
    }
}

CU_TestInfo tests[] = {TEST(entry_direction), TEST(shift_on_write),   TEST(tall_font),
                       TEST(scroll),          TEST(reverse_line),     TEST(standby),
                       TEST(icons),           TEST(mixes_and_layers), TEST(styles),
                       TEST(cursor_height),   TEST(single_dots),      CU_TEST_INFO_NULL};

/* Random scripts and random calls. After each call the module must show a plain grid of what the
 * script says, and dot for dot what a fresh draw of the last screen and the actions since shows.
 * SEED and ROUNDS in the environment choose other scripts. */
#include "tests/support/test.h"

typedef enum {
    TEXT,
    GLYPH,
    NUMBER,
    WORDS,
    STRING,
    BAR,
    MARQUEE,
    PICTURE,
    CURSOR,
    CLEAR,
    PAUSE,
    IF
} Kind;

typedef struct Op Op;
typedef LIST(Op) Ops;

struct Op {
    Kind kind;
    unsigned col, row, width; /* for a picture: x, y and its side, in dots */
    unsigned detail;          /* a glyph, a threshold, or the seed of a picture */
    char text[48];
    Ops then, otherwise;
};

enum { ROUTINES = 5, GLYPHS = 3, USER_GLYPH = 1, PICTURE_CELL = 9, ANY = 10 };

typedef struct {
    unsigned routine;
    ArgumentValue values[4]; /* n: i16, k: u8, b: bool, s: str */
} Cue;

typedef struct {
    char cells[16][80];
    uint8_t picture[128][256];
} Grid;

static Module module;
static Bytes script;
static Ops routines[ROUTINES];
static bool is_action[ROUTINES], has_parameters[ROUTINES];
static bool fielded[16][80];

static const char *const words[] = {"off", "on", "auto"};
static const uint8_t glyph_rows[GLYPHS][8] = {
    {4, 10, 10, 10, 14, 31, 31, 14}, {31, 17, 0, 4, 4, 0, 17, 31}, {1, 2, 4, 8, 16, 8, 4, 3}};

#define SAY(...) bytes_printf(context.arena, &script, __VA_ARGS__)

static bool picture_dot(const Op *op, unsigned x, unsigned y)
{
    return (op->detail * (x + 3) * (y + 5) >> 4 & 3) == 1 || x == y;
}

/* Fields may not overlap, so nothing is put where one has been. */
static bool find_room(Op *op, bool is_field)
{
    op->width = MIN(op->width, module.cols);
    op->col = random_below(module.cols - op->width + 1);
    op->row = random_below(MIN(module.rows, 4U));
    if (memchr(&fielded[op->row][op->col], true, op->width))
        return false;
    memset(&fielded[op->row][op->col], is_field, op->width);
    SAY("set-address %u, %u; ", op->col, op->row);
    return true;
}

static void random_text(Op *op, unsigned length)
{
    static const char letters[] = "the  rain AZ09:!";

    for (unsigned i = 0; i < length; i++)
        op->text[i] = letters[random_below(sizeof letters - 1)];
}

static bool make_picture(Op *op)
{
    const bool in_cells = module.controller == CONTROLLER_HD44780;

    op->width = in_cells ? 5 : 1 + random_below(24);
    op->detail = in_cells ? 7 : random_below(1000);
    op->col = in_cells ? random_below(module.cols) * 5
                       : random_below(MIN(module.width, 100U) - op->width + 1);
    op->row = in_cells ? random_below(module.rows) * 8
                       : random_below(MIN(module.height, 48U) - op->width + 1);
    if (in_cells && fielded[op->row / 8][op->col / 5])
        return false;
    SAY("gdram-blit at %u, %u {", op->col, op->row);
    for (unsigned i = 0; i < op->width * op->width; i++)
        SAY("%s%c", i % op->width ? "" : " ",
            picture_dot(op, i % op->width, i / op->width) ? '#' : '.');
    SAY(" }\n");
    return true;
}

static bool make_field(Op *op)
{
    static const unsigned widths[] = {
        [NUMBER] = 3, [WORDS] = 4, [STRING] = 3, [BAR] = 3, [MARQUEE] = 4};

    op->width = widths[op->kind] + (op->kind == WORDS ? 0 : random_below(3));
    if (!find_room(op, true))
        return false;
    random_text(op, 9);
    if (op->kind == NUMBER || op->kind == STRING)
        SAY("write \"{%c:%u}\"\n", op->kind == NUMBER ? 'n' : 's', op->width);
    else if (op->kind == WORDS)
        SAY("write \"{k:off|on|auto}\"\n");
    else if (op->kind == BAR)
        SAY("bar k, 4, %u\n", op->width);
    else
        SAY("marquee \"%s\", k, %u\n", op->text, op->width);
    return true;
}

static void make_ops(Ops *ops, bool live, unsigned depth);

static bool make_op(Op *op, bool live, unsigned depth)
{
    static const Kind kinds[] = {TEXT,   TEXT,    TEXT,  TEXT,   GLYPH,  GLYPH, PICTURE,
                                 CURSOR, CLEAR,   PAUSE, NUMBER, NUMBER, WORDS, STRING,
                                 BAR,    MARQUEE, IF,    IF,     IF};

    *op = (Op){.kind = kinds[random_below(live ? COUNT_OF(kinds) : 10)],
               .width = 1,
               .detail = random_below(GLYPHS)};
    switch (op->kind) {
    case TEXT:
        op->width = 1 + random_below(random_below(4) ? 5 : 16);
        if (!find_room(op, false))
            return false;
        random_text(op, op->width);
        SAY("write \"%s\"\n", op->text);
        return true;
    case GLYPH:
        if (!find_room(op, false))
            return false;
        SAY("write \"{g%u}\"\n", op->detail);
        return true;
    case PICTURE:
        return make_picture(op);
    case CURSOR:
        SAY(op->detail ? "cursor on at %s, 0\n" : "cursor off\n",
            live && op->detail == 1 ? "k" : "3");
        return true;
    case CLEAR:
    case PAUSE:
        SAY(op->kind == CLEAR ? "clear\n" : "delay 1ms\n");
        return true;
    case IF:
        if (depth == 2)
            return false;
        SAY(op->detail == 0   ? "if b {\n"
            : op->detail == 1 ? "if n < -5 {\n"
                              : "if k == 2 || !b {\n");
        make_ops(&op->then, live, depth + 1);
        SAY("} else {\n");
        make_ops(&op->otherwise, live, depth + 1);
        SAY("}\n");
        return true;
    default:
        return make_field(op);
    }
}

static void make_ops(Ops *ops, bool live, unsigned depth)
{
    for (unsigned count = random_below(depth ? 3 : 9); count; count--) {
        Op op;
        if (make_op(&op, live, depth))
            PUSH(context.arena, *ops, op);
    }
}

static void make_script(void)
{
    script = (Bytes){0};
    for (unsigned g = 0; g < GLYPHS; g++) {
        SAY("cgram-define g%u {", g);
        for (unsigned y = 0; y < 8; y++)
            SAY(" %u", glyph_rows[g][y]);
        SAY(" }\n");
    }
    const unsigned actions = random_below(3);
    const bool may_be_live = random_below(4);
    for (unsigned r = 0; r < ROUTINES; r++) {
        is_action[r] = r >= ROUTINES - actions;
        has_parameters[r] = may_be_live && random_below(3);
        routines[r] = (Ops){0};
        memset(fielded, 0, sizeof fielded);
        SAY("%s r%u%s {\n", is_action[r] ? "action" : "screen", r,
            has_parameters[r] ? "(n: i16, k: u8, b: bool, s: str)" : "");
        make_ops(&routines[r], has_parameters[r], 0);
        SAY("}\n");
    }
}

static void spell(const Op *op, const ArgumentValue *values, char text[64])
{
    const int width = (int)op->width;
    const unsigned k = (unsigned)values[1].number;

    memset(text, '#', 64);
    if (op->kind == TEXT)
        snprintf(text, 64, "%s", op->text);
    else if (op->kind == NUMBER && snprintf(text, 64, "%*d", width, (int)values[0].number) > width)
        memset(text, '#', 64);
    else if (op->kind == WORDS && k < 3)
        snprintf(text, 64, "%-4s", words[k]);
    else if (op->kind == STRING)
        snprintf(text, 64, "%-*s", width, values[3].text);
    for (unsigned i = 0; op->kind == MARQUEE && i < op->width; i++)
        text[i] = op->text[(k + i) % 9];
    for (unsigned i = 0; op->kind == BAR && i < op->width; i++)
        text[i] = i * 4 < k * op->width ? ANY : ' ';
    if (op->kind == GLYPH)
        text[0] = (char)(USER_GLYPH + op->detail);
}

static void perform(Grid *grid, const Ops *ops, const ArgumentValue *values)
{
    const bool conditions[] = {values[2].number, values[0].number < -5,
                               values[1].number == 2 || !values[2].number};
    char text[64];

    EACH (op, *ops) {
        if (op->kind == IF) {
            perform(grid, conditions[op->detail] ? &op->then : &op->otherwise, values);
        } else if (op->kind == CLEAR) {
            memset(grid->cells, ' ', sizeof grid->cells);
            memset(grid->picture, 0, sizeof grid->picture);
        } else if (op->kind == PICTURE && module.controller == CONTROLLER_HD44780) {
            grid->cells[op->row / 8][op->col / 5] = PICTURE_CELL;
        } else if (op->kind == PICTURE) {
            for (unsigned i = 0; i < op->width * op->width; i++)
                grid->picture[op->row + i / op->width][op->col + i % op->width] =
                    picture_dot(op, i % op->width, i / op->width);
        } else if (op->kind < PICTURE) {
            spell(op, values, text);
            memcpy(&grid->cells[op->row][op->col], text, op->width);
        }
    }
}

/* Text is judged by its code; spaces and glyphs by their dots, mixed with the picture. */
static bool cell_is_right(const Grid *grid, const LcdSim *sim, const uint8_t *dots, unsigned col,
                          unsigned row)
{
    const char want = grid->cells[row][col];
    const bool is_st7920 = module.controller == CONTROLLER_ST7920;
    const unsigned right = is_st7920 ? 6 : module.cell_width - 1U;

    if (want == ANY)
        return true;
    if (want == PICTURE_CELL)
        return lcdsim_code(sim, col, row) < 0x10;
    if (want >= ' ' &&
        lcdsim_code(sim, col, row) != want - (module.controller == CONTROLLER_T6963C ? 0x20 : 0))
        return false;
    for (unsigned y = 0; want <= ' ' && y + (row == 0) < module.cell_height;
         y++) { /* less the cursor's line */
        for (unsigned x = 0; x < module.cell_width; x++) {
            const unsigned bits =
                want == ' ' ? 0 : glyph_rows[want - USER_GLYPH][is_st7920 ? y / 2 : y];
            const unsigned at_x = col * module.cell_width + x;
            const unsigned at_y = row * module.cell_height + y;
            if (dots[at_y * module.width + at_x] !=
                ((x <= right && (bits >> (right - x) & 1)) ^ grid->picture[at_y][at_x]))
                return false;
        }
    }
    return true;
}

static bool matches(const Grid *grid, LcdSim *sim)
{
    const uint8_t *dots = lcdsim_dots(sim);

    for (unsigned row = 0; row < module.rows; row++) {
        for (unsigned col = 0; col < module.cols; col++) {
            if (!cell_is_right(grid, sim, dots, col, row)) {
                printf("\ncell %u, %u should be %d in |%s|\n", col, row, grid->cells[row][col],
                       lcdsim_text(sim, row));
                return false;
            }
        }
    }
    return true;
}

static LcdSim *play(const Table *table, const Cue *cues, size_t count)
{
    LcdSim *sim = session_open(table, 100);

    session_call(table, table->entries.items, NULL);
    for (size_t i = 0; i < count; i++)
        session_call(table, &table->entries.items[1 + cues[i].routine], cues[i].values);
    return sim;
}

static Cue next_cue(const Cue *last)
{
    static const int numbers[] = {0, 7, -6, 215, -99, 1000, -32768, 32767};
    static const char *const strings[] = {"", "ab", "a long one"};
    Cue cue = *last;

    if (!random_below(2))
        cue.routine = random_below(ROUTINES);
    if (!random_below(3))
        cue.values[0].number = numbers[random_below(COUNT_OF(numbers))];
    if (!random_below(3))
        cue.values[1].number = random_below(6);
    if (!random_below(3))
        cue.values[2].number = random_below(2);
    if (!random_below(3))
        cue.values[3].text = strings[random_below(COUNT_OF(strings))];
    return cue;
}

static bool check_calls(const Table *table)
{
    static Grid grid;
    Cue cues[14] = {{.values[3].text = ""}};
    const size_t count = 2 + random_below(COUNT_OF(cues) - 1);
    LcdSim *sim = play(table, NULL, 0);
    size_t last_screen = 0;
    bool right = true;

    memset(grid.cells, ' ', sizeof grid.cells);
    memset(grid.picture, 0, sizeof grid.picture);
    for (size_t i = 0; right && i < count; i++) {
        const Cue cue = cues[i] = next_cue(&cues[i ? i - 1 : 0]);
        if (!is_action[cue.routine]) {
            perform(&grid, &(Ops){&(Op){.kind = CLEAR}, 1, 1}, cue.values);
            last_screen = i;
        }
        perform(&grid, &routines[cue.routine], cue.values);
        right =
            session_call(table, &table->entries.items[1 + cue.routine], cue.values) == LCDC_OK &&
            matches(&grid, sim);
    }
    LcdSim *fresh = play(table, cues + last_screen, count - last_screen);
    right =
        right &&
        memcmp(lcdsim_dots(sim), lcdsim_dots(fresh), (size_t)module.width * module.height) == 0 &&
        !lcdsim_violations(sim);
    for (size_t i = 0; !right && i < count; i++)
        printf("r%u(%d, %d, %d, \"%s\") ", cues[i].routine, (int)cues[i].values[0].number,
               (int)cues[i].values[1].number, (int)cues[i].values[2].number,
               cues[i].values[3].text ? cues[i].values[3].text : "");
    if (lcdsim_violation(sim, 0))
        puts(lcdsim_violation(sim, 0)->message);
    lcdsim_close(sim);
    lcdsim_close(fresh);
    return right;
}

/* The only errors that a random script may meet are the ones that the hardware forces. */
static bool was_refused_fairly(void)
{
    EACH (message, context.messages)
        if (!strstr(message->text, "cannot know its neighbours") &&
            !strstr(message->text, " bar") && !strstr(message->text, "glyphs at once"))
            return false;
    return true;
}

static bool survives_round_trip(const Table *table)
{
    const Bytes stored = table_write(context.arena, table);
    const Table *read = table_read(&context, "ui.lcb", &stored);
    const Table *assembled =
        read ? table_assemble(&context, source_of(table_disassemble(context.arena, read))) : NULL;
    const Bytes again = assembled ? table_write(context.arena, assembled) : (Bytes){0};

    return again.items && again.count == stored.count &&
           memcmp(again.items, stored.items, stored.count) == 0;
}

static unsigned setting(const char *name, unsigned otherwise)
{
    const char *text = getenv(name);
    return text ? (unsigned)strtoul(text, NULL, 10) : otherwise;
}

static void check_module(const char *name, unsigned share)
{
    const unsigned rounds = setting("ROUNDS", 240) / share;
    unsigned compiled = 0;
    bool right = true;

    for (unsigned seed = setting("SEED", 1); right && seed < setting("SEED", 1) + rounds; seed++) {
        Target target = target_named(name, NULL);
        module = target.module;
        random_seed(seed);
        do
            target.bus = (Bus)random_below(BUS_COUNT);
        while (!module_has_bus(&module, target.bus));
        make_script();
        const Table *table = compile_text(bytes_text(&script), &target);
        compiled += table != NULL;
        right = table ? check_calls(table) && survives_round_trip(table) : was_refused_fairly();
        if (!right)
            printf("\nSEED=%u on %s, %s:\n%s%s", seed, name, bus_name(target.bus),
                   bytes_text(&script), messages_render(&context, false));
        context_reset();
    }
    CU_ASSERT(right);
    CU_ASSERT(compiled * 3 > rounds * 2);
}

static void the_five_modules(void)
{
    for (size_t i = 0; i < MODULE_STANDARD_COUNT; i++)
        check_module(module_name(i), 1);
}

static void other_sizes(void)
{
    for (size_t i = MODULE_STANDARD_COUNT; module_name(i); i++)
        check_module(module_name(i), 4);
    check_module("240x128/6", 4);
    check_module("t6963c-128x64/6", 4);
}

CU_TestInfo tests[] = {TEST(the_five_modules), TEST(other_sizes), CU_TEST_INFO_NULL};

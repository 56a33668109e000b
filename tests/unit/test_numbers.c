/* Fields against the host's printf: every 8- and 16-bit value, and the edges of 32 bits. */
#include "tests/support/test.h"

#include <inttypes.h>

typedef struct {
    const char *field;
    const char *format; /* for printf */
    int width;          /* 0: as wide as the type can be */
    double divisor;     /* for fixed point */
} Form;

static const Form forms[] = {
    {"{n}", "%*" PRId64, 0, 0},        {"{n:4}", "%*" PRId64, 4, 0},
    {"{n:<4}", "%-*" PRId64, 4, 0},    {"{n:04}", "%0*" PRId64, 4, 0},
    {"{n:1}", "%*" PRId64, 1, 0},      {"{n:5.1}", "%*.1f", 5, 10},
    {"{n:3.1}", "%*.1f", 3, 10},       {"{n:07.2}", "%0*.2f", 7, 100},
    {"{n:<13.3}", "%-*.3f", 13, 1000}, {"{n:04X}", "%0*" PRIX64, 4, 0},
    {"{n:3x}", "%*" PRIx64, 3, 0},     {"{n:012}", "%0*" PRId64, 12, 0},
};

static void expect(char text[64], const Form *form, Type type, int64_t value)
{
    static const int widest[] = {1, 3, 4, 5, 6, 10, 11};
    const int width = form->width ? form->width : widest[type];
    const bool is_hex = strpbrk(form->field, "xX");
    const int length =
        form->divisor
            ? snprintf(text, 64, form->format, width, (double)value / form->divisor)
            : snprintf(text, 64, form->format, width,
                       is_hex ? value & ((INT64_C(1) << 8 * type_info[type].size) - 1) : value);

    if (length > width)
        memset(text, '#', width);
    snprintf(text + width, 2, "|");
}

static bool shows(Rig rig, const Form *form, Type type, int64_t value)
{
    char expected[64];
    char got[64] = "";

    expect(expected, form, type, value);
    CALL(rig, "s", value);
    for (size_t col = 0; expected[col]; col++)
        got[col] = (char)lcdsim_code(rig.sim, col, 0);
    return same_text(got, expected);
}

static void check_type(Type type)
{
    const TypeInfo *info = &type_info[type];

    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        const Rig rig = rig_open(arena_printf(context.arena, "screen s(n: %s) { write \"%s|\" }",
                                              info->name, form->field),
                                 "16x2", "8bit");
        bool right = shows(rig, form, type, info->low) && shows(rig, form, type, info->high);
        for (int64_t value = info->low; right && info->size < 4 && value <= info->high; value++)
            right = shows(rig, form, type, value);
        for (int64_t power = 1; right && info->size == 4 && power < INT64_C(1) << 33; power *= 2) {
            const int64_t ten = (int64_t)strtod(
                arena_printf(context.arena, "1e%d", __builtin_ctzll(power) % 10), NULL);
            const int64_t values[] = {
                power,     power - 1, -power,
                1 - power, ten,       ten - 1,
                -ten,      1 - ten,   power + random_below(power % UINT32_MAX)};
            for (size_t i = 0; right && i < COUNT_OF(values); i++)
                right = values[i] < info->low || values[i] > info->high ||
                        shows(rig, form, type, values[i]);
        }
        CU_ASSERT(right);
        rig_close(rig);
    }
}

static void every_type_in_every_form(void)
{
    for (Type type = TYPE_BOOL; type < TYPE_STR; type++)
        check_type(type);
}

/* A narrow type in a wide word takes another path, and so does a constant. */
static void narrow_types_beside_wide_ones_and_constants(void)
{
    for (const Form *form = forms; form < forms + COUNT_OF(forms); form++) {
        const char *script = arena_printf(
            context.arena,
            "screen s(n: i8) { write \"%s|\" }\nscreen wide(n: u32) { write \"{n}\" }\n"
            "screen fixed { call s(-7) }",
            form->field);
        const Rig rig = rig_open(script, "16x2", "8bit");
        char expected[64];
        for (int value = INT8_MIN; value <= INT8_MAX; value++)
            CU_ASSERT(shows(rig, form, TYPE_I8, value));
        CALL(rig, "fixed", 0);
        expect(expected, form, TYPE_I8, -7);
        ASSERT_TEXT(rig_row(rig, 0), expected);
        rig_close(rig);
    }
}

#define CALCULATION(text, in_c)                                                                    \
    do {                                                                                           \
        const Rig rig = rig_open("screen s(a: i8, b: u8) { let n = " text "; write \"{n:<12}\" }", \
                                 "16x2", "8bit");                                                  \
        bool right = true;                                                                         \
        for (long a = INT8_MIN; a <= INT8_MAX;                                                     \
             a += 1 + (a > -120 && a < 110 && labs(a) > 9) * 6) {                                  \
            for (long b = 0; right && b <= UINT8_MAX; b += b < 5 || b > 245 ? 1 : 11) {            \
                CALL(rig, "s", a, b);                                                              \
                right =                                                                            \
                    same_text(rig_row(rig, 0), arena_printf(context.arena, "%ld", (long)(in_c)));  \
            }                                                                                      \
        }                                                                                          \
        CU_ASSERT(right);                                                                          \
        rig_close(rig);                                                                            \
    } while (0)

static void arithmetic_is_that_of_c(void)
{
    CALCULATION("a * b - 3 * (b - a)", a * b - 3 * (b - a));
    CALCULATION("a / 7 + a % 5 * 100", a / 7 + a % 5 * 100);
    CALCULATION("a / (b + 1) - (b - 200) / 3", a / (b + 1) - (b - 200) / 3);
    CALCULATION("-a", -a);
    CALCULATION("b / (b % 3)", b % 3 ? b / (b % 3) : 0);
    CALCULATION("(b >> 2 | 64) ^ (b & 15) << 3", ((b >> 2) | 64) ^ ((b & 15) << 3));
}

static void comparisons_are_those_of_c(void)
{
    CALCULATION("a < b", a < b);
    CALCULATION("a == b", a == b);
    CALCULATION("a >= -3 && a <= 4 || !b", (a >= -3 && a <= 4) || !b);
    CALCULATION("(a != -1) + (b > a + 200) * 2", (a != -1) + (b > a + 200) * 2);
}

static void common_parts_are_worked_out_once(void)
{
    const Rig rig = rig_open(
        "screen s(a: i8, b: u8) { let t = (a * 3 - b) / 2; let u = t * 5 - b / 3\n"
        "let x = u + t; let y = 5 - u; let z = x - (y - t); write \"{x:5}{y:5}{z:5}{t:1}\" }",
        "16x2", "8bit");

    for (int a = INT8_MIN; a <= INT8_MAX; a += 5) {
        const int b = a * a % 256;
        const int t = (a * 3 - b) / 2;
        const int u = t * 5 - b / 3;
        CALL(rig, "s", a, b);
        ASSERT_TEXT(rig_row(rig, 0),
                    arena_printf(context.arena, "%5d%5d%5d%c", u + t, 5 - u, u + t - (5 - u - t),
                                 t < 0 || t > 9 ? '#' : '0' + t));
    }
    rig_close(rig);
}

CU_TestInfo tests[] = {TEST(common_parts_are_worked_out_once),
                       TEST(every_type_in_every_form),
                       TEST(narrow_types_beside_wide_ones_and_constants),
                       TEST(arithmetic_is_that_of_c),
                       TEST(comparisons_are_those_of_c),
                       CU_TEST_INFO_NULL};

/* The statements that control the module rather than draw on it. */
#include "lang/verbs.h"

static const char *const off_on[] = {"off", "on", NULL};

static void emit_setting(Arguments *arguments, Setting setting, int64_t value)
{
    arguments_emit(arguments, (Step){STEP_SET, .setting = setting,
                                     .value = expr_constant(arguments->checker->arena, value)});
}

static void check_display(Arguments *arguments)
{
    emit_setting(arguments, SETTING_DISPLAY, expect_choice(arguments, off_on));
}

static void check_backlight(Arguments *arguments)
{
    emit_setting(arguments, SETTING_BACKLIGHT, expect_choice(arguments, off_on));
}

static void check_cursor(Arguments *arguments)
{
    const bool off = accept_word(arguments, "off");
    const bool on = !off && accept_word(arguments, "on");
    const bool blink = !off && accept_word(arguments, "blink");
    const bool placed = !off && accept(arguments, NODE_AT);
    const Expr *col = NULL;
    const Expr *row = NULL;

    if (!off && !on && !blink && !placed)
        expect_failed(arguments, "'on', 'blink', 'off' or 'at'");
    if (placed) {
        expect_cell(arguments, false, &col, &row);
        arguments_emit(arguments, (Step){STEP_SET, .setting = SETTING_CURSOR_COL, .value = col});
        arguments_emit(arguments, (Step){STEP_SET, .setting = SETTING_CURSOR_ROW, .value = row});
    }
    emit_setting(arguments, SETTING_CURSOR, !off);
    emit_setting(arguments, SETTING_UNDERLINE, !off && (on || !blink));
    emit_setting(arguments, SETTING_BLINK, blink);
}

static void check_shift(Arguments *arguments)
{
    static const char *const directions[] = {"right", "home", "left", NULL};
    const int32_t direction = expect_choice(arguments, directions) - 1;
    const bool has_count = direction && arguments->next;
    const int32_t count = has_count ? expect_constant(arguments, "the count", 1, 255) : 1;

    arguments_emit(arguments, (Step){STEP_SHIFT, .x = direction * count});
}

static void check_delay(Arguments *arguments)
{
    const Node *node = expect_expression(arguments, "a time");

    if (!node)
        return;
    const Meaning time = evaluate(arguments->checker, node);
    if (time.kind == MEANING_DURATION && expr_is_constant(time.expr) && time.expr->low >= 0) {
        arguments_emit(arguments, (Step){STEP_DELAY, .value = time.expr});
    } else if (time.kind != MEANING_NONE) {
        report_error(arguments->checker->context, node->place, "expected a constant time");
        report_fix(arguments->checker->context, "a time has its unit attached: 2s, 250ms, 500us");
    }
}

static void check_wait_busy(Arguments *arguments)
{
    arguments_emit(arguments, (Step){.kind = STEP_WAIT_BUSY});
}

static void check_bytes(Arguments *arguments, StepKind kind)
{
    LIST(int32_t) bytes = {0};

    do
        PUSH(arguments->checker->arena, bytes, expect_constant(arguments, "a byte", 0, 255));
    while (accept(arguments, NODE_COMMA));
    checker_spend(arguments->checker, arguments->read, bytes.count);
    EACH (byte, bytes)
        arguments_emit(arguments, (Step){kind, .x = *byte});
}

static void check_command(Arguments *arguments)
{
    check_bytes(arguments, STEP_COMMAND);
}

static void check_data(Arguments *arguments)
{
    check_bytes(arguments, STEP_DATA);
}

const Verb control_verbs[] = {
    {"display", "display on|off", check_display},
    {"backlight", "backlight on|off", check_backlight},
    {"cursor", "cursor [on] [blink] [at COL, ROW], or cursor off", check_cursor},
    {"shift", "shift left|right [COUNT], or shift home", check_shift},
    {"delay", "delay 250ms", check_delay},
    {"wait-busy", "wait-busy", check_wait_busy},
    {"command", "command BYTE", check_command},
    {"data", "data BYTE, ...", check_data},
    {NULL, NULL, NULL},
};

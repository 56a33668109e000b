#include "lang/arguments.h"

#include <strings.h>

static const Node *take(Arguments *arguments)
{
    const Node *node = arguments->next;

    arguments->next = node->next;
    arguments->read = place_span(arguments->read, node->place);
    return node;
}

const Node *accept(Arguments *arguments, NodeKind kind)
{
    if (arguments->failed || !arguments->next || arguments->next->kind != kind)
        return NULL;
    return take(arguments);
}

bool accept_word(Arguments *arguments, const char *word)
{
    const Node *next = arguments->next;
    return next && next->kind == NODE_NAME && strcasecmp(next->name, word) == 0 &&
           accept(arguments, NODE_NAME);
}

int accept_choice(Arguments *arguments, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (accept_word(arguments, words[i]))
            return i;
    return -1;
}

void expect_failed(Arguments *arguments, const char *what)
{
    Context *context = arguments->checker->context;
    const Place end = {arguments->read.source, arguments->read.offset + arguments->read.length, 0};

    if (arguments->failed)
        return;
    arguments->failed = true;
    report_error(context, arguments->next ? arguments->next->place : end, "expected %s", what);
    report_fix(context, "usage: %s", arguments->usage);
}

void expect(Arguments *arguments, NodeKind kind)
{
    if (!accept(arguments, kind))
        expect_failed(arguments, kind == NODE_COMMA ? "','" : "'at'");
}

int expect_choice(Arguments *arguments, const char *const *words)
{
    const int index = accept_choice(arguments, words);
    Bytes list = {0};

    if (index >= 0)
        return index;
    for (size_t i = 0; words[i]; i++)
        bytes_printf(arguments->checker->arena, &list, "%s'%s'",
                     !i             ? ""
                     : words[i + 1] ? ", "
                                    : " or ",
                     words[i]);
    expect_failed(arguments, bytes_text(&list));
    return 0;
}

const Node *expect_expression(Arguments *arguments, const char *what)
{
    if (!arguments->next || arguments->next->kind > NODE_BINARY)
        expect_failed(arguments, what);
    return arguments->failed || !arguments->next ? NULL : take(arguments);
}

const Expr *expect_number(Arguments *arguments, const char *what)
{
    const Node *node = expect_expression(arguments, what);
    const Expr *expr = node ? evaluate_number(arguments->checker, node) : NULL;

    arguments->failed |= !expr;
    return expr ? expr : expr_constant(arguments->checker->arena, 0);
}

int32_t expect_constant(Arguments *arguments, const char *what, int32_t low, int32_t high)
{
    const Node *node = expect_expression(arguments, what);
    int64_t value = 0;

    if (node && evaluate_constant(arguments->checker, node, what, low, high, &value))
        return (int32_t)value;
    arguments->failed = true;
    return low;
}

const Node *expect_text(Arguments *arguments, const char *what)
{
    const Node *node = expect_expression(arguments, what);
    const Node *text = node ? evaluate_text(arguments->checker, node) : NULL;

    arguments->failed |= !text;
    return text;
}

bool arguments_end(Arguments *arguments)
{
    if (arguments->next)
        expect_failed(arguments, "the end of the statement");
    return !arguments->failed;
}

void arguments_emit(Arguments *arguments, Step step)
{
    if (!arguments_end(arguments))
        return;
    step.place = arguments->read;
    PUSH(arguments->checker->arena, *arguments->checker->steps, step);
}

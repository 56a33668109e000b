/* Variables and expressions, for a machine with two registers. */
#include "asm/emitter.h"

#include <assert.h>

_Static_assert(EXPR_MIN - EXPR_ADD == LCDC_CALC_MIN && EXPR_LESS - EXPR_ADD == LCDC_CALC_LESS,
               "ExprKind follows CALC");

const Variable *global_new(Emitter *e, int64_t highest)
{
    const Variable *variable =
        scene_variable(e->scene, AREA_GLOBAL, e->global_bytes, &(Expr){.high = highest}, 1);

    e->global_bytes += variable->size;
    return variable;
}

unsigned variable_offset(const Emitter *e, const Variable *variable)
{
    return e->area_start[variable->area] + variable->offset;
}

static void need_word(Emitter *e, unsigned bytes)
{
    e->plan->changed |= bytes > e->plan->word_bytes;
    e->plan->word_bytes = MAX(e->plan->word_bytes, bytes);
}

void emit_load(Emitter *e, const Variable *variable, bool extends_sign)
{
    uint32_t bytes[4];

    need_word(e, variable->size);
    extends_sign = extends_sign && variable->self->low < 0 && variable->size < e->plan->word_bytes;
    if (e->in_a == variable && !extends_sign)
        return;
    for (unsigned i = 0; i < variable->size; i++)
        bytes[i] = variable_offset(e, variable) + variable->size - 1 - i;
    emit(e, extends_sign ? LCDC_OP_SIGNED : LCDC_OP_LOAD, bytes, variable->size);
    e->in_a = extends_sign ? NULL : variable;
}

void emit_store(Emitter *e, const Variable *variable)
{
    uint32_t bytes[4];

    for (unsigned i = 0; i < variable->size; i++)
        bytes[i] = variable_offset(e, variable) + i;
    emit(e, LCDC_OP_STORE, bytes, variable->size);
    e->in_a = NULL;
}

static void emit_constant(Emitter *e, int64_t value)
{
    unsigned size = e->plan->word_bytes;
    uint32_t bytes[4];

    while (value >= 0 && size > 1 && value >> 8 * (size - 1) == 0)
        size--;
    for (unsigned i = 0; i < size; i++)
        bytes[i] = (uint8_t)((uint64_t)value >> 8 * (size - 1 - i));
    emit(e, LCDC_OP_CONST, bytes, size);
}

/* Every load moves A to B, so a leaf can be an operand as it is. Any other right operand waits
 * in a temporary. */
static void emit_at_depth(Emitter *e, const Expr *expr, size_t depth)
{
    if (expr_is_constant(expr)) {
        emit_constant(e, expr->low);
        return;
    }
    if (expr->kind == EXPR_PARAMETER) {
        emit_load(e, scene_variable_of(e->scene, expr->parameter), true);
        return;
    }
    assert(expr->left && expr->right);
    const bool commutes = expr->kind != EXPR_SUB && expr->kind != EXPR_DIV &&
                          expr->kind != EXPR_MOD && expr->kind != EXPR_LESS;
    const bool swaps = commutes && expr->right->left;
    const Expr *left = swaps ? expr->right : expr->left;
    const Expr *right = swaps ? expr->left : expr->right;
    if (right->left) {
        if (depth == e->temporaries.count)
            PUSH(e->arena, e->temporaries,
                 global_new(e, UINT32_MAX >> (32 - 8 * e->plan->word_bytes)));
        emit_at_depth(e, right, depth);
        emit_store(e, e->temporaries.items[depth]);
        right = e->temporaries.items[depth++]->self;
    }
    emit_at_depth(e, left, depth);
    e->in_a = NULL;
    emit_at_depth(e, right, depth);
    EMIT(e, CALC, (uint32_t)(expr->kind - EXPR_ADD));
}

void emit_expr(Emitter *e, const Expr *expr)
{
    need_word(e, expr->word_bytes);
    emit_at_depth(e, expr, 0);
}

void emit_byte(Emitter *e, const Expr *expr, bool is_data)
{
    if (!expr_is_constant(expr)) {
        emit_expr(e, expr);
        EMIT(e, SEND, is_data);
    } else if (is_data) {
        emit_data(e, (uint8_t)expr->low);
    } else {
        EMIT(e, COMMAND, (uint8_t)expr->low);
    }
}

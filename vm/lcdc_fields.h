/* Instructions that turn values into cells. Each fills its whole width. */
#ifndef LCDC_FIELDS_H
#define LCDC_FIELDS_H

#include "lcdc_state.h"

#if LCDC_USE_NUMBER
#define LCDC_STYLE(style, flag) (LCDC_USE_NUMBER_##flag && ((style)&LCDC_NUMBER_##flag))

/* Divides A by the base and returns what is left over as a digit.
 * Shifting and subtracting is smaller than a library's division, and needs no stack. */
LCDC_INLINE uint8_t lcdc_take_digit(lcdc_vm *vm, uint8_t style)
{
    const uint8_t base = LCDC_STYLE(style, HEX) ? 16 : 10;
    uint8_t digit = 0;
    uint8_t bits = LCDC_WORD_BITS;

    /* Leading zeros need no dividing. */
    while (LCDC_WORD_BITS > 8 && bits > 8 && !(uint8_t)(vm->a >> (LCDC_WORD_BITS - 8))) {
        vm->a = (lcdc_word)(vm->a << 8);
        bits = (uint8_t)(bits - 8);
    }

    do {
        digit = (uint8_t)(digit << 1);
        if (vm->a & (lcdc_word)1 << (LCDC_WORD_BITS - 1))
            digit++;
        vm->a = (lcdc_word)(vm->a << 1);
        if (digit >= base) {
            digit = (uint8_t)(digit - base);
            vm->a |= 1;
        }
    } while (--bits);
    if (LCDC_USE_NUMBER_HEX && digit > 9)
        digit = (uint8_t)(digit + (style & LCDC_NUMBER_LOWER ? 'a' : 'A') - '9' - 1);
    return (uint8_t)(digit + '0');
}

/* Moves the blanks in front of the pending number behind it. */
LCDC_INLINE void lcdc_align_left(uint8_t width)
{
    while (lcdc_pending[width - 1] == ' ') {
        for (uint8_t i = (uint8_t)(width - 1); i; i--)
            lcdc_pending[i] = lcdc_pending[i - 1];
        lcdc_pending[0] = ' ';
    }
}

/* Digits come right to left, which is the order that the pending text is kept in. */
LCDC_INLINE void lcdc_number(lcdc_vm *vm)
{
    const uint8_t shape = lcdc_fetch(vm);
    uint8_t style = lcdc_fetch(vm);
    const uint8_t width = shape & LCDC_NUMBER_PLACES;
    uint8_t sign = ' ';
    uint8_t place = 0;

    if (LCDC_STYLE(style, SIGNED) && vm->a > LCDC_WORD_MASK / 2) {
        vm->a = (lcdc_word)((0U - vm->a) & LCDC_WORD_MASK);
        sign = '-';
        if (LCDC_STYLE(style, ZEROS))
            style--;
    }
    do {
        uint8_t character = '.';
        if (!LCDC_USE_NUMBER_POINT || (uint8_t)(place + 1) != (uint8_t)(shape >> 4)) {
            if (vm->a || place < (uint8_t)(style & LCDC_NUMBER_PLACES)) {
                character = lcdc_take_digit(vm, style);
            } else {
                character = sign;
                sign = ' ';
            }
        }
        lcdc_pending[place] = character;
    } while (++place != width);
    vm->pending = lcdc_pending + width;
    if (vm->a || sign != ' ') {
        do
            lcdc_pending[--place] = '#';
        while (place);
    }
    if (LCDC_STYLE(style, LEFT))
        lcdc_align_left(width);
}
#endif

#if LCDC_USE_STRING
/* Control bytes would show user glyphs, and those above LCDC_LAST_CHARACTER would join with
 * their neighbours or index CG RAM, so neither reaches the controller. */
LCDC_INLINE uint8_t lcdc_string(lcdc_vm *vm)
{
    const uint8_t index = lcdc_fetch(vm);
    uint8_t character = ' ';

    if (!vm->count)
        vm->text = lcdc_strings[index];
    if (vm->text && *vm->text)
        character = (uint8_t)*vm->text++;
    if (character < ' ' || character == 0x7F)
        character = ' ';
    if (LCDC_ASCII_ONLY && character > 0x7F)
        character = '?';
    lcdc_repeat(vm, 3, lcdc_fetch(vm));
    return character;
}
#endif

#if LCDC_USE_BAR || LCDC_USE_WINDOW
/* BAR and WINDOW: each step sends one of the codes that follow the instruction. */
LCDC_INLINE uint8_t lcdc_look_up(lcdc_vm *vm, uint8_t op)
{
    const LCDC_CODE uint8_t *const start = vm->pc - 1;
    const uint8_t cells = lcdc_fetch(vm);
    const uint8_t last = (uint8_t)(lcdc_fetch(vm) - 1);
    const uint8_t index = vm->a < last ? (uint8_t)vm->a : last;
    const uint8_t code = LCDC_READ(vm->pc + index);

    if (LCDC_USE_BAR && (!LCDC_USE_WINDOW || op == LCDC_OP_BAR))
        vm->a = (lcdc_word)(vm->a - index);
    else
        vm->a = index == last ? 0 : (uint8_t)(index + 1);
    vm->pc += last + 1;
    if (++vm->count == cells)
        vm->count = 0;
    else
        vm->pc = start;
    return code;
}
#endif

#endif

/* Instructions that turn values into cells. Each fills its whole width. */
#ifndef LCDC_FIELDS_H
#define LCDC_FIELDS_H

#include "lcdc_state.h"

#if LCDC_USE_NUMBER
#define LCDC_STYLE(style, flag) (LCDC_USE_NUMBER_##flag && ((style)&LCDC_NUMBER_##flag))

/* Divides A by the base and returns what is left over as a digit.
 * Shifting and subtracting is smaller than a library's division, and needs no stack. */
LCDC_APART uint8_t lcdc_take_digit(lcdc_vm *vm, uint8_t style)
{
    const uint8_t base = LCDC_STYLE(style, HEX) ? 16 : 10;
    lcdc_word number = vm->a;
    uint8_t digit = 0;
    uint8_t bytes = LCDC_WORD_BITS / 8;

    /* Each byte leaves at the top, is divided, and comes back in at the bottom. */
    do {
        uint8_t byte = (uint8_t)(number >> (LCDC_WORD_BITS - 8));
        for (uint8_t bits = byte | digit ? 8 : 0; bits; bits--) {
            digit = (uint8_t)(digit << 1);
            if (byte & 0x80)
                digit++;
            byte = (uint8_t)(byte << 1);
            if (digit >= base) {
                digit = (uint8_t)(digit - base);
                byte |= 1;
            }
        }
        number = (lcdc_word)(LCDC_BYTE_UP(number) | byte);
    } while (--bytes);
    vm->a = number;
    if (LCDC_USE_NUMBER_HEX && digit > 9)
        digit = (uint8_t)(digit + (style & LCDC_NUMBER_LOWER ? 'a' : 'A') - '9' - 1);
    return (uint8_t)(digit + '0');
}

/* Leaves the number's size in A, and returns what goes in front of it. */
LCDC_INLINE uint8_t lcdc_take_sign(lcdc_vm *vm, uint8_t style)
{
    if (!LCDC_STYLE(style, SIGNED) || vm->a <= LCDC_WORD_MASK / 2)
        return ' ';
    vm->a = (lcdc_word)((0U - vm->a) & LCDC_WORD_MASK);
    return '-';
}

/* Spells one place, counted from the right, which is the order that pending text is kept in.
 * Returns the sign if that is still to be placed, else a space. */
LCDC_APART uint8_t lcdc_spell(lcdc_vm *vm, uint8_t shape, uint8_t style, uint8_t place,
                              uint8_t sign)
{
    uint8_t least = style & LCDC_NUMBER_PLACES;
    uint8_t character = '.';

    if (LCDC_STYLE(style, ZEROS) && sign != ' ')
        least--;
    if (!LCDC_USE_NUMBER_POINT || (uint8_t)(place + 1) != (uint8_t)(shape >> 4)) {
        if (vm->a || place < least) {
            character = lcdc_take_digit(vm, style);
        } else {
            character = sign;
            sign = ' ';
        }
    }
    lcdc_pending[place] = character;
    return sign;
}

/* Moves the blanks in front of the pending number behind it. */
LCDC_INLINE void lcdc_align_left(uint8_t width)
{
    uint8_t from = width;

    while (from && lcdc_pending[from - 1] == ' ')
        from--;
    while (width)
        lcdc_pending[--width] = from ? lcdc_pending[--from] : ' ';
}

/* Whatever has not found a place shows that the number does not fit. */
LCDC_INLINE void lcdc_finish_number(lcdc_vm *vm, uint8_t width, uint8_t style, uint8_t sign)
{
    vm->pending = lcdc_pending + width;
    if (vm->a || sign != ' ') {
        do
            lcdc_pending[--width] = '#';
        while (width);
    } else if (LCDC_STYLE(style, LEFT)) {
        lcdc_align_left(width);
    }
}

#if LCDC_POLLED
/* A step each for the sign, every place, and the finish. */
LCDC_APART void lcdc_number(lcdc_vm *vm)
{
    const uint8_t shape = lcdc_fetch(vm);
    const uint8_t style = lcdc_fetch(vm);
    const uint8_t width = shape & LCDC_NUMBER_PLACES;
    const uint8_t step = vm->count;

    lcdc_repeat(vm, 3, (uint8_t)(width + 2));
    if (!step)
        vm->sign = lcdc_take_sign(vm, style);
    else if (step <= width)
        vm->sign = lcdc_spell(vm, shape, style, (uint8_t)(step - 1), vm->sign);
    else
        lcdc_finish_number(vm, width, style, vm->sign);
}
#else
LCDC_APART void lcdc_number(lcdc_vm *vm)
{
    const uint8_t shape = lcdc_fetch(vm);
    const uint8_t style = lcdc_fetch(vm);
    const uint8_t width = shape & LCDC_NUMBER_PLACES;
    uint8_t sign = lcdc_take_sign(vm, style);
    uint8_t place = 0;

    do
        sign = lcdc_spell(vm, shape, style, place, sign);
    while (++place != width);
    lcdc_finish_number(vm, width, style, sign);
}
#endif
#endif

#if LCDC_USE_STRING
/* Control bytes would show user glyphs, and those above LCDC_LAST_CHARACTER would join with
 * their neighbours or index CG RAM, so neither reaches the controller. */
LCDC_APART uint8_t lcdc_string(lcdc_vm *vm)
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
    const uint8_t index = (uint8_t)(vm->a < last ? vm->a : last);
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

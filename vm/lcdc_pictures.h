/* Instructions that unpack a rectangle straight to the bus, addressing each row on the way. */
#ifndef LCDC_PICTURES_H
#define LCDC_PICTURES_H

#include "lcdc_state.h"

#if LCDC_USE_PICTURES
LCDC_INLINE uint8_t lcdc_unpack(lcdc_vm *vm, uint8_t column)
{
    uint8_t byte = 0;

    if (!vm->token_left) {
        LCDC_READ_NEXT(vm->token, vm->source);
        vm->token_left = vm->token & LCDC_PACK_COUNT;
    }
    vm->token_left--;
    if (vm->token & LCDC_PACK_RUN) {
        byte = LCDC_READ(vm->source);
        if ((vm->token & LCDC_PACK_BLANK) || !vm->token_left)
            vm->source++;
    } else if (!(vm->token & LCDC_PACK_BLANK)) {
        byte = lcdc_row[column];
    }
    lcdc_row[column] = byte;
    return byte;
}
#endif

#if LCDC_USE_PICTURES || LCDC_USE_SEEK
/* Has the instruction just fetched, of `size` bytes, run `steps` times for each of its rows. */
LCDC_INLINE void lcdc_repeat_rows(lcdc_vm *vm, uint8_t size, uint8_t steps, uint8_t rows)
{
    if (++vm->count == steps) {
        vm->count = 0;
        if (++vm->line == rows) {
            vm->line = 0;
            return;
        }
    }
    vm->pc -= size;
}
#endif

#if LCDC_USE_GDRAM
/* The ST7920 steps X but never Y, so every row starts with both. */
LCDC_INLINE lcdc_event lcdc_gdram(lcdc_vm *vm)
{
    const uint8_t step = vm->count;
    const uint8_t set_y = (uint8_t)(lcdc_fetch(vm) + vm->line);

    vm->byte = lcdc_fetch(vm);
    const uint8_t steps = (uint8_t)(lcdc_fetch(vm) + 2);
    lcdc_repeat_rows(vm, 5, steps, lcdc_fetch(vm));
    if (step == 0)
        vm->byte = set_y;
    if (step < 2)
        return LCDC_OP_COMMAND;
    vm->byte = lcdc_unpack(vm, (uint8_t)(step - 2));
    return LCDC_OP_DATA;
}
#endif

#if LCDC_USE_BLIT || LCDC_USE_SEEK
#define LCDC_T6963C_SET_POINTER 0x24
#define LCDC_T6963C_AUTO_WRITE 0xB0

enum lcdc_blit_step {
    LCDC_LEAVE_AUTO,
    LCDC_POINTER_LOW,
    LCDC_POINTER_HIGH,
    LCDC_SET_POINTER,
    LCDC_ENTER_AUTO,
    LCDC_FIRST_COLUMN
};

/* BLIT, and SEEK as one row of no bytes. Rows as wide as the glass follow on by themselves. */
LCDC_INLINE lcdc_event lcdc_blit(lcdc_vm *vm, uint8_t op)
{
    uint16_t address = lcdc_fetch_word(vm);
    uint8_t width = 0;
    uint8_t rows = 1;
    uint8_t size = 3;

    if (LCDC_USE_BLIT && (!LCDC_USE_SEEK || op == LCDC_OP_BLIT)) {
        width = lcdc_fetch(vm);
        rows = lcdc_fetch(vm);
        size = 5;
    }
    const uint8_t line = vm->line;
    if (!vm->count && line && width == LCDC_STRIDE)
        vm->count = LCDC_FIRST_COLUMN;
    const uint8_t step = vm->count;
    lcdc_repeat_rows(vm, size, (uint8_t)(width + LCDC_FIRST_COLUMN), rows);
#if LCDC_USE_BLIT
    if (step >= LCDC_FIRST_COLUMN) {
        vm->byte = lcdc_unpack(vm, (uint8_t)(step - LCDC_FIRST_COLUMN));
        return LCDC_OP_DATA;
    }
#endif
    if (step == LCDC_LEAVE_AUTO)
        return LCDC_OP_RELEASE;
    if (step >= LCDC_SET_POINTER) {
        vm->byte = step == LCDC_SET_POINTER ? LCDC_T6963C_SET_POINTER : LCDC_T6963C_AUTO_WRITE;
        return LCDC_OP_COMMAND;
    }
    address = (uint16_t)(address + (uint16_t)line * LCDC_STRIDE);
    vm->byte = (uint8_t)(step == LCDC_POINTER_LOW ? address : address >> 8);
    return LCDC_OP_DATA;
}
#endif

#endif

/* Instructions that unpack a rectangle straight to the bus, addressing each row on the way. */
#ifndef LCDC_PICTURES_H
#define LCDC_PICTURES_H

#include "lcdc_state.h"

#if LCDC_USE_PICTURES
LCDC_APART uint8_t lcdc_unpack(lcdc_vm *vm, uint8_t column)
{
    /* cppcheck-suppress pointerOutOfBoundsCond ; the row is as wide as the widest box */
    LCDC_RAM uint8_t *const above = lcdc_row + column;

    if (!vm->token_left) {
        LCDC_READ_NEXT(vm->token, vm->source);
        vm->token_left = vm->token & LCDC_PACK_COUNT;
    }
    vm->token_left--;
    if (vm->token >= LCDC_PACK_BLANK) {
        uint8_t byte = 0;
        if (vm->token >= LCDC_PACK_RUN) {
            byte = LCDC_READ(vm->source);
            if (vm->token >= LCDC_PACK_COPY || !vm->token_left)
                vm->source++;
        }
        *above = byte;
    }
    return *above;
}
#endif

#if LCDC_USE_GDRAM
/* The steps of a row that come before its first byte, column 0. */
enum { LCDC_SET_Y = 0xFE, LCDC_SET_X };

LCDC_INLINE void lcdc_gdram_begin(lcdc_vm *vm)
{
    vm->set_y = lcdc_fetch(vm);
    vm->set_x = lcdc_fetch(vm);
    vm->width = lcdc_fetch(vm);
    vm->rows = lcdc_fetch(vm);
    vm->column = LCDC_SET_Y;
}

/* The ST7920 steps X but never Y, so every row starts with both. */
LCDC_INLINE lcdc_event lcdc_gdram(lcdc_vm *vm)
{
    const uint8_t column = vm->column++;

    if (column >= LCDC_SET_Y) {
        vm->byte = column == LCDC_SET_Y ? vm->set_y++ : vm->set_x;
        return LCDC_OP_COMMAND;
    }
    vm->byte = lcdc_unpack(vm, column);
    if (vm->column == vm->width) {
        vm->column = LCDC_SET_Y;
        vm->rows--;
    }
    return LCDC_OP_DATA;
}
#endif

#if LCDC_USE_BLIT || LCDC_USE_SEEK
#define LCDC_T6963C_SET_POINTER 0x24

/* The steps of a row that come before its first byte, column 0. */
enum {
    LCDC_LEAVE_AUTO = 0xFB,
    LCDC_POINTER_LOW,
    LCDC_POINTER_HIGH,
    LCDC_SET_POINTER,
    LCDC_ENTER_AUTO
};

/* SEEK is a BLIT of one row with no bytes. */
LCDC_INLINE void lcdc_blit_begin(lcdc_vm *vm, uint8_t op)
{
    vm->address = lcdc_fetch_word(vm);
    vm->width = 0;
    vm->rows = 1;
    if (LCDC_USE_BLIT && (!LCDC_USE_SEEK || op == LCDC_OP_BLIT)) {
        vm->width = lcdc_fetch(vm);
        vm->rows = lcdc_fetch(vm);
    }
    vm->column = LCDC_LEAVE_AUTO;
}

/* Rows as wide as the glass follow on by themselves. */
LCDC_INLINE lcdc_event lcdc_blit(lcdc_vm *vm)
{
    const uint8_t column = vm->column++;
    lcdc_event event = LCDC_OP_DATA;

    if (column < LCDC_LEAVE_AUTO) {
#if LCDC_USE_PICTURES
        vm->byte = lcdc_unpack(vm, column);
#endif
    } else if (column >= LCDC_SET_POINTER) {
        event = LCDC_OP_COMMAND;
        vm->byte = column == LCDC_SET_POINTER ? LCDC_T6963C_SET_POINTER : LCDC_AUTO_WRITE;
    } else {
        if (column == LCDC_LEAVE_AUTO)
            event = LCDC_OP_RELEASE;
        vm->byte = (uint8_t)(column == LCDC_POINTER_LOW ? vm->address : vm->address >> 8);
    }
    if (vm->column == vm->width) {
        vm->column = vm->width == LCDC_STRIDE ? 0 : LCDC_LEAVE_AUTO;
        vm->address = (uint16_t)(vm->address + LCDC_STRIDE);
        vm->rows--;
    }
    return event;
}
#endif

#endif

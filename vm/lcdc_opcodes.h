/* The bytecode. One table feeds the interpreter, assembler, disassembler and verifier.
 *
 * A byte from LCDC_FIRST_TEXT up stands for itself, or for a dictionary pair. Operands:
 *   b  a byte                      w  a word, low byte first
 *   j  a jump forward              r  a jump back
 *   a  an offset into the code     p  an offset into the pictures
 *   v  variable bytes, LCDC_MORE set in all but the last
 *   n  a count, then as many bytes
 *   t  a last index, then a jump forward for each index up to it
 */
#ifndef LCDC_OPCODES_H
#define LCDC_OPCODES_H

#define LCDC_FORMAT 1

/* clang-format off */
#define LCDC_OPCODES(X) \
    X(END,       "")     /* Return from a call, or finish. */ \
    X(COMMAND,   "b")    /* Send an instruction. */ \
    X(DATA,      "b")    /* Send a data byte that cannot stand for itself. */ \
    X(WAKE,      "b")    /* Send an instruction with one strobe and no busy check. */ \
    X(WAIT,      "b")    /* Give the controller this many ticks. */ \
    X(DELAY,     "bb")   /* Pause for times x ticks; a newer screen may cut this short. */ \
    X(RELEASE,   "")     /* End an I2C transaction, or a T6963C's auto-write. */ \
    X(READY,     "")     /* Wait for the busy flag to fall. */ \
    X(BACKLIGHT, "b")    /* Switch the backlight. */ \
    X(CHIP,      "b")    /* Choose the enable lines of a module with two controllers. */ \
    X(FILL,      "b")    /* Send this many spaces. */ \
    X(CALL,      "a")    /* Run shared code up to its END. */ \
    X(JUMP,      "j")    /* Jump. */ \
    X(AGAIN,     "br")   /* Jump back until the body has run this many times. */ \
    X(FRESH,     "j")    /* Jump if this screen is up already. */ \
    X(WHEN,      "vj")   /* LOAD, and jump if the screen is up and these bytes are as before. */ \
    X(LOAD,      "v")    /* B = A; A = these bytes, high byte first. */ \
    X(SIGNED,    "v")    /* LOAD, extending the sign. */ \
    X(CONST,     "n")    /* B = A; A = this number, high byte first. */ \
    X(STORE,     "v")    /* Copy A to these bytes, low byte first. */ \
    X(CALC,      "b")    /* A = B op A. */ \
    X(PICK,      "t")    /* Take jump number A, or the last. */ \
    X(SEND,      "b")    /* Send the low byte of A as an instruction (0) or as data (1). */ \
    X(NUMBER,    "bb")   /* Send A as text: shape, style. */ \
    X(STRING,    "bb")   /* Send a string parameter: index, width. */ \
    X(BAR,       "bn")   /* Send A dots as this many cells, given the code for 0, 1, ... dots. */ \
    X(WINDOW,    "bn")   /* Send this many of the codes, from number A and round again. */ \
    X(KEEP,      "bb")   /* Copy the coming data bytes to variables: first, count. */ \
    X(SOURCE,    "p")    /* Choose the picture that GDRAM or BLIT unpacks. */ \
    X(GDRAM,     "bbbb") /* ST7920: Y and X instructions, bytes per row, rows. */ \
    X(BLIT,      "wbb")  /* T6963C: address, bytes per row, rows. */ \
    X(SEEK,      "w")    /* T6963C: start auto-write at an address. */

/* The operations of CALC, all unsigned. Dividing by 0 gives 0 and leaves B over. */
#define LCDC_CALCS(X) \
    X(ADD) X(SUB) X(MUL) X(DIV) X(MOD) X(AND) X(OR) X(XOR) X(LESS) X(EQUAL) X(MIN)
/* clang-format on */

#define LCDC_OPCODE_ENUM(name, operands) LCDC_OP_##name,
enum lcdc_opcode { LCDC_OPCODES(LCDC_OPCODE_ENUM) LCDC_OPCODE_COUNT };

#define LCDC_CALC_ENUM(name) LCDC_CALC_##name,
enum lcdc_calc { LCDC_CALCS(LCDC_CALC_ENUM) LCDC_CALC_COUNT };

#define LCDC_FIRST_TEXT 0x20
#define LCDC_MORE 0x80
#define LCDC_TICK_US 250
#define LCDC_MAX_CALL_DEPTH 4

/* NUMBER's shape is the width, plus 16 x the place of the point (1 = rightmost, 0 = none).
 * Its style is the number of places that are never blank, plus these flags. */
#define LCDC_NUMBER_PLACES 0x0F
#define LCDC_NUMBER_ZEROS 0x10 /* a minus sign takes the place of the first zero */
#define LCDC_NUMBER_LOWER 0x10 /* with HEX, which has no sign: a to f */
#define LCDC_NUMBER_LEFT 0x20
#define LCDC_NUMBER_HEX 0x40
#define LCDC_NUMBER_SIGNED 0x80

/* A packed picture is a row of tokens: a kind, plus a count in which 0 means 256. */
#define LCDC_PACK_COUNT 0x3F
#define LCDC_PACK_ABOVE 0x00 /* as in the row above */
#define LCDC_PACK_BLANK 0x40 /* zeros */
#define LCDC_PACK_RUN 0x80   /* the byte that follows, repeated */
#define LCDC_PACK_COPY 0xC0  /* the bytes that follow */

#endif

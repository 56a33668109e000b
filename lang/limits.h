/* Bounds on input, far above real use, that make a runaway script fail quickly. */
#ifndef LANG_LIMITS_H
#define LANG_LIMITS_H

enum {
    LIMIT_SOURCE_BYTES = 4 << 20,
    LIMIT_FILE_BYTES = 16 << 20, /* pictures, fonts and tables */
    LIMIT_INCLUDE_DEPTH = 32,
    LIMIT_INCLUDES = 1000,
    LIMIT_NESTING = 200, /* of blocks and calls */
    LIMIT_EXPRESSION_SIZE = 500,
    LIMIT_STATEMENTS = 200000, /* after `repeat` and `call` are expanded */
    LIMIT_MESSAGES = 50
};

#endif

/* Cuts a VCD into words as it streams by, and keeps the first error with its place. */
#ifndef RECORD_VCD_SCAN_H
#define RECORD_VCD_SCAN_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { VCD_MAX_WORD = 1024, VCD_EXCERPT = 160, VCD_MESSAGE = 600 };

typedef struct {
    uint64_t line, column; /* from 1; a line of 0 is the file as a whole */
    size_t length;
} VcdPlace;

typedef struct {
    VcdPlace place;
    char text[VCD_MESSAGE], fix[VCD_MESSAGE]; /* `text` is empty while all is well */
    char excerpt[VCD_EXCERPT + 1];            /* the place's line, or empty if that has gone by */
} VcdError;

/* Starts zeroed, but for `in`. */
typedef struct {
    FILE *in;
    VcdError error;
    char word[VCD_MAX_WORD + 1]; /* cut short if `place.length` is more */
    VcdPlace place;              /* of the word */
    uint64_t lines_done, line_bytes;
    bool line_ended, after_return;
    char line[VCD_EXCERPT + 1];
} VcdScanner;

/* False at the end of the file, and after an error. */
bool vcd_next_word(VcdScanner *scanner);
bool vcd_word_is(const VcdScanner *scanner, const char *word);

/* The next word of a section that began at `start`. False at its $end, and after an error. */
bool vcd_next_in_section(VcdScanner *scanner, VcdPlace start);
void vcd_skip_section(VcdScanner *scanner);
void vcd_skip_line(VcdScanner *scanner);

bool vcd_failed(const VcdScanner *scanner);

/* Returns false. `fix` may be NULL. */
bool vcd_fail(VcdScanner *scanner, VcdPlace place, const char *fix, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Reads digits, and returns what follows them; NULL if there are none, or too many. */
const char *vcd_number(const char *text, uint64_t *number);

#endif

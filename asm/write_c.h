/* A table as C: NAME.h, NAME.c, the runtime headers that NAME.c includes, and NAME_arduino.cpp on
 * the buses that Arduino has a library for. */
#ifndef ASM_WRITE_C_H
#define ASM_WRITE_C_H

#include "asm/table.h"

typedef struct {
    const char *name; /* within the output folder */
    const void *bytes;
    size_t size;
} OutputFile;

typedef LIST(OutputFile) OutputFiles;

/* `path` is that of the script or table. No files if its names will not do in C. */
OutputFiles write_c(Context *context, const Table *table, const char *path);

/* --- Shared by the writers of the two files --- */

typedef struct {
    Arena *arena;
    const Table *table;
    const char *origin; /* the input's file name, fit for a comment */
    const char *stem, *prefix, *upper;
    Bytes out;
} CWriter;

#define PRINT_C(writer, ...) bytes_printf((writer)->arena, &(writer)->out, __VA_ARGS__)

/* What the generated C needs to know of a bus. */
typedef struct {
    const char *header;
    const char *key_setting; /* defined by every board that has this bus */
    const char *example;     /* of such a board, a setting to a line */
} CBus;

CBus c_bus(const Table *table);

/* False for a runtime header that only other buses include. */
bool c_bus_needs(const Table *table, const char *header);

void write_c_source(CWriter *writer);
void write_c_arduino_half(CWriter *writer);
const char *c_arduino_unit(const Table *table); /* NULL if there is no such half */
const char *plain_c_name(Arena *arena, const char *name);
void write_c_prototype(CWriter *writer, const Entry *entry);
bool entry_is_numbered(const Entry *entry);

#endif

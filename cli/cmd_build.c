/* The commands that turn one form of a program into another. */
#include "asm/c_names.h"
#include "cli/cli.h"
#include "lang/limits.h"

#include <stdio.h>
#include <string.h>

static OutputFiles files_for(Context *context, const Options *options, const Table *table)
{
    Arena *arena = context->arena;
    const char *stem = file_stem(arena, options->file);
    OutputFiles files = {0};

    if (options->format == FORMAT_C)
        return write_c(context, table, options->file);
    const Bytes binary = table_write(arena, table);
    const char *hex = options->format == FORMAT_IHEX ? intel_hex(arena, &binary) : NULL;
    if (hex)
        PUSH(arena, files, (OutputFile){arena_printf(arena, "%s.hex", stem), hex, strlen(hex)});
    else
        PUSH(arena, files,
             (OutputFile){arena_printf(arena, "%s.lcb", stem), binary.items, binary.count});
    return files;
}

/* With several modules, each gets a folder of its own. */
static ExitStatus build(Context *context, const Options *options)
{
    Tables tables = {0};
    OutputFiles all = {0};
    const ExitStatus status = tables_load(context, options, NULL, &tables);

    if (status != EXIT_OK)
        return status;
    EACH (table, tables) {
        const OutputFiles files = files_for(context, options, *table);
        EACH (file, files) {
            file->name =
                arena_printf(context->arena, "%s/%s%s%s", options->output ? options->output : ".",
                             tables.count > 1 ? (*table)->module.name : "",
                             tables.count > 1 ? "/" : "", file->name);
            PUSH(context->arena, all, *file);
        }
    }
    return !context->errors && files_write(context, &all) ? EXIT_OK : EXIT_ERROR;
}

static ExitStatus check(Context *context, const Options *options)
{
    return tables_load(context, options, "all", &(Tables){0});
}

static ExitStatus disassemble(Context *context, const Options *options)
{
    Bytes bytes;

    if (!file_read(context, options->file, LIMIT_FILE_BYTES, (Place){0}, &bytes))
        return EXIT_ERROR;
    const Table *table = table_read(context, options->file, &bytes);
    if (table)
        fputs(table_disassemble(context->arena, table), stdout);
    return table ? EXIT_OK : EXIT_ERROR;
}

static ExitStatus assemble(Context *context, const Options *options)
{
    const Source *source = source_read(context, options->file, (Place){0});
    const Table *table = source ? table_assemble(context, source) : NULL;

    if (!table)
        return EXIT_ERROR;
    const Bytes binary = table_write(context->arena, table);
    const char *path = options->output ? options->output
                                       : arena_printf(context->arena, "%s.lcb",
                                                      file_stem(context->arena, options->file));
    return files_write(context,
                       &(OutputFiles){&(OutputFile){path, binary.items, binary.count}, 1, 1})
               ? EXIT_OK
               : EXIT_ERROR;
}

const Command build_command = {"build",
                               "FILE -m MODULE [-o DIR] [OPTION]...",
                               "Write the ROM tables: as C with its interpreter, .lcb or Intel HEX",
                               "  lcdc build ui.lcd -m 20x4 -o out\n"
                               "  lcdc build ui.lcd -m 144x32 --bus 8bit --format bin\n",
                               TAKES_FILE | TAKES_MODULE | TAKES_COMPILER | TAKES_OUTPUT |
                                   TAKES_FORMAT,
                               build};

const Command check_command = {"check",
                               "FILE [-m MODULE] [OPTION]...",
                               "Look for errors, by default on all five modules",
                               "  lcdc check ui.lcd\n"
                               "  lcdc check ui.lcd -m 16x2 --rom a02\n",
                               TAKES_FILE | TAKES_MODULE | TAKES_COMPILER,
                               check};

const Command dis_command = {
    "dis",      "FILE.lcb", "Print a table as assembly", "  lcdc dis ui.lcb > ui.lcda\n",
    TAKES_FILE, disassemble};

const Command asm_command = {"asm",
                             "FILE.lcda -o FILE.lcb",
                             "Assemble and verify a table",
                             "  lcdc asm ui.lcda -o ui.lcb\n",
                             TAKES_FILE | TAKES_OUTPUT,
                             assemble};

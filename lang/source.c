#include "lang/source.h"

#include "lang/context.h"
#include "lang/limits.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

static void note_file(Context *context, const char *path)
{
    EACH (known, context->files)
        if (strcmp(*known, path) == 0)
            return;
    PUSH(context->arena, context->files, arena_printf(context->arena, "%s", path));
}

/* A script from Windows may spell a name in another letter case, or start from a drive. */
static void suggest_file(Context *context, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *drive = strstr(path, ":/");
    Suggestion suggestion = {.wrong = slash ? slash + 1 : path};

    if (drive && drive > path && isalpha((uint8_t)drive[-1])) {
        report_fix(context, "give the path from the script's own folder, without a drive");
        return;
    }
    DIR *folder =
        opendir(slash ? arena_copy(context->arena, path, (size_t)(slash - path) + 1) : ".");
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcmp(entry->d_name, suggestion.wrong) != 0)
            suggestion_consider(&suggestion, entry->d_name);
        if (suggestion.best == entry->d_name)
            suggestion.best = arena_printf(context->arena, "%s", entry->d_name);
    }
    closedir(folder);
    if (suggestion.distance <= 1)
        report_suggestion(context, &suggestion);
}

bool file_read(Context *context, const char *path, size_t limit, Place wanted_at, Bytes *bytes)
{
    const bool is_allowed = !context->may_read || context->may_read(path);
    FILE *file = is_allowed ? fopen(path, "rb") : NULL;
    int failure = file ? 0 : is_allowed ? errno : EACCES;
    uint8_t chunk[8192];

    note_file(context, path);
    *bytes = (Bytes){0};
    while (!failure && bytes->count <= limit && !feof(file)) {
        const size_t size = fread(chunk, 1, sizeof chunk, file);
        failure = ferror(file) ? errno : 0;
        bytes_add(context->arena, bytes, chunk, size);
    }
    if (file)
        fclose(file);
    if (failure)
        report_error(context, wanted_at, "cannot read '%s': %s", path, strerror(failure));
    else if (bytes->count > limit)
        report_error(context, wanted_at, "'%s' is over the limit of %zu MB", path, limit >> 20);
    if (failure == ENOENT && context->last_was_kept)
        suggest_file(context, path);
    return !failure && bytes->count <= limit;
}

const Source *source_read(Context *context, const char *path, Place wanted_at)
{
    Bytes bytes;

    if (!file_read(context, path, LIMIT_SOURCE_BYTES, wanted_at, &bytes))
        return NULL;
    return source_from_bytes(context, path, &bytes);
}

const char *path_beside(Arena *arena, const Source *script, const char *path)
{
    const char *slash = strrchr(script->path, '/');
    const int folder_length = slash && path[0] != '/' ? (int)(slash - script->path) + 1 : 0;

    return arena_printf(arena, "%.*s%s", folder_length, script->path, path);
}

Place place_span(Place first, Place last)
{
    if (last.source == first.source && last.offset >= first.offset)
        first.length = last.offset + last.length - first.offset;
    return first;
}

void place_position(Place place, unsigned *line, unsigned *column)
{
    *line = *column = 1;
    for (uint32_t i = 0; i < place.offset; i++) {
        const uint8_t byte = (uint8_t)place.source->text[i];
        *line += byte == '\n';
        *column = byte == '\n' ? 1 : *column + ((byte & 0xC0) != 0x80);
    }
}

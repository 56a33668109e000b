#include "lang/source.h"

#include "lang/context.h"
#include "lang/limits.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

void file_note(Context *context, const char *path)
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

/* Up to one byte more than `limit`, since a pipe or a device may never end. Returns 0 or an errno.
 */
static int read_all(Arena *arena, const char *path, size_t limit, Bytes *bytes)
{
    struct stat status;

    if (stat(path, &status) != 0)
        return errno;
    const bool has_size = S_ISREG(status.st_mode) && status.st_size;
    const size_t room = (has_size ? MIN((size_t)status.st_size, limit) : limit) + 1;
    *bytes = (Bytes){arena_alloc(arena, room + 1), 0, room + 1};
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno;
    bytes->count = fread(bytes->items, 1, room, file);
    const int failure = ferror(file) ? errno : 0;
    fclose(file);
    return failure;
}

bool file_read(Context *context, const char *path, size_t limit, Place wanted_at, Bytes *bytes)
{
    const bool is_allowed = !context->gave_up && (!context->may_read || context->may_read(path));
    Arena scratch = arena_child(context->arena);

    *bytes = (Bytes){0};
    if (!context->gave_up)
        file_note(context, path);
    const int failure = is_allowed ? read_all(&scratch, path, limit, bytes) : EACCES;
    const bool is_too_large = bytes->count > limit;
    const size_t kept = is_too_large ? 0 : bytes->count;
    *bytes = (Bytes){arena_copy(context->arena, bytes->items, kept), kept, kept + 1};
    arena_free(&scratch);
    if (failure)
        report_error(context, wanted_at, "cannot read '%s': %s", path, strerror(failure));
    else if (is_too_large)
        report_limit(context, wanted_at, "'%s' is over the limit of %zu MB", path, limit >> 20);
    if (failure == ENOENT && context->last_was_kept)
        suggest_file(context, path);
    return !failure && !is_too_large;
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

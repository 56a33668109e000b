/* Files are written beside their places and renamed only when all are whole. */
#include "cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const OutputFile *file;
    const char *path;      /* with links followed */
    const char *temporary; /* NULL for a device or a pipe, which is written as it is */
} Pending;

typedef struct {
    Arena *arena;
    LIST(Pending) pending;
    LIST(const char *) new_folders;
} Batch;

static void make_folders(Batch *batch, const char *path)
{
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *folder = arena_copy(batch->arena, path, (size_t)(slash - path));
        if (mkdir(folder, 0777) == 0)
            PUSH(batch->arena, batch->new_folders, folder);
    }
}

/* Each of these returns 0 or an errno. */
static int write_and_close(int descriptor, const OutputFile *file)
{
    int failure = descriptor < 0 ? errno : 0;

    for (size_t done = 0; !failure && done < file->size;) {
        const ssize_t size = write(descriptor, (const char *)file->bytes + done, file->size - done);
        failure = size < 0 && errno != EINTR ? errno : 0;
        done += size > 0 ? (size_t)size : 0;
    }
    return descriptor >= 0 && close(descriptor) != 0 && !failure ? errno : failure;
}

static int prepare(Batch *batch, const OutputFile *file)
{
    Pending pending = {file, file->name, NULL};
    struct stat status;
    const bool exists = stat(file->name, &status) == 0;
    char *real = exists && S_ISREG(status.st_mode) ? realpath(file->name, NULL) : NULL;

    if (real)
        pending.path = arena_printf(batch->arena, "%s", real);
    free(real);
    if (strcmp(file->name, "-") == 0 || (exists && !S_ISREG(status.st_mode))) {
        PUSH(batch->arena, batch->pending, pending);
        return strcmp(file->name, "-") != 0 && S_ISDIR(status.st_mode) ? EISDIR : 0;
    }
    make_folders(batch, pending.path);
    pending.temporary = arena_printf(batch->arena, "%s.%ld-%zu.tmp", pending.path, (long)getpid(),
                                     batch->pending.count);
    const int descriptor =
        open(pending.temporary, O_WRONLY | O_CREAT | O_EXCL, exists ? status.st_mode & 0777 : 0666);
    if (descriptor >= 0)
        PUSH(batch->arena, batch->pending, pending);
    return write_and_close(descriptor, file);
}

static int finish(const Pending *pending)
{
    if (pending->temporary)
        return rename(pending->temporary, pending->path) == 0 ? 0 : errno;
    fflush(stdout);
    return write_and_close(strcmp(pending->path, "-") == 0 ? dup(STDOUT_FILENO)
                                                           : open(pending->path, O_WRONLY),
                           pending->file);
}

static void abandon(const Batch *batch)
{
    EACH (pending, batch->pending)
        if (pending->temporary)
            unlink(pending->temporary);
    for (size_t i = batch->new_folders.count; i--;)
        rmdir(batch->new_folders.items[i]);
}

static bool fail(Context *context, const Batch *batch, const OutputFile *file, const char *why)
{
    report_error(context, (Place){0}, "cannot write '%s': %s", file->name, why);
    abandon(batch);
    return false;
}

static bool is_input(const Context *context, const char *path)
{
    struct stat output;
    struct stat input;

    if (strcmp(path, "-") == 0 || stat(path, &output) != 0 || !S_ISREG(output.st_mode))
        return false;
    EACH (file, context->files)
        if (stat(*file, &input) == 0 && input.st_dev == output.st_dev &&
            input.st_ino == output.st_ino)
            return true;
    return false;
}

/* Devices go before the renames, since only they can still fail for lack of room. */
static bool write_batch(Context *context, const OutputFiles *files)
{
    Batch batch = {.arena = context->arena};

    EACH (file, *files) {
        if (is_input(context, file->name))
            return fail(context, &batch, file, "it is one of the inputs");
        const int failure = prepare(&batch, file);
        if (failure)
            return fail(context, &batch, file, strerror(failure));
    }
    for (int renames = 0; renames < 2; renames++) {
        EACH (pending, batch.pending) {
            const int failure = (pending->temporary != NULL) == renames ? finish(pending) : 0;
            if (failure)
                return fail(context, &batch, pending->file, strerror(failure));
        }
    }
    return true;
}

/* A closed pipe must not end the run with temporary files in place. */
bool files_write(Context *context, const OutputFiles *files)
{
    void (*const on_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    const bool is_written = write_batch(context, files);

    signal(SIGPIPE, on_pipe);
    return is_written;
}

bool wants_colour(int descriptor)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    return isatty(descriptor) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

void messages_flush(Context *context)
{
    fflush(stdout);
    fputs(messages_render(context, wants_colour(STDERR_FILENO)), stderr);
    context->messages.count = 0;
}

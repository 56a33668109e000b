#include "cli/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

/* What a signal handler has to know. One run has at most a GIF and a VCD. */
static const char *volatile unfinished[2];
static volatile sig_atomic_t ends_well;

static void remove_unfinished(void)
{
    for (size_t i = 0; i < COUNT_OF(unfinished); i++)
        if (unfinished[i])
            unlink(unfinished[i]);
}

static void on_signal(int number)
{
    remove_unfinished();
    if (ends_well && number == SIGINT)
        _exit(isatty(STDOUT_FILENO) && write(STDOUT_FILENO, "\n", 1) < 0 ? EXIT_ERROR : EXIT_OK);
    raise(number);
}

static void catch_signals(void)
{
    static bool caught;
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND};
    struct sigaction before;

    if (caught)
        return;
    caught = true;
    atexit(remove_unfinished);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        if (sigaction(fatal_signals[i], NULL, &before) == 0 &&
            (before.sa_handler != SIG_IGN || (ends_well && fatal_signals[i] == SIGINT)))
            sigaction(fatal_signals[i], &action, NULL);
}

void interrupt_ends_well(void)
{
    ends_well = true;
    catch_signals();
}

void interrupt_hold(bool held)
{
    sigset_t signals;

    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaddset(&signals, fatal_signals[i]);
    sigprocmask(held ? SIG_BLOCK : SIG_UNBLOCK, &signals, NULL);
}

static void replace_unfinished(const char *before, const char *after)
{
    for (size_t i = 0; i < COUNT_OF(unfinished); i++) {
        if (unfinished[i] == before) {
            unfinished[i] = after;
            return;
        }
    }
}

static bool fail(Context *context, const Stream *stream, int failure)
{
    report_error(context, (Place){0}, "cannot write '%s': %s", stream->name, strerror(failure));
    return false;
}

/* Folders are made only for a whole file, so until then it lies in the nearest that exists. */
static int open_temporary(Arena *arena, Stream *stream, mode_t mode)
{
    static unsigned serial;
    size_t length = strlen(stream->path);

    while (length && (stream->path[length - 1] != '/' ||
                      (access(arena_copy(arena, stream->path, length), F_OK) && errno == ENOENT)))
        length--;
    const char *name = arena_printf(arena, "%.*s.lcdc-%ld-%u.tmp", (int)length, stream->path,
                                    (long)getpid(), serial++);
    catch_signals();
    replace_unfinished(NULL, name);
    stream->temporary = name;
    return open(name, O_WRONLY | O_CREAT | O_EXCL, mode);
}

bool stream_open(Context *context, Stream *stream, const char *name)
{
    struct stat status;
    const bool exists = stat(name, &status) == 0;
    char *real = exists ? realpath(name, NULL) : NULL;
    int descriptor;

    *stream =
        (Stream){.name = name, .path = real ? arena_printf(context->arena, "%s", real) : name};
    free(real);
    if (strcmp(name, "-") == 0)
        descriptor = dup(STDOUT_FILENO);
    else if (exists && !S_ISREG(status.st_mode))
        descriptor = open(name, O_WRONLY);
    else
        descriptor = open_temporary(context->arena, stream, exists ? status.st_mode & 0777 : 0666);
    stream->file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    return stream->file || fail(context, stream, errno);
}

bool stream_finish(Context *context, Stream *stream)
{
    if (!stream->file)
        return true;
    int failure = fflush(stream->file) != 0 ? errno : ferror(stream->file) ? EIO : 0;
    if (fclose(stream->file) != 0 && !failure)
        failure = errno;
    stream->file = NULL;
    return !failure || fail(context, stream, failure);
}

bool stream_commit(Context *context, Stream *stream)
{
    if (!stream->temporary)
        return true;
    for (const char *slash = strchr(stream->path + 1, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(arena_copy(context->arena, stream->path, (size_t)(slash - stream->path)), 0777);
    if (rename(stream->temporary, stream->path) != 0)
        return fail(context, stream, errno);
    replace_unfinished(stream->temporary, NULL);
    stream->temporary = NULL;
    return true;
}

void stream_discard(Stream *stream)
{
    if (stream->file)
        fclose(stream->file);
    if (stream->temporary) {
        unlink(stream->temporary);
        replace_unfinished(stream->temporary, NULL);
    }
    *stream = (Stream){0};
}

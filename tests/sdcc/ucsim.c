/* ucsim sleeps for 100 ms whenever it has no command to run. So each batch ends by having it open
 * two named pipes, which blocks until this end opens them too: the first says that the answers are
 * complete, and the second that the next batch is there. */
#include "tests/sdcc/ucsim.h"

#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { END_OF_BATCH = 2147483001, PATIENCE_S = 30 };

static void only_interrupt(int signal_number)
{
    (void)signal_number;
}

bool ucsim_open(Ucsim *ucsim, const char *program, const char *cpu, const char *firmware)
{
    int console[2];
    int in[2];
    int out[2];

    snprintf(ucsim->done, sizeof ucsim->done, "done-%ld", (long)getpid());
    snprintf(ucsim->go, sizeof ucsim->go, "go-%ld", (long)getpid());
    if (mkfifo(ucsim->done, 0600) != 0 || mkfifo(ucsim->go, 0600) != 0 || pipe(console) != 0 ||
        pipe(in) != 0 || pipe(out) != 0)
        return false;
    signal(SIGPIPE, SIG_IGN);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = only_interrupt}, NULL);
    ucsim->child = fork();
    if (ucsim->child == 0) {
        dup2(console[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        close(console[1]);
        close(in[1]);
        close(out[0]);
        execlp(program, program, "-b", "-q", "-t", cpu, "-c", "-", firmware, (char *)NULL);
        _exit(1);
    }
    close(in[0]);
    close(out[1]);
    ucsim->commands = fdopen(in[1], "w");
    ucsim->answers = fdopen(out[0], "r");
    /* The console echoes a character at a time, which a command file does not. */
    dprintf(console[1], "exec \"/dev/fd/%d\"\n", in[0]);
    return ucsim->child > 0;
}

void ucsim_close(Ucsim *ucsim)
{
    if (ucsim->child > 0) {
        kill(ucsim->child, SIGKILL);
        waitpid(ucsim->child, NULL, 0);
    }
    unlink(ucsim->done);
    unlink(ucsim->go);
}

void ucsim_add(Ucsim *ucsim, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vfprintf(ucsim->commands, format, arguments);
    va_end(arguments);
    fputc('\n', ucsim->commands);
}

static bool meet(const char *named_pipe)
{
    alarm(PATIENCE_S);
    const int file = open(named_pipe, O_WRONLY);
    alarm(0);
    return file >= 0 && close(file) == 0;
}

bool ucsim_run(Ucsim *ucsim)
{
    char line[200];
    bool is_in_event = false; /* a label before the instruction breaks its report into lines */

    ucsim_add(ucsim, "expr %d\nfile \"%s\"\nfile \"%s\"", END_OF_BATCH, ucsim->done, ucsim->go);
    if (fflush(ucsim->commands) != 0 || (ucsim->has_begun && !meet(ucsim->go)) ||
        !meet(ucsim->done))
        return false;
    ucsim->has_begun = true;
    ucsim->value_count = 0;
    *ucsim->event = '\0';
    while (fgets(line, sizeof line, ucsim->answers)) {
        char *end;
        const uint32_t value = (uint32_t)strtoll(line, &end, 10);
        const size_t length = strlen(ucsim->event);
        is_in_event = is_in_event ? *line != 'F' : strncmp(line, "Event `", 7) == 0;
        if (is_in_event)
            snprintf(ucsim->event + length, sizeof ucsim->event - length, "%.*s ",
                     (int)strcspn(line, "\n"), line);
        if (end == line || *end != '\n')
            continue;
        if (value == END_OF_BATCH)
            return true;
        if (ucsim->value_count < UCSIM_MAX_VALUES)
            ucsim->values[ucsim->value_count++] = value;
    }
    return false;
}

#include "cli/console.h"

#include "cli/stream.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    PIPE_COLUMNS = 122, /* just enough for the widest of the five modules */
    USUAL_COLUMNS = 80,
    USUAL_LINES = 24,
    MAX_SIZE = 10000,
    SECOND_NS = 1000000000
};

static bool variable_is(const char *name, const char *value)
{
    const char *setting = getenv(name);
    return setting && strcmp(setting, value) == 0;
}

bool console_is_live(void)
{
    return isatty(STDOUT_FILENO) && !variable_is("TERM", "dumb");
}

static unsigned size_of(const char *variable, unsigned measured, unsigned otherwise)
{
    const char *setting = getenv(variable);
    const unsigned long number = setting ? strtoul(setting, NULL, 10) : 0;

    return number ? (unsigned)MIN(number, MAX_SIZE) : measured ? measured : otherwise;
}

Terminal console_terminal(void)
{
    const bool is_deep = variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit");
    struct winsize size = {0};

    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0)
        return (Terminal){size_of("COLUMNS", 0, PIPE_COLUMNS), 0, COLOURS_NONE};
    return (Terminal){size_of("COLUMNS", size.ws_col, USUAL_COLUMNS),
                      MAX(size_of("LINES", size.ws_row, USUAL_LINES), 2),
                      !wants_colour(STDOUT_FILENO) ? COLOURS_NONE
                      : is_deep                    ? COLOURS_24_BIT
                                                   : COLOURS_256};
}

/* One write holds the whole frame, against flicker. Lines must not wrap, or the way back up would
 * be unknown. */
void console_redraw(const char *text, unsigned max_lines, unsigned *lines)
{
    char *frame = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&frame, &size);

    if (!out)
        return;
    fputs("\033[?25l\033[?7l\r", out);
    if (*lines)
        fprintf(out, "\033[%uA", *lines);
    for (*lines = 0; *text && *lines < max_lines; ++*lines) {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "\033[K%.*s\n", (int)length, text);
        text += length + (text[length] != '\0');
    }
    fputs("\033[J\033[?7h\033[?25h", out);
    fclose(out);
    interrupt_hold(true);
    fflush(stdout);
    for (ssize_t done = 0, more = 0; (size_t)done < size && more >= 0; done += more)
        more = write(STDOUT_FILENO, frame + done, size - (size_t)done);
    interrupt_hold(false);
    free(frame);
}

uint64_t console_clock_ns(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND_NS + (uint64_t)now.tv_nsec;
}

void console_sleep_ns(uint64_t ns)
{
    nanosleep(&(struct timespec){(time_t)(ns / SECOND_NS), (long)(ns % SECOND_NS)}, NULL);
}

void console_play(Projector *projector)
{
    const uint64_t start_ns = console_clock_ns();
    unsigned lines = 0;

    while (projector->next_ns <= projector->run_ns) {
        Terminal terminal = console_terminal();
        terminal.lines--; /* for the cursor */
        char *drawing = terminal_drawing(projector->shots, projector->count, terminal);
        console_redraw(drawing ? drawing : "", terminal.lines, &lines);
        free(drawing);
        const uint64_t now_ns = console_clock_ns() - start_ns;
        console_sleep_ns(MAX(projector->next_ns, now_ns + FILM_FRAME_NS / 2) - now_ns);
        projector_advance(projector, console_clock_ns() - start_ns);
    }
    if (lines)
        console_redraw("", 0, &lines);
}

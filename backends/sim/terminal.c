#include "backends/sim/terminal.h"

#include "backends/sim/glass.h"
#include "backends/sim/sim.h"

#include <stdio.h>

typedef struct {
    LcdSim *sim;
    const uint8_t *dots;
    unsigned width, height;  /* with the gaps between the cells of character glass */
    unsigned across, down;   /* dots per terminal character; 0 for text */
    unsigned columns, lines; /* terminal characters */
    FILE *out;
} Drawing;

static unsigned gap(const Module *module)
{
    return module->controller == CONTROLLER_HD44780;
}

static unsigned dot(const Drawing *d, unsigned x, unsigned y)
{
    const Module *m = &d->sim->module;
    const unsigned pitch_x = m->cell_width + gap(m);
    const unsigned pitch_y = m->cell_height + gap(m);

    if (x >= d->width || y >= d->height || x % pitch_x >= m->cell_width ||
        y % pitch_y >= m->cell_height)
        return 0;
    return d->dots[(y - y / pitch_y * gap(m)) * m->width + x - x / pitch_x * gap(m)];
}

static void put_block(const Drawing *d, unsigned x, unsigned y)
{
    static const char *const quadrants[] = {" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
                                            "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"};
    static const uint8_t braille[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    const unsigned right = x + d->across - 1;
    unsigned bits = 0;

    if (d->down == 2) {
        fputs(quadrants[dot(d, x, y) | dot(d, right, y) << 1 | dot(d, x, y + 1) << 2 |
                        dot(d, right, y + 1) << 3],
              d->out);
        return;
    }
    for (unsigned i = 0; i < 8; i++)
        bits |= dot(d, x + i % 2, y + i / 2) ? braille[i / 2][i % 2] : 0U;
    fprintf(d->out, "\xE2%c%c", 0xA0 | bits >> 6, 0x80 | (bits & 0x3F));
}

static void put_edge(const Drawing *d, const char *left, const char *right)
{
    fputs(left, d->out);
    for (unsigned i = 0; i < d->columns; i++)
        fputs("─", d->out);
    fprintf(d->out, "%s\n", right);
}

static void put_line(const Drawing *d, unsigned line, bool colour)
{
    const uint8_t *lit = glass_palette[glass_lit(d->sim)];
    const uint8_t *unlit = glass_palette[glass_unlit(d->sim)];

    fputs("│", d->out);
    if (colour)
        fprintf(d->out, "\033[38;2;%u;%u;%u;48;2;%u;%u;%um", lit[0], lit[1], lit[2], unlit[0],
                unlit[1], unlit[2]);
    if (!d->across)
        fputs(lcdsim_text(d->sim, line), d->out);
    for (unsigned column = 0; d->across && column < d->columns; column++)
        put_block(d, column * d->across, line * d->down);
    fputs(colour ? "\033[0m│\n" : "│\n", d->out);
}

char *terminal_drawing(LcdSim *sim, unsigned columns, bool colour)
{
    const Module *m = &sim->module;
    char *text = NULL;
    size_t size = 0;
    Drawing d = {.sim = sim,
                 .dots = lcdsim_dots(sim),
                 .width = m->width + gap(m) * (m->cols - 1U),
                 .height = m->height + gap(m) * (m->rows - 1U),
                 .columns = m->cols,
                 .lines = m->rows,
                 .out = open_memstream(&text, &size)};

    if (!d.out)
        return NULL;
    if ((d.width + 1) / 2 + 2 <= columns) {
        d.across = d.width + 2 <= columns ? 1 : 2;
        d.down = d.across == 2 && d.height > 40 ? 4 : 2;
        d.columns = (d.width + d.across - 1) / d.across;
        d.lines = (d.height + d.down - 1) / d.down;
    }
    put_edge(&d, "┌", "┐");
    for (unsigned line = 0; line < d.lines; line++)
        put_line(&d, line, colour);
    put_edge(&d, "└", "┘");
    fclose(d.out);
    return text;
}

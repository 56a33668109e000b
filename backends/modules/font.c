#include "backends/modules/font.h"

#include "backends/modules/embedded.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CHARACTERS = 1024, COLUMN_PITCH = FONT_WIDTH + 1 };

typedef struct {
    uint32_t character;
    uint32_t same_as; /* 0 if it has rows of its own */
    uint8_t rows[FONT_HEIGHT];
} Entry;

typedef struct {
    Entry entries[MAX_CHARACTERS];
    size_t count;
} Font;

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

/* A line of code points, then their art side by side. */
static const char *parse_block(Font *font, const char *line)
{
    const size_t first = font->count;
    const size_t length = strcspn(line, "\n");

    for (size_t x = 0; x < length && font->count < MAX_CHARACTERS; x += COLUMN_PITCH)
        font->entries[font->count++].character = (uint32_t)strtoul(line + x, NULL, 16);
    for (size_t y = 0; y < FONT_HEIGHT; y++) {
        line = next_line(line);
        for (size_t x = 0; line[x] && line[x] != '\n'; x++)
            if (line[x] == '#' && first + x / COLUMN_PITCH < font->count)
                font->entries[first + x / COLUMN_PITCH].rows[y] |=
                    (uint8_t)(0x10 >> x % COLUMN_PITCH);
    }
    return line;
}

/* "same 0041 0391 0410": the others are drawn as the first. */
static void parse_same(Font *font, const char *line)
{
    char *at;
    const uint32_t original = (uint32_t)strtoul(line, &at, 16);

    while (*at == ' ' && font->count < MAX_CHARACTERS)
        font->entries[font->count++] = (Entry){(uint32_t)strtoul(at, &at, 16), original, {0}};
}

static int compare(const void *a, const void *b)
{
    return (int)((const Entry *)a)->character - (int)((const Entry *)b)->character;
}

static const Entry *find(uint32_t character)
{
    static Font font;

    if (!font.count) {
        for (const char *line = embedded_text("font5x8.txt"); *line; line = next_line(line)) {
            if (strncmp(line, "same ", 5) == 0)
                parse_same(&font, line + 5);
            else if (*line != '\n' && *line != '/')
                line = parse_block(&font, line);
        }
        qsort(font.entries, font.count, sizeof(Entry), compare);
    }
    const Entry key = {.character = character};
    return bsearch(&key, font.entries, font.count, sizeof(Entry), compare);
}

uint32_t font_look_alike(uint32_t character)
{
    const Entry *entry = find(character);
    return entry && entry->same_as ? entry->same_as : character;
}

bool font_rows(uint32_t character, uint8_t rows[FONT_HEIGHT])
{
    const Entry *entry = find(font_look_alike(character));

    if (entry)
        memcpy(rows, entry->rows, FONT_HEIGHT);
    return entry != NULL;
}

/* Where fonts are installed, and how old bitmap fonts number their characters. */
#include "asm/picture/typeface.h"

#include <errno.h>
#include <glob.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

enum { MAX_FOLDER_DEPTH = 4 };

static const char *escaped(Arena *arena, const char *text)
{
    Bytes pattern = {0};

    for (; *text; text++)
        bytes_printf(arena, &pattern, "%s%c", strchr("*?[\\", *text) ? "\\" : "", *text);
    return bytes_text(&pattern);
}

/* The first in the order of their names, so that each run finds the same one. */
static const char *find_under(Arena *arena, const char *folder, const char *name)
{
    const char *pattern = escaped(arena, folder);
    const char *path = NULL;

    for (unsigned depth = 0; !path && depth < MAX_FOLDER_DEPTH; depth++) {
        glob_t found = {0};
        if (glob(arena_printf(arena, "%s/%s", pattern, escaped(arena, name)), 0, NULL, &found) == 0)
            path = arena_printf(arena, "%s", found.gl_pathv[0]);
        globfree(&found);
        pattern = arena_printf(arena, "%s/*", pattern);
    }
    return path;
}

static const char *find_installed(Arena *arena, const char *name)
{
    static const char *const folders[] = {
        "~/.local/share/fonts", "~/.fonts",       "~/Library/Fonts",      "/usr/local/share/fonts",
        "/usr/share/fonts",     "/Library/Fonts", "/System/Library/Fonts"};
    const char *home = getenv("HOME");
    const char *path = NULL;

    for (size_t i = 0; !path && i < COUNT_OF(folders); i++)
        if (*folders[i] != '~')
            path = find_under(arena, folders[i], name);
        else if (home)
            path = find_under(arena, arena_printf(arena, "%s%s", home, folders[i] + 1), name);
    return path;
}

const char *font_file_find(Context *context, const FontChoice *font)
{
    const char *path = font->path;
    struct stat status;

    if (font->name && access(path, F_OK) != 0)
        path = find_installed(context->arena, font->name);
    file_note(context, path ? path : font->path);
    if (!path)
        report_error(context, font->place,
                     "the font '%s' is neither beside the script nor installed", font->name);
    else if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        report_error(context, font->place, "cannot read '%s': %s", path, strerror(errno));
    else if (!S_ISREG(status.st_mode))
        report_error(context, font->place, "cannot read '%s': it is not a file", path);
    else
        return path;
    return NULL;
}

static uint32_t convert(const char *charset, uint32_t character)
{
    iconv_t converter = iconv_open(charset, "UTF-8");
    uint8_t text[4];
    uint8_t code[2];
    char *from = (char *)text;
    char *to = (char *)code;
    size_t length = (size_t)utf8proc_encode_char((int32_t)character, text);
    size_t room = sizeof code;

    if ((intptr_t)converter == -1)
        return character <= UINT8_MAX ? character : 0;
    const bool is_exact = iconv(converter, &from, &length, &to, &room) == 0;
    iconv_close(converter);
    if (!is_exact || room == sizeof code)
        return 0;
    return room ? code[0] : (uint32_t)code[0] << 8 | code[1];
}

/* The Chinese, Japanese and Korean sets are their EUC forms without the top bits. */
uint32_t font_file_code(const char *registry, const char *encoding, uint32_t character)
{
    static const struct {
        const char *registry, *charset;
        bool is_euc;
    } sets[] = {{"GB2312", "GB2312", true},
                {"JISX0208", "EUC-JP", true},
                {"KSC5601", "EUC-KR", true},
                {"BIG5", "BIG5", false},
                {"JISX0201", "SHIFT_JIS", false}};
    char charset[64];

    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        if (strncasecmp(registry, sets[i].registry, strlen(sets[i].registry)) == 0) {
            const uint32_t code = convert(sets[i].charset, character);
            if (!sets[i].is_euc)
                return code;
            return code < 0xA1A1 ? 0 : *encoding == '0' ? code & 0x7F7F : code;
        }
    }
    if (strcasecmp(registry, "microsoft") == 0)
        return convert(encoding, character);
    snprintf(charset, sizeof charset, "%s-%s", registry, encoding);
    return convert(charset, character);
}

/* XBM: C source with two sizes and an array, whose lowest bit is the leftmost dot. */
#include "asm/picture/image.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TOKEN_KEPT = 24, HEADER_BYTES = 4096 };

/* A word, a number or one other character; of a long word, its end. Empty at the end of the file.
 */
typedef struct {
    char text[TOKEN_KEPT + 1];
} Token;

static bool is_next(const Decoder *decoder, const char *text)
{
    return decoder->size - decoder->at >= strlen(text) &&
           memcmp(decoder->bytes + decoder->at, text, strlen(text)) == 0;
}

static void skip_filler(Decoder *decoder)
{
    while (decoder->at < decoder->size) {
        const char *end = is_next(decoder, "/*") ? "*/" : is_next(decoder, "//") ? "\n" : NULL;
        if (!end && !isspace(decoder->bytes[decoder->at]))
            return;
        decoder->at += end ? 2 : 1;
        while (end && decoder->at < decoder->size && !is_next(decoder, end))
            decoder->at++;
        decoder->at = MIN(decoder->at + (end ? strlen(end) : 0), decoder->size);
    }
}

static Token next_token(Decoder *decoder)
{
    Token token = {{0}};

    skip_filler(decoder);
    const size_t start = decoder->at;
    while (decoder->at < decoder->size &&
           (isalnum(decoder->bytes[decoder->at]) || is_next(decoder, "_")))
        decoder->at++;
    decoder->at += decoder->at == start && start < decoder->size;
    const size_t length = MIN(decoder->at - start, (size_t)TOKEN_KEPT);
    if (length)
        memcpy(token.text, decoder->bytes + decoder->at - length, length);
    return token;
}

static bool ends_with(const Token *token, const char *end)
{
    const size_t length = strlen(token->text);
    return length >= strlen(end) && strcmp(token->text + length - strlen(end), end) == 0;
}

static uint32_t number_of(const Token *token)
{
    const unsigned long number = strtoul(token->text, NULL, 0);
    return (uint32_t)MIN(number, UINT32_MAX);
}

typedef struct {
    uint32_t width, height, item_bits;
} Header;

/* Reads up to the array's brace. X10 wrote shorts, and X11 writes chars. */
static Header read_header(Decoder *decoder)
{
    Header header = {.item_bits = 8};
    Token before = {{0}};

    for (Token token = next_token(decoder); *token.text && *token.text != '{';
         token = next_token(decoder)) {
        if (ends_with(&before, "width") && isdigit((unsigned char)*token.text))
            header.width = number_of(&token);
        else if (ends_with(&before, "height") && isdigit((unsigned char)*token.text))
            header.height = number_of(&token);
        else if (strcmp(token.text, "short") == 0)
            header.item_bits = 16;
        before = token;
    }
    return header;
}

bool looks_like_xbm(const Decoder *decoder)
{
    Decoder start = {.bytes = decoder->bytes, .size = MIN(decoder->size, (size_t)HEADER_BYTES)};

    return *next_token(&start).text == '#' && read_header(&start).width;
}

static uint32_t read_item(Decoder *decoder)
{
    Token token = next_token(decoder);

    if (*token.text == ',')
        token = next_token(decoder);
    if (decoder->at == decoder->size)
        decoder_truncated(decoder);
    else if (!isdigit((unsigned char)*token.text))
        decoder_damaged(decoder, "its array has too few numbers");
    return number_of(&token);
}

bool decode_xbm(Decoder *decoder)
{
    const Header header = read_header(decoder);
    uint32_t bits = 0;

    if (decoder->at == decoder->size)
        return decoder_truncated(decoder);
    if (!decoder_begin(decoder, header.width, header.height))
        return false;
    for (uint32_t i = 0; i < header.width * header.height && !decoder->problem; i++) {
        bits = i % header.width % header.item_bits ? bits >> 1 : read_item(decoder);
        decoder->image.pixels[i] = pixel_grey(bits & 1 ? 0 : 255);
    }
    return !decoder->problem && decoder_deliver(decoder);
}

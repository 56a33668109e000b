/* The built-in font covers what the ROMs show and what the docs promise. */
#include "backends/modules/font.h"
#include "tests/support/test.h"

static void covers(uint32_t first, uint32_t last)
{
    uint8_t rows[FONT_HEIGHT];

    for (uint32_t character = first; character <= last; character++)
        if (!font_rows(character, rows))
            CU_FAIL(arena_printf(context.arena, "U+%04X", character));
    CU_PASS("covered");
}

static void every_character_of_every_rom(void)
{
    static Rom rom;

    for (Controller controller = CONTROLLER_HD44780; controller <= CONTROLLER_T6963C;
         controller++) {
        for (size_t i = 0; rom_name(controller, i); i++) {
            CU_ASSERT_FATAL(rom_load(rom_name(controller, i), controller, &rom));
            for (size_t code = 0; code < 256; code++)
                if (rom.codes[code].characters[0])
                    covers(rom.codes[code].characters[0], rom.codes[code].characters[0]);
        }
    }
}

static void latin_greek_cyrillic_and_arrows(void)
{
    covers(0x20, 0x7E);
    covers(0xA0, 0x17F);
    covers(0x38E, 0x3A1);
    covers(0x3A3, 0x3CE);
    covers(0x400, 0x45F);
    covers(0x2190, 0x2199);
}

CU_TestInfo tests[] = {TEST(every_character_of_every_rom), TEST(latin_greek_cyrillic_and_arrows),
                       CU_TEST_INFO_NULL};

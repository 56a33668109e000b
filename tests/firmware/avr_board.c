#include "tests/firmware/avr_board.h"

#include <simavr/sim_elf.h>
#include <string.h>

enum { GPIOR0_ADDRESS = 0x3E, DONE = 255 };

/* PINx; DDRx and PORTx follow it. */
static unsigned pin_register(const AvrBoard *board, AvrPin pin)
{
    return strncmp(board->avr->mmcu, "attiny", 6) == 0 ? 0x36 : 0x23 + 3 * (pin.port - 'B');
}

static void wire(AvrBoard *board, Bus bus)
{
    static const LcdSimPin port_b_6800[] = {LCDSIM_RS, LCDSIM_RW, LCDSIM_E, LCDSIM_E2};
    static const LcdSimPin port_b_8080[] = {LCDSIM_CD, LCDSIM_WR, LCDSIM_RD, LCDSIM_CE, LCDSIM_RES};

    for (uint8_t bit = 0; bit < 8; bit++)
        board->pins[LCDSIM_D0 + bit] = (AvrPin){'D', bit};
    for (int bit = 0; bit < (bus == BUS_8080 ? 5 : 4); bit++)
        board->pins[bus == BUS_8080 ? port_b_8080[bit] : port_b_6800[bit]] = (AvrPin){'B', bit};
}

static void quiet(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr, (void)level, (void)format, (void)arguments;
}

bool avr_board_open(AvrBoard *board, const char *elf, const char *mcu, uint32_t hz, Bus bus,
                    LcdSim *sim)
{
    static elf_firmware_t firmware;

    avr_global_logger_set(quiet);
    *board = (AvrBoard){.avr = avr_make_mcu_by_name(mcu), .sim = sim};
    if (!board->avr || elf_read_firmware(elf, &firmware) != 0)
        return false;
    avr_init(board->avr);
    firmware.frequency = hz;
    avr_load_firmware(board->avr, &firmware);
    board->lowest_stack = board->avr->ramend;
    wire(board, bus);
    return true;
}

static void exchange_pins(AvrBoard *board)
{
    uint8_t *data = board->avr->data;
    uint32_t levels = 0;
    uint32_t driven = 0;

    for (LcdSimPin line = 0; line < LCDSIM_PIN_COUNT; line++) {
        const AvrPin pin = board->pins[line];
        if (pin.port) {
            driven |= (uint32_t)(data[pin_register(board, pin) + 1] >> pin.bit & 1) << line;
            levels |= (uint32_t)(data[pin_register(board, pin) + 2] >> pin.bit & 1) << line;
        }
    }
    if (levels != board->levels || driven != board->driven)
        lcdsim_drive(board->sim, board->levels = levels, board->driven = driven);
    const uint32_t sensed = lcdsim_sense(board->sim);
    for (LcdSimPin line = 0; line < LCDSIM_PIN_COUNT; line++) {
        const AvrPin pin = board->pins[line];
        uint8_t *input = pin.port ? &data[pin_register(board, pin)] : NULL;
        if (input)
            *input = (*input & ~(1 << pin.bit)) | (sensed >> line & 1) << pin.bit;
    }
}

bool avr_board_step(AvrBoard *board)
{
    avr_t *avr = board->avr;
    const int state = avr_run(avr);
    const unsigned stack = avr->data[R_SPL] | (avr->ramend > 0xFF ? avr->data[R_SPH] << 8 : 0);

    lcdsim_wait_ns(board->sim,
                   avr->cycle * 1000000000 / avr->frequency - lcdsim_time_ns(board->sim));
    exchange_pins(board);
    /* The two halves of the stack pointer move one after the other, with interrupts off. */
    if (stack < board->lowest_stack && board->lowest_stack - stack < 200)
        board->lowest_stack = stack;
    if (avr->data[GPIOR0_ADDRESS] != board->phase) {
        board->phase = avr->data[GPIOR0_ADDRESS];
        board->phase_cycles[board->phase] = avr->cycle;
    }
    return state == cpu_Running && board->phase != DONE;
}

unsigned avr_board_stack(const AvrBoard *board)
{
    return board->avr->ramend - board->lowest_stack;
}

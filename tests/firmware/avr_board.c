#include "tests/firmware/avr_board.h"

#include <simavr/avr_ioport.h>
#include <simavr/sim_elf.h>
#include <string.h>

enum { GPIOR0_ADDRESS = 0x3E, GPIOR1_ADDRESS = 0x4A, FIRST_IO = 0x20 };
enum { MMIO_COMMAND = 0xF0, MMIO_DATA = 0xF1 }; /* the ATmega328P has nothing there */

enum { MAX_LAG_CYCLES = 64 }; /* of the modules' clocks, while no pin moves */

#define NS_PER_S UINT64_C(1000000000)

static const char *const line_names[LCDSIM_PIN_COUNT] = {
    "D0", "D1", "D2", "D3", "D4",  "D5", "D6",  "D7",   "RS",  "RW",  "E",        "E2",
    "CD", "WR", "RD", "CE", "RES", "CS", "SID", "SCLK", "SDA", "SCL", "BACKLIGHT"};

static void quiet(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr, (void)level, (void)format, (void)arguments;
}

static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context);

static void attach_port(AvrBoard *board, const avr_ioport_t *port)
{
    const size_t index = port->name - 'A';

    board->pin_registers[index] = port->r_pin;
    board->port_count = index < board->port_count ? board->port_count : index + 1;
    board->avr->io[AVR_DATA_TO_IO(port->r_pin)].r.c = read_pins;
    board->avr->io[AVR_DATA_TO_IO(port->r_pin)].r.param = board;
}

static void find_units(AvrBoard *board)
{
    static const struct {
        const char *mcu;
        AvrPin sda, scl, mosi, sck;
    } pinouts[] = {
        {"atmega2560", {'D', 1}, {'D', 0}, {'B', 2}, {'B', 1}},
        {"atmega644", {'C', 1}, {'C', 0}, {'B', 5}, {'B', 7}},
        {"", {'C', 4}, {'C', 5}, {'B', 3}, {'B', 5}},
    };
    size_t i = 0;

    while (strncmp(board->avr->mmcu, pinouts[i].mcu, strlen(pinouts[i].mcu)) != 0)
        i++;
    board->twi = (AvrTwi){.sda = pinouts[i].sda, .scl = pinouts[i].scl};
    board->spi = (AvrSpi){.mosi = pinouts[i].mosi, .sck = pinouts[i].sck};
    for (avr_io_t *io = board->avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "port") == 0)
            attach_port(board, (avr_ioport_t *)io);
        else if (strcmp(io->kind, "twi") == 0)
            twi_attach(&board->twi, (avr_twi_t *)io);
        else if (strcmp(io->kind, "spi") == 0)
            spi_attach(&board->spi, (avr_spi_t *)io);
    }
    twi_reset(&board->twi);
    spi_reset(&board->spi);
}

bool avr_board_open(AvrBoard *board, const char *elf, const char *mcu, uint32_t hz, Bus bus,
                    LcdSim *sim)
{
    static elf_firmware_t firmware;

    avr_global_logger_set(quiet);
    *board = (AvrBoard){.avr = avr_make_mcu_by_name(mcu)};
    if (!board->avr || elf_read_firmware(elf, &firmware) != 0)
        return false;
    avr_init(board->avr);
    firmware.frequency = hz;
    avr_load_firmware(board->avr, &firmware);
    board->lowest_stack = board->avr->ramend;
    find_units(board);
    avr_board_add(board, bus, sim);
    return true;
}

static void pass_time(AvrBoard *board, uint64_t cycle)
{
    const uint64_t ns = cycle * NS_PER_S / board->avr->frequency;

    board->passed_cycle = cycle;
    for (size_t i = 0; i < board->display_count; i++) {
        LcdSim *sim = board->displays[i].sim;
        if (ns > lcdsim_time_ns(sim))
            lcdsim_wait_ns(sim, ns - lcdsim_time_ns(sim));
    }
}

/* The CPU waits for as long as the module's bus cycle has taken. */
static void end_access(AvrBoard *board)
{
    board->avr->cycle = lcdsim_time_ns(board->displays[0].sim) * board->avr->frequency / NS_PER_S;
    board->changes++;
}

static void write_module(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *board)
{
    pass_time(board, avr->cycle);
    lcdsim_cpu_write(((AvrBoard *)board)->displays[0].sim, address == MMIO_DATA, byte);
    end_access(board);
}

static uint8_t read_module(avr_t *avr, avr_io_addr_t address, void *board)
{
    pass_time(board, avr->cycle);
    const uint8_t byte =
        lcdsim_cpu_read(((AvrBoard *)board)->displays[0].sim, address == MMIO_DATA);
    end_access(board);
    return byte;
}

void avr_board_add(AvrBoard *board, Bus bus, LcdSim *sim)
{
    AvrDisplay *display = &board->displays[board->display_count++];

    display->sim = sim;
    if (bus == BUS_I2C) {
        display->pins[LCDSIM_SDA] = board->twi.sda;
        display->pins[LCDSIM_SCL] = board->twi.scl;
    } else if (bus == BUS_SERIAL) {
        display->pins[LCDSIM_CS] = (AvrPin){'B', 2};
        display->pins[LCDSIM_SID] = board->spi.mosi;
        display->pins[LCDSIM_SCLK] = board->spi.sck;
    } else if (bus == BUS_MMIO) {
        for (unsigned address = MMIO_COMMAND; address <= MMIO_DATA; address++) {
            avr_register_io_write(board->avr, address, write_module, board);
            avr_register_io_read(board->avr, address, read_module, board);
        }
    } else {
        for (uint8_t bit = 0; bit < 8; bit++)
            display->pins[LCDSIM_D0 + bit] = (AvrPin){'D', bit};
        for (int bit = 0; bit < (bus == BUS_8080 ? 5 : 4); bit++)
            display->pins[(bus == BUS_8080 ? LCDSIM_CD : LCDSIM_RS) + bit] = (AvrPin){'B', bit};
    }
}

bool avr_board_wire(AvrBoard *board, const char *pins)
{
    AvrDisplay *display = &board->displays[board->display_count - 1];

    memset(display->pins, 0, sizeof display->pins);
    while (*pins) {
        const size_t length = strcspn(pins, ":");
        const char *pin = pins + length;
        size_t line = 0;
        while (line < LCDSIM_PIN_COUNT &&
               (strlen(line_names[line]) != length || strncmp(line_names[line], pins, length) != 0))
            line++;
        if (line == LCDSIM_PIN_COUNT || !*pin || pin[1] < 'A' || pin[1] > 'L' || pin[2] < '0' ||
            pin[2] > '7')
            return false;
        display->pins[line] = (AvrPin){pin[1], pin[2] - '0'};
        pins = pin + 3 + (pin[3] == ',');
    }
    return true;
}

static void drive_pins(AvrBoard *board)
{
    AvrPorts outputs = board->registers;

    twi_override(&board->twi, &outputs);
    spi_override(&board->spi, &outputs);
    if (memcmp(&outputs, &board->outputs, sizeof outputs) == 0)
        return;
    board->outputs = outputs;
    board->changes++;
    for (const AvrDisplay *d = board->displays; d < board->displays + board->display_count; d++) {
        uint32_t levels = 0;
        uint32_t driven = 0;
        for (LcdSimPin line = 0; line < LCDSIM_PIN_COUNT; line++) {
            if (d->pins[line].port) {
                levels |= (uint32_t)avr_pin_get(outputs.levels, d->pins[line]) << line;
                driven |= (uint32_t)avr_pin_get(outputs.driven, d->pins[line]) << line;
            }
        }
        lcdsim_drive(d->sim, levels, driven);
    }
}

/* Where two modules share a line, the one that pulls it low wins. */
static void sense_pins(const AvrBoard *board, uint8_t inputs[AVR_PORTS])
{
    for (size_t port = 0; port < AVR_PORTS; port++)
        inputs[port] = board->outputs.levels[port] | ~board->outputs.driven[port];
    for (const AvrDisplay *d = board->displays; d < board->displays + board->display_count; d++) {
        const uint32_t sensed = lcdsim_sense(d->sim);
        for (LcdSimPin line = 0; line < LCDSIM_PIN_COUNT; line++)
            if (d->pins[line].port && !(sensed & LCDSIM_BIT(line)))
                avr_pin_set(inputs, d->pins[line], false);
    }
}

/* The units' edges fall on their own cycles, also in the middle of an instruction. */
static void run_units(AvrBoard *board)
{
    AvrTwi *twi = &board->twi;
    uint8_t inputs[AVR_PORTS];

    while (twi->next_cycle <= board->avr->cycle || board->spi.next_cycle <= board->avr->cycle) {
        if (twi->next_cycle < board->spi.next_cycle) {
            pass_time(board, twi->next_cycle);
            sense_pins(board, inputs);
            twi_tick(twi, avr_pin_get(inputs, twi->sda), avr_pin_get(inputs, twi->scl));
        } else {
            pass_time(board, board->spi.next_cycle);
            spi_tick(&board->spi);
        }
        drive_pins(board);
    }
}

static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context)
{
    AvrBoard *board = context;
    uint8_t inputs[AVR_PORTS];
    size_t port = 0;

    while (board->pin_registers[port] != address)
        port++;
    pass_time(board, avr->cycle);
    sense_pins(board, inputs);
    return inputs[port];
}

/* Whether an instruction has written to a port, or given pins to a unit or taken them back. */
static bool latch_registers(AvrBoard *board)
{
    const uint8_t *data = board->avr->data;
    const uint8_t twcr = board->twi.registers ? data[board->twi.registers->r_twcr] : 0;
    const uint8_t spcr = board->spi.registers ? data[board->spi.registers->r_spcr] : 0;
    bool changed = twcr != board->twcr || spcr != board->spcr || board->spi.next_cycle != AVR_NEVER;

    board->twcr = twcr;
    board->spcr = spcr;
    for (size_t port = 0; port < board->port_count; port++) {
        const uint8_t *pin = data + board->pin_registers[port];
        if (pin != data &&
            (board->registers.driven[port] != pin[1] || board->registers.levels[port] != pin[2])) {
            board->registers.driven[port] = pin[1];
            board->registers.levels[port] = pin[2];
            changed = true;
        }
    }
    return changed;
}

/* RAM keeps what it held, and the clock goes on. */
static void reset(AvrBoard *board)
{
    avr_t *avr = board->avr;
    const avr_cycle_count_t cycle = avr->cycle;

    memset(avr->data + FIRST_IO, 0, avr->ioend + 1 - FIRST_IO);
    avr_reset(avr);
    avr->cycle = cycle;
    twi_reset(&board->twi);
    spi_reset(&board->spi);
    latch_registers(board);
    drive_pins(board);
    lcdsim_set_fault(board->displays[0].sim, LCDSIM_MCU_RESET, false);
}

bool avr_board_step(AvrBoard *board)
{
    avr_t *avr = board->avr;

    if (lcdsim_has_fault(board->displays[0].sim, LCDSIM_MCU_RESET))
        reset(board);
    const int state = avr_run(avr);
    const unsigned stack = avr->data[R_SPL] | (avr->ramend > 0xFF ? avr->data[R_SPH] << 8 : 0);

    run_units(board);
    if (latch_registers(board) || avr->cycle - board->passed_cycle >= MAX_LAG_CYCLES ||
        avr->data[GPIOR0_ADDRESS] != board->phase) {
        pass_time(board, avr->cycle);
        drive_pins(board);
    }
    /* The two halves of the stack pointer move one after the other, with interrupts off. */
    if (stack < board->lowest_stack && board->lowest_stack - stack < 200)
        board->lowest_stack = stack;
    if (avr->data[GPIOR0_ADDRESS] != board->phase) {
        board->results[board->phase] = avr->ioend > 0x5F ? avr->data[GPIOR1_ADDRESS] : 0;
        board->phase = avr->data[GPIOR0_ADDRESS];
        board->phase_cycles[board->phase] = avr->cycle;
    }
    return state == cpu_Running && board->phase != AVR_DONE;
}

unsigned avr_board_stack(const AvrBoard *board)
{
    return board->avr->ramend - board->lowest_stack;
}

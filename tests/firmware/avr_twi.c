/* The TWI unit as a master transmitter, from the ATmega328P's datasheet. */
#include "tests/firmware/avr_units.h"

enum { TWINT = 0x80, TWSTA = 0x20, TWSTO = 0x10, TWEN = 0x04, TWPS = 0x03, ACK_CLOCK = 8 };

enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    ADDRESS_ACK = 0x18,
    DATA_ACK = 0x28,
    NACK = 0x08, /* added to either */
    ARBITRATION_LOST = 0x38,
    NO_STATE = 0xF8
};

static uint8_t *reg(const AvrTwi *twi, avr_io_addr_t address)
{
    return &twi->registers->io.avr->data[address];
}

static unsigned half_bit(const AvrTwi *twi)
{
    return 8 +
           (*reg(twi, twi->registers->r_twbr) << 2 * (*reg(twi, twi->registers->r_twsr) & TWPS));
}

static void set_status(AvrTwi *twi, uint8_t status)
{
    uint8_t *twsr = reg(twi, twi->registers->r_twsr);

    *twsr = (*twsr & TWPS) | status;
}

static void finish(AvrTwi *twi, uint8_t status)
{
    set_status(twi, status);
    twi->next_cycle = AVR_NEVER;
    *reg(twi, twi->registers->r_twcr) |= TWINT;
    avr_raise_interrupt(twi->registers->io.avr, &twi->registers->twi);
}

void twi_reset(AvrTwi *twi)
{
    twi->next_cycle = AVR_NEVER;
    twi->is_master = twi->pulls_sda = twi->pulls_scl = false;
    if (twi->registers)
        set_status(twi, NO_STATE);
}

static void begin(AvrTwi *twi, uint64_t cycle)
{
    uint8_t *twcr = reg(twi, twi->registers->r_twcr);

    if (!twi->is_master)
        *twcr &= ~TWSTO;
    twi->job = *twcr & TWSTO ? TWI_STOP : *twcr & TWSTA ? TWI_START : TWI_BYTE;
    twi->step = twi->is_master ? TWI_SET_SDA : TWI_AWAIT_SCL;
    twi->clocks = 0;
    twi->next_cycle = twi->is_master || twi->job == TWI_START ? cycle : AVR_NEVER;
    set_status(twi, NO_STATE);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unit)
{
    AvrTwi *twi = unit;

    avr->data[address] = (value & ~TWINT) | (avr->data[address] & TWINT & ~value);
    if (value & TWINT)
        avr_clear_interrupt(avr, &twi->registers->twi);
    if (!(value & TWEN))
        twi_reset(twi);
    else if ((value & TWINT) && twi->next_cycle == AVR_NEVER)
        begin(twi, avr->cycle + 2);
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unit)
{
    (void)unit;
    avr->data[address] = (avr->data[address] & ~TWPS) | (value & TWPS);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unit)
{
    if (((const AvrTwi *)unit)->next_cycle == AVR_NEVER)
        avr->data[address] = value;
}

void twi_attach(AvrTwi *twi, avr_twi_t *registers)
{
    twi->registers = registers;
    avr_take_register(registers->io.avr, registers->r_twcr, write_control, twi);
    avr_take_register(registers->io.avr, registers->r_twsr, write_status, twi);
    avr_take_register(registers->io.avr, registers->r_twdr, write_data, twi);
}

static bool next_bit(const AvrTwi *twi)
{
    if (twi->job != TWI_BYTE)
        return twi->job == TWI_START;
    return twi->clocks == ACK_CLOCK || (*reg(twi, twi->registers->r_twdr) << twi->clocks & 0x80);
}

/* SCL has been high for half a bit. */
static void end_clock(AvrTwi *twi, bool sda)
{
    if (twi->job == TWI_START) {
        twi->pulls_sda = true;
        twi->step = TWI_END_START;
        twi->next_cycle += half_bit(twi);
    } else if (twi->job == TWI_STOP) {
        twi->pulls_sda = twi->is_master = false;
        begin(twi, twi->next_cycle);
    } else if (twi->clocks == ACK_CLOCK) {
        twi->pulls_scl = true;
        finish(twi, (twi->sends_address ? ADDRESS_ACK : DATA_ACK) + (sda ? NACK : 0));
        twi->sends_address = false;
    } else if (!twi->pulls_sda && !sda) {
        twi->is_master = false;
        finish(twi, ARBITRATION_LOST);
    } else {
        twi->pulls_scl = true;
        twi->clocks++;
        twi->step = TWI_SET_SDA;
    }
}

void twi_tick(AvrTwi *twi, bool sda, bool scl)
{
    switch (twi->step) {
    case TWI_SET_SDA:
        twi->pulls_sda = !next_bit(twi);
        twi->step = TWI_RAISE_SCL;
        twi->next_cycle += half_bit(twi);
        break;
    case TWI_RAISE_SCL:
        twi->pulls_scl = false;
        twi->step = TWI_AWAIT_SCL;
        break;
    case TWI_AWAIT_SCL:
        if (scl && (sda || twi->job != TWI_START))
            twi->step = TWI_END_CLOCK;
        twi->next_cycle += twi->step == TWI_END_CLOCK ? half_bit(twi) : 1;
        break;
    case TWI_END_CLOCK:
        end_clock(twi, sda);
        break;
    case TWI_END_START:
        finish(twi, twi->is_master ? RESTARTED : STARTED);
        twi->pulls_scl = twi->is_master = twi->sends_address = true;
        break;
    }
}

void twi_override(const AvrTwi *twi, AvrPorts *ports)
{
    if (!twi->registers || !(*reg(twi, twi->registers->r_twcr) & TWEN))
        return;
    avr_pin_set(ports->levels, twi->sda, false);
    avr_pin_set(ports->levels, twi->scl, false);
    avr_pin_set(ports->driven, twi->sda, twi->pulls_sda);
    avr_pin_set(ports->driven, twi->scl, twi->pulls_scl);
}

/* The I2C and serial decoders, and recordings, worked by hand as the datasheets draw them. */
#include "tests/support/probe.h"

enum { SDA = 1 << LCDSIM_SDA, SCL = 1 << LCDSIM_SCL };
enum { CS = 1 << LCDSIM_CS, SID = 1 << LCDSIM_SID, SCLK = 1 << LCDSIM_SCLK };

static unsigned half_bit_ns;

static LcdSim *open_initialised(LcdSimOptions options)
{
    options.initialised = true;
    half_bit_ns = 5000;
    return lcdsim_open(&options);
}

static bool starts_with(LcdSim *sim, const char *text)
{
    return strncmp(lcdsim_text(sim, 0), text, strlen(text)) == 0;
}

/* Lets go of the lines in `high`, and pulls the other low. */
static void i2c_lines(LcdSim *sim, uint32_t high, unsigned ns)
{
    lcdsim_drive(sim, 0, (SDA | SCL) & ~high);
    lcdsim_wait_ns(sim, ns);
}

static bool i2c_clock(LcdSim *sim, bool bit)
{
    i2c_lines(sim, bit ? SDA : 0, half_bit_ns);
    i2c_lines(sim, (bit ? SDA : 0) | SCL, half_bit_ns);
    const bool level = lcdsim_sense(sim) & SDA;
    i2c_lines(sim, bit ? SDA : 0, 0);
    return level;
}

/* The eight bits that were on SDA, then the acknowledge. */
static unsigned i2c_byte(LcdSim *sim, unsigned byte, bool ack)
{
    unsigned seen = 0;

    for (unsigned bit = 0x80; bit; bit >>= 1)
        seen = seen << 1 | i2c_clock(sim, byte & bit);
    return seen << 1 | i2c_clock(sim, !ack);
}

static void i2c_start(LcdSim *sim)
{
    i2c_lines(sim, SDA, half_bit_ns);
    i2c_lines(sim, SDA | SCL, half_bit_ns);
    i2c_lines(sim, SCL, half_bit_ns);
    i2c_lines(sim, 0, 0);
}

/* `acks` plays the expander's part, for a recording. True if every byte was acknowledged. */
static bool i2c_send(LcdSim *sim, unsigned address, const char *bytes, bool acks)
{
    i2c_start(sim);
    unsigned nack = i2c_byte(sim, address << 1, acks);
    for (; *bytes; bytes++)
        nack |= i2c_byte(sim, (uint8_t)*bytes, acks);
    return !(nack & 1);
}

/* "H" is 48: RS first, then each nibble with E high and low. */
static const char usual_h[] = "\x09\x4D\x49\x8D\x89";

static void each_backpack_has_its_own_pins(void)
{
    static const struct {
        const char *name, *h;
        bool is_lit;
    } cases[] = {{"ywrobot", usual_h, true},
                 {"lcm1602", usual_h, false},
                 {"mjkdz", "\x40\x54\x44\x58\x48", true},
                 {"lcdxio", "\x90\xD4\x94\xD8\x98", false}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        LcdSim *sim = open_initialised(
            (LcdSimOptions){.module = "16x2", .bus = "i2c", .backpack = cases[i].name});
        CU_ASSERT_TRUE(i2c_send(sim, 0x27, cases[i].h, false));
        CU_ASSERT_TRUE(starts_with(sim, "H "));
        CU_ASSERT_EQUAL(lcdsim_backlight(sim), cases[i].is_lit);
        probe_close(sim, LCDSIM_SET_UP, 0);
    }
    CU_ASSERT_PTR_NULL(
        lcdsim_open(&(LcdSimOptions){.module = "16x2", .bus = "i2c", .backpack = "acme"}));
    CU_ASSERT_PTR_NULL(
        lcdsim_open(&(LcdSimOptions){.module = "16x2", .bus = "i2c", .i2c_address = 0x80}));
}

static void only_its_address_is_answered(void)
{
    LcdSim *sim =
        open_initialised((LcdSimOptions){.module = "16x2", .bus = "i2c", .i2c_address = 0x3F});

    CU_ASSERT_FALSE(i2c_send(sim, 0x27, usual_h, false));
    CU_ASSERT_TRUE(starts_with(sim, "  "));
    CU_ASSERT_TRUE(i2c_send(sim, 0x3F, usual_h + 1, false));
    CU_ASSERT_TRUE(starts_with(sim, "H "));
    probe_close(sim, LCDSIM_SET_UP, 1); /* RS came with E */
}

static void the_address_counter_reads_back_through_the_expander(void)
{
    LcdSim *sim = open_initialised((LcdSimOptions){.module = "16x2", .bus = "i2c"});

    i2c_send(sim, 0x27, usual_h, false);
    i2c_send(sim, 0x27, "\xFA\xFE\xFA\xFE", false);
    i2c_start(sim);
    i2c_byte(sim, 0x27 << 1 | 1, false);
    CU_ASSERT_EQUAL(i2c_byte(sim, 0xFF, false) >> 1, 0x1E);
    probe_close(sim, LCDSIM_BUSY, 0);
}

static void a_pcf8574_is_too_slow_for_400_khz(void)
{
    for (unsigned hz = 100000; hz <= 400000; hz *= 4) {
        LcdSim *sim =
            open_initialised((LcdSimOptions){.module = "16x2", .bus = "i2c", .i2c_hz = hz});
        half_bit_ns = 1300;
        i2c_send(sim, 0x27, "", false);
        CU_ASSERT_EQUAL(lcdsim_violations_of(sim, LCDSIM_PULSE), hz == 100000 ? 18 : 0);
        CU_ASSERT_EQUAL(lcdsim_violations_of(sim, LCDSIM_CYCLE), hz == 100000 ? 8 : 0);
        lcdsim_close(sim);
    }
}

static void a_recording_follows_the_expander_that_answers(void)
{
    LcdSim *sim =
        open_initialised((LcdSimOptions){.module = "16x2", .bus = "i2c", .recording = true});
    static const struct {
        unsigned address;
        bool acks;
    } traffic[] = {{0x68, true}, {0x27, false}, {0x3F, true}, {0x20, true}};

    for (size_t i = 0; i < COUNT_OF(traffic); i++) {
        half_bit_ns = 5000;
        lcdsim_wait_ns(sim, 100000);
        i2c_send(sim, traffic[i].address, usual_h, traffic[i].acks);
        CU_ASSERT_TRUE(starts_with(sim, i < 2 ? "  " : "H "));
    }
    probe_close(sim, LCDSIM_BUSY, 0);
}

static void stretch(void *sim, uint64_t time_ns, uint32_t levels)
{
    static bool was_high;

    if (was_high && !(levels & SCL)) {
        lcdsim_plan_fault(sim, LCDSIM_STUCK_SCL, true, time_ns);
        lcdsim_plan_fault(sim, LCDSIM_STUCK_SCL, false, time_ns + 300000);
    }
    was_high = levels & SCL;
}

static void the_driver_waits_for_a_stretched_clock(void)
{
    const Rig rig = rig_open("screen a(n: u8) { write \"{n}\" }", "16x2", "i2c");

    lcdsim_observe(rig.sim, &(LcdSimObserver){rig.sim, .lines = stretch});
    CALL(rig, "a", 123);
    ASSERT_TEXT(rig_row(rig, 0), "123");
    rig_close(rig);
}

static void shift_bits(LcdSim *sim, uint32_t bits, unsigned count)
{
    while (count--) {
        const uint32_t levels = CS | (bits >> count & 1 ? SID : 0);
        lcdsim_drive(sim, levels, CS | SID | SCLK);
        lcdsim_wait_ns(sim, half_bit_ns);
        lcdsim_drive(sim, levels | SCLK, CS | SID | SCLK);
        lcdsim_wait_ns(sim, half_bit_ns);
    }
}

static void serial_pairs_follow_a_start_byte(void)
{
    LcdSim *sim = open_initialised((LcdSimOptions){.module = "144x32", .bus = "serial"});

    shift_bits(sim, 0x4010, 16); /* not yet in step */
    shift_bits(sim, 0xFA4080, 24);
    shift_bits(sim, 0x6090, 16);
    shift_bits(sim, 0x02, 3); /* five ones cut this short */
    shift_bits(sim, 0xFA2010, 24);
    shift_bits(sim, 0x20, 8); /* and CS this */
    lcdsim_drive(sim, 0, CS | SID | SCLK);
    shift_bits(sim, 0x30, 8);
    shift_bits(sim, 0xFA2000, 24);
    CU_ASSERT_TRUE(starts_with(sim, "Hi! "));
    shift_bits(sim, 0xFA4180, 24);
    probe_close(sim, LCDSIM_UNDEFINED, 1);
}

static void serial_has_no_buffer_and_a_top_speed(void)
{
    LcdSim *sim = open_initialised((LcdSimOptions){.module = "144x32", .bus = "serial"});

    half_bit_ns = 200;
    shift_bits(sim, 0xFA4080, 24);
    shift_bits(sim, 0xFA4080, 24);
    CU_ASSERT(lcdsim_violations(sim) == 1 && lcdsim_violations_of(sim, LCDSIM_BUSY) == 1);
    half_bit_ns = 199;
    shift_bits(sim, 0, 2);
    CU_ASSERT_EQUAL(lcdsim_violations_of(sim, LCDSIM_PULSE), 3);
    lcdsim_close(sim);
}

static void an_initialised_module_takes_text_at_once(void)
{
    LcdSim *sim = open_initialised((LcdSimOptions){.module = "20x4", .bus = "8bit"});

    COMMANDS(sim, 0xC0);
    DATA(sim, "x");
    CU_ASSERT_EQUAL(lcdsim_text(sim, 1)[0], 'x');
    probe_close(sim, LCDSIM_POWER_ON, 0);
}

/* A status read that shows `status`, and `later` towards its end. */
static void record_status(LcdSim *sim, uint32_t status, uint32_t later)
{
    const uint32_t rw = LCDSIM_BIT(LCDSIM_RW);
    const uint32_t e = LCDSIM_BIT(LCDSIM_E);
    const uint32_t steps[][2] = {{rw | 0xFF, 1000},
                                 {rw | e | 0xFF, 100},
                                 {rw | e | status, 2000},
                                 {rw | e | later, 200},
                                 {rw | 0xFF, 1000}};

    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        lcdsim_drive(sim, steps[i][0], UINT32_MAX);
        lcdsim_wait_ns(sim, steps[i][1]);
    }
}

static void a_recorded_status_is_believed(void)
{
    static const struct {
        uint8_t status, later;
        uint64_t busy, contention;
    } cases[] = {{0x01, 0x01, 0, 0}, {0x81, 0x81, 1, 0}, {0x81, 0x55, 1, 1}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        LcdSim *sim = open_initialised(
            (LcdSimOptions){.module = "16x2", .bus = "8bit-rw", .recording = true});
        probe_strobe(sim, true, 'a');
        record_status(sim, cases[i].status, cases[i].later);
        probe_strobe(sim, true, 'b');
        CU_ASSERT_EQUAL(lcdsim_violations_of(sim, LCDSIM_BUSY), cases[i].busy);
        CU_ASSERT_EQUAL(lcdsim_violations_of(sim, LCDSIM_CONTENTION), cases[i].contention);
        lcdsim_close(sim);
    }
}

static void tall_glass_shows_eleven_rows(void)
{
    LcdSim *sim = probe_open("hd44780-16x1-5x10", NULL);

    ASSERT_OR_STOP(sim && lcdsim_size(sim).height == 11);
    COMMANDS(sim, 0x34, 0x0C, 0x40 + 16 + 10);
    DATA(sim, "\x11");
    COMMANDS(sim, 0x80 + 8);
    DATA(sim, "\x02");
    ASSERT_TEXT(probe_dots(sim, 40, 10, 5), "#...#");
    probe_close(sim, LCDSIM_BUSY, 0);
    CU_ASSERT_PTR_NULL(lcdsim_open(&(LcdSimOptions){.module = "hd44780-16x2-5x10"}));
}

CU_TestInfo tests[] = {
    TEST(each_backpack_has_its_own_pins),
    TEST(only_its_address_is_answered),
    TEST(the_address_counter_reads_back_through_the_expander),
    TEST(a_pcf8574_is_too_slow_for_400_khz),
    TEST(a_recording_follows_the_expander_that_answers),
    TEST(the_driver_waits_for_a_stretched_clock),
    TEST(serial_pairs_follow_a_start_byte),
    TEST(serial_has_no_buffer_and_a_top_speed),
    TEST(an_initialised_module_takes_text_at_once),
    TEST(a_recorded_status_is_believed),
    TEST(tall_glass_shows_eleven_rows),
    CU_TEST_INFO_NULL,
};

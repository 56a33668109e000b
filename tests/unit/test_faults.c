/* Every fault, on every bus of every controller, with the host's interpreter. */
#include "cli/faults.h"
#include "tests/support/test.h"

enum { MAX_POINTS = 4096, MAX_DOTS = 128 * 32, LIMIT_NS = 100000000 };

/* Small glass keeps start-up short. The glyph and the graphics have to come back too. */
static const char *const modules[] = {"hd44780-8x2", "st7920-32x32", "t6963c-32x16"};
static const char script[] =
    "cgram-define mark { 4, 10, 10, 10, 14, 31, 31, 14 }\n"
    "screen status(n: u8) { write \"{mark}{n:2}\"; set-address 1, 1; write \"k\" }\n";

typedef struct {
    const Table *table;
    uint8_t dots[MAX_DOTS]; /* of a run without faults */
    size_t dot_count;
    uint64_t points_ns[MAX_POINTS]; /* each time at which its draw moves a line */
    size_t point_count;
} Case;

static lcdc_result call(const Case *c, const char *name)
{
    return session_call(c->table, session_find(c->table, name), &(ArgumentValue){.number = 42});
}

static void note_point(void *case_, uint64_t time_ns, uint32_t levels)
{
    Case *c = case_;

    (void)levels;
    if (c->point_count < MAX_POINTS &&
        (!c->point_count || c->points_ns[c->point_count - 1] != time_ns))
        c->points_ns[c->point_count++] = time_ns;
}

static void for_each_case(void (*check)(const Case *c))
{
    static Case c;

    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        for (Bus bus = 0; bus < BUS_COUNT; bus++) {
            Target target = target_named(modules[i], NULL);
            if (!module_has_bus(&target.module, bus))
                continue;
            target.bus = bus;
            c = (Case){compile_text(script, &target),
                       .dot_count = target.module.width * target.module.height};
            ASSERT_OR_STOP(c.table);
            LcdSim *sim = session_open(c.table, 100);
            call(&c, "init");
            lcdsim_observe(sim, &(LcdSimObserver){&c, .lines = note_point});
            call(&c, "status");
            memcpy(c.dots, lcdsim_dots(sim), c.dot_count);
            CU_ASSERT_PTR_NOT_NULL(strstr(lcdsim_text(sim, 0), "42"));
            lcdsim_close(sim);
            check(&c);
        }
    }
}

/* Closes the module. */
static bool recovers_by(const Case *c, LcdSim *sim, const char *recovery)
{
    bool is_well = call(c, recovery) == LCDC_OK;

    lcdsim_recovered(sim);
    is_well = is_well && call(c, "status") == LCDC_OK && !lcdsim_violations(sim) &&
              memcmp(lcdsim_dots(sim), c->dots, c->dot_count) == 0;
    lcdsim_close(sim);
    return is_well;
}

static lcdc_result expected_result(Bus bus, LcdSimFault fault)
{
    if (bus != BUS_I2C)
        return bus_reads_busy(bus) ? LCDC_TIMEOUT : LCDC_OK;
    if (fault == LCDSIM_STUCK_BUSY)
        return LCDC_OK;
    return fault == LCDSIM_STUCK_SDA || fault == LCDSIM_STUCK_SCL ? LCDC_BUS_STUCK : LCDC_NO_ACK;
}

/* A bus that cannot tell takes as long as it always does. */
static void check_lasting(const Case *c)
{
    static const char *const calls[] = {"init", "status", "repair"};
    const LcdSimFault last = c->table->bus == BUS_I2C ? LCDSIM_STUCK_SCL : LCDSIM_STUCK_BUSY;
    LcdSim *healthy = session_open(c->table, 100);
    uint64_t healthy_ns[COUNT_OF(calls)];

    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const uint64_t start_ns = lcdsim_time_ns(healthy);
        call(c, calls[i]);
        healthy_ns[i] = lcdsim_time_ns(healthy) - start_ns;
    }
    lcdsim_close(healthy);
    for (LcdSimFault fault = LCDSIM_NO_MODULE; fault <= last; fault++) {
        const lcdc_result expected = expected_result(c->table->bus, fault);
        LcdSim *sim = session_open(c->table, 100);
        lcdsim_set_fault(sim, fault, true);
        for (size_t i = 0; i < COUNT_OF(calls); i++) {
            const uint64_t start_ns = lcdsim_time_ns(sim);
            CU_ASSERT_EQUAL(call(c, calls[i]), expected);
            CU_ASSERT(lcdsim_time_ns(sim) - start_ns <=
                      (expected == LCDC_OK ? healthy_ns[i] : LIMIT_NS));
        }
        lcdsim_set_fault(sim, fault, false);
        CU_ASSERT_TRUE(recovers_by(c, sim, "init"));
    }
}

static void no_call_hangs_and_init_recovers(void)
{
    for_each_case(check_lasting);
}

static void check_slow(const Case *c)
{
    LcdSim *sim = session_open(c->table, 100);

    lcdsim_set_fault(sim, LCDSIM_SLOW_OSCILLATOR, true);
    CU_ASSERT_TRUE(recovers_by(c, sim, "init"));
}

static void the_slowest_oscillator_breaks_no_rule(void)
{
    for_each_case(check_slow);
}

/* Tries about `most` of the points, evenly spread. */
static void try_points(const Case *c, LcdSimFault fault, size_t most)
{
    const size_t stride = (c->point_count / most) | 1;

    for (size_t i = 0; i < c->point_count; i += stride) {
        LcdSim *sim = session_open(c->table, 100);
        call(c, "init");
        lcdsim_plan_fault(sim, fault, true, c->points_ns[i] + 1);
        call(c, "status");
        lcdsim_wait_ns(sim, 1);
        if (fault == LCDSIM_MCU_RESET)
            session_reset(c->table, sim);
        if (!recovers_by(c, sim, fault == LCDSIM_MCU_RESET ? "init" : "repair")) {
            printf("\n%s on %s: %s at %llu ns\n", c->table->module.name, bus_name(c->table->bus),
                   lcdsim_fault_name(fault), (unsigned long long)c->points_ns[i]);
            CU_FAIL("no recovery");
            return;
        }
    }
    CU_ASSERT(c->point_count > 20);
}

/* Polls and serial clocks make thousands of points, which the firmware tests go through. */
static void check_resets(const Case *c)
{
    const Bus bus = c->table->bus;

    try_points(c, LCDSIM_MCU_RESET, bus == BUS_4BIT || bus == BUS_8BIT ? MAX_POINTS : 40);
}

static void start_up_follows_a_reset_at_any_point(void)
{
    for_each_case(check_resets);
}

static void check_noise(const Case *c)
{
    for (LcdSimFault fault = LCDSIM_POWER_LOSS; fault <= LCDSIM_LOST_PULSE; fault++)
        try_points(c, fault, 16);
}

static void repair_follows_noise_and_a_loss_of_power(void)
{
    for_each_case(check_noise);
}

typedef struct {
    const Case *c;
    LcdSim *sim;
    uint64_t last_write_ns, wrong_ns;
} Watch;

static void compare_dots(void *watch, const LcdSimTransfer *transfer)
{
    Watch *w = watch;

    if (transfer->is_read)
        return;
    if (memcmp(lcdsim_dots(w->sim), w->c->dots, w->c->dot_count) != 0)
        w->wrong_ns += transfer->time_ns - w->last_write_ns;
    w->last_write_ns = transfer->time_ns;
}

/* Two wake-up nibbles make the instruction 33, which leaves an HD44780 with one line until the
 * next. That cannot be avoided, and is over long before the liquid crystal can follow. */
static void check_healthy(const Case *c)
{
    const bool drops_a_line =
        c->table->module.controller == CONTROLLER_HD44780 && bus_is_4bit(c->table->bus);
    Watch watch = {.c = c, .sim = session_open(c->table, 100)};

    call(c, "init");
    call(c, "status");
    lcdsim_observe(watch.sim, &(LcdSimObserver){&watch, .transfer = compare_dots});
    CU_ASSERT_TRUE(recovers_by(c, watch.sim, "repair"));
    CU_ASSERT(watch.wrong_ns <= (drops_a_line ? 1000000 : 0));
}

static void repair_leaves_a_healthy_display_as_it_is(void)
{
    for_each_case(check_healthy);
}

/* Were the faults harmless, the tests above would prove nothing. */
static void each_single_fault_spoils_the_screen(void)
{
    static const char *const targets[][2] = {
        {"16x2", "4bit"}, {"16x2", "i2c"}, {"144x32", "serial"}, {"240x64", "8080"}};

    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        for (LcdSimFault fault = LCDSIM_POWER_LOSS; fault <= LCDSIM_LOST_PULSE; fault++) {
            const Rig rig =
                rig_open("screen a(n: u8) { write \"Value {n}\" }", targets[i][0], targets[i][1]);
            const Case c = {.table = rig.table};
            bool is_spoilt = false;
            for (uint64_t ns = 0; ns < 20000 && !is_spoilt; ns += 500) {
                CALL(rig, "a", 1);
                lcdsim_wait_ns(rig.sim, 1000000);
                lcdsim_plan_fault(rig.sim, fault, true, lcdsim_time_ns(rig.sim) + ns);
                call(&c, "a");
                is_spoilt = strcmp(rig_row(rig, 0), "Value  42") != 0;
            }
            CU_ASSERT_TRUE(is_spoilt);
            lcdsim_close(rig.sim);
        }
    }
}

static void when_is_a_time_or_a_call(void)
{
    Faults faults = {0};

    ASSERT_OR_STOP(faults_parse(&context, "no-ack=1.5ms..2+30us", &faults) &&
                   faults_parse(&context, "stuck-busy=1..3", &faults) &&
                   faults_parse(&context, "power-loss", &faults));
    const Fault *f = faults.items;
    CU_ASSERT(f[0].kind == LCDSIM_NO_ACK && f[0].from.call == 0 && f[0].from.after_ns == 1500000);
    CU_ASSERT(f[0].ends && f[0].until.call == 2 && f[0].until.after_ns == 30000);
    CU_ASSERT(f[1].from.call == 1 && f[1].until.call == 3 && !f[1].until.after_ns);
    CU_ASSERT(f[2].from.call == 2 && !f[2].ends);
}

static bool said(const char *text)
{
    const bool found = strstr(messages_render(&context, false), text);

    context.messages.count = 0;
    return found;
}

static void a_wrong_fault_is_explained(void)
{
    static const char *const wrong[][2] = {
        {"no-modul", "did you mean 'no-module'"}, {"no-module=", "not a time"},
        {"no-module=1+", "not a time"},           {"no-module=5 ms", "not a time"},
        {"no-module=9999s", "not a time"},        {"no-module=2..1", "must end after"},
        {"power-loss=1..2", "happens once"}};
    const Target target = target_named("16x2", NULL);
    const Table *table = compile_text("write \"x\"", &target);
    Faults faults = {0};

    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        CU_ASSERT(!faults_parse(&context, wrong[i][0], &faults) && said(wrong[i][1]));
    CU_ASSERT(faults_parse(&context, "no-ack", &faults) &&
              !faults_check(&context, &faults, table, 2) && said("needs the i2c bus"));
    faults.count = 0;
    CU_ASSERT(faults_parse(&context, "mcu-reset=3", &faults) &&
              !faults_check(&context, &faults, table, 2) && said("has no call 3"));
    while (faults_parse(&context, "no-module", &faults)) {
    }
    CU_ASSERT(faults.count == FAULTS_MAX && said("at most 32 faults"));
}

CU_TestInfo tests[] = {
    TEST(no_call_hangs_and_init_recovers),
    TEST(the_slowest_oscillator_breaks_no_rule),
    TEST(start_up_follows_a_reset_at_any_point),
    TEST(repair_follows_noise_and_a_loss_of_power),
    TEST(repair_leaves_a_healthy_display_as_it_is),
    TEST(each_single_fault_spoils_the_screen),
    TEST(when_is_a_time_or_a_call),
    TEST(a_wrong_fault_is_explained),
    CU_TEST_INFO_NULL,
};

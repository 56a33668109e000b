# With a fault that lasts, each call of AVR firmware returns within 100 ms, with an error wherever
# the bus can tell, and the display works after init once the fault has gone.
. "$ROOT/tests/firmware/sample.sh"
TIMEOUT=1 NO_ACK=2 BUS_STUCK=3

# survives FAULT CODE: from power-on, and from the middle of the draw.
survives() {
    runs fault=$1=0..3 recovered=4
    results "${2:+1:$2 2:$2}"
    phase_takes 1 0 100000
    phase_takes 2 0 100000
    runs fault=$1=2+150us..3 recovered=4
    results "${2:+2:$2}"
    phase_takes 2 0 100000
}

for HZ in 1000000 16000000; do
    for target in '16x2 4bit-rw' '40x4 8bit-rw' '144x32 4bit-rw' '240x64 8080' '20x4 mmio' '240x64 mmio'; do
        sample $target fields
        survives no-module $TIMEOUT
        survives stuck-busy $TIMEOUT
        runs fault=slow-oscillator
    done
    sample 16x2 4bit fields
    survives no-module ''
    runs fault=slow-oscillator
    for transport in LCD_HARDWARE_I2C $'LCD_SDA LCD_PIN(C, 4)\n#define LCD_SCL LCD_PIN(C, 5)'; do
        BOARD=$(board 'LCD_I2C_ADDRESS 0x27' "$transport") sample 20x4 i2c fields
        survives no-module $NO_ACK
        survives no-ack $NO_ACK
        survives stuck-sda $BUS_STUCK
        survives stuck-scl $BUS_STUCK
        runs fault=slow-oscillator
    done
done

# The slowest oscillator needs safe timing, or a bus that reads the flag.
sample 144x32 serial picture
runs fault=slow-oscillator
for target in '20x4 8bit' '144x32 4bit'; do
    sample $target picture
    runs fault=slow-oscillator
    TIMING=nominal sample $target picture
    expect_exit 1 '[busy]' "$avr_run" f.elf $target fault=slow-oscillator
done
for target in '20x4 4bit-rw' '144x32 8bit-rw'; do
    TIMING=nominal sample $target picture
    runs fault=slow-oscillator
done

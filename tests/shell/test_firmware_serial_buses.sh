# The settings of the i2c and serial buses, as AVR firmware.
. "$ROOT/tests/firmware/sample.sh"
unit=$(board 'LCD_I2C_ADDRESS 0x27' LCD_HARDWARE_I2C)
any_pins=$(board 'LCD_I2C_ADDRESS 0x27'; pins SDA:C4,SCL:C5)

# Each backpack works and is lit; the same firmware fails on another.
for backpack in ywrobot lcm1602 mjkdz lcdxio; do
    BOARD="$unit"$'\n'"$(board "LCD_BACKPACK LCD_BACKPACK_${backpack^^}")" sample 16x2 i2c fields
    runs backpack=$backpack
    ! grep 'backlight off' avr.txt || fail "$backpack is dark"
done
"$avr_run" f.elf 16x2 i2c backpack=mjkdz >avr.txt 2>/dev/null || true
! grep -F -- -21.5 avr.txt || fail 'the wrong backpack works'

for transport in "$unit" "$any_pins"; do
    BOARD=${transport/0x27/0x3A} sample 16x2 i2c fields
    runs address=0x3A
    "$avr_run" f.elf 16x2 i2c >avr.txt
    results '1:2 2:2 3:2 4:2'

    # At 400 kHz two bytes take 45 us, which is less than an instruction.
    for module in 20x4 144x32; do
        BOARD="$transport"$'\n'"$(board 'LCD_I2C_HZ 400000')" sample $module i2c picture
        runs i2c-hz=400000 fault=slow-oscillator
    done
    expect_exit 1 'SCL low was' "$avr_run" f.elf 144x32 i2c

    BOARD=$transport TIMING=500% sample 16x2 i2c fields
    runs oscillator=20
    BOARD="$transport"$'\n'"$(board 'LCD_I2C_HZ 20000')" sample 16x2 i2c fields
    runs
done
BOARD=$any_pins HZ=1000000 sample 144x32 i2c fields
runs

BOARD=$(board 'LCD_I2C_ADDRESS 0x27' "LCD_I2C_TRANSPORT \"$firmware/buffered_i2c.h\"") sample 16x2 i2c fields -DREPAIR
runs fault=slow-oscillator

# Four bytes of nine bits for each transfer; the addresses, RS and the CPU add a fifth at most.
sample 20x4 i2c picture
runs
transfers=$(awk '/^phase 2/ { print $4 }' avr.txt)
phase_takes 2 $((transfers * 360)) $((transfers * 450))

# 24 clocks at 125 kHz, 16 of them outside the wait of 83 us.
BOARD=$(board 'LCD_CS LCD_PIN(B, 2)' LCD_HARDWARE_SPI 'LCD_SPI_HZ 125000') sample 144x32 serial picture
runs
transfers=$(awk '/^phase 2/ { print $4 }' avr.txt)
phase_takes 2 $((transfers * (128 + 83))) $((transfers * (128 + 83 + 12)))
BOARD=$(board 'LCD_CS LCD_PIN(C, 1)' LCD_HARDWARE_SPI) TIMING=nominal HZ=20000000 sample 128x64 serial picture
runs pins=CS:C1,SID:B3,SCLK:B5

# Another chip has its units on other pins.
MCU=atmega644 BOARD=$unit sample 16x2 i2c fields
runs mcu=atmega644
MCU=atmega644 sample 144x32 serial fields
runs mcu=atmega644

# A program with every feature, which ends by switching the backlight off.
script=$firmware/everything.lcd
for target in '20x4 i2c' '144x32 serial' '144x32 mmio' '240x64 mmio'; do
    read -r module bus <<<"$target"
    "$lcdc" build "$script" -m $module --bus $bus -o out
    cp "$firmware/board.h" out/everything_board.h
    avr_build f.elf -Iout "$firmware/everything.c" out/everything.c
    "$lcdc" run "$script" -m $module --bus $bus --pbm host.pbm \
        --screen values --set a=-7 --set b=-12345 --set c=43981 --set on=1 --set name=ab \
        --screen note --set n=8 --screen neighbour
    hz=16000000 runs
    [ $bus != i2c ] || grep 'backlight off' avr.txt
done

/* The MCU's code for the mmio bus, compiled for the host. */
#include "backends/host/config.h"

#ifndef LCDC_MMIO_WRITE
#define LCD_COMMAND_ADDRESS 0
#define LCD_DATA_ADDRESS 1
#define LCDC_MMIO_WRITE(address, byte) \
    lcdsim_cpu_write(LCD_SIM, (address) == LCD_DATA_ADDRESS, byte)
#define LCDC_MMIO_READ(byte, address) ((byte) = lcdsim_cpu_read(LCD_SIM, false))
#endif
#include "lcdc_bus_mmio.h"

const HostBus host_bus_mmio = {lcdc_bus_init, lcdc_bus_event};

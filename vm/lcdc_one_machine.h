/* For a compiler that keeps no struct in registers, a pointer to the machine only costs: on an 8051
 * it doubles the code. So the machine has a fixed place, and these macros drop `vm` from each
 * function's definition and calls alike.
 * A function that is left out still works. */
#ifndef LCDC_ONE_MACHINE_H
#define LCDC_ONE_MACHINE_H

static lcdc_vm vm[1];

#define lcdc_fetch(vm) lcdc_fetch()
#define lcdc_fetch_word(vm) lcdc_fetch_word()
#define lcdc_fetch_jump(vm) lcdc_fetch_jump()
#define lcdc_repeat(vm, ...) lcdc_repeat(__VA_ARGS__)
#define lcdc_begin_load(vm) lcdc_begin_load()
#define lcdc_shift_in(vm, ...) lcdc_shift_in(__VA_ARGS__)
#define lcdc_load(vm, ...) lcdc_load(__VA_ARGS__)
#define lcdc_const(vm) lcdc_const()
#define lcdc_store(vm) lcdc_store()
#define lcdc_divide_some(vm, ...) lcdc_divide_some(__VA_ARGS__)
#define lcdc_pick(vm) lcdc_pick()
#define lcdc_take_digit(vm, ...) lcdc_take_digit(__VA_ARGS__)
#define lcdc_take_sign(vm, ...) lcdc_take_sign(__VA_ARGS__)
#define lcdc_spell(vm, ...) lcdc_spell(__VA_ARGS__)
#define lcdc_finish_number(vm, ...) lcdc_finish_number(__VA_ARGS__)
#define lcdc_number(vm) lcdc_number()
#define lcdc_string(vm) lcdc_string()
#define lcdc_look_up(vm, ...) lcdc_look_up(__VA_ARGS__)
#define lcdc_unpack(vm, ...) lcdc_unpack(__VA_ARGS__)
#define lcdc_gdram_begin(vm) lcdc_gdram_begin()
#define lcdc_gdram(vm) lcdc_gdram()
#define lcdc_blit_begin(vm, ...) lcdc_blit_begin(__VA_ARGS__)
#define lcdc_blit(vm) lcdc_blit()
#define lcdc_start(vm, ...) lcdc_start(__VA_ARGS__)
#define lcdc_next(vm) lcdc_next()
#define lcdc_data(vm, ...) lcdc_data(__VA_ARGS__)
#define lcdc_character(vm, ...) lcdc_character(__VA_ARGS__)
#define lcdc_step(vm) lcdc_step()

#endif

UCSIM_RUN   := tests/sdcc/ucsim.c tests/sdcc/ucsim_run.c
TEST_TOOLS  += $(BUILD)/tests/ucsim-run
MORE_HOST_C += $(UCSIM_RUN)

$(BUILD)/tests/ucsim-run: $(UCSIM_RUN:%.c=$(BUILD)/release/%.o) $(filter-out %/cli/main.o,$(call objects,release))
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

bench: $(BUILD)/tests/ucsim-run

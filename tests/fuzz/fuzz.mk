# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target, with optional seeds in tests/fuzz/seeds/NAME/.
# make fuzz        runs each for FUZZ_SECONDS, and keeps what it learns in build/fuzz/corpus/
# make fuzz-NAME   runs one

FUZZ_CC      ?= clang
FUZZ_SECONDS ?= 600

$(eval $(call flavour,fuzz,$$(FUZZ_CC) $$(SANITIZE) -fsanitize=fuzzer-no-link -DLCDC_FUZZING))

FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SUPPORT := $(filter-out tests/fuzz/fuzz_%,$(wildcard tests/fuzz/*.c))
TEST_TOOLS += $(FUZZ_NAMES:%=$(BUILD)/tests/fuzz_%)
MORE_HOST_C += $(wildcard tests/fuzz/*.c)

$(BUILD)/fuzz/tests/%.o: WARNINGS := -Wall -Wextra

$(BUILD)/tests/fuzz_%: $(BUILD)/fuzz/tests/fuzz/fuzz_%.o $(FUZZ_SUPPORT:%.c=$(BUILD)/fuzz/%.o) \
                       $(filter-out %/cli/main.o,$(call objects,fuzz))
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(LDLIBS)

.PHONY: fuzz $(FUZZ_NAMES:%=fuzz-%)
fuzz: $(FUZZ_NAMES:%=fuzz-%)

$(FUZZ_NAMES:%=fuzz-%): fuzz-%: $(BUILD)/tests/fuzz_% $(BUILD)/lcdc
	BUILD=$(BUILD) tests/fuzz/run.sh $* $(BUILD)/fuzz/corpus/$* -max_total_time=$(FUZZ_SECONDS)

# build/liblcdsim.a is the simulator alone, as one object in which only the names in lcdsim.h are
# global, so that none of its own can clash with a user's.

OBJCOPY ?= objcopy
OPEN    := (

$(eval $(call flavour,library,$$(CC) $$(CFLAGS) -fPIC -fno-lto))

LCDSIM_OBJECTS := $(filter $(addprefix $(BUILD)/library/,backends/sim/% backends/modules/% generated/data.o), \
                           $(call objects,library))
LCDSIM_NAMES    = $(sort $(shell grep -o 'lcdsim_[a-z0-9_]*$(OPEN)' backends/sim/lcdsim.h | tr -cd 'a-z0-9_\n'))

all: $(BUILD)/liblcdsim.a

# Going through an archive leaves out the files that only lcdc uses, and the libraries they need.
$(BUILD)/liblcdsim.a: $(LCDSIM_OBJECTS) backends/sim/lcdsim.h
	@echo "  AR $@"
	@rm -f $@ $(BUILD)/library/parts.a
	@$(AR) rcs $(BUILD)/library/parts.a $(LCDSIM_OBJECTS)
	@$(CC) -r -nostdlib $(LCDSIM_NAMES:%=-u %) -o $(BUILD)/library/lcdsim.o $(BUILD)/library/parts.a
	@$(OBJCOPY) $(LCDSIM_NAMES:%=-G %) $(BUILD)/library/lcdsim.o
	@$(AR) rcs $@ $(BUILD)/library/lcdsim.o
TEST_TOOLS += $(BUILD)/liblcdsim.a

# The libFuzzer targets, one for each tests/fuzz/fuzz_NAME.c. They need clang and its runtime.
#
# make fuzz          each in turn, for FUZZ_SECONDS
# make fuzz-NAME     one of them
#
# A run starts from tests/fuzz/seeds/NAME/, which it only reads. What it learns goes to
# build/fuzz/corpus/NAME/, and an input that fails to build/fuzz/failed/.

FUZZ_SECONDS ?= 10
FUZZ_BUILD := build/fuzz
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_*.c)))
FUZZ_SHARED := $(filter-out tests/fuzz/fuzz_%.c,$(wildcard tests/fuzz/*.c)) \
	$(addprefix tests/support/,oracle.c rig.c seeded_problems.c suite.c)
FUZZERS := $(FUZZ_NAMES:%=$(FUZZ_BUILD)/fuzz_%)
FUZZ_FLAGS := -O1 -g -fno-omit-frame-pointer -ftrivial-auto-var-init=pattern \
	-fsanitize=fuzzer-no-link,address,undefined \
	-fno-sanitize-recover=all

.PHONY: fuzz fuzzers $(FUZZ_NAMES:%=fuzz-%)

fuzz: $(FUZZ_NAMES:%=fuzz-%)

fuzzers: | $(AFTER_DEPS)
	$(MAKE) BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='$(FUZZ_FLAGS)' $(FUZZERS)

$(FUZZ_NAMES:%=fuzz-%): fuzz-%: fuzzers
	@mkdir -p $(FUZZ_BUILD)/corpus/$* $(FUZZ_BUILD)/failed
	@ASAN_OPTIONS=quarantine_size_mb=8:$$ASAN_OPTIONS $(FUZZ_BUILD)/fuzz_$* \
		-max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=30 \
		-artifact_prefix=$(FUZZ_BUILD)/failed/$*- $(FUZZ_BUILD)/corpus/$* \
		$(wildcard tests/fuzz/seeds/$*) 2>$(FUZZ_BUILD)/$*.log || { \
		tail -n 60 $(FUZZ_BUILD)/$*.log; exit 1; }
	@echo "fuzz_$*: $$(tail -n 1 $(FUZZ_BUILD)/$*.log)"

ifeq ($(BUILD),$(FUZZ_BUILD))
$(call objects_of,$(wildcard tests/fuzz/*.c) $(FUZZ_SHARED)): EXTRA = -Itests -Itests/fuzz/check

$(FUZZERS): $(BUILD)/%: $(BUILD)/obj/tests/fuzz/%.o $(call objects_of,$(FUZZ_SHARED)) $(OUT)/libsspd.a
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIB_LIBS)
endif

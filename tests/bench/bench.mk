# make bench                 every benchmark, on generated networks
# make bench CASES=FOLDER    the same on a folder of cases; see docs/benchmarks.md
# make bench-speed           one of them: there is a bench-NAME for each tests/bench/NAME.c

BENCH := $(BUILD)/tests/bench
BENCHMARKS := $(basename $(notdir $(wildcard tests/bench/*.c)))
CUT_OFF ?= 2
$(if $(and $(CASES),$(filter bench%,$(MAKECMDGOALS))),$(call need_folder,CASES))

.PHONY: bench bench-programs $(BENCHMARKS:%=bench-%)

# One after another, also under -j, since each needs the machine to itself.
bench: bench-programs
	@for name in speed $(filter-out speed,$(BENCHMARKS)); do \
		$(MAKE) -s bench-$$name || exit; echo; done

bench-programs: $(BENCHMARKS:%=$(BENCH)/%) $(COMMAND)

bench-speed: $(BENCH)/speed $(if $(CASES),,$(BENCH)/cases/made)
	@$< $(or $(CASES),$(BENCH)/cases) $(CUT_OFF)

bench-convex bench-shapes bench-week: bench-%: $(BENCH)/% $(if $(CASES),,$(BENCH)/cases/made)
	@$< $(or $(CASES),$(BENCH)/cases)

bench-scale: $(BENCH)/scale $(COMMAND)
	@$< $(COMMAND) $(BENCH)

bench-prepared: $(BENCH)/prepared $(COMMAND)
	@sh tests/bench/prepared.sh $^ $(BENCH) $(CASES)

$(addprefix bench-,$(filter-out speed convex shapes week scale prepared,$(BENCHMARKS))): bench-%: $(BENCH)/%
	@$< $(CASES)

$(BENCH)/cases/made: tests/bench/cases.sh $(COMMAND)
	sh $< $(COMMAND) $(@D)
	touch $@

$(BENCHMARKS:%=$(BUILD)/obj/tests/bench/%.o): EXTRA = $(TEST_FLAGS)

$(BUILD)/obj/tests/bench/peers.o: tests/bench/peers.cpp tests/bench/peers.h | $(AFTER_DEPS)
	$(call say,compiling tests/bench)
	@mkdir -p $(@D)
	$(call exact,$(CXX) $(CPPFLAGS) $(CFLAGS)) -DNDEBUG -std=c++17 -Iinclude -Wall -Wextra -c $< -o $@

$(BENCH)/speed $(BENCH)/convex $(BENCH)/shapes $(BENCH)/prepared: $(BUILD)/obj/tests/bench/peers.o
$(BENCH)/speed $(BENCH)/convex $(BENCH)/shapes $(BENCH)/prepared: BENCH_LIBS = -lstdc++

# The projection is an internal kernel.
$(BENCH)/projection: $(OUT)/libsspd.a
$(BENCH)/projection: BENCH_LIBS = $(OUT)/libsspd.a $(LIB_LIBS)

$(BENCHMARKS:%=$(BENCH)/%): $(BENCH)/%: $(BUILD)/obj/tests/bench/%.o $(SUPPORT) $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(SUPPORT) $(BENCH_LIBS) $(call link_sspd,$(@D))

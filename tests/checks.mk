# The checks. Included by the Makefile, and run from the top of the tree.
#
# make test        every Check suite, or those that match SUITES='io/% cli/%'; needs only the checkout
# make cases       the reference cases and public files under SHARED=../shared
# make lint        clang-format and clang-tidy over all code, or over FILES=...; NOTES=1 says more
# make strict      the source under strict warnings as errors, by gcc and by clang
# make sanitize    the suites under AddressSanitizer and UndefinedBehaviorSanitizer
# make races       the suites that use threads under ThreadSanitizer
# make coverage    the share of the library's lines that the suites run; fails below 95 %
# make includes    the direction of includes between the source's folders
# make abi         the library against lib/sspd.abi, its symbols, and each header on its own
# make manual      the commands in the README and the tutorial, and the lists of flags; `make docs` renews them
# make packaging   installs from a clone and from the tarball, and builds programs against that
# make release     the examples, tests and command of each past release against today's; needs a full clone
# make fuzz        libFuzzer on each reader, and on the solver against brute force
# make platforms   the suites with other compilers, flags, processors and C libraries
# make platform-i386   one of them; see PLATFORMS below. QUICK=1 leaves out the slow suites

.PHONY: test check test-programs cases lint format strict sanitize races coverage includes abi \
	symbol-versions abi-baseline manual docs packaging release platforms

# $(call need_folder,VARIABLE) stops with an explanation if the folder that it names is missing.
need_folder = $(if $(shell test -d '$($1)' && echo yes),,$(error $1=$($1) is missing. The reference \
	cases and public networks are not part of the project; docs/benchmarks.md names their sources. \
	`make test` and `make bench` without CASES need none))

# Each test_*.c is one program that links the shared library, and each unit_*.c one that links its
# objects, to test an inner part. Any other .c file beside them is a helper that they may call.
TEST_SOURCES := $(sort $(shell find tests -name 'test_*.c' -o -name 'unit_*.c'))
TEST_FOLDERS := $(sort $(dir $(TEST_SOURCES)))
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))
UNITS := $(foreach test,$(TESTS),$(if $(findstring /unit_,$(test)),$(test)))
SUPPORT_SOURCES := $(filter-out $(TEST_SOURCES),$(wildcard tests/support/*.c $(TEST_FOLDERS:%=%*.c)))
SUPPORT := $(BUILD)/obj/tests/support.a
TEST_PACKAGES = check jansson $(LIB_PACKAGES)
TEST_FLAGS = -Itests -Isrc -Wno-psabi -DBUILD_DIR='"$(BUILD)"' $(call cflags_of,$(TEST_PACKAGES))

CASES_SOURCES := $(wildcard tests/cases/*.c)
CASES_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(CASES_SOURCES))

$(call objects_of,$(TEST_SOURCES) $(SUPPORT_SOURCES) $(CASES_SOURCES)): EXTRA = $(TEST_FLAGS)

$(SUPPORT): $(call objects_of,$(SUPPORT_SOURCES))
	$(archive)

$(UNITS): $(BUILD)/%: $(BUILD)/obj/%.o $(SUPPORT) $(OUT)/libsspd.a
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ -Wl,--as-needed $(call libs_of,$(TEST_PACKAGES)) $(SYSTEM_LIBS)

$(filter-out $(UNITS),$(TESTS)) $(CASES_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o \
		$(SUPPORT) $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(LINK) -o $@ $< $(SUPPORT) $(call link_sspd,$(@D)) \
		-Wl,--as-needed $(call libs_of,$(TEST_PACKAGES))

# A host program, and a BLAS that behaves as badly as real ones may.
HOST := $(BUILD)/tests/host/mocks/host
MOCK_BLAS := $(BUILD)/tests/host/mocks/libblas.so
$(BUILD)/tests/host/test_linking: | $(HOST) $(MOCK_BLAS)

$(HOST): $(BUILD)/%: $(BUILD)/obj/%.o $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(LINK) -o $@ $< $(call link_sspd,$(@D))

$(BUILD)/obj/tests/host/mocks/blas.o: EXTRA = -fPIC
$(MOCK_BLAS): $(BUILD)/obj/tests/host/mocks/blas.o
	@mkdir -p $(@D)
	$(LINK) -shared -o $@ $< -lm -pthread

SUITES ?= %
SLOW := bnb/test_exact bnb/test_random bnb/test_limits geo/test_locator observe/test_recovery \
	hierarchy/test_exact relax/test_combinations $(addprefix relax/convex/test_,convex corridor faults)
SKIP += $(if $(SHARED_LINKS_BLAS),host/%) $(if $(QUICK),$(SLOW))
suites = $(addprefix $(BUILD)/tests/,$1)
CHOSEN := $(filter-out $(call suites,$(SKIP)),$(filter $(call suites,$(SUITES)),$(TESTS)))

.PHONY: $(TESTS:%=%.run) $(TESTS:%=%.log)
$(TESTS:%=%.run): %.run: % $(COMMAND) $(EXAMPLES)
	$<

# Every suite runs, whichever fail, and the total decides.
$(TESTS:%=%.log): %.log: % $(COMMAND) $(EXAMPLES)
	$< >$@ 2>&1; status=$$?; cat $@; printf '\nexit %d\n' $$status >>$@

test-programs: $(CHOSEN) $(COMMAND) $(EXAMPLES)
check: test
test: $(CHOSEN:%=%.log)
	sh tests/checks/test_totals.sh $^

SHARED ?= ../shared
$(if $(filter cases $(CASES_PROGRAMS:%=%.run),$(MAKECMDGOALS)),$(call need_folder,SHARED))

.PHONY: $(CASES_PROGRAMS:%=%.run)
$(CASES_PROGRAMS:%=%.run): %.run: % $(COMMAND)
	SHARED='$(SHARED)' $<

cases: $(CASES_PROGRAMS:%=%.run)

FILES ?= $(shell find include src examples tests -name '*.[ch]' -o -name '*.cpp' | sort)
TIDY := $(addprefix tidy/,$(filter %.c %.cpp,$(FILES)))

TIDY_FLAGS = $(REQUIRED) $(TEST_FLAGS) $(call cflags_of,$(MPI_PACKAGE)) -DSSPD_BLAS_SONAMES='"blas"'
$(filter %.cpp,$(TIDY)): TIDY_FLAGS = -std=c++17 -DNDEBUG -Iinclude

.PHONY: $(TIDY)
$(TIDY): tidy/%: | $(AFTER_DEPS)
	found=$$(clang-tidy --quiet $* -- $(TIDY_FLAGS) 2>&1) || { \
		printf '%s\n' "$$found" | grep $(if $(NOTES),'',-A1 'error:'); exit 1; }

lint: $(TIDY)
	clang-format --dry-run --Werror $(FILES)

format:
	clang-format -i $(FILES)

STRICT := -O2 -Werror -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wcast-qual -Wformat=2 \
	-Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wundef -Wvla -Wwrite-strings

strict: | $(AFTER_DEPS)
	$(MAKE) BUILD=build/strict-gcc CC=gcc CFLAGS='$(STRICT)' all mpi
	$(MAKE) BUILD=build/strict-clang CC=clang CFLAGS='$(STRICT)' all mpi

SANITIZE := -O1 -g -fno-omit-frame-pointer -ftrivial-auto-var-init=pattern \
	-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

sanitize: | $(AFTER_DEPS)
	$(MAKE) BUILD=build/asan CFLAGS='$(SANITIZE)' test

THREADED := tests/bnb/test_batch tests/base/test_memory tests/io/queries/test_queries \
	tests/observe/test_replay tests/geo/test_locator tests/bnb/test_table tests/hierarchy/test_handle

# setarch turns address randomisation off, which on recent kernels is too wide for the sanitizer.
races: | $(AFTER_DEPS)
	$(MAKE) BUILD=build/tsan CFLAGS='-O1 -g -fsanitize=thread' all $(THREADED:%=build/tsan/%)
	for program in $(THREADED) examples/live_traffic; do \
		TSAN_OPTIONS=halt_on_error=1 setarch -R build/tsan/$$program || exit; done

coverage: | $(AFTER_DEPS)
	[ ! -d build/coverage ] || find build/coverage -name '*.gcda' -delete
	$(MAKE) BUILD=build/coverage CC=gcc CFLAGS='-O0 --coverage -fprofile-update=atomic' test
	sh tests/checks/coverage.sh $(LIB_SOURCES:%.c=build/coverage/obj/%.o)

includes:
	sh tests/checks/includes.sh

# No struct is public, so the dump comes from a build whose debug information leaves their layout out.
.PHONY: abi-dump
abi-dump: | $(AFTER_DEPS)
	$(MAKE) BUILD=build/abi CC=gcc CFLAGS='-g -femit-struct-debug-detailed=none' build/abi/lib/libsspd.so
	abidw --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --drop-undefined-syms \
		--exported-interfaces-only --type-id-style hash --out-file build/abi/sspd.abi build/abi/lib/libsspd.so

symbol-versions: $(OUT)/libsspd.so
	sh tests/checks/symbol_versions.sh $< $(VERSION)

abi-baseline: abi-dump symbol-versions
	cp build/abi/sspd.abi lib/sspd.abi

abi: includes abi-dump symbol-versions $(OUT)/libsspd.so $(OUT)/libsspd.a
	CC='$(CC)' CXX='$(CXX)' sh tests/checks/abi.sh $(OUT) build/abi/sspd.abi

manual docs: $(COMMAND)
	python3 tests/checks/manual.py $(if $(filter docs,$@),write,check) $(COMMAND) $(OUT)

packaging: | $(AFTER_DEPS)
	MAKE='$(MAKE)' sh tests/checks/packaging.sh

# Each is a version and its commit. SUITES picks among their suites, by the paths that they had then.
RELEASES := 1.0.0:7489908 1.1.0:6e35de5

release: $(OUT)/libsspd.so $(COMMAND)
	MAKE='$(MAKE)' SUITES='$(SUITES)' sh tests/checks/release.sh $(OUT) $(COMMAND) $(RELEASES)

PLATFORMS := gcc-fast-math clang-fast-math musl i386 aarch64

.PHONY: $(PLATFORMS:%=platform-%)
$(PLATFORMS:%=platform-%): platform-%: | $(AFTER_DEPS)
	MAKE='$(MAKE)' sh tests/platforms/run.sh $*

platforms: $(PLATFORMS:%=platform-%)

include tests/bench/bench.mk tests/fuzz/fuzz.mk

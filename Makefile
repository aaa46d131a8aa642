# make             lib/libsspd.so, lib/libsspd.a, build/sspd and the examples; V=1 shows the commands
# make deps        install the packages that the other goals on the command line need
# make demo        the best route through a small town, as the deadline tightens
# make install     also uninstall and dist; see pkgconfig/install.mk
# make test        also bench, lint, coverage and the other checks; see tests/checks.mk

VERSION := $(shell sed -n 's/^.define SSPD_VERSION "\(.*\)"/\1/p' include/sspd/version.h)
SONAME := libsspd.so.$(firstword $(subst ., ,$(VERSION)))

# A build with other flags goes beside the usual one: make BUILD=build/asan CFLAGS=...
BUILD ?= build
OUT := $(if $(filter build,$(BUILD)),lib,$(BUILD)/lib)

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
READELF ?= readelf

# $(call say,TEXT) starts a recipe, and prints each text once.
ifneq ($(V),1)
.SILENT:
ifeq ($(findstring s,$(firstword -$(MAKEFLAGS))),)
say = $(if $(said_$(subst $() ,_,$1)),,$(eval said_$(subst $() ,_,$1) := 1)echo '$1')
endif
endif
MAKEFLAGS += --no-print-directory

# Arithmetic is IEEE 754's whatever the flags, so that NaN and infinity exist and every kernel and
# processor rounds alike. Some flags cannot be undone by a later one, and when linking they add code
# that sets the floating-point mode of the whole process. The x87 rounds twice, so x86 takes SSE2,
# for which a 32-bit caller's stack may not be aligned.
exact = $(patsubst -Ofast,-O3,$(filter-out -ffast-math -funsafe-math-optimizations -ffp-model=% \
	-fsingle-precision-constant -mdaz-ftz -mpc32 -mpc64 -mpc80,$1)) -fno-fast-math
SSE2 = $(eval SSE2 := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E - </dev/null | sed -n \
	's/.* __x86_64__ .*/-mfpmath=sse/p; s/.* __i386__ .*/-msse2 -mfpmath=sse -mstackrealign/p'))$(SSE2)

# These survive `make CFLAGS=`.
REQUIRED = -std=c11 -D_POSIX_C_SOURCE=200809L -D_FILE_OFFSET_BITS=64 -ffp-contract=off -pthread \
	-Iinclude -Wall -Wextra
COMPILE = $(call exact,$(CC) $(CPPFLAGS) $(CFLAGS)) $(SSE2) $(REQUIRED) -MMD -MP
LINK = $(call exact,$(CC) $(CFLAGS) $(LDFLAGS))

# Set with `=`, so that pkg-config is asked in the recipes, after `make deps` has run.
BLAS_PACKAGES ?= lapacke blas
LIB_PACKAGES = $(BLAS_PACKAGES) zlib expat
cflags_of = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1))
libs_of = $(shell $(PKG_CONFIG) --libs $1)
SYSTEM_LIBS = -lm -pthread -ldl
LIB_LIBS = $(call libs_of,$(LIB_PACKAGES)) $(SYSTEM_LIBS)
CLI_LIBS = $(call libs_of,jansson) -lm -pthread

# Which libraries link LAPACKE and CBLAS directly: static, both or none. The others load them when
# `gradient` is first used.
LINK_BLAS ?= static
$(if $(filter static both none,$(LINK_BLAS)),,$(error LINK_BLAS must be static, both or none))
SHARED_LINKS_BLAS := $(filter both,$(LINK_BLAS))
STATIC_LINKS_BLAS := $(filter static both,$(LINK_BLAS))
packages_if = $(if $1,$(LIB_PACKAGES),$(filter-out $(BLAS_PACKAGES),$(LIB_PACKAGES)))
objects_if = $(if $1,$(LIB_OBJECTS:$(BLAS_LOADED)=$(BLAS_LINKED)),$(LIB_OBJECTS))

# $(call link_sspd,DIR) links the shared library into a program that will run from DIR.
link_sspd = $(OUT)/libsspd.so -Wl,-rpath,'$$ORIGIN/$(shell realpath -m --relative-to='$1' '$(OUT)')' \
	-lm -pthread
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
LIB_SOURCES := $(filter-out src/cli/%,$(SOURCES))
MPI_SOURCES := $(filter src/cli/mpi/%,$(SOURCES))
CLI_SOURCES := $(filter-out $(LIB_SOURCES) $(MPI_SOURCES),$(SOURCES))
LIB_OBJECTS := $(call objects_of,$(LIB_SOURCES))
CLI_OBJECTS := $(call objects_of,$(CLI_SOURCES))
BLAS_LOADED := $(BUILD)/obj/src/relax/gradient/blas.o
BLAS_LINKED := $(BLAS_LOADED:.o=_linked.o)
BLAS_SONAMES := $(BUILD)/obj/blas.sonames
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))
COMMAND := $(BUILD)/sspd

.PHONY: all deps demo mpi clean
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

all: $(OUT)/libsspd.so $(OUT)/libsspd.a $(COMMAND) $(EXAMPLES)

# When `deps` is among the goals, all else waits for it, also under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

deps:
	sh pkgconfig/deps.sh $(filter-out deps,$(MAKECMDGOALS))

$(LIB_OBJECTS) $(BLAS_LINKED): EXTRA = -Isrc -fPIC -fvisibility=hidden -fno-semantic-interposition \
	-fno-math-errno $(call cflags_of,$(LIB_PACKAGES))
$(CLI_OBJECTS): EXTRA = -Isrc $(call cflags_of,jansson)

define compile
$(call say,compiling $(subst $() ,/,$(wordlist 1,2,$(subst /, ,$(<D)))))
@mkdir -p $(@D)
$(COMPILE) $(EXTRA) -c $< -o $@
endef

define archive
@mkdir -p $(@D)
rm -f $@
$(AR) qcs $@ $^
endef

$(BUILD)/obj/%.o: %.c | $(AFTER_DEPS)
	$(compile)

$(BLAS_LINKED): src/relax/gradient/blas.c | $(AFTER_DEPS)
	$(compile)

$(BLAS_LOADED): $(BLAS_SONAMES)
$(BLAS_LOADED): EXTRA += -DSSPD_BLAS_SONAMES='$(patsubst %,"%"$(COMMA),$(shell cat $(BLAS_SONAMES)))'
COMMA := ,

# The names to load are those that linking would have recorded.
$(BLAS_SONAMES): | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(PKG_CONFIG) --exists $(LIB_PACKAGES) || { \
		echo 'pkg-config lacks one of $(LIB_PACKAGES). `make deps` installs them.' >&2; exit 1; }
	$(filter-out -fsanitize=% --coverage,$(LINK)) -shared -nostdlib -o $@.so -Wl,--no-as-needed \
		$(call libs_of,$(BLAS_PACKAGES))
	LC_ALL=C $(READELF) -d $@.so | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p' | grep . >$@ || { \
		echo 'There is no shared library of $(BLAS_PACKAGES). Build with LINK_BLAS=both.' >&2; exit 1; }

$(OUT)/libsspd.so.$(VERSION): $(call objects_if,$(SHARED_LINKS_BLAS)) lib/sspd.map
	$(call say,linking $@)
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script,lib/sspd.map -Wl,-Bsymbolic-functions \
		-o $@ $(filter %.o,$^) $(call libs_of,$(call packages_if,$(SHARED_LINKS_BLAS))) $(SYSTEM_LIBS)

$(OUT)/libsspd.so: $(OUT)/libsspd.so.$(VERSION)
	ln -sf $(<F) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $@

$(OUT)/libsspd.a: $(call objects_if,$(STATIC_LINKS_BLAS))
	$(archive)

$(COMMAND): $(CLI_OBJECTS) $(OUT)/libsspd.so
	$(call say,linking $@)
	$(LINK) -o $@ $(CLI_OBJECTS) $(call link_sspd,$(@D)) $(CLI_LIBS)

$(BUILD)/examples/%: $(BUILD)/obj/examples/%.o $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(LINK) -o $@ $< $(call link_sspd,$(@D))

MPI_PACKAGE ?= mpi-c
mpi: $(BUILD)/examples/mpi_batch
$(call objects_of,$(MPI_SOURCES)): EXTRA = -Isrc $(call cflags_of,jansson $(MPI_PACKAGE))

# It shares the command's CSV writer. From an archive, the linker takes only what that needs.
$(BUILD)/obj/cli.a: $(CLI_OBJECTS)
	$(archive)

$(BUILD)/examples/mpi_batch: $(call objects_of,$(MPI_SOURCES)) $(BUILD)/obj/cli.a $(OUT)/libsspd.so
	$(call say,linking $@)
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o %.a,$^) $(call link_sspd,$(@D)) $(call libs_of,$(MPI_PACKAGE)) \
		-Wl,--as-needed $(CLI_LIBS)

demo: $(COMMAND)
	sh examples/demo.sh $(COMMAND)

clean:
	rm -rf build lib/libsspd.so* lib/libsspd.a

include pkgconfig/install.mk tests/checks.mk
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

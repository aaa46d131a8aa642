# make             lib/libsspd.so, lib/libsspd.a, build/sspd and the examples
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

# These survive `make CFLAGS=`. Without contraction into fused multiply-adds, every kernel and
# every processor rounds alike.
REQUIRED = -std=c11 -D_POSIX_C_SOURCE=200809L -D_FILE_OFFSET_BITS=64 -ffp-contract=off -pthread \
	-Iinclude -Wall -Wextra
COMPILE = $(CC) $(CPPFLAGS) $(CFLAGS) $(REQUIRED) -MMD -MP

# Set with `=`, so that pkg-config is asked in the recipes, after `make deps` has run.
BLAS_PACKAGES ?= lapacke blas
LIB_PACKAGES = $(BLAS_PACKAGES) zlib expat
cflags_of = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1))
libs_of = $(shell $(PKG_CONFIG) --libs $1)

# Which libraries link LAPACKE and CBLAS directly: static, both or none. The others load them when
# `gradient` is first used.
LINK_BLAS ?= static
$(if $(filter static both none,$(LINK_BLAS)),,$(error LINK_BLAS must be static, both or none))
SHARED_LINKS_BLAS := $(filter both,$(LINK_BLAS))
STATIC_LINKS_BLAS := $(filter static both,$(LINK_BLAS))
packages_if = $(if $1,$(LIB_PACKAGES),$(filter-out $(BLAS_PACKAGES),$(LIB_PACKAGES)))
SYSTEM_LIBS = -lm -pthread -ldl
LIB_LIBS = $(call libs_of,$(LIB_PACKAGES)) $(SYSTEM_LIBS)

# $(call link_sspd,DIR) links the shared library into a program that will run from DIR.
rpath = -Wl,-rpath,'$$ORIGIN/$(shell realpath -ms --relative-to='$1' '$2')'
link_sspd = $(OUT)/libsspd.so $(call rpath,$1,$(OUT)) -lm -pthread
objects_of = $(patsubst %.c,$(BUILD)/obj/%.o,$1)

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
LIB_SOURCES := $(filter-out src/cli/%,$(SOURCES))
MPI_SOURCES := $(filter src/cli/mpi/%,$(SOURCES))
CLI_SOURCES := $(filter-out $(LIB_SOURCES) $(MPI_SOURCES),$(SOURCES))
LIB_OBJECTS := $(call objects_of,$(LIB_SOURCES))
BLAS_LOADED := $(BUILD)/obj/src/relax/gradient/blas.o
BLAS_LINKED := $(BLAS_LOADED:.o=_linked.o)
objects_if = $(if $1,$(LIB_OBJECTS:$(BLAS_LOADED)=$(BLAS_LINKED)),$(LIB_OBJECTS))
CLI_OBJECTS := $(call objects_of,$(CLI_SOURCES))
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))
COMMAND := $(if $(CLI_SOURCES),$(BUILD)/sspd)

.PHONY: all deps demo mpi clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(OUT)/libsspd.so $(OUT)/libsspd.a $(COMMAND) $(EXAMPLES)

# When `deps` is among the goals, all else waits for it, also under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

deps:
	@sh pkgconfig/deps.sh $(filter-out deps,$(MAKECMDGOALS))

$(LIB_OBJECTS) $(BLAS_LINKED): EXTRA = -Isrc -fPIC -fvisibility=hidden -fno-semantic-interposition \
	-fno-math-errno $(call cflags_of,$(LIB_PACKAGES))
$(CLI_OBJECTS): EXTRA = -Isrc $(call cflags_of,jansson)

$(BUILD)/obj/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE) $(EXTRA) -c $< -o $@

# The names to load are those that linking would have recorded.
$(BUILD)/obj/blas.sonames: | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -nostdlib -o $@.so -Wl,--no-as-needed $(call libs_of,$(BLAS_PACKAGES))
	LC_ALL=C $(READELF) -d $@.so | sed -n 's/.*NEEDED.*\[\(.*\)\]/"\1",/p' | grep -v 'san\.so' >$@ || \
		{ echo 'There is no shared library of $(BLAS_PACKAGES): build with LINK_BLAS=both' >&2; exit 1; }

$(BLAS_LOADED): $(BUILD)/obj/blas.sonames
$(BLAS_LOADED): EXTRA += -DSSPD_BLAS_SONAMES='$(shell cat $(BUILD)/obj/blas.sonames)'

$(BLAS_LINKED): src/relax/gradient/blas.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(COMPILE) $(EXTRA) -c $< -o $@

$(OUT)/libsspd.so.$(VERSION): $(call objects_if,$(SHARED_LINKS_BLAS)) lib/sspd.map
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,--version-script,lib/sspd.map \
		-Wl,-Bsymbolic-functions -o $@ $(filter %.o,$^) \
		$(call libs_of,$(call packages_if,$(SHARED_LINKS_BLAS))) $(SYSTEM_LIBS)

$(OUT)/libsspd.so: $(OUT)/libsspd.so.$(VERSION)
	ln -sf $(<F) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $@

$(OUT)/libsspd.a: $(call objects_if,$(STATIC_LINKS_BLAS))
	@mkdir -p $(@D)
	rm -f $@
	$(AR) qcs $@ $^

CLI_LIBS = $(call libs_of,jansson) -lm -pthread -ldl

$(BUILD)/sspd: $(CLI_OBJECTS) $(OUT)/libsspd.so
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(CLI_OBJECTS) $(call link_sspd,$(@D)) $(CLI_LIBS)

$(BUILD)/examples/%: $(BUILD)/obj/examples/%.o $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(call link_sspd,$(@D))

MPI_PACKAGE ?= mpi-c
mpi: $(BUILD)/examples/mpi_batch
$(call objects_of,$(MPI_SOURCES)): EXTRA = -Isrc $(call cflags_of,$(MPI_PACKAGE))

# It shares the command's CSV writer. From an archive, the linker takes only what that needs.
$(BUILD)/obj/cli.a: $(CLI_OBJECTS)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/examples/mpi_batch: $(call objects_of,$(MPI_SOURCES)) $(BUILD)/obj/cli.a $(OUT)/libsspd.so
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) $(call link_sspd,$(@D)) \
		$(call libs_of,$(MPI_PACKAGE))

demo: $(BUILD)/sspd
	@sh examples/demo.sh $(BUILD)/sspd

clean:
	rm -rf build lib/libsspd.so* lib/libsspd.a

-include pkgconfig/install.mk
include tests/checks.mk
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

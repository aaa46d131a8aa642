# make install, uninstall and dist. Included by the Makefile.

# Each folder has GNU's name and one in capitals. GNU's wins if both are given.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
datarootdir = $(prefix)/share
BINDIR ?= $(exec_prefix)/bin
bindir = $(BINDIR)
LIBDIR ?= $(exec_prefix)/lib
libdir = $(LIBDIR)
INCLUDEDIR ?= $(prefix)/include
includedir = $(INCLUDEDIR)
MANDIR ?= $(datarootdir)/man
mandir = $(MANDIR)
man1dir = $(mandir)/man1
PKGCONFIGDIR ?= $(libdir)/pkgconfig
pkgconfigdir = $(PKGCONFIGDIR)
CMAKEDIR ?= $(libdir)/cmake/sspd
cmakedir = $(CMAKEDIR)

INSTALL = install
INSTALL_PROGRAM = $(INSTALL) -m 755
INSTALL_DATA = $(INSTALL) -m 644

# Outside /usr the loader may not look in libdir, so the command and pkg-config's flags name it.
RPATH ?= $(if $(filter /usr /usr/ /,$(or $(prefix),/)),no,yes)

REQUIRES = $(call packages_if,$(STATIC_LINKS_BLAS))
INSTALLER = $(foreach name,DESTDIR prefix bindir libdir includedir man1dir pkgconfigdir cmakedir \
	INSTALL INSTALL_PROGRAM INSTALL_DATA RPATH REQUIRES OUT SONAME VERSION, \
	$(name)='$(subst ','\'',$($(name)))') sh $(if $(filter 1,$(V)),-x) pkgconfig/install.sh

.PHONY: install install-strip uninstall dist

install install-strip: $(OUT)/libsspd.so $(OUT)/libsspd.a $(CLI_OBJECTS)
	$(INSTALLER) install $(LINK) $(CLI_OBJECTS) $(OUT)/libsspd.so $(CLI_LIBS)

install-strip: INSTALL_PROGRAM += -s

uninstall:
	$(INSTALLER) uninstall

dist:
	$(call say,packing build/libsspd-$(VERSION).tar.gz)
	@mkdir -p build
	tar --create --gzip --file build/libsspd-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--exclude='lib/libsspd.*' --transform='s|^|libsspd-$(VERSION)/|' \
		Makefile README.md CHANGELOG.md .clang-format .clang-tidy \
		include lib src tests examples pkgconfig docs

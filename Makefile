# `make run` opens the app and `make test` runs every test. Each installs what is missing first.

PREFIX ?= /usr/local
DESTDIR ?=
CARGO ?= cargo
# `make install PROFILE=dev` is quicker to build, and slower to run.
PROFILE ?= release

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
OUT := $(TARGET)/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))
ROOT := $(DESTDIR)$(PREFIX)
ID := org.easel.Paint
LANGUAGES := $(basename $(notdir $(wildcard data/po/easel/*.po)))
CATALOGUES := $(foreach language,$(LANGUAGES),$(foreach domain,easel easel-paint,share/locale/$(language)/LC_MESSAGES/$(domain).mo))
NEED := build-aux/install-packages
DISPLAY_OF_ITS_OWN := build-aux/with-display

.PHONY: all programs lib translations update-translations run test test-translations test-rust test-installed test-desktops test-released test-package soak bench pictures install uninstall
.NOTPARALLEL:

all: programs lib

programs: translations
	@$(NEED) build
	$(CARGO) build --profile $(PROFILE) --bin easel --example easel-paint

# The programs and the library find these from where they are built, as they do once installed.
translations:
	@$(NEED) build
	@for language in $(LANGUAGES); do \
	  folder="$(TARGET)/share/locale/$$language/LC_MESSAGES" && mkdir -p "$$folder" || exit; \
	  for domain in easel easel-paint; do msgfmt -o "$$folder/$$domain.mo" "data/po/$$domain/$$language.po" || exit; done; \
	done
	@msgfmt --desktop -d data/po/easel-paint --template data/$(ID).desktop -o "$(TARGET)/share/$(ID).desktop"
	@msgfmt --xml -d data/po/easel-paint --template data/$(ID).metainfo.xml -o "$(TARGET)/share/$(ID).metainfo.xml"

# NEW=de also starts the catalogues of another language.
update-translations:
	@$(NEED) build
	build-aux/messages update $(NEW)

run: programs
	"$(OUT)/examples/easel-paint"

lib:
	@$(NEED) build lib
	$(CARGO) rustc --profile $(PROFILE) --lib --features capi --crate-type cdylib -- -C link-arg=-Wl,-soname,libeasel.so.1
	@$(MAKE) --no-print-directory "$(OUT)/Easel-1.0.typelib"

$(OUT)/Easel-1.0.typelib: data/easel.h $(OUT)/libeasel.so
	mkdir -p "$(OUT)/gir" && ln -sf ../libeasel.so "$(OUT)/gir/" && ln -sf ../libeasel.so "$(OUT)/gir/libeasel.so.1"
	cd "$(OUT)/gir" && g-ir-scanner --quiet --warn-all --warn-error --no-libtool --namespace Easel --nsversion 1.0 \
	  --include Gtk-4.0 --pkg gtk4 --pkg-export easel-1 --c-include easel.h \
	  --library easel --library-path . --output ../Easel-1.0.gir "$(CURDIR)/data/easel.h"
	g-ir-compiler "$(OUT)/Easel-1.0.gir" --output "$@"

test: test-translations test-rust test-installed

test-translations:
	@$(NEED) build test
	build-aux/messages check

# GUI tests share one display, and `cargo test` runs one test program at a time.
test-rust:
	@$(NEED) build display test
	$(CARGO) build --examples
	GSK_RENDERER=cairo $(DISPLAY_OF_ITS_OWN) $(CARGO) test
	GSK_RENDERER=gl $(DISPLAY_OF_ITS_OWN) $(CARGO) test --test widget

TRIAL := $(TARGET)/trial-prefix
ON_TRIAL := PREFIX="$(TRIAL)" LD_LIBRARY_PATH="$(TRIAL)/lib" PKG_CONFIG_PATH="$(TRIAL)/lib/pkgconfig" \
  GI_TYPELIB_PATH="$(TRIAL)/lib/girepository-1.0" GSK_RENDERER=cairo $(DISPLAY_OF_ITS_OWN) /usr/bin/python3 -B

test-installed:
	@$(NEED) build display test
	rm -rf "$(TRIAL)"
	$(MAKE) --no-print-directory install PROFILE=dev PREFIX="$(TRIAL)"
	$(ON_TRIAL) -m unittest discover tests/hosts
	$(MAKE) --no-print-directory uninstall PREFIX="$(TRIAL)"
	! find "$(TRIAL)" -ipath '*trial-prefix/*easel*' | grep .

# A pen, a touch screen and a touchpad under X11; then those and fractional scales under Wayland.
test-desktops:
	@$(NEED) build display test devices
	$(CARGO) build --example easel-paint
	GSK_RENDERER=cairo $(DISPLAY_OF_ITS_OWN) --devices $(CARGO) test --test desktop -- --skip wayland::
	for renderer in cairo ngl; do \
	  GSK_RENDERER=$$renderer build-aux/with-wayland 1 $(CARGO) test --test desktop \
	    --config 'target."cfg(all())".runner = ["$(CURDIR)/build-aux/newer-gtk"]' -- --skip x11:: || exit; \
	done

test-released:
	@$(NEED) build display test
	$(MAKE) --no-print-directory lib PROFILE=dev
	GSK_RENDERER=cairo $(DISPLAY_OF_ITS_OWN) tests/released/check

test-package:
	@$(NEED) build display test
	GSK_RENDERER=cairo $(DISPLAY_OF_ITS_OWN) build-aux/check-package

# Ten minutes of the live map, which fail if its memory grows.
soak:
	@$(NEED) build display test
	$(MAKE) --no-print-directory install PREFIX="$(TRIAL)"
	$(ON_TRIAL) tests/hosts/soak.py

# ART=FOLDER adds rows for the drawings in it. ONLY="plot live" runs some rows or groups.
bench:
	@$(NEED) build display bench
	$(CARGO) build --release --manifest-path tests/bench/Cargo.toml --target-dir "$(TARGET)"
	ART="$(ART)" GSK_RENDERER=cairo EASEL_SCREEN=1920x1080 $(DISPLAY_OF_ITS_OWN) \
	  "$(TARGET)/release/easel-bench" run "$(TARGET)" $(ONLY)

# The pictures in the manual.
pictures: programs
	"$(OUT)/easel" convert data/samples/poster.easel docs/pictures/poster.png
	for script in docs/pictures/*.txt; do "$(OUT)/easel" convert "$$script" "$${script%.txt}.png" --scale 8 || exit; done

INSTALLED := \
  bin/easel bin/easel-paint \
  lib/libeasel.so.1 lib/libeasel.so lib/pkgconfig/easel-1.pc lib/girepository-1.0/Easel-1.0.typelib \
  include/easel-1/easel.h share/gir-1.0/Easel-1.0.gir \
  share/applications/$(ID).desktop share/metainfo/$(ID).metainfo.xml share/mime/packages/$(ID).xml \
  share/icons/hicolor/scalable/apps/$(ID).svg $(CATALOGUES)

# A package manager refreshes these caches itself, after installing from DESTDIR.
define refresh_caches
	@if [ -z "$(DESTDIR)" ]; then \
	  update-mime-database "$(ROOT)/share/mime"; update-desktop-database "$(ROOT)/share/applications"; \
	  [ ! -e "$(ROOT)/share/icons/hicolor/icon-theme.cache" ] || gtk4-update-icon-cache -tf "$(ROOT)/share/icons/hicolor"; \
	  [ "$$(id -u)" != 0 ] || ldconfig; \
	fi >/dev/null 2>&1 || true
endef

# Under sudo, cargo is usually not on the path: what `make` has built is then installed as it is.
install: $(if $(shell command -v $(CARGO)),all)
	install -D -m 755 -t "$(ROOT)/bin" "$(OUT)/easel" "$(OUT)/examples/easel-paint"
	install -D -m 755 "$(OUT)/libeasel.so" "$(ROOT)/lib/libeasel.so.1"
	ln -sf libeasel.so.1 "$(ROOT)/lib/libeasel.so"
	install -D -m 644 -t "$(ROOT)/include/easel-1" data/easel.h
	install -D -m 644 -t "$(ROOT)/share/gir-1.0" "$(OUT)/Easel-1.0.gir"
	install -D -m 644 -t "$(ROOT)/lib/girepository-1.0" "$(OUT)/Easel-1.0.typelib"
	install -d "$(ROOT)/lib/pkgconfig"
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' data/easel-1.pc.in >"$(ROOT)/lib/pkgconfig/easel-1.pc"
	install -D -m 644 -t "$(ROOT)/share/applications" "$(TARGET)/share/$(ID).desktop"
	install -D -m 644 -t "$(ROOT)/share/metainfo" "$(TARGET)/share/$(ID).metainfo.xml"
	for file in $(CATALOGUES); do install -D -m 644 "$(TARGET)/$$file" "$(ROOT)/$$file" || exit; done
	install -D -m 644 data/$(ID).mime.xml "$(ROOT)/share/mime/packages/$(ID).xml"
	install -D -m 644 -t "$(ROOT)/share/icons/hicolor/scalable/apps" data/icons/$(ID).svg
	$(refresh_caches)

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(ROOT)/$(file)")
	[ ! -d "$(ROOT)/include/easel-1" ] || rmdir "$(ROOT)/include/easel-1"
	$(refresh_caches)

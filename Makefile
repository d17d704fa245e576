# `make` builds build/citysketch. See docs/development.md for the other targets.

BUILD ?= build
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
OBJCOPY ?= objcopy
FUZZ_SECONDS ?= 120
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

VERSION := $(shell sed -n 's/.*CITYSKETCH_VERSION "\(.*\)"/\1/p' core/version.h)

# libcitysketch.a opens no window, so it needs only the first of these.
STAGE_LIBRARIES := cairo pangocairo libpng zlib libjpeg geos inih libcjson
LIBRARIES := $(STAGE_LIBRARIES) sdl2 glfw3 egl cglm
LIBRARY_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
LIBRARY_LIBS := $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -ldl -lm

# No fused multiply-add: a seed must give the same map on every processor.
BASE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -fopenmp -ffp-contract=off -fno-math-errno \
	-I. -isystem $(BUILD)/glad/include $(LIBRARY_CFLAGS)
STRICT := -Wall -Wextra -Wshadow -Wconversion
SANITIZERS := -O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# The analyser's budget for each function. Its default would make the lint alone take ten minutes.
ANALYSER := -Xclang -analyzer-config -Xclang max-nodes=20000

FOLDERS := core walkers vectorize extrude sketch
find = $(sort $(shell find $(1) -type f -name '$(2)' 2>/dev/null))
SOURCES := $(call find,$(FOLDERS),*.c)
TEST_FILES := $(call find,tests,*.c)
HEADERS := $(call find,$(FOLDERS) tests,*.h)
ASSETS := $(call find,presets,*) $(call find,extrude,*.glsl)

MAIN := sketch/cli/main.c
TEST_MAINS := $(filter %_test.c,$(TEST_FILES))
BENCH_MAINS := $(filter %_bench.c,$(TEST_FILES))
SUPPORT := $(filter-out $(TEST_MAINS) $(BENCH_MAINS),$(TEST_FILES))

object = $(patsubst %.c,$(BUILD)/%.o,$(1))
PROGRAM := $(BUILD)/citysketch
LIBRARY := $(BUILD)/libcitysketch.a
GLAD := $(BUILD)/glad/src/gl.c
# ONLY=text narrows the tests, benchmarks and lint to the paths that contain it.
only = $(if $(ONLY),$(foreach path,$(1),$(if $(findstring $(ONLY),$(path)),$(path))),$(1))
TESTS := $(patsubst %.c,$(BUILD)/%,$(call only,$(TEST_MAINS)))
BENCHES := $(patsubst %.c,$(BUILD)/%,$(call only,$(BENCH_MAINS)))
SUBMAKE := $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

.PHONY: all run test run-tests sanitize bench run-benches lint run-lint format docs pictures clean always
.PHONY: fuzz install uninstall dist deb
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAM)

# ---- building

link = $(CC) $(CFLAGS) -fopenmp $(LDFLAGS) -Wl,--as-needed -o $@ $^ $(LIBRARY_LIBS) $(LDLIBS)
# Rewrites the target only when the text differs, so that what depends on it is rebuilt only then.
remember = mkdir -p $(@D); echo '$(1)' | cmp -s - $@ || echo '$(1)' > $@

$(PROGRAM): $(call object,$(MAIN)) $(BUILD)/stages.a
	@echo "link $@"; $(link)

$(BUILD)/stages.a: $(call object,$(filter-out $(MAIN),$(SOURCES))) $(BUILD)/assets.o $(BUILD)/glad/gl.o \
		$(BUILD)/files.list
	@rm -f $@; $(AR) rcsT $@ $(filter %.o,$^)

# One object that shows only the public names, so that none of the others can clash with a user's.
$(LIBRARY): $(call object,$(wildcard sketch/library/*.c)) $(BUILD)/stages.a
	@echo "link $@"; $(LD) -r -d -o $(BUILD)/libcitysketch.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='citysketch_*' $(BUILD)/libcitysketch.o
	@rm -f $@; $(AR) rcs $@ $(BUILD)/libcitysketch.o

$(BUILD)/%.o: %.c $(BUILD)/flags.list | $(GLAD)
	@mkdir -p $(@D); echo "cc $<"
	@$(CC) $(BASE_FLAGS) $(if $(filter tests/%,$<),-Wall,$(STRICT)) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/assets.o: $(BUILD)/assets.c core/assets.h $(BUILD)/flags.list
	@$(CC) $(BASE_FLAGS) $(CFLAGS) -c -o $@ $<

$(BUILD)/glad/gl.o: $(GLAD) $(BUILD)/flags.list
	@$(CC) $(BASE_FLAGS) $(CFLAGS) -c -o $@ $<

$(GLAD):
	@pkg-config --print-errors --exists $(LIBRARIES) || { echo "'make run' installs what is missing"; exit 1; }
	@glad --quiet --api gl:core=3.3 --extensions '' --reproducible --out-path $(BUILD)/glad c

$(BUILD)/assets.c: $(ASSETS) $(BUILD)/files.list
	@{ echo '#include "core/assets.h"'; echo 'const Asset assets[] = {'; \
	  for file in $(ASSETS); do \
	    echo "{\"$$file\", (const char *)(const unsigned char[]){"; \
	    od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g'; echo '0}},'; \
	  done; echo '{0, 0}};'; } > $@

$(BUILD)/flags.list: always
	@$(call remember,$(CC) $(CPPFLAGS) $(CFLAGS))

$(BUILD)/files.list: always
	@$(call remember,$(SOURCES) $(SUPPORT) $(ASSETS))

# ---- running

run:
	@.ci/setup
	@+$(SUBMAKE) all
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then $(PROGRAM) sketch; else \
	  mkdir -p out && $(PROGRAM) map old-town -o out/map.png && \
	  $(PROGRAM) walk out/map.png --shot out/view.png --camera aerial && \
	  $(PROGRAM) extrude out/map.png -o out/city.glb && \
	  printf '%s\n' "There is no display, so these were written instead:" out/map.png out/view.png out/city.glb; fi

docs: $(PROGRAM)
	$(PROGRAM) help settings --markdown > docs/settings.md

pictures: $(PROGRAM)
	@for script in $(call only,$(wildcard docs/pictures/*.sh)); do \
	  echo $$script; CITYSKETCH=$(abspath $(PROGRAM)) sh $$script || exit 1; done

# ---- checking

$(BUILD)/support.a: $(call object,$(SUPPORT)) $(BUILD)/files.list
	@rm -f $@; $(AR) rcsT $@ $(filter %.o,$^)

$(BUILD)/tests/%: $(BUILD)/tests/%.o $(BUILD)/support.a $(BUILD)/stages.a
	@$(link) -lcmocka

test:
	@.ci/setup test
	@+$(SUBMAKE) run-tests

sanitize:
	@.ci/setup test
	@+$(SUBMAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)' run-tests

run-tests: $(PROGRAM) $(LIBRARY) $(TESTS)
	@CITYSKETCH=$(abspath $(PROGRAM)) tests/run $(JOBS) $(TESTS)

bench:
	@.ci/setup bench
	@+$(SUBMAKE) run-benches

run-benches: $(PROGRAM) $(BENCHES)
	@CITYSKETCH=$(abspath $(PROGRAM)) tests/bench/run $(BENCHES)

fuzz: $(PROGRAM)
	@.ci/setup fuzz
	@+$(SUBMAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzzer
	@tests/fuzz/seed $(abspath $(PROGRAM)) $(BUILD)/fuzz/corpus
	@tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(ONLY)

$(BUILD)/fuzzer: $(call object,tests/fuzz/entry.c tests/fuzz/targets.c) $(BUILD)/stages.a
	@$(link) -fsanitize=fuzzer

lint:
	@.ci/setup lint
	@+$(SUBMAKE) --keep-going run-lint

run-lint: $(patsubst %.c,$(BUILD)/lint/%.ok,$(call only,$(SOURCES) $(TEST_FILES)))
	@clang-format --dry-run -Werror $(call only,$(SOURCES) $(TEST_FILES) $(HEADERS))
	@echo "lint: clean"

$(BUILD)/lint/%.ok: %.c .clang-tidy | $(GLAD)
	@mkdir -p $(@D)
	@$(CC) $(BASE_FLAGS) $(if $(filter tests/%,$<),,$(STRICT) -Werror) -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(BASE_FLAGS) $(ANALYSER) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

format:
	@clang-format -i $(call only,$(SOURCES) $(TEST_FILES) $(HEADERS))

# ---- installing

ROOT = $(DESTDIR)$(PREFIX)
# Each is FROM:TO, under the prefix.
INSTALLED := $(PROGRAM):bin/citysketch $(LIBRARY):lib/libcitysketch.a sketch/citysketch.h:include/citysketch.h \
	$(BUILD)/citysketch.pc:lib/pkgconfig/citysketch.pc $(BUILD)/citysketch.1:share/man/man1/citysketch.1 \
	sketch/install/citysketch.bash:share/bash-completion/completions/citysketch \
	sketch/install/citysketch.desktop:share/applications/citysketch.desktop \
	sketch/install/citysketch.svg:share/icons/hicolor/scalable/apps/citysketch.svg \
	$(foreach page,README.md $(call find,docs,*),$(page):share/doc/citysketch/$(page))

install: $(PROGRAM) $(LIBRARY)
	@rm -f $(BUILD)/citysketch.1 $(BUILD)/citysketch.pc
	@$(PROGRAM) help --man > $(BUILD)/citysketch.1
	@{ printf 'prefix=%s\n' "$(PREFIX)" | sed 's/ /\\ /g'; \
	  sed 's/@VERSION@/$(VERSION)/; s/@REQUIRES@/$(STAGE_LIBRARIES)/' sketch/install/citysketch.pc; } > $(BUILD)/citysketch.pc
	@for pair in $(INSTALLED); do install -D -m 644 "$${pair%:*}" "$(ROOT)/$${pair##*:}" || exit 1; done
	@chmod 755 "$(ROOT)/bin/citysketch"
	@echo "installed $(ROOT)/bin/citysketch"

uninstall:
	@for pair in $(INSTALLED); do rm -f "$(ROOT)/$${pair##*:}"; done
	@[ ! -d "$(ROOT)/share/doc/citysketch" ] || find "$(ROOT)/share/doc/citysketch" -type d -empty -delete

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/citysketch-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	  --transform 's,^,citysketch-$(VERSION)/,' README.md Makefile .ci .clang-format .clang-tidy $(FOLDERS) presets tests docs

deb:
	@.ci/setup deb
	@rm -rf $(BUILD)/deb
	@+umask 022; $(SUBMAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	@umask 022; sketch/install/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

clean:
	rm -rf $(BUILD)

-include $(foreach file,$(SOURCES) $(TEST_FILES),$(BUILD)/$(file:.c=.d) $(BUILD)/lint/$(file:.c=.d))

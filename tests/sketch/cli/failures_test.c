// Each failure gives one line and leaves the files as they were.
#include "tests/support/check.h"

#include "core/file.h"
#include "tests/support/program.h"
#include "tests/support/town.h"

#include <zlib.h>

static void set_up(void) {
    scratch_write("town.ini", small_town);
    run_ok("rm -rf out; mkdir out; for e in png geojson glb; do echo old > out/old.$e; done; citysketch map "
           "town.ini -o map.png");
}

static void assert_untouched(void) {
    assert_string_equal(run_ok("ls -A out; cat out/*")->out,
                        "old.geojson\nold.glb\nold.png\nold\nold\nold\n");
}

TEST(bad_input_is_status_1) {
    set_up();
    run_ok("head -c 2000 map.png > cut.png; echo '[map' > broken.ini; : > empty.png; head -c 99 /dev/zero > "
           "zeros.dat");
    assert_refused("citysketch map missing.ini -o out/old.png", 1, "missing.ini: cannot be read");
    assert_refused("citysketch map old-twn -o out/old.png", 1, "'old-town'");
    assert_refused("citysketch vectorize cut.png -o out/old.geojson", 1, "cut.png: ");
    assert_refused("citysketch extrude broken.ini -o out/old.glb", 1, "broken.ini:1: ");
    assert_refused("citysketch walk empty.png --shot out/old.png", 1, "is empty");
    assert_refused("citysketch stats zeros.dat", 1, "neither a recipe nor");
    assert_refused("citysketch stats out", 1, "out: ");
    assert_refused("citysketch stats \"$(printf 'two\\nlines.ini')\"", 1, "two?lines.ini");
    assert_refused("citysketch map town.ini --mask missing.png -o out/old.png", 1, "missing.png");
    assert_refused("citysketch vectorize town.ini --set walkers.enabled=off -o out/old.geojson", 1,
                   "no streets");
    assert_untouched();
}

TEST(failed_writes_leave_the_old_file) {
    set_up();
    assert_refused("citysketch map town.ini -o nowhere/map.png", 1, "make its folder");
    assert_refused("citysketch extrude town.ini -o town.ini/city.glb", 1, "cannot be written");
    assert_refused("ulimit -f 4; citysketch map town.ini -o out/old.png", 1, "free some space");
    assert_refused("ulimit -f 4; citysketch vectorize town.ini -o out/old.geojson", 1, "free some space");
    assert_refused("ulimit -f 4; citysketch extrude town.ini -o out/old.glb", 1, "free some space");
    assert_refused("citysketch stats town.ini > /dev/full", 1, "standard output");
    assert_refused("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; rm pipe; citysketch help settings >&4", 1,
                   "standard output");
    assert_untouched();
}

TEST(an_input_is_never_the_output) {
    set_up();
    run_ok("cp map.png copy.png; ln -sf map.png link.png");
    assert_refused("citysketch map map.png -o ./map.png", 1, "also an input");
    assert_refused("citysketch map town.ini --mask map.png -o link.png", 1, "also an input");
    assert_refused("citysketch sheet map.png -o map.png", 1, "also an input");
    assert_refused("citysketch terrain map.png -o map.png", 1, "also an input");
    assert_refused("citysketch poster map.png -o map.png", 1, "also an input");
    assert_refused("citysketch walk map.png --shot map.png", 1, "also an input");
    assert_true(scratch_files_equal("map.png", "copy.png"));
}

TEST(an_interrupted_write_leaves_no_draft) {
    set_up();
    const Ran *ran = run_shell("citysketch extrude old-town --detail interiors -o out/old.glb & "
                               "until [ -n \"$(find out -name '*.part' -size +0 2>/dev/null)\" ] || ! kill "
                               "-0 $!; do :; done; kill $!; wait $!");
    assert_int_equal(ran->status, 128 + 15);
    assert_contains(ran->err, "interrupted");
    assert_untouched();
}

static void add_chunk(Text *file, const char *name, const void *contents, size_t size) {
    const size_t start = file->length + 4;
    text_add_bytes(file, (uint8_t[]){size >> 24, size >> 16, size >> 8, size}, 4);
    text_add(file, name);
    text_add_bytes(file, contents, size);
    const uLong sum = crc32_z(0, text_bytes(file).data + start, size + 4);
    text_add_bytes(file, (uint8_t[]){sum >> 24, sum >> 16, sum >> 8, sum}, 4);
}

// The map with its header's size replaced, and one more chunk after the header.
static void write_altered(const char *name, uint32_t side, const char *chunk, Bytes contents) {
    Text map = scratch_read("map.png"), file = {0};
    uint8_t header[13];
    memcpy(header, map.chars + 16, sizeof header);
    for (int i = 0; i < 8; i++)
        header[i] = (uint8_t)(side >> (24 - 8 * (i % 4)));
    text_add_bytes(&file, map.chars, 8);
    add_chunk(&file, "IHDR", header, sizeof header);
    add_chunk(&file, chunk, contents.data, contents.size);
    text_add_bytes(&file, map.chars + 33, map.length - 33);
    assert_true(file_write(scratch_path(name), text_bytes(&file), &(Error){0}));
    text_free(&map);
    text_free(&file);
}

// The address sanitizer reserves terabytes, so it has a limit of its own.
#ifdef __SANITIZE_ADDRESS__
#define CAPPED "export ASAN_OPTIONS=max_allocation_size_mb=1024; "
#else
#define CAPPED "ulimit -v 1048576; "
#endif

TEST(huge_claims_are_refused_at_once) {
    set_up();
    write_altered("huge.png", 100000, "teSt", text_bytes(&(Text){0}));
    assert_refused(CAPPED "citysketch stats huge.png", 1, "16384");
    write_altered("hollow.png", 16384, "teSt", text_bytes(&(Text){0}));
    assert_refused(CAPPED "citysketch stats hollow.png", 1, "hollow.png: ");
    enum { INFLATED = 64 << 20, KEY = sizeof "citysketch-recipe" + 1 };
    uint8_t *spaces = memset(malloc(INFLATED), ' ', INFLATED), *packed = calloc(1, 1 << 20);
    uLongf size = (1 << 20) - KEY;
    memcpy(packed, "citysketch-recipe", KEY - 1);
    run_ok("citysketch map town.ini --set names.town=Å -o map.png"); // its own recipe is then in a later kind
                                                                     // of chunk
    assert_int_equal(compress2(packed + KEY, &size, spaces, INFLATED, 1), Z_OK);
    write_altered("bomb.png", 400, "zTXt", (Bytes){packed, KEY + size});
    assert_refused(CAPPED "citysketch stats bomb.png", 1, "bomb.png: ");
    assert_refused(CAPPED "citysketch stats town.ini --set walkers.count=1000000000", 1, "count takes");
    assert_refused(CAPPED "citysketch stats /dev/zero", 1, "limit of 1 MiB");
    free(spaces);
    free(packed);
#ifndef __SANITIZE_ADDRESS__
    assert_refused(CAPPED "citysketch map town.ini --set map.size=16384 -o out/old.png", 1, "out of memory");
#endif
    assert_untouched();
}

TEST(with_no_display_the_other_ways_are_named) {
    assert_refused("env -u DISPLAY -u WAYLAND_DISPLAY citysketch", 1, "walk SOURCE --shot");
}

TEST_MAIN(RUN(bad_input_is_status_1), RUN(failed_writes_leave_the_old_file),
          RUN(an_input_is_never_the_output), RUN(an_interrupted_write_leaves_no_draft),
          RUN(huge_claims_are_refused_at_once), RUN(with_no_display_the_other_ways_are_named))

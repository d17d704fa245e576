// Installs the build under test, and uses it from another folder.
#include "tests/support/check.h"

#include "tests/support/program.h"
#include "tests/support/town.h"

// `make test` passes its own BUILD and CFLAGS down in the environment, so nothing is built again.
#define MAKE "make -s -C \"$ROOT\" "

static void install(void) {
    char *root = realpath(".", NULL);
    setenv("ROOT", root, 1);
    free(root);
    run_ok(MAKE "install PREFIX=\"$PWD/a prefix\"");
}

TEST(the_example_builds_against_the_installed_library) {
    install();
    run_ok(
        "flags=$(PKG_CONFIG_PATH=\"$PWD/a prefix/lib/pkgconfig\" pkg-config --cflags --libs citysketch) && "
        "eval cc -std=c99 -Wall -Wextra -Werror $CFLAGS \"'a "
        "prefix/share/doc/citysketch/docs/examples/spiral.c'\" $flags -o spiral");
    assert_contains(run_ok("./spiral")->out, " streets; the tallest building is ");
    assert_int_equal(scratch_pixel("spiral.png", 780, 264), ground_colours[GROUND_WATER]);
    run_ok("'a prefix/bin/citysketch' extrude spiral.png -o again.glb && cmp spiral.glb again.glb");
}

TEST(the_library_shows_only_its_public_names) {
    install();
    assert_contains(run_ok("nm -g --defined-only 'a prefix/lib/libcitysketch.a'")->out,
                    " T citysketch_load\n");
    assert_string_equal(
        run_shell(
            "nm -g --defined-only 'a prefix/lib/libcitysketch.a' | grep ' [A-Z] ' | grep -v ' citysketch_'")
            ->out,
        "");
}

TEST(the_manual_and_the_completion_work) {
    install();
    assert_string_equal(run_ok("groff -man -ww -z 'a prefix/share/man/man1/citysketch.1'")->err, "");
    scratch_write(
        "try",
        ". 'a prefix/share/bash-completion/completions/citysketch'\n"
        "try() { COMP_WORDS=(citysketch \"$@\"); COMP_CWORD=$#; _citysketch citysketch; echo "
        "\"${COMPREPLY[*]}\"; }\n"
        "try vec; try map old; try vectorize x --cr; try vectorize x --crs l; try map x --set map.se\n");
    assert_string_equal(run_ok("bash try")->out, "vectorize\nold-town\n--crs\nlocal\nmap.seed=\n");
    run_ok("desktop-file-validate 'a prefix/share/applications/citysketch.desktop' && "
           "rsvg-convert 'a prefix/share/icons/hicolor/scalable/apps/citysketch.svg' > icon.png");
}

TEST(uninstalling_leaves_no_file) {
    install();
    run_ok(MAKE "install DESTDIR=\"$PWD/stage\" PREFIX=/usr && grep -x prefix=/usr "
                "stage/usr/lib/pkgconfig/citysketch.pc");
    assert_string_equal(
        run_ok(MAKE "uninstall DESTDIR=\"$PWD/stage\" PREFIX=/usr && find stage -type f")->out, "");
}

TEST_MAIN(RUN(the_example_builds_against_the_installed_library), RUN(the_library_shows_only_its_public_names),
          RUN(the_manual_and_the_completion_work), RUN(uninstalling_leaves_no_file))

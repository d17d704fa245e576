// The rules of the source tree. Tests run from the project's root.
#include "tests/support/check.h"

#include "tests/support/program.h"

#include <unistd.h>

// The lines of the folders' sources that match, less those of files under `exempt`.
static const char *includes(const char *folders, const char *pattern, const char *exempt) {
    char root[1024];
    require(getcwd(root, sizeof root), "no working folder");
    setenv("ROOT", root, 1);
    return run_ok("cd \"$ROOT\" && test -d core && { grep -rnE '^#include [<\"](%s)' %s | grep -v '^%s'; "
                  "true; }",
                  pattern, folders, exempt)
        ->out;
}

TEST(includes_point_one_way) {
    assert_string_equal(includes("core", "walkers|vectorize|extrude|sketch|tests", "$"), "");
    assert_string_equal(includes("walkers", "vectorize|extrude|sketch|tests", "$"), "");
    assert_string_equal(includes("vectorize", "walkers|extrude|sketch|tests", "$"), "");
    assert_string_equal(includes("extrude", "walkers|sketch|tests", "$"), "");
    assert_string_equal(includes("sketch", "tests", "$"), "");
    assert_contains(includes("sketch", "extrude", "$"), "extrude/city.h");
}

TEST(window_libraries_stay_in_their_folders) {
    const char *const all = "core walkers vectorize extrude sketch";
    assert_string_equal(includes(all, "SDL", "sketch/window/"), "");
    assert_string_equal(includes(all, "GL|EGL|glad|KHR", "extrude/scene/"), "");
    assert_contains(includes(all, "SDL", "$"), "sketch/window/");
    assert_contains(includes(all, "GL|EGL|glad|KHR", "$"), "extrude/scene/");
}

TEST(the_settings_page_is_up_to_date) {
    includes("core", "", "");
    require(run_shell("citysketch help settings --markdown | cmp - \"$ROOT/docs/settings.md\"")->status == 0,
            "run `make docs`");
}

TEST(the_library_page_shows_the_example_that_is_tested) {
    includes("core", "", "");
    run_ok("sed -n '/^```c$/,/^```$/p' \"$ROOT/docs/library.md\" | grep -v '^```' | cmp - "
           "\"$ROOT/docs/examples/spiral.c\"");
}

TEST(links_in_the_manual_lead_somewhere) {
    includes("core", "", "");
    assert_string_equal(run_ok("cd \"$ROOT\"; for page in README.md docs/*.md; do for link in $(grep -o "
                               "'](\\([^)#:]*\\)[)#]' $page | tr -d ']()#'); "
                               "do test -e $(dirname $page)/$link || echo $page $link; done; done")
                            ->out,
                        "");
}

TEST_MAIN(RUN(the_library_page_shows_the_example_that_is_tested), RUN(links_in_the_manual_lead_somewhere),
          RUN(includes_point_one_way), RUN(window_libraries_stay_in_their_folders),
          RUN(the_settings_page_is_up_to_date))

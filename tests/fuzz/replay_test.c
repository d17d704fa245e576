#include "tests/support/check.h"

#include "core/file.h"
#include "tests/fuzz/targets.h"
#include "tests/support/program.h"

#include <glob.h>

// How many of the files that match were accepted, and in `count` how many there were.
static size_t replay(const FuzzTarget *target, const char *format, const char *folder, size_t *count) {
    char pattern[600];
    snprintf(pattern, sizeof pattern, format, folder, target->name);
    glob_t files = {0};
    glob(pattern, 0, NULL, &files);
    size_t accepted = 0;
    for (*count = 0; *count < files.gl_pathc; ++*count) {
        Text file = {0};
        assert_true(file_read(files.gl_pathv[*count], 1 << 20, &file, &(Error){0}));
        accepted += target->read(text_bytes(&file));
        text_free(&file);
    }
    globfree(&files);
    return accepted;
}

// A target that refused its own seeds would search only its error paths.
TEST(every_target_accepts_its_seeds) {
    char *script = realpath("tests/fuzz/seed", NULL);
    setenv("SEED", script, 1);
    free(script);
    run_ok("\"$SEED\" \"$CITYSKETCH\" seeds");
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        size_t count;
        const size_t accepted = replay(target, "%s/%s/*", scratch_path("seeds"), &count);
        require(count > 0 && accepted == count, "%s accepted %zu of %zu", target->name, accepted, count);
    }
}

TEST(kept_awkward_files_end_well) {
    size_t total = 0;
    for (const FuzzTarget *target = fuzz_targets; target->name; target++) {
        size_t count;
        replay(target, "%s/%s-*", "tests/fuzz/finds", &count);
        total += count;
    }
    assert_true(total > 0);
}

TEST_MAIN(RUN(every_target_accepts_its_seeds), RUN(kept_awkward_files_end_well))

#include "tests/support/check.h"

#include "tests/support/program.h"

#include "core/file.h"

#include <ftw.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[] = "/tmp/citysketch-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void) {
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    static char paths[16][512];
    static unsigned calls;
    if (!calls) {
        require(mkdtemp(folder), "no scratch folder");
        atexit(remove_folder);
    }
    char *path = paths[calls++ % 16];
    snprintf(path, sizeof paths[0], "%s/%s", folder, name);
    return path;
}

void scratch_write(const char *name, const char *contents) {
    Error error;
    require(file_write(scratch_path(name), string_bytes(contents), &error), "%s", error.message);
}

Text scratch_read(const char *name) {
    Text contents = {0};
    Error error;
    require(file_read(scratch_path(name), 1U << 30, &contents, &error), "%s", error.message);
    return contents;
}

bool scratch_files_equal(const char *a, const char *b) {
    Text first = scratch_read(a), second = scratch_read(b);
    const bool equal =
        first.length == second.length && memcmp(text_string(&first), text_string(&second), first.length) == 0;
    text_free(&first);
    text_free(&second);
    return equal;
}

static void collect(const char *name, char *buffer, size_t size) {
    Text contents = scratch_read(name);
    snprintf(buffer, size, "%s", text_string(&contents));
    text_free(&contents);
    remove(scratch_path(name));
}

const Ran *run_shell(const char *format, ...) {
    static Ran ran;
    char line[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    require(getenv("CITYSKETCH"), "set CITYSKETCH to the program's full path, or use `make test`");
    char *script =
        string_format("PATH=\"${CITYSKETCH%%/*}:$PATH\"; cd %s; (%s\n) >.out 2>.err", scratch_path(""), line);
    const int status = system(script);
    free(script);
    ran.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    collect(".out", ran.out, sizeof ran.out);
    collect(".err", ran.err, sizeof ran.err);
    return &ran;
}

const Ran *ran_well(const Ran *ran) {
    require(ran->status == 0, "exit status %d: %s%s", ran->status, ran->err, ran->out);
    return ran;
}

#include "core/file.h"

#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_OPEN_OUTPUTS = 1024, MOST_DRAFT_TRIES = 1000 };

// Process-wide, because a signal handler has no other way to find them.
static _Atomic(const char *) open_drafts[MOST_OPEN_OUTPUTS];

static bool fail_to_read(const char *path, int code, Error *error) {
    const char *cure = code == ENOENT ? "check the name and the folder" : "name a file that you may read";
    return fail(error, "%s: cannot be read (%s); %s", path, strerror(code), cure);
}

static bool fail_to_write(const char *path, int code, Error *error) {
    const char *cure = code == ENOENT ? "make its folder first"
                       : code == ENOSPC || code == EDQUOT || code == EFBIG
                           ? "free some space, or write elsewhere"
                           : "choose a place that you may write to";
    return fail(error, "%s: cannot be written (%s); %s", path, strerror(code), cure);
}

bool file_read(const char *path, size_t most_bytes, Text *contents, Error *error) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return fail_to_read(path, errno, error);
    struct stat status;
    bool fits = fstat(fileno(stream), &status) != 0 || (uintmax_t)status.st_size <= most_bytes;
    char buffer[1 << 16];
    for (size_t total = 0, got = 0; fits && (got = fread(buffer, 1, sizeof buffer, stream)) > 0;) {
        text_add_bytes(contents, buffer, got);
        fits = (total += got) <= most_bytes;
    }
    const int code = ferror(stream) ? errno : 0;
    fclose(stream);
    if (code)
        return fail_to_read(path, code, error);
    return fits ||
           fail(error, "%s: is larger than the limit of %zu MiB; use a smaller file", path, most_bytes >> 20);
}

bool file_write(const char *path, Bytes contents, Error *error) {
    Output output;
    if (!output_open(&output, path, error))
        return false;
    fwrite(contents.data, 1, contents.size, output.stream);
    return output_commit(&output, error);
}

bool file_check_writable(const char *path, Error *error) {
    struct stat status;
    // Opening and closing a pipe would end its reader.
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true;
    Output output;
    if (!output_open(&output, path, error))
        return false;
    output_discard(&output);
    return true;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_same(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *path_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_find_ending(const char *path, const char *const *endings, int32_t *index, Error *error) {
    Text known = {0};
    for (*index = 0; endings[*index] && !string_ends_with(path, endings[*index]); ++*index)
        text_format(&known, "%s%s", *index == 0 ? "" : endings[*index + 1] ? ", " : " or ", endings[*index]);
    const bool found = endings[*index] || fail(error, "%s: the ending picks the format; end the name with %s",
                                               path, text_string(&known));
    text_free(&known);
    return found;
}

char *path_beside(const char *neighbour, const char *name) {
    const int folder_length = name[0] == '/' ? 0 : (int)(path_file_name(neighbour) - neighbour);
    return string_format("%.*s%s", folder_length, neighbour, name);
}

static void swap_draft(const char *from, const char *to) {
    for (int i = 0; i < MOST_OPEN_OUTPUTS; i++) {
        const char *expected = from;
        if (atomic_compare_exchange_strong(&open_drafts[i], &expected, to))
            return;
    }
}

static int create_draft(Output *output) {
    static atomic_uint serial;
    for (int attempt = 0; attempt < MOST_DRAFT_TRIES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".citysketch-%ld-%u.part", (long)getpid(), serial++);
        char *draft = path_beside(output->target, name);
        const int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            swap_draft(NULL, output->draft = draft);
            return descriptor;
        }
        const int code = errno;
        free(draft);
        if ((errno = code) != EEXIST)
            break;
    }
    return -1;
}

static int open_descriptor(Output *output) {
    struct stat status;
    if (stat(output->target, &status) != 0)
        return create_draft(output);
    if (!S_ISREG(status.st_mode))
        return open(output->target, O_WRONLY | O_CLOEXEC);
    // Renaming would replace a read-only file without asking.
    const int descriptor = access(output->target, W_OK) == 0 ? create_draft(output) : -1;
    if (descriptor >= 0)
        fchmod(descriptor, status.st_mode & 0777);
    return descriptor;
}

bool output_open(Output *output, const char *path, Error *error) {
    *output = (Output){.path = string_format("%s", path), .target = realpath(path, NULL)};
    if (!output->target)
        output->target = string_format("%s", path);
    const int descriptor = open_descriptor(output);
    if (descriptor < 0) {
        const int code = errno;
        output_discard(output);
        return fail_to_write(path, code, error);
    }
    output->stream = fdopen(descriptor, "wb");
    if (!output->stream)
        memory_exhausted();
    return true;
}

// Leaves the draft where it is.
static bool close_stream(Output *output, Error *error) {
    if (!output->stream)
        return true;
    const bool written = stream_check(output->stream, output->path, error);
    const bool closed = fclose(output->stream) == 0;
    output->stream = NULL;
    return written && (closed || fail_to_write(output->path, errno, error));
}

static bool replace_target(const Output *output, Error *error) {
    return !output->draft || rename(output->draft, output->target) == 0 ||
           fail_to_write(output->path, errno, error);
}

bool output_commit(Output *output, Error *error) {
    const bool ok = close_stream(output, error) && replace_target(output, error);
    output_discard(output);
    return ok;
}

void output_discard(Output *output) {
    if (output->stream)
        fclose(output->stream);
    if (output->draft) {
        unlink(output->draft);
        swap_draft(output->draft, NULL);
    }
    free(output->draft);
    free(output->target);
    free(output->path);
    *output = (Output){0};
}

bool outputs_add(Outputs *outputs, const char *path, Bytes contents, Error *error) {
    Output output;
    if (!output_open(&output, path, error))
        return false;
    fwrite(contents.data, 1, contents.size, output.stream);
    const bool ok = close_stream(&output, error);
    array_push(outputs, output);
    return ok;
}

bool outputs_commit(Outputs *companions, Output *chief, Error *error) {
    bool ok = close_stream(chief, error);
    for (int32_t i = 0; ok && i < companions->count; i++)
        ok = replace_target(&companions->items[i], error);
    ok = ok && replace_target(chief, error);
    outputs_discard(companions);
    output_discard(chief);
    return ok;
}

void outputs_discard(Outputs *outputs) {
    for (int32_t i = 0; i < outputs->count; i++)
        output_discard(&outputs->items[i]);
    array_free(outputs);
}

bool stream_check(FILE *stream, const char *path, Error *error) {
    return (fflush(stream) == 0 && !ferror(stream)) || fail_to_write(path, errno ? errno : EIO, error);
}

FILE *output_scratch(const Output *output, Error *error) {
    FILE *scratch = NULL;
    if (output->draft) {
        char *name = path_beside(output->draft, ".citysketch-XXXXXX");
        const int descriptor = mkstemp(name);
        if (descriptor >= 0) {
            unlink(name);
            scratch = fdopen(descriptor, "w+b");
        }
        free(name);
    } else
        scratch = tmpfile();
    if (!scratch)
        fail_to_write(output->path, errno, error);
    return scratch;
}

bool output_append_scratch(Output *output, FILE *scratch, Error *error) {
    if (!stream_check(scratch, output->path, error))
        return false;
    rewind(scratch);
    char buffer[1 << 16];
    for (size_t got = 0; !ferror(output->stream) && (got = fread(buffer, 1, sizeof buffer, scratch)) > 0;)
        fwrite(buffer, 1, got, output->stream);
    return !ferror(scratch) || fail_to_write(output->path, errno, error);
}

bool folder_make(const char *path, Error *error) {
    return mkdir(path, 0777) == 0 || errno == EEXIST || fail_to_write(path, errno, error);
}

void outputs_abandon(void) {
    for (int i = 0; i < MOST_OPEN_OUTPUTS; i++) {
        const char *draft = atomic_load(&open_drafts[i]);
        if (draft)
            unlink(draft);
    }
}

#include "sketch/editor/desk.h"

#include "core/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define PREFIX "window-"

// A desk this new may not be locked yet, or a 3D window may still be reading from it.
enum { GRACE_SECONDS = 60 };

// The XDG rule is that a relative path is ignored.
static char *state_folder(void) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        return string_format("%s/citysketch", state);
    return string_format("%s/.local/state/citysketch", home ? home : "");
}

static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
}

// Takes over `folder`.
static bool take(Desk *desk, char *folder) {
    *desk = (Desk){folder, open(folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)};
    if (desk->lock >= 0 && flock(desk->lock, LOCK_EX | LOCK_NB) == 0)
        return true;
    desk_close(desk, false);
    return false;
}

static bool make_in(Desk *desk, const char *parent) {
    char *folder = string_format("%s/" PREFIX "XXXXXX", parent);
    make_folders(folder);
    const bool made = mkdtemp(folder);
    const int code = errno;
    // Where the file system has no locks, no other window can take the desk either.
    *desk = (Desk){folder, open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    flock(desk->lock, LOCK_EX);
    errno = code;
    return made;
}

bool desk_open(Desk *desk, Error *error) {
    char *state = state_folder();
    const bool opened =
        make_in(desk, state) ||
        fail(error, "%s: cannot hold the autosave (%s); set XDG_STATE_HOME to a folder that you may write to",
             state, strerror(errno));
    free(state);
    if (!opened) {
        desk_close(desk, false);
        make_in(desk, getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    }
    return opened;
}

char *desk_path(const Desk *desk, const char *name) {
    return string_format("%s/%s", desk->folder, name);
}

// 0 when there is no such file.
static time_t changed_at(const Desk *desk, const char *name) {
    struct stat status;
    return fstatat(desk->lock, name, &status, 0) == 0 ? status.st_mtime : 0;
}

bool desk_find_abandoned(Desk *desk) {
    *desk = (Desk){0};
    char *state = state_folder();
    DIR *listing = opendir(state);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        Desk other;
        if (strncmp(entry->d_name, PREFIX, strlen(PREFIX)) != 0 ||
            !take(&other, string_format("%s/%s", state, entry->d_name)))
            continue;
        const time_t saved = changed_at(&other, AUTOSAVE_NAME);
        if (saved > (desk->folder ? changed_at(desk, AUTOSAVE_NAME) : 0)) {
            desk_close(desk, false);
            *desk = other;
        } else {
            desk_close(&other, saved == 0 && time(NULL) - changed_at(&other, ".") > GRACE_SECONDS);
        }
    }
    if (listing)
        closedir(listing);
    free(state);
    return desk->folder;
}

void desk_close(Desk *desk, bool tidy) {
    if (!desk->folder)
        return;
    DIR *listing = tidy ? opendir(desk->folder) : NULL;
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        unlinkat(desk->lock, entry->d_name, 0);
    if (listing) {
        closedir(listing);
        rmdir(desk->folder);
    }
    if (desk->lock >= 0)
        close(desk->lock);
    free(desk->folder);
    *desk = (Desk){0};
}

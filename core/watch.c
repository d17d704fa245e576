#include "core/watch.h"

#include "core/array.h"
#include "core/file.h"

#include <stdalign.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

// It is the folder that is watched, since a rename leaves a watch on the file looking at the old one.
typedef struct {
    int folder;
    char *name;
} Watched;

struct Watch {
    int descriptor;
    ARRAY(Watched) files;
};

Watch *watch_new(void) {
    Watch *watch = NEW(Watch, 1);
    watch->descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    return watch;
}

static void add_name(Watch *watch, const char *path) {
    char *folder_path = path_beside(path, ".");
    const int folder = inotify_add_watch(watch->descriptor, folder_path, IN_CLOSE_WRITE | IN_MOVED_TO);
    if (folder >= 0)
        array_push(&watch->files, (Watched){folder, string_format("%s", path_file_name(path))});
    free(folder_path);
}

void watch_add(Watch *watch, const char *path) {
    add_name(watch, path);
    char *behind_links = realpath(path, NULL);
    if (behind_links)
        add_name(watch, behind_links);
    free(behind_links);
}

void watch_clear(Watch *watch) {
    for (int32_t i = 0; i < watch->files.count; i++) {
        inotify_rm_watch(watch->descriptor, watch->files.items[i].folder);
        free(watch->files.items[i].name);
    }
    array_free(&watch->files);
}

void watch_free(Watch *watch) {
    if (!watch)
        return;
    watch_clear(watch);
    if (watch->descriptor >= 0)
        close(watch->descriptor);
    free(watch);
}

static bool concerns(const Watch *watch, const struct inotify_event *event) {
    for (int32_t i = 0; i < watch->files.count && event->len > 0; i++)
        if (watch->files.items[i].folder == event->wd && strcmp(watch->files.items[i].name, event->name) == 0)
            return true;
    return event->mask & IN_Q_OVERFLOW;
}

bool watch_changed(Watch *watch) {
    alignas(struct inotify_event) char events[4096];
    bool changed = false;
    for (ssize_t size; (size = read(watch->descriptor, events, sizeof events)) > 0;)
        for (const char *at = events; at < events + size;) {
            const struct inotify_event *event = (const struct inotify_event *)at;
            changed |= concerns(watch, event);
            at += sizeof *event + event->len;
        }
    return changed;
}

int watch_descriptor(const Watch *watch) {
    return watch->descriptor;
}

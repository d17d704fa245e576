// What keys and buttons do.
#include "sketch/window/app.h"

#include "core/clock.h"
#include "core/file.h"

#include <stdio.h>
#include <time.h>

void app_wish_set(App *app, const char *section, const char *key, const char *value) {
    free(app->wish.value);
    app->wish = (Wish){.kind = value ? WISH_SET : WISH_RESET,
                       .key = key,
                       .value = value ? string_format("%s", value) : NULL};
    snprintf(app->wish.section.chars, sizeof app->wish.section.chars, "%s", section);
}

static bool grant(App *app, const Wish *wish, Error *error) {
    Editor *editor = &app->editor;
    switch (wish->kind) {
    case WISH_ADD:
        app->panel.chosen[app->panel.tab] = true;
        return editor_add_section(editor, wish->table, &app->panel.open[app->panel.tab], error);
    case WISH_REMOVE:
        return editor_remove_section(editor, wish->section.chars, error);
    case WISH_MOVE:
        return editor_move_section(editor, wish->section.chars, wish->before.chars, error);
    case WISH_CLEAR_MASK:
        editor_clear_mask(editor);
        return true;
    default:
        return editor_set(editor, wish->section.chars, wish->key, wish->value, app->gesture_has_step, error);
    }
}

void app_grant_wish(App *app) {
    if (app->wish.kind == WISH_NONE)
        return;
    const uint64_t before = editor_step(&app->editor)->number;
    Error error;
    app_alarm(app, grant(app, &app->wish, &error) ? "" : error.message);
    app->gesture_has_step |= editor_step(&app->editor)->number != before && app->ui.held;
    free(app->wish.value);
    app->wish = (Wish){0};
}

void app_reroll(App *app) {
    editor_reroll(&app->editor, (uint64_t)time(NULL) + (uint64_t)(clock_ms() * 1000));
    app->runs.paused = false;
}

void app_step_seed(App *app, int32_t offset) {
    const int32_t seed = editor_seed_at(&app->editor, offset);
    if (seed >= 0)
        editor_set_seed(&app->editor, seed);
}

void app_undo(App *app) {
    app_say(app, editor_undo(&app->editor) ? "Undone" : "Nothing to undo");
}

void app_redo(App *app) {
    app_say(app, editor_redo(&app->editor) ? "Redone" : "Nothing to redo");
}

void app_keep_streets(App *app) {
    const Run *run = app->runs.shown;
    if (!run || run->key != editor_key(&app->editor, STAGE_PAINT)) {
        app_say(app, "The map is still being painted");
        return;
    }
    editor_keep_streets(&app->editor, runs_picture(&app->runs, timeline_tick(app)));
    app_say(app, "The streets are in the mask. Erase some (X) and just those grow again");
}

void app_export(App *app, const Export *kind) {
    errands_export(&app->errands, &app->editor, kind);
    app_say(app, "Exporting: %s…", kind->label);
}

void app_promote(App *app) {
    errands_promote(&app->errands, &app->editor);
    app_say(app, "Building the 3D city…");
}

bool app_save(App *app, const char *path) {
    if (app->editor.document.finished.pixels) {
        app_export(app, exports);
        app_say(app, "A recipe cannot hold retouched pixels, so the map is saved as a PNG…");
        return true;
    }
    Error error;
    const bool saved = editor_save(&app->editor, path, &error);
    char *failure = string_format("Not saved: %s. The work is still here; Ctrl+Shift+S saves it elsewhere.",
                                  saved ? "" : error.message);
    app_alarm(app, saved ? "" : failure);
    free(failure);
    if (saved) {
        text_free(&app->broken);
        app_say(app, "Saved %s", editor_home(&app->editor)->recipe);
        editor_watch(&app->editor, app->watch);
    }
    return saved;
}

void app_reload(App *app) {
    const uint64_t before = editor_step(&app->editor)->number;
    Text notes = {0};
    Error error;
    text_free(&app->broken);
    if (!editor_reload(&app->editor, &notes, &error))
        text_add(&app->broken, error.message);
    else if (editor_step(&app->editor)->number != before)
        app_say(app, "%s", notes.length ? notes.chars : "Reloaded from disk");
    text_free(&notes);
}

static void open_now(App *app, const char *path) {
    Text notes = {0};
    Error error;
    const bool opened = editor_open_file(&app->editor, path, &notes, &error);
    app_alarm(app, opened ? "" : error.message);
    if (opened) {
        text_free(&app->broken);
        app->viewport.fitted = true;
        app_say(app, notes.length ? "%s" : "Opened %s", notes.length ? notes.chars : path_file_name(path));
    }
    text_free(&notes);
}

void app_go_on(App *app) {
    app->dialog = DIALOG_NONE;
    if (app->waiting_path)
        open_now(app, app->waiting_path);
    else
        app->quitting = true;
}

// Takes over `path`.
static void leave_sketch(App *app, char *path) {
    free(app->waiting_path);
    app->waiting_path = path;
    if (!app_finish_exports(app))
        return;
    if (editor_step(&app->editor)->kept)
        app_go_on(app);
    else
        app->dialog = DIALOG_UNSAVED;
}

bool app_finish_exports(App *app) {
    bool all_well = true;
    if (app->errands.under_way > 0)
        errands_wait(&app->errands);
    for (News news; errands_news(&app->errands, &app->editor, &news);)
        if (news.failed) {
            app_alarm(app, news.text);
            all_well = false;
        }
    return all_well;
}

void app_open_file(App *app, const char *path) {
    leave_sketch(app, string_format("%s", path));
}

void app_quit(App *app) {
    leave_sketch(app, NULL);
}

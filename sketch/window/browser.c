// The file chooser.
#include "sketch/window/app.h"

#include "core/file.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_offered(const Browser *browser, const char *name) {
    static const char *const endings[] = {".ini", ".png", ".jpg", ".jpeg", ".bmp"};
    for (int i = 0; i < (browser->purpose == FILES_SAVE ? 1 : COUNT_OF(endings)); i++)
        if (string_ends_with(name, endings[i]))
            return true;
    return browser->purpose == FILES_SETTING;
}

static int folders_first(const void *left, const void *right) {
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    const int order = string_ends_with(b, "/") - string_ends_with(a, "/");
    return order ? order : strcasecmp(a, b);
}

// Released with free().
static char *path_in(const Browser *browser, const char *name) {
    if (name[0] == '~' && name[1] == '/' && getenv("HOME"))
        return string_format("%s%s", getenv("HOME"), name + 1);
    return path_beside(browser->folder, name);
}

void browser_free(Browser *browser) {
    while (browser->names.count > 0)
        free(array_pop(&browser->names));
    array_free(&browser->names);
    free(browser->folder);
    free(browser->replaces);
    browser->folder = browser->replaces = NULL;
}

static void enter(Browser *browser, const char *folder) {
    char *whole = realpath(folder, NULL);
    browser_free(browser);
    browser->folder = string_format("%s/", whole && whole[1] ? whole : "");
    browser->scroll = (Scroll){0};
    free(whole);
    DIR *listing = opendir(browser->folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        char *path = path_beside(browser->folder, entry->d_name);
        const bool inner = is_folder(path);
        if (entry->d_name[0] != '.' && (inner || is_offered(browser, entry->d_name)))
            array_push(&browser->names, string_format("%s%s", entry->d_name, inner ? "/" : ""));
        free(path);
    }
    if (listing)
        closedir(listing);
    array_sort(&browser->names, folders_first);
}

void browser_open(App *app, FilesPurpose purpose) {
    char *folder = path_beside(editor_home(&app->editor)->source, ".");
    app->browser.purpose = purpose;
    app->dialog = DIALOG_FILES;
    enter(&app->browser, folder);
    free(folder);
}

// A file that is there is replaced only when it is chosen twice running.
static void save_as(App *app, const char *chosen) {
    Browser *browser = &app->browser;
    char *path = string_format("%s%s", chosen, string_ends_with(chosen, ".ini") ? "" : ".ini");
    const bool confirmed = !file_exists(path) || (browser->replaces && strcmp(browser->replaces, path) == 0);
    free(browser->replaces);
    browser->replaces = path;
    if (confirmed)
        app_save(app, path);
    else
        app->dialog = DIALOG_FILES;
}

static void choose(App *app, const char *name) {
    Browser *browser = &app->browser;
    char *path = path_in(browser, name);
    if (is_folder(path)) {
        enter(browser, path);
    } else {
        app->dialog = DIALOG_NONE;
        if (browser->purpose == FILES_OPEN)
            app_open_file(app, path);
        else if (browser->purpose == FILES_SAVE)
            save_as(app, path);
        else
            app_wish_set(app, browser->section.chars, browser->key, path);
    }
    free(path);
}

static const char *run_list(App *app, Rect rect) {
    Ui *ui = &app->ui;
    Browser *browser = &app->browser;
    const char *chosen = NULL;
    ui_fill(ui, rect, CORNER, COLOUR_WELL);
    Rect rest = rect_inset(ui_begin_scroll(ui, rect_inset(rect, 0, 4), &browser->scroll), 10, 0);
    for (int32_t i = 0; i < browser->names.count; i++) {
        const char *name = browser->names.items[i];
        const Rect row = cut_top(&rest, ROW);
        if (row.y + ROW > rect.y && row.y < rect.y + rect.height &&
            ui_button(
                ui, row,
                (Button){name, .icon = string_ends_with(name, "/") ? ICON_FOLDER : ICON_FILE, .flat = true}))
            chosen = name;
    }
    ui_end_scroll(ui, &browser->scroll, rest);
    return chosen;
}

// The field always has the keyboard, and gives its text only for Enter or the button.
static const char *run_name(App *app, Rect row) {
    Ui *ui = &app->ui;
    const bool entered =
        ui_button(ui, cut_right(&row, 90),
                  (Button){app->browser.purpose == FILES_SAVE ? "Save" : "Open", .primary = true}) ||
        ui->input.key == SDLK_RETURN;
    cut_right(&row, 8);
    if (ui->field.id != ui_id(ui, "name"))
        ui_focus_field(ui, "name", "");
    ui_field(ui, "name", row, "", ALIGN_LEFT);
    ui->field.id = ui_id(ui, "name");
    ui->field.selected |= entered;
    return entered && ui->field.text.length ? ui->field.text.chars : NULL;
}

void browser_run(App *app) {
    static const char *const titles[] = {"Open a recipe or a picture", "Save the recipe and its mask",
                                         "Choose a file"};
    Ui *ui = &app->ui;
    Browser *browser = &app->browser;
    Rect rest = dialog_frame(app, titles[browser->purpose], 620, 540), top = cut_top(&rest, ROW);
    const bool up = ui_button(ui, cut_left(&top, 32), (Button){"Up a folder", .icon = ICON_UP, .bare = true});
    ui_text(ui, rect_inset(top, 10, 0), browser->folder, (Lettering){.colour = COLOUR_DIM});
    const char *typed = run_name(app, cut_bottom(&rest, 30));
    ui_text(ui, cut_bottom(&rest, 30),
            browser->replaces ? "That file is there already. Choose it again to replace it."
                              : "Click a file, or type its name or path:",
            (Lettering){.size = SMALL_TEXT_SIZE, .colour = browser->replaces ? COLOUR_ALARM : COLOUR_DIM});
    cut_top(&rest, 8);
    const char *clicked = run_list(app, rest);
    if (up || clicked || typed)
        choose(app, up ? ".." : clicked ? clicked : typed);
}

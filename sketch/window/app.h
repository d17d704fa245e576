// Everything that the sketch window holds, and its parts. Each part is a function that ui.h runs in passes.
#pragma once

#include "extrude/history/settings.h"
#include "sketch/editor/edits.h"
#include "sketch/editor/errands.h"
#include "sketch/editor/marks.h"
#include "sketch/editor/storage.h"
#include "sketch/editor/thumbnails.h"
#include "sketch/editor/views.h"
#include "sketch/window/ui/ui.h"

typedef enum {
    TOOL_POINTER,
    TOOL_BRUSH,
    TOOL_LINE,
    TOOL_RECTANGLE,
    TOOL_POLYGON,
    TOOL_FILL,
    TOOL_ERASER,
    TOOL_COUNT
} Tool;

// The grounds in their order, and then street.
enum { PAINT_STREET = GROUND_COUNT, PAINT_COUNT };

enum { THINNEST_BRUSH = 2, THICKEST_BRUSH = 400 }; // metres

typedef struct {
    Tool tool;
    int32_t paint;
    double ground_width, street_width; // metres
    Mark mark;                         // being made; it has no points otherwise
    int32_t points_shown;              // of a freehand mark, in the backdrop
    bool panning;
    Vec2 last_pointer;
} Tools;

typedef struct {
    Rect rect;
    MapCamera camera; // in device pixels
    bool fitted;      // it follows the map's and the window's size until the user moves it
    View view;
    bool shows_field;
    Canvas backdrop; // the map as the camera sees it
    uint64_t backdrop_key;
} Viewport;

typedef enum { TAB_STREETS, TAB_TERRAIN, TAB_CITY, TAB_MORE, TAB_COUNT } Tab;

typedef struct {
    Tab tab;
    Scroll scrolls[TAB_COUNT];
    Header open[TAB_COUNT]; // the section that is unfolded in each tab
    bool chosen[TAB_COUNT]; // ... by the user
    int32_t district;       // whose rules the city tab shows; 0 for the whole city
    bool seeks_open;        // it scrolls to the unfolded section at its next pass
} Panel;

typedef struct {
    bool playing, scrubbing;
    double next_at_ms;
    bool selecting, boxing;
    Vec2 pressed_at; // metres
    LocalDef chosen; // its `where` and `buildings`
} Timeline;

// A change to the recipe, made once the pass is over, since the controls are reading its sections.
typedef struct {
    enum { WISH_NONE, WISH_SET, WISH_RESET, WISH_ADD, WISH_REMOVE, WISH_MOVE, WISH_CLEAR_MASK } kind;
    Header section, before;
    const char *key;
    char *value;
    const SettingsTable *table;
} Wish;

typedef enum {
    DIALOG_NONE,
    DIALOG_KEYS,
    DIALOG_PRESETS,
    DIALOG_FILES,
    DIALOG_UNSAVED,
    DIALOG_RECOVER
} Dialog;

typedef enum { FILES_OPEN, FILES_SAVE, FILES_SETTING } FilesPurpose;

typedef struct {
    FilesPurpose purpose;
    Header section; // and key, of the setting that gets the file
    const char *key;
    char *folder;
    ARRAY(char *) names; // a folder's ends with a slash
    Scroll scroll;
    char *replaces; // the file that saving has warned of
} Browser;

typedef struct App {
    Editor editor;
    Runs runs;
    Views views;
    Errands errands;
    Thumbnails thumbnails;
    Watch *watch;

    Ui ui;
    double ui_scale; // device pixels to a point
    Viewport viewport;
    Tools tools;
    Panel panel;
    Timeline timeline;
    Wish wish;
    bool gesture_has_step; // the drag under way has made its undo step

    Dialog dialog;
    Scroll dialog_scroll;
    Browser browser;
    char *waiting_path; // to open once the unsaved work is dealt with; NULL to quit
    Desk abandoned;

    Text message; // in the status line
    Text alarm;   // over the map, until it is dismissed or put right
    Text broken;  // why the files on disk cannot be reloaded
    uint64_t seen_step;
    double autosave_at_ms; // 0 when it is up to date
    bool quitting;
} App;

// ---- app.c

// Free the app even on failure.
bool app_open(App *app, const DocumentDef *source, void (*wake)(void), Error *error);
void app_free(App *app);

// One pass of the whole interface: with a pen to draw it, or with NULL to take in the input.
void app_pass(App *app, cairo_t *pen, Input input);

// Follows the workers and the clock. Returns how long it may be until the next call, or -1 for no limit.
int32_t app_update(App *app);
void app_say(App *app, const char *format, ...) PRINTF_LIKE(2);
void app_alarm(App *app, const char *message);

// ---- actions.c: what keys and buttons do

void app_wish_set(App *app, const char *section, const char *key, const char *value);
void app_grant_wish(App *app);
void app_reroll(App *app);
void app_step_seed(App *app, int32_t offset);
void app_undo(App *app);
void app_redo(App *app);
void app_keep_streets(App *app);
void app_export(App *app, const Export *kind);
void app_promote(App *app);
bool app_save(App *app, const char *path);
void app_reload(App *app);

// Waits for them. False, with the alarm set, when one failed.
bool app_finish_exports(App *app);

// These two ask first when there is unsaved work. app_go_on() then does what they were asked.
void app_open_file(App *app, const char *path);
void app_quit(App *app);
void app_go_on(App *app);

// ---- the parts

void top_bar_run(App *app, Rect rect);
void view_bar_run(App *app, Rect rect);
void status_run(App *app, Rect rect);
void tool_rail_run(App *app, Rect rect);
void panel_run(App *app, Rect rect);
bool panel_lists(const Panel *panel, const Section *section);
bool panel_is_unfolded(const App *app, const Section *section);
void panel_unfold(Panel *panel, const Section *section);
void panel_hint_draw(App *app, Rect rect);
void setting_row_run(App *app, Rect rect, const char *section, const Setting *setting, const void *def,
                     bool own);
void keys_run(App *app);
void keys_dialog_run(App *app);
void dialog_run(App *app);
void gallery_run(App *app);
void browser_run(App *app);

// Dims the window and draws a card with a title. Returns the room inside.
Rect dialog_frame(App *app, const char *title, double width, double height);
void browser_open(App *app, FilesPurpose purpose);
void browser_free(Browser *browser);

// ---- the history

// Both are 0 when there is none, and then only timeline_update() may be called of the rest.
int32_t timeline_tick(const App *app);
double timeline_height(const App *app);
void timeline_run(App *app, Rect rect);
void timeline_update(App *app);
void timeline_step(App *app, int32_t ticks);
void timeline_play(App *app);

// Shows a section in the panel's city tab.
void timeline_open_card(App *app, const Header *header);

bool selection_is_on(const App *app);
void selection_toggle(App *app);
void selection_bar_run(App *app, Rect rect);

// While the map has the pointer's button.
void selection_follow_pointer(App *app);
void selection_draw(const App *app, cairo_t *pen);

// ---- the map

extern const char *const view_names[VIEW_COUNT + 1]; // ends with NULL

// With no pixels: only the size of the map that is shown, or else of the one to come.
Canvas viewport_map_outline(const App *app);
void viewport_place(App *app, Rect rect);
void viewport_run(App *app);
void viewport_zoom(App *app, Vec2 point, double factor);

// Draws the mark into the backdrop, from the point at `first` on.
void viewport_add_mark(App *app, const Mark *mark, int32_t first);
Vec2 viewport_to_metres(const App *app, Vec2 point);
Vec2 viewport_to_point(const App *app, Vec2 metres);

// True when one has the pointer.
bool handles_run(App *app);
void field_draw(const App *app, cairo_t *pen);

typedef struct {
    const char *name, *help;
    Icon icon;
    SDL_Keycode key;
} ToolKind;
extern const ToolKind tool_kinds[TOOL_COUNT];

// The paint that a digit picks, from 1 to 9.
int32_t paint_for_digit(int32_t digit);
uint32_t paint_colour(int32_t paint);
double *tools_width(Tools *tools);
void tools_choose(App *app, Tool tool);
void tools_choose_paint(App *app, int32_t paint);
void tools_run(App *app);

// Immediate-mode controls. The whole interface is one function that is run in two kinds of pass: once for
// each input event, with no pen, and then once to draw, with no event. A control is known by its name within
// the current scope.
#pragma once

#include "core/array.h"
#include "core/text.h"
#include "sketch/draw/lettering.h"
#include "sketch/window/ui/icons.h"
#include "sketch/window/ui/rect.h"

#include <SDL_keyboard.h>

enum {
    COLOUR_BACKDROP = 0x15171B,
    COLOUR_PANEL = 0x22252B,
    COLOUR_RAISED = 0x2E323A,
    COLOUR_HOVER = 0x3B404A,
    COLOUR_WELL = 0x191B20,
    COLOUR_LINE = 0x363A43,
    COLOUR_TEXT = 0xE8EAED,
    COLOUR_DIM = 0xA0A6B0,
    COLOUR_FAINT = 0x646B77,
    COLOUR_ACCENT = 0xF2A93B,
    COLOUR_ON_ACCENT = 0x221703,
    COLOUR_ALARM = 0xFF8A7A,
};

enum { TEXT_SIZE = 13, SMALL_TEXT_SIZE = 12, CORNER = 5, ROW = 28 };

// What happened, for one pass.
typedef struct {
    bool pressed, released;
    bool right_pressed, right_released; // or the middle button
    double wheel;                       // notches, away from the user
    SDL_Keycode key;
    bool control, shift;
    const char *typed; // NULL for none
} Input;

typedef struct {
    uint64_t id; // 0 when no field has the keyboard
    Text text;
    size_t caret;
    bool selected; // all of it
    bool seen;     // in this pass
} TextField;

typedef struct {
    uint64_t id; // 0 when none is open
    Rect anchor;
    ARRAY(const char *) items;
    int32_t current, picked; // -1 for none
} Menu;

typedef struct {
    cairo_t *pen; // NULL in an input pass
    Rect screen;
    Vec2 pointer;
    Input input; // a control that uses a key clears it
    uint64_t scope;
    uint64_t held; // the control on which the button went down
    int held_part; // which of its thumbs
    Rect clip;
    bool blocked; // something lies above the controls being run
    TextField field;
    Menu menu;
    Text hint_title, hint; // of the control under the pointer
} Ui;

void ui_begin(Ui *ui, cairo_t *pen, Input input);

// Runs the open menu, above everything else. True when it took a pick, which needs one more pass to deliver.
bool ui_end(Ui *ui);
void ui_free(Ui *ui);

uint64_t ui_id(const Ui *ui, const char *name);
bool ui_hovers(const Ui *ui, Rect rect);

// Whether the control has the pointer's button, from its press to its release.
bool ui_holds(Ui *ui, const char *name, Rect rect);
bool ui_clicked(Ui *ui, const char *name, Rect rect);
void ui_hint(Ui *ui, Rect rect, const char *title, const char *text);

// Takes the key if it is this pass's.
bool ui_key(Ui *ui, SDL_Keycode key);

// ---- drawing; each does nothing in an input pass

void ui_fill(const Ui *ui, Rect rect, double corner, uint32_t colour);
void ui_outline(const Ui *ui, Rect rect, double corner, double width, uint32_t colour);

// One line, centred from top to bottom. A size of 0 is the usual one. Returns its width when drawing.
double ui_text(const Ui *ui, Rect rect, const char *text, Lettering style);
void ui_paragraph(const Ui *ui, Rect rect, const char *text, Lettering style);

// A panel that floats above the rest.
void ui_card(const Ui *ui, Rect rect);

// ---- controls

typedef struct {
    const char *name, *help; // the name is shown unless it is `bare`
    Icon icon;
    bool bare, flat, primary, chosen, disabled;
    bool drops; // opens a menu
} Button;

bool ui_button(Ui *ui, Rect rect, Button button);
bool ui_switch(Ui *ui, const char *name, Rect rect, bool on);

// One thumb, or two with `count` 2, each from 0 to 1. True while one is held.
bool ui_slider(Ui *ui, const char *name, Rect rect, double *thumbs, int count);

// Gives the text when it is entered, until the next pass; otherwise NULL.
const char *ui_field(Ui *ui, const char *name, Rect rect, const char *shown, Align align);
void ui_focus_field(Ui *ui, const char *name, const char *text);

// A button that drops a menu. `items` ends with NULL, and its strings must last. Gives the pick, or -1.
int32_t ui_menu(Ui *ui, Rect rect, Button button, const char *const *items, int32_t current);

// Controls between the two are clipped to `rect`, and laid out by cutting from the top of the Rect returned.
typedef struct {
    double offset, content;
} Scroll;
Rect ui_begin_scroll(Ui *ui, Rect rect, Scroll *scroll);
void ui_end_scroll(Ui *ui, Scroll *scroll, Rect left_over);

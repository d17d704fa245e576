// A line of text that can be typed into.
#include "sketch/window/ui/ui.h"

#include <SDL_clipboard.h>
#include <string.h>

enum { MOST_FIELD_BYTES = 4096, PADDING = 6 };

static bool continues_letter(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t letter_before(const TextField *field) {
    size_t at = field->caret;
    while (at > 0 && continues_letter(field->text.chars[--at])) {
    }
    return at;
}

static size_t letter_after(const TextField *field) {
    size_t at = field->caret;
    while (at < field->text.length && continues_letter(field->text.chars[++at])) {
    }
    return at;
}

// Replaces the selection, or else the bytes from `start` to `end`, with the first line of `with`.
static void replace(TextField *field, size_t start, size_t end, const char *with) {
    const size_t length = strcspn(with, "\r\n");
    if (length > 0 && field->text.length + length > MOST_FIELD_BYTES)
        return;
    Text changed = {0};
    text_add_bytes(&changed, text_string(&field->text), field->selected ? 0 : start);
    text_add_bytes(&changed, with, length);
    field->caret = changed.length;
    text_add(&changed, field->selected ? "" : text_string(&field->text) + end);
    text_free(&field->text);
    field->text = changed;
    field->selected = false;
}

static void follow_control_key(TextField *field, SDL_Keycode key) {
    if (key == SDLK_a) {
        field->selected = true;
    } else if (key == SDLK_c) {
        SDL_SetClipboardText(text_string(&field->text));
    } else if (key == SDLK_v) {
        char *pasted = SDL_GetClipboardText();
        replace(field, field->caret, field->caret, pasted ? pasted : "");
        SDL_free(pasted);
    }
}

static void follow_key(TextField *field, SDL_Keycode key) {
    const bool back = key == SDLK_LEFT || key == SDLK_HOME,
               whole = field->selected || key == SDLK_HOME || key == SDLK_END;
    if (key == SDLK_BACKSPACE) {
        replace(field, letter_before(field), field->caret, "");
    } else if (key == SDLK_DELETE) {
        replace(field, field->caret, letter_after(field), "");
    } else if (back || key == SDLK_RIGHT || key == SDLK_END) {
        field->caret = whole  ? (back ? 0 : field->text.length)
                       : back ? letter_before(field)
                              : letter_after(field);
        field->selected = false;
    }
}

// True when the text is entered. Shortcuts such as Ctrl+S enter it too, and then go on to do their work.
static bool edit(Ui *ui, Rect rect) {
    TextField *field = &ui->field;
    Input *input = &ui->input;
    const SDL_Keycode key = input->key;
    if (input->control && (key == SDLK_s || key == SDLK_q || key == SDLK_o))
        return true;
    if (input->typed)
        replace(field, field->caret, field->caret, input->typed);
    (input->control ? follow_control_key : follow_key)(field, key);
    if (key == SDLK_ESCAPE)
        field->id = 0;
    input->key = SDLK_UNKNOWN;
    input->typed = NULL;
    return key == SDLK_RETURN || key == SDLK_KP_ENTER || key == SDLK_TAB ||
           (input->pressed && !rect_has(rect, ui->pointer));
}

static void draw_editing(const Ui *ui, Rect rect) {
    const TextField *field = &ui->field;
    const Lettering style = {.size = SMALL_TEXT_SIZE, .colour = COLOUR_TEXT};
    char *before = string_format("%.*s", (int)(field->selected ? field->text.length : field->caret),
                                 text_string(&field->text));
    const double caret = lettering_size(ui->pen, before, &style).x,
                 left = rect.x + fmin(0, rect.width - caret - 1);
    free(before);
    cairo_save(ui->pen);
    cairo_rectangle(ui->pen, rect.x, rect.y, rect.width, rect.height);
    cairo_clip(ui->pen);
    if (field->selected)
        ui_fill(ui, (Rect){left, rect.y, caret, rect.height}, 0, 0x6B4C1B);
    lettering_draw_line(ui->pen, text_string(&field->text), (Vec2){left, rect_centre(rect).y}, &style);
    ui_fill(ui, (Rect){left + caret, rect.y, 1, rect.height}, 0, COLOUR_ACCENT);
    cairo_restore(ui->pen);
}

void ui_focus_field(Ui *ui, const char *name, const char *text) {
    text_free(&ui->field.text);
    ui->field = (TextField){.id = ui_id(ui, name), .caret = strlen(text), .selected = true, .seen = true};
    text_add(&ui->field.text, text);
}

const char *ui_field(Ui *ui, const char *name, Rect rect, const char *shown, Align align) {
    TextField *field = &ui->field;
    if (ui_clicked(ui, name, rect) && field->id != ui_id(ui, name))
        ui_focus_field(ui, name, shown);
    const bool focused = field->id == ui_id(ui, name);
    ui_fill(ui, rect, CORNER - 1, COLOUR_WELL);
    ui_outline(ui, rect, CORNER - 1, 1,
               focused               ? COLOUR_ACCENT
               : ui_hovers(ui, rect) ? COLOUR_FAINT
                                     : COLOUR_LINE);
    if (!focused) {
        ui_text(ui, rect_inset(rect, PADDING - 1, 0), shown,
                (Lettering){.size = SMALL_TEXT_SIZE, .align = align});
        return NULL;
    }
    field->seen = true;
    if (ui->pen)
        draw_editing(ui, rect_inset(rect, PADDING, 4));
    if (ui->pen || !edit(ui, rect))
        return NULL;
    field->id = 0;
    return text_string(&field->text);
}

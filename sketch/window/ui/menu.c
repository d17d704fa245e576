// Drop-down menus.
#include "sketch/window/ui/menu.h"

enum { LEAST_WIDTH = 220, PADDING = 5, ITEM = 26 };

int32_t ui_menu(Ui *ui, Rect rect, Button button, const char *const *items, int32_t current) {
    Menu *menu = &ui->menu;
    const uint64_t id = ui_id(ui, button.name);
    if (menu->id == id && menu->picked >= 0) {
        menu->id = 0;
        return menu->picked;
    }
    button.drops = true;
    if (!ui_button(ui, rect, button))
        return -1;
    array_free(&menu->items);
    *menu = (Menu){.id = id, .anchor = rect, .current = current, .picked = -1};
    for (; *items; items++)
        array_push(&menu->items, *items);
    ui->input = (Input){0};
    ui->held = 0;
    return -1;
}

static Rect place(const Ui *ui) {
    const Rect anchor = ui->menu.anchor;
    const double width = fmax(anchor.width, LEAST_WIDTH), height = ui->menu.items.count * ITEM + 2 * PADDING;
    return (Rect){fmin(anchor.x, ui->screen.width - width - 8),
                  fmax(0, fmin(anchor.y + anchor.height + 4, ui->screen.height - height - 8)), width, height};
}

static void follow_keys(Menu *menu, SDL_Keycode key) {
    const int32_t count = menu->items.count;
    if (key == SDLK_DOWN || key == SDLK_UP)
        menu->current =
            key == SDLK_DOWN ? (menu->current + 1) % count : (max_int(menu->current, 0) + count - 1) % count;
    if (key == SDLK_RETURN || key == SDLK_KP_ENTER)
        menu->picked = menu->current;
}

bool menu_run(Ui *ui) {
    Menu *menu = &ui->menu;
    if (menu->picked >= 0) // its button has gone
        menu->id = 0;
    if (!menu->id)
        return false;
    const Rect whole = place(ui);
    Rect rest = rect_inset(whole, PADDING, PADDING);
    ui_card(ui, whole);
    follow_keys(menu, ui->input.key);
    for (int32_t i = 0; i < menu->items.count; i++) {
        const Rect item = cut_top(&rest, ITEM);
        if (rect_has(item, ui->pointer))
            ui_fill(ui, item, CORNER, COLOUR_HOVER);
        if (rect_has(item, ui->pointer) && ui->input.released)
            menu->picked = i;
        ui_text(ui, rect_inset(item, 10, 0), menu->items.items[i],
                (Lettering){.colour = i == menu->current ? COLOUR_ACCENT : COLOUR_TEXT});
    }
    if (ui->input.key == SDLK_ESCAPE || (ui->input.pressed && !rect_has(whole, ui->pointer)))
        menu->id = 0;
    return menu->id && menu->picked >= 0;
}

// The side panel: the recipe's sections as cards that unfold, made from the settings tables.
#include "sketch/window/app.h"

#include "sketch/recipe/entries.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MARGIN = 12, CARD = 34, SETTING_ROW = 27, MOST_KINDS = 16 };

static const char *const tab_names[TAB_COUNT] = {"Streets", "Terrain", "City", "More"};

// One pass over the tab on show.
typedef struct {
    App *app;
    Ui *ui;
    const Sections *sections;
    Entries entries; // tells the keys that the recipe writes from those left at their default
    Rect rest;
    double open_at; // the top of the unfolded card
} Listing;

static Tab tab_of(const SettingsTable *table) {
    const Stage stage = table_stage(table);
    return stage == STAGE_PAINT                                 ? TAB_STREETS
           : stage == STAGE_TERRAIN                             ? TAB_TERRAIN
           : stage == STAGE_PARCELS || stage == STAGE_BUILDINGS ? TAB_CITY
                                                                : TAB_MORE;
}

bool panel_lists(const Panel *panel, const Section *section) {
    return tab_of(section->table) == panel->tab && (section->table->named || !*section->name);
}

// The tab's cards in turn: those that every recipe has, in the order of the stages, then the rest as written.
// NULL past the last.
static const Section *card_at(const App *app, int32_t index) {
    const Sections *sections = &app->editor.document.recipe.sections;
    for (int32_t i = 0; recipe_table(i); i++)
        for (int32_t k = 0; !recipe_table(i)->named && k < sections->count; k++)
            if (sections->items[k].table == recipe_table(i) &&
                panel_lists(&app->panel, &sections->items[k]) && index-- == 0)
                return &sections->items[k];
    for (int32_t k = 0; k < sections->count; k++)
        if (sections->items[k].table->named && panel_lists(&app->panel, &sections->items[k]) && index-- == 0)
            return &sections->items[k];
    return NULL;
}

// Until the user chooses, a long list is shown folded, so that all of it can be seen.
bool panel_is_unfolded(const App *app, const Section *section) {
    const Panel *panel = &app->panel;
    if (panel->chosen[panel->tab])
        return strcmp(panel->open[panel->tab].chars, section_header(section).chars) == 0;
    return section == card_at(app, 0) && !card_at(app, 1);
}

void panel_unfold(Panel *panel, const Section *section) {
    panel->open[panel->tab] = section ? section_header(section) : (Header){0};
    panel->chosen[panel->tab] = true;
}

static const Setting *enabled_row(const Section *section) {
    return settings_find(section->table, "enabled");
}

// The section that takes a name and comes `step` places on in this tab, or NULL.
static const Section *neighbour(const Listing *listing, const Section *section, int step) {
    const Section *first = listing->sections->items, *end = first + listing->sections->count;
    for (const Section *other = section; step > 0 ? other + 1 < end : other > first;) {
        other += step;
        if (other->table->named && tab_of(other->table) == tab_of(section->table))
            return other;
    }
    return NULL;
}

static void run_list_buttons(Listing *listing, const Section *section, Rect *rect) {
    Ui *ui = listing->ui;
    Wish *wish = &listing->app->wish;
    const Section *above = neighbour(listing, section, -1), *below = neighbour(listing, section, 1);
    if (ui_button(ui, cut_right(rect, 24),
                  (Button){"Remove", "Takes this out of the recipe.", .icon = ICON_CROSS, .bare = true,
                           .flat = true}))
        *wish = (Wish){.kind = WISH_REMOVE, .section = section_header(section)};
    if (ui_button(ui, cut_right(rect, 22),
                  (Button){"Later", "They run from the top down.", .icon = ICON_DOWN, .bare = true,
                           .flat = true, .disabled = !below}) &&
        below)
        *wish =
            (Wish){.kind = WISH_MOVE, .section = section_header(below), .before = section_header(section)};
    if (ui_button(ui, cut_right(rect, 22),
                  (Button){"Earlier", "They run from the top down.", .icon = ICON_UP, .bare = true,
                           .flat = true, .disabled = !above}) &&
        above)
        *wish =
            (Wish){.kind = WISH_MOVE, .section = section_header(section), .before = section_header(above)};
}

// True unless the section is switched off.
static bool run_enabled(Listing *listing, const Section *section, Rect *rect) {
    const Setting *row = enabled_row(section);
    if (!row)
        return true;
    const bool on = *(const bool *)((const char *)section->def + row->offset);
    const Rect place = cut_right(rect, 40);
    ui_hint(listing->ui, place, "On or off", row->help);
    if (ui_switch(listing->ui, row->name, place, on))
        app_wish_set(listing->app, section_header(section).chars, row->name, on ? "off" : "on");
    return on;
}

static void run_heading(Listing *listing, const Section *section, bool open) {
    Ui *ui = listing->ui;
    Rect rect = cut_top(&listing->rest, CARD);
    ui_fill(ui, rect, CORNER, COLOUR_RAISED);
    rect = rect_inset(rect, 4, 4);
    if (section->table->named)
        run_list_buttons(listing, section, &rect);
    const bool on = run_enabled(listing, section, &rect);
    ui_hint(ui, rect, section->table->section, section->table->help);
    if (ui_clicked(ui, "heading", rect_inset(rect, 0, -4)))
        panel_unfold(&listing->app->panel, open ? NULL : section);
    icon_draw(ui->pen, open ? ICON_DOWN : ICON_RIGHT, rect_centre(cut_left(&rect, 22)), COLOUR_DIM);
    char kind[HEADER_BYTES];
    snprintf(kind, sizeof kind, "%c%s", toupper(section->table->section[0]), section->table->section + 1);
    cut_left(&rect, 8 + ui_text(ui, rect, kind,
                                (Lettering){.colour = on ? COLOUR_TEXT : COLOUR_FAINT, .bold = true}));
    ui_text(ui, rect, section->name, (Lettering){.colour = on ? COLOUR_DIM : COLOUR_FAINT});
}

static void run_rows(Listing *listing, const Section *section) {
    const SettingsTable *table = section->table;
    Section shown = *section;
    if (table->by_district && listing->app->panel.district) {
        const Ground ground = (Ground)(GROUND_ORANGE + listing->app->panel.district - 1);
        shown.def = (void *)sections_for_ground(listing->sections, table, ground);
        snprintf(shown.name, sizeof shown.name, "%s", ground_names[ground]);
    }
    const Header header = section_header(&shown);
    cut_top(&listing->rest, 6);
    // Files are seldom wanted, so they come last.
    for (int files = 0; files < 2; files++)
        for (const Setting *row = table->rows; row < table->rows + table->row_count; row++)
            if (row != enabled_row(section) && (row->kind == SETTING_FILE) == files)
                setting_row_run(listing->app, cut_top(&listing->rest, SETTING_ROW), header.chars, row,
                                shown.def, entries_find(&listing->entries, header.chars, row->name));
}

static void run_card(Listing *listing, const Section *section) {
    const bool open = panel_is_unfolded(listing->app, section);
    listing->ui->scope = ui_id(listing->ui, section_header(section).chars);
    if (open)
        listing->open_at = listing->rest.y;
    run_heading(listing, section, open);
    if (open)
        run_rows(listing, section);
    cut_top(&listing->rest, 6);
    listing->ui->scope = 0;
}

static void run_add(Listing *listing, Rect rect, Button button) {
    const char *names[MOST_KINDS + 1] = {0};
    const SettingsTable *tables[MOST_KINDS];
    int32_t count = 0;
    for (int32_t i = 0; recipe_table(i) && count < MOST_KINDS; i++)
        if (recipe_table(i)->named && tab_of(recipe_table(i)) == listing->app->panel.tab) {
            tables[count] = recipe_table(i);
            names[count++] = recipe_table(i)->section;
        }
    button.icon = ICON_PLUS;
    const int32_t pick = count ? ui_menu(listing->ui, rect, button, names, -1) : -1;
    if (pick >= 0 && pick < count)
        listing->app->wish = (Wish){.kind = WISH_ADD, .table = tables[pick]};
}

static void run_street_actions(Listing *listing, Rect rect) {
    App *app = listing->app;
    if (app->editor.document.finished.pixels) {
        if (ui_button(listing->ui, rect,
                      (Button){"Drop the retouching and paint again",
                               .help = "This map was retouched in another program, so its pixels are kept "
                                       "and the painters do not run."}))
            editor_drop_retouching(&app->editor);
        return;
    }
    run_add(listing, cut_left(&rect, 82),
            (Button){"Add", .help = "Adds a painter, which runs after the others."});
    if (ui_button(listing->ui, cut_right(&rect, 92),
                  (Button){"Clear mask", "Removes everything painted by hand.",
                           .disabled = !app->editor.document.mask.pixels}))
        app->wish = (Wish){.kind = WISH_CLEAR_MASK};
    if (ui_button(
            listing->ui, rect_inset(rect, 6, 0),
            (Button){
                "Keep these streets",
                .help =
                    "Bakes the streets into the mask. Erase a quarter, and just that grows again. (Ctrl+K)"}))
        app_keep_streets(app);
}

static void run_districts(Listing *listing, Rect rect) {
    static const char *const names[] = {"Whole city",        "District: orange", "District: yellow",
                                        "District: magenta", "District: violet", NULL};
    int32_t *district = &listing->app->panel.district;
    const int32_t pick =
        ui_menu(listing->ui, rect,
                (Button){names[*district],
                         .help = "Rules for all the land, or just for that of one district colour."},
                names, *district);
    *district = pick >= 0 ? pick : *district;
}

static void run_tab_actions(Listing *listing, Rect *rect) {
    const Tab tab = listing->app->panel.tab;
    if (tab == TAB_MORE)
        return;
    const Rect row = rect_inset(cut_top(rect, ROW), MARGIN, 0);
    if (tab == TAB_STREETS)
        run_street_actions(listing, row);
    else if (tab == TAB_TERRAIN)
        run_add(listing, row,
                (Button){"Add a filter", .help = "Rivers, a sea and more. They run from the top down."});
    else
        run_districts(listing, row);
    cut_top(rect, 10);
}

static void run_tabs(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, cut_bottom(&rect, 1), 0, COLOUR_LINE);
    rect = rect_inset(rect, MARGIN, 0);
    const double width = floor(rect.width / TAB_COUNT);
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        Rect place = cut_left(&rect, width);
        const bool chosen = tab == app->panel.tab;
        if (ui_clicked(ui, tab_names[tab], place))
            app->panel.tab = tab;
        ui_text(ui, place, tab_names[tab],
                (Lettering){.colour = chosen || ui_hovers(ui, place) ? COLOUR_TEXT : COLOUR_DIM,
                            .bold = chosen,
                            .align = ALIGN_CENTRE});
        if (chosen)
            ui_fill(ui, rect_inset(cut_bottom(&place, 2), 10, 0), 0, COLOUR_ACCENT);
    }
}

void panel_run(App *app, Rect rect) {
    Ui *ui = &app->ui;
    ui_fill(ui, rect, 0, COLOUR_PANEL);
    ui_fill(ui, cut_left(&rect, 1), 0, COLOUR_LINE);
    run_tabs(app, cut_top(&rect, 40));
    cut_top(&rect, 10);
    Listing listing = {app, ui, .sections = &app->editor.document.recipe.sections};
    run_tab_actions(&listing, &rect);
    entries_read("", text_string(&app->editor.document.recipe.text), &listing.entries, &(Error){0});
    Scroll *scroll = &app->panel.scrolls[app->panel.tab];
    listing.rest = rect_inset(ui_begin_scroll(ui, rect, scroll), MARGIN, 0);
    const Section *section;
    for (int32_t i = 0; (section = card_at(app, i)); i++)
        run_card(&listing, section);
    if (!card_at(app, 0))
        ui_paragraph(ui, cut_top(&listing.rest, 60),
                     "No painters yet. Add one, and streets grow round what is drawn.",
                     (Lettering){.colour = COLOUR_DIM});
    ui_end_scroll(ui, scroll, listing.rest);
    if (app->panel.seeks_open)
        scroll->offset += listing.open_at - rect.y;
    app->panel.seeks_open = false;
    entries_free(&listing.entries);
}

void panel_hint_draw(App *app, Rect rect) {
    const Ui *ui = &app->ui;
    const ToolKind *tool = &tool_kinds[app->tools.tool];
    ui_fill(ui, rect, 0, COLOUR_WELL);
    ui_fill(ui, cut_left(&rect, 1), 0, COLOUR_LINE);
    ui_fill(ui, cut_top(&rect, 1), 0, COLOUR_LINE);
    rect = rect_inset(rect, MARGIN, 6);
    ui_text(ui, cut_top(&rect, 21), ui->hint.length ? text_string(&ui->hint_title) : tool->name,
            (Lettering){.size = SMALL_TEXT_SIZE, .bold = true});
    ui_paragraph(ui, rect, ui->hint.length ? text_string(&ui->hint) : tool->help,
                 (Lettering){.size = SMALL_TEXT_SIZE, .colour = COLOUR_DIM});
}

// One setting's label and control, chosen by its kind.
#include "sketch/window/app.h"

#include <stdio.h>
#include <string.h>

enum { LABEL = 116, NUMBER_FIELD = 76 };

typedef struct {
    App *app;
    const char *section;
    const Setting *setting;
    const void *field;
    const char *shown; // the value, as the recipe would write it
} Row;

static void wish(const Row *row, const char *value) {
    if (strcmp(value, row->shown) != 0)
        app_wish_set(row->app, row->section, row->setting->name, value);
}

static Range slider_range(const Setting *setting) {
    return (Range){setting->usual_min != 0 ? setting->usual_min : setting->min,
                   setting->usual_max != 0 ? setting->usual_max : setting->max};
}

// A wide range of positive values gives its low end more of the track.
static double slider_power(Range range) {
    return range.low >= 0 && range.high > 400 && range.high > 20 * range.low ? 2 : 1;
}

static double thumb_for(Range range, double value) {
    return isnan(value)
               ? 0
               : pow(clamp((value - range.low) / (range.high - range.low), 0, 1), 1 / slider_power(range));
}

// Rounded to about a two-hundredth of the track, so that recipes get plain numbers.
static double value_for(const Setting *setting, double thumb) {
    const Range range = slider_range(setting);
    const double power = slider_power(range), value = lerp(range.low, range.high, pow(thumb, power));
    const double fine =
        pow(10, floor(log10((range.high - range.low) / 100 * fmax(pow(thumb, power - 1), 0.1))));
    const double step = setting->kind == SETTING_INT ? fmax(fine, 1) : fine;
    return clamp(round(value / step) * step + 0.0, range.low, range.high);
}

static void run_slider(const Row *row, Rect rect) {
    const Setting *setting = row->setting;
    const int count = setting->kind == SETTING_RANGE ? 2 : 1;
    double values[2], thumbs[2], before[2];
    for (int i = 0; i < count; i++) {
        values[i] =
            setting->kind == SETTING_INT ? *(const int32_t *)row->field : ((const double *)row->field)[i];
        thumbs[i] = before[i] = thumb_for(slider_range(setting), values[i]);
    }
    if (!ui_slider(&row->app->ui, "slider", rect, thumbs, count))
        return;
    for (int i = 0; i < count; i++)
        values[i] = thumbs[i] != before[i] || isnan(values[i]) ? value_for(setting, thumbs[i]) : values[i];
    char text[80];
    snprintf(text, sizeof text, values[0] < values[count - 1] ? "%.10g to %.10g" : "%.10g", values[0],
             values[count - 1]);
    wish(row, text);
}

static void run_field(const Row *row, Rect rect, Align align) {
    const char *typed = ui_field(&row->app->ui, "field", rect, row->shown, align);
    if (typed)
        wish(row, typed);
}

static void run_file(const Row *row, Rect rect) {
    App *app = row->app;
    if (*row->shown && ui_button(&app->ui, cut_right(&rect, 24),
                                 (Button){"No file", .icon = ICON_CROSS, .bare = true, .flat = true}))
        app_wish_set(app, row->section, row->setting->name, NULL);
    if (!ui_button(&app->ui, rect, (Button){*row->shown ? row->shown : "Choose…", .icon = ICON_FILE}))
        return;
    browser_open(app, FILES_SETTING);
    app->browser.key = row->setting->name;
    snprintf(app->browser.section.chars, sizeof app->browser.section.chars, "%s", row->section);
}

static void run_control(const Row *row, Rect rect) {
    Ui *ui = &row->app->ui;
    const Setting *setting = row->setting;
    if (setting->kind == SETTING_SWITCH) {
        if (ui_switch(ui, "switch", cut_right(&rect, 32), *(const bool *)row->field))
            wish(row, *(const bool *)row->field ? "off" : "on");
    } else if (setting->kind == SETTING_CHOICE) {
        const int32_t pick =
            ui_menu(ui, rect, (Button){.name = row->shown}, setting->choices, *(const int32_t *)row->field);
        if (pick >= 0)
            wish(row, setting->choices[pick]);
    } else if (setting->kind == SETTING_FILE) {
        run_file(row, rect);
    } else if (setting->kind == SETTING_INT || setting->kind == SETTING_NUMBER ||
               setting->kind == SETTING_RANGE) {
        run_field(row, cut_right(&rect, NUMBER_FIELD), ALIGN_RIGHT);
        cut_right(&rect, 6);
        run_slider(row, rect);
    } else {
        run_field(row, rect, ALIGN_LEFT);
    }
}

static void give_hint(Ui *ui, Rect rect, const char *label, const Setting *setting, bool own) {
    if (!ui->pen || !ui_hovers(ui, rect))
        return;
    char *title = string_format(setting->unit ? "%s (%s)" : "%s", label, setting->unit);
    char *text = string_format("%s%s", setting->help, own ? " Right-click resets it." : "");
    ui_hint(ui, rect, title, text);
    free(title);
    free(text);
}

void setting_row_run(App *app, Rect rect, const char *section, const Setting *setting, const void *def,
                     bool own) {
    Ui *ui = &app->ui;
    const uint64_t outer = ui->scope;
    ui->scope = ui_id(ui, setting->name);
    char label[64];
    snprintf(label, sizeof label, "%s", setting->name);
    for (char *at = label; (at = strchr(at, '_'));)
        *at = ' ';
    give_hint(ui, rect, label, setting, own);
    if (ui->input.right_pressed && ui_hovers(ui, rect))
        app_wish_set(app, section, setting->name, NULL);
    cut_left(&rect, 4);
    ui_text(ui, cut_left(&rect, LABEL), label,
            (Lettering){.size = SMALL_TEXT_SIZE, .colour = own ? COLOUR_TEXT : COLOUR_DIM});
    Text shown = {0};
    setting_print(setting, def, &shown);
    run_control(&(Row){app, section, setting, (const char *)def + setting->offset, text_string(&shown)},
                rect_inset(rect, 0, 2));
    text_free(&shown);
    ui->scope = outer;
}

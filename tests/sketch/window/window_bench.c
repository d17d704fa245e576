// The real window at 1920 by 1080 under Xvfb, on maps of 2048 px.
#include "tests/support/check.h"

#include "sketch/window/app.h"
#include "sketch/window/window.h"
#include "tests/support/bench.h"
#include "tests/support/display.h"

#include <SDL.h>
#include <sys/resource.h>

enum { RUNS = 11 };

static SketchWindow *window;
static App *app;

static void turn(void) {
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
    window_turn(window);
}

static void settle(void) {
    for (turn(); !views_city(&app->views) || app->errands.autosaving || app->autosave_at_ms > 0;)
        window_turn(window);
}

static double change_ms(const char *section) {
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) {
        settle();
        char value[16];
        snprintf(value, sizeof value, "0.%d", 50 + i);
        const double start = clock_ms();
        app_wish_set(app, section, "turn_chance", value);
        for (turn(); !runs_current(&app->runs);)
            window_turn(window);
        times[i] = clock_ms() - start;
    }
    return bench_median(times, RUNS);
}

static void change_poster(void *count) {
    char title[24];
    snprintf(title, sizeof title, "Town %d", ++*(int *)count);
    app_wish_set(app, "poster", "title", title);
    for (turn(); !views_city(&app->views);)
        window_turn(window);
}

static void move_brush(void *count) {
    const int step = ++*(int *)count;
    SDL_PushEvent(
        &(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = 400 + 8 * step, .y = 500 + step % 2 * 30}});
    window_turn(window);
}

static double brush_ms(void) {
    tools_choose(app, TOOL_BRUSH);
    SDL_PushEvent(
        &(SDL_Event){.button = {.type = SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .x = 400, .y = 500}});
    window_turn(window);
    const double ms = bench_median_ms(move_brush, &(int){0}, 51);
    require(app->tools.mark.points.count > 50, "the brush did not paint");
    return ms;
}

static double cpu_ms(void) {
    struct rusage used;
    getrusage(RUSAGE_SELF, &used);
    return (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1e3 +
           (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e3;
}

static uint32_t end_idling(uint32_t interval, void *over) {
    (void)interval;
    *(atomic_bool *)over = true;
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
    return 0;
}

// The turn that ends the wait draws a frame, which is in the figure.
static void report_idling(void) {
    settle();
    SDL_Delay(500);
    atomic_bool over = false;
    const double before = cpu_ms();
    int turns = 0;
    for (SDL_AddTimer(3000, end_idling, &over); !over; turns++)
        window_turn(window);
    printf("window: idle for 3 s, then woken: %d frames, %.0f ms of CPU\n", turns, cpu_ms() - before);
}

static void open_preset(const char *name) {
    static const Override size = {"map.size=2048", "size"};
    Error error;
    window = window_open(&(WindowDef){.source = {name, &size, 1, true}, .size = {1920, 1080}, .ui_scale = 1},
                         &error);
    require(window, "%s", error.message);
    app = window_app(window);
    runs_set_instant(&app->runs, true);
}

static void close_window(void) {
    app->quitting = true;
    window_close(window);
}

int main(void) {
    display_wait(display_launch("true"));
    open_preset("old-town");
    bench_report("window: setting to finished map, old-town 2048 px", change_ms("walkers.town"), 1);
    report_idling();
    bench_report("window: brush movement to screen", brush_ms(), 0.16);
    close_window();
    open_preset("river-city");
    const Sections *sections = &app->editor.document.recipe.sections;
    const Section *walkers = sections->items;
    while (strcmp(walkers->table->section, "walkers") != 0)
        walkers++;
    bench_report("window: setting to finished map, river-city", change_ms(section_header(walkers).chars), 1);
    settle();
    bench_report("window: poster setting to city, river-city",
                 bench_median_ms(change_poster, &(int){0}, RUNS), 0);
    close_window();
}

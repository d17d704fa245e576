#include "extrude/scene/window/visit.h"

#include <stdarg.h>
#include <stdio.h>

void visit_say(Visit *visit, double seconds, const char *format, ...) {
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    overlay_write(&visit->notice, line, visit_zoom(visit), visit->size_px.width * 9 / 10);
    visit->notice_until = glfwGetTime() + seconds;
}

void visit_hold_mouse(Visit *visit, bool held) {
    visit->mouse_held = held;
    visit->pointer.x = NAN;
    glfwSetInputMode(visit->window, GLFW_CURSOR, held ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
}

void visit_set_gait(Visit *visit, Gait gait) {
    static const char *const hints[GAIT_COUNT] = {
        [GAIT_WALK] = "W A S D and the mouse; Shift runs, Space jumps",
        [GAIT_FLY] = "W A S D and the mouse; Space rises, C sinks",
        [GAIT_ORBIT] = "drag to turn, right-drag to pan, wheel to zoom",
        [GAIT_TOUR] = "W takes over"};
    if (gait != visit->pilot.gait)
        pilot_put(&visit->pilot, gait, visit->pilot.camera);
    gait = visit->pilot.gait;
    visit_hold_mouse(visit, gait == GAIT_WALK || gait == GAIT_FLY);
    visit_say(visit, 5, "%s: %s.  H lists the keys.", gait_names[gait], hints[gait]);
}

static void release_city(Visit *visit) {
    minimap_free(&visit->minimap);
    traffic_free(visit->traffic);
    city_index_free(visit->index);
    visit->host->release(&visit->exhibit);
}

static const Solid *borrow_solid(const void *renderer, PieceId id) {
    const Resident *resident = stream_get(renderer_stream(renderer), id);
    return resident ? resident->solid : NULL;
}

void visit_show(Visit *visit, const Exhibit *exhibit, CityIndex *index) {
    renderer_set_city(visit->renderer, index);
    visit->pilot.barriers.borrow = borrow_solid;
    visit->pilot.barriers.lender = visit->renderer;
    if (visit->index) {
        look_follow(&visit->look, &visit->exhibit.look, &exhibit->look);
        pilot_set_city(&visit->pilot, index);
        release_city(visit);
    } else {
        visit->look = exhibit->look;
        visit->pilot.barriers.index = index;
    }
    visit->look.quality = quality_for_motion(visit->look.quality);
    visit->exhibit = *exhibit;
    visit->index = index;
    visit->traffic = traffic_new(index, &visit->look, plan_of(visit->pilot.camera.eye));
    char *title = exhibit->last_tick > 1
                      ? string_format("%s, tick %d of %d - citysketch walk", exhibit->title.chars,
                                      exhibit->tick, exhibit->last_tick)
                      : string_format("%s - citysketch walk", exhibit->title.chars);
    glfwSetWindowTitle(visit->window, title);
    free(title);
}

void visit_keep_fresh(Visit *visit) {
    Loader *loader = &visit->loader;
    if (loader_collect(loader)) {
        if (!loader->index) {
            visit_say(visit, 20, "Still showing the last city: %s", loader->error.message);
        } else {
            visit_show(visit, &loader->exhibit, loader->index);
            if (visit->tick)
                visit_say(visit, 2, "Tick %d of %d", visit->exhibit.tick, visit->exhibit.last_tick);
            else
                visit_say(visit, 2, "Reloaded");
        }
    }
    if (loader->busy)
        return;
    if (visit->host->changed(visit->host->context) || visit->stale) {
        visit->stale = false;
        visit_say(visit, INFINITY, "Building the city…");
        loader_start(loader, visit->tick);
    }
}

void visit_end(Visit *visit) {
    loader_stop(&visit->loader);
    pilot_free(&visit->pilot);
    renderer_free(visit->renderer);
    overlay_free(&visit->notice);
    overlay_free(&visit->help);
    release_city(visit);
}

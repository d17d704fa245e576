#include "extrude/scene/window/keys.h"

#include <stddef.h>

static const double BRIEFLY = 2, NIGHT_HOUR = 22.5, DAY_HOUR = 15.5, FOG_FACTOR = 1.5;

static void choose_gait(Visit *visit, int gait) {
    visit_set_gait(visit, (Gait)gait);
}

static void reset_camera(Visit *visit, int unused __attribute__((unused))) {
    const Lens lens = lens_of(&visit->look, visit->size_px);
    pilot_reset(&visit->pilot, &lens);
}

static void step_hour(Visit *visit, int quarters) {
    const int32_t now = ((int32_t)lrint(visit->look.hour * 4) + quarters + 96) % 96;
    visit->look.hour = now / 4.0;
    visit_say(visit, BRIEFLY, "%02d:%02d", now / 4, now % 4 * 15);
}

static bool is_night(double hour) {
    return hour < 5 || hour > 19;
}

static void swap_day_and_night(Visit *visit, int unused __attribute__((unused))) {
    const double was = visit->look.hour;
    const bool fits = is_night(visit->other_hour) != is_night(was) && visit->other_hour > 0;
    visit->look.hour = fits ? visit->other_hour : is_night(was) ? DAY_HOUR : NIGHT_HOUR;
    visit->other_hour = was;
    step_hour(visit, 0);
}

// With a step of 0 it goes on to the next form.
static void change_fog(Visit *visit, int step) {
    Look *look = &visit->look;
    if (step == 0 || look->fog == FOG_OFF)
        look->fog = (FogForm)((look->fog + 1) % FOG_FORM_COUNT);
    if (step != 0)
        look->fog_density = clamp(look->fog_density * pow(FOG_FACTOR, step), 0.05, 200);
    if (look->fog == FOG_OFF)
        visit_say(visit, BRIEFLY, "Fog off");
    else
        visit_say(visit, BRIEFLY, "Fog: %s, density %.3g", fog_form_names[look->fog], look->fog_density);
}

// `offset` is that of a switch in Look.
static void flip_setting(Visit *visit, int offset) {
    bool *shown = (bool *)((char *)&visit->look + offset);
    *shown = !*shown;
    for (int32_t i = 0; i < scene_table.row_count; i++)
        if (scene_table.rows[i].offset == (size_t)offset)
            visit_say(visit, BRIEFLY, "%s: %s", scene_table.rows[i].name, *shown ? "on" : "off");
}

// `offset` is that of a switch in Visit.
static void flip(Visit *visit, int offset) {
    bool *on = (bool *)((char *)visit + offset);
    *on = !*on;
}

static void swap_quality(Visit *visit, int unused __attribute__((unused))) {
    const bool quick = visit->look.quality == QUALITY_HIGH;
    visit->look.quality = quick ? QUALITY_LOW : QUALITY_HIGH;
    visit_say(visit, BRIEFLY, quick ? "Quick mode: low quality" : "High quality");
}

static void step_tick(Visit *visit, int step) {
    const Exhibit *exhibit = &visit->exhibit;
    const int32_t now = visit->tick ? visit->tick : exhibit->tick,
                  next = clamp_int(now + step, 1, exhibit->last_tick);
    if (exhibit->last_tick <= 1) {
        visit_say(visit, 2 * BRIEFLY, "This city has no history; [history] in a recipe gives it one");
    } else if (next == now) {
        visit_say(visit, BRIEFLY, "Tick %d of %d", now, exhibit->last_tick);
    } else {
        visit->tick = next;
        visit->stale = true;
    }
}

// The one that the window's middle is on.
static GLFWmonitor *monitor_under(const int place[4]) {
    int count;
    GLFWmonitor **monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; i++) {
        int x, y, width, height;
        glfwGetMonitorWorkarea(monitors[i], &x, &y, &width, &height);
        if (box_contains((Box){{x, y}, {x + width, y + height}},
                         (Vec2){place[0] + place[2] / 2.0, place[1] + place[3] / 2.0}))
            return monitors[i];
    }
    return glfwGetPrimaryMonitor();
}

static void swap_full_screen(Visit *visit, int unused __attribute__((unused))) {
    int *place = visit->windowed;
    visit->pointer.x = NAN;
    if (glfwGetWindowMonitor(visit->window)) {
        glfwSetWindowMonitor(visit->window, NULL, place[0], place[1], place[2], place[3], GLFW_DONT_CARE);
        return;
    }
    glfwGetWindowPos(visit->window, &place[0], &place[1]);
    glfwGetWindowSize(visit->window, &place[2], &place[3]);
    GLFWmonitor *monitor = monitor_under(place);
    const GLFWvidmode *mode = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (mode)
        glfwSetWindowMonitor(visit->window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

static void escape(Visit *visit, int unused __attribute__((unused))) {
    if (visit->shows_help) {
        visit->shows_help = false;
    } else if (visit->mouse_held) {
        visit_hold_mouse(visit, false);
        visit_say(visit, 2 * BRIEFLY, "Click to look around again, or press Escape to quit");
    } else {
        glfwSetWindowShouldClose(visit->window, GLFW_TRUE);
    }
}

typedef struct {
    int key, argument;
    void (*act)(Visit *visit, int argument);
    bool repeats;
    const char *help; // NULL where the row above tells of it too
} Binding;

static const Binding bindings[] = {
    {GLFW_KEY_1, GAIT_WALK, choose_gait, false, "1  2  3  4\tWalk, fly, orbit, tour"},
    {GLFW_KEY_2, GAIT_FLY, choose_gait, false, NULL},
    {GLFW_KEY_3, GAIT_ORBIT, choose_gait, false, NULL},
    {GLFW_KEY_4, GAIT_TOUR, choose_gait, false, NULL},
    {GLFW_KEY_R, 0, reset_camera, false, "R\tReset the camera"},
    {GLFW_KEY_M, offsetof(Visit, shows_minimap), flip, false, "M\tMinimap; click on it to go there"},
    {GLFW_KEY_N, 0, swap_day_and_night, false, "N\tDay or night"},
    {GLFW_KEY_LEFT_BRACKET, -1, step_hour, true, "[  ]\tEarlier, later"},
    {GLFW_KEY_RIGHT_BRACKET, 1, step_hour, true, NULL},
    {GLFW_KEY_F, 0, change_fog, false, "F  -  =\tForm of the fog; thinner, thicker"},
    {GLFW_KEY_MINUS, -1, change_fog, true, NULL},
    {GLFW_KEY_EQUAL, 1, change_fog, true, NULL},
    {GLFW_KEY_5, offsetof(Look, terrain), flip_setting, false,
     "5  6  7  8  9\tTerrain, streets, buildings, trees, cars"},
    {GLFW_KEY_6, offsetof(Look, streets), flip_setting, false, NULL},
    {GLFW_KEY_7, offsetof(Look, buildings), flip_setting, false, NULL},
    {GLFW_KEY_8, offsetof(Look, trees), flip_setting, false, NULL},
    {GLFW_KEY_9, offsetof(Look, cars), flip_setting, false, NULL},
    {GLFW_KEY_X, offsetof(Look, wireframe), flip_setting, false, "X\tWireframe"},
    {GLFW_KEY_Q, 0, swap_quality, false, "Q\tQuick mode"},
    {GLFW_KEY_COMMA, -1, step_tick, true, ",  .\tThe tick before, the tick after"},
    {GLFW_KEY_PERIOD, 1, step_tick, true, NULL},
    {GLFW_KEY_F11, 0, swap_full_screen, false, "F11\tFull screen"},
    {GLFW_KEY_P, offsetof(Visit, wants_screenshot), flip, false, "P  F12\tSave a screenshot"},
    {GLFW_KEY_F12, offsetof(Visit, wants_screenshot), flip, false, NULL},
    {GLFW_KEY_H, offsetof(Visit, shows_help), flip, false, "H  F1\tThis help"},
    {GLFW_KEY_F1, offsetof(Visit, shows_help), flip, false, NULL},
    {GLFW_KEY_ESCAPE, 0, escape, false, "Escape\tFree the mouse, then quit"},
};

void keys_obey(Visit *visit, int key, int action) {
    for (const Binding *binding = bindings; binding < bindings + COUNT_OF(bindings); binding++)
        if (binding->key == key && (action == GLFW_PRESS || (action == GLFW_REPEAT && binding->repeats)))
            binding->act(visit, binding->argument);
}

void keys_describe(Text *text) {
    text_add(text, "W A S D\tMove; the arrows move and turn\n"
                   "Mouse\tLook; in orbit, drag, right-drag and wheel\n"
                   "Shift\tRun\n"
                   "Space  C\tJump; in the air, rise and sink");
    for (int32_t i = 0; i < COUNT_OF(bindings); i++)
        if (bindings[i].help)
            text_format(text, "\n%s", bindings[i].help);
}

#include "extrude/scene/window/window.h"

#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/window/hands.h"
#include "extrude/scene/window/keys.h"

// Seconds. A window that is not in use draws seldom, which leaves the processor to the sketch.
static const double LONGEST_FRAME = 0.5, IDLE_WAIT = 0.2, SHORTEST_FRAME = 1.0 / 250;

static const char *last_complaint(void) {
    const char *description = NULL;
    glfwGetError(&description);
    return description ? description : "no reason given";
}

static GLFWwindow *open_window(Size size_px, Error *error) {
    if (!glfwInit()) {
        error_set(error,
                  "cannot open a window (%s); with no display, use --shot view.png or `citysketch extrude`",
                  last_complaint());
        return NULL;
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE); // it may fill one screen while the sketch has the other
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "citysketch");
    GLFWwindow *window = glfwCreateWindow(size_px.width, size_px.height, "citysketch", NULL, NULL);
    if (window)
        glfwMakeContextCurrent(window);
    if (!window || !gladLoadGL(glfwGetProcAddress)) {
        fail_without_opengl(error, last_complaint());
        return NULL;
    }
    glfwSwapInterval(1);
    return window;
}

static void move_on(Visit *visit, double seconds) {
    Pilot *pilot = &visit->pilot;
    Barriers *barriers = &pilot->barriers;
    const bool walls_return = barriers->no_buildings && visit->look.buildings;
    const bool trees_return = barriers->no_trees && visit->look.trees;
    barriers->no_buildings = !visit->look.buildings;
    barriers->no_trees = !visit->look.trees;
    if ((walls_return || trees_return) && pilot->gait == GAIT_WALK)
        pilot_put(pilot, GAIT_WALK, pilot->camera);
    const Gait gait = pilot->gait;
    const Steering steering = hands_take(visit, seconds);
    pilot_advance(pilot, &steering, seconds);
    if (pilot->gait != gait)
        visit_set_gait(visit, pilot->gait);
    traffic_advance(visit->traffic, seconds, pilot->gait == GAIT_WALK ? &pilot->pedestrian.feet : NULL);
}

static void save_screenshot(Visit *visit) {
    Image image = target_read(renderer_target(visit->renderer));
    Text name = {0};
    Error error;
    if (visit->host->keep(visit->host->context, &image, &visit->pilot.camera, &name, &error))
        visit_say(visit, 4, "Saved %s", text_string(&name));
    else
        visit_say(visit, 10, "%s", error.message);
    text_free(&name);
    image_free(&image);
    visit->wants_screenshot = false;
}

static void draw_overlays(Visit *visit) {
    Programs *programs = renderer_programs(visit->renderer);
    const Size size_px = visit->size_px;
    const Pilot *pilot = &visit->pilot;
    if (visit->shows_minimap)
        minimap_draw(&visit->minimap, visit->exhibit.city,
                     plan_of(pilot->gait == GAIT_ORBIT ? pilot->pivot : pilot->camera.eye), pilot->camera.yaw,
                     programs, size_px);
    if (!visit->shows_help) {
        overlay_free(&visit->help);
    } else if (!visit->help.texture) {
        Text keys = {0};
        keys_describe(&keys);
        overlay_write(&visit->help, text_string(&keys), clamp(size_px.height / 440.0, 0.5, visit_zoom(visit)),
                      size_px.width);
        text_free(&keys);
    }
    overlay_draw(&visit->help, programs, (Vec2){12, 12}, size_px);
    const Size notice_px = visit->notice.size_px;
    if (glfwGetTime() < visit->notice_until)
        overlay_draw(&visit->notice, programs,
                     (Vec2){(size_px.width - notice_px.width) / 2.0, size_px.height - notice_px.height - 20},
                     size_px);
}

static bool draw(Visit *visit, Error *error) {
    glfwGetFramebufferSize(visit->window, &visit->size_px.width, &visit->size_px.height);
    if (visit->size_px.width < 1 || visit->size_px.height < 1 ||
        glfwGetWindowAttrib(visit->window, GLFW_ICONIFIED))
        return true;
    const FrameDef frame = {visit->pilot.camera, &visit->look,   visit->size_px,
                            glfwGetTime(),       visit->traffic, .patient = visit->wants_screenshot};
    if (!renderer_draw(visit->renderer, &frame, error))
        return false;
    if (visit->wants_screenshot)
        save_screenshot(visit);
    target_present(renderer_target(visit->renderer));
    draw_overlays(visit);
    glfwSwapBuffers(visit->window);
    return true;
}

static void gather_events(const Visit *visit, double frame_began) {
    const bool in_use = glfwGetWindowAttrib(visit->window, GLFW_FOCUSED) || visit->pilot.gait == GAIT_TOUR;
    const bool hidden = glfwGetWindowAttrib(visit->window, GLFW_ICONIFIED);
    const double spare = SHORTEST_FRAME - (glfwGetTime() - frame_began);
    if (!in_use || hidden || spare > 0)
        glfwWaitEventsTimeout(in_use && !hidden ? spare : IDLE_WAIT);
    else
        glfwPollEvents();
}

static bool run(Visit *visit, Error *error) {
    for (double last = glfwGetTime(); !glfwWindowShouldClose(visit->window);) {
        const double now = glfwGetTime();
        visit_keep_fresh(visit);
        move_on(visit, fmin(now - last, LONGEST_FRAME));
        if (!draw(visit, error))
            return false;
        gather_events(visit, now);
        last = now;
    }
    return true;
}

static Gait first_gait(const WindowDef *def, const CityIndex *index, const Camera *camera) {
    const ViewKind kind = def->viewpoint.kind;
    const double altitude = camera->eye.z - city_index_ground(index, plan_of(camera->eye));
    if (def->touring)
        return GAIT_TOUR;
    if (kind == VIEW_AERIAL || kind == VIEW_TOP)
        return GAIT_ORBIT;
    return kind != VIEW_GIVEN || fabs(altitude - EYE_HEIGHT) < 0.5 ? GAIT_WALK : GAIT_FLY;
}

bool scene_window(const WindowDef *def, Error *error) {
    Visit visit = {.host = &def->host, .loader = {.host = &def->host}, .shows_minimap = true};
    Exhibit exhibit = def->exhibit;
    CityIndex *index = city_index_new(exhibit.city);
    const Lens lens = lens_of(&exhibit.look, def->size_px);
    if (viewpoint_camera(index, &def->viewpoint, &lens, &visit.pilot.camera, error))
        visit.window = open_window(def->size_px, error);
    bool done = false;
    if (visit.window) {
        glfwGetFramebufferSize(visit.window, &visit.size_px.width, &visit.size_px.height);
        visit.renderer = renderer_new();
        visit_show(&visit, &exhibit, index);
        hands_attach(&visit);
        pilot_put(&visit.pilot, first_gait(def, index, &visit.pilot.camera), visit.pilot.camera);
        visit_set_gait(&visit, visit.pilot.gait);
        done = run(&visit, error);
        visit_end(&visit);
    } else {
        city_index_free(index);
        def->host.release(&exhibit);
    }
    glfwTerminate();
    return done;
}

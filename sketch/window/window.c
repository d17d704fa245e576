// SDL's window and events, and the surface that Cairo draws the interface on.
#include "sketch/window/window.h"

#include "core/clock.h"
#include "core/file.h"
#include "sketch/window/app.h"
#include "sketch/window/wakers.h"

#include <SDL.h>
#include <string.h>

enum { LEAST_WIDTH = 1000, LEAST_HEIGHT = 620, USUAL_DPI = 96, LONGEST_BATCH_MS = 30 };

struct SketchWindow {
    App app;
    SDL_Window *window;
    Listener *listener;
    double asked_scale; // window units to a point
    Canvas frame;
    bool map_only;       // nothing but the pointer has moved since the last frame, and only over the map
    uint16_t modifiers;  // as of the last key event
    int32_t patience_ms; // how long the next wait may last; -1 for no limit
};

static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // Left to itself, SDL falls back to a driver that shows nothing.
    const bool chosen = getenv("SDL_VIDEODRIVER");
    const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, wayland && *wayland ? "wayland,x11" : "x11");
    if (!(chosen || (x11 && *x11) || (wayland && *wayland)) || SDL_Init(SDL_INIT_VIDEO) != 0)
        return fail(error, "there is no display to open a window on; 'citysketch map SOURCE -o map.png' and "
                           "'citysketch walk SOURCE --shot view.png' need none");
    // X11 takes the pixels as they are; a texture would only copy them twice more.
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

// Wayland scales a window itself. X11 only tells the screen's density.
static double display_scale(void) {
    float dpi = 0;
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0)
        return 1;
    const char *desktop_scale = getenv("GDK_SCALE");
    if (desktop_scale)
        return clamp(strtod(desktop_scale, NULL), 1, 4);
    SDL_DisplayMode mode;
    if (SDL_GetDisplayDPI(0, NULL, NULL, &dpi) != 0 || SDL_GetDesktopDisplayMode(0, &mode) != 0)
        return 1;
    return clamp(floor(2 * fmin(dpi / USUAL_DPI, mode.h / 720.0)) / 2, 1, 4);
}

static bool create(SketchWindow *window, const WindowDef *def, Error *error) {
    const double scale = window->asked_scale = def->ui_scale > 0 ? def->ui_scale : display_scale();
    SDL_Rect screen = {.w = 1280, .h = 720};
    SDL_GetDisplayUsableBounds(0, &screen);
    const double width = def->size.width ? def->size.width : clamp(screen.w / scale, LEAST_WIDTH, 1440);
    const double height = def->size.height ? def->size.height : clamp(screen.h / scale, LEAST_HEIGHT, 900);
    window->window = SDL_CreateWindow("citysketch", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                      (int)(width * scale), (int)(height * scale),
                                      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    if (!window->window || !SDL_GetWindowSurface(window->window))
        return fail(error, "cannot open a window (%s); 'citysketch map' needs none", SDL_GetError());
    SDL_SetWindowMinimumSize(window->window, (int)(LEAST_WIDTH * scale), (int)(LEAST_HEIGHT * scale));
    SDL_ShowWindow(window->window); // only now, since setting the least size moves it
    window->listener = listener_new(watch_descriptor(window->app.watch));
    return true;
}

// NULL while the window has no surface.
static SDL_Surface *measure(SketchWindow *window) {
    SDL_Surface *surface = SDL_GetWindowSurface(window->window);
    int width, height;
    SDL_GetWindowSize(window->window, &width, &height);
    if (!surface || width <= 0)
        return NULL;
    window->app.ui_scale = window->asked_scale * surface->w / width;
    window->app.ui.screen = (Rect){0, 0, width / window->asked_scale, height / window->asked_scale};
    if (window->frame.width_px != surface->w || window->frame.height_px != surface->h) {
        canvas_free(&window->frame);
        window->frame = canvas_new(surface->w, surface->h, 1);
        window->map_only = false;
    }
    return surface;
}

static void retitle(const SketchWindow *window) {
    const Editor *editor = &window->app.editor;
    char *title = string_format("%s%s - citysketch", path_file_name(editor_home(editor)->source),
                                editor_step(editor)->kept ? "" : " *");
    if (strcmp(title, SDL_GetWindowTitle(window->window)) != 0)
        SDL_SetWindowTitle(window->window, title);
    free(title);
}

static void draw(SketchWindow *window) {
    App *app = &window->app;
    SDL_Surface *surface = measure(window);
    if (!surface)
        return;
    cairo_t *pen = canvas_pen(&window->frame);
    cairo_identity_matrix(pen);
    cairo_scale(pen, app->ui_scale, app->ui_scale);
    if (window->map_only) {
        ui_begin(&app->ui, pen, (Input){0});
        viewport_run(app);
    } else {
        app_pass(app, pen, (Input){0});
    }
    app->ui.pen = NULL;
    cairo_destroy(pen);
    SDL_ConvertPixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888, window->frame.pixels, surface->w * 4,
                      surface->format->format, surface->pixels, surface->pitch);
    SDL_UpdateWindowSurface(window->window);
    retitle(window);
}

static SDL_Keycode plain_key(const SDL_Keysym *symbol) {
    // The digits are picked by their place, since some layouts reach them only with Shift.
    if (symbol->scancode >= SDL_SCANCODE_1 && symbol->scancode <= SDL_SCANCODE_9)
        return SDLK_1 + (SDL_Keycode)(symbol->scancode - SDL_SCANCODE_1);
    if (symbol->sym >= SDLK_KP_1 && symbol->sym <= SDLK_KP_9)
        return SDLK_1 + symbol->sym - SDLK_KP_1;
    return symbol->sym == SDLK_KP_ENTER ? SDLK_RETURN : symbol->sym;
}

// Holding a key down never writes a string of files.
static bool may_repeat(SDL_Keycode key) {
    return key != SDLK_e && key != SDLK_s && key != SDLK_RETURN && key != SDLK_F1 && key != SDLK_ESCAPE;
}

static void take_pointer(SketchWindow *window, const SDL_Event *event, Input *input) {
    const bool moved = event->type == SDL_MOUSEMOTION, down = event->type == SDL_MOUSEBUTTONDOWN;
    window->app.ui.pointer = vec2_scale(moved ? (Vec2){event->motion.x, event->motion.y}
                                              : (Vec2){event->button.x, event->button.y},
                                        1 / window->asked_scale);
    if (moved)
        return;
    const bool left = event->button.button == SDL_BUTTON_LEFT;
    *(left ? (down ? &input->pressed : &input->released)
           : (down ? &input->right_pressed : &input->right_released)) = true;
}

static bool is_on_map(const App *app) {
    return app->dialog == DIALOG_NONE && !app->ui.menu.id && app->tools.tool != TOOL_POINTER &&
           rect_has(app->viewport.rect, app->ui.pointer) &&
           (!app->ui.held || app->tools.mark.points.count > 0);
}

static void take_event(SketchWindow *window, const SDL_Event *event) {
    App *app = &window->app;
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        window->modifiers = event->key.keysym.mod;
    Input input = {.control = window->modifiers & (KMOD_CTRL | KMOD_GUI),
                   .shift = window->modifiers & KMOD_SHIFT};
    window->map_only &= event->type == SDL_MOUSEMOTION && is_on_map(app);
    if (event->type == SDL_MOUSEMOTION || event->type == SDL_MOUSEBUTTONDOWN ||
        event->type == SDL_MOUSEBUTTONUP) {
        take_pointer(window, event, &input);
    } else if (event->type == SDL_MOUSEWHEEL) {
        input.wheel = event->wheel.preciseY;
    } else if (event->type == SDL_KEYDOWN && (!event->key.repeat || may_repeat(event->key.keysym.sym))) {
        input.key = plain_key(&event->key.keysym);
    } else if (event->type == SDL_TEXTINPUT) {
        input.typed = event->text.text;
    } else if (event->type == SDL_DROPFILE || event->type == SDL_DROPTEXT) {
        if (event->type == SDL_DROPFILE)
            app_open_file(app, event->drop.file);
        SDL_free(event->drop.file);
    } else if (event->type == SDL_QUIT) {
        app_quit(app);
    }
    app_pass(app, NULL, input);
    window->map_only &= is_on_map(app);
}

SketchWindow *window_open(const WindowDef *def, Error *error) {
    SketchWindow *window = NEW(SketchWindow, 1);
    // A bad source is worth telling of even with no display, so it is read first.
    if (!app_open(&window->app, &def->source, window_wake, error) || !start_video(error) ||
        !create(window, def, error)) {
        window_close(window);
        return NULL;
    }
    measure(window);
    app_pass(&window->app, NULL, (Input){0});
    return window;
}

bool window_turn(SketchWindow *window) {
    SDL_Event event;
    window->map_only = SDL_WaitEventTimeout(&event, window->patience_ms);
    const double start = clock_ms();
    for (bool more = window->map_only; more && !window->app.quitting;
         more = clock_ms() - start < LONGEST_BATCH_MS && SDL_PollEvent(&event))
        take_event(window, &event);
    if (listener_heard(window->listener)) {
        if (watch_changed(window->app.watch))
            app_reload(&window->app);
        listener_resume(window->listener);
        window->map_only = false;
    }
    if (window->app.quitting)
        return false;
    window->patience_ms = app_update(&window->app);
    draw(window);
    return true;
}

void window_close(SketchWindow *window) {
    listener_free(window->listener);
    if (window->window)
        SDL_HideWindow(window->window);
    app_free(&window->app);
    canvas_free(&window->frame);
    if (window->window)
        SDL_DestroyWindow(window->window);
    SDL_Quit();
    free(window);
}

App *window_app(SketchWindow *window) {
    return &window->app;
}

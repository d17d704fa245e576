#include "extrude/scene/scene.h"

#include "core/clock.h"
#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/draw/renderer.h"
#include "extrude/scene/motion/tour.h"

// All that drawing with no display takes.
typedef struct {
    Offscreen offscreen;
    CityIndex *index;
    Renderer *renderer;
    Traffic *traffic;
    Look look;
    FrameDef frame;
} Studio;

// Close it even on failure.
static bool studio_open(Studio *studio, const City *city, const ViewDef *def, Error *error) {
    *studio = (Studio){.index = city_index_new(city), .look = def->look};
    const Lens lens = lens_of(&def->look, def->size_px);
    Camera camera;
    if (!viewpoint_camera(studio->index, &def->viewpoint, &lens, &camera, error) ||
        !offscreen_open(&studio->offscreen, error))
        return false;
    studio->renderer = renderer_new();
    renderer_set_city(studio->renderer, studio->index);
    studio->traffic = traffic_new(studio->index, &def->look, plan_of(camera.eye));
    studio->frame = (FrameDef){camera, &studio->look, def->size_px, 0, studio->traffic, true};
    return true;
}

static void studio_close(Studio *studio) {
    traffic_free(studio->traffic);
    renderer_free(studio->renderer);
    offscreen_close(&studio->offscreen);
    city_index_free(studio->index);
}

bool scene_shot(const City *city, const ViewDef *def, Image *image, Error *error) {
    Studio studio;
    bool drawn = studio_open(&studio, city, def, error);
    if (studio.look.quality == QUALITY_AUTO)
        studio.look.quality = QUALITY_HIGH;
    drawn = drawn && renderer_draw(studio.renderer, &studio.frame, error) &&
            buildings_meshed_well(&city->buildings, error);
    if (drawn)
        *image = target_read(renderer_target(studio.renderer));
    studio_close(&studio);
    return drawn;
}

static bool hand_over(const Studio *studio, const FilmDef *def, int32_t frame, Error *error) {
    Image image = target_read(renderer_target(studio->renderer));
    const bool kept = def->keep(def->context, frame, &image, error);
    image_free(&image);
    return kept;
}

// Adds each frame's milliseconds to `spent`.
static bool ride(Studio *studio, const FilmDef *def, double *spent, Error *error) {
    const double step = 1.0 / TOUR_FRAMES_A_SECOND;
    Tour tour = tour_new(studio->index, &studio->frame.camera);
    studio->look.quality = quality_for_motion(studio->look.quality);
    studio->frame.patient = def->keep != NULL;
    bool going = true;
    for (int32_t frame = 0; going && frame < def->frames; frame++) {
        const double began = clock_ms();
        studio->frame.camera = tour_camera(&tour);
        studio->frame.seconds = frame * step;
        going = renderer_draw(studio->renderer, &studio->frame, error);
        glFinish();
        tour_advance(&tour, step);
        traffic_advance(studio->traffic, step, NULL);
        spent[frame] += clock_ms() - began;
        going = going && (!def->keep || hand_over(studio, def, frame, error));
    }
    tour_free(&tour);
    return going;
}

static int ascending(const void *a, const void *b) {
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

bool scene_film(const City *city, const FilmDef *def, FrameTimes *times, Error *error) {
    if (!city->graph.streets.count)
        return fail(error, "there is no street to tour");
    const double began = clock_ms();
    double *spent = NEW(double, def->frames);
    Studio studio;
    bool done = studio_open(&studio, city, &def->view, error);
    spent[0] = clock_ms() - began;
    done = done && ride(&studio, def, spent, error) && buildings_meshed_well(&city->buildings, error);
    studio_close(&studio);
    *times = (FrameTimes){.first = spent[0]};
    for (int32_t frame = 1; frame < def->frames; frame++)
        times->slowest = fmax(times->slowest, spent[frame]);
    qsort(spent, (size_t)def->frames, sizeof *spent, ascending);
    times->median = spent[def->frames / 2];
    free(spent);
    return done;
}

#include "extrude/scene/draw/renderer.h"

#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/draw/passes.h"
#include "extrude/scene/pieces/country.h"

static const double OUTSKIRTS_CELL = 400; // metres

Quality quality_for_motion(Quality asked) {
    return asked != QUALITY_AUTO ? asked : opengl_is_software() ? QUALITY_LOW : QUALITY_HIGH;
}

Renderer *renderer_new(void) {
    Renderer *renderer = NEW(Renderer, 1);
    renderer->textures = textures_new();
    textures_set_quality(&renderer->textures, false);
    renderer->filtering = QUALITY_LOW;
    renderer->props = props_new();
    Piece nothing = {0};
    for (int32_t i = 0; i < 3; i++)
        array_push(&nothing.vertices, (PackedVertex){0});
    renderer->speck = model_new(&nothing);
    piece_free(&nothing);
    glGenVertexArrays(1, &renderer->no_vertices);
    return renderer;
}

void renderer_free(Renderer *renderer) {
    if (!renderer)
        return;
    renderer_set_city(renderer, NULL);
    glDeleteVertexArrays(1, &renderer->no_vertices);
    props_free(&renderer->props);
    model_free(&renderer->speck);
    target_free(&renderer->target);
    textures_free(&renderer->textures);
    programs_free(&renderer->programs);
    draw_list_free(&renderer->list);
    array_free(&renderer->cars);
    free(renderer);
}

static void draw_solidly(void) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glEnable(GL_CULL_FACE);
    glDisable(GL_BLEND);
}

static void take_in_outskirts(Renderer *renderer, const Outskirts *outskirts) {
    Piece piece = {0};
    piece_add(&piece, &outskirts->streets, SURFACE_STREETS, OUTSKIRTS_CELL);
    piece_add(&piece, &outskirts->terrain, SURFACE_COUNTRY, OUTSKIRTS_CELL);
    piece_add(&piece, &outskirts->water, SURFACE_WATER, OUTSKIRTS_CELL);
    renderer->outskirts = resident_new(&piece);
    renderer->country = texture_begin(UNIT_COUNTRY, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, -1.2F); // it is always seen at a slant
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, COUNTRY_SIDE_PX, COUNTRY_SIDE_PX, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, outskirts->country);
    glGenerateMipmap(GL_TEXTURE_2D);
}

void renderer_set_city(Renderer *renderer, const CityIndex *index) {
    stream_free(renderer->stream);
    woods_free(renderer->woods);
    resident_free(&renderer->outskirts);
    shadows_free(&renderer->shadows);
    glDeleteTextures(1, &renderer->country);
    renderer->index = index;
    renderer->stream = NULL;
    renderer->woods = NULL;
    renderer->country = 0;
    if (!index)
        return;
    Outskirts outskirts = outskirts_new(index->city);
    draw_solidly();
    renderer->stream = stream_new(index);
    renderer->woods = woods_new(index, &outskirts, &renderer->programs);
    take_in_outskirts(renderer, &outskirts);
    outskirts_free(&outskirts);
}

static void plan_frame(Renderer *renderer, const FrameDef *def, Frame *frame) {
    const CityIndex *index = renderer->index;
    const Vec3 eye = def->camera.eye;
    *frame = (Frame){.def = def,
                     .high = def->look->quality == QUALITY_HIGH,
                     .altitude = fmax(0, eye.z - city_index_ground(index, plan_of(eye))),
                     .clearance = city_index_clearance(index, eye),
                     .daylight = daylight_at(def->look->hour)};
    daylight_adapt(&frame->daylight, frame->altitude);
    frame->daylight.lamp_strength *= def->look->streets;
    frame->features = (frame->high ? FEATURE_HIGH : 0) | (frame->daylight.lamps > 0 ? FEATURE_NIGHT : 0);
    const Ranges ranges = ranges_for(frame->high, frame->altitude);
    frame->lens = lens_of(def->look, def->size_px);
    frame->lens.near = fmax(0.12, 0.2 * frame->clearance);
    frame->lens.far = ranges.all;
    frame->frustum = frustum_of_camera(&def->camera, &frame->lens);
    frame->sight = (Sight){index, def->look, &frame->frustum, NULL, eye, ranges};
    if (def->look->buildings && !def->look->wireframe) {
        survey_skyline(&frame->sight, &renderer->skyline);
        frame->sight.skyline = &renderer->skyline;
    }
    renderer->cars.count = 0;
    if (def->look->cars && def->look->streets)
        traffic_poses(def->traffic, eye, ranges.cars, &renderer->cars);
}

bool renderer_draw(Renderer *renderer, const FrameDef *def, Error *error) {
    Frame frame;
    plan_frame(renderer, def, &frame);
    if (!target_fit(&renderer->target, def->size_px, frame.high, error))
        return false;
    if (renderer->filtering != def->look->quality)
        textures_set_quality(&renderer->textures, frame.high);
    renderer->filtering = def->look->quality;
    draw_solidly();
    pass_prepare(renderer, &frame);
    renderer->rehearsing = !def->patient && !(renderer->rehearsed >> frame.features & 1);
    renderer->rehearsed |= (uint64_t)renderer->rehearsing << frame.features;
    pass_view(renderer, &frame);
    renderer->rehearsing = false;
    return !renderer->programs.failed || fail(error, "%s", renderer->programs.error.message);
}

const Target *renderer_target(const Renderer *renderer) {
    return &renderer->target;
}

const Stream *renderer_stream(const Renderer *renderer) {
    return renderer->stream;
}

Programs *renderer_programs(Renderer *renderer) {
    return &renderer->programs;
}

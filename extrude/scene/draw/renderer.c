#include "extrude/scene/draw/renderer.h"

#include "extrude/scene/draw/globals.h"
#include "extrude/scene/draw/offscreen.h"
#include "extrude/scene/draw/props.h"
#include "extrude/scene/draw/shadows.h"
#include "extrude/scene/draw/surfaces.h"
#include "extrude/scene/draw/textures.h"
#include "extrude/scene/draw/woods.h"
#include "extrude/scene/pieces/country.h"

static const double OUTSKIRTS_CELL = 400; // metres

struct Renderer {
    Programs programs;
    Textures textures;
    Quality filtering; // that the textures are set to
    Target target;
    Shadows shadows;
    Props props;
    GLuint no_vertices; // for shaders that make their own
    // Drivers compile a shader when it first draws, so the first of a run of frames draws a speck with each
    // that it does not need, and nothing stalls at the first front door.
    bool rehearsing;
    uint64_t rehearsed; // a bit for each set of a frame's features
    Model speck;
    Skyline skyline;
    DrawList list;
    CarPoses cars;
    // Of the city:
    const CityIndex *index;
    Stream *stream;
    Woods *woods;
    Resident outskirts;
    GLuint country;
};

// What is worked out once for a frame.
typedef struct {
    const FrameDef *def;
    bool high;
    double altitude, clearance;
    Daylight daylight;
    uint32_t features;
    Lens lens;
    Frustum frustum;
    Sight sight;
} Frame;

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

// In low quality the map is kept for many frames, so it holds only what never changes with the eye.
static Sight light_sight(const Renderer *renderer, const Frame *frame, int32_t cascade) {
    Sight sight = frame->sight;
    sight.frustum = &renderer->shadows.cascades[cascade].frustum;
    sight.skyline = NULL;
    if (!frame->high)
        sight.ranges = (Ranges){.plain_trees = 250, .trees = sight.ranges.trees, .all = sight.ranges.all};
    else if (cascade == MOST_CASCADES - 1)
        sight.ranges.fine_trees = sight.ranges.facades = sight.ranges.near_ground = 0;
    return sight;
}

static void submit(Renderer *renderer, Surface surface, Shader shader, uint32_t features) {
    const Draws *draws = &renderer->list.surfaces[surface];
    if (draws->count) {
        draws_submit(draws, programs_use(&renderer->programs, shader, features),
                     renderer->textures.open_ground);
    } else if (renderer->rehearsing) {
        programs_use(&renderer->programs, shader, features);
        glBindVertexArray(renderer->speck.array);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

static void draw_instances(Renderer *renderer, const Sight *sight, Shader shader, uint32_t features,
                           bool cars) {
    if (cars && renderer->cars.count) {
        programs_use(&renderer->programs, shader, features | FEATURE_INSTANCED);
        props_draw_cars(&renderer->props, sight, &renderer->cars, features & FEATURE_NIGHT);
    }
    if (sight->look->trees)
        woods_draw(renderer->woods, sight, &renderer->programs, shader, features);
}

static void cast_shadows(Renderer *renderer, const Frame *frame, int32_t cascade) {
    const Sight sight = light_sight(renderer, frame, cascade);
    Globals globals = {0};
    globals_set_frustum(&globals, sight.frustum);
    programs_set_globals(&renderer->programs, &globals);
    shadows_begin(&renderer->shadows, cascade);
    survey_list(&sight, renderer->stream, &renderer->list);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.5F, 2);
    glDisable(GL_CULL_FACE);
    submit(renderer, SURFACE_WALLS, SHADER_SHADOW, 0);
    if (frame->high) {
        submit(renderer, SURFACE_ROOMS, SHADER_SHADOW, 0);
        // Ground shades only with slopes that face away from the light, so it cannot shade itself.
        glEnable(GL_CULL_FACE);
        glCullFace(GL_FRONT);
        submit(renderer, SURFACE_STREETS, SHADER_SHADOW, 0);
        submit(renderer, SURFACE_TERRAIN, SHADER_SHADOW, 0);
        glCullFace(GL_BACK);
    }
    glEnable(GL_CULL_FACE);
    draw_instances(renderer, &sight, SHADER_SHADOW, 0, frame->high);
    glDisable(GL_POLYGON_OFFSET_FILL);
}

// Changes when the kept shadow map would.
static uint64_t casters_of(const Renderer *renderer, const Frame *frame) {
    const Sight sight = light_sight(renderer, frame, 0);
    Indices tiles = {0};
    sight_tiles(&sight, &tiles);
    uint64_t present = 0;
    for (int32_t i = 0; i < tiles.count; i++)
        present += stream_get(renderer->stream, (PieceId){PIECE_MASSING, tiles.items[i]}) != NULL;
    array_free(&tiles);
    return present << 2 | (uint64_t)sight.look->trees << 1 | sight.look->buildings;
}

static void gather_pieces_and_shadows(Renderer *renderer, const Frame *frame) {
    const FrameDef *def = frame->def;
    const uint64_t casters = frame->high ? 0 : casters_of(renderer, frame);
    const bool stale =
        shadows_plan(&renderer->shadows, &(ShadowsDef){&def->camera, frame->altitude, frame->clearance,
                                                       frame->daylight.towards_light, frame->high, casters});
    survey_demand(&frame->sight, def->patient, renderer->stream);
    for (int32_t cascade = 0; stale && cascade < renderer->shadows.count; cascade++) {
        const Sight sight = light_sight(renderer, frame, cascade);
        survey_demand(&sight, def->patient, renderer->stream);
    }
    if (!def->patient)
        survey_anticipate(&frame->sight, renderer->stream);
    stream_settle(renderer->stream);
    for (int32_t cascade = 0; stale && cascade < renderer->shadows.count; cascade++)
        cast_shadows(renderer, frame, cascade);
    if (stale && !frame->high)
        renderer->shadows.casters = casters_of(renderer, frame);
}

static void set_view_globals(Renderer *renderer, const Frame *frame) {
    const FrameDef *def = frame->def;
    const Vec2 size = renderer->index->city->graph.size;
    Globals globals = {.map = {(float)size.x, (float)size.y, (float)COUNTRY_AXIS.x, (float)COUNTRY_AXIS.y},
                       .occlusion = def->look->buildings,
                       .door_range = (float)frame->sight.ranges.doors,
                       .seconds = (float)def->seconds,
                       .clouds = (float)def->look->clouds};
    globals_set_frustum(&globals, &frame->frustum);
    globals_set_camera(&globals, &def->camera, &frame->lens);
    globals_set_daylight(&globals, &frame->daylight);
    globals_set_fog(&globals, def->look, frame->altitude, frame->sight.ranges.all);
    shadows_describe(&renderer->shadows, def->camera.eye, &globals);
    programs_set_globals(&renderer->programs, &globals);
}

static void draw_translucent(Renderer *renderer, const Frame *frame) {
    glDepthMask(GL_FALSE);
    glDisable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    submit(renderer, SURFACE_PANES, SHADER_SURFACE, frame->features | FEATURE_WALLS | FEATURE_PANES);
    if (frame->features & FEATURE_NIGHT) {
        glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_COLOR, GL_ZERO, GL_ONE);
        programs_use(&renderer->programs, SHADER_HALO, 0);
        props_draw_halos(&renderer->props, &frame->sight, &renderer->cars);
    }
}

static void draw_view(Renderer *renderer, const Frame *frame) {
    const uint32_t features = frame->features;
    survey_list(&frame->sight, renderer->stream, &renderer->list);
    survey_add(&frame->sight, &renderer->outskirts, &renderer->list);
    set_view_globals(renderer, frame);
    target_begin(&renderer->target);
    glClear(GL_DEPTH_BUFFER_BIT);
    glPolygonMode(GL_FRONT_AND_BACK, frame->def->look->wireframe ? GL_LINE : GL_FILL);
    // What hides most goes first.
    const bool indoors = city_index_building_at(renderer->index, plan_of(frame->sight.eye)) >= 0;
    for (int32_t turn = 0; turn < 2; turn++) {
        const bool rooms = turn != indoors;
        submit(renderer, rooms ? SURFACE_ROOMS : SURFACE_WALLS, SHADER_SURFACE,
               features | (rooms ? FEATURE_ROOMS : FEATURE_WALLS));
    }
    draw_instances(renderer, &frame->sight, SHADER_SURFACE, features, true);
    submit(renderer, SURFACE_STREETS, SHADER_SURFACE, features);
    submit(renderer, SURFACE_TERRAIN, SHADER_SURFACE, features);
    submit(renderer, SURFACE_COUNTRY, SHADER_SURFACE, features | FEATURE_COUNTRY);
    submit(renderer, SURFACE_WATER, SHADER_WATER, features);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    programs_use(&renderer->programs, SHADER_SKY, features);
    glBindVertexArray(renderer->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    if (!frame->def->look->wireframe)
        draw_translucent(renderer, frame);
    target_finish(&renderer->target);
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
    gather_pieces_and_shadows(renderer, &frame);
    renderer->rehearsing = !def->patient && !(renderer->rehearsed >> frame.features & 1);
    renderer->rehearsed |= (uint64_t)renderer->rehearsing << frame.features;
    draw_view(renderer, &frame);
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

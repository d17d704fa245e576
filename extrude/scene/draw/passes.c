#include "extrude/scene/draw/passes.h"

#include "extrude/scene/draw/globals.h"
#include "extrude/scene/draw/surfaces.h"
#include "extrude/scene/pieces/country.h"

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

void pass_prepare(Renderer *renderer, const Frame *frame) {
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
    const double weather =
        (double)(key_scramble(renderer->index->city->seed) % 2000); // each seed has its clouds
    Globals globals = {.map = {(float)size.x, (float)size.y, (float)COUNTRY_AXIS.x, (float)COUNTRY_AXIS.y},
                       .occlusion = def->look->buildings,
                       .door_range = (float)frame->sight.ranges.doors,
                       .seconds = (float)(def->seconds + weather),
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

void pass_view(Renderer *renderer, const Frame *frame) {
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

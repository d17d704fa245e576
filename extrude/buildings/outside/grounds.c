#include "extrude/buildings/outside/mason.h"

// Metres.
static const double FENCE_HEIGHT = 1, FENCE_INSET = 0.08, FENCE_SUNK = 0.3;
static const double STRETCH = 2.5; // of a path or a fence that is laid straight on sloping ground

static double ground_at(const Mason *mason, Vec2 own) {
    return site_height(mason->site, frame_to_map(mason->form->frame, own)) - mason->building->base;
}

static double way_width(const BuildingForm *form) {
    return form->door_width + 0.4;
}

// From afar a tall flight is a ramp, and a short one is nothing.
static void build_steps(Mason *mason) {
    const BuildingForm *form = mason->form;
    const Upright side = {{form->door.x - way_width(form) / 2, form->door.y}, {0, -1}};
    const Finish finish = mason_plinth(mason), treads = {MATERIAL_CONCRETE, 0xC4BFB4};
    const double depth = form->climb + FOOTING_DEPTH;
    if (mason->detail == DETAIL_LOW) {
        if (form->steps > 3)
            upright_draw_slab(side, (Box){{0, -depth}, {form->steps * GOING, -depth - form->climb}},
                              (Vec2){way_width(form), depth}, finish, treads, mason->mesh);
        return;
    }
    for (int32_t i = 0; i < form->steps; i++)
        upright_draw_slab(side, (Box){{i * GOING, -depth}, {(i + 1) * GOING, -depth}},
                          (Vec2){way_width(form), depth - fmax(form->climb, 0) * i / form->steps}, finish,
                          treads, mason->mesh);
}

// How many straight stretches follow the ground from one point to another.
static int32_t stretches_between(const Mason *mason, Vec2 from, Vec2 to) {
    const double start = ground_at(mason, from);
    const bool level =
        fabs(ground_at(mason, to) - start) + fabs(ground_at(mason, vec2_lerp(from, to, 0.5)) - start) < 0.02;
    return level ? 1 : (int32_t)ceil(vec2_distance(from, to) / STRETCH);
}

static void build_path(Mason *mason) {
    const BuildingForm *form = mason->form;
    const Vec2 start = {form->door.x, form->door.y - form->approach},
               end = {form->door.x, form->door.y - form->steps * GOING};
    const double left = start.x - way_width(form) / 2, right = left + way_width(form);
    const int32_t count = end.y - start.y > 0.1 ? stretches_between(mason, start, end) : 0;
    for (int32_t i = 0; i < count; i++) {
        const double y[] = {lerp(start.y, end.y, (double)i / count), lerp(start.y, end.y, (i + 1.0) / count)};
        // It leans with the ground, but stays flat.
        const double middle = (y[0] + y[1]) / 2,
                     lean = ground_at(mason, (Vec2){right, middle}) - ground_at(mason, (Vec2){left, middle});
        double z[2];
        for (int32_t j = 0; j < 2; j++)
            z[j] = fmax(ground_at(mason, (Vec2){left, y[j]}), ground_at(mason, (Vec2){right, y[j]}) - lean);
        const Vec3 corners[] = {
            {left, y[0], z[0]}, {right, y[0], z[0] + lean}, {right, y[1], z[1] + lean}, {left, y[1], z[1]}};
        const Element element = element_from_face(corners, 4, (Vec3){1, 0, 0}, mason_plinth(mason));
        grammar_run(&mason->grammar, ENTRY_PATH, &element, (uint64_t)i);
    }
}

// On a slope each stretch is sheared, so that it follows the ground and its posts stay upright.
static void build_fence_run(Mason *mason, Vec2 from, Vec2 to, uint64_t key) {
    const double length = vec2_distance(from, to);
    const int32_t count = length > 0.3 ? stretches_between(mason, from, to) : 0;
    for (int32_t i = 0; i < count; i++) {
        const Vec2 start = vec2_lerp(from, to, (double)i / count);
        const double first = ground_at(mason, start),
                     last = ground_at(mason, vec2_lerp(from, to, (i + 1.0) / count));
        const Convex outline =
            convex_from_box((Box){{0, first - FENCE_SUNK}, {length / count, first + FENCE_HEIGHT}}, 0);
        Element element =
            element_on_wall(start, vec2_unit(vec2_sub(to, from)), &outline, mason_plinth(mason));
        element.x.z = (last - first) * count / length;
        mason->grammar.in_open_air = true;
        grammar_run(&mason->grammar, ENTRY_FENCE, &element, key << 16 | (uint64_t)i);
        mason->grammar.in_open_air = false;
    }
}

static void build_fence(Mason *mason) {
    const BuildingForm *form = mason->form;
    const Parcel *parcel = mason->building->brief.lot.parcel;
    const Path *ring = &parcel->shape.outline;
    const double gate_left = form->door.x - way_width(form) / 2 - 0.1,
                 gate_right = 2 * form->door.x - gate_left;
    for (int32_t i = 0; i < ring->count; i++) {
        Vec2 from = frame_from_map(form->frame, ring->items[i]),
             to = frame_from_map(form->frame, ring_next(ring, i));
        const Vec2 inward = vec2_left(vec2_unit(vec2_sub(to, from)));
        from = vec2_along(from, inward, FENCE_INSET);
        to = vec2_along(to, inward, FENCE_INSET);
        mason->scope.variables[VARIABLE_STREET] = parcel->frontage.items[i] != NO_STREET;
        const double span = to.x - from.x;
        if (span > 1e-6 && from.x < gate_right && to.x > gate_left && fmin(from.y, to.y) < form->door.y) {
            build_fence_run(mason, from, vec2_lerp(from, to, fmax((gate_left - from.x) / span, 0)),
                            2 * (uint64_t)i);
            from = vec2_lerp(from, to, fmin((gate_right - from.x) / span, 1));
        }
        build_fence_run(mason, from, to, 2 * (uint64_t)i + 1);
    }
    mason->scope.variables[VARIABLE_STREET] = 0;
}

void mason_build_grounds(Mason *mason) {
    build_steps(mason);
    if (mason->detail == DETAIL_LOW)
        return;
    build_path(mason);
    const bool stands_free =
        mason->form->massing == MASSING_DETACHED || mason->form->massing == MASSING_COMPLEX;
    if (stands_free && grammar_has(&mason->grammar, ENTRY_FENCE))
        build_fence(mason);
}

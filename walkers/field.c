#include "core/noise.h"
#include "walkers/tensor.h"

// Of the field that lies under all the others.
static const double background_weight = 0.02;

double tensor_angle(const Workplace *place) {
    Random random = random_stream(place->key);
    return angle_or_any(((const TensorDef *)place->section->def)->angle, &random);
}

static void add_basis(Field *field, const FieldDef *def, Vec2 at) {
    array_push(&field->bases, (Basis){.kind = def->kind,
                                      .at = at,
                                      .tensor = vec2_from_angle(2 * radians(def->angle)),
                                      .falloff = def->decay / (def->radius * def->radius),
                                      .weight = def->weight});
}

// The best of a few tries: in the region, and far from the fields there are. It does not read the canvas's
// streets, so that painting over them leaves the field as it was.
static Vec2 roomy_point(const Field *field, const Workplace *place, Box box, Random *random) {
    Vec2 best = vec2_lerp(box.low, box.high, 0.5);
    double most_room = 0;
    for (int32_t tried = 0; tried < 12; tried++) {
        const Vec2 point = random_point(random, box);
        double room = 3 * fmin(fmin(point.x - box.low.x, box.high.x - point.x),
                               fmin(point.y - box.low.y, box.high.y - point.y));
        for (int32_t i = 0; i < field->bases.count; i++)
            room = fmin(room, vec2_distance(point, field->bases.items[i].at));
        const Ground ground = pixel_ground(canvas_pixel_at(place->canvas, point));
        if (room > most_room && workplace_contains(place, point) && ground != GROUND_WATER) {
            most_room = room;
            best = point;
        }
    }
    return best;
}

static void add_random_bases(Field *field, const Workplace *place, const TensorDef *def) {
    const int32_t count = def->radials + def->grids;
    const Box box = workplace_box(place);
    const double share = sqrt((box.high.x - box.low.x) * (box.high.y - box.low.y) / max_int(count, 1)) + 1;
    Random random = random_stream(key_named(place->key, "fields"));
    for (int32_t i = 0; i < count; i++) {
        const bool radial = i < def->radials;
        const FieldDef basis = {.kind = radial ? FIELD_RADIAL : FIELD_GRID,
                                .angle = degrees(tensor_angle(place)) + random_between(&random, -45, 45),
                                .radius = share * (radial ? 0.6 : 0.8),
                                .decay = 7,
                                .weight = radial ? 60 : 20};
        add_basis(field, &basis, roomy_point(field, place, box, &random));
    }
}

Field field_new(const Workplace *place) {
    const TensorDef *def = place->section->def;
    Field field = {.background = vec2_scale(vec2_from_angle(2 * tensor_angle(place)), background_weight),
                   .noise = radians(def->noise),
                   .noise_size = def->noise_size,
                   .key = key_named(place->key, "noise")};
    for (int32_t i = 0; i < place->painting.sections->count; i++) {
        const Section *section = &place->painting.sections->items[i];
        const FieldDef *basis = section->def;
        if (section->table == &field_table && basis->enabled &&
            (!basis->tensor.chars[0] || names_match(basis->tensor.chars, place->section->name)))
            add_basis(&field, basis,
                      isnan(basis->at.x) ? vec2_scale(canvas_size(place->canvas), 0.5) : basis->at);
    }
    add_random_bases(&field, place, def);
    field_add_ground(&field, place);
    return field;
}

void field_free(Field *field) {
    array_free(&field->bases);
    free(field->ground);
}

static Vec2 ground_tensor(const Field *field, Vec2 position) {
    const double x = clamp(position.x / field->cell - 0.5, 0, field->columns - 1.001);
    const double y = clamp(position.y / field->cell - 0.5, 0, field->rows - 1.001);
    const Vec2 *corner = &field->ground[(int32_t)y * field->columns + (int32_t)x];
    return vec2_lerp(vec2_lerp(corner[0], corner[1], x - floor(x)),
                     vec2_lerp(corner[field->columns], corner[field->columns + 1], x - floor(x)),
                     y - floor(y));
}

static Vec2 tensor_at(const Field *field, Vec2 position) {
    Vec2 sum =
        field->ground ? vec2_add(field->background, ground_tensor(field, position)) : field->background;
    for (int32_t i = 0; i < field->bases.count; i++) {
        const Basis *basis = &field->bases.items[i];
        const Vec2 offset = vec2_sub(position, basis->at);
        const double exponent = basis->falloff * vec2_dot(offset, offset);
        if (exponent > 16)
            continue;
        const Vec2 tensor =
            basis->kind == FIELD_GRID ? basis->tensor : tensor_along(vec2_left(vec2_unit(offset)));
        sum = vec2_along(sum, tensor, basis->weight * exp(-exponent));
    }
    return sum;
}

Vec2 field_major(const Field *field, Vec2 position) {
    const Vec2 tensor = tensor_at(field, position);
    const double size = vec2_length(tensor);
    if (size < 1e-9)
        return (Vec2){0, 0};
    const Vec2 major =
        vec2_unit(tensor.x > 0 ? (Vec2){size + tensor.x, tensor.y} : (Vec2){tensor.y, size - tensor.x});
    return field->noise > 0
               ? vec2_rotate(major, field->noise * noise_fractal(field->key, position, field->noise_size, 2))
               : major;
}

Vec2 field_follow(const Field *field, Vec2 position, Vec2 heading) {
    const Vec2 major = field_major(field, position);
    return major.x == 0 && major.y == 0 ? heading : nearest_of_four(major, heading);
}

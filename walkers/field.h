// A field of tensors R [cos 2t, sin 2t; sin 2t, -cos 2t], each kept as the vector R (cos 2t, sin 2t), which
// adds as the tensors do. The major eigenvector lies at the angle t, and the minor one square to it.
#pragma once

#include "walkers/painter.h"

typedef enum { FIELD_GRID, FIELD_RADIAL } FieldKind;

// field_table tells what each member means. Lengths in metres, angles in degrees.
typedef struct {
    bool enabled;
    FieldKind kind;
    Vec2 at;
    double angle, radius, decay, weight;
    Words tensor;
} FieldDef;

extern const SettingsTable field_table;

typedef struct {
    FieldKind kind;
    Vec2 at, tensor; // `tensor` is a grid's
    double falloff;  // for each square metre of distance
    double weight;
} Basis;

typedef struct {
    ARRAY(Basis) bases;
    Vec2 background;
    double noise, noise_size; // radians, metres
    uint64_t key;
    int32_t columns, rows; // of `ground`
    double cell;           // metres
    Vec2 *ground;          // from shores and contours; NULL when there are none
} Field;

// The field of a [tensor] section's place: its own settings, and the [field] sections that apply to it.
Field field_new(const Workplace *place);
void field_free(Field *field);

// The major eigenvector, or zero at a degenerate point.
Vec2 field_major(const Field *field, Vec2 position);

// Of the four ways that streets run there, the one nearest to `heading`; at a degenerate point, `heading`.
Vec2 field_follow(const Field *field, Vec2 position, Vec2 heading);

// Fills in `ground` (field_ground.c).
void field_add_ground(Field *field, const Workplace *place);

// The unit tensor whose major eigenvector is that unit vector.
static inline Vec2 tensor_along(Vec2 direction) {
    return (Vec2){direction.x * direction.x - direction.y * direction.y, 2 * direction.x * direction.y};
}

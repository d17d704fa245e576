#include "extrude/scene/draw/props.h"

#include "extrude/scene/pieces/light_map.h"

static const uint32_t paints[] = {0xE8E6E0, 0xB8342C, 0x2F5C8F, 0x9AA0A6, 0x30343A, 0xE0B23C,
                                  0x3F7566, 0xD9D4C4, 0x7FA6C4, 0xC96F35, 0x5C6168};

Props props_new(void) {
    Props props = {0};
    glGenBuffers(1, &props.buffer);
    for (int32_t shape = 0; shape < CAR_SHAPE_COUNT; shape++) {
        Mesh mesh = {0};
        car_mesh(shape, &mesh);
        props.cars[shape] = model_of_mesh(&mesh, car_is_painted);
        mesh_free(&mesh);
    }
    Mesh square = {0};
    mesh_add_face(&square, (Vec3[]){{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, NULL, 4, (Finish){0});
    props.halo = model_of_mesh(&square, car_is_painted);
    mesh_free(&square);
    return props;
}

void props_free(Props *props) {
    for (int32_t shape = 0; shape < CAR_SHAPE_COUNT; shape++)
        model_free(&props->cars[shape]);
    model_free(&props->halo);
    glDeleteBuffers(1, &props->buffer);
}

static bool is_seen(const Sight *sight, Vec3 point, double reach) {
    const Bounds bounds = bounds_of_box(box_around(plan_of(point), reach), point.z - reach, point.z + reach);
    return sight_sees(sight, &bounds);
}

static Instance instance_at(Vec3 point, double size, uint32_t colour) {
    return (Instance){.position = {(float)point.x, (float)point.y, (float)point.z},
                      .height = (float)size,
                      .tint = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour}};
}

void props_draw_cars(const Props *props, const Sight *sight, const CarPoses *cars, bool night) {
    Instances instances = {0};
    for (int32_t shape = 0; shape < CAR_SHAPE_COUNT; shape++) {
        instances.count = 0;
        for (int32_t i = 0; i < cars->count; i++) {
            const CarPose *car = &cars->items[i];
            if ((int32_t)(car->key % 5 / 2) != shape || !is_seen(sight, car->position, CAR_LENGTH / 2))
                continue;
            Instance instance = instance_at(car->position, 1, paints[(car->key >> 8) % COUNT_OF(paints)]);
            instance.heading[0] = (float)car->heading.x;
            instance.heading[1] = (float)car->heading.y;
            instance.slope = (float)car->slope;
            instance.lamplight =
                (uint8_t)(night ? 255 * lamplight_at(sight->index, plan_of(car->position)) : 0);
            array_push(&instances, instance);
        }
        model_draw_instances(&props->cars[shape], props->buffer, &instances);
    }
    array_free(&instances);
}

static void add_street_halos(const Sight *sight, Instances *halos) {
    const Lamps *lamps = site_lamps(sight->index->city->site);
    Indices tiles = {0};
    sight_tiles(sight, &tiles);
    for (int32_t i = 0; i < tiles.count; i++) {
        const Indices *members = &sight->index->tile_lamps[tiles.items[i]];
        for (int32_t j = 0; j < members->count; j++) {
            const Lamp *lamp = &lamps->items[members->items[j]];
            const Vec3 lantern = vec3_at(lamp->light, lamp->ground + LAMP_HEIGHT);
            if (is_seen(sight, lantern, 1.5))
                array_push(halos, instance_at(lantern, 1.5, 0xFFB868));
        }
    }
    array_free(&tiles);
}

// Only the end that faces the eye shines.
static void add_car_halos(const Sight *sight, const CarPose *car, Instances *halos) {
    const double facing =
        space_dot(vec3_at(car->heading, 0), space_unit(space_between(car->position, sight->eye)));
    if (fabs(facing) < 0.3 || !is_seen(sight, car->position, CAR_LENGTH / 2))
        return;
    const double along = copysign(CAR_LENGTH / 2, facing);
    const Vec2 end = vec2_along(plan_of(car->position), car->heading, along);
    for (int32_t side = -1; side <= 1; side += 2) {
        const Vec3 lamp = vec3_at(vec2_along(end, vec2_left(car->heading), 0.53 * side),
                                  car->position.z + 0.62 + car->slope * along);
        array_push(halos, instance_at(lamp, fabs(facing) * (facing > 0 ? 0.7 : 0.45),
                                      facing > 0 ? 0xE0D4B0 : 0xC01408));
    }
}

void props_draw_halos(const Props *props, const Sight *sight, const CarPoses *cars) {
    Instances halos = {0};
    if (sight->look->streets)
        add_street_halos(sight, &halos);
    for (int32_t i = 0; i < cars->count; i++)
        add_car_halos(sight, &cars->items[i], &halos);
    model_draw_instances(&props->halo, props->buffer, &halos);
    array_free(&halos);
}

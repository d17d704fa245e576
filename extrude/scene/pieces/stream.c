#include "extrude/scene/pieces/stream.h"

#include "core/clock.h"
#include "extrude/scene/draw/textures.h"
#include "extrude/scene/pieces/builder.h"

// A piece is freed after this many frames in which nobody asked for it.
enum { NEAR_IDLE_FRAMES = 90, FAR_IDLE_FRAMES = 1800 };
static const double UPLOAD_MS = 3; // of each frame

typedef struct {
    Resident *resident;
    int64_t asked, needed; // the frames in which it last was
} Slot;

typedef struct {
    PieceId id;
    double distance;
} Wish;

typedef ARRAY(PieceId) PieceIds;

struct Stream {
    const CityIndex *index;
    Builder *builder; // started by the first wish
    Slot *slots[PIECE_KIND_COUNT];
    PieceIds present, needs;
    ARRAY(Wish) wishes;
    int64_t frame;
};

static Slot *slot_of(const Stream *stream, PieceId id) {
    return &stream->slots[id.kind][id.index];
}

Stream *stream_new(const CityIndex *index) {
    Stream *stream = NEW(Stream, 1);
    stream->index = index;
    stream->frame = 1;
    for (int kind = 0; kind < PIECE_KIND_COUNT; kind++)
        stream->slots[kind] =
            NEW(Slot, kind >= PIECE_FACADE ? index->city->buildings.list.count : index->tile_count);
    return stream;
}

void resident_free(Resident *resident) {
    model_free(&resident->model);
    glDeleteTextures(1, &resident->lighting.texture);
    array_free(&resident->parts);
    solid_free(resident->solid);
    *resident = (Resident){0};
}

static void evict(Slot *slot) {
    resident_free(slot->resident);
    free(slot->resident);
    slot->resident = NULL;
}

void stream_free(Stream *stream) {
    if (!stream)
        return;
    builder_free(stream->builder);
    for (int32_t i = 0; i < stream->present.count; i++)
        evict(slot_of(stream, stream->present.items[i]));
    for (int kind = 0; kind < PIECE_KIND_COUNT; kind++)
        free(stream->slots[kind]);
    array_free(&stream->present);
    array_free(&stream->needs);
    array_free(&stream->wishes);
    free(stream);
}

void stream_need(Stream *stream, PieceId id) {
    Slot *slot = slot_of(stream, id);
    if (!slot->resident && slot->needed != stream->frame)
        array_push(&stream->needs, id);
    slot->asked = slot->needed = stream->frame;
}

void stream_want(Stream *stream, PieceId id, double distance) {
    Slot *slot = slot_of(stream, id);
    if (!slot->resident && slot->asked != stream->frame)
        array_push(&stream->wishes, (Wish){id, distance});
    slot->asked = stream->frame;
}

static Lighting upload_light_map(const LightMap *map) {
    if (!map->pixels)
        return (Lighting){0};
    const GLuint texture = texture_begin(UNIT_LIGHT_MAP, GL_TEXTURE_2D, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, map->side_px, map->side_px * map->floors, 0, GL_RG,
                 GL_UNSIGNED_BYTE, map->pixels);
    return (Lighting){
        texture, {(float)map->corner.x, (float)map->corner.y, (float)(1 / map->side), (float)map->floors}};
}

Resident resident_new(Piece *piece) {
    const Resident resident = {.model = model_new(piece),
                               .parts = piece->parts,
                               .lighting = upload_light_map(&piece->light_map),
                               .solid = piece->solid};
    piece->parts = (Parts){0};
    piece->solid = NULL;
    piece_free(piece);
    return resident;
}

// Frees the piece.
static void take_in(Stream *stream, Piece *piece) {
    const PieceId id = piece->id;
    Slot *slot = slot_of(stream, id);
    if (!slot->resident) {
        slot->resident = NEW(Resident, 1);
        *slot->resident = resident_new(piece);
        array_push(&stream->present, id);
    }
    piece_free(piece);
}

// In rounds, so that a whole city is never in memory twice.
static void make_needs(Stream *stream) {
    enum { ROUND = 256 };
    for (int32_t first = 0; first < stream->needs.count; first += ROUND) {
        const int32_t count = min_int(ROUND, stream->needs.count - first);
        Piece *pieces = NEW(Piece, count);
#pragma omp parallel if (count > 1)
        {
            Geos *geos = geos_new();
#pragma omp for schedule(dynamic)
            for (int32_t i = 0; i < count; i++)
                if (!stream_get(stream, stream->needs.items[first + i]))
                    pieces[i] = piece_make(stream->index, stream->needs.items[first + i], geos);
            geos_free(geos);
        }
        for (int32_t i = 0; i < count; i++)
            if (!stream_get(stream, stream->needs.items[first + i]))
                take_in(stream, &pieces[i]);
        free(pieces);
    }
    stream->needs.count = 0;
}

static int nearest_first(const void *a, const void *b) {
    const Wish *left = a, *right = b;
    return (left->distance > right->distance) - (left->distance < right->distance);
}

static void order_wishes(Stream *stream) {
    array_sort(&stream->wishes, nearest_first);
    PieceIds ids = {0};
    for (int32_t i = 0; i < stream->wishes.count; i++)
        if (!stream_get(stream, stream->wishes.items[i].id))
            array_push(&ids, stream->wishes.items[i].id);
    if (ids.count && !stream->builder)
        stream->builder = builder_new(stream->index);
    if (stream->builder)
        builder_order(stream->builder, ids.items, ids.count);
    else if (ids.count) // with no thread to be had, one for each frame
        array_push(&stream->needs, ids.items[0]);
    array_free(&ids);
    stream->wishes.count = 0;
}

static void evict_idle(Stream *stream) {
    int32_t kept = 0;
    for (int32_t i = 0; i < stream->present.count; i++) {
        const PieceId id = stream->present.items[i];
        const bool far = id.kind == PIECE_GROUND || id.kind == PIECE_MASSING;
        if (stream->frame - slot_of(stream, id)->asked > (far ? FAR_IDLE_FRAMES : NEAR_IDLE_FRAMES))
            evict(slot_of(stream, id));
        else
            stream->present.items[kept++] = id;
    }
    stream->present.count = kept;
}

void stream_settle(Stream *stream) {
    const double began = clock_ms();
    Piece piece;
    while (stream->builder && clock_ms() - began < UPLOAD_MS && builder_take(stream->builder, &piece))
        take_in(stream, &piece);
    make_needs(stream);
    order_wishes(stream);
    evict_idle(stream);
    stream->frame++;
}

const Resident *stream_get(const Stream *stream, PieceId id) {
    return slot_of(stream, id)->resident;
}

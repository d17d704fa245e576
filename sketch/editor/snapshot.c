#include "sketch/editor/snapshot.h"

#include "core/random.h"

#include <string.h>

enum { TILE_PX = 64 };

typedef struct {
    int32_t holders;
    uint64_t key;
    uint32_t pixels[TILE_PX * TILE_PX];
} Tile;

struct Snapshot {
    int32_t holders;
    int32_t width_px, height_px, across, count;
    uint64_t key;
    Tile **tiles; // NULL for one of plain land
};

// The part of the canvas that a tile covers.
typedef struct {
    uint32_t *first;
    int32_t width_px, height_px;
} Patch;

static Patch patch_of(const Snapshot *snapshot, const Canvas *canvas, int32_t index) {
    const int32_t left = index % snapshot->across * TILE_PX, top = index / snapshot->across * TILE_PX;
    return (Patch){&canvas->pixels[canvas_index(canvas, left, top)],
                   min_int(TILE_PX, canvas->width_px - left), min_int(TILE_PX, canvas->height_px - top)};
}

static Tile *take_tile(const Canvas *canvas, Patch patch, Tile *before) {
    Tile tile = {.holders = 1};
    uint32_t any = 0;
    for (int32_t row = 0; row < patch.height_px; row++)
        for (int32_t column = 0; column < patch.width_px; column++)
            any |= tile.pixels[row * TILE_PX + column] =
                patch.first[canvas_index(canvas, column, row)] & 0xFFFFFF;
    if (!any)
        return NULL;
    if (before && memcmp(before->pixels, tile.pixels, sizeof tile.pixels) == 0) {
        before->holders++;
        return before;
    }
    for (int32_t i = 0; i < TILE_PX * TILE_PX; i++)
        tile.key = (tile.key ^ tile.pixels[i] ^ (tile.key >> 32)) * 0x100000001b3U + 1;
    return memory_copy(&tile, 1, sizeof tile);
}

Snapshot *snapshot_take(const Canvas *canvas, Snapshot *before) {
    if (!canvas->pixels)
        return NULL;
    const int32_t across = (canvas->width_px + TILE_PX - 1) / TILE_PX;
    const int32_t count = across * ((canvas->height_px + TILE_PX - 1) / TILE_PX);
    const bool alike =
        before && before->width_px == canvas->width_px && before->height_px == canvas->height_px;
    Snapshot *snapshot = NEW(Snapshot, 1);
    *snapshot = (Snapshot){1,
                           canvas->width_px,
                           canvas->height_px,
                           across,
                           count,
                           .key = (uint64_t)canvas->width_px,
                           .tiles = NEW(Tile *, count)};
    bool same = alike;
    for (int32_t i = 0; i < count; i++) {
        Tile *tile = snapshot->tiles[i] =
            take_tile(canvas, patch_of(snapshot, canvas, i), alike ? before->tiles[i] : NULL);
        same = same && tile == before->tiles[i];
        snapshot->key = key_with(snapshot->key, tile ? tile->key : 0);
    }
    if (!same)
        return snapshot;
    snapshot_release(snapshot);
    return snapshot_hold(before);
}

Snapshot *snapshot_hold(Snapshot *snapshot) {
    if (snapshot)
        snapshot->holders++;
    return snapshot;
}

void snapshot_release(Snapshot *snapshot) {
    if (!snapshot || --snapshot->holders > 0)
        return;
    for (int32_t i = 0; i < snapshot->count; i++)
        if (snapshot->tiles[i] && --snapshot->tiles[i]->holders == 0)
            free(snapshot->tiles[i]);
    free(snapshot->tiles);
    free(snapshot);
}

Canvas snapshot_restore(const Snapshot *snapshot, double scale) {
    if (!snapshot)
        return (Canvas){0};
    const Canvas canvas = canvas_new(snapshot->width_px, snapshot->height_px, scale);
    for (int32_t i = 0; i < snapshot->count; i++) {
        const Patch patch = patch_of(snapshot, &canvas, i);
        for (int32_t row = 0; snapshot->tiles[i] && row < patch.height_px; row++)
            memcpy(&patch.first[canvas_index(&canvas, 0, row)],
                   &snapshot->tiles[i]->pixels[(size_t)row * TILE_PX],
                   (size_t)patch.width_px * sizeof *patch.first);
    }
    return canvas;
}

uint64_t snapshot_key(const Snapshot *snapshot) {
    return snapshot ? snapshot->key : 0;
}

size_t snapshot_own_bytes(const Snapshot *snapshot) {
    size_t bytes = 0;
    for (int32_t i = 0; snapshot && i < snapshot->count; i++)
        bytes += snapshot->tiles[i] && snapshot->tiles[i]->holders == 1 ? sizeof(Tile) : 0;
    return bytes;
}

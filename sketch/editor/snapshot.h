// A canvas frozen for undo. It is cut into tiles, and shares with the snapshot before it every tile that did
// not change, so a stroke costs only the tiles that it touched.
#pragma once

#include "core/canvas.h"

// NULL stands for a canvas with no pixels, and every function takes it.
typedef struct Snapshot Snapshot;

// Gives `before` itself, held once more, when nothing differs.
Snapshot *snapshot_take(const Canvas *canvas, Snapshot *before);
Snapshot *snapshot_hold(Snapshot *snapshot);
void snapshot_release(Snapshot *snapshot);

// A new canvas.
Canvas snapshot_restore(const Snapshot *snapshot, double scale);

// Equal for equal pixels.
uint64_t snapshot_key(const Snapshot *snapshot);

// The memory in tiles that no other snapshot shares.
size_t snapshot_own_bytes(const Snapshot *snapshot);

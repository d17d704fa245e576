// Keeps a painted map up with the editor. Painting is done on a worker, except when it is being watched.
#pragma once

#include "sketch/editor/editor.h"
#include "sketch/editor/worker.h"
#include "sketch/pipeline/map.h"

// One painting of the map. Once finished it is only read, so jobs on any thread may hold it.
typedef struct {
    int32_t holders; // counted on the editor's thread
    uint64_t key;    // editor_key() up to the painters
    Document document;
    Map map;
    Painting *painting; // NULL once finished
    char *warning;      // NULL when all is well
    double spent_ms;
} Run;

Run *run_hold(Run *run);
void run_release(Run *run);

typedef struct {
    Worker *worker;
    struct RunJob *job; // the one under way
    Run *shown;         // NULL until the first is ready
    uint64_t version;   // goes up whenever the shown pixels change
    Error error;        // why the editor's map could not be painted; empty otherwise

    bool instant, paused;
    double speed; // strokes a second

    uint64_t step, wanted_key, asked_key; // the editor's step, its key, and that of the last job
    uint64_t watched_key;                 // a run is watched growing when its seed or source is new
    bool replay;
    double grown_at_ms, owed_strokes;
    Map prepared; // the terrain and mask, kept while only the painters change
    uint64_t prepared_key;
    Canvas past; // the shown map at one tick of its history
    uint64_t past_key;
} Runs;

void runs_begin(Runs *runs, void (*wake)(void));
void runs_end(Runs *runs);

// Takes in what the worker has finished, starts what is needed, and grows the map a little. A stale run is
// dropped, but not during a drag, when the next would be stale too and nothing would ever show.
void runs_update(Runs *runs, const Editor *editor, bool dragging);

// The finished map of the editor as it is now; otherwise NULL.
Run *runs_current(const Runs *runs);
// The pixels of the shown map, which there must be, at that tick if it has a history.
const Canvas *runs_picture(Runs *runs, int32_t tick);
bool runs_is_growing(const Runs *runs);

// Pauses or goes on; a finished map is grown again.
void runs_play(Runs *runs);

// Pauses, and paints that many strokes.
void runs_step(Runs *runs, int32_t strokes);

// In instant mode no map is watched growing, and one that is growing is finished at once.
void runs_set_instant(Runs *runs, bool instant);

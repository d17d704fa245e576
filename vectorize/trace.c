#include "vectorize/trace.h"

#include "vectorize/roads.h"
#include "vectorize/tracing/network.h"

// Far beyond any town that fits the largest map, and reached by a large photograph or plain noise.
enum { MOST_NODES = 2000000 };
// Thinner ink is too coarsely drawn for a blob to be told from a crossing.
enum { LEAST_SQUARE_PX = 6 };

static const Setting rows[] = {
    {SETTING(TraceDef, gap, NUMBER), .initial = "3", .unit = "m", .min = 0, .max = 100, .usual_max = 20,
     .help = "A dead end that stops this near to a street ahead of it is joined to it."},
    {SETTING(TraceDef, speck, NUMBER), .initial = "30", .unit = "m2", .min = 0, .max = 100000,
     .usual_max = 500, .help = "Lone patches of ink up to this area are ignored."},
    {SETTING(TraceDef, pinhole, NUMBER), .initial = "12", .unit = "m2", .min = 0, .max = 100000,
     .usual_max = 500, .help = "Holes in the ink up to this area are filled."},
    {SETTING(TraceDef, tolerance, NUMBER), .initial = "0.3", .unit = "m", .min = 0, .max = 20, .usual_max = 3,
     .help = "How far a street's line may stray from the middle of its ink; more gives fewer points."},
    {SETTING(TraceDef, square, NUMBER), .initial = "20", .unit = "m", .min = 1, .max = 100000,
     .usual_max = 100, .help = "Least width of a blob of ink that is taken for a square."},
};
const SettingsTable trace_table = {TABLE("trace", TraceDef, rows),
                                   .help = "How the streets are found in the map's pixels."};

// On a coarse map a stray pixel or two is still a flaw, though it covers more than the setting.
static int32_t area_in_pixels(double area, double scale) {
    return area > 0 ? (int32_t)clamp(area / (scale * scale), 2, 1e8) : 0;
}

static bool find_pruned_skeleton(const Ink *ink, Skeleton *skeleton) {
    if (!skeleton_find(ink, MOST_NODES, skeleton))
        return false;
    skeleton_prune(skeleton, ink);
    return true;
}

static bool find_mended_skeleton(const Canvas *canvas, const TraceDef *def, Ink *ink, Skeleton *skeleton) {
    const int32_t pinhole = area_in_pixels(def->pinhole, canvas->scale);
    ink_clean(ink, area_in_pixels(def->speck, canvas->scale), pinhole);
    if (!find_pruned_skeleton(ink, skeleton))
        return false;
    if (!close_gaps(skeleton, canvas, def->gap / canvas->scale, ink))
        return true;
    skeleton_free(skeleton);
    ink_clean(ink, 0, pinhole);
    return find_pruned_skeleton(ink, skeleton);
}

static Strokes find_strokes(const Ink *ink, const Skeleton *skeleton, const TraceDef *def,
                            const Canvas *canvas, Polygons *squares) {
    const int32_t chain_count = skeleton->chains.count;
    Network network = {ink, skeleton, NEW(Course, chain_count), NEW(bool, chain_count),
                       NEW(Site, skeleton->nodes.count)};
#pragma omp parallel for schedule(dynamic, 16) if (chain_count > 32)
    for (int32_t chain = 0; chain < chain_count; chain++)
        course_measure(ink, skeleton, chain, &network.courses[chain]);
    find_squares(&network, canvas, fmax(def->square / canvas->scale, LEAST_SQUARE_PX), squares);
#pragma omp parallel for schedule(dynamic, 16) if (chain_count > 32)
    for (int32_t chain = 0; chain < chain_count; chain++)
        course_fit(ink, def->tolerance / canvas->scale, &network.courses[chain]);
    place_junctions(&network);
    Strokes strokes = {0};
    draw_strokes(&network, &strokes);
    for (int32_t chain = 0; chain < chain_count; chain++) {
        array_free(&network.courses[chain].cuts);
        array_free(&network.courses[chain].line);
    }
    free(network.courses);
    free(network.absorbed);
    free(network.sites);
    return strokes;
}

bool trace_streets(const Canvas *canvas, const Sections *sections, uint64_t seed, RoadGraph *graph,
                   Error *error) {
    TraceDef defaults;
    settings_reset(&trace_table, &defaults);
    const TraceDef *def = sections_find(sections, &trace_table, "");
    def = def ? def : &defaults;
    *graph = (RoadGraph){.size = canvas_size(canvas)};
    Namer *namer = namer_new(sections, seed, error);
    if (!namer)
        return false;

    Ink ink = ink_read(canvas);
    Skeleton skeleton;
    if (!find_mended_skeleton(canvas, def, &ink, &skeleton)) {
        ink_free(&ink);
        namer_free(namer);
        return fail(error,
                    "the picture has over %d junctions, which is noise rather than streets; raise "
                    "trace.speck and trace.pinhole, or use a cleaner picture",
                    MOST_NODES);
    }
    Strokes strokes = find_strokes(&ink, &skeleton, def, canvas, &graph->squares);
    if (ink.may_have_water)
        find_bridges(canvas, &strokes);
    skeleton_free(&skeleton);
    ink_free(&ink);
    strokes_to_graph(&strokes, canvas, graph);
    strokes_free(&strokes);
    roads_chain(graph);
    roads_name(graph, namer);
    namer_free(namer);
    return true;
}

// Z. Guo and R. Hall, "Parallel thinning with two-subiteration algorithms", 1989, on a chunk of a row at a
// time. Only the chunks beside a recent change are looked at, so the work follows the ink's area and not its
// depth.
#include "vectorize/tracing/bits.h"

// The compiler turns operations on it into the processor's vector instructions, whatever they are.
typedef uint64_t Chunk __attribute__((vector_size(8 * CHUNK_WORDS), aligned(8), may_alias));

typedef struct {
    Chunk worn;
    int32_t chunk;
} Change;

typedef struct {
    uint64_t *words; // of chunk 0, in the blank row above the picture
    int32_t row_chunks, count;
    int32_t *awake;
    uint8_t *passes_left; // by chunk: it rests once both kinds of pass have left its neighbourhood alone
} Front;

static inline Chunk chunk_at(const uint64_t *words) {
    return *(const Chunk *)words;
}

static inline Chunk chunk_west(const uint64_t *words) {
    return chunk_at(words) << 1 | chunk_at(words - 1) >> 63;
}

static inline Chunk chunk_east(const uint64_t *words) {
    return chunk_at(words) >> 1 | chunk_at(words + 1) << 63;
}

static inline bool chunk_any(Chunk chunk) {
    return (chunk[0] | chunk[1]) != 0;
}

static inline Chunk two_or_more(Chunk a, Chunk b, Chunk c, Chunk d) {
    return (a & b) | (c & d) | ((a | b) & (c | d));
}

static inline Chunk removable(const uint64_t *words, int32_t stride, bool odd_pass) {
    const uint64_t *above = words - stride, *below = words + stride;
    const Chunk n = chunk_at(above), ne = chunk_east(above), e = chunk_east(words), se = chunk_east(below);
    const Chunk s = chunk_at(below), sw = chunk_west(below), w = chunk_west(words), nw = chunk_west(above);
    const Chunk a1 = ne | e, a2 = se | s, a3 = sw | w, a4 = nw | n;
    const Chunk b1 = n | ne, b2 = e | se, b3 = s | sw, b4 = w | nw;
    const Chunk c1 = ~n & a1, c2 = ~e & a2, c3 = ~s & a3, c4 = ~w & a4;
    const Chunk joins_nothing = (c1 | c2 | c3 | c4) & ~two_or_more(c1, c2, c3, c4);
    const Chunk not_an_end = two_or_more(a1, a2, a3, a4) & two_or_more(b1, b2, b3, b4);
    const Chunk enclosed = a1 & a2 & a3 & a4 & b1 & b2 & b3 & b4;
    const Chunk sheltered = odd_pass ? (b1 | ~se) & e : (b3 | ~nw) & w;
    return chunk_at(words) & joins_nothing & not_an_end & ~enclosed & ~sheltered;
}

static inline uint64_t *chunk_words(const Front *front, int32_t chunk) {
    return front->words + (ptrdiff_t)chunk * CHUNK_WORDS;
}

// Without a branch, which would be taken at random. A blank chunk is marked awake but never listed.
static inline void wake(Front *front, int32_t chunk) {
    front->awake[front->count] = chunk;
    front->count += !front->passes_left[chunk];
    front->passes_left[chunk] = 2;
}

static inline void wake_column(Front *front, int32_t chunk) {
    wake(front, chunk - front->row_chunks);
    wake(front, chunk);
    wake(front, chunk + front->row_chunks);
}

static inline void apply(Front *front, const Change *change) {
    *(Chunk *)chunk_words(front, change->chunk) &= ~change->worn;
    wake_column(front, change->chunk);
    if (change->worn[0] & 1 && change->chunk % front->row_chunks > 0)
        wake_column(front, change->chunk - 1);
    if (change->worn[CHUNK_WORDS - 1] >> 63)
        wake_column(front, change->chunk + 1);
}

void bits_thin(Bits *bits) {
    const int32_t stride = bits->stride, chunk_count = (bits->height + 2) * stride / CHUNK_WORDS;
    Front front = {bits_row(bits, -1), stride / CHUNK_WORDS, 0, NEW(int32_t, chunk_count + 1),
                   NEW(uint8_t, chunk_count)};
    for (int32_t chunk = 0; chunk < chunk_count; chunk++)
        if (chunk_any(chunk_at(chunk_words(&front, chunk))))
            wake(&front, chunk);
        else
            front.passes_left[chunk] = 2;
    Change *changes = NEW(Change, front.count + 1);
    for (bool odd_pass = false; front.count > 0; odd_pass = !odd_pass) {
        int32_t change_count = 0, kept = 0;
        for (int32_t i = 0; i < front.count; i++) {
            const int32_t chunk = front.awake[i];
            const Chunk worn = removable(chunk_words(&front, chunk), stride, odd_pass);
            changes[change_count] = (Change){worn, chunk};
            change_count += chunk_any(worn);
            front.awake[kept] = chunk;
            kept += --front.passes_left[chunk] != 0;
        }
        front.count = kept;
        for (int32_t i = 0; i < change_count; i++)
            apply(&front, &changes[i]);
    }
    free(changes);
    free(front.passes_left);
    free(front.awake);
}

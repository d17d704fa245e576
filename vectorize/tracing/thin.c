// Z. Guo and R. Hall, "Parallel thinning with two-subiteration algorithms", 1989, on 64 pixels at a time.
// Only the words beside a recent change are looked at, so the work follows the ink's area and not its depth.
#include "vectorize/tracing/bits.h"

typedef struct {
    int32_t word;
    uint64_t worn;
} Change;

typedef struct {
    Indices words;
    uint8_t *passes_left; // by word: it rests once both kinds of pass have left its neighbourhood alone
} Front;

static inline uint64_t two_or_more(uint64_t a, uint64_t b, uint64_t c, uint64_t d) {
    return (a & b) | (c & d) | ((a | b) & (c | d));
}

static inline uint64_t removable(const uint64_t *word, int32_t stride, bool odd_pass) {
    const uint64_t *above = word - stride, *below = word + stride;
    const uint64_t n = *above, ne = word_east(above), e = word_east(word), se = word_east(below);
    const uint64_t s = *below, sw = word_west(below), w = word_west(word), nw = word_west(above);
    const uint64_t a1 = ne | e, a2 = se | s, a3 = sw | w, a4 = nw | n;
    const uint64_t b1 = n | ne, b2 = e | se, b3 = s | sw, b4 = w | nw;
    const uint64_t c1 = ~n & a1, c2 = ~e & a2, c3 = ~s & a3, c4 = ~w & a4;
    const uint64_t joins_nothing = (c1 | c2 | c3 | c4) & ~two_or_more(c1, c2, c3, c4);
    const uint64_t not_an_end = two_or_more(a1, a2, a3, a4) & two_or_more(b1, b2, b3, b4);
    const uint64_t enclosed = a1 & a2 & a3 & a4 & b1 & b2 & b3 & b4;
    const uint64_t sheltered = odd_pass ? (b1 | ~se) & e : (b3 | ~nw) & w;
    return *word & joins_nothing & not_an_end & ~enclosed & ~sheltered;
}

static inline void wake(Front *front, const Bits *bits, int32_t word) {
    if (!bits->words[word])
        return;
    if (!front->passes_left[word])
        front->words.items[front->words.count++] = word;
    front->passes_left[word] = 2;
}

static void apply(Front *front, Bits *bits, Change change) {
    bits->words[change.word] &= ~change.worn;
    for (int32_t word = change.word - bits->stride; word <= change.word + bits->stride;
         word += bits->stride) {
        wake(front, bits, word);
        if (change.worn & 1)
            wake(front, bits, word - 1);
        if (change.worn >> 63)
            wake(front, bits, word + 1);
    }
}

void bits_thin(Bits *bits) {
    const int32_t word_count = bits_word_count(bits);
    Front front = {.passes_left = NEW(uint8_t, word_count)};
    array_reserve(&front.words, word_count);
    for (int32_t word = 0; word < word_count; word++)
        wake(&front, bits, word);
    Change *changes = NEW(Change, front.words.count + 1);
    for (bool odd_pass = false; front.words.count > 0; odd_pass = !odd_pass) {
        int32_t change_count = 0, kept = 0;
        for (int32_t i = 0; i < front.words.count; i++) {
            const int32_t word = front.words.items[i];
            changes[change_count] = (Change){word, removable(&bits->words[word], bits->stride, odd_pass)};
            change_count += changes[change_count].worn != 0;
            front.words.items[kept] = word;
            kept += --front.passes_left[word] != 0;
        }
        front.words.count = kept;
        for (int32_t i = 0; i < change_count; i++)
            apply(&front, bits, changes[i]);
    }
    free(changes);
    free(front.passes_left);
    array_free(&front.words);
}

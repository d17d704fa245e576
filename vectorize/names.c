#include "vectorize/names.h"

#include "core/assets.h"
#include "vectorize/word_lists.h"

#include <stdio.h>

// When a list runs out of fresh names, they repeat, as they do in any large city.
enum { MOST_DRAWS = 12, GIVEN_WORDS = 4096 };

static const char *const languages[] = {"english", "french", "german", "spanish", "fantasy", NULL};
static const char *const list_names[PLACE_KIND_COUNT] = {
    "town", "district", "river", "lake", "sea", "park", "square", "alley", "local", "collector", "arterial"};

static const Setting rows[] = {
    {SETTING(NamesDef, language, CHOICE), .initial = "english", .choices = languages,
     .help = "The built-in word lists that names are drawn from."},
    {SETTING(NamesDef, words, FILE),
     .help = "A text file of word lists, each in place of the built-in one of its name."},
    {SETTING(NamesDef, town, WORDS), .help = "The town's name, in place of a generated one."},
};
const SettingsTable names_table = {TABLE("names", NamesDef, rows),
                                   .help = "The names of the town, its districts, rivers and roads."};

struct Namer {
    WordLists lists;
    uint64_t key;
    Words town;
    uint64_t given[GIVEN_WORDS]; // a bit for each name's hash: a false match only costs another draw
};

static bool read_own_words(WordLists *lists, const Attachment *file, Error *error) {
    Text text = {0};
    const bool read =
        text_decode(&text, file->contents, error) && word_lists_read(lists, text_string(&text), error);
    text_free(&text);
    return read || fail_in(error, file->path);
}

static bool mark_given(Namer *namer, const Words *name) {
    const uint64_t hash = key_named(0, name->chars), bit = UINT64_C(1) << (hash >> 58);
    uint64_t *word = &namer->given[hash % GIVEN_WORDS];
    const bool fresh = !(*word & bit);
    *word |= bit;
    return fresh;
}

static Words draw_fresh(Namer *namer, PlaceKind kind, uint64_t key) {
    Random random = random_stream(key_with(key_with(namer->key, kind), key));
    Words name = word_lists_draw(&namer->lists, list_names[kind], &random);
    for (int draws = 1; !mark_given(namer, &name) && draws < MOST_DRAWS; draws++)
        name = word_lists_draw(&namer->lists, list_names[kind], &random);
    return name;
}

Namer *namer_new(const Sections *sections, uint64_t seed, Error *error) {
    static const NamesDef defaults = {NAMES_ENGLISH};
    const NamesDef *def = sections_find(sections, &names_table, "");
    def = def ? def : &defaults;
    char path[64];
    snprintf(path, sizeof path, "presets/names/%s.txt", languages[def->language]);
    Namer *namer = NEW(Namer, 1);
    if (!word_lists_read(&namer->lists, asset_text(path), error) ||
        (def->words.contents.data && !read_own_words(&namer->lists, &def->words, error))) {
        namer_free(namer);
        return NULL;
    }
    namer->key = key_named(seed, "names");
    namer->town = def->town.chars[0] ? def->town : draw_fresh(namer, PLACE_TOWN, 0);
    return namer;
}

void namer_free(Namer *namer) {
    if (namer)
        word_lists_free(&namer->lists);
    free(namer);
}

Words place_name(Namer *namer, PlaceKind kind, uint64_t key) {
    return kind == PLACE_TOWN ? namer->town : draw_fresh(namer, kind, key);
}

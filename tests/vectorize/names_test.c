#include "tests/support/check.h"

#include "vectorize/names.h"

static Error error;

static Namer *namer_with(NamesLanguage language, const char *words, const char *town, uint64_t seed) {
    Sections sections = {0};
    NamesDef *def = sections_add(&sections, &names_table, "");
    def->language = language;
    def->words = (Attachment){"mine.txt", {(const uint8_t *)words, words ? strlen(words) : 0}};
    memcpy(def->town.chars, town, strlen(town) + 1);
    Namer *namer = namer_new(&sections, seed, &error);
    sections_free(&sections);
    return namer;
}

static void assert_names(Namer *namer, PlaceKind kind, const char *wanted) {
    require(namer, "%s", error.message);
    const Words name = place_name(namer, kind, 0);
    assert_string_equal(name.chars, wanted);
}

TEST(every_language_names_every_kind_of_place) {
    for (NamesLanguage language = NAMES_ENGLISH; language <= NAMES_FANTASY; language++) {
        Namer *namer = namer_with(language, NULL, "", 1);
        require(namer, "%s", error.message);
        for (uint64_t i = 0; i < 1000; i++) {
            const Words name = place_name(namer, (PlaceKind)(i % PLACE_KIND_COUNT), i);
            assert_between(strlen(name.chars), 3, 63);
            assert_null(strpbrk(name.chars, "{}[],;"));
        }
        namer_free(namer);
    }
}

// As in "Millley" or "Calddale". German and fantasy compounds are rightly spelt that way.
static bool has_clashing_consonants(const char *name) {
    static const char consonants[] = "bcdfghjklmnpqrstvwxz";
    for (size_t i = 0; i + 2 < strlen(name); i++)
        if (strspn(name + i, consonants) >= 3 && name[i + 1] == name[i + 2])
            return true;
    return false;
}

TEST(english_french_and_spanish_words_join_cleanly) {
    static const NamesLanguage languages[] = {NAMES_ENGLISH, NAMES_FRENCH, NAMES_SPANISH};
    for (int i = 0; i < COUNT_OF(languages); i++) {
        Namer *namer = namer_with(languages[i], NULL, "", 3);
        for (uint64_t key = 0; key < 20000; key++) {
            const Words name = place_name(namer, (PlaceKind)(key % PLACE_KIND_COUNT), key);
            require(!has_clashing_consonants(name.chars), "%s", name.chars);
        }
        namer_free(namer);
    }
}

TEST(roads_do_not_share_names) {
    static Words names[400];
    for (NamesLanguage language = NAMES_ENGLISH; language <= NAMES_FANTASY; language++) {
        Namer *namer = namer_with(language, NULL, "", 2);
        for (int i = 0; i < (language == NAMES_ENGLISH ? 400 : 150); i++) {
            names[i] = place_name(namer, PLACE_LOCAL, (uint64_t)i);
            for (int j = 0; j < i; j++)
                assert_string_not_equal(names[i].chars, names[j].chars);
        }
        namer_free(namer);
    }
}

TEST(the_town_follows_the_seed_unless_it_is_named) {
    Namer *namers[] = {namer_with(NAMES_ENGLISH, NULL, "", 1), namer_with(NAMES_ENGLISH, NULL, "", 1),
                       namer_with(NAMES_ENGLISH, NULL, "", 2),
                       namer_with(NAMES_ENGLISH, NULL, "東京 {x}", 1)};
    const Words first = place_name(namers[0], PLACE_TOWN, 0), other = place_name(namers[2], PLACE_TOWN, 0);
    assert_names(namers[0], PLACE_TOWN, first.chars);
    assert_names(namers[1], PLACE_TOWN, first.chars);
    assert_string_not_equal(first.chars, other.chars);
    assert_names(namers[3], PLACE_TOWN, "東京 {x}");
    for (int i = 0; i < COUNT_OF(namers); i++)
        namer_free(namers[i]);
}

TEST(own_lists_replace_only_their_namesakes) {
    Namer *namer =
        namer_with(NAMES_ENGLISH, "[ Stream ] ; mine\r\n\tL\xE9the ,\r\n[town]\r\n{STREAM}mouth", "", 1);
    assert_names(namer, PLACE_RIVER, "River Léthe");
    assert_names(namer, PLACE_TOWN, "Léthemouth");
    namer_free(namer);
}

TEST(a_long_name_is_cut_between_letters) {
    Text words = {0};
    text_add(&words, "[town]\n{0}\n[60]\né\n");
    for (int i = 0; i < 60; i++)
        text_format(&words, "[%d]\n{%d}{%d}\n", i, i + 1, i + 1);
    Namer *namer = namer_with(NAMES_ENGLISH, words.chars, "", 1);
    const Words town = place_name(namer, PLACE_TOWN, 0);
    assert_int_equal(strlen(town.chars), WORDS_BYTES - 2);
    namer_free(namer);
    text_free(&words);
}

TEST(faulty_lists_are_refused_with_the_place) {
    static const char *const cases[][2] = {
        {"Elm, Oak", "mine.txt: line 1: words need a list"},
        {"\n[town\nA", "line 2: a list starts with"},
        {"[town]\n; none", "line 1: [town] has no words"},
        {"[town]\nA\n[Town]\nB", "line 3: [town] is already on line 1"},
        {"[town]\nA\n{nowhere}", "line 3: '{nowhere' names no list"},
        {"[town]\n{stem", "line 2: '{stem' names no list"},
        {"[a]\n{b}\n[b]\nx, {a}", "[b] uses {a}, which leads back"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_null(namer_with(NAMES_ENGLISH, cases[i][0], "", 1));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST_MAIN(RUN(every_language_names_every_kind_of_place), RUN(english_french_and_spanish_words_join_cleanly),
          RUN(roads_do_not_share_names), RUN(the_town_follows_the_seed_unless_it_is_named),
          RUN(own_lists_replace_only_their_namesakes), RUN(a_long_name_is_cut_between_letters),
          RUN(faulty_lists_are_refused_with_the_place))

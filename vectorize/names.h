// Names for the places of one map, drawn from the word lists in presets/names/ or the user's own:
//
//     Namer *namer = namer_new(sections, seed, error);
//     const Words river = place_name(namer, PLACE_RIVER, 0);
//     namer_free(namer);
#pragma once

#include "core/sections.h"

typedef enum { NAMES_ENGLISH, NAMES_FRENCH, NAMES_GERMAN, NAMES_SPANISH, NAMES_FANTASY } NamesLanguage;

// [names]
typedef struct {
    NamesLanguage language;
    Attachment words;
    Words town; // empty for a generated name
} NamesDef;

extern const SettingsTable names_table;

typedef enum {
    PLACE_TOWN,
    PLACE_DISTRICT,
    PLACE_RIVER,
    PLACE_LAKE,
    PLACE_SEA,
    PLACE_PARK,
    PLACE_SQUARE,
    PLACE_ALLEY, // this and the next three are roads, in the order of StreetClass
    PLACE_LOCAL,
    PLACE_COLLECTOR,
    PLACE_ARTERIAL,
    PLACE_KIND_COUNT
} PlaceKind;

typedef struct Namer Namer;

// NULL when the user's word lists are faulty. Without a [names] section, the defaults hold.
Namer *namer_new(const Sections *sections, uint64_t seed, Error *error);
void namer_free(Namer *namer);

// UTF-8, never empty. `key` tells places of one kind apart: an index, or key_at() for a name that stays put.
// A namer avoids the names that it has given already, so it serves one thread. The town's is always the same.
Words place_name(Namer *namer, PlaceKind kind, uint64_t key);

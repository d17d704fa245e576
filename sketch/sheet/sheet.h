// Contact sheets: one source under every mix of some swept values, each map with its caption.
#pragma once

#include "sketch/pipeline/project.h"
#include "sketch/sheet/sweep.h"

typedef enum { SHEET_MAP, SHEET_SHADED, SHEET_GRAPH, SHEET_PARCELS, SHEET_STYLES, SHEET_AGES } SheetView;

// By SheetView; ends with NULL.
extern const char *const sheet_view_names[];

typedef struct {
    DocumentDef source;
    Size map_size_px;    // gives the cells their shape
    const Sweep *sweeps; // the last changes fastest
    int32_t sweep_count;
    SheetView view;
    int32_t cell_px; // the longer side of each map; 0 to suit the count
    int32_t columns; // 0 to suit the sweeps
} SheetDef;

// The maps' own notes are appended with their captions.
bool sheet_draw(const SheetDef *def, Canvas *sheet, Text *notes, Error *error);

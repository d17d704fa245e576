#include "extrude/buildings/design/massing.h"

#include "core/random.h"

// Metres.
static const double LEAST_FRONT = 3, LEAST_DEPTH = 3.5, LEAST_HOUSE = 5.5;
static const double YARD = 2.5; // left behind a terrace, for its rear windows
static const double MOST_ELONGATION = 2.2;

typedef struct {
    const Lot *lot;
    const Wishes *wishes;
    BuildingForm *form;
    Random random;
    int32_t columns, rows; // of the grid over the main block, or over a complex's site
} Builder;

// Whole bays.
typedef struct {
    int32_t left, front, right, back;
} Cells;

static Box box_of(const BuildingForm *form, Cells cells) {
    return (Box){{cells.left * form->bay.x, cells.front * form->bay.y},
                 {cells.right * form->bay.x, cells.back * form->bay.y}};
}

static void add_mass(BuildingForm *form, Box box, int32_t floors) {
    form->masses[form->mass_count++] = (Mass){box, floors};
}

// Lays the grid over a box of the lot's frame, and moves the building's frame to its corner.
static void lay_grid(Builder *builder, const Convex *envelope, Box box) {
    BuildingForm *form = builder->form;
    const Vec2 size = box_size(box);
    form->frame = (LocalFrame){frame_to_map(builder->lot->frame, box.low), builder->lot->frame.along};
    form->envelope = *envelope;
    for (int32_t i = 0; i < envelope->count; i++)
        form->envelope.at[i] = vec2_sub(envelope->at[i], box.low);
    builder->columns = bays_in(size.x, builder->wishes->bay);
    builder->rows = bays_in(size.y, builder->wishes->bay);
    form->bay = (Vec2){size.x / builder->columns, size.y / builder->rows};
    form->mass_count = 0;
}

static double door_side(Builder *builder) {
    const double drawn = random_unit(&builder->random);
    if (builder->wishes->uphill != 0)
        return builder->wishes->uphill > 0;
    return builder->columns > 4 ? 0.5 : drawn;
}

// ---- terraces and towers, which fill the frontage

static bool front_span(const Convex *envelope, double *left, double *right) {
    const double front = convex_box(envelope).low.y;
    for (int32_t i = 0; i < envelope->count; i++)
        if (envelope->at[i].y < front + 1e-6 && convex_next(envelope, i).y < front + 1e-6) {
            *left = envelope->at[i].x;
            *right = convex_next(envelope, i).x;
            return *right - *left >= LEAST_FRONT;
        }
    return false;
}

static bool backs_on_neighbour(const Convex *envelope) {
    for (int32_t i = 0; i < envelope->count; i++)
        if (envelope->tag[i] == EDGE_PARTY && convex_side(envelope, i).normal.y > 0.8)
            return true;
    return false;
}

static bool fill_frontage(Builder *builder, double wanted_depth, double reach) {
    const Convex envelope = lot_envelope(builder->lot, (Margins){builder->wishes->setback, 0, reach});
    const Box bounds = convex_box(&envelope);
    const double room = box_size(bounds).y;
    double left, right;
    if (!front_span(&envelope, &left, &right) || room < LEAST_DEPTH)
        return false;
    const bool needs_yard = room > 10 && !builder->lot->corner && backs_on_neighbour(&envelope);
    double depth = room > wanted_depth + YARD ? wanted_depth : needs_yard ? room - YARD : room;
    for (int32_t i = 0; i < envelope.count; i++) // a corner just short of the rear wall would leave a sliver
        if (envelope.at[i].y - bounds.low.y > fmax(depth - 1, LEAST_DEPTH))
            depth = fmin(depth, envelope.at[i].y - bounds.low.y);
    lay_grid(builder, &envelope, (Box){{left, bounds.low.y}, {right, bounds.low.y + depth}});
    Box box = box_grow(convex_box(&builder->form->envelope), 1);
    box.low.y = 0;
    box.high.y = builder->rows * builder->form->bay.y;
    add_mass(builder->form, box, builder->form->floors);
    return true;
}

// A wing behind the main block, from the grid line `column` out to the boundary on one side.
static bool add_side_wing(Builder *builder, int32_t column, bool on_left, int32_t back_row) {
    BuildingForm *form = builder->form;
    Box box = box_of(form, (Cells){column, builder->rows, column, back_row});
    for (int32_t end = 0; end < 2; end++) {
        double low, high;
        if (!convex_span(&form->envelope, end ? box.high.y + 0.01 : box.low.y, &low, &high) ||
            box.low.x - low < 2.8 || high - box.low.x < 2.8)
            return false;
    }
    if (on_left)
        box.low.x = form->masses[0].box.low.x;
    else
        box.high.x = form->masses[0].box.high.x;
    if (!entrance_allows(form, box))
        return false;
    add_mass(form, box, form->floors);
    return true;
}

// One wing makes an L, two a U, and a range between their ends a courtyard.
static void add_rear_wings(Builder *builder) {
    BuildingForm *form = builder->form;
    const int32_t columns = builder->columns, rows = builder->rows;
    const int32_t spare_rows = (int32_t)((convex_box(&form->envelope).high.y - 1) / form->bay.y) - rows;
    const int32_t width = clamp_int(columns / 2, 1, 2);
    if (columns < 2 || spare_rows < 1)
        return;
    if (columns < 7) {
        const bool on_left = random_chance(&builder->random, 0.5);
        add_side_wing(builder, on_left ? width : columns - width, on_left, rows + min_int(spare_rows, 3));
        return;
    }
    const int32_t back = rows + min_int(spare_rows, 7);
    const bool left = add_side_wing(builder, width, true, back),
               right = add_side_wing(builder, columns - width, false, back);
    if (left && right && back - rows >= 4)
        add_mass(form, box_of(form, (Cells){width, back - 2, columns - width, back}), form->floors);
}

static bool fit_terrace(Builder *builder) {
    BuildingForm *form = builder->form;
    const bool winged = random_chance(&builder->random, builder->wishes->wing_chance);
    if (!fill_frontage(builder, builder->wishes->depth, builder->wishes->depth + (winged ? 24 : 2 * YARD)))
        return false;
    const double side = door_side(builder);
    if (!entrance_place(builder->lot, form, side)) {
        form->floors = form->masses[0].floors = 1;
        return entrance_place(builder->lot, form, side);
    }
    if (winged)
        add_rear_wings(builder);
    return true;
}

// Narrows the cells until they stand clear of the neighbours, whose walls would blind them.
static bool fit_shaft(const BuildingForm *form, Cells *cells) {
    double insets[MOST_CORNERS] = {0};
    for (int32_t i = 0; i < form->envelope.count; i++)
        insets[i] = form->envelope.tag[i] == EDGE_PARTY ? -1.5 : 0;
    const Convex clear = convex_moved_edges(&form->envelope, insets);
    while (cells->right - cells->left >= 3 && cells->back - cells->front >= 3) {
        const Box box = box_of(form, *cells);
        if (convex_holds_box(&clear, box))
            return true;
        const double middle = box_middle(box).x;
        if (!convex_holds_box(&clear, (Box){{middle, box.low.y}, {middle, box.high.y}}))
            cells->back--;
        else if (!convex_holds_box(&clear, (Box){box.low, {middle, box.high.y}}))
            cells->left++;
        else
            cells->right--;
    }
    return false;
}

// Each tier is the one below less a bay, wherever it can spare one.
static void add_tiers(Builder *builder, Cells cells) {
    BuildingForm *form = builder->form;
    const int32_t setbacks =
        random_int(&builder->random, form->floors >= 18, clamp_int(form->floors / 10, 0, 3));
    int32_t floors = form->floors;
    add_mass(form, box_of(form, cells), floors);
    for (int32_t left = setbacks; left > 0; left--) {
        const int32_t across = cells.right - cells.left >= 5, deep = cells.back - cells.front >= 5;
        if (!across && !deep)
            return;
        form->masses[form->mass_count - 1].floors = floors - left * max_int(2, floors / 7);
        cells = (Cells){cells.left + across, cells.front + deep, cells.right - across, cells.back - deep};
        add_mass(form, box_of(form, cells), floors);
    }
}

static bool fit_tower(Builder *builder) {
    BuildingForm *form = builder->form;
    const Wishes *wishes = builder->wishes;
    if (form->floors < 6 || !fill_frontage(builder, wishes->depth + 10, wishes->depth + 10 + 2 * YARD))
        return false;
    const int32_t width = min_int(max_int(bays_in(wishes->width, form->bay.x), 3), builder->columns);
    const int32_t left = (builder->columns - width) / 2, front = builder->rows >= 6;
    Cells shaft = {left, front, left + width,
                   min_int(front + max_int(bays_in(wishes->depth, form->bay.y), 3), builder->rows)};
    // On a narrow lot a shaft would be a needle.
    if (!fit_shaft(form, &shaft) || (shaft.right - shaft.left) * form->bay.x < form->floors * 0.4)
        return false;
    form->masses[0].floors = random_int(&builder->random, 2, clamp_int(form->floors / 4, 2, 5));
    add_tiers(builder, shaft);
    return entrance_place(builder->lot, form, door_side(builder));
}

// ---- houses and complexes, which stand free

// The largest box up to the wanted size that is well proportioned, as near the front as may be.
static Box largest_box(const Convex *envelope, Vec2 wanted, double first_front) {
    Box best = {0};
    double most = 0;
    for (int32_t step = 0; step < 5 && most < wanted.x * wanted.y - 1e-6; step++)
        for (int32_t shortened = 0;
             wanted.y - shortened >= LEAST_HOUSE && (wanted.y - shortened) * wanted.x > most; shortened++) {
            const double front = first_front + 2 * step, depth = wanted.y - shortened;
            double low[2], high[2];
            if (!convex_span(envelope, front, &low[0], &high[0]) ||
                !convex_span(envelope, front + depth, &low[1], &high[1]))
                continue;
            const double left = fmax(low[0], low[1]), right = fmin(high[0], high[1]);
            const double width = fmin(fmin(right - left - 0.02, wanted.x), MOST_ELONGATION * depth);
            if (width >= LEAST_HOUSE && depth <= MOST_ELONGATION * width && width * depth > most * 1.05) {
                most = width * depth;
                best =
                    (Box){{(left + right - width) / 2, front}, {(left + right + width) / 2, front + depth}};
            }
        }
    return best;
}

static bool find_site(Builder *builder, double front_room) {
    const Wishes *wishes = builder->wishes;
    const Vec2 wanted = {fmax(wishes->width, LEAST_HOUSE), fmax(wishes->depth, LEAST_HOUSE)};
    const Convex envelope =
        lot_envelope(builder->lot, (Margins){wishes->setback, wishes->side_gap, wanted.y + 12});
    if (!envelope.count)
        return false;
    const Box box = largest_box(&envelope, wanted, convex_box(&envelope).low.y + front_room + 0.01);
    if (box_size(box).x == 0)
        return false;
    lay_grid(builder, &envelope, box);
    return true;
}

// Two boxes that meet at a corner alone would pinch the outline to a point.
static bool pinches(Box a, Box b) {
    return (a.low.x == b.high.x || a.high.x == b.low.x) && (a.low.y == b.high.y || a.high.y == b.low.y);
}

static bool add_block(BuildingForm *form, Cells cells, int32_t floors) {
    const Box box = box_of(form, cells);
    for (int32_t i = 0; i < form->mass_count; i++)
        if (pinches(box, form->masses[i].box))
            return false;
    if (form->mass_count == MOST_MASSES || !convex_holds_box(&form->envelope, box) ||
        !entrance_allows(form, box))
        return false;
    add_mass(form, box, floors);
    return true;
}

static bool fit_house(Builder *builder) {
    BuildingForm *form = builder->form;
    Random *random = &builder->random;
    const bool winged = random_chance(random, builder->wishes->wing_chance);
    const bool in_front =
        winged && random_chance(random, 0.5) && find_site(builder, builder->wishes->bay * 1.1);
    if (!in_front && !find_site(builder, 0))
        return false;
    const int32_t columns = builder->columns, rows = builder->rows;
    add_mass(form, box_of(form, (Cells){0, 0, columns, rows}), form->floors);
    if (!entrance_place(builder->lot, form, columns % 2 && !in_front ? 0.5 : door_side(builder)))
        return false;
    if (!winged || columns < 2)
        return true;
    // At an end the wing makes an L, and in the middle a T.
    const int32_t width = columns > 3 || (columns == 3 && !in_front) ? 2 : 1;
    const int32_t far_end = form->door.x < columns * form->bay.x / 2 ? columns - width : 0;
    const int32_t left = in_front ? far_end : random_int(random, 0, columns - width);
    if (in_front && add_block(form, (Cells){left, -1, left + width, 0}, form->floors))
        return true;
    if (!add_block(form, (Cells){left, rows, left + width, rows + 2}, form->floors))
        add_block(form, (Cells){left, rows, left + width, rows + 1}, form->floors);
    return true;
}

// The other blocks reach from the corners of the site into the tallest, each lower than the last.
static bool fit_complex(Builder *builder) {
    BuildingForm *form = builder->form;
    Random *random = &builder->random;
    if (!find_site(builder, 0) || builder->columns < 4 || builder->rows < 4)
        return false;
    const int32_t columns = builder->columns, rows = builder->rows;
    const int32_t width = max_int(3, columns * 3 / 5), depth = max_int(3, rows * 3 / 5);
    const int32_t left = random_int(random, 0, columns - width), front = rows - depth > 1;
    add_mass(form, box_of(form, (Cells){left, front, left + width, front + depth}), form->floors);
    if (!entrance_place(builder->lot, form, door_side(builder)))
        return false;
    const int32_t first_corner = random_int(random, 0, 3);
    for (int32_t i = 0, floors = form->floors; i < 4; i++) {
        const int32_t corner = (first_corner + i) % 4;
        const int32_t x = left + random_int(random, 1, width - 1),
                      y = front + random_int(random, 1, depth - 1);
        const Cells cells = {corner & 1 ? x : 0, corner & 2 ? y : 0, corner & 1 ? columns : x,
                             corner & 2 ? rows : y};
        const int32_t lower = max_int(1, (int32_t)(floors * random_between(random, 0.6, 0.9)));
        if (cells.right - cells.left >= 2 && cells.back - cells.front >= 2 && add_block(form, cells, lower))
            floors = lower;
    }
    return true;
}

bool massing_fit(const Lot *lot, const Wishes *wishes, BuildingForm *form) {
    Builder builder = {lot, wishes, form, random_stream(wishes->key), 0, 0};
    form->massing = wishes->massing;
    if ((form->massing == MASSING_TOWER && fit_tower(&builder)) ||
        (form->massing == MASSING_COMPLEX && fit_complex(&builder)) ||
        (form->massing == MASSING_DETACHED && fit_house(&builder)))
        return true;
    form->massing = MASSING_TERRACE;
    return fit_terrace(&builder);
}

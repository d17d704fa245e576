#include "extrude/terrain/site/springs.h"

static const double DEEPEST_EASING[RISE_COUNT] = {2, 4}; // metres of cut or fill
enum { SETTLING_ROUNDS = 48, MOST_EASING_ROUNDS = 64 };

// ---- settling, by conjugate gradients

typedef struct {
    double stiffness;    // of the peg's own pull and its springs together
    double force;        // that is left over
    double step, answer; // the direction of search, and the force that moving along it takes
} Search;

static void answer_step(const Springs *springs, const Pegs *pegs, Search *search) {
    for (int32_t i = 0; i < pegs->count; i++)
        search[i].answer = pegs->items[i].pull * search[i].step;
    for (int32_t i = 0; i < springs->count; i++) {
        const Spring *spring = &springs->items[i];
        const double force = spring->stiffness * (search[spring->from].step - search[spring->to].step);
        search[spring->from].answer += force;
        search[spring->to].answer -= force;
    }
}

static Search *begin_search(const Springs *springs, const Pegs *pegs) {
    Search *search = NEW(Search, pegs->count);
    for (int32_t i = 0; i < pegs->count; i++) {
        Peg *peg = &pegs->items[i];
        peg->height = peg->land + peg->lift;
        peg->pull = fmax(peg->pull * peg->hold, 1e-6);
        search[i].stiffness = peg->pull;
    }
    for (int32_t i = 0; i < springs->count; i++) {
        const Spring *spring = &springs->items[i];
        const double rise = pegs->items[spring->to].height - pegs->items[spring->from].height;
        search[spring->from].force += spring->stiffness * rise;
        search[spring->to].force -= spring->stiffness * rise;
        search[spring->from].stiffness += spring->stiffness;
        search[spring->to].stiffness += spring->stiffness;
    }
    return search;
}

void springs_settle(const Springs *springs, const Pegs *pegs) {
    Search *search = begin_search(springs, pegs);
    const int32_t count = pegs->count;
    double last_strain = INFINITY;
    for (int32_t round = 0; round < SETTLING_ROUNDS; round++) {
        double strain = 0, work = 0;
        for (int32_t i = 0; i < count; i++)
            strain += search[i].force * search[i].force / search[i].stiffness;
        if (strain < 1e-9)
            break;
        for (int32_t i = 0; i < count; i++)
            search[i].step = search[i].force / search[i].stiffness + strain / last_strain * search[i].step;
        answer_step(springs, pegs, search);
        for (int32_t i = 0; i < count; i++)
            work += search[i].step * search[i].answer;
        for (int32_t i = 0; i < count; i++) {
            pegs->items[i].height += strain / work * search[i].step;
            search[i].force -= strain / work * search[i].answer;
        }
        last_strain = strain;
    }
    free(search);
}

// ---- easing

typedef struct {
    double height, ceiling;
} Bound;

static bool raise_to(Bound *bound, double height) {
    const double raised = fmin(height, bound->ceiling);
    if (raised <= bound->height + 1e-3)
        return false;
    bound->height = raised;
    return true;
}

// Raises the lower end of each spring that is too steep.
static void fill_in(const Springs *springs, Rise rise, Bound *bounds) {
    bool changed = true;
    for (int32_t round = 0; changed && round < MOST_EASING_ROUNDS; round++) {
        changed = false;
        for (int32_t i = 0; i < springs->count; i++) {
            const Spring *spring = &springs->items[round % 2 ? springs->count - 1 - i : i];
            Bound *from = &bounds[spring->from], *to = &bounds[spring->to];
            changed |= raise_to(to, from->height - spring->rises[rise]) ||
                       raise_to(from, to->height - spring->rises[rise]);
        }
    }
}

void springs_ease(const Springs *springs, const Pegs *pegs, Rise rise) {
    Bound *filled = NEW(Bound, pegs->count), *cut = NEW(Bound, pegs->count); // `cut` is upside down
    for (int32_t i = 0; i < pegs->count; i++) {
        const double height = pegs->items[i].height;
        filled[i] = (Bound){height, height + 2 * DEEPEST_EASING[rise]};
        cut[i] = (Bound){-height, -height + 2 * DEEPEST_EASING[rise]};
    }
    fill_in(springs, rise, filled);
    fill_in(springs, rise, cut);
    for (int32_t i = 0; i < pegs->count; i++) {
        const double height = fmax((filled[i].height - cut[i].height) / 2, pegs->items[i].least);
        filled[i] = (Bound){height, fmax(height, pegs->items[i].height + DEEPEST_EASING[rise])};
    }
    fill_in(springs, rise, filled);
    for (int32_t i = 0; i < pegs->count; i++)
        pegs->items[i].height = filled[i].height;
    free(filled);
    free(cut);
}

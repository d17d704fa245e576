#include "walkers/agenda.h"

static bool comes_before(const Proposal *a, const Proposal *b) {
    return a->priority != b->priority ? a->priority < b->priority : a->order < b->order;
}

void agenda_add(Agenda *agenda, Proposal proposal) {
    proposal.order = agenda->added++;
    array_push(&agenda->heap, proposal);
    Proposal *heap = agenda->heap.items;
    int32_t hole = agenda->heap.count - 1;
    for (; hole > 0 && comes_before(&proposal, &heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = proposal;
}

bool agenda_take(Agenda *agenda, Proposal *first) {
    if (agenda->heap.count == 0)
        return false;
    Proposal *heap = agenda->heap.items;
    *first = heap[0];
    const Proposal last = array_pop(&agenda->heap);
    int32_t hole = 0;
    for (int32_t child = 1; child < agenda->heap.count; hole = child, child = 2 * child + 1) {
        if (child + 1 < agenda->heap.count && comes_before(&heap[child + 1], &heap[child]))
            child++;
        if (!comes_before(&heap[child], &last))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return true;
}

void agenda_free(Agenda *agenda) {
    array_free(&agenda->heap);
}

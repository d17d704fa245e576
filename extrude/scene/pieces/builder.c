#include "extrude/scene/pieces/builder.h"

#include <omp.h>
#include <pthread.h>

// Finished pieces wait in memory for a frame to take them, so there is a limit to working ahead.
enum { MOST_THREADS = 4, MOST_IN_HAND = 64 };

struct Builder {
    const CityIndex *index;
    pthread_t threads[MOST_THREADS];
    int32_t thread_count;
    pthread_mutex_t lock; // guards all below
    pthread_cond_t news;
    ARRAY(PieceId) waiting; // the most urgent last
    ARRAY(PieceId) in_hand; // begun, and not yet taken
    ARRAY(Piece) finished;
    bool closing;
};

static void *work(void *context) {
    Builder *builder = context;
    Geos *geos = geos_new();
    pthread_mutex_lock(&builder->lock);
    while (!builder->closing) {
        if (!builder->waiting.count || builder->in_hand.count >= MOST_IN_HAND) {
            pthread_cond_wait(&builder->news, &builder->lock);
            continue;
        }
        const PieceId id = array_pop(&builder->waiting);
        array_push(&builder->in_hand, id);
        pthread_mutex_unlock(&builder->lock);
        const Piece piece = piece_make(builder->index, id, geos);
        pthread_mutex_lock(&builder->lock);
        array_push(&builder->finished, piece);
    }
    pthread_mutex_unlock(&builder->lock);
    geos_free(geos);
    return NULL;
}

Builder *builder_new(const CityIndex *index) {
    Builder *builder = NEW(Builder, 1);
    builder->index = index;
    pthread_mutex_init(&builder->lock, NULL);
    pthread_cond_init(&builder->news, NULL);
    const int32_t wanted = clamp_int(omp_get_max_threads() / 2, 1, MOST_THREADS);
    while (builder->thread_count < wanted &&
           pthread_create(&builder->threads[builder->thread_count], NULL, work, builder) == 0)
        builder->thread_count++;
    if (builder->thread_count)
        return builder;
    builder_free(builder);
    return NULL;
}

void builder_free(Builder *builder) {
    if (!builder)
        return;
    pthread_mutex_lock(&builder->lock);
    builder->closing = true;
    pthread_cond_broadcast(&builder->news);
    pthread_mutex_unlock(&builder->lock);
    for (int32_t i = 0; i < builder->thread_count; i++)
        pthread_join(builder->threads[i], NULL);
    for (int32_t i = 0; i < builder->finished.count; i++)
        piece_free(&builder->finished.items[i]);
    array_free(&builder->waiting);
    array_free(&builder->in_hand);
    array_free(&builder->finished);
    pthread_cond_destroy(&builder->news);
    pthread_mutex_destroy(&builder->lock);
    free(builder);
}

static int32_t place_in_hand(const Builder *builder, PieceId id) {
    for (int32_t i = 0; i < builder->in_hand.count; i++)
        if (piece_is(builder->in_hand.items[i], id))
            return i;
    return -1;
}

void builder_order(Builder *builder, const PieceId *ids, int32_t count) {
    pthread_mutex_lock(&builder->lock);
    builder->waiting.count = 0;
    for (int32_t i = count - 1; i >= 0; i--)
        if (place_in_hand(builder, ids[i]) < 0)
            array_push(&builder->waiting, ids[i]);
    pthread_cond_broadcast(&builder->news);
    pthread_mutex_unlock(&builder->lock);
}

bool builder_take(Builder *builder, Piece *piece) {
    pthread_mutex_lock(&builder->lock);
    const bool any = builder->finished.count > 0;
    if (any) {
        *piece = builder->finished.items[0];
        for (int32_t i = 1; i < builder->finished.count; i++)
            builder->finished.items[i - 1] = builder->finished.items[i];
        builder->finished.count--;
        const int32_t place = place_in_hand(builder, piece->id);
        builder->in_hand.items[place] = array_last(&builder->in_hand);
        builder->in_hand.count--;
    }
    pthread_mutex_unlock(&builder->lock);
    return any;
}

#include "extrude/scene/window/loader.h"

#include <omp.h>

static void *load(void *context) {
    Loader *loader = context;
    omp_set_num_threads(loader->thread_limit);
    const bool loaded =
        loader->host->load(loader->host->context, loader->tick, &loader->exhibit, &loader->error);
    loader->index = loaded ? city_index_new(loader->exhibit.city) : NULL;
    loader->finished = true;
    return NULL;
}

void loader_start(Loader *loader, int32_t tick) {
    loader->busy = true;
    loader->finished = false;
    loader->tick = tick;
    loader->thread_limit = omp_get_max_threads();
    loader->threaded = pthread_create(&loader->thread, NULL, load, loader) == 0;
    if (!loader->threaded)
        load(loader);
}

static void join(Loader *loader) {
    if (loader->threaded)
        pthread_join(loader->thread, NULL);
    loader->busy = false;
}

bool loader_collect(Loader *loader) {
    if (!loader->busy || !loader->finished)
        return false;
    join(loader);
    return true;
}

void loader_stop(Loader *loader) {
    if (!loader->busy)
        return;
    loader->host->abandon(loader->host->context);
    join(loader);
    if (!loader->index)
        return;
    city_index_free(loader->index);
    loader->host->release(&loader->exhibit);
}

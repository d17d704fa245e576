#include "sketch/editor/worker.h"

#include "core/memory.h"

#include <omp.h>
#include <pthread.h>
#include <sys/resource.h>

enum { BACKGROUND_NICENESS = 5 };

struct Worker {
    WorkerDef def;
    int threads;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Job *waiting, *ended; // the first of `waiting` may be running
    bool closing;
};

static void append(Job **list, Job *job) {
    while (*list)
        list = &(*list)->next;
    job->next = NULL;
    *list = job;
}

static Job *next_job(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    while (!worker->waiting && !worker->closing)
        pthread_cond_wait(&worker->changed, &worker->lock);
    Job *job = worker->waiting;
    pthread_mutex_unlock(&worker->lock);
    return job;
}

static void *work(void *context) {
    Worker *worker = context;
    omp_set_num_threads(worker->threads);
    if (worker->def.background) // on Linux, of this thread alone
        setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + BACKGROUND_NICENESS);
    for (Job *job; (job = next_job(worker));) {
        job->succeeded = progress_may_go_on(&job->progress, &job->error) && job->run(job);
        progress_leave(&job->progress);
        pthread_mutex_lock(&worker->lock);
        worker->waiting = job->next;
        append(&worker->ended, job);
        pthread_cond_broadcast(&worker->changed);
        pthread_mutex_unlock(&worker->lock);
        if (worker->def.wake)
            worker->def.wake();
    }
    return NULL;
}

Worker *worker_new(const WorkerDef *def) {
    Worker *worker = NEW(Worker, 1);
    worker->def = *def;
    worker->threads = omp_get_max_threads();
    if (pthread_mutex_init(&worker->lock, NULL) != 0 || pthread_cond_init(&worker->changed, NULL) != 0 ||
        pthread_create(&worker->thread, NULL, work, worker) != 0)
        memory_exhausted();
    return worker;
}

void worker_add(Worker *worker, Job *job) {
    pthread_mutex_lock(&worker->lock);
    append(&worker->waiting, job);
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

Job *worker_take(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    Job *job = worker->ended;
    if (job)
        worker->ended = job->next;
    pthread_mutex_unlock(&worker->lock);
    return job;
}

void worker_wait(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    while (worker->waiting)
        pthread_cond_wait(&worker->changed, &worker->lock);
    pthread_mutex_unlock(&worker->lock);
}

void worker_free(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    worker->closing = true;
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    free(worker);
}

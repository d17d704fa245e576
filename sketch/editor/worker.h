// A thread that runs jobs in the order given, so that input never waits on one.
#pragma once

#include "sketch/pipeline/stage.h"

// The first member of a larger struct that holds the job's inputs and results.
typedef struct Job {
    bool (*run)(struct Job *job); // on the worker's thread
    bool succeeded;
    Error error;
    Progress progress; // set `cancelled` to drop the job
    struct Job *next;
} Job;

typedef struct {
    void (*wake)(void); // called on the worker's thread after each job; may be NULL
    bool background;    // gives way to the other threads
} WorkerDef;

typedef struct Worker Worker;

Worker *worker_new(const WorkerDef *def);
void worker_add(Worker *worker, Job *job);

// The next job that has ended, or NULL. It is the caller's again.
Job *worker_take(Worker *worker);

// Waits until every job has ended.
void worker_wait(Worker *worker);

// Waits like worker_wait(). Jobs that were not taken back are still the caller's to free.
void worker_free(Worker *worker);

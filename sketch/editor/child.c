#include "sketch/editor/child.h"

#include "core/array.h"
#include "core/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MOST_LOG_BYTES = 1 << 20 };

bool child_start(const char *const *words, const char *log, pid_t *child, Error *error) {
    ARRAY(char *) arguments = {0};
    array_push(&arguments, "citysketch");
    do
        array_push(&arguments, (char *)*words);
    while (*words++);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    char *program = realpath("/proc/self/exe", NULL);
    const int code =
        posix_spawnp(child, program ? program : "citysketch", &actions, NULL, arguments.items, environ);
    free(program);
    posix_spawn_file_actions_destroy(&actions);
    const bool started =
        code == 0 || fail(error, "cannot run 'citysketch %s' (%s)", arguments.items[1], strerror(code));
    array_free(&arguments);
    return started;
}

ChildState child_check(pid_t child, bool wait, const char *log, Error *error) {
    int status = 0;
    pid_t ended;
    do
        ended = waitpid(child, &status, wait ? 0 : WNOHANG);
    while (ended < 0 && errno == EINTR);
    if (ended == 0)
        return CHILD_RUNNING;
    if (status == 0)
        return CHILD_DONE;
    Text said = {0};
    file_read(log, MOST_LOG_BYTES, &said, error);
    const char *last = "it stopped without a word";
    for (const char *at = text_string(&said); (at = strstr(at, "citysketch: "));)
        last = at += strlen("citysketch: ");
    error_set(error, "%.*s", (int)strcspn(last, "\n"),
              WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : last);
    text_free(&said);
    return CHILD_FAILED;
}

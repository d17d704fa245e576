#include "tests/support/check.h"

#include "tests/support/display.h"

#include "core/array.h"
#include "core/byte_order.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

// Fields of the XWD file that Xvfb keeps its screen in.
enum { HEADER_SIZE_AT = 0, WIDTH_AT = 16, HEIGHT_AT = 20, COLOUR_COUNT_AT = 76, COLOUR_BYTES = 12 };

static ARRAY(pid_t) started;

void pause_briefly(void) {
    nanosleep(&(struct timespec){.tv_nsec = 40000000}, NULL);
}

static void end_started(void) {
    while (started.count > 0) {
        const pid_t leader = array_pop(&started);
        kill(-leader, started.count > 0 ? SIGKILL : SIGTERM); // the server, last, tidies its socket away
        waitpid(leader, NULL, 0);
    }
    array_free(&started);
}

static pid_t start(const char *command) {
    char *script = string_format("PATH=\"${CITYSKETCH%%/*}:$PATH\"; cd %s; exec %s >>launched.log 2>&1",
                                 scratch_path(""), command);
    const pid_t child = fork();
    if (child == 0) {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        execl("/bin/sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    free(script);
    require(child > 0, "cannot start %s", command);
    setpgid(child, child);
    array_push(&started, child);
    return child;
}

static void start_server(void) {
    start("Xvfb -displayfd 3 -screen 0 1920x1080x24 -fbdir . -nolisten tcp -noreset 3>display.txt");
    atexit(end_started);
    wait_until(run_shell("test -s display.txt")->status == 0, "Xvfb did not start");
    char name[32];
    snprintf(name, sizeof name, ":%ld", strtol(run_ok("cat display.txt")->out, NULL, 10));
    setenv("DISPLAY", name, 1);
    unsetenv("WAYLAND_DISPLAY");
    setenv("XDG_STATE_HOME", scratch_path("state"), 1);
}

pid_t display_launch(const char *command) {
    if (started.count == 0)
        start_server();
    return start(command);
}

long display_focus(const char *title) {
    const Ran *ran;
    wait_until(
        (ran = run_shell("id=$(xdotool search --onlyvisible --name '%s' | tail -1) && [ -n \"$id\" ] && "
                         "xdotool windowmove $id 0 0 windowraise $id windowfocus $id && echo $id",
                         title))
                ->status == 0,
        "no window called %s: %s", title, run_shell("cat launched.log")->out);
    return strtol(ran->out, NULL, 10);
}

void display_wait_gone(const char *title) {
    const Ran *ran;
    wait_until((ran = run_shell("xdotool search --name '%s'", title))->status != 0 && !ran->err[0],
               "the window %s stayed", title);
}

int display_wait(pid_t program) {
    int status = 0;
    wait_until(waitpid(program, &status, WNOHANG) != 0, "the program did not end");
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

Image display_screen(void) {
    Text file = scratch_read("Xvfb_screen0");
    const uint8_t *bytes = text_bytes(&file).data;
    Image image = {(int32_t)read_big32(bytes + WIDTH_AT), (int32_t)read_big32(bytes + HEIGHT_AT), NULL};
    const size_t area = (size_t)image.width_px * (size_t)image.height_px;
    bytes += read_big32(bytes + HEADER_SIZE_AT) + (size_t)read_big32(bytes + COLOUR_COUNT_AT) * COLOUR_BYTES;
    image.pixels = memory_copy(bytes, area, sizeof *image.pixels);
    for (size_t i = 0; i < area; i++)
        image.pixels[i] &= 0xFFFFFF;
    text_free(&file);
    return image;
}

int32_t display_count(uint32_t colour, int32_t left, int32_t top, int32_t right, int32_t bottom) {
    Image screen = display_screen();
    int32_t count = 0;
    for (int32_t row = top; row < bottom; row++)
        for (int32_t column = left; column < right; column++)
            count += screen.pixels[row * screen.width_px + column] == colour;
    image_free(&screen);
    return count;
}

// Drives real windows on a private Xvfb, which starts with the first program and stops with the test program.
//
//     const pid_t program = display_launch("citysketch walk map.png");
//     display_focus("map.png");
//     run_ok("xdotool key F1");
//     wait_until(screen_has_help(), "no help appeared");
#pragma once

#include "core/clock.h"
#include "core/image.h"
#include "tests/support/program.h"

#include <sys/types.h>

// A limit for a hang, not a measure of speed.
enum { PATIENCE_MS = 120000 };

#define wait_until(condition, ...)                                                                           \
    for (const double began_ = clock_ms(); !(condition); pause_briefly())                                    \
    require(clock_ms() - began_ < PATIENCE_MS, __VA_ARGS__)

void pause_briefly(void);

// Starts one command in the scratch folder, with its output in "launched.log", and does not wait. From then
// on DISPLAY is set for run_shell(). The command and its children are ended with the test program.
pid_t display_launch(const char *command);

// Waits for a window whose title has `title`, moves it to the screen's corner, and gives it the keyboard.
// Returns its id for xdotool.
long display_focus(const char *title);

// Waits until no window has that title. One that is dying may still hold the pointer.
void display_wait_gone(const char *title);

// Waits for the program to end, and gives its exit status, or 128 plus the signal.
int display_wait(pid_t program);

// The whole screen, 1920 by 1080, with the top byte of each pixel 0.
Image display_screen(void);

// How many pixels of a part of the screen have that colour.
int32_t display_count(uint32_t colour, int32_t left, int32_t top, int32_t right, int32_t bottom);

#include "extrude/scene/window/hands.h"

#include "extrude/scene/window/keys.h"

static const double LOOK_RATE = 0.0022, DRAG_RATE = 0.005; // radians to a pixel
static const double KEY_TURN_RATE = 1.8;                   // radians a second

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    (void)scancode;
    Visit *visit = glfwGetWindowUserPointer(window);
    if (modifiers & (GLFW_MOD_ALT | GLFW_MOD_SUPER)) // the desktop's
        return;
    visit->steering.jump |= key == GLFW_KEY_SPACE && action == GLFW_PRESS;
    keys_obey(visit, key, action);
}

static bool is_pressed(GLFWwindow *window, int button) {
    return glfwGetMouseButton(window, button) == GLFW_PRESS;
}

static void on_move(GLFWwindow *window, double x, double y) {
    Visit *visit = glfwGetWindowUserPointer(window);
    const Vec2 moved = {x - visit->pointer.x, visit->pointer.y - y};
    Steering *steering = &visit->steering;
    visit->pointer = (Vec2){x, y};
    if (isnan(moved.x))
        return;
    const Vec2 turn = {-moved.x, moved.y};
    int height;
    glfwGetWindowSize(window, NULL, &height);
    if (visit->mouse_held)
        steering->turn = vec2_along(steering->turn, turn, LOOK_RATE);
    else if (is_pressed(window, GLFW_MOUSE_BUTTON_RIGHT) || is_pressed(window, GLFW_MOUSE_BUTTON_MIDDLE))
        steering->drag = vec2_along(steering->drag, moved, 1.0 / max_int(height, 1));
    else if (is_pressed(window, GLFW_MOUSE_BUTTON_LEFT) && visit->pilot.gait == GAIT_ORBIT)
        steering->turn = vec2_along(steering->turn, turn, DRAG_RATE);
}

static void on_button(GLFWwindow *window, int button, int action, int modifiers) {
    (void)modifiers;
    Visit *visit = glfwGetWindowUserPointer(window);
    if (button != GLFW_MOUSE_BUTTON_LEFT || action != GLFW_PRESS || visit->mouse_held)
        return;
    // The last move's place: by now the pointer may have gone on.
    Vec2 point = visit->pointer, position;
    if (isnan(point.x))
        glfwGetCursorPos(window, &point.x, &point.y);
    int width;
    glfwGetWindowSize(window, &width, NULL);
    const Vec2 point_px = vec2_scale(point, (double)visit->size_px.width / max_int(width, 1));
    if (visit->shows_minimap && minimap_place(&visit->minimap, point_px, &position))
        pilot_go_to(&visit->pilot, position);
    else if (visit->pilot.gait == GAIT_WALK || visit->pilot.gait == GAIT_FLY)
        visit_hold_mouse(visit, true);
}

static void on_wheel(GLFWwindow *window, double sideways, double clicks) {
    (void)sideways;
    Visit *visit = glfwGetWindowUserPointer(window);
    visit->steering.zoom += clicks;
}

// GLFW lets go of the pointer with the focus, and takes it again somewhere else.
static void on_focus(GLFWwindow *window, int focused) {
    (void)focused;
    Visit *visit = glfwGetWindowUserPointer(window);
    visit->pointer.x = NAN;
}

void hands_attach(Visit *visit) {
    GLFWwindow *window = visit->window;
    glfwSetWindowUserPointer(window, visit);
    glfwSetInputMode(window, GLFW_STICKY_KEYS, GLFW_TRUE); // a tap within one slow frame still counts
    glfwSetKeyCallback(window, on_key);
    glfwSetCursorPosCallback(window, on_move);
    glfwSetMouseButtonCallback(window, on_button);
    glfwSetScrollCallback(window, on_wheel);
    glfwSetWindowFocusCallback(window, on_focus);
}

static double axis(GLFWwindow *window, int more, int less) {
    return (glfwGetKey(window, more) == GLFW_PRESS) - (glfwGetKey(window, less) == GLFW_PRESS);
}

Steering hands_take(Visit *visit, double seconds) {
    GLFWwindow *window = visit->window;
    Steering steering = visit->steering;
    visit->steering = (Steering){0};
    steering.forward =
        clamp(axis(window, GLFW_KEY_W, GLFW_KEY_S) + axis(window, GLFW_KEY_UP, GLFW_KEY_DOWN), -1, 1);
    steering.right = axis(window, GLFW_KEY_D, GLFW_KEY_A);
    steering.up = axis(window, GLFW_KEY_SPACE, GLFW_KEY_C);
    steering.turn.x += axis(window, GLFW_KEY_LEFT, GLFW_KEY_RIGHT) * KEY_TURN_RATE * seconds;
    steering.fast = glfwGetKey(window, GLFW_KEY_LEFT_SHIFT) + glfwGetKey(window, GLFW_KEY_RIGHT_SHIFT) > 0;
    return steering;
}

#include "extrude/scene/draw/offscreen.h"

#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <string.h>

bool fail_without_opengl(Error *error, const char *reason) {
    return fail(
        error,
        "the 3D view needs OpenGL 3.3 (%s); `citysketch extrude SOURCE -o city.glb` writes a model for "
        "another viewer",
        reason);
}

static bool open_on(Offscreen *offscreen, EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL))
        return false;
    const EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION,
                             3,
                             EGL_CONTEXT_MINOR_VERSION,
                             3,
                             EGL_CONTEXT_OPENGL_PROFILE_MASK,
                             EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                             EGL_NONE};
    offscreen->display = display;
    if (eglBindAPI(EGL_OPENGL_API))
        offscreen->context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted);
    if (offscreen->context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context) &&
        gladLoadGL(eglGetProcAddress))
        return true;
    offscreen_close(offscreen);
    return false;
}

bool offscreen_open(Offscreen *offscreen, Error *error) {
    *offscreen = (Offscreen){0};
    // The surfaceless platform is Mesa's; other drivers answer on the default display.
    return open_on(offscreen,
                   eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL)) ||
           open_on(offscreen, eglGetDisplay(EGL_DEFAULT_DISPLAY)) ||
           fail_without_opengl(error, "no EGL driver offers it");
}

void offscreen_close(Offscreen *offscreen) {
    if (!offscreen->display)
        return;
    eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (offscreen->context)
        eglDestroyContext(offscreen->display, offscreen->context);
    eglTerminate(offscreen->display);
    eglReleaseThread();
    *offscreen = (Offscreen){0};
}

bool opengl_is_software(void) {
    const char *name = (const char *)glGetString(GL_RENDERER);
    return name && (strstr(name, "llvmpipe") || strstr(name, "softpipe") || strstr(name, "Software"));
}

#ifdef __SANITIZE_ADDRESS__
// Unloading a graphics driver drops its own pointers to its caches, which would then be reported as leaks.
int dlclose(void *library);
int dlclose(void *library) {
    (void)library;
    return 0;
}
#endif

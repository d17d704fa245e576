#include "extrude/scene/draw/target.h"

enum { SAMPLES = 4 };

static void attach(GLuint renderbuffer, GLenum attachment, Size size_px, GLsizei samples) {
    const GLenum format = attachment == GL_DEPTH_ATTACHMENT ? GL_DEPTH_COMPONENT24 : GL_RGBA8;
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size_px.width, size_px.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static GLuint begin_framebuffer(void) {
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

bool target_fit(Target *target, Size size_px, bool smooth, Error *error) {
    if (target->drawn && target->smooth == smooth && target->size_px.width == size_px.width &&
        target->size_px.height == size_px.height)
        return true;
    target_free(target);
    *target = (Target){.size_px = size_px, .smooth = smooth};
    glGenRenderbuffers(COUNT_OF(target->renderbuffers), target->renderbuffers);
    target->finished = target->drawn = begin_framebuffer();
    attach(target->renderbuffers[0], GL_COLOR_ATTACHMENT0, size_px, smooth ? SAMPLES : 0);
    attach(target->renderbuffers[1], GL_DEPTH_ATTACHMENT, size_px, smooth ? SAMPLES : 0);
    bool complete = glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    if (smooth) {
        target->finished = begin_framebuffer();
        attach(target->renderbuffers[2], GL_COLOR_ATTACHMENT0, size_px, 0);
        complete &= glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
    }
    if (complete)
        return true;
    target_free(target);
    return fail(error, "the graphics driver has no room for a picture of %dx%d; try a smaller --size",
                size_px.width, size_px.height);
}

void target_free(Target *target) {
    glDeleteFramebuffers(2, (GLuint[]){target->drawn, target->finished});
    glDeleteRenderbuffers(COUNT_OF(target->renderbuffers), target->renderbuffers);
    *target = (Target){0};
}

void target_begin(const Target *target) {
    glBindFramebuffer(GL_FRAMEBUFFER, target->drawn);
    glViewport(0, 0, target->size_px.width, target->size_px.height);
}

static void copy(GLuint from, GLuint to, Size size_px) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, size_px.width, size_px.height, 0, 0, size_px.width, size_px.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void target_finish(const Target *target) {
    if (target->smooth)
        copy(target->drawn, target->finished, target->size_px);
}

Image target_read(const Target *target) {
    const size_t width = (size_t)target->size_px.width, height = (size_t)target->size_px.height;
    uint32_t *pixels = NEW(uint32_t, width * height);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->finished);
    glReadPixels(0, 0, (GLsizei)width, (GLsizei)height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    for (size_t row = 0; row < (height + 1) / 2; row++)
        for (size_t column = 0; column < width; column++) {
            uint32_t *low = &pixels[row * width + column],
                     *high = &pixels[(height - 1 - row) * width + column];
            const uint32_t was_low = *low;
            *low = *high | 0xFF000000;
            *high = was_low | 0xFF000000;
        }
    return (Image){target->size_px.width, target->size_px.height, pixels};
}

void target_present(const Target *target) {
    copy(target->finished, 0, target->size_px);
}

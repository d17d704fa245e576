#include "extrude/scene/draw/shadows.h"

#include "extrude/scene/draw/textures.h"

#include <cglm/cglm.h>

enum { SIDE_PX = 2048 };

// A cascade's radius in metres at street level, and what each metre of altitude adds.
typedef struct {
    double radius, growth;
} Spread;

static const Spread FINE_SPREADS[MOST_CASCADES] = {{22, 0.7}, {85, 1.5}, {420, 4}}, ONLY_SPREAD = {150, 1.8};

static void allocate(Shadows *shadows, int32_t count) {
    shadows_free(shadows);
    shadows->count = count;
    shadows->texture = texture_begin(UNIT_SHADOWS, GL_TEXTURE_2D_ARRAY, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT32F, SIDE_PX, SIDE_PX, count, 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    glGenFramebuffers(1, &shadows->framebuffer);
}

// Sizes come in steps and centres in whole texels, so that edges do not crawl as the eye moves.
static Cascade lay_cascade(const ShadowsDef *def, Spread spread, double altitude, double lead) {
    const Camera *camera = def->camera;
    const double radius =
        spread.radius * pow(1.2, floor(log1p(spread.growth * altitude / spread.radius) / log(1.2)));
    const double to_ground = altitude / tan(clamp(radians(8) - camera->pitch, radians(35), M_PI / 2));
    Vec3 centre = vec3_at(
        vec2_along(plan_of(camera->eye), vec2_from_angle(camera->yaw), to_ground + lead * spread.radius),
        camera->eye.z - altitude);
    const Camera light = camera_towards((Vec3){0}, space_scale(def->towards_light, -1));
    const Vec3 axes[] = {camera_right(&light), camera_up(&light)};
    for (int32_t i = 0; i < 2; i++)
        centre = space_along(centre, axes[i], -remainder(space_dot(centre, axes[i]), 2 * radius / SIDE_PX));
    return (Cascade){centre, radius, frustum_of_light(def->towards_light, centre, radius)};
}

bool shadows_plan(Shadows *shadows, const ShadowsDef *def) {
    const int32_t count = def->high ? MOST_CASCADES : 1;
    if (count != shadows->count)
        allocate(shadows, count);
    if (def->high) {
        for (int32_t i = 0; i < count; i++) {
            const bool beside_a_wall = i == 0 && def->clearance < FINE_SPREADS[0].radius / 2;
            shadows->cascades[i] = lay_cascade(def, FINE_SPREADS[i], beside_a_wall ? 0 : def->altitude, 0.65);
        }
        return true;
    }
    const Cascade fresh = lay_cascade(def, ONLY_SPREAD, def->altitude, 0.15), *kept = &shadows->cascades[0];
    if (fabs(fresh.radius - kept->radius) < 0.25 * kept->radius &&
        space_distance(fresh.centre, kept->centre) < 0.33 * kept->radius &&
        def->casters == shadows->casters && space_distance(def->towards_light, shadows->towards_light) < 1e-3)
        return false;
    shadows->cascades[0] = fresh;

    shadows->towards_light = def->towards_light;
    return true;
}

void shadows_begin(const Shadows *shadows, int32_t cascade) {
    glBindFramebuffer(GL_FRAMEBUFFER, shadows->framebuffer);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, shadows->texture, 0, cascade);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, SIDE_PX, SIDE_PX);
    glClear(GL_DEPTH_BUFFER_BIT);
}

void shadows_describe(const Shadows *shadows, Vec3 eye, Globals *globals) {
    mat4 to_texture = {{0.5F, 0, 0, 0}, {0, 0.5F, 0, 0}, {0, 0, 0.5F, 0}, {0.5F, 0.5F, 0.5F, 1}};
    for (int32_t i = 0; i < shadows->count; i++) {
        Cascade cascade = shadows->cascades[i];
        const Vec3 shift = space_between(cascade.centre, eye);
        glm_translate(cascade.frustum.matrix, (vec3){(float)shift.x, (float)shift.y, (float)shift.z});
        glm_mat4_mul(to_texture, cascade.frustum.matrix, globals->shadow_matrices[i]);
        globals->shadow_texels[i] = (float)(2 * cascade.radius / SIDE_PX);
    }
    globals->shadow_texels[3] = 1.0F / SIDE_PX;
}

void shadows_free(Shadows *shadows) {
    glDeleteTextures(1, &shadows->texture);
    glDeleteFramebuffers(1, &shadows->framebuffer);
    *shadows = (Shadows){0};
}

#include "extrude/scene/daylight.h"

// A day in May, in southern Europe.
static const double LATITUDE = 42, DECLINATION = 15;

// Degrees of the sun's height at which the moon takes over. Neither gives any light there.
static const double CHANGEOVER = -3;

typedef struct {
    double elevation; // of the sun, in degrees
    Rgb light, from_above, from_below, zenith, horizon, glow, cloud_lit, cloud_shade;
} Palette;

// clang-format off
static const Palette palettes[] = {
    {-14, {.040f, .055f, .095f}, {.042f, .055f, .105f}, {.028f, .026f, .036f}, {.002f, .004f, .016f},
          {.014f, .021f, .050f}, {0, 0, 0},             {.022f, .028f, .050f}, {.007f, .010f, .022f}},
    {-7,  {.015f, .020f, .040f}, {.075f, .090f, .180f}, {.035f, .032f, .055f}, {.010f, .022f, .085f},
          {.075f, .075f, .170f}, {.220f, .075f, .030f}, {.110f, .070f, .110f}, {.025f, .030f, .070f}},
    {-3,  {0, 0, 0},             {.170f, .175f, .300f}, {.085f, .068f, .090f}, {.030f, .062f, .200f},
          {.270f, .200f, .300f}, {.700f, .210f, .040f}, {.520f, .220f, .200f}, {.085f, .080f, .160f}},
    {1,   {.950f, .330f, .110f}, {.270f, .260f, .390f}, {.170f, .120f, .120f}, {.065f, .130f, .360f},
          {.600f, .400f, .380f}, {.950f, .330f, .040f}, {1.05f, .500f, .320f}, {.230f, .180f, .280f}},
    {8,   {1.40f, .800f, .380f}, {.320f, .345f, .470f}, {.250f, .195f, .160f}, {.100f, .230f, .560f},
          {.740f, .640f, .580f}, {.650f, .320f, .070f}, {1.15f, .870f, .650f}, {.420f, .390f, .480f}},
    {22,  {1.22f, .980f, .680f}, {.340f, .405f, .530f}, {.320f, .270f, .215f}, {.110f, .290f, .720f},
          {.660f, .740f, .830f}, {.330f, .230f, .090f}, {1.15f, 1.07f, .960f}, {.530f, .570f, .680f}},
    {50,  {1.02f, .910f, .730f}, {.340f, .415f, .545f}, {.340f, .300f, .245f}, {.105f, .290f, .750f},
          {.620f, .740f, .880f}, {.220f, .180f, .100f}, {1.15f, 1.12f, 1.07f}, {.560f, .620f, .740f}},
};
// clang-format on

static Rgb blend(Rgb from, Rgb to, double t) {
    return (Rgb){(float)lerp(from.r, to.r, t), (float)lerp(from.g, to.g, t), (float)lerp(from.b, to.b, t)};
}

static Vec3 place_in_sky(double hour, double declination) {
    const double turn = radians((hour - 12) * 15), tilt = radians(declination), latitude = radians(LATITUDE);
    return (Vec3){-cos(tilt) * sin(turn), sin(tilt) * cos(latitude) - cos(tilt) * cos(turn) * sin(latitude),
                  sin(tilt) * sin(latitude) + cos(tilt) * cos(turn) * cos(latitude)};
}

Daylight daylight_at(double hour) {
    const Vec3 sun = place_in_sky(hour, DECLINATION), moon = place_in_sky(hour + 12, 5);
    const double elevation = degrees(asin(sun.z));
    int32_t next = 1;
    while (next < COUNT_OF(palettes) - 1 && palettes[next].elevation < elevation)
        next++;
    const Palette *low = &palettes[next - 1], *high = &palettes[next];
    const double t = clamp((elevation - low->elevation) / (high->elevation - low->elevation), 0, 1);
    // Light that grazes the ground would make shadows endless.
    const Vec3 source = elevation > CHANGEOVER ? sun : moon;
    const double rise = fmax(source.z, sin(radians(4)));
    const Vec2 bearing = vec2_unit((Vec2){source.x, source.y});
    return (Daylight){.sun = sun,
                      .moon = moon,
                      .towards_light = vec3_at(vec2_scale(bearing, sqrt(1 - rise * rise)), rise),
                      .light = blend(low->light, high->light, t),
                      .from_above = blend(low->from_above, high->from_above, t),
                      .from_below = blend(low->from_below, high->from_below, t),
                      .zenith = blend(low->zenith, high->zenith, t),
                      .horizon = blend(low->horizon, high->horizon, t),
                      .glow = blend(low->glow, high->glow, t),
                      .cloud_lit = blend(low->cloud_lit, high->cloud_lit, t),
                      .cloud_shade = blend(low->cloud_shade, high->cloud_shade, t),
                      .lamps = smoothstep(5, -5, elevation),
                      .stars = smoothstep(-4, -12, elevation)};
}

static Rgb brightened(Rgb colour, Rgb by, double share) {
    return blend(colour, (Rgb){colour.r * by.r, colour.g * by.g, colour.b * by.b}, share);
}

void daylight_adapt(Daylight *daylight, double altitude) {
    const double share = smoothstep(150, 10, altitude);
    daylight->lamp_strength = daylight->lamps * lerp(3.4, 1.05, share);
    // Light that bounces off the walls is warmer than the sky's.
    daylight->from_above = brightened(daylight->from_above, (Rgb){1.75F, 1.55F, 1.35F}, share);
    daylight->from_below = brightened(daylight->from_below, (Rgb){1.55F, 1.5F, 1.5F}, share);
}

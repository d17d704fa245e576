// Heads every shader. Positions are metres from `origin`, z up. Colours are linear until display().

layout(std140) uniform Globals {
    mat4 projection;
    mat4 shadow_matrices[3]; // to each cascade's texture coordinates, finest first
    vec4 shadow_texels;      // metres to a texel in each cascade; w is a texel as a share of the side
    vec4 origin;             // the eye, on the map
    vec4 right, up, forward; // of the camera; right and up reach the picture's edges at a distance of 1
    vec4 towards_light, light, from_above, from_below;
    vec4 sun, moon, zenith, horizon, glow, cloud_lit, cloud_shade;
    vec4 fog; // densities of the linear, exponential and squared forms; w is where all is hidden
    vec4 map; // its size, then the first axis of the country's picture
    float seconds, lamps, stars, clouds;
    float lamp_strength;
    float occlusion;  // 0 when the buildings that darken the ground are hidden
    float door_range; // metres from a front door within which its building has an inside
};

uniform sampler2D noise; // four independent channels that repeat

const vec3 LAMPLIGHT = vec3(1.0, 0.62, 0.27);

vec3 to_linear(vec3 srgb) {
    return srgb * (srgb * (srgb * 0.305306 + 0.682171) + 0.012523);
}

// Rolls off the highlights, and encodes as sRGB.
vec3 display(vec3 colour) {
    vec3 square = colour * colour;
    vec3 root = sqrt(colour * inversesqrt(sqrt(1.0 + square * square)));
    return root * (1.138 - 0.138 * root);
}

float hash(vec3 cell) {
    cell = fract(cell * vec3(0.1031, 0.1030, 0.0973));
    cell += dot(cell, cell.yxz + 33.33);
    return fract((cell.x + cell.y) * cell.z);
}

// The colour of the air towards the horizon, which fog and sky share.
vec3 haze(vec3 way) {
    float near_sun = dot(way, sun.xyz) * 0.5 + 0.5;
    near_sun *= near_sun;
    near_sun *= near_sun;
    return horizon.rgb + glow.rgb * near_sun * near_sun;
}

float air_thickness(float metres) {
    float squared = metres * fog.z;
    return max(min(metres * fog.x, 1.0), 1.0 - exp(-metres * fog.y - squared * squared));
}

float fog_amount(float metres) {
    return max(air_thickness(metres), smoothstep(0.5 * fog.w, 0.97 * fog.w, metres));
}

vec3 clear_sky(vec3 way) {
    float low = 1.0 - max(way.z, 0.0);
    low *= low;
    return mix(zenith.rgb, haze(way), low * (0.3 + 0.45 * low + 0.25 * low * low * low * low * low * low));
}

// Colour and cover.
vec4 cloud_layer(vec3 way) {
    vec2 place = way.xy / (max(way.z, 0.0) + 0.16) * 0.085 + origin.xy * 0.00003 + seconds * vec2(0.0006, 0.0002);
    vec2 broad = textureLod(noise, place, 0.0).rg;
#ifdef HIGH
    float fine = (textureLod(noise, place * 4.3 - seconds * 0.0007, 0.0).b - 0.5) * 0.17;
    float sunward = textureLod(noise, place + towards_light.xy * 0.012, 0.0).r;
#else
    float fine = (broad.g - 0.5) * 0.1;
    float sunward = broad.r;
#endif
    float depth = broad.r + fine - mix(0.82, 0.2, clouds);
    float lit = clamp(1.0 - depth * 2.6 + (broad.r - sunward) * 4.0, 0.0, 1.0);
    float cover = smoothstep(0.0, 0.1, depth) * smoothstep(0.0, 0.09, way.z) * min(clouds * 20.0, 0.96);
    return vec4(mix(cloud_shade.rgb, cloud_lit.rgb, lit), cover);
}

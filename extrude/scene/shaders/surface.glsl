// What surface_vertex.glsl hands to the fragment shaders, and the shadows that they share.

VARYING vec4 v_position; // w is metres above the building's base
VARYING vec3 v_normal;
VARYING vec3 v_colour;
VARYING vec4 v_uv;          // the material's, then the light map's; on an instance, z is its lamplight
flat VARYING vec4 v_finish; // the texture's layer, the building's seed, roughness, and 1 if it glows or -1 for leaves
#ifndef HIGH
VARYING vec3 v_shadow;
#endif

uniform vec4 placement; // the light map's corner, one over its side, and its number of floors
uniform sampler2DArray materials, billboards;
uniform sampler2D light_map, country;
uniform sampler2DArrayShadow shadows;

// Lifting the point off its surface keeps it from shading itself.
vec3 shadow_place(int cascade, vec3 position, vec3 normal, float lift) {
    vec3 lifted = position + normal * (shadow_texels[cascade] * 1.6 + lift);
    return (shadow_matrices[cascade] * vec4(lifted, 1.0)).xyz;
}

// 0 in the cascade's middle, 1 at its edge.
float shadow_edge(vec3 place) {
    vec3 off = abs(place - 0.5);
    return 2.0 * max(max(off.x, off.y), off.z);
}

#ifdef HIGH
float sunlight(vec3 position, vec3 normal) {
    vec3 near = shadow_place(0, position, normal, 0.0), middle = shadow_place(1, position, normal, 0.0);
    vec3 far = shadow_place(2, position, normal, 0.0);
    vec4 place = shadow_edge(near) < 0.99 ? vec4(near.xy, 0.0, near.z)
               : shadow_edge(middle) < 0.99 ? vec4(middle.xy, 1.0, middle.z) : vec4(far.xy, 2.0, far.z);
    vec2 spread = vec2(0.9, 0.35) * shadow_texels.w;
    float lit = texture(shadows, place + vec4(spread.x, spread.y, 0, 0)) +
                texture(shadows, place + vec4(-spread.y, spread.x, 0, 0)) +
                texture(shadows, place - vec4(spread.x, spread.y, 0, 0)) +
                texture(shadows, place - vec4(-spread.y, spread.x, 0, 0));
    return max(lit * 0.25, place.z > 1.5 ? smoothstep(0.85, 0.99, shadow_edge(far)) : 0.0);
}
#else
float sunlight(vec3 position, vec3 normal) {
    return max(texture(shadows, vec4(v_shadow.xy, 0.0, v_shadow.z)), min(shadow_edge(v_shadow) * 5.0 - 4.0, 1.0));
}
#endif

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 uv_lift;
layout(location = 2) in vec3 normal;
layout(location = 3) in float seed;
layout(location = 4) in vec4 colour_material;
#ifdef INSTANCED
layout(location = 5) in vec4 place;
layout(location = 6) in vec3 heading_slope;
layout(location = 7) in vec4 tint;
#endif

uniform vec3 finishes[MATERIAL_COUNT]; // roughness, whether it glows, whether it is leaves


void main() {
    v_colour = to_linear(colour_material.rgb / 255.0);
#ifdef INSTANCED
    mat2 turn = mat2(heading_slope.xy, -heading_slope.y, heading_slope.x);
    vec3 local = vec3(turn * position.xy, position.z * place.w + position.x * heading_slope.z);
    v_position = vec4(place.xyz - origin.xyz + local, local.z);
    v_normal = vec3(turn * normal.xy / length(heading_slope.xy), normal.z);
    v_colour *= mix(vec3(1.0), to_linear(tint.rgb), uv_lift.z);
    v_uv = vec4(uv_lift.xy, tint.a, 0.0);
#else
    v_position = vec4(position - origin.xyz, uv_lift.z);
    v_normal = normal;
    v_uv = vec4(uv_lift.xy, (position.xy - placement.xy) * placement.z);
#endif
#ifdef BILLBOARD
    v_finish = vec4(colour_material.a, 0.0, 1.0, -1.0);
#else
    vec3 finish = finishes[int(colour_material.a)];
    v_finish = vec4(colour_material.a, seed, finish.x, finish.y - finish.z);
#endif
#ifndef HIGH
    // Only the massing casts shadows here, and a facade's recesses lie inside it.
    v_shadow = shadow_place(0, v_position.xyz, v_normal, 0.3 * (1.0 - abs(v_normal.z)));
#endif
    gl_Position = projection * vec4(v_position.xyz, 1.0);
}

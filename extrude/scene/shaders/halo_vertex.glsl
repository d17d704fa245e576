// A square that faces the eye, round a lamp.
layout(location = 0) in vec3 position;
layout(location = 5) in vec4 place; // w is the radius
layout(location = 7) in vec4 tint;

out vec2 v_offset;
out vec3 v_colour;

void main() {
    vec3 centre = place.xyz - origin.xyz;
    float metres = length(centre);
    // A far lamp stays a visible spark, and every halo stands clear of its own lantern.
    float radius = max(place.w, metres * 0.0028);
    centre *= max(1.0 - radius * 0.7 / metres, 0.3);
    v_offset = position.xy;
    v_colour = tint.rgb * lamps * (1.0 - fog_amount(metres)) * smoothstep(0.5, 4.0, metres);
    gl_Position = projection * vec4(centre + (normalize(right.xyz) * position.x + normalize(up.xyz) * position.y) * radius, 1.0);
}

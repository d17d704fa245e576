// A tree's own colours, with soft light from above, for its billboard.
out vec4 fragment;

void main() {
    vec3 albedo = to_linear(texture(materials, vec3(v_uv.xy, v_finish.x)).rgb) * v_colour;
    fragment = vec4(display(albedo * (0.85 + 0.15 * normalize(v_normal).z)), 1.0);
}

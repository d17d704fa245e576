in vec2 v_offset;
in vec3 v_colour;
out vec4 fragment;

void main() {
    float near = max(1.0 - length(v_offset), 0.0);
    near *= near;
    fragment = vec4(v_colour * (0.45 * near + 0.9 * near * near * near), 1.0);
}

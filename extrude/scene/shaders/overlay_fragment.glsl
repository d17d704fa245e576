uniform sampler2D picture; // premultiplied, as Cairo draws it

in vec2 v_uv;
out vec4 fragment;

void main() {
    fragment = texture(picture, v_uv);
}

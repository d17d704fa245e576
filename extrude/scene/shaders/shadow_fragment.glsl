// Only depth is written.
void main() {
#ifdef BILLBOARD
    if (texture(billboards, vec3(v_uv.xy, v_finish.x)).a < 0.4)
        discard;
#endif
}

out vec4 fragment;

// How much of the sky reaches the point, and how much lamplight.
vec2 surroundings(vec3 normal) {
    float lift = v_position.w;
#if defined(INSTANCED)
    vec2 found = vec2(min(0.6 + lift * 0.4, 1.0), v_uv.z);
#elif defined(WALLS)
    float foot = 1.0 - clamp(lift * 0.45, 0.0, 1.0);
    vec2 found = vec2((1.0 - 0.36 * foot * foot) * min(0.84 + lift * 0.016, 1.0), 0.0);
#ifdef NIGHT
    found.y = texture(light_map, v_uv.zw + normal.xy * 0.006).g;
#endif
#elif defined(COUNTRY)
    vec2 found = vec2(1.0, 0.0);
#else
    vec2 found = texture(light_map, v_uv.zw).rg;
    found.x = mix(1.0, found.x, occlusion);
#ifdef NIGHT
    // The town's glow reaches the paving that no lamp does.
    found.y = mix(found.y, 1.0, int(v_finish.x) == MATERIAL_GROUND ? 0.0 : 0.22 * (1.0 - found.y));
#endif
#endif
    return vec2(found.x, found.y * found.y * clamp(1.5 - lift * 0.17, 0.0, 1.0));
}

// Each window of each building is dark, or lit in its own shade; more of them are lit at street level.
vec3 window_light() {
    float luck = hash(vec3(floor(v_uv.xy), v_finish.y * 1.7) + 0.5);
    float share = (0.22 + 0.3 * fract(v_finish.y * 0.381) + 0.3 * step(floor(v_uv.y), 0.5)) * lamps;
    float shade = fract(luck * 37.0);
    vec3 colour = mix(vec3(1.0, 0.47, 0.13), vec3(1.0, 0.76, 0.42), shade);
    colour = shade > 0.92 ? vec3(0.55, 0.72, 0.9) : colour;
    colour *= step(luck, share) * (0.5 + 0.8 * fract(luck * 113.0)) * (0.7 + 0.6 * fract(v_uv.y));
    // Windows smaller than a pixel would twinkle.
    vec2 to_a_pixel = fwidth(v_uv.xy);
    return mix(colour, vec3(0.7, 0.42, 0.17) * share, 0.75 * smoothstep(0.4, 1.2, max(to_a_pixel.x, to_a_pixel.y)));
}

float highlight(vec3 normal, vec3 way, float roughness) {
    float gloss = 1.0 - roughness;
    float sharpness = 6.0 + 400.0 * gloss * gloss * gloss;
    float facing = max(dot(normal, normalize(towards_light.xyz - way)), 0.0);
    return pow(facing, sharpness) * (sharpness + 8.0) * 0.005;
}

#ifdef ROOMS
// Rooms have a light of their own, which tells each wall from the next and dims towards every corner.
vec3 shade(vec3 albedo, vec3 normal, vec3 way, float metres, float glass) {
    float storey = clamp(v_position.w + normal.z * 0.04, 0.0, placement.w - 0.01);
    vec2 place = clamp(v_uv.zw + normal.xy * (0.3 * placement.z), 0.01, 0.99);
    vec2 levels = texture(light_map, vec2(place.x, (place.y + floor(storey)) / placement.w)).rg;
    float from_middle = 2.0 * fract(storey) - 0.94;
    from_middle *= from_middle;
    float open = 1.0 + (0.16 - 0.36 * from_middle * from_middle) * (1.0 - abs(normal.z));
    float facing = 0.76 + dot(normal, vec3(0.13, 0.08, 0.13)) - 0.14 * dot(normal, way);
    vec3 own = mix(vec3(1.0, 0.95, 0.86) * levels.x, vec3(1.2, 0.88, 0.56) * levels.y, lamps) * (facing * open);
#ifdef HIGH
    own += light.rgb * max(dot(normal, towards_light.xyz), 0.0) * sunlight(v_position.xyz, normal);
#endif
    return albedo * own;
}
#else
vec3 shade(vec3 albedo, vec3 normal, vec3 way, float metres, float glass) {
    vec2 around = surroundings(normal);
    float facing = dot(normal, towards_light.xyz);
#ifdef INSTANCED
    facing = v_finish.w < 0.0 ? facing * 0.62 + 0.3 : facing; // light passes through leaves
#endif
#ifdef BILLBOARD
    float lit = sunlight(v_position.xyz + towards_light.xyz * 4.0, normal);
#else
    float lit = sunlight(v_position.xyz, normal);
#endif
    // Shaded walls still differ by the way they face.
    vec3 ambient = mix(from_below.rgb, from_above.rgb, normal.z * 0.5 + 0.5) *
                   (1.0 + 0.13 * dot(normal.xy, vec2(-towards_light.y, towards_light.x)));
    vec3 falling = ambient * around.x + light.rgb * (max(facing, 0.0) * lit * (0.6 + 0.4 * around.x));
#ifdef NIGHT
    falling += LAMPLIGHT * (around.y * lamp_strength);
#endif
    vec3 colour = albedo * falling;
#ifdef HIGH
    colour += light.rgb * (highlight(normal, way, mix(v_finish.z, 0.12, glass)) * lit * clamp(facing * 3.0, 0.0, 1.0));
#endif
#if defined(WALLS) || (defined(HIGH) && defined(INSTANCED))
#ifndef WALLS
    glass = 0.5 * step(v_finish.z, 0.45);
#endif
    float graze = 1.0 + min(dot(normal, way), 0.0);
    vec3 mirrored = mix(horizon.rgb, zenith.rgb, 0.45) * clamp(0.75 + reflect(way, normal).z * 1.2, 0.45, 1.1);
    colour = mix(colour, mirrored, glass * (0.1 + 0.45 * graze * graze * graze));
#endif
#ifdef NIGHT
#ifdef WALLS
    colour += window_light() * glass;
#endif
    colour += v_colour * vec3(3.2, 2.5, 1.5) * (max(v_finish.w, 0.0) * lamps);
#endif
    return colour;
}
#endif

#ifdef COUNTRY
// Fields begin a little way past the border, wherever the ground is grass.
vec3 tint() {
    vec2 place = v_position.xy + origin.xy, beyond = max(-place, place - map.xy);
    float farmed = smoothstep(2.0, 22.0, max(beyond.x, beyond.y)) * smoothstep(0.95, 1.1, v_colour.g / v_colour.r);
    vec2 uv = vec2(dot(place, map.zw), dot(place, vec2(-map.w, map.z)));
    return mix(v_colour, to_linear(texture(country, uv).rgb), farmed);
}
#else
vec3 tint() {
    return v_colour;
}
#endif

void main() {
#ifdef BILLBOARD
    vec4 texel = texture(billboards, vec3(v_uv.xy, v_finish.x));
    if (texel.a < 0.4)
        discard;
    texel = vec4(texel.rgb / texel.a, 1.0);
#else
    vec4 texel = texture(materials, vec3(v_uv.xy, v_finish.x));
#endif
    float metres = length(v_position.xyz);
    vec3 way = v_position.xyz / metres;
#if defined(HIGH) || defined(BILLBOARD)
    vec3 normal = normalize(v_normal);
#else
    vec3 normal = v_normal;
#endif
#ifdef WALLS
    float glass = 1.0 - texel.a;
#else
    float glass = 0.0;
#endif
    vec3 albedo = to_linear(texel.rgb) * mix(tint(), vec3(1.0), glass);
    vec3 colour = shade(albedo, normal, way, metres, glass);
#ifndef ROOMS
    colour = mix(colour, haze(way), fog_amount(metres));
#endif
    #ifdef PANES
    // From outside, a pane clears as one comes close, which hides the coming and going of the rooms.
    float opacity = mix(0.5, 1.0, smoothstep(0.3 * door_range, 0.9 * door_range, metres));
#ifdef NIGHT
    opacity = mix(opacity, 0.97, window_light().r > 0.05 ? 0.0 : lamps); // a dark window stays dark
#endif
    opacity = gl_FrontFacing ? opacity : 0.05;
    fragment = vec4(display(colour), mix(1.0, opacity, glass));
#else
    fragment = vec4(display(colour), 1.0);
#endif
}

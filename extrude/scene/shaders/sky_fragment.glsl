in vec3 v_way;
out vec4 fragment;

float starlight(vec3 way) {
    vec3 place = way * 70.0, cell = floor(place);
    float luck = hash(cell);
    vec3 star = cell + 0.25 + 0.5 * fract(luck * vec3(17.0, 59.0, 131.0));
    // Never finer than a pixel, or it would flicker.
    float size = max(0.07, length(fwidth(place)) * 0.55);
    float gap = distance(place, normalize(star) * 70.0);
    float brightness = fract(luck * 911.0) * pow(0.07 / size, 0.4);
    return step(luck, 0.2) * (1.0 - smoothstep(0.0, size, gap)) * (0.05 + 1.8 * brightness * brightness * brightness);
}

void main() {
    vec3 way = normalize(v_way);
    vec3 colour = clear_sky(way);
    float above = smoothstep(0.0, 0.02, way.z);
    float from_sun = 1.0 - dot(way, sun.xyz);
    colour += (light.rgb + glow.rgb) * above * (1.0 - stars) *
              (12.0 * (1.0 - smoothstep(0.00012, 0.0002, from_sun)) + 0.0004 / (from_sun + 0.0012));
#ifdef NIGHT
    float from_moon = 1.0 - dot(way, moon.xyz);
    colour += vec3(0.85, 0.9, 1.0) * stars * above *
              (starlight(way) * smoothstep(0.02, 0.3, way.z) + 1.3 * (1.0 - smoothstep(0.00016, 0.0002, from_moon)) +
               0.00008 / (from_moon + 0.0015));
#endif
    vec4 cloud = cloud_layer(way);
    colour = mix(colour, cloud.rgb + glow.rgb * (0.012 / (from_sun + 0.03)), cloud.a);
    // Fog lies in a layer, so less of it is overhead.
    colour = mix(colour, haze(way), air_thickness(120.0 / max(way.z, 0.001)));
    // A little noise keeps the gradient from banding.
    fragment = vec4(display(colour) + (hash(gl_FragCoord.xyx) - 0.5) / 255.0, 1.0);
}

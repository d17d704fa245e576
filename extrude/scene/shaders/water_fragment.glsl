out vec4 fragment;

void main() {
    float metres = length(v_position.xyz);
    vec3 way = v_position.xyz / metres;
    vec2 place = v_position.xy + origin.xy;
    vec2 ripple = texture(noise, place * vec2(0.031, 0.054) + seconds * vec2(0.008, 0.005)).ba +
                  texture(noise, place.yx * vec2(0.137, 0.093) - seconds * vec2(0.013, 0.019)).ab - 1.0;
    // Patches of wind, which still show where the ripples are too fine to.
    ripple += (texture(noise, place * vec2(0.0011, 0.0023) + seconds * 0.0006).ba - 0.5) * 0.45;
    vec3 normal = normalize(vec3(ripple * 0.15, 1.0));
    vec3 mirrored = reflect(way, normal);
    mirrored.z = abs(mirrored.z);

    vec3 sky = clear_sky(mirrored);
#ifdef HIGH
    vec4 cloud = cloud_layer(mirrored);
    sky = mix(sky, cloud.rgb, cloud.a * 0.35 * (1.0 - smoothstep(100.0, 600.0, metres)));
#endif
    float lit = sunlight(v_position.xyz, vec3(0.0, 0.0, 1.0));
    vec3 depths = v_colour * vec3(0.42, 0.4, 0.33) * (from_above.rgb + light.rgb * (towards_light.z * lit));
    float graze = 1.0 + min(dot(normal, way), 0.0);
    graze *= graze;
    vec3 colour = mix(depths, sky * vec3(0.8, 0.9, 0.95), 0.07 + 0.16 * graze + 0.55 * graze * graze);
    colour += light.rgb * (pow(max(dot(mirrored, towards_light.xyz), 0.0), 260.0) * 2.5 * (0.15 + 0.85 * lit));
#ifdef NIGHT
    float lamplight = texture(light_map, v_uv.zw + ripple * 0.03).g;
    colour += LAMPLIGHT * (lamplight * lamplight * lamps * (0.3 + ripple.x * 0.6));
#endif
    fragment = vec4(display(max(mix(colour, haze(way), fog_amount(metres)), 0.0)), 1.0);
}

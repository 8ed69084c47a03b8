// The sky, the sun and the ground.
uniform sampler2D sky_map;
uniform sampler2DShadow shadow_map;
uniform sampler2D water_cover;  // optical depth along the sun's rays, and in alpha the height of the water's top
uniform sampler2D ground_light; // half the sunlight that arrives, and in alpha the sky light

// Light maps are indexed by where the sun's ray through a point meets the ground.
vec2 light_uv(vec3 point) {
    return (point.xz - sun_direction.xz * ((point.y - ground_height) / sun_direction.y) - light_origin) * light_scale;
}
// Heights in the light maps are fractions of this.
float light_height(vec3 point) { return (point.y - ground_height) / (2.0 * stage_size); }

// The sky map unfolds an octahedron with the zenith in the middle.
vec3 sky(vec3 direction) {
    vec2 place = direction.xz / (abs(direction.x) + abs(direction.y) + abs(direction.z));
    vec2 side = vec2(place.x < 0.0 ? -1.0 : 1.0, place.y < 0.0 ? -1.0 : 1.0);
    if (direction.y < 0.0) place = (1.0 - abs(place.yx)) * side;
    return textureLod(sky_map, 0.5 + 0.5 * place, 0.0).rgb;
}

float fresnel(float cosine) {
    float grazing = 1.0 - saturate(cosine);
    return 0.02 + 0.98 * square(square(grazing)) * grazing;
}

vec3 ambient(vec3 normal) {
    vec3 bounce = ground_color * (ambient_color + sun_color * sun_direction.y);
    return mix(0.6 * bounce + 0.2 * ambient_color, ambient_color, 0.5 + 0.5 * normal.y);
}

// How much of the sun opaque things leave at a point.
float sun_past_bodies(vec3 point, vec3 normal) {
    vec2 texel = 1.0 / vec2(textureSize(shadow_map, 0));
    point += (2.2 * normal + 1.5 * sun_direction) * (texel.x / light_scale.x);
    vec3 place = vec3(light_uv(point), saturate(1.0 - light_height(point)));
#if QUALITY == 0
    return textureLod(shadow_map, place, 0.0);
#else
    float sum = 0.0;
    for (int i = 0; i < 7; ++i) {
        float angle = 2.4 * float(i);
        vec2 offset = vec2(cos(angle), sin(angle)) * (0.75 * sqrt(float(i) + 0.3));
        sum += textureLod(shadow_map, place + vec3(offset * texel, 0.0), 0.0);
    }
    return sum / 7.0;
#endif
}

// The colour of sunlight after the water above a point.
vec3 sun_past_water(vec3 point) {
    vec4 cover = textureLod(water_cover, light_uv(point), 0.0);
    return exp(-cover.rgb * saturate(1.0 - light_height(point) / max(cover.a, 1e-4)));
}

// A lobe whose area is 1, times Fresnel's factor.
float glint(vec3 normal, vec3 view, float sharpness) {
    vec3 halfway = normalize(sun_direction - view);
    float off = 1.0 - square(saturate(dot(normal, halfway)));
    return sharpness * 0.25 * fresnel(dot(halfway, sun_direction)) / square(1.0 + sharpness * off);
}

// What a shiny surface mirrors: the sky, the ground in brief, and two upright lamps beside the camera. Those are in
// no picture themselves, and put the streaks on drops and jets that the high sun cannot.
vec3 surroundings(vec3 direction) {
    vec3 ground = ground_color * (ambient_color + sun_color * sun_direction.y);
    vec3 color = mix(sky(direction), ground, ground_shown * saturate(-3.0 * direction.y));
    vec2 heading = normalize(vec2(dot(direction, camera_right), dot(direction, camera_forward)) + 1e-6);
    float lamps = smoothstep(0.955, 0.985, dot(heading, vec2(-0.92, -0.39))) + 0.2 * smoothstep(0.97, 0.99, heading.x);
    return color + 9.0 * ambient_color * lamps * saturate(3.0 - 5.0 * abs(direction.y + 0.1));
}

// Lines one unit apart, averaged over a footprint.
float grid_lines(vec2 place, vec2 footprint, float width) {
    vec2 gap = abs(fract(place + 0.5) - 0.5);
    vec2 blur = max(footprint, width);
    vec2 line = mix(clamp(1.0 - gap / blur, 0.0, 1.0) * (width / blur), vec2(width), min(2.0 * blur, 1.0));
    return max(line.x, line.y);
}

// What lies behind everything along a ray of unit length. `blur` is the width of a pixel at the start of the ray.
vec3 backdrop(vec3 from, vec3 direction, float blur) {
    float down = max(-direction.y, 1e-4);
    float travel = max(from.y - ground_height, 0.0) / down;
    vec3 point = from + travel * direction;
    vec2 away = (point.xz - stage_centre.xz) / stage_size;
    float remoteness = dot(away, away);

    vec4 light = textureLod(ground_light, (point.xz - light_origin) * light_scale, 0.0);
    float width = (blur + travel / pixels_per_metre(1.0)) / tile_size;
    vec2 footprint = width * (1.0 + square(1.0 - down) * abs(direction.xz) / down);
    float lines = grid_lines((point.xz - stage_centre.xz) / tile_size, footprint, 0.018);
    vec3 albedo = ground_color * (1.0 + line_contrast * lines / (1.0 + 1.5 * remoteness));
    vec3 ground = albedo * (ambient_color * light.a + sun_color * (2.0 * sun_direction.y) * light.rgb);

    float shown = direction.y < 0.0 && from.y > ground_height - 4.0 * spacing ? ground_shown : 0.0;
    shown /= 1.0 + remoteness * (0.35 + 0.05 * remoteness);
#ifdef PLAIN_HORIZON
    return mix(horizon_color, ground, shown);
#else
    return mix(sky(direction), ground, shown);
#endif
}

// The sky, the sun and the ground.
uniform sampler2D sky_map;
uniform sampler2D set_pattern; // the square roots of the ground's colour and of the walls' shade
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
vec3 sky(vec3 direction, float level) {
    vec2 place = direction.xz / (abs(direction.x) + abs(direction.y) + abs(direction.z));
    vec2 side = vec2(place.x < 0.0 ? -1.0 : 1.0, place.y < 0.0 ? -1.0 : 1.0);
    if (direction.y < 0.0) place = (1.0 - abs(place.yx)) * side;
    return textureLod(sky_map, 0.5 + 0.5 * place, level).rgb;
}

// The share of unpolarised light that is mirrored on the way into a medium of `index` times the refractive index.
float fresnel(float cosine, float index) {
    cosine = clamp(cosine, 1e-4, 1.0);
    float squared = index * index - 1.0 + cosine * cosine;
    if (squared <= 0.0) return 1.0;
    float root = sqrt(squared);
    float across = (root - cosine) / (root + cosine);
    float along = (cosine * (root + cosine) - 1.0) / (cosine * (root - cosine) + 1.0);
    return 0.5 * across * across * (1.0 + along * along);
}

// Schlick's approximation, for water.
float brief_fresnel(float cosine) {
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
    point += ((2.2 + 0.15 * sun_width) * normal + 1.5 * sun_direction) * (texel.x / light_scale.x);
    vec3 place = vec3(light_uv(point), saturate(1.0 - light_height(point)));
#if QUALITY == 0
    return textureLod(shadow_map, place, 0.0);
#else
    float sum = 0.0;
    for (int i = 0; i < 7; ++i) {
        float angle = 2.4 * float(i);
        vec2 offset = vec2(cos(angle), sin(angle)) * ((0.6 + 0.09 * sun_width) * sqrt(float(i) + 0.3));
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
    return sharpness * 0.25 * brief_fresnel(dot(halfway, sun_direction)) / square(1.0 + sharpness * off);
}

vec3 light_on_wall(vec3 normal) { return ambient(normal) + sun_color * saturate(dot(normal, sun_direction)); }

// What a shiny surface mirrors: the sky, and the set in brief. The rougher it is, the more that blurs.
vec3 surroundings(vec3 direction, float roughness) {
    vec3 color = sky(direction, sqrt(roughness) * (log2(float(textureSize(sky_map, 0).x)) - 2.0));
    float blur = 0.02 + roughness;
#ifdef WALLS
    float walled = smoothstep(-blur, blur, 0.5 - direction.y);
    color = mix(color, 0.7 * wall_color * light_on_wall(-direction), ground_shown * walled);
#endif
    vec3 ground = ground_color * (ambient_color + sun_color * sun_direction.y);
    float shown = 1.0 / square(1.0 + 0.03 * fading / square(max(0.5 * roughness - direction.y, 0.01)));
    return mix(color, ground, ground_shown * shown * smoothstep(-blur, blur, -direction.y));
}

vec3 light_on_ground(vec3 point) {
    vec4 light = textureLod(ground_light, (point.xz - light_origin) * light_scale, 0.0);
    return ambient_color * light.a + sun_color * (2.0 * sun_direction.y) * light.rgb;
}

// What lies behind everything along a ray of unit length. `blur` is the width of a pixel at the start of the ray.
vec3 backdrop(vec3 from, vec3 direction, float blur) {
    float facing = max(-direction.y, 1e-4);
    float travel = max(from.y - ground_height, 0.0) / facing;
    vec3 start = from - vec3(stage_centre.x, ground_height, stage_centre.z);
    vec3 point = start + travel * direction;
    vec2 place = point.xz;
    vec3 light = light_on_ground(from + travel * direction);
    float shown = direction.y < 0.0 && start.y > -4.0 * spacing ? 1.0 : 0.0;
    shown /= square(1.0 + fading * dot(place, place) / square(stage_size));
    float on_wall = 0.0;
#ifdef WALLS
    // Walls show from within the room alone, so they never hide the stage.
    vec2 exits = (room.xz - start.xz * sign(direction.xz)) / max(abs(direction.xz), 1e-6);
    float to_wall = min(exits.x, exits.y);
    vec3 wall = start + to_wall * direction;
    if (to_wall > 0.0 && wall.y > 0.0 && wall.y < room.y && all(lessThan(abs(wall.xz), 1.001 * room.xz))) {
        vec3 normal = -sign(direction) * (exits.x < exits.y ? vec3(1, 0, 0) : vec3(0, 0, 1));
        on_wall = shown = 1.0;
        travel = to_wall;
        facing = -dot(normal, direction);
        place = vec2(wall.x + wall.z, wall.y);
        light = wall_color * light_on_wall(normal);
        point = wall;
    }
    // Corners get less light.
    vec3 gaps = abs(vec3(room.x - abs(point.x), point.y, room.z - abs(point.z))) / (0.1 * stage_size);
    vec3 near = 1.0 / (1.0 + gaps);
    light *= 1.0 - 0.3 * (near.x * near.y + near.y * near.z + near.z * near.x);
#endif
    float side = 4.0 * tile_size; // SetLayout::pattern_tiles
    float footprint = (blur + travel / pixels_per_metre(1.0)) * inversesqrt(facing) / side;
    vec4 pattern = textureLod(set_pattern, place / side, log2(footprint * float(textureSize(set_pattern, 0).x)));
    vec3 lit = to_linear(mix(pattern.rgb, pattern.aaa, on_wall)) * light;
#ifdef SEA
    // It begins where another set has its back wall, behind a band of wet sand and a line of surf.
    vec2 shore = vec2(point.x, -point.z - room.z) / stage_size;
    float offshore = shore.y + 0.035 * sin(3.1 * shore.x) + 0.015 * sin(8.3 * shore.x + 1.0);
    float swell = sin(26.0 * offshore + 2.0 * sin(1.7 * shore.x)) + 0.6 * sin(61.0 * shore.y - 9.0 * shore.x);
    vec3 normal = normalize(vec3(0.0, 1.0, 0.022 * swell * saturate(4.0 * offshore) / (1.0 + 0.3 * square(offshore))));
    vec3 mirrored = reflect(direction, normal);
    vec3 sea = mix(lit * exp(-0.5 - max(offshore, 0.0) * vec3(14.0, 7.0, 5.0)) + vec3(0.01, 0.03, 0.05) * light,
                   sky(vec3(mirrored.x, abs(mirrored.y) + 0.03, mirrored.z), 0.0),
                   0.05 + 0.75 * brief_fresnel(-dot(direction, normal)));
    lit = mix(lit, sea, smoothstep(-0.12, 0.0, offshore));
    lit = mix(lit, 0.8 * light, saturate(1.0 - abs(offshore) / 0.014) * saturate(6.0 * pattern.r - 3.4));
    if (offshore > 0.0 && shown > 0.0) shown = 1.0;
#endif
#ifdef PLAIN_HORIZON
    return mix(horizon_color, lit, shown * ground_shown);
#else
    return mix(sky(direction, 0.0), lit, shown * ground_shown);
#endif
}

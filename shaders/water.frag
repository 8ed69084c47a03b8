// Shades the liquid: refraction, absorption and scattering under a reflection of the sky.
#include "screen.glsl"
#include "light.glsl"
#include "depths.glsl"
#include "absorption.glsl"

uniform float wetted_gap; // liquid nearer to a wall than this many spacings touches it
#include "tank.glsl"

uniform sampler2D scene; // bodies and backdrop
uniform sampler2D thickness;
uniform sampler2D scatter;
out vec4 result;

// Rays bend by this share of Snell's angle. All of it would show things far from where the mouse finds them, and
// would often look for parts of them that the camera does not see.
const float bending = 0.55;

#if QUALITY > 0
vec4 surface_at(out float coverage) {
    vec4 found = texelFetch(surface, ivec2(gl_FragCoord.xy), 0);
    coverage = exists(found.w) ? 1.0 : 0.0;
    return found;
}
#else
// The surface has fewer pixels than the picture. Only samples of the same sheet of liquid are mixed.
vec4 surface_at(out float coverage) {
    ivec2 size = textureSize(surface, 0);
    vec2 place = uv * vec2(size) - 0.5;
    ivec2 low = max(ivec2(floor(place)), 0);
    ivec2 high = min(low + 1, size - 1);
    vec2 f = clamp(place - vec2(low), 0.001, 0.999);
    mat4 taps = mat4(texelFetch(surface, low, 0), texelFetch(surface, ivec2(high.x, low.y), 0),
                     texelFetch(surface, ivec2(low.x, high.y), 0), texelFetch(surface, high, 0));
    vec4 depths = vec4(taps[0].w, taps[1].w, taps[2].w, taps[3].w);
    vec4 weights = vec4((1.0 - f.x) * (1.0 - f.y), f.x * (1.0 - f.y), (1.0 - f.x) * f.y, f.x * f.y);
    weights *= step(depths, vec4(0.5 * nothing));
    coverage = dot(weights, vec4(1.0));
    float front = min(min(depths.x, depths.y), min(depths.z, depths.w));
    vec4 in_front = step(depths, vec4(front + 4.0 * spacing));
    weights *= dot(weights, in_front) > 0.4 * coverage ? in_front : 1.0 - in_front;
    return taps * weights / max(dot(weights, vec4(1.0)), 1e-9);
}
#endif

#if QUALITY > 0
// How far a ray in eye space goes before it meets a body, or -1. It is followed on the screen, where it is straight
// in the depth buffer's own measure.
float march(vec3 from, vec3 direction, float limit, int steps) {
    vec3 to = from + limit * direction;
    vec3 start = vec3(uv_of_eye_point(from), buffer_depth(from.z));
    vec3 span = vec3(uv_of_eye_point(to), buffer_depth(to.z)) - start;
    float stride = 1.0 / float(steps);
    float hit = 2.0;
    for (int i = steps; i > 0; --i) {
        vec3 place = start + stride * float(i) * span;
        if (place.z > textureLod(body_depths, place.xy, 0.0).r) hit = stride * float(i);
    }
    bool met = hit < 1.5;
    for (int i = 0; i < 4; ++i) {
        stride *= 0.5;
        vec3 place = start + (hit - stride) * span;
        if (place.z > textureLod(body_depths, place.xy, 0.0).r) hit -= stride;
    }
    float travel = limit * hit * from.z / mix(to.z, from.z, hit);
    // A ray that has only gone behind something has not met it.
    float behind = from.z + travel * direction.z - body_depth(start.xy + hit * span.xy);
    return met && behind < 0.05 * stage_size ? travel : -1.0;
}
#endif

// What is seen through the liquid. `path` shrinks to the distance to a body in it.
vec3 transmitted(vec3 point, vec3 view, vec3 bent, float slab, float body, inout float path) {
    vec3 from = to_eye(point);
    vec3 direction = turn_to_eye(bent);
#if QUALITY == 0
    // One look a little to the side, and never at something in front.
    path = min(path, body - from.z);
    vec2 shifted =
        uv + min(0.3 * path, 0.03 * stage_size) * (1.0 - slab) * turn_to_eye(bent - view).xy / (from.z * half_view);
    return from_display(textureLod(scene, body_depth(shifted) > from.z ? shifted : uv, 0.0).rgb);
#else
    float hit = march(from, direction, path, QUALITY == 1 ? 7 : 12);
    if (hit >= 0.0) path = hit;
    vec3 end = from + path * direction;
    vec2 seen_uv = uv_of_eye_point(end);
    float seen = body_depth(seen_uv);
    if (hit < 0.0 && seen < end.z) {
        seen_uv = uv;
        seen = body;
    }
    if (exists(seen)) {
        path = min(path, max(seen - from.z, 0.0) / max(direction.z, 0.2));
        return from_display(textureLod(scene, seen_uv, 0.0).rgb);
    }
    // A flat slab lets a ray go on as it came; a drop or a jet is a lens.
    float lens = 3.0 * (1.0 - slab) / (1.0 + square(path / (8.0 * spacing)));
    if (ground_shown > 0.0 && bent.y < 0.0 && point.y > ground_height) {
        path = min(path, (ground_height - point.y) / bent.y);
    }
    vec3 onward = normalize(view + lens * (bent - view));
    return backdrop(point + path * bent, onward, (1.5 + 2.0 * lens) / pixels_per_metre(from.z));
#endif
}

vec3 reflected(vec3 point, vec3 direction, float flat_face) {
    vec3 color = flat_face > 0.0 ? horizon_color : QUALITY == 0 ? sky(direction) : surroundings(direction);
#if QUALITY > 1
    vec3 from = to_eye(point);
    vec3 heading = turn_to_eye(direction);
    float limit = min(0.2 * stage_size, 0.5 * from.z);
    float hit = march(from, heading, limit, 7);
    if (hit > 0.0) {
        vec3 body = from_display(textureLod(scene, uv_of_eye_point(from + hit * heading), 0.0).rgb);
        color = mix(body, color, square(hit / limit));
    }
#endif
    return color;
}

void main() {
    float coverage;
    vec4 found = surface_at(coverage);
    if (coverage < 0.2) discard;
    vec3 ray = pixel_ray;
    float depth = found.w;
    vec3 normal = normalize(found.xyz);
    float flat_face;
    float leaves;
    float body = body_depth(uv);
    if (!trim_to_faces(ray, depth, normal, flat_face, leaves) || depth > body) discard;

    vec3 point = eye + depth * ray;
    vec3 view = normalize(ray);
    normal = normalize(normal - view * max(dot(normal, view) + 0.03, 0.0));
    float facing = -dot(normal, view);
    vec3 bent = normalize(mix(view, refract(view, normal, 1.0 / 1.333), bending));

    vec4 liquid = textureLod(thickness, uv, 0.0) + 1e-6;
    vec4 cloud = textureLod(scatter, uv, 0.0) + 1e-9;
    float full_path = (liquid.a + 0.8) * spacing;
    float path = min(full_path, (leaves - depth) * length(ray));
    float slab = QUALITY == 0 ? flat_face : max(flat_face, smoothstep(0.9, 0.99, normal.y));
    vec3 color = transmitted(point, view, bent, slab, body, path);

    // Shallow liquid gets more colour than its share, or films and the edges of a pool would not show at all.
    float own_path = path / spacing;
    float spacings = own_path + 0.15 * sight / spacing * (1.0 - exp(-0.4 * own_path - flat_face));
    vec3 tint = liquid.rgb / liquid.a;
    // A tank's side is a little darker than the open surface, which shows the waterline.
    color *= exp(-absorption(tint) * spacings) * (1.0 - 0.16 * flat_face);
    // Near its outline a curved body of liquid traps light by total reflection, and shows dark.
    float thin = (1.0 - flat_face) / (1.0 + square(liquid.a / 3.0));
    color *= 1.0 - 0.55 * thin * square(1.0 - facing);

    float sun = QUALITY == 0 ? 1.0 : sun_past_bodies(point, normal);
    float lit = saturate(0.25 + 0.75 * dot(normal, sun_direction));
    vec3 glow = ambient(normal) + sun_color * (lit * sun);
    // A drop gathers light on the side away from the sun.
    float gathered = saturate(0.6 - 0.7 * dot(normal, sun_direction));
    color += 0.4 * thin * gathered * facing * mix(tint, vec3(1.0), 0.35) * (ambient_color + sun * sun_color);
    if (color_by != 0) glow = vec3(0.62 + 0.25 * facing + 0.2 * lit * sun);
    float haze = color_by != 0 ? 0.94 : 1.0 - exp(-cloud.a / liquid.a * spacings);
    color = mix(color, glow * cloud.rgb / cloud.a, haze);

    float mirror = min(fresnel(facing) * mix(1.35, 0.6, flat_face), 0.7) * (color_by == 0 ? 1.0 : 0.3);
    color = mix(color, reflected(point, reflect(view, normal), flat_face), mirror);
    // At an outline the normal is too uncertain for glints.
    float glossy = (1.0 - flat_face) * smoothstep(0.05, 0.25, facing);
    float glints = QUALITY == 0 ? 3.0 * glint(normal, view, 150.0)
                                : 2.0 * glint(normal, view, 900.0) + glint(normal, view, 40.0);
    color += sun_color * (sun * glossy * glints);
    result = vec4(to_display(color), smoothstep(0.2, 0.8, coverage));
}

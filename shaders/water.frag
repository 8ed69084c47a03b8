// Shades the liquid: refraction, absorption and scattering under a reflection of the set.
#include "screen.glsl"
#include "light.glsl"
#include "depths.glsl"

uniform sampler2D scene; // bodies and backdrop
uniform sampler2D thickness;
uniform sampler2D scatter;
uniform float wetted_gap; // liquid nearer to a wall than this many spacings touches it
out vec4 result;

#if QUALITY > 0
#include "volume.glsl"
#include "trace.glsl"
#endif
#include "tank.glsl"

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

#if QUALITY == 0
// One look a little to the side, and never at something in front.
vec3 glimpse(float depth, vec3 view, vec3 normal, float path, float flat_face) {
    vec2 turn = turn_to_eye(refract(view, normal, 0.75) - view).xy;
    vec2 shifted = uv + min(0.2 * path, 0.02 * stage_size) * (1.0 - flat_face) * turn / (depth * half_view);
    return from_display(textureLod(scene, body_depth(shifted) > depth ? shifted : uv, 0.0).rgb);
}

vec3 reflected(vec3 point, vec3 direction) { return sky(direction, 0.0); }
#else
vec3 reflected(vec3 point, vec3 direction) {
    vec3 color = backdrop(point, direction, 0.3 * spacing);
#if QUALITY > 1 && defined(BODIES)
    const int steps = 6;
    float stride = 0.16 * stage_size / float(steps);
    vec3 found = vec3(0.0); // the place on the screen, and how clearly it shows
    for (int i = steps; i > 0; --i) {
        vec2 place;
        float behind = behind_body(point + (float(i) - 0.5) * stride * direction, place);
        if (behind > 0.0 && behind < 1.5 * stride) found = vec3(place, 1.0 - square(float(i - 1) / float(steps)));
    }
    color = mix(color, from_display(textureLod(scene, found.xy, 0.0).rgb), found.z);
#endif
    return color;
}
#endif

void main() {
    float coverage;
    vec4 found = surface_at(coverage);
    if (coverage < 0.2) discard;
    vec3 ray = pixel_ray;
    float depth = found.w;
    vec3 normal = normalize(found.xyz);
    float flat_face;
    float leaves;
    int tank;
    float body = body_depth(uv);
    if (!trim_to_faces(ray, depth, normal, flat_face, leaves, tank) || depth > body) discard;

    vec3 point = eye + depth * ray;
    vec3 view = normalize(ray);
#if QUALITY > 0
    // The volume's normal has no ribs, and does not depend on the view. Drops are too small for it.
    vec4 field = volume_at(point);
    float trust = (1.0 - flat_face) * smoothstep(0.12, 0.25, field.w) * smoothstep(0.02, 0.08, length(field.xyz));
    normal = normalize(mix(normal, normalize(field.xyz + 1e-9), trust));
#endif
    normal = normalize(normal - view * max(dot(normal, view) + 0.03, 0.0));
    float facing = -dot(normal, view);

    vec4 liquid = textureLod(thickness, uv, 0.0) + 1e-6;
    vec4 cloud = textureLod(scatter, uv, 0.0) + 1e-9;
    vec3 dye = liquid.rgb / (liquid.a * spacing);
    float in_line = min((liquid.a + 0.8) * spacing, (min(leaves, body) - depth) * length(ray));
    float path = in_line;
#if QUALITY == 0
    // With no true refraction to show it, shallow liquid gets more colour than its share, and a dark outline.
    float shown_path = path + 0.3 * sight * (1.0 - exp(-0.4 * path / spacing - flat_face));
    vec3 color = glimpse(depth, view, normal, path, flat_face) * exp(-dye * shown_path) * (1.0 - 0.2 * flat_face);
    color *= 1.0 - 0.6 * (1.0 - flat_face) * square(1.0 - facing) / (1.0 + square(liquid.a / 3.0));
    float sun = 1.0;
#else
    vec3 color = trace(point, refract(view, normal, 1.0 / water_index), normal, field.w, tank, dye, in_line, path);
    // The meniscus on the glass is a fine dark line over a bright one.
    float under = (field.w - 0.45) / (length(field.xyz) + 0.05) * volume_cell / max(0.003 * stage_size, 0.1 * spacing);
    color *= 1.0 + flat_face * (1.4 * saturate(1.0 - abs(under - 1.8)) - 0.6 * saturate(1.4 - under));
    float sun = sun_past_bodies(point, normal);
    // Lamps that a drop or a jet mirrors within itself, on paths too long to follow, light its side away from the sun.
    float thin = (1.0 - flat_face) / (1.0 + square(square(in_line / (7.0 * spacing))));
    float gathered = square(saturate(0.45 - 0.75 * dot(normal, sun_direction)));
    color += 0.3 * thin * gathered * exp(-dye * (3.0 * path + 0.1 * sight)) * (ambient_color + sun * sun_color);
#endif

    float lit = saturate(0.25 + 0.75 * dot(normal, sun_direction));
    vec3 glow = ambient(normal) + sun_color * (lit * sun);
    if (color_by != 0) glow = vec3(0.62 + 0.25 * facing + 0.2 * lit * sun);
    float haze = color_by != 0 ? 0.94 : 1.0 - exp(-cloud.a / liquid.a * (path / spacing + 0.5));
    color = mix(color, glow * cloud.rgb / cloud.a, haze);

    // At a tank's side it is the glass that mirrors.
    float mirror = (QUALITY == 0 ? brief_fresnel(facing) : fresnel(facing, 1.333)) * (1.0 - flat_face);
    color = mix(color, reflected(point, reflect(view, normal)), mirror * (color_by == 0 ? 1.0 : 0.3));
    // At an outline the normal is too uncertain for glints.
    float glossy = (1.0 - flat_face) * smoothstep(0.05, 0.25, facing);
    color += sun_color * (sun * glossy * 3.0 * glint(normal, view, QUALITY == 0 ? 150.0 : 1500.0));
    result = vec4(to_display(color), smoothstep(0.2, 0.8, coverage));
}

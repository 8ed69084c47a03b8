// Ice and jelly: light is bent going in and coming out, and clouded on the way.
#include "view.glsl"
#include "light.glsl"
#include "depths.glsl"
#include "grain.glsl"

uniform sampler2D scene;
uniform sampler2D thickness;
uniform sampler2D back_faces;
uniform vec4 color;
uniform float girth; // of the solid, in metres
uniform vec3 middle;
uniform float highlight;
in vec3 world_point;
in vec3 world_normal;
out vec4 result;

const float index = 1.31;

// Ice freezes from the outside in, and so traps its air in the core, in a cloud crossed by a few bright cracks.
// Each sample along the ray lies at another depth, which the eye sees as the camera or the ice moves.
float trapped_air(vec3 from, vec3 span) {
    const int samples = QUALITY == 0 ? 1 : QUALITY == 1 ? 3 : 5;
    float sum = 0.0;
    for (int i = 0; i < samples; ++i) {
        vec3 place = (from + span * ((float(i) + 0.5) / float(samples)) - middle) / girth;
        float cloud = noise(7.0 * place + 9.0);
        float crack = saturate(1.0 - 22.0 * abs(cloud - 0.5));
        float bubbles = QUALITY == 0 ? 0.0 : smoothstep(0.8, 0.9, noise(38.0 * place.zxy));
        sum += exp(-9.0 * dot(place, place)) * (2.2 * cloud * cloud + 1.2 * crack + 5.0 * bubbles);
    }
    return sum / float(samples) * length(span) / girth;
}

void main() {
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    vec3 view = normalize(world_point - eye);
    vec3 normal = normalize(world_normal);
    normal = normalize(normal - view * max(dot(normal, view) + 0.03, 0.0));
    float facing = -dot(normal, view);
    vec3 from = to_eye(world_point);

    vec3 inner = refract(view, normal, 1.0 / index);
    float path = clamp(textureLod(back_faces, uv, 0.0).w - from.z, 0.0, 2.0 * girth);
    vec3 exit = world_point + 0.7 * path * inner;
    vec2 exit_uv = uv_of_eye_point(to_eye(exit));
    vec4 back = textureLod(back_faces, exit_uv, 0.0);
    vec3 back_normal = exists(back.w) ? back.xyz : normalize(inner - normal);
    float leaving = dot(inner, back_normal);
    // Towards the critical angle the far side turns into a mirror, which gives ice its silvery facets.
    float trapped = 1.0 - smoothstep(0.56, 0.74, leaving);
    vec3 outer = normalize(inner + 0.6 * (leaving * inner - back_normal) + 0.3 * (view - inner));
    vec3 behind = backdrop(exit, outer, 4.0 / pixels_per_metre(from.z));
    float body = body_depth(exit_uv);
    if (exists(body) && body > from.z) behind = from_display(textureLod(scene, exit_uv, 0.0).rgb);

    // Liquid in front of the solid is drawn later; liquid behind it tints it here.
    vec4 liquid = textureLod(thickness, exit_uv, 0.0) + 1e-6;
    if (liquid_depth(uv) > from.z) behind *= exp(-0.7 * liquid.rgb);
    vec3 seen = mix(behind, 0.6 * (surroundings(reflect(inner, back_normal), 0.02) + 1.5 * ambient_color), 0.7 * trapped);
    seen *= exp(log(max(color.rgb, 0.02)) * (0.5 + 1.6 * path / girth));

    float sun = sun_past_bodies(world_point, normal);
    vec3 glow = ambient(normal) + sun_color * sun * (0.55 + 0.45 * dot(normal, sun_direction));
    float frost = 0.06 + 0.4 * square(square(1.0 - facing));
    float haze = 1.0 - (1.0 - frost) * exp(-(0.1 + 3.0 * color.a) * (0.15 + path / girth) / (1.05 - color.a));
    vec3 shaded = mix(seen, to_linear(color.rgb) * glow, haze);
    // A jelly is cloudy throughout, and has no such core.
    float air = trapped_air(world_point, path * inner) * saturate(1.0 - 5.0 * color.a);
    shaded = mix(glow * to_linear(color.rgb) / max(color.b, 0.5), shaded, exp(-1.6 * air));
    shaded = mix(shaded, surroundings(reflect(view, normal), 0.02), fresnel(facing, index));
    shaded += sun_color * sun * (2.0 * glint(normal, view, 400.0) + 2.0 * glint(normal, view, 25.0));
    shaded += highlight * vec3(1.0, 0.8, 0.35) * (0.06 + square(1.0 - facing));
    result = vec4(to_display(shaded), 1.0);
}

// Ice and jelly: light is bent going in and coming out, and clouded on the way.
#include "view.glsl"
#include "light.glsl"
#include "depths.glsl"
#include "absorption.glsl"

uniform sampler2D scene;
uniform sampler2D thickness;
uniform sampler2D back_faces;
uniform vec4 color;
uniform float girth; // of the solid, in metres
uniform float highlight;
in vec3 world_point;
in vec3 world_normal;
out vec4 result;

const float index = 1.31;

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
    if (liquid_depth(uv) > from.z) behind *= exp(-0.7 * absorption(liquid.rgb / liquid.a) * liquid.a);
    vec3 seen = mix(behind, 0.5 * (sky(reflect(inner, back_normal)) + ambient_color), 0.6 * trapped);
    seen *= exp(log(max(color.rgb, 0.02)) * (0.4 + 1.2 * path / girth));

    float sun = sun_past_bodies(world_point, normal);
    vec3 glow = ambient(normal) + sun_color * sun * (0.55 + 0.45 * dot(normal, sun_direction));
    float frost = 0.1 + 0.5 * square(square(1.0 - facing));
    float haze = 1.0 - (1.0 - frost) * exp(-(0.15 + 3.0 * color.a) * (0.15 + path / girth) / (1.05 - color.a));
    vec3 shaded = mix(seen, to_linear(color.rgb) * glow, haze);
    shaded = mix(shaded, surroundings(reflect(view, normal)), fresnel(facing));
    shaded += sun_color * sun * (2.0 * glint(normal, view, 400.0) + 2.0 * glint(normal, view, 25.0));
    shaded += highlight * vec3(1.0, 0.8, 0.35) * (0.06 + square(1.0 - facing));
    result = vec4(to_display(shaded), 1.0);
}

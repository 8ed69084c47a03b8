// Tanks and other see-through bodies, laid over what is drawn already.
#include "view.glsl"
#include "light.glsl"
#include "depths.glsl"

uniform vec4 color;
uniform float pattern;
uniform float highlight;
in vec3 world_point;
in vec3 world_normal;
in vec4 mesh_point;
out vec4 result;

void main() {
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    float depth = to_eye(world_point).z;
    if (depth > body_depth(uv) - 0.05 * spacing) discard;
    vec3 view = normalize(world_point - eye);
    vec3 normal = normalize(gl_FrontFacing ? world_normal : -world_normal);
    float facing = abs(dot(normal, view));

    vec3 light = ambient(normal) + sun_color * (0.3 + 0.7 * saturate(dot(normal, sun_direction)));
    float octant = step(0.0, mesh_point.x * mesh_point.y * mesh_point.z);
    float tint = color.a * mix(0.15 + 0.7 * color.a, 1.0, square(square(1.0 - facing))) + 0.07 * pattern * octant +
            0.1 * highlight;
    float mirror = (QUALITY == 0 ? 0.3 : 0.8) * brief_fresnel(facing);
    vec3 paint = mix(to_linear(color.rgb) * light, vec3(1.0, 0.8, 0.35), 0.5 * highlight);
    vec3 shaded = (tint * paint + mirror * surroundings(reflect(view, normal), 0.0)) / (tint + mirror);
    float submerged = smoothstep(2.0 * spacing, 4.0 * spacing, depth - liquid_depth(uv));
    result = vec4(to_display(shaded), saturate(tint + mirror) * (1.0 - 0.45 * submerged));
}

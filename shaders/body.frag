// Opaque bodies, solids and cloth.
#include "view.glsl"
#include "light.glsl"

uniform sampler2D color_map;
uniform vec4 color;
uniform float pattern;
uniform float highlight;
uniform float by_temperature;
uniform float two_sided;
in vec3 world_point;
in vec3 world_normal;
in vec4 mesh_point;
out vec4 result;

void main() {
    vec3 view = normalize(world_point - eye);
    vec3 normal = normalize(gl_FrontFacing ? world_normal : -world_normal);
    vec3 paint = color.rgb;
    if (by_temperature > 0.0) {
        paint =
            textureLod(color_map, vec2((mesh_point.w - color_range.x) / (color_range.y - color_range.x), 0.5), 0.0).rgb;
    }
    // Alternate octants are paler, like a beach ball. The offset keeps their borders off the faces of the mesh.
    vec3 place = mesh_point.xyz + 1e-4 * spacing;
    vec3 side = clamp(place / (fwidth(place) + 1e-6 * spacing), -1.0, 1.0);
    paint = mix(paint, vec3(0.95, 0.93, 0.88), 0.5 * pattern * (0.5 + 0.5 * side.x * side.y * side.z));
    vec3 albedo = to_linear(paint);

    vec3 sun = sun_color * sun_past_bodies(world_point, normal) * sun_past_water(world_point);
    float facing = saturate(-dot(normal, view));
    float near_ground = saturate(1.0 - 30.0 * light_height(world_point)) * ground_shown * (1.0 - normal.y);
    vec3 light = ambient(normal) * (0.8 + 0.35 * facing - 0.2 * near_ground);
    light += sun * saturate(dot(normal, sun_direction));
    if (by_temperature > 0.0) light = vec3(0.62 + 0.25 * facing + 0.2 * saturate(dot(normal, sun_direction)));
    vec3 shaded = albedo * light + sun * glint(normal, view, 30.0) + 0.35 * fresnel(facing) * ambient_color;
    shaded += highlight * (0.25 * albedo + vec3(1.0, 0.8, 0.35) * (0.06 + square(1.0 - facing)));

#ifdef CUT
    // The inside shows only through the cut, and is painted as a hatched section in its plane.
    float to_plane = (cut_high - dot(eye, cut_normal)) / dot(view, cut_normal);
    if (!gl_FrontFacing && two_sided == 0.0 && is_cut_away(eye)) {
        vec3 section = eye + to_plane * view;
        float hatch = abs(fract(dot(section, vec3(1.0)) / (0.02 * stage_size)) - 0.5);
        shaded = albedo * (0.45 + 0.25 * smoothstep(0.05, 0.2, hatch));
    }
#endif
    result = vec4(to_display(shaded), 1.0);
}

// Opaque bodies, solids and cloth.
#include "view.glsl"
#include "light.glsl"
#include "grain.glsl"
#include "volume.glsl"

uniform sampler2D color_map;
uniform vec4 color;
uniform sampler2D picture;
uniform float girth; // in metres
uniform float roughness;
uniform float metallic;
uniform float pattern;
uniform float highlight;
uniform float by_value;
uniform float two_sided;
in vec3 world_point;
in vec3 world_normal;
in vec4 mesh_point;
in vec2 picture_place;
out vec4 result;

// What multiplies the colour, and in w the height of the surface over the girth. Fine detail fades before it flickers.
vec4 grain_at(vec3 place) {
    float pixel = length(fwidth(place));
#if defined(PICTURE)
    return vec4(texture(picture, picture_place).rgb, 0.0);
#elif defined(WOOD)
    // A log along x, sawn a little off its heart.
    float year = 17.0 * length(place.yz + vec2(0.9, 0.35) + 0.08 * place.x) + 1.6 * noise(place * vec3(1.5, 5.0, 5.0));
    float late = smoothstep(0.3, 0.9, fract(year)) - smoothstep(0.9, 1.0, fract(year));
    late = mix(late, 0.35, saturate(25.0 * pixel));
    float fibre = (noise(place * vec3(5.0, 110.0, 110.0)) - 0.5) * saturate(1.5 - 90.0 * pixel);
    return vec4(mix(vec3(1.15), vec3(0.62, 0.5, 0.42), late) * (1.0 + 0.3 * fibre), 0.0);
#elif defined(STONE)
    float patches = noise(5.0 * place) + 0.6 * noise(17.0 * place.zxy) - 0.8;
    float grit = (noise(70.0 * place.yzx) - 0.5) * saturate(1.5 - 60.0 * pixel);
    return vec4(vec3(0.95 + 0.4 * patches + 0.6 * grit), 0.008 * patches + 0.003 * grit);
#else
    return vec4(1.0, 1.0, 1.0, 0.0);
#endif
}

// Tilts a normal by the slope of a height on the screen (Mikkelsen 2010).
vec3 bumped(vec3 normal, float height) {
    vec3 across = cross(dFdy(world_point) / girth, normal);
    vec3 upward = cross(normal, dFdx(world_point) / girth);
    float area = dot(dFdx(world_point) / girth, across);
    return normalize((abs(area) + 1e-12) * normal - sign(area) * (dFdx(height) * across + dFdy(height) * upward));
}

// The sun's highlight over Fresnel's factor: Trowbridge and Reitz's lobe, with Kelemen's shadowing.
float highlight_of(vec3 normal, vec3 view, float rough) {
    vec3 halfway = normalize(sun_direction - view);
    float width = square(square(rough) + 0.004 * sun_width + 0.01);
    float lobe = width / square(square(saturate(dot(normal, halfway))) * (width - 1.0) + 1.0);
    return 0.25 * lobe * saturate(dot(normal, sun_direction)) / max(square(dot(halfway, sun_direction)), 0.1);
}

void main() {
    vec3 view = normalize(world_point - eye);
    vec3 normal = normalize(gl_FrontFacing ? world_normal : -world_normal);
    vec3 paint = color.rgb;
    if (by_value > 0.0) {
        paint =
            textureLod(color_map, vec2((mesh_point.w - color_range.x) / (color_range.y - color_range.x), 0.5), 0.0).rgb;
    }
    // Alternate octants are paler, like a beach ball. The offset keeps their borders off the faces of the mesh.
    vec3 place = mesh_point.xyz + 1e-4 * spacing;
    vec3 side = clamp(place / (fwidth(place) + 1e-6 * spacing), -1.0, 1.0);
    paint = mix(paint, vec3(0.95, 0.93, 0.88), 0.5 * pattern * (0.5 + 0.5 * side.x * side.y * side.z));
    vec4 grain = grain_at(mesh_point.xyz / girth);
    vec3 albedo = to_linear(paint) * grain.rgb;
    // Where liquid is near, a film of it darkens what is porous, and shines.
    float wet = QUALITY == 0 || by_value > 0.0 ? 0.0 : smoothstep(0.004, 0.03, volume_at(world_point).w);
    albedo *= 1.0 - 0.45 * wet * roughness;
    float rough = mix(roughness, 0.25 * roughness, wet * (1.0 - metallic));
#ifdef STONE
    normal = bumped(normal, grain.w);
#endif

    vec3 past_water = sun_past_water(world_point);
    vec3 sun = sun_color * sun_past_bodies(world_point, normal) * past_water;
    // The sky's light comes from all sides, so liquid towards the sun takes only some of it.
    past_water = mix(past_water, vec3(1.0), 0.35);
    float facing = saturate(-dot(normal, view));
    float near_ground = saturate(1.0 - 30.0 * light_height(world_point)) * ground_shown * (1.0 - normal.y);
    vec3 light = past_water * ambient(normal) * (0.8 + 0.35 * facing - 0.2 * near_ground);
    light += sun * saturate(dot(normal, sun_direction));
    if (by_value > 0.0) light = vec3(0.62 + 0.25 * facing + 0.2 * saturate(dot(normal, sun_direction)));
    vec3 head_on = mix(vec3(0.04), albedo, metallic);
    vec3 mirror = mix(head_on, max(head_on, 1.0 - rough), brief_fresnel(facing) - 0.02);
    vec3 mirrored = ambient(reflect(view, normal));
#if QUALITY > 0
    mirrored = surroundings(reflect(view, normal), rough);
#endif
    vec3 shaded = (1.0 - metallic) * (1.0 - mirror) * albedo * light + mirror * mirrored * past_water * past_water;
    shaded += head_on * sun * highlight_of(normal, view, rough);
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

// A box-shaped tank as panes of glass. Their faces mirror a little. Their edges, where one looks along the glass, are
// a deep green, with a bright line where they are ground off.
#include "view.glsl"
#include "light.glsl"
#include "depths.glsl"

uniform mat4 glass_from_world; // y leads to the open side
uniform vec4 inside;           // half its size, and the thickness of the glass
uniform vec4 color;
uniform float highlight;
in vec3 world_point;
out vec4 result;

const vec3 green = vec3(0.02, 0.075, 0.065);

// Light and opacity where a ray crosses the outside of the box, at `local` and through the `face` that is 1.
vec4 crossing(vec3 local, vec3 face, vec3 half_size, vec3 heading, float depth, vec3 mirrored) {
    float thickness = inside.w;
    float facing = abs(dot(face, heading));
    // To the borders of the face, in thicknesses.
    vec3 gaps = (half_size - abs(local)) / thickness + 1e3 * face;
    float gap = min(gaps.x, min(gaps.y, gaps.z));
    float pixel = 0.7 / (pixels_per_metre(depth) * thickness * max(facing, 0.3));
    float is_top = face.y * step(0.0, local.y);
    float width = gap == gaps.y && local.y > 0.0 ? 0.45 : 1.0;
    float edge = smoothstep(-pixel, pixel, width - gap) * smoothstep(-pixel, pixel, gap);
    float bevel = saturate(1.0 - abs(gap - 0.12) / (0.12 + pixel)) * 0.24 / (0.24 + pixel);

    vec3 light = ambient_color + 0.6 * sun_color;
    float pane = 1.0 - face.y;
    float mirror = pane * (0.025 + 0.7 * brief_fresnel(facing));
    float tint = pane * (0.7 * color.a * sqrt(color.a) + 0.1 * highlight);
    vec3 paint = mix(to_linear(color.rgb) * light, vec3(1.0, 0.8, 0.35), 0.5 * highlight);
    vec4 layer = vec4(mirror * mirrored + 0.6 * tint * paint, saturate(mirror + tint));
    layer = mix(layer, vec4(light * green * (1.0 + 2.5 * is_top) + 0.05 * mirrored, 1.0), 0.55 * edge);
    // The ground edge catches the lamps in some places and not in others.
    float caught = 0.5 + 0.5 * sin(dot(local / half_size, vec3(1.9, 2.3, 1.3)) + 5.0 * dot(heading, vec3(1.0)));
    return mix(layer, vec4(light * vec3(0.8, 0.95, 0.92), 1.0), (0.12 + 0.6 * caught * caught) * bevel);
}

void main() {
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    vec3 ray = turn_to_world(eye_ray(uv));
    vec3 half_size = inside.xyz + inside.w * vec3(1.0, 0.5, 1.0);
    vec3 from = (glass_from_world * vec4(eye, 1.0)).xyz + vec3(0.0, 0.5 * inside.w, 0.0);
    vec3 direction = mat3(glass_from_world) * ray;
    vec3 slowness = 1.0 / max(abs(direction), 1e-9);
    vec3 middle = -from * sign(direction) * slowness;
    vec3 entries = middle - half_size * slowness;
    vec3 exits = middle + half_size * slowness;
    float enters = max(entries.x, max(entries.y, entries.z));
    float leaves = min(exits.x, min(exits.y, exits.z));
    if (leaves < enters) discard;

    vec3 heading = normalize(direction);
    // What lies behind liquid is seen through it, bent, and the liquid's own shader shows that.
    float solid = body_depth(uv);
    float wet = liquid_depth(uv);
    vec3 front = step(enters, entries);
    vec3 mirrored = surroundings(reflect(heading, front) * mat3(glass_from_world), 0.0);
    vec4 near = crossing(from + enters * direction, front, half_size, heading, enters, mirrored);
    // The far panes mirror the tank's own inside, which an even light stands in for.
    vec4 far = crossing(from + leaves * direction, step(exits, vec3(leaves)), half_size, heading, leaves,
                        0.5 * ambient_color);
    if (enters < 0.0 || enters > min(solid, wet + 3.0 * spacing) || is_cut_away(eye + enters * ray)) near = vec4(0.0);
    if (leaves > min(solid, wet) || is_cut_away(eye + leaves * ray)) far = vec4(0.0);
    vec4 both = near + (1.0 - near.a) * far;
    // Faint bright light must count for more than its opacity, since blending works on display colours.
    float opacity = saturate(max(both.a, 0.6 * max(both.r, both.g)));
    result = vec4(to_display(both.rgb / max(opacity, 1e-4)), opacity);
}

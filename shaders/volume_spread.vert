// Shares each particle's volume among the eight cells around it: four pixels, with the next slice's share in green.
#include "view.glsl"
#include "particle.glsl"
#include "volume_slices.glsl"

flat out vec4 spread; // the pixel of the particle, and the shares of the two slices

// With its images in a tank's sides, the liquid has no surface there, and its top meets them level.
const float mirrored_depth = 3.5;

void main() {
    vec3 point = position;
    bool shown = gl_InstanceID == 0;
    vec3 flips = vec3(ivec3(gl_InstanceID) >> ivec3(0, 1, 2) & 1);
    for (int i = 0; i < TANKS; ++i) {
        vec3 local = (tank_from_world[i] * vec4(position, 1.0)).xyz;
        vec3 gap = tank_half_size[i].xyz - abs(local);
        if (min(gap.x, min(gap.y, gap.z)) < 0.0) continue;
        gap *= flips;
        shown = max(gap.x, max(gap.y, gap.z)) < mirrored_depth * volume_cell;
        point = position + (2.0 * gap * sign(local)) * mat3(tank_from_world[i]);
    }
    vec3 place = (point - volume_corner) / volume_cell;
    // A cut is no surface either, so the liquid goes on a little beyond it.
    shown = shown && is_fluid() && !is_cut_away(position - mirrored_depth * volume_cell * cut_normal) &&
            dot(position, cut_normal) > cut_low && all(greaterThan(place, vec3(1.0))) &&
            all(lessThan(place, vec3(slice_size, slice_count) - 1.0));
    float slice = floor(place.z - 0.5);
    float onward = place.z - 0.5 - slice;
    float share = spacing / volume_cell;
    spread = vec4(vec2(slice_corner(int(slice))) + place.xy, vec2(1.0 - onward, onward) * share * share * share);
    gl_Position = shown ? vec4(2.0 * spread.xy / viewport.zw - 1.0, 0.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = 2.0;
}

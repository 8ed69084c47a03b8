// A slice of the volume: which way leads out of the liquid, and in alpha how full the place is.
#include "screen.glsl"
#include "volume_slices.glsl"

uniform sampler2D source;
uniform int slice;
out vec4 result;

vec2 fullness_at(ivec3 offset) {
    ivec3 cell = clamp(ivec3(gl_FragCoord.xy, slice) + offset, ivec3(0), ivec3(slice_size, slice_count) - 1);
    return texelFetch(source, slice_corner(cell.z) + cell.xy, 0).rg;
}
vec2 fall_at(ivec3 offset, ivec3 axis) { return 0.5 * (fullness_at(offset - axis) - fullness_at(offset + axis)); }

// A body leaves a hollow in the field, which would dent the surface around it. The hollow goes on below, where a true
// slope does not, so the share by which the field falls there is taken off.
const int probe_depth = 3;

void main() {
    const ivec3 x = ivec3(1, 0, 0), y = ivec3(0, 1, 0), z = ivec3(0, 0, 1), here = ivec3(0), below = -probe_depth * y;
    vec2 fullness = fullness_at(here);
    mat3x2 falls = mat3x2(fall_at(here, x), fall_at(here, y), fall_at(here, z));
    float steepness = length(transpose(falls)[0]);
#ifdef BODIES
    vec2 under = fullness_at(below);
    vec2 faces_up = smoothstep(0.35, 0.7, falls[1] / (vec2(steepness, length(transpose(falls)[1])) + 1e-6));
    vec2 share = faces_up * smoothstep(0.2, 0.45, under) * min(fullness / (under + 1e-6), 1.0);
    falls[0] -= share * fall_at(below, x);
    falls[2] -= share * fall_at(below, z);
#endif
    vec3 sharp = normalize(transpose(falls)[0] + 1e-9);
    vec3 smoothed = normalize(transpose(falls)[1] + 1e-9);
    // Where the two nearly agree, what is left between them is the lumps of single particles.
    float detail = smoothstep(0.12, 0.45, distance(sharp, smoothed));
    result = vec4(steepness * mix(smoothed, sharp, detail), fullness.r);
}

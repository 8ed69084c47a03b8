// One axis of two Gaussians at once: a narrow one in red, which keeps drops and sheets, and a wide one in green.
#include "screen.glsl"
#include "volume_slices.glsl"

uniform sampler2D source;
out vec4 result;

const vec2 deviations = vec2(0.8, 1.8); // in cells
const int taps = 4;

vec2 weight_at(int offset) { return exp(-0.5 * float(offset * offset) / (deviations * deviations)); }

void main() {
    ivec2 tile = ivec2(gl_FragCoord.xy / vec2(slice_size));
    ivec2 cell = ivec2(gl_FragCoord.xy) - tile * slice_size;
    vec2 sum = vec2(0.0);
    vec2 total = vec2(0.0);
    for (int i = -taps; i <= taps; ++i) {
#if AXIS == 2
        // The first to run: green is still the share of the slice after.
        int slice = clamp(tile.y * columns + tile.x + i, 0, slice_count - 1);
        vec2 shares = texelFetch(source, slice_corner(slice) + cell, 0).rg;
        sum += weight_at(i) * shares.r + weight_at(i + 1) * shares.g;
#else
        ivec2 other = clamp(cell + i * ivec2(1 - AXIS, AXIS), ivec2(0), slice_size - 1);
        sum += weight_at(i) * texelFetch(source, tile * slice_size + other, 0).rg;
#endif
        total += weight_at(i);
    }
    result = vec4(sum / total, 0.0, 0.0);
}

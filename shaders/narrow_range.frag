// One direction of the narrow-range filter (Truong and Yuksel 2018): a Gaussian on depth whose width is fixed in the
// world. A sample far in front counts for nothing, and neither does its mirror image; one far behind is clamped to
// just behind the centre; each accepted sample widens the range on its side.
#include "view.glsl"

uniform sampler2D source;
uniform ivec2 direction;
uniform float deviation; // in metres
uniform int max_taps;
out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float centre = texelFetch(source, pixel, 0).r;
    if (!exists(centre)) discard;
    float sigma = max(deviation * pixels_per_metre(centre), 0.6);
#if QUALITY == 0
    // The second round is the last, and must skip no pixel, or it would leave a pattern of its own.
    if (deviation < spacing) sigma = min(sigma, 0.45 * float(max_taps));
#endif
    int stride = int(2.2 * sigma / float(max_taps)) + 1;
    int taps = int(2.2 * sigma / float(stride) + 0.5);

    float range = 2.0 * spacing;
    vec2 nearest = vec2(centre - range);
    vec2 farthest = vec2(centre + range);
    ivec2 last = ivec2(viewport.zw) - 1;
    // The weights follow from one another by two multiplications.
    float ratio = exp(-0.5 * square(float(stride) / sigma));
    float ratio_step = ratio * ratio;
    float weight = 1.0;
    float sum = 0.0;
    float total = 1.0;
    for (int i = 1; i <= taps; ++i) {
        weight *= ratio;
        ratio *= ratio_step;
        ivec2 ahead = pixel + direction * (i * stride);
        ivec2 behind = pixel - direction * (i * stride);
        vec2 depths = vec2(texelFetch(source, min(ahead, last), 0).r, texelFetch(source, max(behind, 0), 0).r);
        bool usable = all(greaterThanEqual(depths, nearest)) && all(lessThanEqual(ahead, last)) &&
                      all(greaterThanEqual(behind, ivec2(0)));
        bvec2 beyond = greaterThan(depths, farthest);
        // "Just behind" is at least as far as the mirror image is ahead, or slopes would curl at their ends.
        vec2 rise = mix(depths - centre, max(centre - depths.yx, 0.7 * spacing), beyond);
        if (usable) {
            nearest = mix(min(nearest, depths - range), nearest, beyond);
            farthest = mix(max(farthest, depths + range), farthest, beyond);
            sum += weight * (rise.x + rise.y);
            total += 2.0 * weight;
        }
    }
    result = vec4(centre + sum / total);
}

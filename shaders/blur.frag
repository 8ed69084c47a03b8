// One direction of a Gaussian blur.
#include "screen.glsl"

uniform sampler2D source;
uniform vec2 stride;
uniform int taps; // on each side, over 2.5 standard deviations
out vec4 result;

void main() {
    vec4 sum = textureLod(source, uv, 0.0);
    float total = 1.0;
    for (int i = 1; i <= taps; ++i) {
        float weight = exp(-0.5 * square(2.5 * float(i) / (float(taps) + 0.5)));
        vec2 offset = float(i) * stride;
        sum += weight * (textureLod(source, uv + offset, 0.0) + textureLod(source, uv - offset, 0.0));
        total += 2.0 * weight;
    }
    result = sum / total;
}

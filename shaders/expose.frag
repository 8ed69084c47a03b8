// Adds a picture's light to a mean, or with DEVELOP turns the mean into a picture again.
#include "screen.glsl"

uniform sampler2D source;
uniform vec2 shift; // in tangents
uniform float weight;
out vec4 result;

void main() {
#ifdef DEVELOP
    vec4 light = textureLod(source, uv, 0.0);
    result = vec4(to_display(light.rgb / max(light.a, 1e-4)) * light.a, light.a);
#else
    vec4 color = textureLod(source, uv - 0.5 * shift / half_view, 0.0);
    result = weight * vec4(from_display(color.rgb / max(color.a, 1e-4)) * color.a, color.a);
#endif
}

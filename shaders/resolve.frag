// Brings the picture to the canvas's size, and blurs the steps of each edge along it.
#include "screen.glsl"

uniform sampler2D source;
out vec4 result;

vec4 fetch(vec2 place) { return textureLod(source, place, 0.0); }
float brightness(vec4 color) { return dot(color.rgb, vec3(0.35, 0.5, 0.15)); }

void main() {
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec4 a = fetch(uv + vec2(-0.5, -0.5) * texel);
    vec4 b = fetch(uv + vec2(0.5, -0.5) * texel);
    vec4 c = fetch(uv + vec2(-0.5, 0.5) * texel);
    vec4 d = fetch(uv + vec2(0.5, 0.5) * texel);
    // Where the scene has more pixels than the canvas, those around the middle count too.
    vec4 color = mix(fetch(uv), 0.25 * (a + b + c + d), saturate(1.0 / (texel.x * viewport.z) - 1.0));
    vec2 gradient = vec2(brightness(b + d - a - c), brightness(c + d - a - b));
    float contrast = length(gradient);
    // The flatter an edge, the longer its steps.
    vec2 along = vec2(-gradient.y, gradient.x) / max(contrast, 1e-5);
    float reach = min(0.5 / max(min(abs(along.x), abs(along.y)), 1e-3), 2.5);
    vec2 offset = along * texel * reach;
    vec4 blurred = 0.3 * (fetch(uv + 0.4 * offset) + fetch(uv - 0.4 * offset)) +
                   0.2 * (fetch(uv + offset) + fetch(uv - offset));
    result = mix(color, blurred, 0.8 * smoothstep(0.02, 0.08, contrast));
}

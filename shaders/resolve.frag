// Brings the picture to the canvas's size. With SMOOTH_EDGES, steps are blurred along their edge.
#include "view.glsl"

uniform sampler2D source;
out vec4 result;

vec3 fetch(vec2 uv) { return textureLod(source, uv, 0.0).rgb; }
float brightness(vec3 color) { return dot(color, vec3(0.35, 0.5, 0.15)); }

void main() {
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    vec3 color = fetch(uv);
#ifdef SMOOTH_EDGES
    vec2 texel = 1.0 / vec2(textureSize(source, 0));
    vec4 around = vec4(brightness(fetch(uv + vec2(-0.5, -0.5) * texel)), brightness(fetch(uv + vec2(0.5, -0.5) * texel)),
                       brightness(fetch(uv + vec2(-0.5, 0.5) * texel)), brightness(fetch(uv + vec2(0.5, 0.5) * texel)));
    vec2 gradient = vec2(dot(around, vec4(-1, 1, -1, 1)), dot(around, vec4(-1, -1, 1, 1)));
    float contrast = length(gradient);
    // The flatter an edge, the longer its steps.
    vec2 along = vec2(-gradient.y, gradient.x) / max(contrast, 1e-5);
    float reach = min(0.5 / max(min(abs(along.x), abs(along.y)), 1e-3), 2.5);
    vec2 offset = along * texel * reach;
    vec3 blurred = 0.3 * (fetch(uv + 0.4 * offset) + fetch(uv - 0.4 * offset)) +
                   0.2 * (fetch(uv + offset) + fetch(uv - offset));
    color = mix(color, blurred, smoothstep(0.02, 0.08, contrast));
#endif
    result = vec4(color, 1.0);
}

// The light that reaches the ground. Shadows grow softer with the height of what casts them.
#include "screen.glsl"

uniform sampler2D water_cover;
uniform sampler2D sharp_shade;
uniform sampler2D soft_shade;
uniform sampler2D caustics;
out vec4 result;

void main() {
    vec3 soft = textureLod(soft_shade, uv, 0.0).rgb;
    vec3 sharp = textureLod(sharp_shade, uv, 0.0).rgb;
    float taken = mix(sharp.r, soft.r, saturate(soft.g / max(soft.r, 0.02)));
    vec3 sun = (1.0 - taken) * exp(-textureLod(water_cover, uv, 0.0).rgb);
#if QUALITY > 0
    sun *= textureLod(caustics, uv, 0.0).r;
#endif
    vec4 light = vec4(0.5 * sun, 1.0 - 0.55 * soft.b - 0.15 * sharp.b);
    // The border is fully lit, and so is all the ground beyond it.
    vec2 margin = min(uv, 1.0 - uv);
    result = mix(vec4(0.5, 0.5, 0.5, 1.0), light, smoothstep(0.01, 0.05, min(margin.x, margin.y)));
}

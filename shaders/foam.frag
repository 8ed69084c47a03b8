#include "view.glsl"
#include "depths.glsl"
#include "sprite.glsl"

uniform sampler2D thickness;
uniform sampler2D picture; // lace
in SPRITE_BLOCK sprite;
out vec4 result;

void main() {
    vec2 offset = mat2(sprite.skew) * (gl_FragCoord.xy - sprite.shape.xy);
    float inside = 1.0 - dot(offset, offset);
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    if (inside < 0.0 || sprite.ball.z > body_depth(uv)) discard;
    bool floats = sprite.shape.z == 1.0;

    float opacity = sprite.color.a * (floats ? 0.4 * inside : saturate(1.6 * inside));
#if QUALITY > 0
    // Each fleck carries its own piece of the lace. Towards its rim, and as it ages, the thinnest threads go first.
    float lace = textureLod(picture, 0.24 * offset + vec2(97.0, 41.0) * sprite.shape.w, 0.0).r;
    float threads = saturate(2.6 * (lace - 0.62 + 0.5 * inside * sprite.color.a)) * saturate(3.0 * inside);
    float pixel = length(sprite.skew.yw);
    float woven = (0.5 * threads + 0.12 * inside) * sqrt(sprite.color.a);
    if (floats) opacity = mix(woven, 0.6 * opacity, smoothstep(0.2, 0.5, pixel));
    // A bubble mirrors all light at its rim, and is clear in the middle.
    if (sprite.shape.z == 2.0) opacity *= mix(1.0 - 0.8 * inside * inside, 0.7, saturate(2.0 * pixel));
#endif

    float sunk = max((sprite.ball.z - liquid_depth(uv)) / spacing - (floats ? 2.5 : 0.5), 0.0);
    vec4 liquid = textureLod(thickness, uv, 0.0) + 1e-6;
    vec3 dimming = exp(-liquid.rgb / liquid.a * (min(sunk, liquid.a) + 0.08 * sight / spacing * saturate(sunk)));
    opacity *= mix(1.0, 0.6 * dimming.g, saturate(0.5 * sunk));
    result = vec4(to_display(sprite.color.rgb * dimming), saturate(opacity));
}

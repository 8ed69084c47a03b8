#include "view.glsl"
#include "depths.glsl"
#include "absorption.glsl"
#include "sprite.glsl"

uniform sampler2D thickness;
in SPRITE_BLOCK sprite;
out vec4 result;

void main() {
    vec2 offset = (gl_FragCoord.xy - sprite.shape.xy) * sprite.shape.z;
    offset += sprite.skew.zw * dot(offset, sprite.skew.zw);
    float inside = 1.0 - dot(offset, offset);
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    if (inside < 0.0 || sprite.ball.z > body_depth(uv)) discard;

    // A fleck of foam is a raft of small bubbles, as far as there are pixels to show them.
    vec2 turn = vec2(cos(400.0 * sprite.shape.w), sin(400.0 * sprite.shape.w));
    vec2 raft = 3.4 * mat2(turn, -turn.y, turn.x) * offset + 97.0 * sprite.shape.w;
    vec2 cell = floor(raft);
    vec2 within = raft - cell - 0.25 - 0.5 * vec2(hash(cell), hash(cell + 7.0));
    float bubbles = 8.0 * saturate(1.0 - 4.0 * dot(within, within)) * square(hash(cell + 3.0));
    float grain = QUALITY == 0 ? 1.0 : mix(1.0, bubbles, 0.6 * sprite.skew.x * (1.0 - smoothstep(0.1, 0.35, sprite.shape.z)));
    float opacity = sprite.color.a * grain * mix(saturate(2.0 * inside), inside, sprite.skew.x);

    float sunk = max(sprite.ball.z - liquid_depth(uv) - sprite.skew.y, 0.0) / spacing;
    vec4 liquid = textureLod(thickness, uv, 0.0) + 1e-6;
    vec3 dimming = exp(-absorption(liquid.rgb / liquid.a) * (sunk + 0.08 * sight / spacing * saturate(sunk)));
    opacity *= mix(1.0, 0.6 * dimming.g, saturate(0.5 * sunk));
    result = vec4(to_display(sprite.color.rgb * dimming), saturate(opacity));
}

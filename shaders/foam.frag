#include "view.glsl"
#include "depths.glsl"
#include "absorption.glsl"
#include "sprite.glsl"

uniform sampler2D thickness;
in SPRITE_BLOCK sprite;
out vec4 result;

void main() {
    vec2 offset = (gl_FragCoord.xy - sprite.shape.xy) * sprite.shape.z;
    float inside = 1.0 - dot(offset, offset);
    vec2 uv = uv_of_pixel(gl_FragCoord.xy);
    if (inside < 0.0 || sprite.ball.z > body_depth(uv)) discard;

    // A fleck of foam is a raft of small bubbles, as far as there are pixels to show them.
    vec2 raft = 2.2 * offset + 97.0 * sprite.shape.w;
    vec2 cell = floor(raft);
    vec2 within = raft - cell - vec2(0.3 + 0.4 * hash(cell), 0.3 + 0.4 * hash(cell + 7.0));
    float bubbles = 2.6 * saturate(1.0 - 5.0 * dot(within, within)) * (0.4 + hash(cell + 3.0));
    float grain = mix(1.0, bubbles, 0.75 * sprite.skew.x * smoothstep(0.4, 0.15, sprite.shape.z));
    float opacity = sprite.color.a * grain * mix(saturate(2.0 * inside), inside, sprite.skew.x);

    float sunk = max(sprite.ball.z - liquid_depth(uv) - sprite.skew.y, 0.0) / spacing;
    vec4 liquid = textureLod(thickness, uv, 0.0) + 1e-6;
    vec3 dimming = exp(-absorption(liquid.rgb / liquid.a) * (sunk + 0.15 * sight / spacing * saturate(sunk)));
    opacity *= mix(1.0, 0.6 * dimming.g, saturate(0.5 * sunk));
    result = vec4(to_display(sprite.color.rgb * dimming), saturate(opacity));
}

#include "view.glsl"
#include "mark.glsl"
#include "sprite.glsl"

in SPRITE_BLOCK sprite;
out vec4 result;

void main() {
    float away = distance(gl_FragCoord.xy, sprite.shape.xy);
    float shade = 0.7 + 0.3 * sqrt(saturate(1.0 - square(away / sprite.shape.z)));
    float coverage = saturate(sprite.shape.z + 0.5 - away);
    result = vec4(shade * sprite.color.rgb, sprite.color.a * coverage * mark_visibility(sprite.ball.z - sprite.ball.w));
}

#include "sprite.glsl"

out SPRITE_BLOCK sprite;

// Covers a ball in eye space, if `shown`. A point is dropped whole once its centre leaves the viewport, so the
// rectangle is cropped first.
void place_sprite(vec3 centre, float radius, bool shown) {
    float clearance = square(centre.z) - square(radius);
    vec2 reach = radius * sqrt(max(centre.xy * centre.xy + clearance, 0.0));
    vec2 low = max((centre.xy * centre.z - reach) / (clearance * half_view), -1.0);
    vec2 high = min((centre.xy * centre.z + reach) / (clearance * half_view), 1.0);
    shown = shown && centre.z - radius > near_plane && all(lessThan(low, high));
    vec2 size = 0.5 * (high - low) * viewport.zw;
    sprite.ball = vec4(centre, radius);
    sprite.corners = vec4(low, high);
    gl_Position = shown ? vec4(0.5 * (low + high), 0.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = shown ? max(size.x, size.y) + 0.5 : 1.0;
}

// Stands in for points where they could exceed the driver's largest.
#include "sprite.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
in SPRITE_BLOCK points[];
out SPRITE_BLOCK sprite;

void main() {
    if (gl_in[0].gl_Position.z > 1.0) return;
    vec4 corners = points[0].corners;
    for (int i = 0; i < 4; ++i) {
        sprite.ball = points[0].ball;
        sprite.color = points[0].color;
        sprite.shape = points[0].shape;
        sprite.skew = points[0].skew;
        sprite.corners = corners;
        gl_Position = vec4((i & 1) == 0 ? corners.x : corners.z, i < 2 ? corners.y : corners.w, 0.0, 1.0);
        EmitVertex();
    }
}

#include "view.glsl"

layout(location = 0) in vec4 position; // w is a line's width
layout(location = 1) in vec4 color;
uniform mat4 world_from_mesh;
out Mark { vec4 place; vec4 color; } mark;

void main() {
    vec4 point = world_from_mesh * vec4(position.xyz, 1.0);
    mark.place = vec4(to_eye(point.xyz), position.w);
    mark.color = color;
    gl_Position = clip_from_world * point;
}

#include "view.glsl"

layout(location = 0) in vec4 position; // w is a temperature or a stress
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 place; // in a picture
uniform mat4 world_from_mesh;
out vec3 world_point;
out vec3 world_normal;
out vec4 mesh_point;
out vec2 picture_place;

void main() {
    world_point = (world_from_mesh * vec4(position.xyz, 1.0)).xyz;
    world_normal = mat3(world_from_mesh) * normal;
    mesh_point = position;
    picture_place = vec2(place.x, 1.0 - place.y);
    gl_Position = clip_from_world * vec4(world_point, 1.0);
    gl_ClipDistance[0] = cut_high - dot(world_point, cut_normal);
}

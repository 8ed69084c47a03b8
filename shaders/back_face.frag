// The normal and depth of the far side of a clear solid.
#include "view.glsl"

in vec3 world_point;
in vec3 world_normal;
out vec4 result;

void main() { result = vec4(normalize(world_normal), to_eye(world_point).z); }

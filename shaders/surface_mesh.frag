// The marching-cubes surface, in the form that surface_normal.frag gives the screen-space one.
#include "view.glsl"

in vec3 world_point;
in vec3 world_normal;
out vec4 result;

void main() {
    vec3 ray = world_point - eye;
    result = vec4(normalize(world_normal), dot(ray, camera_forward));
    // The inside shows only through the cut, where the liquid ends in the plane.
    float approach = dot(ray, cut_normal);
    float to_plane = (cut_high - dot(eye, cut_normal)) / approach;
    if (!gl_FrontFacing && to_plane > 0.0 && to_plane < 1.0) {
        result = vec4(cut_normal, result.w * to_plane);
    }
}

// One triangle that covers the viewport.
#include "view.glsl"

noperspective out vec2 uv;
noperspective out vec3 pixel_ray; // in the world; a depth times this leads from the eye to a point

void main() {
    uv = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    pixel_ray = turn_to_world(eye_ray(uv));
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}

// For a fragment shader that follows screen.vert.
#include "view.glsl"

noperspective in vec2 uv;
noperspective in vec3 pixel_ray;

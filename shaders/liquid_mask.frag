// Marks the pixels that show liquid. Software OpenGL skips the shading of a pixel only if the stencil says so.
#include "screen.glsl"

uniform sampler2D surface;

void main() {
    if (textureLod(surface, uv, 0.0).w > 0.8 * nothing) discard;
}

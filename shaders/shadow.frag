// Red is the sunlight taken, green that times the height, and blue the sky light taken from the ground.
#include "view.glsl"

uniform float opacity;
in float height;
out vec4 result;

void main() {
#ifdef CONTACT
    result = vec4(0.0, 0.0, opacity * square(saturate(1.0 - 7.0 * height)), 0.0);
#else
    result = vec4(opacity, opacity * saturate(4.0 * height), 0.0, 0.0);
#endif
}

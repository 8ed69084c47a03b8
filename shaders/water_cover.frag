#include "view.glsl"

flat in vec4 cover;
flat in vec3 disc;
out vec4 result;

void main() {
    vec2 offset = (gl_FragCoord.xy - disc.xy) * disc.z;
    float inside = max(1.0 - dot(offset, offset), 0.0);
    result = vec4(cover.rgb * inside * inside, inside > 0.0 ? cover.a + inside * 0.25 * spacing / stage_size : 0.0);
}

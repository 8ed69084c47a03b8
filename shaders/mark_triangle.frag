#include "view.glsl"
#include "mark.glsl"

in Mark { vec4 place; vec4 color; } mark;
out vec4 result;

void main() { result = vec4(mark.color.rgb, mark.color.a * mark_visibility(mark.place.z)); }

// The velocity of some particles. Their ids choose them, so an arrow stays with its particle.
#include "view.glsl"
#include "particle.glsl"

uniform float share;
uniform float seconds; // an arrow is as long as the way gone in this time
out Arrow { vec3 tail; vec3 tip; float shown; } arrow;

void main() {
    float lot = float((id * 2654435769u) >> 8) / 16777216.0;
    arrow.shown = lot < share && !is_outside_slice(position) ? 1.0 : 0.0;
    arrow.tail = to_eye(position);
    arrow.tip = to_eye(position + seconds * velocity);
}

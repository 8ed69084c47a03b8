layout(location = 0) in vec4 place; // the pixel from the top left, and the place within the shape or the atlas
layout(location = 1) in vec4 color;
layout(location = 2) in vec4 shape; // half the size and the rounding of a box; w is 1 for a letter
uniform vec4 viewport;
out vec2 inner;
out vec4 paint;
flat out vec4 box;

void main() {
    inner = place.zw;
    paint = color;
    box = shape;
    gl_Position = vec4(vec2(2.0, -2.0) * (place.xy / viewport.zw - 0.5), 0.0, 1.0);
}

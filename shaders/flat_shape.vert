// Triangles and discs of the 2D view.
layout(location = 0) in vec4 place; // the pixel from the top left; w is the radius of a disc
layout(location = 1) in vec4 load;  // a colour, or a place in a texture
uniform vec4 viewport;
out vec4 carried;
flat out vec3 disc; // its centre, as gl_FragCoord counts, and its radius

void main() {
    carried = load;
    disc = vec3(viewport.x + place.x, viewport.y + viewport.w - place.y, place.w);
    gl_PointSize = 2.0 * place.w + 2.0;
    gl_Position = vec4(vec2(2.0, -2.0) * (place.xy / viewport.zw - 0.5), 0.0, 1.0);
}

// The liquid as a field: xyz leads out of it, and w is 1 within it and a half on its surface. Not at low quality.
uniform sampler3D liquid_volume;

vec4 volume_at(vec3 point) {
    vec3 place = (point - volume_corner) * volume_scale;
    return textureLod(liquid_volume, place, 0.0) * float(place == clamp(place, 0.0, 1.0));
}

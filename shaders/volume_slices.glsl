// While the liquid's volume is made, its slices along z lie side by side in one picture.
uniform ivec2 slice_size;
uniform int slice_count;
uniform int columns;

ivec2 slice_corner(int slice) {
    int row = int((float(slice) + 0.5) / float(columns));
    return ivec2(slice - row * columns, row) * slice_size;
}

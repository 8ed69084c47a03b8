#include "render/upright_frame.hpp"

#include "sim/geometry/mesh_tools.hpp"
#include "sim/world/upright.hpp"

namespace wavetank {
namespace {

template <class Vertex>
void turn_source(VertexSource<Vertex>& source, Backend backend, const Mat3& turn) {
    if (source.count == 0) return;
    source.write = [=, write = source.write, count = source.count](Vertex* target) {
        write(target);
        turn_vertices(backend, turn, View<Vertex>{target, count});
    };
}

void turn_marks(Marks& marks, const Mat3& turn) {
    const auto turn_each = [&](auto&... points) { ((points = turn * points), ...); };
    for (Marks::Point& point : marks.points) turn_each(point.position);
    for (Marks::Line& line : marks.lines) turn_each(line.from, line.to);
    for (Marks::Triangle& triangle : marks.triangles) turn_each(triangle.a, triangle.b, triangle.c);
    for (Marks::Triangle& triangle : marks.paint) turn_each(triangle.a, triangle.b, triangle.c);
    for (Marks::Label& label : marks.labels) turn_each(label.position);
}

}  // namespace

Frame turned_frame(Frame frame, const Mat3& turn) {
    const Pose pose{turn, {}};
    for (Bounds* bounds : {&frame.stage, &frame.particle_bounds}) {
        if (!bounds->empty()) *bounds = bounds->placed(pose);
    }
    frame.look.cut_normal = turn * frame.look.cut_normal;
    turn_source(frame.particles, frame.backend, turn);
    turn_source(frame.foam, frame.backend, turn);
    turn_source(frame.foam_velocity, frame.backend, turn);
    for (FrameBody& body : frame.bodies) {
        body.pose = {turn * body.pose.rotation, turn * body.pose.position};
        body.velocity = turn * body.velocity;
        body.angular_velocity = turn * body.angular_velocity;
    }
    for (SolidView& solid : frame.solids) move(solid.mesh, pose);
    turn_marks(frame.marks, turn);
    return frame;
}

}  // namespace wavetank

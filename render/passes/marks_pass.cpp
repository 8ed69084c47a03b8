#include "render/passes/marks_pass.hpp"

#include <algorithm>

namespace wavetank {
namespace {

const gl::ProgramFiles line_files{"mark.vert", "stroke.frag", "line.geom"};

void draw_edges(const Pass& pass) {
    for (const DrawnMesh& mesh : pass.meshes) {
        if (mesh.creases == nullptr || (mesh.finish != DrawnMesh::Finish::glass && !mesh.container)) continue;
        const Vec4 color = mesh.highlighted ? Vec4(1, 0.85F, 0.4F, 1)
                           : mesh.container ? pass.palette.edge
                                            : with_w(0.5F * (mesh.color + pass.palette.edge), 0.6F);
        pass.shaders.use(line_files).set("world_from_mesh", mesh.pose).set("hidden_opacity", 0.0F, 0.2F);
        glVertexAttrib4f(1, color.x, color.y, color.z, color.w);
        mesh.creases->draw(GL_LINES);
    }
}

void draw_arrows(const Pass& pass) {
    const Frame& frame = pass.frame;
    const float size = length(frame.stage.size());
    auto candidates = static_cast<float>(frame.particles.count);
    if (frame.look.cut == Cut::slice) {
        const float extent = dot(abs(pass.view.cut_normal_and_high), frame.stage.size());
        candidates *= min(1.0F, static_cast<float>(frame.look.slice_thickness) * frame.spacing / extent);
    }
    // A power of two, so that arrows do not come and go as an emitter adds particles.
    const float wanted = frame.look.cut == Cut::slice || pass.has_surface() ? 350 : 1500;
    const float share = std::exp2(std::round(std::log2(wanted / candidates)));
    pass.shaders.use({"arrow.vert", "stroke.frag", "arrow.geom"})
        .set("share", share)
        .set("seconds", 0.035F * size / frame.typical_speed * static_cast<float>(frame.look.arrow_scale))
        .set("hidden_opacity", 0.0F, 0.45F);
    pass.particles.draw_particles();
}

}  // namespace

void MarksPass::draw(const Pass& pass) {
    gl::set_blend(gl::Blend::over);
    draw_edges(pass);
    if (pass.frame.look.arrows && pass.frame.particles.count > 0) draw_arrows(pass);
    draw_marks(pass);
    gl::reset_state();
}

void MarksPass::draw_marks(const Pass& pass) {
    const Marks& marks = pass.frame.marks;
    std::vector<Vec4> vertices;
    const auto flush = [&](const gl::ProgramFiles& files, GLenum mode) {
        if (vertices.empty()) return;
        pass.shaders.use(files).set("world_from_mesh", Pose{}).set("hidden_opacity", 0.3F, 0.7F);
        geometry_.upload(vertices);
        geometry_.draw(mode);
        vertices.clear();
    };

    const auto add = [&](const Marks::Triangle& t) {
        vertices.insert(vertices.end(), {t.a, t.color, t.b, t.color, t.c, t.color});
    };
    const Vec4 eye = pass.camera.position();
    for (const Marks::Triangle& t : marks.paint) {
        if (dot(cross(t.b - t.a, t.c - t.a), eye - t.a) > 0) add(t);
    }
    std::ranges::for_each(marks.triangles, add);
    flush({"mark.vert", "mark_triangle.frag"}, GL_TRIANGLES);

    std::vector<Marks::Point> points = marks.points;
    std::erase_if(points, [](const Marks::Point& point) { return !is_finite(point.position); });
    const Vec4 forward = pass.camera.forward();
    std::ranges::sort(points, {}, [&](const Marks::Point& point) { return -dot(point.position, forward); });
    for (const Marks::Point& point : points) {
        vertices.insert(vertices.end(), {with_w(point.position, point.radius), point.color});
    }
    flush({"mark_point.vert", "mark_point.frag"}, GL_POINTS);

    for (const Marks::Line& line : marks.lines) {
        vertices.insert(vertices.end(),
                        {with_w(line.from, line.width), line.color, with_w(line.to, line.width), line.color});
    }
    flush(line_files, GL_LINES);
}

}  // namespace wavetank

#include "sim/io/exporter.hpp"
#include "sim/world/world_surface.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "sim/core/words.hpp"
#include "sim/geometry/shape.hpp"
#include "sim/io/formats.hpp"
#include "sim/surface/fluid_surface.hpp"

namespace wavetank {
namespace {

/// As w, x, y, z, by Shepperd's method: the largest component is found first, so nothing is divided by a small one.
std::array<float, 4> quaternion_of(const Mat3& m) {
    const std::array<std::array<float, 4>, 4> products{{
        {1 + m.x.x + m.y.y + m.z.z, m.y.z - m.z.y, m.z.x - m.x.z, m.x.y - m.y.x},
        {m.y.z - m.z.y, 1 + m.x.x - m.y.y - m.z.z, m.x.y + m.y.x, m.z.x + m.x.z},
        {m.z.x - m.x.z, m.x.y + m.y.x, 1 - m.x.x + m.y.y - m.z.z, m.y.z + m.z.y},
        {m.x.y - m.y.x, m.z.x + m.x.z, m.y.z + m.z.y, 1 - m.x.x - m.y.y + m.z.z},
    }};
    int best = 0;
    for (int i = 1; i < 4; ++i) best = products[i][i] > products[best][best] ? i : best;
    std::array<float, 4> q = products[best];
    const float scale = std::copysign(0.5F / std::sqrt(q[best]), q[0]);
    for (float& component : q) component *= scale;
    return q;
}

std::string cells_of(Vec4 v) {
    return fmt::format("{},{},{}", v.x, v.y, v.z);
}

/// The fluid's particles, or all the others.
std::pair<std::vector<DrawParticle>, ParticleExtras> in_order_of_id(const std::vector<DrawParticle>& particles,
                                                                    const ParticleExtras& extras, bool fluid) {
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < particles.size(); ++i) {
        if (particles[i].is_fluid() == fluid) order.push_back(i);
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return particles[i].id; });
    std::vector<DrawParticle> chosen(order.size());
    std::ranges::transform(order, chosen.begin(), [&](std::size_t i) { return particles[i]; });
    ParticleExtras theirs{extras.origin, {}};
    for (const FieldValues& field : extras.fields) {
        auto& numbers =
            theirs.fields.emplace_back(FieldValues{field.name, field.components, field.is_whole, {}}).numbers;
        for (const std::size_t i : order) {
            std::copy_n(&field.numbers[i * field.components], field.components, std::back_inserter(numbers));
        }
    }
    return {std::move(chosen), std::move(theirs)};
}

}  // namespace

ExportFormats parse_export_formats(std::string_view list) {
    ExportFormats formats;
    for (const std::string_view part : split(list, ',')) {
        const std::string word = lower_case(trimmed(part));
        bool* format = word == "csv"       ? &formats.csv
                       : word == "vtk"     ? &formats.vtk
                       : word == "ply"     ? &formats.ply
                       : word == "surface" ? &formats.surface
                       : word == "usd"     ? &formats.usd
                                           : nullptr;
        if (format == nullptr) {
            throw InputError(
                fmt::format("--export: {} is not a format; use csv, vtk, ply, surface or usd", in_quotes(part)));
        }
        *format = true;
    }
    return formats;
}

double bytes_per_frame(ExportFormats formats, const World& world) {
    const double each = (formats.csv ? 95 : 0) + (formats.vtk ? 52 : 0) + (formats.ply ? 43 : 0) +
                        (formats.surface ? 100 : 0) + (formats.usd ? 100 : 0);
    return each * world.particle_count();
}

Exporter::Exporter(std::string folder, ExportFormats formats, double fps, double start, bool continues,
                   double slow_motion)
    : folder_(std::move(folder)), formats_(formats), fps_(fps), slow_motion_(slow_motion), continues_(continues) {
    prepare_folder(folder_);
    EarlierFrames earlier = continues ? cut_frames(folder_, logged_by(start)) : EarlierFrames();
    series_ = std::move(earlier.series);
    if (!earlier.frames.empty()) last_earlier_ = earlier.frames.back();
    for (const ExportedFrame& frame : earlier.frames) {
        if (is_file(folder_ + '/' + frame_file_name(usd_stem, frame.number, "usdc")))
            stage_frames_.push_back(frame.number);
    }
    write_frame_table(folder_, earlier.frames);
    frame_table_.emplace(folder_ + "/frames.csv", OutputFile::Mode::append);
    start_at(start);
}

void Exporter::write_usd_with(std::unique_ptr<StageWriter> writer) {
    stage_ = std::move(writer);
    stage_->open(folder_, continues_);
}

void Exporter::follow_slow_motion(const World& world) {
    const double factor = world.scene().render.slow_motion;
    if (factor == slow_motion_) return;
    const double since = std::min(world.clock() - world.stats().dt, next_time());
    const double next = since + (next_time() - since) * slow_motion_ / factor;
    slow_motion_ = factor;
    time_of_zero_ = next - static_cast<double>(next_) / rate();
}

void Exporter::catch_up_from(double time) {
    if (last_earlier_ && !std::isnan(last_earlier_->time)) start_at(time);
}

void Exporter::start_at(double time) {
    constexpr double rounding = 1e-6;
    next_number_ = next_ = first_ = static_cast<std::int64_t>(std::ceil(time * rate() - rounding));
    if (!last_earlier_) return;
    const double periods = last_earlier_->time * rate();
    if (!std::isnan(periods)) next_ = first_ = std::max(first_, static_cast<std::int64_t>(periods + rounding) + 1);
    const bool same_rate = std::abs(periods - static_cast<double>(last_earlier_->number)) < rounding;
    next_number_ = same_rate ? first_ : last_earlier_->number + 1;
}

void Exporter::write(const std::string& stem, const char* extension, std::string_view bytes) {
    write_file(unfinished_.emplace_back(folder_ + '/' + frame_file_name(stem, next_number_, extension)), bytes);
    if (extension == std::string_view("vtk")) series_[stem].push_back({next_number_, next_time()});
}

const std::string& Exporter::mesh_file(const std::string& name, const Shape& shape) {
    std::string& file = mesh_files_[{name, shape.key}];
    if (!file.empty()) return file;
    const std::string bytes = mesh_as_obj(shape.mesh);
    for (std::size_t number = mesh_files_.size() - 1;; ++number) {
        file = fmt::format("body_{}_{}.obj", number, file_name_text(name));
        // Earlier frames may show the body with another shape.
        if (!continues_ || !is_file(folder_ + '/' + file)) break;
        if (read_file(folder_ + '/' + file) == bytes) return file;
    }
    write_file_atomically(folder_ + '/' + file, bytes);
    return file;
}

void Exporter::add_particles(const std::string& stem, const std::vector<DrawParticle>& particles,
                             const ParticleExtras& extras) {
    if (formats_.csv) write(stem, "csv", particles_as_csv(particles, extras));
    if (formats_.vtk) write(stem, "vtk", particles_as_vtk(particles, extras));
    if (formats_.ply) write(stem, "ply", particles_as_ply(particles, extras));
}

void Exporter::add_bodies(const World& world) {
    const std::vector<BodyView> bodies = world.bodies();
    if (bodies.empty()) return;
    if (!motion_) {
        motion_.emplace(folder_ + "/bodies.csv", "time,frame,name,mesh,x,y,z,qw,qx,qy,qz,vx,vy,vz,wx,wy,wz",
                        continues_ ? std::optional(next_time()) : std::nullopt);
    }
    std::vector<Mesh> placed;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        const std::string& name = world.scene().bodies[i].name;
        const BodyState& state = bodies[i].state;
        const std::string& file = mesh_file(name, *bodies[i].shape);
        const auto [w, x, y, z] = quaternion_of(state.pose.rotation);
        motion_->add_row(fmt::format("{:.12g},{},{},{},{},{},{},{},{},{},{}", next_time(), next_number_, csv_text(name),
                                     file, position_text(state.pose.position, world.scene().origin, ','), w, x, y, z,
                                     cells_of(state.velocity_at(state.pose.position)),
                                     cells_of(state.angular_velocity * (180 / pi))));
        if (!formats_.vtk) continue;
        for (Vec4& vertex : placed.emplace_back(bodies[i].shape->mesh).vertices) vertex = state.pose.to_world(vertex);
    }
    if (formats_.vtk) write("bodies", "vtk", meshes_as_vtk(placed, world.scene().origin));
}

void Exporter::add_solid_meshes(const World& world) {
    if (!formats_.vtk && !formats_.surface) return;
    std::vector<Mesh> meshes;
    for (SolidView& solid : world.solids()) {
        const std::string stem = fmt::format("solid_{}_{}", meshes.size(), file_name_text(solid.name));
        if (formats_.surface) write(stem, "obj", mesh_as_obj(solid.mesh, world.scene().origin));
        meshes.push_back(std::move(solid.mesh));
    }
    if (formats_.vtk) write("solid_meshes", "vtk", meshes_as_vtk(meshes, world.scene().origin));
}

void Exporter::write_frame(const World& world) {
    const std::vector<DrawParticle> particles = world.particles();
    const ParticleExtras extras{world.scene().origin, world.exported_fields()};
    const auto add_kind = [&](const char* stem, bool fluid) {
        const auto [chosen, their_extras] = in_order_of_id(particles, extras, fluid);
        add_particles(stem, chosen, their_extras);
    };
    add_kind("particles", true);
    if (formats_.surface) write("surface", "obj", mesh_as_obj(fluid_surface(world), extras.origin));
    if (!world.scene().solids.empty() || !world.scene().cloths.empty()) {
        add_kind("solids", false);
        add_solid_meshes(world);
    }
    add_bodies(world);
    if (!formats_.usd) return;
    if (!stage_) throw InputError("the format usd needs the renderer's camera and set, which the library alone lacks");
    write(usd_stem, "usdc", stage_->frame(world, next_number_));
}

void Exporter::add(const World& world) {
    unfinished_.clear();
    try {
        write_frame(world);
        if (motion_) motion_->flush();
        frame_table_->write(frame_table_row({next_number_, next_time()}));
        frame_table_->flush();
    } catch (...) {
        // A frame is whole or absent.
        for (const std::string& path : unfinished_) {
            if (is_file(path)) std::remove(path.c_str());
        }
        for (auto& [stem, listed] : series_) {
            std::erase_if(listed, [&](const ExportedFrame& frame) { return frame.number == next_number_; });
        }
        throw;
    }
    if (formats_.usd) stage_frames_.push_back(next_number_);
    ++next_;
    ++next_number_;
    // So that a run which is killed, or still going, can be opened.
    if (frames() % 32 == 1) finish();
}

void Exporter::finish() {
    write_series(folder_, series_);
    if (stage_) stage_->finish(stage_frames_, fps_);
}

bool Exporter::has_stale_frames() const {
    const auto has = [&](const char* stem, const char* extension) {
        return is_file(folder_ + '/' + frame_file_name(stem, next_number_, extension));
    };
    return has("particles", "csv") || has("particles", "vtk") || has("particles", "ply") || has("surface", "obj") ||
           has(usd_stem, "usdc");
}

}  // namespace wavetank

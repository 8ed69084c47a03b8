// Frames as files, for ParaView, Blender and scripts.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/io/csv_log.hpp"
#include "sim/io/formats.hpp"
#include "sim/io/frame_files.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

struct ExportFormats {
    bool csv = false;
    bool vtk = false;
    bool ply = false;
    bool surface = false;

    bool any() const { return csv || vtk || ply || surface; }
};

/// Reads a list such as "csv,vtk". Throws InputError.
ExportFormats parse_export_formats(std::string_view list);

/// About what a frame of this world takes on disk.
double bytes_per_frame(ExportFormats formats, const World& world);

/// Frame k shows the time k / fps, unless a continued run has changed the rate. frames.csv lists the times.
///
///     while (exporter.next_time() <= world.clock()) { world.show_at(exporter.next_time()); exporter.add(world); }
class Exporter {
public:
    /// The first frame is the first at or after `start`. With `continues`, the frames in the folder up to `start`
    /// stay as they are, and later ones are removed. Throws InputError if the folder cannot be written.
    Exporter(std::string folder, ExportFormats formats, double fps, double start = 0, bool continues = false);

    /// Before the first frame: starts at this earlier time, as far as the folder lacks those frames.
    void catch_up_from(double time);

    double next_time() const { return static_cast<double>(next_) / fps_; }
    /// Writes the moment that the world shows as the next frame. Throws std::runtime_error if the disk is full.
    void add(const World& world);
    /// Brings the series files up to date. More frames may follow.
    void finish();

    std::int64_t frames() const { return next_ - first_; }
    double bytes_per_frame(const World& world) const { return wavetank::bytes_per_frame(formats_, world); }
    /// Whether the folder holds later frames, which must be another run's.
    bool has_stale_frames() const;

private:
    void start_at(double time);
    void write_frame(const World& world);
    const std::string& mesh_file(const std::string& name, const Shape& shape);
    void write(const std::string& stem, const char* extension, std::string_view bytes);
    void add_particles(const std::string& stem, const std::vector<DrawParticle>& particles,
                       const ParticleExtras& extras);
    void add_bodies(const World& world);
    void add_solid_meshes(const World& world);

    std::string folder_;
    ExportFormats formats_;
    double fps_;
    std::int64_t first_ = 0;  ///< this and the next count in periods of 1 / fps
    std::int64_t next_ = 0;
    std::int64_t next_number_ = 0;  ///< in the names of the files
    bool continues_;
    std::optional<ExportedFrame> last_earlier_;
    VtkSeries series_;
    std::optional<OutputFile> frame_table_;
    std::optional<CsvLog> motion_;
    std::vector<std::string> unfinished_;                                      ///< the files of the frame being written
    std::map<std::pair<std::string, std::uint64_t>, std::string> mesh_files_;  ///< by body and shape
};

}  // namespace wavetank

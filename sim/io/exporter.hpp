// Frames as files, for ParaView, Blender and scripts.
#pragma once

#include <map>
#include <memory>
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
    bool usd = false;

    bool any() const { return csv || vtk || ply || surface || usd; }
};

/// Reads a list such as "csv,vtk". Throws InputError.
ExportFormats parse_export_formats(std::string_view list);

/// About what a frame of this world takes on disk.
double bytes_per_frame(ExportFormats formats, const World& world);

/// The format `usd` needs the camera and the set, so render/usd writes it.
class StageWriter {
public:
    virtual ~StageWriter() = default;
    virtual void open(const std::string& folder, bool continues) = 0;
    /// The bytes of the frame's own file.
    virtual std::string frame(const World& world, std::int64_t number) = 0;
    /// Writes the stage, with the frames of these numbers.
    virtual void finish(const std::vector<std::int64_t>& frames, double fps) = 0;
};

/// Frame k shows the time k / (fps x slow motion), unless either has changed on the way. frames.csv lists the times.
///
///     while (exporter.next_time() <= world.clock()) { world.show_at(exporter.next_time()); exporter.add(world); }
class Exporter {
public:
    /// The first frame is the first at or after `start`. With `continues`, the frames in the folder up to `start`
    /// stay as they are, and later ones are removed. Throws InputError if the folder cannot be written.
    Exporter(std::string folder, ExportFormats formats, double fps, double start = 0, bool continues = false,
             double slow_motion = 1);

    /// Before the first frame: starts at this earlier time, as far as the folder lacks those frames.
    void catch_up_from(double time);

    /// Before the first frame, if the formats hold `usd`.
    void write_usd_with(std::unique_ptr<StageWriter> writer);
    /// Call it after each step: an event may have changed `render.slow_motion` at the step's start.
    void follow_slow_motion(const World& world);

    double next_time() const { return time_of_zero_ + static_cast<double>(next_) / rate(); }
    /// Writes the moment that the world shows as the next frame. Throws std::runtime_error if the disk is full.
    void add(const World& world);
    /// Brings the series files up to date. More frames may follow.
    void finish();

    std::int64_t frames() const { return next_ - first_; }
    double bytes_per_frame(const World& world) const { return wavetank::bytes_per_frame(formats_, world); }
    /// Whether the folder holds later frames, which must be another run's.
    bool has_stale_frames() const;

private:
    double rate() const { return fps_ * slow_motion_; }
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
    double slow_motion_;
    double time_of_zero_ = 0;  ///< not 0 once the slow motion has changed
    std::int64_t first_ = 0;   ///< this and the next count in periods of 1 / rate
    std::int64_t next_ = 0;
    std::int64_t next_number_ = 0;  ///< in the names of the files
    bool continues_;
    std::optional<ExportedFrame> last_earlier_;
    VtkSeries series_;
    std::unique_ptr<StageWriter> stage_;
    std::vector<std::int64_t> stage_frames_;
    std::optional<OutputFile> frame_table_;
    std::optional<CsvLog> motion_;
    std::vector<std::string> unfinished_;                                      ///< the files of the frame being written
    std::map<std::pair<std::string, std::uint64_t>, std::string> mesh_files_;  ///< by body and shape
};

}  // namespace wavetank

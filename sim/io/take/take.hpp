// A stored run, which shows any moment without taking a step.
#pragma once

#include <deque>
#include <map>
#include <memory>

#include "sim/io/container.hpp"
#include "sim/io/take/records.hpp"
#include "sim/io/take/take_frame.hpp"
#include "sim/scene/space.hpp"

namespace wavetank {

struct TakeMoment {
    std::shared_ptr<const Scene> scene;  ///< as it ran then, fitted to its space; its look means nothing
    std::vector<BodyView> bodies;
    TakeFrame frame;
};

/// It holds only the frames that it last showed in memory. All calls throw InputError, naming the file, if what they
/// read is damaged.
class Take {
public:
    /// A take that was cut short opens with the frames that are whole.
    explicit Take(const std::string& path);

    /// Reads the whole file, so that damage shows now and not in the middle of a film.
    void check() { file_.check(); }

    const std::string& path() const { return file_.path(); }
    double bytes() const { return static_cast<double>(file_.bytes()); }
    bool cut_short() const { return file_.cut_short(); }
    std::size_t frames() const { return frames_.size(); }
    double time_of(std::size_t frame) const { return frames_.at(frame).record.time; }
    double start() const { return time_of(0); }
    double end() const { return time_of(frames() - 1); }
    /// As it was at the first frame.
    const Scene& scene() const { return first_scene_; }
    const Space& space() const { return space_; }
    float spacing() const { return space_.spacing; }
    Vec4 up() const { return up_; }

    /// A time outside the take gives its first or last frame.
    std::shared_ptr<const TakeMoment> moment_at(double time);

private:
    struct Entry {
        TakeRecord record;
        TakeRecord scene;
    };
    struct Loaded {
        std::size_t index;
        std::shared_ptr<const Scene> scene;
        TakeFrame frame;
    };

    void read_head(const TakeRecord& record);
    void list_frames();
    Scene read_scene(const TakeRecord& record);
    std::shared_ptr<const Loaded> load(std::size_t index);
    std::vector<BodyView> bodies_of(const Scene& scene, const TakeFrame& frame);

    RecordFile file_;
    Space space_;
    Vec4 up_;
    std::string folder_;
    ContainerParts files_;
    std::map<std::string, std::string> unpacked_;
    std::vector<Entry> frames_;
    Scene first_scene_;

    std::deque<std::shared_ptr<const Loaded>> loaded_;
    std::vector<BodyDef> shaped_;
    std::vector<std::shared_ptr<const Shape>> shapes_;
    std::shared_ptr<const TakeMoment> shown_;
};

}  // namespace wavetank

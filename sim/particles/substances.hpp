// The table of what particles are made of: a row for each fluid, emitter, solid and cloth that the run has had.
#pragma once

#include <string>
#include <vector>

#include "sim/particles/particles.hpp"
#include "sim/scene/scene.hpp"

namespace wavetank {

class Substances {
public:
    explicit Substances(Backend backend) : table_(backend) {}

    /// Follows the scene's materials. An item that turns into another preset gets a new row, and rows outlive their
    /// items: what has been poured stays what it is.
    void update(const Scene& scene, Particles& particles);
    /// A particle of the item at `path`, such as "emitter.tap".
    Matter matter_of(const std::string& path, const Material& material, double temperature) const;
    void archive(Archive& archive);

    View<const Substance> view() const { return table_; }
    const std::vector<Substance>& rows() const { return rows_; }
    /// "SECTION.NAME.PRESET" for each row.
    const std::vector<std::string>& keys() const { return keys_; }
    /// Kinematic.
    float highest_viscosity() const;

private:
    std::size_t row_of(const std::string& key) const;

    std::vector<std::string> keys_;
    std::vector<Substance> rows_;
    std::size_t followed_ = 0;  ///< how many of the rows the scene still describes
    Buffer<Substance> table_;
};

}  // namespace wavetank

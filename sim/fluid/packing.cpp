#include "sim/fluid/packing.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "sim/compute/cpu/threads.hpp"
#include "sim/compute/smoothing_kernel.hpp"

namespace wavetank {
namespace {

constexpr float half_diagonal = 0.87F;
constexpr int samples_per_side = 3;
/// Particles this many cells from a cut one may move. Fewer leave the cut cells' disorder too little room to spread.
constexpr int loose_cells = 3;

// The relaxation is that of Macklin and Müller 2013, without time.
constexpr int searches = 8;
constexpr int rounds_per_search = 8;
constexpr float search_radius = 2.4F;  ///< the support, and what a pair can close between two searches
constexpr float relaxation = 0.5F;
constexpr float momentum = 0.7F;
constexpr float longest_move = 0.15F;  ///< in a round; well below the walls' clearance, so that none is jumped
/// Nearer than this the spline's slope falls again, and would let pairs clump.
constexpr float steepest_distance = 2 / 3.0F;
/// A pair can be close and its density still right, so nearer ones are also parted directly.
constexpr float least_distance = 0.9F;

Index index_of(Cell cells, int x, int y, int z) {
    return x + cells.x * (y + cells.y * z);
}

Vec4 centre_of(Cell cells, Index index) {
    const Cell cell{index % cells.x, index / cells.x % cells.y, index / cells.x / cells.y};
    return {static_cast<float>(cell.x), static_cast<float>(cell.y), static_cast<float>(cell.z)};
}

template <class Work>
void in_parallel(std::size_t count, const Work& work) {
    constexpr std::size_t batch = 256;
    parallel_tasks(static_cast<Index>((count + batch - 1) / batch), [&](Index number) {
        for (std::size_t k = number * batch; k < std::min((number + 1) * batch, count); ++k)
            work(static_cast<Index>(k));
    });
}

/// Cells that follow each other in this order are mostly neighbours.
std::uint64_t morton_code(Vec4 centre) {
    std::uint64_t code = 0;
    for (unsigned bit = 0; bit < 63; ++bit) {
        code |= ((static_cast<std::uint64_t>(centre[static_cast<int>(bit % 3)]) >> (bit / 3)) & 1U) << bit;
    }
    return code;
}

/// A particle, or a part of one that stands in for what lies outside the region.
struct Mass {
    Vec4 position;
    float volume = 1;
};

/// Moves the first `loose` masses until none is denser than a lattice. The others hold them in.
class Relaxation {
public:
    Relaxation(const PackingRegion& region, std::vector<Mass> masses, std::size_t loose)
        : region_(region),
          spline_(SmoothingKernel::of(1, region.cells.z == 1 ? 2 : 3).spline),
          masses_(std::move(masses)),
          neighbours_(loose),
          moves_(loose),
          pressures_(masses_.size()) {}

    std::vector<Vec4> run() {
        for (int search = 0; search < searches; ++search) {
            find_neighbours();
            for (int round = 0; round < rounds_per_search; ++round) {
                in_parallel(moves_.size(), [&](Index i) { find_pressure(i); });
                in_parallel(moves_.size(), [&](Index i) { find_move(i); });
                for (std::size_t i = 0; i < moves_.size(); ++i) masses_[i].position += moves_[i];
            }
        }
        std::vector<Vec4> points(moves_.size());
        for (std::size_t i = 0; i < points.size(); ++i) points[i] = masses_[i].position;
        return points;
    }

private:
    Vec4 gradient(Vec4 offset) const {
        const float q = max(length(offset), steepest_distance);
        return q * spline_.slope(q) * normalized(offset);
    }

    void find_neighbours() {
        const Cell cells = region_.cells;
        const auto cell_at = [&](Vec4 point) {
            const auto along = [&](int axis, int count) {
                return clamp(static_cast<int>(std::lround(point[axis])), 0, count - 1);
            };
            return Cell{along(0, cells.x), along(1, cells.y), along(2, cells.z)};
        };
        std::vector<Index> first(index_of(cells, 0, 0, cells.z), -1);
        std::vector<Index> next(masses_.size());
        for (std::size_t j = 0; j < masses_.size(); ++j) {
            const Cell cell = cell_at(masses_[j].position);
            next[j] = std::exchange(first[index_of(cells, cell.x, cell.y, cell.z)], static_cast<Index>(j));
        }
        in_parallel(moves_.size(), [&](Index i) {
            const Vec4 own = masses_[i].position;
            const Cell low = cell_at(own - splat(search_radius));
            const Cell high = cell_at(own + splat(search_radius));
            const auto add_cell = [&](Index cell) {
                for (Index j = first[cell]; j >= 0; j = next[j]) {
                    const bool near = length_squared(masses_[j].position - own) < square(search_radius);
                    if (near && j != i) neighbours_[i].push_back(j);
                }
            };
            neighbours_[i].clear();
            for (int z = low.z; z <= high.z; ++z) {
                for (int y = low.y; y <= high.y; ++y) {
                    for (int x = low.x; x <= high.x; ++x) add_cell(index_of(cells, x, y, z));
                }
            }
        });
    }

    /// p_i = max(rho_i - 1, 0) / (|sum_j V_j grad W_ij|^2 + sum_j |V_j grad W_ij|^2)
    void find_pressure(Index i) {
        float density = spline_(0.0F);
        Vec4 sum;
        float squares = 1e-3F;
        for (const Index j : neighbours_[i]) {
            const Vec4 offset = masses_[i].position - masses_[j].position;
            const Vec4 slope = masses_[j].volume * gradient(offset);
            density += masses_[j].volume * spline_(length(offset));
            sum += slope;
            squares += length_squared(slope);
        }
        pressures_[i] = max(density - 1, 0.0F) / (squares + length_squared(sum));
    }

    /// dx_i = -sum_j V_j (p_i + p_j) grad W_ij, where a fixed mass mirrors the pressure
    void find_move(Index i) {
        const Vec4 own = masses_[i].position;
        Vec4 push;
        for (const Index j : neighbours_[i]) {
            const float other = static_cast<std::size_t>(j) < moves_.size() ? pressures_[j] : pressures_[i];
            const Vec4 offset = own - masses_[j].position;
            push -= masses_[j].volume * (pressures_[i] + other) * gradient(offset);
            if (masses_[j].volume == 1) push += max(least_distance - length(offset), 0.0F) * normalized(offset);
        }
        Vec4 move = momentum * moves_[i] + relaxation * push;
        move *= longest_move / max(length(move), longest_move);
        moves_[i] = region_.clear_of_walls(own + move) - own;
    }

    const PackingRegion& region_;
    Spline spline_;
    std::vector<Mass> masses_;
    std::vector<std::vector<Index>> neighbours_;
    std::vector<Vec4> moves_;
    std::vector<float> pressures_;
};

}  // namespace

Packing::Packing(PackingRegion region)
    : region_(std::move(region)), shares_(index_of(region_.cells, 0, 0, region_.cells.z)) {
    in_parallel(shares_.size(), [&](Index cell) { shares_[cell] = measure(centre_of(region_.cells, cell)); });
}

Packing::Share Packing::measure(Vec4 centre) const {
    const float room = region_.room(centre);
    if (std::abs(room) >= half_diagonal) return {centre, room > 0 ? 1.0F : 0.0F};
    const Cell samples{samples_per_side, samples_per_side, region_.cells.z == 1 ? 1 : samples_per_side};
    const int count = samples.x * samples.y * samples.z;
    const Vec4 middle = centre_of(samples, count / 2);
    Vec4 moment;
    float part = 0;
    for (int k = 0; k < count; ++k) {
        const Vec4 offset = (centre_of(samples, k) - middle) / samples_per_side;
        // Exact for a plane that is square to the lattice.
        const float inside =
            clamp(0.5F + samples_per_side * region_.room(centre + offset), 0.0F, 1.0F) / static_cast<float>(count);
        part += inside;
        moment += inside * offset;
    }
    constexpr float rounding = 1e-3F;
    if (part < rounding || part > 1 - rounding) return {centre, std::round(part)};
    return {centre + moment / part, part};
}

double Packing::volume() const {
    double sum = 0;
    for (const Share& share : shares_) sum += share.part;
    return sum;
}

std::vector<char> Packing::cells_near_cuts() const {
    const Cell cells = region_.cells;
    std::vector<char> near(shares_.size());
    std::ranges::transform(shares_, near.begin(), [](const Share& share) { return share.is_cut(); });
    const auto count = static_cast<Index>(near.size());
    for (const Index stride : {1, cells.x, cells.x * cells.y}) {
        if (stride == count) continue;
        const std::vector<char> before = near;
        for (Index cell = 0; cell < count; ++cell) {
            if (before[cell] == 0) continue;
            for (int step = -loose_cells; step <= loose_cells; ++step)
                near[clamp(cell + step * stride, 0, count - 1)] = 1;
        }
    }
    return near;
}

/// Each cut cell passes what it lacks of a whole particle, or has over, to the next.
std::vector<Vec4> Packing::points_of_cut_cells() const {
    std::vector<std::pair<std::uint64_t, Index>> order;
    for (Index cell = 0; cell < static_cast<Index>(shares_.size()); ++cell) {
        if (shares_[cell].is_cut()) order.emplace_back(morton_code(centre_of(region_.cells, cell)), cell);
    }
    std::ranges::sort(order);
    std::vector<Vec4> points;
    double owed = 0;
    for (const auto& [code, cell] : order) {
        owed += shares_[cell].part;
        if (owed < 0.5) continue;
        points.push_back(region_.clear_of_walls(shares_[cell].centre));
        owed -= 1;
    }
    return points;
}

std::vector<Vec4> Packing::points() const {
    const std::vector<char> near = cells_near_cuts();
    std::vector<Mass> loose;
    for (const Vec4 point : points_of_cut_cells()) loose.push_back({point});
    std::vector<Mass> fixed;
    std::vector<Vec4> points;
    for (Index cell = 0; cell < static_cast<Index>(shares_.size()); ++cell) {
        const auto [inside, part] = shares_[cell];
        const Vec4 centre = centre_of(region_.cells, cell);
        if (part < 1) {
            fixed.push_back({(centre - part * inside) / (1 - part), 1 - part});
        } else if (const Vec4 clear = region_.clear_of_walls(centre); near[cell] != 0 || clear != centre) {
            loose.push_back({clear});
        } else {
            fixed.push_back({centre});
            points.push_back(centre);
        }
    }
    const std::size_t loose_count = loose.size();
    loose.insert(loose.end(), fixed.begin(), fixed.end());
    for (const Vec4 point : Relaxation(region_, std::move(loose), loose_count).run()) points.push_back(point);
    return points;
}

}  // namespace wavetank

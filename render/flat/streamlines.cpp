#include "render/flat/streamlines.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace wavetank {
namespace {

/// Nodes under water. The solve's cost goes with their number to the power 1.5.
constexpr float most_wet_nodes = 5000;
constexpr int most_iterations = 400;
/// Of the residual's square. It leaves the lines within a small part of their distance.
constexpr double converged_share = 1e-6;

/// Every few nodes of the grid.
struct StreamLattice {
    int columns = 0;
    int rows = 0;
    std::vector<int> number;  ///< of each node among the wet ones, or -1
    std::vector<Vec4> place;
    std::vector<Vec4> velocity;

    int at(int column, int row) const { return column < columns && row < rows ? number[row * columns + column] : -1; }
};

StreamLattice lattice_of(const FieldGrid& grid) {
    const auto is_wet = [&](int column, int row) { return grid.at(column, row).color.w > FieldGrid::wet_cover; };
    float wet = 0;
    for (int row = 0; row < grid.rows(); ++row) {
        for (int column = 0; column < grid.columns(); ++column) wet += is_wet(column, row) ? 1.0F : 0.0F;
    }
    const int stride = max(static_cast<int>(std::ceil(std::sqrt(wet / most_wet_nodes))), 1);
    StreamLattice lattice{(grid.columns() + stride - 1) / stride, (grid.rows() + stride - 1) / stride, {}, {}, {}};
    for (int row = 0; row < grid.rows(); row += stride) {
        for (int column = 0; column < grid.columns(); column += stride) {
            lattice.number.push_back(is_wet(column, row) ? static_cast<int>(lattice.place.size()) : -1);
            if (!is_wet(column, row)) continue;
            lattice.place.push_back(grid.place_of(column, row));
            lattice.velocity.push_back(grid.at(column, row).flow);
        }
    }
    return lattice;
}

/// The psi that best fits d psi = u dy - v dx along every link between wet nodes, by conjugate gradients.
std::vector<float> stream_function(const StreamLattice& lattice) {
    const std::size_t count = lattice.place.size();
    // A node without a neighbour on one side has itself there, which adds nothing.
    std::vector<std::array<int, 4>> neighbours(count);
    for (std::size_t k = 0; k < count; ++k) neighbours[k].fill(static_cast<int>(k));
    std::vector<float> residual(count);
    for (int row = 0; row < lattice.rows; ++row) {
        for (int column = 0; column < lattice.columns; ++column) {
            const int from = lattice.at(column, row);
            for (int up = 0; up < 2 && from >= 0; ++up) {
                const int to = lattice.at(column + 1 - up, row + up);
                if (to < 0) continue;
                const Vec4 velocity = 0.5F * (lattice.velocity[from] + lattice.velocity[to]);
                const float rise = cross(velocity, lattice.place[to] - lattice.place[from]).z;
                residual[to] += rise;
                residual[from] -= rise;
                neighbours[from][up] = to;
                neighbours[to][2 + up] = from;
            }
        }
    }
    const auto product = [](const std::vector<float>& a, const std::vector<float>& b) {
        return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
    };
    std::vector<float> psi(count), direction = residual, image(count);
    double error = product(residual, residual);
    const double goal = converged_share * error;
    for (int iteration = 0; iteration < most_iterations && error > goal; ++iteration) {
        for (std::size_t k = 0; k < count; ++k) {
            const auto [right, above, left, below] = neighbours[k];
            image[k] = 4 * direction[k] - direction[right] - direction[above] - direction[left] - direction[below];
        }
        const double curvature = product(direction, image);
        if (!(curvature > 0)) break;
        const auto step = static_cast<float>(error / curvature);
        for (std::size_t k = 0; k < count; ++k) {
            psi[k] += step * direction[k];
            residual[k] -= step * image[k];
        }
        const double before = std::exchange(error, product(residual, residual));
        const auto kept = static_cast<float>(error / before);
        for (std::size_t k = 0; k < count; ++k) direction[k] = residual[k] + kept * direction[k];
    }
    return psi;
}

/// `corners` go anticlockwise, and `level` is psi in units of the lines' interval. Higher psi lies to a piece's left.
void add_pieces(const StreamLattice& lattice, const std::vector<float>& level, std::array<int, 3> corners,
                std::vector<StreamPiece>& pieces) {
    if (std::ranges::min(corners) < 0) return;
    const auto [low, high] = std::minmax({level[corners[0]], level[corners[1]], level[corners[2]]});
    for (int line = static_cast<int>(low) + 1; static_cast<float>(line) <= high; ++line) {
        StreamPiece piece{{}, {}, line};
        for (std::size_t side = 0; side < 3; ++side) {
            const int a = corners[side], b = corners[(side + 1) % 3];
            const float before = level[a] - static_cast<float>(line), after = level[b] - static_cast<float>(line);
            if ((before < 0) == (after < 0)) continue;
            (before < 0 ? piece.to : piece.from) =
                lattice.place[a] + before / (before - after) * (lattice.place[b] - lattice.place[a]);
        }
        pieces.push_back(piece);
    }
}

}  // namespace

std::vector<StreamPiece> streamlines(const FieldGrid& grid, int count, float least_flow) {
    const StreamLattice lattice = lattice_of(grid);
    if (lattice.place.empty()) return {};
    std::vector<float> level = stream_function(lattice);
    const auto [low, high] = std::ranges::minmax(level);
    const float interval = max((high - low) / static_cast<float>(count), least_flow);
    if (!(interval > 0 && std::isfinite(high - low)) || high - low < interval) return {};
    // The outermost lines keep half an interval from the walls, along which they would come and go.
    for (float& psi : level) psi = (psi - low) / interval + 0.5F;

    std::vector<StreamPiece> pieces;
    for (int row = 0; row + 1 < lattice.rows; ++row) {
        for (int column = 0; column + 1 < lattice.columns; ++column) {
            const int first = lattice.at(column, row), opposite = lattice.at(column + 1, row + 1);
            add_pieces(lattice, level, {first, lattice.at(column + 1, row), opposite}, pieces);
            add_pieces(lattice, level, {first, opposite, lattice.at(column, row + 1)}, pieces);
        }
    }
    return pieces;
}

}  // namespace wavetank

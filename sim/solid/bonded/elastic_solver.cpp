#include "sim/solid/bonded/elastic_solver.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/solid/solid_tuning.hpp"

namespace wavetank {

void ElasticSolver::solve(const MemberViews& members, const ElementViews& bonds, const BondedPiece& piece,
                          float gravity) {
    resize_all(members.now.size, turned_, pulls_, imbalance_, springs_);
    resize_all(piece.count, source_, correction_, inverse_diagonal_);
    const float per_speed_squared =
        min(square(members.dt / members.spacing), ElasticSolveTuning::most_stiffness / square(piece.sound_speed));
    const ElasticPieceViews elastic{.members = members,
                                    .bonds = bonds,
                                    .piece = piece,
                                    .turned = turned_,
                                    .pulls = pulls_,
                                    .imbalance = imbalance_,
                                    .springs = springs_,
                                    .scale = per_speed_squared / MemberViews::unit_density};
    for_each(backend_, 1, GuessMoves{.elastic = elastic});
    for_each(backend_, piece.count, DeformElements{.elastic = elastic});
    for_each(backend_, piece.count, FindImbalance{.elastic = elastic});

    const auto multiply = [&](View<const Vec4> correction, View<Vec4> image, const int* skip) {
        for_each(backend_, piece.count, StrainElements{.elastic = elastic, .correction = correction}, skip);
        for_each(backend_, piece.count, ElasticMatrix{.elastic = elastic, .correction = correction, .image = image},
                 skip);
    };
    const float unbalanced = ElasticSolveTuning::tolerance * (gravity > 0 ? gravity : ElasticTuning::standard_gravity) *
                             square(members.dt) / members.spacing;
    correction_.zero();
    for (int round = 0; round < ElasticSolveTuning::contact_rounds; ++round) {
        reduce(backend_, piece.count,
               SetElasticSource{.elastic = elastic,
                                .correction = correction_,
                                .source = source_,
                                .inverse_diagonal = inverse_diagonal_},
               sums_.data());
        const ElasticSourceSums sums = sums_.get(0);
        if (!(sums.source > 0) || (round > 0 && sums.changed_contacts == 0)) break;
        conjugate_gradient_.solve(
            {.multiply = multiply,
             .source = source_,
             .inverse_diagonal = inverse_diagonal_,
             .tolerance = min(unbalanced * std::sqrt(sums.masses / sums.source), ElasticSolveTuning::loosest_share),
             .max_iterations = ElasticSolveTuning::most_iterations},
            correction_);
    }
    multiply(correction_, source_, nullptr);
    for_each(backend_, piece.count, CorrectMoves{.elastic = elastic, .correction = correction_, .image = source_});
    for_each(backend_, 1, KeepPieceMomenta{.elastic = elastic});
}

}  // namespace wavetank

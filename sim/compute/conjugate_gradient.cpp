#include "sim/compute/conjugate_gradient.hpp"

#include "sim/compute/for_each.hpp"
#include "sim/compute/iteration.hpp"

namespace wavetank {

template <class T>
CgStatus ConjugateGradient<T>::solve(const LinearSystem<T>& system, View<T> solution) {
    const Backend backend = status_.backend();
    const Index count = solution.size;
    for (Buffer<T>* buffer : {&residual_, &direction_, &image_}) buffer->resize(count);
    status_.zero();
    CgStatus* status = status_.data();
    const int* skip = &status->done;
    const CgVectors<T> vectors{solution, residual_, direction_, image_, system.source, system.inverse_diagonal, status};

    system.multiply(solution, image_, nullptr);
    reduce(backend, count, CgSourceNorm<T>{vectors}, &status->source);
    reduce(backend, count, CgBegin<T>{vectors}, &status->residual);
    for_each(backend, 1,
             CgJudge{.status = status,
                     .tolerance = system.tolerance,
                     .max_iterations = system.max_iterations,
                     .first = true,
                     .history = system.history});
    const CgStatus result = iterate_until_done(status_, last_iterations_, [&] {
        for_each(backend, count, CgTurn<T>{vectors}, skip);
        system.multiply(direction_, image_, skip);
        reduce(backend, count, CgCurvature<T>{vectors}, &status->curvature, skip);
        reduce(backend, count, CgAdvance<T>{vectors}, &status->residual, skip);
        for_each(backend, 1,
                 CgJudge{.status = status,
                         .tolerance = system.tolerance,
                         .max_iterations = system.max_iterations,
                         .first = false,
                         .history = system.history},
                 skip);
    });
    last_iterations_ = result.iterations;
    return result;
}

template class ConjugateGradient<float>;
template class ConjugateGradient<Vec4>;

}  // namespace wavetank

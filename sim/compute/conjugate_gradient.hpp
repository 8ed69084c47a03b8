// Conjugate gradients with a diagonal preconditioner, for one float or one Vec4 per particle.
#pragma once

#include <functional>

#include "sim/compute/buffer.hpp"
#include "sim/compute/conjugate_gradient_kernels.hpp"

namespace wavetank {

template <class T>
struct LinearSystem {
    /// Writes A x, for a symmetric positive definite A, with kernels that honour `skip`.
    std::function<void(View<const T> x, View<T> image, const int* skip)> multiply;
    View<const T> source;
    View<const float> inverse_diagonal;  ///< zero holds an unknown at its first guess
    float tolerance = 1e-3F;             ///< of the residual, relative to the source
    int max_iterations = 200;
    View<float> history;  ///< receives the first errors
};

template <class T>
class ConjugateGradient {
public:
    explicit ConjugateGradient(Backend backend)
        : residual_(backend), direction_(backend), image_(backend), status_(backend, 1) {}

    /// `solution` holds the first guess.
    CgStatus solve(const LinearSystem<T>& system, View<T> solution);

private:
    Buffer<T> residual_;
    Buffer<T> direction_;
    Buffer<T> image_;
    Buffer<CgStatus> status_;
    int last_iterations_ = 0;
};

}  // namespace wavetank

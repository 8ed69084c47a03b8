#pragma once

#include "sim/compute/vec.hpp"

namespace wavetank {

struct FloatSum {
    float value = 0;

    WT_KERNEL void operator+=(const FloatSum& other) { value += other.value; }
};

struct CgStatus {
    int done = 0;
    int iterations = 0;
    FloatSum source;  ///< b . b, weighted by the preconditioner, as is the residual
    FloatSum residual;
    FloatSum curvature;  ///< d . A d
    float last_residual = 0;
    float turn = 0;  ///< beta

    WT_KERNEL float relative_error() const { return source.value > 0 ? sqrtf(residual.value / source.value) : 0; }
};

WT_KERNEL float dot(float a, float b) {
    return a * b;
}

template <class T>
struct CgVectors {
    View<T> solution;
    View<T> residual;
    View<T> direction;
    View<T> image;  ///< the matrix times the direction
    View<const T> source;
    View<const float> inverse_diagonal;
    CgStatus* status;
};

template <class T>
struct CgSourceNorm {
    using Result = FloatSum;
    CgVectors<T> v;

    WT_KERNEL Result operator()(Index i) const { return {dot(v.source[i], v.source[i]) * v.inverse_diagonal[i]}; }
};

template <class T>
struct CgBegin {
    using Result = FloatSum;
    CgVectors<T> v;

    WT_KERNEL Result operator()(Index i) const {
        const T residual = v.source[i] - v.image[i];
        v.residual[i] = residual;
        v.direction[i] = T();
        return {dot(residual, residual) * v.inverse_diagonal[i]};
    }
};

template <class T>
struct CgTurn {
    CgVectors<T> v;

    WT_KERNEL void operator()(Index i) const {
        v.direction[i] = v.inverse_diagonal[i] * v.residual[i] + v.status->turn * v.direction[i];
    }
};

template <class T>
struct CgCurvature {
    using Result = FloatSum;
    CgVectors<T> v;

    WT_KERNEL Result operator()(Index i) const { return {dot(v.direction[i], v.image[i])}; }
};

template <class T>
struct CgAdvance {
    using Result = FloatSum;
    CgVectors<T> v;

    WT_KERNEL Result operator()(Index i) const {
        const float curvature = v.status->curvature.value;
        const float length = curvature > 0 ? v.status->last_residual / curvature : 0;
        const T residual = v.residual[i] - length * v.image[i];
        v.solution[i] += length * v.direction[i];
        v.residual[i] = residual;
        return {dot(residual, residual) * v.inverse_diagonal[i]};
    }
};

struct CgJudge {
    CgStatus* status;
    float tolerance;
    int max_iterations;
    bool first;
    View<float> history;

    WT_KERNEL void operator()(Index /*only*/) const {
        CgStatus& s = *status;
        if (!first) ++s.iterations;
        if (s.iterations < history.size) history[s.iterations] = s.relative_error();
        s.turn = first ? 0 : s.residual.value / s.last_residual;
        s.last_residual = s.residual.value;
        s.done = s.residual.value > square(tolerance) * s.source.value && s.iterations < max_iterations ? 0 : 1;
    }
};
WT_FOR_EACH(CgJudge);

WT_REDUCE(CgSourceNorm<float>);
WT_REDUCE(CgBegin<float>);
WT_FOR_EACH(CgTurn<float>);
WT_REDUCE(CgCurvature<float>);
WT_REDUCE(CgAdvance<float>);
WT_REDUCE(CgSourceNorm<Vec4>);
WT_REDUCE(CgBegin<Vec4>);
WT_FOR_EACH(CgTurn<Vec4>);
WT_REDUCE(CgCurvature<Vec4>);
WT_REDUCE(CgAdvance<Vec4>);

}  // namespace wavetank

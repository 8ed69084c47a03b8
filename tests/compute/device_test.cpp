#include <gtest/gtest.h>

#include <numeric>

#include "sim/compute/backend.hpp"
#include "sim/compute/buffer.hpp"

namespace wavetank {
namespace {

// On CUDA the first small pieces go through the staging memory, the later ones find it full, and the large ones never
// fit.
void expect_uploads_to_outlive_their_source(Backend backend) {
    constexpr Index total = 3'000'000;
    std::vector<Index> expected(total);
    std::iota(expected.begin(), expected.end(), 0);
    for (const Index piece : {total / 40, total / 2}) {
        Buffer<Index> buffer(backend);
        buffer.reserve(total);
        std::vector<Index> source;
        for (Index first = 0; first < total; first += piece) {
            source.assign(expected.begin() + first, expected.begin() + first + piece);
            buffer.append(source);
        }
        EXPECT_TRUE(buffer.to_host() == expected) << piece;
    }
}

TEST(Device, AnUploadOutlivesItsSource) {
    expect_uploads_to_outlive_their_source(Backend::cpu);
}

TEST(CudaDevice, AnUploadOutlivesItsSource) {
    if (!cuda_usable()) GTEST_SKIP() << describe_cuda();
    expect_uploads_to_outlive_their_source(Backend::cuda);
}

}  // namespace
}  // namespace wavetank

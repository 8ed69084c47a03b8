#include "sim/compute/cpu/cpu_device.hpp"

#include <cstring>
#include <new>
#include <numeric>

namespace wavetank::cpu {
namespace {

constexpr std::align_val_t cache_line{64};
/// In bytes: vector loops may read one whole vector past the end.
constexpr std::size_t overhang = 64;

class CpuDevice final : public Device {
public:
    void* allocate(std::size_t bytes) const override { return ::operator new(bytes + overhang, cache_line); }
    void release(void* data) const noexcept override { ::operator delete(data, cache_line); }
    void zero(void* data, std::size_t bytes) const override { std::memset(data, 0, bytes); }
    void copy(void* to, const void* from, std::size_t bytes) const override { std::memcpy(to, from, bytes); }
    void upload(void* to, const void* from_host, std::size_t bytes) const override { copy(to, from_host, bytes); }
    void download(void* to_host, const void* from, std::size_t bytes) const override { copy(to_host, from, bytes); }

    void check_launch() const override {}
    void wait() const override {}

    void exclusive_scan(View<const Index> values, View<Index> sums) const override {
        Index total = 0;
        for (Index i = 0; i < values.size; ++i) {
            const Index value = values[i];
            sums[i] = total;
            total += value;
        }
    }

    /// A counting sort (Karrer, appendix A).
    void bucket_sort(View<const Index> keys, View<Index> order, View<Index> starts) const override {
        for (Index i = 0; i < keys.size; ++i) ++starts[keys[i]];
        std::partial_sum(starts.data, starts.data + starts.size, starts.data);
        for (Index i = keys.size - 1; i >= 0; --i) order[--starts[keys[i]]] = i;
    }

    std::unique_ptr<SharedGlBuffer> share_gl_buffer(std::uint32_t /*name*/) const override { return nullptr; }
};

}  // namespace

const Device& device() {
    static constexpr CpuDevice only;
    return only;
}

}  // namespace wavetank::cpu

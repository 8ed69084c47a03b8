// Writes USD's binary "crate" files (.usdc, version 0.8.0), as far as arrays and poses need.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/compute/pose.hpp"

namespace wavetank::usd {

/// Every prim is an `over` under one root: what it is, the text of the stage says.
class Crate {
public:
    /// With a `time`, each value is a sample at that time code.
    explicit Crate(std::string root, std::optional<double> time = std::nullopt);

    /// The attributes that follow belong to this child of the root, or without a call to the root itself.
    void begin_prim(const std::string& name);
    /// `type` is an array of 3 or, for "texCoord2f[]", 2 floats each, such as "point3f[]".
    void vectors(const std::string& name, const std::string& type, std::span<const Vec4> values);
    void floats(const std::string& name, std::span<const float> values);
    void ints(const std::string& name, std::span<const Index> values);
    void number(const std::string& name, float value);
    void token(const std::string& name, const std::string& value);
    void matrix(const std::string& name, const Pose& pose);

    /// The whole file. Call it once.
    std::string finish();

private:
    /// A type and either a small value or where in the file the value lies.
    using Reference = std::uint64_t;
    struct Attribute {
        std::string name, type;
        Reference value;
    };
    struct Prim {
        std::string name;
        std::vector<Attribute> attributes;
    };
    struct Structure;

    Index token_number(const std::string& text);
    Reference token_list(const std::vector<std::string>& texts);
    void add(const std::string& name, const std::string& type, Reference value);
    void describe_prim(Structure& structure, const Prim& prim, const std::vector<std::string>& children, bool is_last);

    std::optional<double> time_;
    std::string bytes_;
    std::string token_text_;
    std::map<std::string, Index> tokens_;
    std::vector<Prim> prims_;  ///< the root first
};

}  // namespace wavetank::usd

// The keys that everything with a shape shares.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/compute/pose.hpp"

namespace wavetank {

enum class ShapeKind : int {
    box,
    sphere,
    cylinder,
    torus,
    mesh,
    water_wheel,
    gear,
    tyre,
    hollow_sphere,
    half_pipe,
    bowl,
    boat,
    duck,
    rabbit,
    platform,
    polygon
};
enum class LengthUnit : int { m, cm, mm, in, ft };
enum class OpenMesh : int { automatic, close, shell };

/// The plane of a 2D run, as a shape sees it.
struct PlaneCut {
    Vec4 tilt;        ///< the shape is first turned by these degrees about x, then y
    float depth = 0;  ///< and then cut at this z

    bool operator==(const PlaneCut&) const = default;
};

/// A shape in its own frame, whose origin is the centre of its bounding box, or the axle of a wheel.
struct ShapeDef {
    ShapeKind kind = ShapeKind::box;
    Vec4 size;             ///< box; for a generated shape, its bounding box
    double radius = 0;     ///< sphere, cylinder, the ring of a torus, round generated shapes
    double height = 0;     ///< along y; the length of a half-pipe
    double tube = 0;       ///< radius of a torus's tube; 0 is a third of the ring's
    double thickness = 0;  ///< of the walls of hollow generated shapes; 0 is the shape's own default
    int count = 0;         ///< teeth, paddles or treads; 0 is the shape's own default
    std::string file;      ///< relative to the scene's folder
    double fit = 0;        ///< longest side; 0 keeps the size
    double scale = 1;
    Vec4 stretch{1, 1, 1};  ///< per axis, after scale
    LengthUnit units = LengthUnit::m;
    OpenMesh open = OpenMesh::automatic;
    std::optional<PlaneCut> cut;  ///< not a key: a 2D run sets it in its own copy of the scene
    std::vector<Vec4> corners;    ///< of a polygon in the x-y plane, which is `thickness` deep along z

    bool operator==(const ShapeDef&) const = default;
};

/// A named thing with a place. Names are unique within a section; the reader names what the file leaves unnamed.
struct Placed {
    std::string name;
    Vec4 position;
    Vec4 rotation;  ///< degrees about x, then y, then z

    Pose pose() const { return {rotation_from_degrees(rotation), xyz(position)}; }
    bool operator==(const Placed&) const = default;
};

}  // namespace wavetank

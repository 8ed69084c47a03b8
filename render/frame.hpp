// All that one picture shows, as plain read-only data.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "render/body_look.hpp"
#include "sim/world/world.hpp"

namespace wavetank {

/// Vertices that still lie in a back end's memory. `write` fills `count` of them there.
template <class Vertex>
struct VertexSource {
    Index count = 0;
    std::function<void(Vertex*)> write;
};

struct FrameBody {
    std::shared_ptr<const Mesh> mesh;  ///< uploaded once for as long as it lives
    Pose pose;
    Vec4 color;  ///< sRGB, with opacity in w
    bool container = false;
    bool patterned = false;  ///< for a round body, whose turning would not show otherwise
    bool shell = false;      ///< it has no inside
    bool highlighted = false;
    BodyLook look;
    Vec4 velocity;  ///< of the origin of its frame; like the next, it only blurs the picture
    Vec4 angular_velocity;

    Pose pose_after(float seconds) const {
        if (seconds == 0) return pose;
        return {rotation_by(seconds * angular_velocity) * pose.rotation, pose.position + seconds * velocity};
    }
};

struct ColorRange {
    float low = 0;
    float high = 1;
};

/// Extra things in the world. Colours are sRGB with opacity in w. They show faintly through what hides them.
struct Marks {
    struct Point {
        Vec4 position;
        Vec4 color;
        float radius;  ///< in metres
    };
    struct Line {
        Vec4 from, to;
        Vec4 color;
        float width;  ///< in pixels of a view 720 high
    };
    struct Triangle {
        Vec4 a, b, c;
        Vec4 color;
    };
    struct Label {
        Vec4 position;
        std::string text;
    };

    std::vector<Point> points;
    std::vector<Line> lines;
    std::vector<Triangle> triangles;
    std::vector<Triangle> paint;  ///< seen only from the side on which they wind anticlockwise
    std::vector<Label> labels;
    std::string quantity;  ///< if not empty, a second legend shows it over `range`
    ColorRange range;

    void arrow(Vec4 from, Vec4 to, Vec4 color, float width = 2);
    void spring(Vec4 from, Vec4 to, float radius, Vec4 color, float width = 2);
    void path(const std::vector<Vec4>& corners, Vec4 color, float width = 2);
    void circle(Vec4 centre, Vec4 axis, float radius, Vec4 color, float width = 1.5F);
    void ball(Vec4 centre, float radius, Vec4 color, float width = 1.5F);
    void box(const Pose& pose, Vec4 size, Vec4 color, float width = 1.5F);
    /// Samples coloured by their value, with a legend, and triangles with their edges.
    void wall(const WallPicture& picture, float spacing);
};

struct FlatFrame;

struct Frame {
    RenderDef look;
    Bounds stage;  ///< what the scene starts in; it places the ground, the light and the cut
    float spacing = 0.02F;
    ColorRange range;  ///< of the quantity that `look.color` names
    float typical_speed = 1;
    double time = 0;
    double heat_speedup = 1;
    std::string folder;  ///< what `look.sky` is relative to

    Backend backend = Backend::cpu;
    VertexSource<DrawParticle> particles;
    Bounds particle_bounds;         ///< saves work where it is known
    VertexSource<Vec4> foam;        ///< position, and in w the kind (0 spray, 1 foam, 2 bubble) plus a fade below 1
    std::vector<FrameBody> bodies;  ///< in the order of the scene's, and then the wavemakers' paddles
    std::vector<SolidView> solids;
    std::string highlighted_solid;
    Marks marks;
    float least_text = 11;                  ///< the height of letters in pixels, however small the view
    VertexSource<Vec4> foam_velocity;       ///< one for each fleck, or none
    std::shared_ptr<const FlatFrame> flat;  ///< if set, the 2D view draws the frame
};

/// The box around the scene as it starts. It does not change as the scene runs.
Bounds stage_of(const World& world);
/// What follows from a scene and its bodies alone: no particles, foam, solids or gauges.
Frame frame_of(const Scene& scene, const std::vector<BodyView>& bodies, float spacing, Vec4 up, double time);
/// The moment that `world` shows. The frame refers to the world, so draw it before the next step.
Frame frame_of(const World& world);

}  // namespace wavetank

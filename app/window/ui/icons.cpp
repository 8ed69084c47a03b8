#include "app/window/ui/icons.hpp"

#include <map>
#include <vector>

#include "sim/core/words.hpp"

namespace wavetank::ui {
namespace {

/// Strokes on a grid of 24, separated by semicolons. L is a line through points, P a polygon and F a filled one,
/// C a circle and D a disc (centre, radius), A an arc (centre, radius, degrees from and to).
const std::map<std::string_view, std::string_view> drawings{
    {"play", "F 7 4 20 12 7 20"},
    {"pause", "F 6 5 10 5 10 19 6 19; F 14 5 18 5 18 19 14 19"},
    {"step", "F 5 5 16 12 5 19; F 16 5 19 5 19 19 16 19"},
    {"reset", "A 12 12 8 205 520; L 4 3.5 4.5 9 10 8.5"},
    {"undo", "L 9 4 4 9 9 14; L 4 9 14.5 9; A 14.5 14.5 5.5 -90 90; L 14.5 20 9 20"},
    {"redo", "L 15 4 20 9 15 14; L 20 9 9.5 9; A 9.5 14.5 5.5 90 270; L 9.5 20 15 20"},
    {"gallery", "P 4 4 10 4 10 10 4 10; P 14 4 20 4 20 10 14 10; P 4 14 10 14 10 20 4 20; P 14 14 20 14 20 20 14 20"},
    {"file", "P 3 5 9 5 11 8 21 8 21 19 3 19"},
    {"compare", "P 3 5 21 5 21 19 3 19; L 12 5 12 19"},
    {"plots", "L 4 4 4 20 21 20; L 7 16 11 9 15 13 20 6"},
    {"record", "D 12 12 7"},
    {"stop", "F 6 6 18 6 18 18 6 18"},
    {"screenshot", "P 3 8 7 8 9 5 15 5 17 8 21 8 21 19 3 19; C 12 13 3.3"},
    {"capture", "P 3 7 15 7 15 18 3 18; P 15 11 21 7.5 21 17.5 15 14"},
    {"help", "C 12 12 9.5; A 12 9.5 3 180 420; L 13.5 12.1 12 13 12 14.3; D 12 17.3 1.1"},
    {"projector", "P 3 4 21 4 21 15 3 15; L 8 21 12 15 16 21"},
    {"warning", "P 12 3 22 20 2 20; L 12 9 12 14; D 12 17 1.1"},
    {"key", "F 12 4 20 12 12 20 4 12"},
    {"film", "P 3 4 21 4 21 20 3 20; L 7.5 4 7.5 20; L 16.5 4 16.5 20; L 3 12 21 12"},
    {"close", "L 6 6 18 18; L 18 6 6 18"},
    {"check", "L 5 13 10 18 19 7"},
    {"plus", "L 12 5 12 19; L 5 12 19 12"},
    {"down", "L 7 10 12 15 17 10"},
    {"right", "L 10 7 15 12 10 17"},
    {"up", "L 12 20 12 5; L 6 11 12 5 18 11"},
    {"lesson", "P 12 7 7 5 3 5 3 18 7 18 12 20 17 18 21 18 21 5 17 5; L 12 7 12 20"},
    {"physics", "L 4 6 20 6; L 4 12 20 12; L 4 18 20 18; D 15 6 2.6; D 8 12 2.6; D 14 18 2.6"},
    {"scene", "P 12 3 20 7.5 20 16.5 12 21 4 16.5 4 7.5; L 4 7.5 12 12 20 7.5; L 12 12 12 21"},
    {"view", "A 12 17.5 11.5 210 330; A 12 6.5 11.5 30 150; C 12 12 2.7"},
    {"drag", "P 6 3 19 13 13 14 16 20.5 13.3 21.7 10.3 15.2 6 19"},
    {"torch", "A 12 15 6.5 -25 205; L 6.1 12.3 8.5 8.5 10.3 10.5 12.5 2.5 17.9 12.3; C 12 16.5 2"},
    {"pour", "A 12 15 6.3 -30 210; L 6.5 11.9 12 2.8 17.5 11.9; A 12 15 3.2 10 85"},
    {"stir", "A 12 12 2.5 180 360; A 9.8 12 4.7 0 180; A 12 12 6.9 180 360; A 10.4 12 8.5 0 130"},
    {"tilt", "P 7 3 22 8 17 21 2 16; L 3.8 11.5 20.6 11.5"},
    {"inspect", "C 10 10 6.5; L 15 15 21 21; D 10 10 2"},
    {"probe", "L 12 22 12 11; C 12 7 4; L 4 16 8 14.5 12 16 16 17.5 20 16"},
    {"dye", "L 20.5 3.5 11.5 12.5; P 9.5 11.5 12.5 14.5 10.5 19.5 3 21 5.5 14"},
    {"wall", "P 3 20 8 8 15 12 21 5 21 20; D 8 8 2; D 15 12 2; D 21 5 2"},
    {"build", "P 3 10 14 10 14 21 3 21; L 18 2.5 18 10.5; L 14 6.5 22 6.5"},
};

}  // namespace

void draw_icon(ImDrawList& list, std::string_view name, ImVec2 centre, float size, ImU32 color) {
    const float unit = size / 24, width = 1.8F * unit, degree = 3.14159265F / 180;
    for (const std::string_view stroke : split(drawings.at(name), ';')) {
        const std::vector<std::string_view> words = split(trimmed(stroke), ' ');
        const auto number = [&](std::size_t i) { return static_cast<float>(parse_number(words.at(i)).value_or(0)); };
        const auto point = [&](std::size_t i) {
            return ImVec2(centre.x + (number(i) - 12) * unit, centre.y + (number(i + 1) - 12) * unit);
        };
        const char kind = words.front().front();
        if (kind == 'C') {
            list.AddCircle(point(1), number(3) * unit, color, 20, width);
        } else if (kind == 'D') {
            list.AddCircleFilled(point(1), number(3) * unit, color, 20);
        } else if (kind == 'A') {
            list.PathArcTo(point(1), number(3) * unit, number(4) * degree, number(5) * degree, 16);
        } else {
            for (std::size_t i = 1; i + 1 < words.size(); i += 2) list.PathLineTo(point(i));
        }
        if (kind == 'F') list.PathFillConvex(color);
        if (kind == 'A' || kind == 'L' || kind == 'P')
            list.PathStroke(color, kind == 'P' ? ImDrawFlags_Closed : 0, width);
    }
}

}  // namespace wavetank::ui

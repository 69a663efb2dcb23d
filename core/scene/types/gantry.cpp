#include "core/base/declarations.h"
#include "core/scene/object_type.h"
#include "core/scene/placement.h"
#include "core/scene/types/lattice.h"

namespace fulmen {
namespace {

/// The drawn steel is Fulmen's assumption. Radii are in metres.
constexpr double columnBasePerHeight = 0.12;
constexpr double trussPerHeight = 0.06;
constexpr double chordRadius = 0.05;
constexpr double peakRadius = 0.04;

Shape build(const Values& values, const Surroundings& /*surroundings*/) {
    const Frame frame = placement(values);
    const double height = values.number("height");
    const double width = values.number("width");
    const double truss = trussPerHeight * height;
    const auto bays = static_cast<int>(values.number("bays"));
    Shape shape{{{.part = "columns"}, {.part = "beam"}}};
    Element peaks{.part = "peaks", .role = Role::AirTermination};
    for (int column = 0; column <= bays; ++column) {
        const Frame foot = frame.movedBy(east * (width * (1.0 * column / bays - 0.5)));
        const double top = height - chordRadius;
        extend(shape.elements[0].capsules,
               Lattice{foot, 4, top, columnBasePerHeight * height, top, truss, chordRadius}.shaft());
        const double peak = values.number("peak_height");
        if (peak > 0)
            peaks.capsules.push_back(
                {foot.point(up * (height - truss)), foot.point(up * (height + peak - peakRadius)), peakRadius});
        shape.tips.push_back(foot.point(up * (height + peak)));
    }
    const Frame along{frame.point({-width / 2, 0, height - chordRadius - truss / 2}), frame.y, frame.z, frame.x};
    shape.elements[1].capsules = Lattice{along, 4, width, truss, width, truss, chordRadius}.shaft();
    // Three phases hang from each bay.
    for (int phase = 0; phase < 3 * bays; ++phase)
        shape.tips.push_back(frame.point({width * ((phase + 0.5) / (3 * bays) - 0.5), 0, height - 2 * truss}));
    if (!peaks.capsules.empty())
        shape.elements.push_back(std::move(peaks));
    return shape;
}

} // namespace

ObjectType gantryType() {
    const Schema own{positionParameter("On the ground under the middle of the beam."),
                     rotationParameter(),
                     quantity("width", "Width", "m", {1, 500}, 15, "Between the outer columns, along its own x."),
                     quantity("height", "Height", "m", {2, 100}, 14, "To the top of the beam."),
                     wholeNumber("bays", "Bays", {1, 20}, 1, "It has one column more."),
                     quantity("peak_height", "Peak height", "m", {0, 50}, 4,
                              "Of the spike on each column, which may carry a shield wire; 0 for none.")};
    return {"gantry",
            "Gantry",
            "A substation's portal of earthed steel. Its parts are columns, beam and peaks.",
            objectSchema(Role::AirTermination, own),
            nullptr,
            build};
}

} // namespace fulmen

#include "core/scene/types/lattice.h"
#include "core/scene/types/line.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// The drawn towers and insulators are Fulmen's assumptions. Radii are in metres.
constexpr double insulatorRadius = 0.12;
constexpr double towerLegRadius = 0.08;
constexpr double baseWidthPerHeight = 0.2;
constexpr double topWidthPerHeight = 0.045;
constexpr double waistPerLowestArm = 0.9;

struct Support {
    Frame frame;    ///< x points to the right of the route.
    double stretch; ///< Offsets grow at a bend, so that the conductors keep their distances along the spans.
    double rise;

    Vec3 point(const LineConductor& conductor, double above = 0) const {
        return frame.point({conductor.offset * stretch, 0, conductor.height + rise + above});
    }
};

Support supportAt(const LineLayout& line, const Ground& ground, std::size_t tower) {
    const auto heading = [&](std::size_t end) {
        return normalized(line.towers[end].place - line.towers[end - 1].place);
    };
    const Vec3 arriving = heading(std::max<std::size_t>(tower, 1));
    const Vec3 along = normalized(arriving + heading(std::min(tower + 1, line.spanCount())));
    return {{ground.standingPlace(line.towers[tower].place), cross(along, up), along, up},
            1 / dot(along, arriving),
            line.towers[tower].rise};
}

Element towerAt(const LineLayout& line, const Support& support, std::size_t tower) {
    std::vector<LineConductor> tips = line.phases;
    for (LineConductor& tip : tips)
        tip.height += line.insulatorLength;
    const double waist = waistPerLowestArm * (std::ranges::min(tips, {}, &LineConductor::height).height + support.rise);
    extend(tips, line.wires);

    // The shaft ends below the highest conductor, which it would otherwise hide.
    const double height = 0.96 * (line.usualHeight + support.rise);
    const double baseWidth = baseWidthPerHeight * height;
    const double topWidth = topWidthPerHeight * std::min(height, 0.96 * line.usualHeight);
    const Lattice lattice{support.frame, 4, height, baseWidth, waist, topWidth, towerLegRadius};
    Element element{"towers", "tower " + line.towers[tower].name, Role::AirTermination, {}, lattice.shaft()};
    for (const LineConductor& tip : tips)
        lattice.addArm(element.capsules, tip.offset * support.stretch, tip.height + support.rise);
    return element;
}

Capsule insulatorAt(const LineLayout& line, const Support& support, const LineConductor& phase) {
    return {support.point(phase, insulatorRadius), support.point(phase, line.insulatorLength - 1.5 * insulatorRadius),
            insulatorRadius};
}

/// The supports are those of the towers from `first` on.
void addConductors(Shape& shape, const LineLayout& line, std::span<const Support> supports, std::size_t first) {
    for (const bool isPhase : {false, true}) {
        std::size_t number = 0;
        for (const LineConductor& conductor : isPhase ? line.phases : line.wires) {
            Element element{fmt::format("{} {}", isPhase ? "phase" : "shield wire", ++number), "",
                            isPhase ? Role::Structure : Role::AirTermination};
            for (std::size_t i = 1; i < supports.size(); ++i)
                addWire(element.capsules,
                        saggingSpan(supports[i - 1].point(conductor), supports[i].point(conductor),
                                    line.sagOf(conductor, first + i - 1)),
                        conductor.radius);
            for (const Support& support : supports)
                shape.tips.push_back(support.point(conductor));
            shape.elements.push_back(std::move(element));
        }
    }
}

} // namespace

Shape LineLayout::shape(const Ground& ground) const {
    std::vector<Support> supports;
    supports.reserve(towers.size());
    for (std::size_t tower = 0; tower < towers.size(); ++tower)
        supports.push_back(supportAt(*this, ground, tower));
    Shape shape;
    addConductors(shape, *this, supports, 0);
    Element& insulators = shape.elements.emplace_back(Element{"insulators"});
    for (const Support& support : supports)
        for (const LineConductor& phase : phases)
            insulators.capsules.push_back(insulatorAt(*this, support, phase));
    for (std::size_t tower = 0; tower < towers.size(); ++tower)
        shape.elements.push_back(towerAt(*this, supports[tower], tower));
    return shape;
}

Shape LineLayout::shapeOfSpans(const Ground& ground, std::size_t first, std::size_t last) const {
    Shape shape;
    for (std::size_t span = first; span < last; ++span) {
        const std::array ends{supportAt(*this, ground, span), supportAt(*this, ground, span + 1)};
        addConductors(shape, *this, ends, span);
        const std::size_t firstPhase = shape.elements.size() - phases.size();
        for (std::size_t end = 0; end < (span + 1 == spanCount() ? 2 : 1); ++end) {
            for (std::size_t phase = 0; phase < phases.size(); ++phase)
                shape.elements[firstPhase + phase].capsules.push_back(insulatorAt(*this, ends[end], phases[phase]));
            shape.elements.push_back(towerAt(*this, ends[end], span + end));
        }
    }
    return shape;
}

} // namespace fulmen

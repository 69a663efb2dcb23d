#include "core/zones/drawn_site.h"

#include "core/base/text.h"
#include "core/geometry/contour.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// On paper, in millimetres: the grid on which exposed places are gathered, and how far they are widened to be seen.
constexpr double touchCell = 0.3;
constexpr double leastTouchReach = 0.7;
constexpr double mostTouchCellsAcross = 1000;

constexpr std::uint32_t exposedInk = 0xFFC1121F;

Polyline touchedPlaces(const Scene& scene, const TouchMap& touches, const Frame& view) {
    Polyline places;
    for (std::size_t i = 0; i < touches.pieces.size(); ++i)
        if (const DisplayPiece& piece = touches.pieces[i];
            scene.bodies[piece.body].shape.elements[piece.element].role == Role::Structure)
            for (std::size_t k = 0; k < piece.mesh.vertices.size(); ++k)
                if (touches.touch[i][k] > 0.5F)
                    places.push_back(inPlan(view.toLocal(piece.mesh.vertices[k])));
    return places;
}

/// Outlines that keep that far from the places.
std::vector<Polyline> areasAround(const Polyline& places, double reach, double cell) {
    const Box box = boundsOf(places).grown(reach + 2 * cell);
    const auto columns = static_cast<std::uint32_t>(box.size().x / cell) + 2;
    const auto rows = static_cast<std::uint32_t>(box.size().y / cell) + 2;
    Polyline nodes; // Their z is how far they lie inside an area.
    for (std::uint32_t row = 0; row < rows; ++row)
        for (std::uint32_t column = 0; column < columns; ++column)
            nodes.push_back(inPlan(box.min) + Vec3{1.0 * column, 1.0 * row, -1} * cell);
    const auto span = static_cast<std::uint32_t>(2 * reach / cell) + 3;
    for (const Vec3& place : places) {
        const Vec3 first = (place - Vec3{box.min.x + reach, box.min.y + reach, 0}) / cell;
        for (auto row = static_cast<std::uint32_t>(first.y);
             row < std::min(rows, static_cast<std::uint32_t>(first.y) + span); ++row)
            for (auto column = static_cast<std::uint32_t>(first.x);
                 column < std::min(columns, static_cast<std::uint32_t>(first.x) + span); ++column) {
                Vec3& node = nodes[row * columns + column];
                node.z = std::max(node.z, reach - length(inPlan(node) - place));
            }
    }
    return mapped(contourLines(nodes, columns, 0),
                  [&](const Polyline& border) { return simplified(border, cell / 4); });
}

/// Where a conductor's tag points: off the middle, where names and section lines tend to be.
Vec3 tagPlaceOf(const Termination& termination, const Body& body) {
    const std::vector<Segment>& axis = termination.axis;
    if (termination.isUpright())
        return termination.tip();
    if (axis.empty())
        return inPlan(body.bounds.centre()) + up * body.bounds.max.z;
    // A mesh shares its outer conductors with a coping or a roof conductor.
    const auto offCentre = [&](const Segment& piece) {
        return length(inPlan(mix(piece[0], piece[1], 0.5) - body.bounds.centre()));
    };
    const Segment piece =
        termination.meshWidth > 0 ? std::ranges::min(axis, {}, offCentre) : axis[axis.size() * 7 / 10];
    return mix(piece[0], piece[1], 0.37);
}

/// A figure has no table, so its tags give the height, and the name unless that only repeats the number.
std::string figureTagOf(const Termination& termination, const Body& body) {
    const std::string number = termination.tag.substr(std::string_view(termination.kind.prefix).size());
    if (body.object.isShapedByHost() || termination.name == termination.host)
        return termination.tag;
    if (termination.name.ends_with(' ' + number))
        return termination.tag + " (" + lengthLabel(body.height, 1) + ')';
    return termination.tag + ' ' + nameWithHeight(body);
}

Texts methodNotes(const Protection& protection) {
    Texts notes;
    for (const auto& [method, words] : {std::pair{Method::Mesh, "mesh method"}, {Method::Angle, "protective angle"}}) {
        Texts names;
        for (const Verdict& verdict : protection.verdicts)
            if (verdict.isJudged() && (verdict.method == method || isAmong(method, verdict.parts, &Verdict::method)))
                names.push_back(verdict.name);
        if (!names.empty())
            notes.push_back(fmt::format("The {} decides for {}, which may so comply outside the sphere's zone.", words,
                                        someOf(names, 6)));
    }
    return notes;
}

} // namespace

std::string nameWithHeight(const Body& body) {
    return body.name() + " (" + lengthLabel(body.height, 1) + ')';
}

std::string bearingOf(const Vec3& direction) {
    constexpr std::array names{"north", "north-east", "east", "south-east",
                               "south", "south-west", "west", "north-west"};
    return names[static_cast<std::size_t>(std::lround(8 + std::atan2(direction.x, direction.y) / (pi / 4))) %
                 names.size()];
}

DrawnSite::DrawnSite(const Scene& ofScene, const Protection& ofProtection, const DrawingRequest& ofRequest)
    : scene(ofScene), protection(ofProtection), request(ofRequest), terminations(terminationsOf(ofScene)) {
    std::erase_if(terminations, [&](const Termination& each) { return !isSheet() && scene.bodies[each.body].hidden; });
    for (const Verdict& verdict : protection.verdicts)
        if (!scene.bodies[verdict.body].hidden || isAmong(verdict.body, terminations, &Termination::body))
            bodies.push_back(&scene.bodies[verdict.body]);
}

bool DrawnSite::hasStructure() const {
    return std::ranges::any_of(bodies, [&](const Body* body) { return verdictOn(*body).hasStructure; });
}

SheetText DrawnSite::textWith(const std::string& usualTitle, std::string note) const {
    SheetText text{request.title.empty() ? usualTitle : request.title, std::move(note), {}};
    const Texts failing = mapped(protection.failing(), &Verdict::name);
    text.isVerdictGood = failing.empty();
    if (!failing.empty())
        text.verdict =
            "Does not comply with " + protection.spheresInWords() + ". Not protected: " + someOf(failing, 5) + '.';
    else if (std::ranges::any_of(protection.verdicts, &Verdict::isJudged))
        text.verdict = "Complies with " + protection.spheresInWords() + '.';
    text.notes = {protection.summary(), protection.sphere.level ? "" : protection.sphere.source};
    extend(text.notes, methodNotes(protection));
    std::ranges::copy_if(protection.assumptions, std::back_inserter(text.notes),
                         [](const std::string& assumption) { return assumption.starts_with("The drawn zone"); });
    Texts undrawn;
    for (const Verdict& verdict : protection.verdicts)
        if (!isAmong(&scene.bodies[verdict.body], bodies))
            undrawn.push_back(verdict.name);
    if (!undrawn.empty())
        text.notes.push_back("Not drawn, but part of the calculation: " + someOf(undrawn, 6) + '.');
    extend(text.notes, warningNotes(protection.warnings));
    text.notes.emplace_back("Down conductors, earthing and separation distances are not on this sheet.");
    return text;
}

std::vector<LegendEntry> DrawnSite::terminalLegend() const {
    bool hasLines = false;
    bool hasMetal = false;
    for (const Body* body : bodies)
        for (const Element& element : body->shape.elements)
            if (element.role == Role::AirTermination) {
                hasLines = hasLines || !element.capsules.empty();
                hasMetal = hasMetal || !element.mesh.triangles.empty();
            }
    std::vector<LegendEntry> legend;
    if (hasLines)
        legend.push_back({pens.terminal, isSheet() ? "Air termination; dashed where it is hidden" : "Air termination"});
    if (hasMetal)
        legend.push_back({pens.metal, "Natural air termination"});
    return legend;
}

void DrawnSite::drawStructures(Draughtsman& draughtsman, const ObjectLines& lines) const {
    draughtsman.addUncut(pens.structureFill, lines.faces);
    draughtsman.add(pens.structure, lines.edges);
    draughtsman.add(pens.metal, lines.metal);
}

void DrawnSite::drawTerminals(Draughtsman& draughtsman, const ObjectLines& lines) const {
    draughtsman.add(pens.hiddenTerminal, lines.hiddenTerminals);
    draughtsman.add(pens.terminal, lines.terminals);
    for (const std::vector<Polyline>* each : {&lines.terminals, &lines.metal, &lines.edges})
        draughtsman.keepClear(*each);
}

void DrawnSite::drawExposure(Draughtsman& draughtsman, const TouchMap& touches, const Frame& view) const {
    if (const Polyline places = touchedPlaces(scene, touches, view); !places.empty()) {
        const double cell =
            std::max(draughtsman.metres(touchCell), length(boundsOf(places).size()) / mostTouchCellsAcross);
        const double reach = std::max({draughtsman.metres(leastTouchReach), 1.2 * cell, 0.8 * touches.distance});
        draughtsman.addUncut(pens.touched, areasAround(places, reach, cell));
    }
    // The samples may miss a small spot, and the verdict does not.
    for (const Verdict* verdict : protection.failing())
        if (verdict->worst && protection.touchingSphere(*verdict) && isAmong(&scene.bodies[verdict->body], bodies)) {
            const Polyline ring = ringAround(view.toLocal(verdict->worst->point), draughtsman.metres(2.4));
            draughtsman.addUncut({"WORST_POINTS", pens.touched.line, 0, 0.35}, {ring});
            draughtsman.keepClear({ring});
        }
}

void DrawnSite::tagTerminations(Draughtsman& draughtsman, const Frame& view,
                                const std::function<bool(const Body&)>& isSeen) const {
    if (!isSheet() && !request.namesObjects)
        return;
    struct TagGroup {
        Vec3 place;
        std::vector<const Termination*> members;
    };
    std::vector<TagGroup> groups;
    const bool isPlan = view.z == up;
    for (const Termination& each : terminations) {
        const Body& body = scene.bodies[each.body];
        if ((isSeen && !isSeen(body)) || (!isPlan && !each.isUpright() && body.object.type->key != "wire"))
            continue;
        const Vec3 place = inPlan(view.toLocal(tagPlaceOf(each, body)));
        if (!draughtsman.window().grown(draughtsman.metres(0.1)).contains(place))
            continue;
        const auto same = std::ranges::find_if(groups, [&](const TagGroup& group) {
            return length(group.place - place) < draughtsman.metres(0.3) &&
                   group.members[0]->isUpright() == each.isUpright();
        });
        (same != groups.end() ? *same : groups.emplace_back(TagGroup{place, {}})).members.push_back(&each);
    }
    for (const auto& [place, members] : groups) {
        const Termination& first = *members.front();
        draughtsman.tag(
            place, isSheet() || members.size() > 1 ? tagRanges(members) : figureTagOf(first, scene.bodies[first.body]),
            !first.isUpright());
    }
}

void DrawnSite::nameStructures(Draughtsman& draughtsman, const Frame& view) const {
    const std::size_t mostFlagged = isSheet() ? 12 : 4;
    std::vector<const Body*> flagged;
    for (const Verdict* verdict : protection.failing()) {
        const Body& body = scene.bodies[verdict->body];
        if (!request.namesObjects || flagged.size() == mostFlagged || !isAmong(&body, bodies))
            continue;
        const bool isRinged = verdict->worst && protection.touchingSphere(*verdict);
        const Vec3 place = isRinged ? verdict->worst->point : inPlan(middleOf(body)) + up * body.bounds.max.z;
        draughtsman.tag(inPlan(view.toLocal(place)), nameWithHeight(*flagged.emplace_back(&body)) + ": not protected",
                        true, exposedInk);
    }
    // Where there is not room for all, wires come last.
    for (const bool isWire : {false, true})
        for (const Body* body : bodies) {
            const bool isTagged =
                !verdictOn(*body).hasStructure && isAmong(verdictOn(*body).body, terminations, &Termination::body);
            if (!request.namesObjects || isTagged || isAmong(body, flagged) ||
                body->object.values.has("position") == isWire)
                continue;
            const Polyline& tips = body->shape.tips;
            const Box place = isWire && tips.size() > 1 ? boundsOf({view.toLocal(mix(tips[0], tips[1], 0.3))})
                                                        : boundsIn(*body, view);
            draughtsman.name({inPlan(place.min), inPlan(place.max)}, nameWithHeight(*body));
        }
}

ViewExtent DrawnSite::sideExtent(const Box& whole, Box objects, std::string caption) const {
    if (objects.isEmpty())
        objects = whole;
    const auto grownBy = [&](double room) {
        return Box{{std::clamp(objects.min.x - room, whole.min.x, whole.max.x), whole.min.y, 0},
                   {std::clamp(objects.max.x + room, whole.min.x, whole.max.x), whole.max.y, 0}};
    };
    return {whole, hasStructure() ? grownBy(0.12 * whole.size().y) : whole, grownBy(0), std::move(caption)};
}

void DrawnSite::remarkOnCut(Draughtsman& draughtsman, const Box& zone) {
    const Box window = draughtsman.window().grown(draughtsman.metres(0.2));
    if (!zone.isEmpty() && (!window.contains(inPlan(zone.min)) || !window.contains(inPlan(zone.max))))
        draughtsman.remark("The zone goes on beyond the edge of the drawing.");
}

} // namespace fulmen

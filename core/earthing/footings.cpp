#include "core/earthing/footings.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/earthing/earthing_settings.h"
#include "core/scene/types/fittings.h"
#include "core/scene/types/line.h"
#include "core/session/session.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// In metres, from the middle of a tower to the bounds of its electrodes.
constexpr double furthestFromTower = 8;

std::vector<DrawnFooting> footingsIn(Session& session, const Progress& progress) {
    const std::shared_ptr<const Scene> scene = session.scene(progress);
    if (std::ranges::none_of(scene->bodies, isElectrode, &Body::object))
        return {};
    const Electrodes electrodes(*scene, progress);
    const Soil soil = soilOf(session);
    std::vector<DrawnFooting> footings;
    std::vector<ElectrodeGroups> used;
    std::map<ElectrodeGroups, double> solved;
    for (const Body& body : scene->bodies) {
        const bool isOfLine = isLine(body.object);
        if (!body.hasShare() || !(isOfLine || isAmong(body.object.type->key, std::array{"turbine", "lattice-tower"})))
            continue;
        const Polyline places = isOfLine ? towerPlaces(body.object.values) : Polyline{middleOf(body)};
        for (std::size_t i = 0; i < places.size(); ++i) {
            const ElectrodeGroups groups = groupsUnder(electrodes, places[i]);
            if (groups.empty())
                continue;
            if (!solved.contains(groups))
                solved[groups] =
                    EarthField(electrodes, groups, soil, usualLeakLength, Progress(&progress)).resistance();
            DrawnFooting& footing =
                footings.emplace_back(DrawnFooting{body.name(), isOfLine ? i + 1 : 0, {}, solved[groups]});
            footing.towerName = isOfLine ? LineLayout(body.object.values).towers[i].name : "";
            for (const Electrodes::Group* group : groups)
                appendNew(footing.electrodes, mapped(group->bodies, &Body::name));
            for (std::size_t other = 0; other < used.size(); ++other)
                if (std::ranges::find_first_of(groups, used[other]) != groups.end())
                    footing.isShared = footings[other].isShared = true;
            used.push_back(groups);
        }
    }
    return footings;
}

} // namespace

double DrawnFooting::stated() const {
    return std::clamp(roundedTo(ohm, decimalsFor(ohm, 3)), 0.01, 10'000.0);
}

ElectrodeGroups groupsUnder(const Electrodes& electrodes, const Vec3& place) {
    return groupsWhere(electrodes, [&](const Electrodes::Group& group) {
        return group.bounds.planDistance(place) <= furthestFromTower &&
               (encloses(group.outline, place) || electrodes.distanceTo(group, place) <= furthestFromTower);
    });
}

std::shared_ptr<const std::vector<DrawnFooting>> drawnFootingsOf(Session& session, const Progress& progress) {
    return session.result<std::vector<DrawnFooting>>("drawn footings", [&] { return footingsIn(session, progress); });
}

Values withDrawnFootings(Values line, const std::vector<DrawnFooting>& footings) {
    Rows own = line.rows("tower_footings");
    for (const DrawnFooting& footing : footings)
        if (const auto tower = static_cast<double>(footing.tower);
            footing.object == line.text("name") && !footing.isShared &&
            !isAmong(tower, own, [](const Numbers& row) { return row[0]; }))
            own.push_back({tower, footing.stated()});
    line.enter("tower_footings", own);
    return line;
}

Texts drawnFootingNotes(const std::string& object, const std::vector<DrawnFooting>& footings) {
    Texts own;
    Texts shared;
    for (const DrawnFooting& footing : footings)
        if (footing.object == object)
            (footing.isShared ? shared : own)
                .push_back(fmt::format("{}{} Ω", footing.tower > 0 ? "tower " + footing.towerName + ", " : "",
                                       significant(footing.ohm, 3)));
    Texts notes;
    if (!own.empty())
        notes.push_back(
            fmt::format("{}: its electrodes give the footing ({}), unless one is stated in its place. That is "
                        "the resistance at power frequency, and a long electrode shows more in a strike.",
                        object, joined(own, "; ")));
    if (!shared.empty())
        notes.push_back(fmt::format("{}: electrodes that reach several footings are not used ({}), since only their "
                                    "nearest part carries a strike.",
                                    object, joined(shared, "; ")));
    return notes;
}

} // namespace fulmen

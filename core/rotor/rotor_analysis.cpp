#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/fields/field_settings.h"
#include "core/registry/registry.h"
#include "core/rotor/rotor_settings.h"
#include "core/rotor/rotor_study.h"
#include "core/rotor/turbine_answer.h"
#include "core/scene/edits.h"
#include "core/scene/types/turbine.h"
#include "core/strikes/strike_picture.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Says what it has set.
std::string givePose(Project& project, const std::string& turbine, double angleDeg, double pitchDeg) {
    if (const Object* object = project.find(turbine); object == nullptr || !isTurbine(*object))
        throw InputError("that project has no turbine " + inQuotes(turbine) + " to take the pose.");
    objectNamed(project, turbine).values.set("rotor_angle_deg", angleDeg).set("pitch_deg", pitchDeg);
    return fmt::format("{} now stands at a rotor angle of {:.4g}° and a pitch of {:g}°.", turbine, angleDeg, pitchDeg);
}

std::string adoptBestParking(Session& session, Project& project, const Progress& progress) {
    const auto study = rotorOf(session, progress);
    const RotorPosition* best = study->bestParked();
    if (best == nullptr)
        throw InputError("no parked position is listed, so none is the best. Add some first.");
    return givePose(project, study->turbine, best->angleDeg, best->pitchDeg);
}

Animation::Still stillOf(const RotorStudy& study, const RotorPosition& position, std::shared_ptr<const Picture> picture,
                         const std::string& what) {
    Animation::Still still{std::move(picture), fmt::format("{}: tip {:.1f} m above ground", what, position.tipHeight)};
    for (const Vec3& tip : position.tips)
        still.pointers.push_back({mix(study.hub, tip, 0.5), fmt::format("Blade {}", still.pointers.size() + 1)});
    still.cursor = position.angleDeg - 360 * std::floor(position.angleDeg / 360);
    still.adopt = [turbine = study.turbine, angleDeg = position.angleDeg, pitchDeg = position.pitchDeg](
                      Project& project) { return givePose(project, turbine, angleDeg, pitchDeg); };
    return still;
}

Animation animated(const RotorStudy& study, const Progress& progress) {
    const auto ground = groundImage(*study.frames.front().scene, false, progress);
    const auto pictureOf = [&](const RotorFrame& frame) {
        Picture picture{.index = std::make_shared<const SceneIndex>(frame.scene), .groundImage = ground};
        addMap(picture, frame.map, progress);
        return std::make_shared<const Picture>(std::move(picture));
    };
    const auto pictures = mapped(study.frames, pictureOf);
    Animation animation{.subject = study.turbine,
                        .title = study.turbine + ": where lightning strikes as the rotor turns",
                        .note = rotorModelNote(study),
                        .cursorKey = "angle_deg",
                        .poses = {},
                        .mean = {pictures.back(), "Mean over a revolution"},
                        .envelope = study.envelope,
                        .azimuthDeg = study.yawDeg + 20, // From upwind, and a little aside.
                        .seconds = study.secondsTo(360)};
    for (const RotorPosition& position : study.positions) {
        const std::string what =
            fmt::format("{:.4g}°, {:.2f} s", position.angleDeg, study.secondsTo(position.angleDeg));
        Animation::Still& still =
            animation.poses.emplace_back(stillOf(study, position, pictures[position.frame], what));
        still.list = "Positions";
        still.row = position.angleDeg;
    }
    for (const RotorPosition& position : study.parked) {
        Animation::Still& still = animation.others.emplace_back(stillOf(
            study, position, pictureOf(study.parkedFrames[position.frame]), "Parked at " + position.poseName()));
        still.list = "Parked";
        still.row = position.poseName();
    }
    return animation;
}

std::shared_ptr<const Animation> rotorAnimation(Session& session, const Progress& progress) {
    return session.result<Animation>("rotor animation",
                                     [&] { return animated(*rotorOf(session, progress), Progress(&progress)); });
}

/// After a third of a revolution the positions repeat.
std::optional<StillSheet> positionSheet(Session& session, const View& /*view*/, const Progress& progress) {
    constexpr std::size_t mostTiles = 6;
    StillSheet sheet{rotorAnimation(session, progress), {}};
    const std::size_t distinct = rotorOf(session, progress)->frames.size() - 1;
    const std::size_t count = std::min(distinct, mostTiles);
    for (std::size_t i = 0; i < count; ++i)
        sheet.stills.push_back(&sheet.animation->poses[i * distinct / count]);
    return sheet;
}

std::optional<StillSheet> meanSheet(Session& session, const View& /*view*/, const Progress& progress) {
    const auto animation = rotorAnimation(session, progress);
    return StillSheet{animation, {&animation->mean}};
}

std::optional<Table> windsAndTheirMean(const Table& whole) {
    std::optional<Table> winds = list("winds")(whole);
    if (winds)
        winds->rows.push_back(whole.annex("mean_over_yaw")->rows.front());
    return winds;
}

/// With the figure that ranks them first, and its error.
std::optional<Table> parkedByFlashes(const Table& whole) {
    std::optional<Table> parked = list("parked")(whole);
    if (!parked)
        return parked;
    const auto total = static_cast<std::ptrdiff_t>(positionIn(parked->columns, "total_per_year", &Quantity::key));
    const auto bringForward = [total](auto& cells) {
        std::rotate(cells.begin() + 1, cells.begin() + total, cells.begin() + total + 2);
    };
    bringForward(parked->columns);
    for (TableRow& row : parked->rows)
        bringForward(row.data);
    parked->columns[2] = {parked->columns[2].key, "±", "/yr", Notation::Significant, 1};
    return parked;
}

void storeWindRose(const Rows& rose, Project& project) {
    project.values<RotorSettings>().set("wind_rose", rose);
    project.settings<RotorSettings>().check();
}

Command rotorCommand() {
    const Options turn = optionsFor(schemaOf<RotorSettings>(), {"turbine", "steps", "speed_rpm"});
    Option parked = repeatedOption("--parked", "A parked position, in place of the project's; may be repeated",
                                   schemaOf<RotorSettings>(), "parked", "ANGLE,PITCH");
    parked.follow = [](const Arguments& /*given*/, Project& project) { project.settings<RotorSettings>().check(); };
    return {"A turbine's strikes through one revolution, and along its blades",
            turn + attachmentOptions() + Options{parked}, "positions|parts|zones|receptors|parked|winds", turn};
}

Chapter rotorChapter(Session& session, const Progress& progress) {
    if (countOf(session, isTurbine) == 0)
        return {};
    const auto result = rotorOf(session, progress);
    const RotorStudy& study = *result;
    Texts leftOut{"Positions", "Flashes", "blade_1_share", "blade_2_share", "blade_3_share", "rizk_downward_per_year"};
    const auto isAsFirst = [&](const WindSector& sector) {
        return sector.mean.total() == study.sectors[0].mean.total();
    };
    if (std::ranges::all_of(study.sectors, isAsFirst))
        leftOut.emplace_back("Winds");
    Chapter chapter = chapterOf("rotor", "The rotor of " + study.turbine, session, progress, {leftOut});
    if (const std::optional<double> efficiency = study.mean.receptorEfficiency())
        chapter.findings = {{fmt::format("The receptors take {} % of those, and {} % land within {} m of a tip.{}",
                                         percentage(*efficiency, 3), percentage(study.zones.front().strikes.share, 3),
                                         study.zones.front().fromTip.max,
                                         study.leaderBlades == Blades::Dry
                                             ? " The blades are dry, and so launch leaders from their receptors alone."
                                             : ""),
                             fmt::format("Over a revolution the blades of {} take {} % of its downward strikes",
                                         study.turbine, percentage(study.mean.onBlades(), 3))}};
    return chapter;
}

} // namespace

Analysis registered::rotor() {
    const auto offers = [](const Project& project, const Texts& /*selected*/) {
        return Offers{{"turbine", namesOf(project, isTurbine)}};
    };
    const auto readRose = [](const DataTable& table, const Progress& /*progress*/) { return windRoseOf(table); };
    return {
        .name = "rotor",
        .sections = {sectionOf<RotorSettings>()},
        .table = tableOf<rotorOf, rotorTable>,
        .command = rotorCommand,
        .items = {{"Sheet", "The share of the turbine's strikes near each place, as the rotor turns.", positionSheet,
                   "rotor-positions"},
                  {"Shares", "Each part's share of the downward strikes, against the rotor's angle.",
                   from(rotorOf, shareChart), "rotor-shares"},
                  {"Flashes", "The tip's height, the collection area, the flashes and the stabilization field.",
                   from(rotorOf, flashCharts), "rotor-flashes"},
                  {"Positions",
                   "The turbine in each position. Geometric shares are all-round; the rest is for vertical leaders.",
                   list()},
                  {"Parts", "Each part's share and flashes a year, as the mean over a revolution.", list("parts")},
                  {"Mean", meanCaption, meanSheet, "rotor-mean"},
                  {"Blade", "The strikes and their currents against the distance from the tip.",
                   from(rotorOf, bladeCharts), "blade"},
                  {"Zones", "The strikes to each length of the blades, over a revolution.", list("zones")},
                  {"Receptors", "Each receptor's share of the strikes to the blades.", list("receptors")},
                  {"Parked", "The parked positions. Geometric shares are all-round; the rest is for vertical leaders.",
                   parkedByFlashes},
                  {"Winds",
                   "The mean over a revolution in each wind, and over the wind rose. Geometric shares are all-round; "
                   "the rest is for vertical leaders.",
                   windsAndTheirMean}},
        .window = {{"Rotor study",
                    "&Rotor…",
                    "rotor",
                    "F7",
                    "A turbine through one revolution, and along its blades.",
                    {attachmentForm(), formWith("field", {"blades"}), {"rotor"}},
                    isTurbine,
                    offers}},
        .chapter = {{40, rotorChapter, {}, {Job::Turbine}, turbineAnswer}},
        .sweep = tableOf<rotorOf, rotorTable>,
        .extras = {.inputs = {{{"--wind-rose", "A table of directions and frequencies", "Read wind rose…",
                                "Choose a table of directions and frequencies"},
                               readRose,
                               storeWindRose}},
                   .adoption = {{{"--adopt", "Give the project's turbine the best parking pose, and save it",
                                  "Park in the best pose"},
                                 "Park the rotor",
                                 adoptBestParking}},
                   .animation = rotorAnimation}};
}

} // namespace fulmen

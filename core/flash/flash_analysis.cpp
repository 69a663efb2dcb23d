#include "core/attachment/flash_model.h"
#include "core/base/text.h"
#include "core/flash/one_flash.h"
#include "core/registry/registry.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Table flashTable(const OneFlash& one) {
    const Flash& flash = one.flash;
    Table table{.columns = {{"name", "Upward leader"},
                            threeDigits("launch_height_m", "Flash above ground at start", "m",
                                        "The downward tip's height above the ground when this leader sets out."),
                            threeDigits("length_m", "Length", "m", "At the final jump."),
                            threeDigits("gap_m", "Gap", "m", "From its tip to the downward one, at the final jump."),
                            {"wins", "Wins"}},
                .levels = {{"upward_leaders", "leader"}}};
    for (const Competitor& each : one.competitors)
        table.rows.push_back({{each.name, each.launchHeight, each.length, each.gap, each.wins}});
    Table& distances = table.annexes.emplace_back(Table{.levels = {{"distances", "current_ka"}}});
    for (const AttractiveDistance& row : one.distances)
        distances.add({{threeDigits("current_ka", "Current", "kA"), row.currentKa},
                       {threeDigits("leader_m", "Leaders", "m"), row.byLeaders},
                       {threeDigits("electro_geometric_m", "Geometric", "m"), row.geometric},
                       {threeDigits("striking_distance_m", "Jump", "m"), row.strikingDistance}});
    table.headlines = {
        {threeDigits("current_ka", "Current of this flash", "kA"), flash.currentKa},
        {{"struck", "Strikes"}, one.struck},
        {dataOnly("place", "m"), toNumbers(one.place)},
        {dataOnly("strike_point", "m"), toNumbers(flash.strikePoint)},
        {threeDigits("jump_height_m", "Jump starts above ground", "m", "The downward tip's height above the ground."),
         one.height},
        {threeDigits("final_jump_m", "Final jump", "m"), length(flash.jump[1] - flash.jump[0])},
        {{"attractor", "Attraction is that of"}, one.attractor}};
    table.assumptions = one.assumptions;
    table.warnings = one.warnings;
    return table;
}

/// From the table, which is all that a picture keeps of the distances.
std::vector<Chart> distanceCharts(const Picture& picture) {
    const Table& distances = *picture.table.annex("distances");
    Chart chart{std::get<std::string>(picture.table.headlines.back().datum) + ": attractive distance against current",
                {"current_ka", "Peak current, kA", usualCurrents, true},
                {},
                usualCurrents,
                {}};
    Numbers all;
    for (std::size_t column = 1; column < distances.columns.size(); ++column) {
        const auto valueOf = [&](const TableRow& row) {
            return std::get<double>(row.data[column]) > 0 ? std::get<double>(row.data[column]) : noValue;
        };
        extend(all,
               chart.curves.emplace_back(Chart::Curve{distances.columns[column].label, mapped(distances.rows, valueOf)})
                   .values);
    }
    chart.y = logarithmicAxisFor("", "Distance, m", all);
    return {chart};
}

std::shared_ptr<const Picture> flashPicture(Session& session, const Progress& progress) {
    return session.result<Picture>("flash picture", [&] {
        const auto one = oneFlashOf(session, progress);
        const Flash& flash = one->flash;
        Picture picture = *geometryPicture(session, Progress(&progress));
        picture.source = &flashSource;
        picture.field = std::make_shared<const FieldPicture>(
            FieldPicture{.leaderTip = one->place, .flash = flash, .stages = one->stages});
        picture.table = flashTable(*one);
        picture.note = fmt::format("Leader model, for a negative flash of {:g} kA. The final jump is {} m.",
                                   flash.currentKa, significant(length(flash.jump[1] - flash.jump[0]), 3));
        picture.marks = {{flash.strikePoint, "Strikes " + one->struck}};
        picture.extent = {flash.strikePoint, one->place + up * (0.6 * one->height), one->place - up * one->height};
        return picture;
    });
}

ChartSet flashChartSet(const Picture& picture) {
    return {distanceCharts(picture), "In plan from its most exposed point towards the flash, with the whole scene."};
}

Command flashCommand() {
    Option place =
        ownOption("--at", "Where the leader comes down, in plan", {.kind = Kind::Tuple, .columns = planColumns()});
    place.follow = [](const Arguments& given, Project& project) {
        auto tip = given.value<Numbers>("--at");
        tip.push_back(lowestLeaderTip);
        project.values<FieldSettings>().set("leader_tip", tip);
    };
    Option current = optionsFor(schemaOf<FieldSettings>(), {"leader_current_ka"}).front();
    current.flag = "--current";
    return {.help = "Follow one flash by the leader model, and find the attractive distance",
            .options = Options{place, current} + attachmentOptions(),
            .lists = "upward_leaders|distances"};
}

} // namespace

const MapSource flashSource{.name = "flash",
                            .tabName = "Flash",
                            .picture = flashPicture,
                            .refine = [](Session& session, const Progress& progress,
                                         const PictureSink& show) { show(flashPicture(session, progress)); },
                            .sections = {"lightning", "site"},
                            .chartName = "Attraction",
                            .chartShows = "flash-attraction",
                            .charts = distanceCharts};

Analysis registered::flash() {
    return {.name = "flash",
            .sections = {},
            .table = tableOf<oneFlashOf, flashTable>,
            .command = flashCommand,
            .items = {{"Attraction", "The leader model's attractive distance against current.",
                       from(flashPicture, flashChartSet), "flash-attraction"}},
            .window = std::nullopt,
            .chapter = std::nullopt,
            .sweep = nullptr};
}

} // namespace fulmen

#include "core/base/text.h"
#include "core/scene/presentation.h"
#include "ui/report/figures.h"
#include "ui/report/report.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostPoints = 12;

class Writer {
public:
    Writer(Studio& studio, const Progress& progress) : studio_(studio), progress_(progress) {}

    Chapter write() {
        addInception();
        addField();
        if (studio_.project().field.text("source") != "storm")
            addLeaders();
        chapter_.method.push_back(
            fmt::format("The field is solved at {} accuracy.", targetOf(studio_.accuracy()).name));
        return std::move(chapter_);
    }

private:
    const FieldPicture& resultOf(Analysis analysis) {
        const FieldPicture& field = *studio_.fieldPicture(analysis, progress_, analysis == Analysis::Leaders)->field;
        appendNew(chapter_.method, field.table.assumptions);
        return field;
    }

    void addFigure(const char* show, const char* view, double height, const char* caption) {
        const Values wanted =
            Values(viewSchema()).set("show", show).set("view", view).set("size", Numbers{1760, 10 * height});
        chapter_.blocks.emplace_back(
            ReportFigure{figureSheet(studio_, wanted, progress_, Paper{reportWidthMm, height}), caption});
    }

    void addInception() {
        Table table = resultOf(Analysis::Inception).table;
        const std::size_t count = table.rows.size();
        table.rows.resize(std::min(count, mostPoints));
        ReportTable points =
            reportTable(table,
                        {"name", "relative", "stabilization_field_kv_per_m", "rizk_field_kv_per_m",
                         "lalande_field_kv_per_m", "x", "y", "z"},
                        fmt::format("The storm field that starts a stable upward leader, at the {} most exposed of {} "
                                    "tips, receptors and corners.",
                                    table.rows.size(), count));
        const Texts& first = points.rows.front().cells;
        chapter_.findings = {{fmt::format("It needs a storm field of about {} kV/m. This ranks the points, and does "
                                          "not replace the rolling sphere's verdict.",
                                          first[2]),
                              "The first upward leader starts from " + first[0]}};
        chapter_.blocks = {factsOf(table), std::move(points)};
        addFigure("inception", "iso", 98,
                  "Madsen's relative exposure: the lowest stabilization field over that of each place.");
    }

    void addField() {
        const Values& settings = studio_.project().field;
        const FieldPicture& field = resultOf(Analysis::Field);
        const bool hasSlice = settings.text("slice") != "none";
        addFigure("field", hasSlice ? settings.text("slice").c_str() : "iso", 110,
                  hasSlice ? "The field on the conductors and in a slice, with its equipotentials."
                           : "The field on the conductors.");
        if (!settings.rows("probes").empty())
            chapter_.blocks.emplace_back(reportTable(field.table,
                                                     {"name", "x", "y", "z", "potential_v", "field_v_per_m"},
                                                     "The potential and the field at the probes."));
        if (field.showsLine)
            addFigure("line", "iso", 72, "The potential and the field along the line.");
    }

    void addLeaders() {
        const Table& table = resultOf(Analysis::Leaders).table;
        addFigure("leaders", "north", 98, "The downward and the upward leaders, up to the final jump.");
        addFigure("attraction", "iso", 78, "How far away a leader may start and still strike an object.");
        chapter_.blocks.emplace_back(
            reportTable(table, {"current_ka", "progression_m", "electro_geometric_m", "eriksson_m", "rizk_m"},
                        "The attractive distance by each model."));
    }

    Studio& studio_;
    const Progress& progress_;
    Chapter chapter_{"Electric field and leaders"};
};

Accuracy accuracyOfChapter(const Studio& studio) {
    const Project& project = studio.project();
    if (const auto* named =
            std::ranges::find(accuracyTargets, project.report.text("field_accuracy"), &AccuracyTarget::name);
        named != accuracyTargets.end())
        return named->accuracy;
    // The work grows as the cube of the charges, and would dwarf the rest of a large site's report.
    constexpr std::size_t mostAtNormalAccuracy = 12;
    const bool isAnExtra = project.objects.size() > mostAtNormalAccuracy && !project.field.isGiven("in_report");
    return isAnExtra && studio.accuracy() == Accuracy::Normal ? Accuracy::Draft : studio.accuracy();
}

} // namespace

// The other chapters stand without this one, so a failed solve is stated in its place.
Chapter fieldChapter(Studio& studio, const Progress& progress) {
    if (!studio.project().field.flag("in_report"))
        return {};
    try {
        const Accuracy accuracy = accuracyOfChapter(studio);
        if (accuracy == studio.accuracy())
            return Writer(studio, progress).write();
        Studio own = studio.withAccuracy(accuracy);
        Chapter chapter = Writer(own, progress).write();
        for (const std::string& warning : own.warnings())
            studio.warn(warning);
        return chapter;
    } catch (const Cancelled&) {
        throw;
    } catch (const std::runtime_error& fault) {
        studio.warn(std::string("The report has no chapter on the field: ") + fault.what());
        return {};
    }
}

} // namespace fulmen

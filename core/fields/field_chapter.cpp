#include "core/analysis/chapter.h"
#include "core/base/text.h"
#include "core/fields/field_picture.h"
#include "core/scene/report_settings.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostListedPoints = 12;

class FieldWriter {
public:
    FieldWriter(Session session, const Progress& progress) : session_(std::move(session)), progress_(progress) {}

    Chapter write() {
        addInception();
        addField();
        if (settings_.source != SourceKind::Storm)
            addLeaders();
        chapter_.method.push_back(
            fmt::format("The field is solved at {} accuracy.", targetOf(session_.accuracy()).name));
        return std::move(chapter_);
    }

private:
    std::shared_ptr<const Picture> described(ResultOf<Picture> pictureOf) {
        std::shared_ptr<const Picture> picture = pictureOf(session_, progress_);
        appendNew(chapter_.method, picture->table.assumptions);
        return picture;
    }

    void addFigure(const char* show, const std::string& view, double height, const char* caption) {
        chapter_.blocks.emplace_back(
            reportFigure(session_, viewShowing(show).set("view", view), height, caption, progress_));
    }

    void addInception() {
        Table table = described(inceptionSource.picture)->table;
        const std::size_t count = table.rows.size();
        table.rows.resize(std::min(count, mostListedPoints));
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
        const auto picture = described(fieldSource.picture);
        const bool hasSlice = settings_.slice != SliceFacing::None;
        addFigure("field", hasSlice ? settings_.slice.name : "iso", 110,
                  hasSlice ? "The field on the conductors and in a slice, with its equipotentials."
                           : "The field on the conductors.");
        if (!settings_.probes.empty())
            chapter_.blocks.emplace_back(reportTable(picture->table,
                                                     {"name", "x", "y", "z", "potential_v", "field_v_per_m"},
                                                     "The potential and the field at the probes."));
        if (picture->field->showsLine)
            addFigure("line", "iso", 72, "The potential and the field along the line.");
    }

    void addLeaders() {
        const Table table = described(attractionPicture)->table;
        addFigure("leaders", "north", 98, "The downward and the upward leaders, up to the final jump.");
        addFigure("attraction", "iso", 78, "How far away a leader may start and still strike an object.");
        chapter_.blocks.emplace_back(
            reportTable(table, {"current_ka", "progression_m", "electro_geometric_m", "eriksson_m", "rizk_m"},
                        "The attractive distance by each model."));
    }

    Session session_;
    FieldSettings settings_ = session_.settings<FieldSettings>();
    const Progress& progress_;
    Chapter chapter_{"Electric field and leaders"};
};

Accuracy accuracyOfChapter(Session& session) {
    if (const std::optional<Accuracy> named = session.setting(&ReportSettings::fieldAccuracy))
        return *named;
    // The work grows as the cube of the charges, and would dwarf the rest of a large site's report.
    constexpr std::size_t mostAtNormalAccuracy = 12;
    const bool isAnExtra =
        session.project().objects.size() > mostAtNormalAccuracy && !session.setting(&FieldSettings::namesInReport);
    return isAnExtra && session.accuracy() == Accuracy::Normal ? Accuracy::Draft : session.accuracy();
}

} // namespace

Chapter fieldChapter(Session& session, const Progress& progress) {
    return FieldWriter(session.withAccuracy(accuracyOfChapter(session)), progress).write();
}

} // namespace fulmen

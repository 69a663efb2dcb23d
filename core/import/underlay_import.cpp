#include "core/import/underlay_import.h"

#include "core/base/length_unit.h"
#include "core/base/text.h"
#include "core/io/project_file.h"
#include "core/scene/edits.h"
#include "core/underlays/underlay.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Texts optionsOfUnderlay(UnderlayForm form) {
    if (form == UnderlayForm::Drawing)
        return {"as", "unit", "width", "at"};
    return form == UnderlayForm::Pages ? Texts{"as", "page", "paper_scale", "width", "at"} : Texts{"as", "width", "at"};
}

/// 0 if neither the user nor the file says.
double scaleOfUnderlay(const UnderlayContent& content, const Values& options) {
    if (options.isGiven("width") && (options.isGiven("paper_scale") || options.isGiven("unit")))
        throw InputError("--width sets its scale, and so does another option. Give only one.");
    if (options.isGiven("width"))
        return options.number("width") / content.extent.size().x;
    if (options.isGiven("paper_scale"))
        return options.number("paper_scale") * metresPerPoint;
    return options.isGiven("unit") ? metresPer(options.text("unit")) : content.metresPerUnit;
}

Vec3 middleOfObjects(const Project& project) {
    Box anchors;
    for (const Object& object : project.objects)
        if (const std::optional<Vec3> anchor = anchorOf(object))
            anchors.add(*anchor);
    return anchors.isEmpty() ? Vec3{} : anchors.centre();
}

} // namespace

void addUnderlay(Project& project, const std::filesystem::path& file, const UnderlayContent& content,
                 const Values& options) {
    Values underlay(schemaOf<Underlay>());
    underlay.set("file", pathInProject(project.folder, std::filesystem::absolute(file)));
    underlay.enter("page", options.number("page"));
    if (const double scale = scaleOfUnderlay(content, options); scale > 0)
        underlay.set("scale", scale);
    if (options.isGiven("at") || content.lines.empty()) {
        const Vec3 middle = options.isGiven("at") ? toPoint(options.numbers("at")) : middleOfObjects(project);
        moveUnderlay(underlay, middle - settingsFrom<Underlay>(underlay).onSite(content.extent.centre()));
    }
    project.underlays.push_back(std::move(underlay));
    within("underlays", [&] { checkUnderlays(project.underlays); });
}

Project importUnderlay(Project project, const std::filesystem::path& file, const Values& options,
                       const Progress& progress, ImportReport& report) {
    report.options = optionsOfUnderlay(underlayFormOf(file));
    if (options.isGiven("as") && options.text("as") != "underlay")
        throw InputError("a picture can only be an underlay. Leave out --as.");
    Values bearing(options.schema());
    for (const Parameter& option : options.schema())
        if (options.isGiven(option.key) && isAmong(option.key, report.options))
            bearing.set(option.key, options.value(option.key));
        else if (options.isGiven(option.key))
            report.warnings.push_back(inQuotes(option.label) + " means nothing for this underlay, and is not used.");
    const auto page = static_cast<std::size_t>(bearing.number("page"));
    const UnderlayContent content = readUnderlay(file, page, 16, progress);
    if (content.raster.pageCount > 1 && !bearing.isGiven("page"))
        throw InputError(fmt::format("it has {} pages. Choose one with --page.", content.raster.pageCount));
    addUnderlay(project, file, content, bearing);
    const auto underlay = settingsFrom<Underlay>(project.underlays.back());
    report.contents = "1 underlay";
    report.read = std::max<std::size_t>(1, content.lines.size());
    report.bounds = {underlay.onSite(content.extent.min), underlay.onSite(content.extent.max)};
    report.unit = underlay.isScaled && !content.lines.empty() ? unitName(underlay.scale) : "";
    report.tracedLines = mapped(content.lines, [&](const Polyline& line) {
        return mapped(line, [&](const Vec3& point) { return underlay.onSite(point); });
    });
    extend(report.warnings, content.warnings);
    if (!underlay.isScaled)
        report.warnings.emplace_back("its scale is a guess. Give --width, or scale it by two points in the window.");
    return project;
}

} // namespace fulmen

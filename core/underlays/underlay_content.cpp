#include "core/underlays/underlay_content.h"

#include "core/base/messages.h"
#include "core/base/text.h"
#include "core/io/files.h"
#include "core/io/reader_process.h"
#include "core/scene/project.h"
#include "core/underlays/underlay.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::uintmax_t largestPictureMegabytes = 200;
constexpr std::uintmax_t largestDrawingMegabytes = 100;
constexpr std::size_t mostTracedPoints = 1'000'000;

UnderlayContent readLines(const std::filesystem::path& file, const Progress& progress) {
    checkedSize(file, largestDrawingMegabytes);
    const Features drawing = ReaderProcess(progress).features(file);
    UnderlayContent content{.metresPerUnit = drawing.metresPerUnit, .warnings = drawing.warnings};
    std::size_t points = 0;
    for (const Feature& feature : drawing.features)
        for (const Polyline& ring : feature.rings) {
            Polyline& line = content.lines.emplace_back(mapped(ring, [](const Vec3& point) { return inPlan(point); }));
            if (feature.kind == Feature::Kind::Polygon)
                line.push_back(line.front());
            content.extent.add(boundsOf(line));
            points += line.size();
        }
    if (points > mostTracedPoints)
        throw InputError(fmt::format("its lines have {} points, and the limit is {}. Switch off the layers that you do "
                                     "not need, and save it again.",
                                     points, mostTracedPoints));
    if (points <= content.lines.size())
        throw InputError("it holds no lines to trace. Export a plan of it, or import it as a model.");
    if (drawing.hasFaces)
        content.warnings.emplace_back("its faces, and its open lines that have a thickness, are not shown.");
    if (drawing.siting)
        content.warnings.emplace_back("it lies at its own coordinates, and not at its place on the map. Move it.");
    extend(content.warnings, warningsAbout(drawing.leftOut));
    return content;
}

} // namespace

UnderlayForm underlayFormOf(const std::filesystem::path& file) {
    const std::string extension = extensionOf(file);
    if (extension == ".png" || extension == ".jpg" || extension == ".jpeg")
        return UnderlayForm::Picture;
    return extension == ".pdf" ? UnderlayForm::Pages : extension == ".dxf" ? UnderlayForm::Drawing : UnderlayForm::None;
}

Raster rasterise(const RasterRequest& request, const Progress& progress) {
    checkedSize(request.file, largestPictureMegabytes);
    const HelperAnswer answer = askHelper(helperProgram("fulmen-rasteriser"), ipc::pack('r', request), progress);
    if (!answer.value)
        throw InputError("its reader gave up, so the file is damaged or too intricate. Export it again, as a PNG.");
    return ipc::unpack<Raster>(*answer.value);
}

UnderlayContent readUnderlay(const std::filesystem::path& file, std::size_t page, double longestSide,
                             const Progress& progress) {
    const UnderlayForm form = underlayFormOf(file);
    if (form == UnderlayForm::None)
        throw InputError("an underlay is a PNG, JPEG, PDF or DXF file. Export it as one of those.");
    if (form == UnderlayForm::Drawing)
        return readLines(file, progress);
    Raster raster = rasterise({file, page, {}, longestSide}, progress);
    return {.extent = {{}, raster.pageSize}, .raster = std::move(raster)};
}

Texts underlayWarnings(const Project& project, const Progress& progress) {
    Texts warnings;
    for (const Values& values : project.underlays) {
        const auto underlay = settingsFrom<Underlay>(values);
        try {
            readUnderlay(project.folder / underlay.file, underlay.page, 16, progress);
        } catch (const InputError& fault) {
            warnings.push_back("the underlay " + inQuotes(underlay.name()) + " is not shown: " + fault.what());
        }
    }
    return warnings;
}

} // namespace fulmen

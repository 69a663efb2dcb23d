#include "core/io/cad_model.h"
#include "core/io/files.h"
#include "core/io/reader_messages.h"
#include "core/readers/gdal_support.h"
#include "core/readers/readers.h"

// fulmen-reader answers one request from Fulmen and ends. See core/io/reader_process.h.

namespace fulmen {
namespace {

namespace fs = std::filesystem;
using ipc::Job;

Model readModel(const fs::path& file, const Progress& progress) {
    const std::string extension = extensionOf(file);
    if (extension == ".gltf" || extension == ".glb" || extension == ".dae")
        return readSceneGraph(file, progress);
    if (extension == ".step" || extension == ".stp" || extension == ".iges" || extension == ".igs")
        return readCad(file, progress);
    if (extension == ".dxf")
        return readDxf(file, progress).faces;
    if (extension == ".shp")
        return readMap(file, progress).faces;
    if (extension == ".json" || extension == ".jsonl" || extension == ".cityjson")
        return readCityJson(file, progress);
    throw InputError("a model is STL, OBJ, PLY, glTF, COLLADA, STEP, IGES, DXF, CityJSON or a multipatch Shapefile. "
                     "Export it as one of those.");
}

Features readFeatures(const fs::path& file, const Progress& progress) {
    const std::string extension = extensionOf(file);
    if (extension == ".kml" || extension == ".kmz")
        return readKml(file, progress);
    return (extension == ".dxf" ? readDxf : readMap)(file, progress).outlines;
}

std::string answer(char job, std::string_view request, const Progress& progress) try {
    const auto reply = [](auto value) { return ipc::pack(ipc::Message::Answer, std::move(value)); };
    // An absolute path cannot be taken for an address, or for a file's content.
    const auto file = [&] { return fs::absolute(ipc::unpack<fs::path>(request)); };
    const auto survey = [&] {
        auto wanted = ipc::unpack<SurveyRequest>(request);
        wanted.file = fs::absolute(wanted.file);
        return wanted;
    };
    switch (static_cast<Job>(job)) {
    case Job::Model:
        return reply(readModel(file(), progress));
    case Job::Survey:
        return reply(readSurvey(survey(), progress));
    case Job::SurveyOutline:
        return reply(readSurveyOutline(survey(), progress));
    case Job::Features:
        return reply(readFeatures(file(), progress));
    case Job::Sheet:
        return reply(readSheet(file()));
    case Job::WindPlant:
        return reply(readWindIo(file()));
    case Job::Projection:
        return reply(projectPoints(ipc::unpack<ProjectionRequest>(request)));
    case Job::Step:
        return reply(partsAsStep(ipc::unpack<std::vector<CadPart>>(request), progress));
    }
    throw InputError("fulmen-reader belongs to another release. Install Fulmen again.");
} catch (const InputError&) {
    throw;
} catch (const std::bad_alloc&) {
    throw InputError("reading it takes too much memory. Export a smaller or simpler part.");
} catch (const std::exception& fault) {
    throw InputError("it is damaged (" + cleanName(fault.what()) + "). Export it again.");
}

} // namespace
} // namespace fulmen

int main() {
    using namespace fulmen;
    enterSandbox();
    startGdal();
    return ipc::serve("fulmen-reader", "it reads files", answer);
}

#include "app/command.h"
#include "core/fields/field_settings.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/scene_output.h"
#include "core/schedule/cad_export.h"
#include "ui/render/picture_export.h"

namespace fulmen {
namespace {

const MapSource& sourceNamed(const std::string& name) {
    const auto found = std::ranges::find(maps(), name, [](const Map& map) { return map.source->name; });
    return *(found != maps().end() ? *found : maps().front()).source;
}

void exportFile(const Invocation& given, const Progress& progress) {
    const bool isResult = extensionOf(given.output) == ".vtp";
    if (!isResult && !isGeometryFormat(given.output) && !isCadFormat(given.output))
        throw InputError("-o " + given.output +
                         ": name a .vtp file for the result, or .stl, .gltf or .glb for the geometry, or .dxf or .step "
                         "for the air terminations and the zone.");
    Session session = sessionOf(projectOf(given), given);
    const auto scene = within(given.project, [&] { return session.scene(progress); });
    if (isCadFormat(given.output)) {
        const Table saved = exportForCad(session, given.output, progress);
        clearProgressLine();
        saveTable(saved, session.project(), given);
        return printTable(saved, given);
    }
    checkNotLinked(session.project(), given.output);
    const auto picture = isResult ? sourceNamed(given.options.value("--show")).picture(session, progress) : nullptr;
    const Table table = isResult ? picture->table : infoTable(session.project(), *scene);
    saveTable(table, session.project(), given);
    if (isResult)
        writeFileAtomically(given.output, pictureAsVtp(*picture, progress));
    else
        exportGeometry(*scene, given.output, progress);
    printTable(table, given);
}

} // namespace

Subcommand exportCommand() {
    Parameter shown{.kind = Kind::Choice};
    for (const Map& map : maps())
        if (map.source->drawing == nullptr && map.source != &plainSource && &map == &firstMapOf(*map.source))
            shown.choices.emplace_back(map.source->name);
    return {.name = "export",
            .help = "Save the coloured result for ParaView, the geometry, or the terminations and the zone for CAD",
            .run = exportFile,
            .options = Options{ownOption("--show", "What a .vtp file holds", shown)} +
                       fieldOptions({"solver", "blades", "source", "leader", "slice", "slice_position"}) +
                       analysisNamed("zone").command().forFigures,
            .outputHelp = "A .vtp file for the result; .stl, .gltf or .glb for the geometry; .dxf or .step for CAD"};
}

} // namespace fulmen

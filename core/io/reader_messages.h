#pragma once

#include "core/base/messages.h"
#include "core/io/reader_data.h"

/// What travels between the program and its reader process.

namespace fulmen {

namespace ipc {
enum class Job : char { Model, Survey, SurveyOutline, Features, Sheet, WindPlant, Projection, Step };
}

// clang-format off
inline auto members(Mesh& v) { return std::tie(v.vertices, v.triangles); }
inline auto members(MeshGroup& v) { return std::tie(v.name, v.mesh); }
inline auto members(Omission& v) { return std::tie(v.one, v.many, v.why, v.count, v.names); }
inline auto members(Model& v) { return std::tie(v.groups, v.metresPerUnit, v.upAxis, v.crs, v.warnings, v.leftOut); }
inline auto members(HeightGrid& v) { return std::tie(v.southWest, v.spacing, v.columns, v.rows, v.heights, v.surveyed); }
inline auto members(Survey& v) { return std::tie(v.grid, v.crs, v.corners, v.metresPerUnit, v.declaresUnit, v.warnings); }
inline auto members(Feature& v) { return std::tie(v.kind, v.rings, v.hasHeights, v.attributes, v.altitude); }
inline auto members(TurbineDesign& v) { return std::tie(v.numbers, v.bladeStations, v.towerStations, v.carbonSpars); }
inline auto members(Worksheet& v) { return std::tie(v.rows, v.warnings); }
inline auto members(PlantTurbine& v) { return std::tie(v.name, v.place, v.crs, v.design); }
inline auto members(WindPlant& v) { return std::tie(v.designs, v.turbines, v.warnings, v.leftOut); }
inline auto members(ProjectionRequest& v) { return std::tie(v.points, v.fileCrs, v.givenCrs, v.projectCrs, v.metresPerUnit); }
// clang-format on

inline auto members(SurveyRequest& v) {
    return std::tie(v.file, v.crs, v.columns, v.metresPerUnit, v.projectCrs, v.offset, v.waterLevel, v.keepFrom,
                    v.keepTo);
}
inline auto members(Features& v) {
    return std::tie(v.fields, v.features, v.crs, v.metresPerUnit, v.hasFaces, v.siting, v.warnings, v.leftOut);
}
inline auto members(Projection& v) {
    return std::tie(v.points, v.target, v.sourceName, v.targetName, v.metresPerUnit, v.warnings);
}

} // namespace fulmen

#include "core/io/scene_output.h"

#include "core/io/json_values.h"
#include "core/io/project_file.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

Texts partNames(const Body& body) {
    Texts names;
    for (const Element& element : body.shape.elements)
        if (const std::string name = element.part.empty() ? body.name() : element.part;
            names.empty() || names.back() != name)
            names.push_back(name);
    return names;
}

} // namespace

Table infoTable(const Project& project, const Scene& scene) {
    Table table;
    table.levels = {{"objects", "object"}};
    table.columns = {{"name", "Object"}, {"type", "Type"}, {"role", "Role"}};
    for (const std::string axis : {"x", "y", "z"}) {
        table.columns.push_back({"min_" + axis, "Min " + axis, "m", Notation::Decimals, 2});
        table.columns.push_back({"max_" + axis, "Max " + axis, "m", Notation::Decimals, 2});
    }
    table.columns.push_back({"triangles", "Triangles", "", Notation::Decimals, 0});
    for (const Body& body : scene.bodies) {
        TableRow row{{body.name(), body.object.type->key, body.object.values.text("role")}};
        for (std::size_t axis = 0; axis < 3; ++axis)
            row.data.insert(row.data.end(), {body.bounds.min[axis], body.bounds.max[axis]});
        row.data.emplace_back(static_cast<double>(body.shape.triangleCount()));
        table.rows.push_back(std::move(row));
    }
    const std::string crs = project.site.text("crs");
    table.headlines = {
        {{"crs", "Coordinate system"}, crs.empty() ? "none" : crs},
        {{"currents", "Currents"}, scene.lightning.currents.description},
        {{"striking_distance", "Striking distance"}, scene.lightning.distance.source},
        {{"ground_flash_density", "Flash density", "/km²·yr", Notation::Significant, 3}, scene.groundFlashDensity}};
    table.warnings = scene.warnings;
    return table;
}

std::string infoAsJson(const Project& project, const Scene& scene) {
    const std::string crs = project.site.text("crs");
    Json root{{"format", projectFormat}, {"crs", crs.empty() ? Json() : Json(crs)}};
    for (const Section& section : projectSections())
        writeValues(project.section(section.key), Defaults::Filled, root[section.key]);
    Json& underlays = root["underlays"] = Json::array();
    for (const Values& underlay : project.underlays)
        writeValues(underlay, Defaults::Filled, underlays.emplace_back());
    Json& views = root["views"] = Json::array();
    for (const Values& view : project.views)
        writeValues(view, Defaults::Filled, views.emplace_back());
    Json& objects = root["objects"] = Json::array();
    for (const Body& body : scene.bodies) {
        Json& record = objects.emplace_back(Json{{"type", body.object.type->key}});
        writeValues(body.object.values, Defaults::Filled, record);
        record["min"] = toNumbers(body.bounds.min);
        record["max"] = toNumbers(body.bounds.max);
        record["triangles"] = body.shape.triangleCount();
        record["parts"] = partNames(body);
    }
    root["warnings"] = scene.warnings;
    return formatJson(root);
}

} // namespace fulmen

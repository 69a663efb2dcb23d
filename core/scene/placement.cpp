#include "core/scene/placement.h"

namespace fulmen {

Schema objectSchema(Role defaultRole, const Schema& own) {
    Schema schema{{.key = "name", .label = "Name", .kind = Kind::Text, .help = "Unique in the project."}};
    schema.insert(schema.end(), own.begin(), own.end());
    schema.push_back({.key = "role",
                      .label = "Role",
                      .kind = Kind::Choice,
                      .choices = {"structure", "air-termination"},
                      .fallback = defaultRole == Role::Structure ? "structure" : "air-termination",
                      .group = "Calculation",
                      .help = "Strikes to air terminations count as intercepted."});
    schema.push_back({.key = "excluded",
                      .label = "Left out",
                      .kind = Kind::Flag,
                      .fallback = false,
                      .group = "Calculation",
                      .help = "Keeps it in the project, but out of the calculation."});
    schema.push_back({.key = "hidden",
                      .label = "Hidden",
                      .kind = Kind::Flag,
                      .fallback = false,
                      .group = "Calculation",
                      .help = "Keeps it out of the view. It still counts in the calculation."});
    return schema;
}

std::vector<Column> planColumns() {
    return {{"x", "m", planRange}, {"y", "m", planRange}};
}

std::vector<Column> pointColumns() {
    std::vector<Column> columns = planColumns();
    columns.push_back({"z", "m", levelRange});
    return columns;
}

Parameter positionParameter(std::string help) {
    return {.key = "position",
            .label = "Position",
            .kind = Kind::Tuple,
            .unit = "m",
            .columns = pointColumns(),
            .fallback = Numbers{0, 0, 0},
            .help = std::move(help)};
}

Parameter rotationParameter() {
    return {.key = "rotation_deg",
            .label = "Rotation",
            .unit = "°",
            .range = angleRange,
            .fallback = 0.0,
            .help = "About the position, anticlockwise seen from above."};
}

std::string rotationKey(const Values& values) {
    for (const char* key : {"rotation_deg", "yaw_deg"})
        if (values.has(key))
            return key;
    return {};
}

Frame placement(const Values& values) {
    const Frame frame{values.has("position") ? toPoint(values.numbers("position")) : Vec3{}};
    const std::string rotation = rotationKey(values);
    return rotation.empty() ? frame : frame.turned(up, values.number(rotation));
}

Role roleOf(const Values& values) {
    return values.text("role") == "structure" ? Role::Structure : Role::AirTermination;
}

} // namespace fulmen

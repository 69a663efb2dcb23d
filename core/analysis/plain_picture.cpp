#include "core/analysis/map.h"
#include "core/analysis/table_places.h"
#include "core/session/session.h"

namespace fulmen {
namespace {

Table placesTable(const Scene& scene) {
    Table table{.levels = {{"objects", "object"}}, .warnings = scene.warnings};
    table.columns = {{"name", "Object"},
                     {"type", "Type"},
                     coordinateColumn("x", "x"),
                     coordinateColumn("y", "y"),
                     coordinateColumn("foot_z", "Foot z"),
                     coordinateColumn("top_z", "Top z"),
                     heightColumn("height", "Top above ground")};
    double tallest = 0;
    for (const Body& body : scene.bodies) {
        if (body.isGround())
            continue;
        const Vec3 middle = middleOf(body);
        table.rows.push_back({{body.name(), body.object.type->label, middle.x, middle.y, body.bounds.min.z,
                               body.bounds.max.z, body.height}});
        tallest = std::max(tallest, body.height);
    }
    table.headlines = {{wholeUnits("count", "Objects"), static_cast<double>(table.rows.size())},
                       {heightColumn("height", "Highest above ground"), tallest}};
    table.assumptions = {"The plain view calculates nothing. Choose a map to see results."};
    return table;
}

std::shared_ptr<const Picture> plainPicture(Session& session, const Progress& progress) {
    return session.result<Picture>("plain picture", [&] {
        Picture picture = *geometryPicture(session, progress);
        picture.source = &plainSource;
        picture.table = placesTable(picture.scene());
        picture.note = "The objects as they are drawn, with no result.";
        return picture;
    });
}

} // namespace

const MapSource plainSource{.name = "plain",
                            .tabName = "Objects",
                            .picture = plainPicture,
                            .refine = [](Session& session, const Progress& progress,
                                         const PictureSink& show) { show(plainPicture(session, progress)); },
                            .sections = {"site"},
                            .chartName = "",
                            .chartShows = "",
                            .charts = [](const Picture& /*picture*/) { return std::vector{Chart()}; }};

} // namespace fulmen

#include "core/base/length_unit.h"
#include "core/import/importers.h"
#include "core/tables/place_columns.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t previewFeatures = 5;
constexpr double storeyHeight = 3; ///< In metres; Fulmen's assumption.
constexpr double levelRoof = 0.1;  ///< In metres.

const std::vector<ColumnRole>& attributeRoles() {
    static const std::vector<ColumnRole> roles = [] {
        std::vector<ColumnRole> all = placeRoles();
        std::erase_if(all, [](const ColumnRole& role) { return role.key.size() == 1 || role.key.ends_with("itude"); });
        // OpenStreetMap has heights of many things that are not the building.
        ColumnRole& height = *findIn(all, "height", &ColumnRole::key);
        height.aliases.emplace_back("renderheight");
        height.phrases = {"building height", "total height", "height above ground"};
        extend(all, {{"storeys", {"buildinglevels", "levels", "storeys", "stories", "floors", "numfloors"}},
                     {"min_height", {"minheight", "buildingminheight", "renderminheight"}},
                     {"min_storey", {"buildingminlevel", "minlevel", "minfloor"}},
                     {"roof_height", {"roofheight"}},
                     {"roof_storeys", {"rooflevels"}}});
        return all;
    }();
    return roles;
}

/// As OpenStreetMap writes them: 574' or 7'4". In metres.
std::optional<double> feetAndInches(std::string_view text) {
    const std::size_t mark = text.find('\'');
    const std::string_view rest = mark == std::string_view::npos ? "?" : trimmed(text.substr(mark + 1));
    if (!rest.empty() && !rest.ends_with('"'))
        return std::nullopt;
    const std::optional<double> feet = parseNumber(text.substr(0, mark));
    const std::optional<double> inches = rest.empty() ? 0 : parseNumber(rest.substr(0, rest.size() - 1));
    return feet && inches ? std::optional(metresPer("ft") * (*feet + *inches / 12)) : std::nullopt;
}

/// Turns a map's or a drawing's features into objects.
class FeatureImport {
public:
    FeatureImport(PendingImport& pending, Features& map) : pending_(pending), map_(map) {
        ColumnPreview& preview = pending.report.columns;
        preview = {map.fields, rolesInOrder({}, map.fields.size()), mapped(attributeRoles(), &ColumnRole::key), {}};
        for (Feature& feature : map.features) {
            feature.attributes.resize(map.fields.size());
            if (preview.rows.size() < previewFeatures)
                preview.rows.push_back(feature.attributes);
            for (const std::string& attribute : feature.attributes)
                marks_.observe(attribute);
        }
        const std::string choice = pending.options.text("columns");
        columns_ = choice.empty() ? matchHeadings(map.fields, attributeRoles())
                                  : chosenColumns(choice, map.fields, map.fields.size(), attributeRoles());
        preview.roles = rolesInOrder(columns_, map.fields.size());
        pending.warn(map.warnings);
        for (const Omission& omission : map.leftOut)
            pending.leaveOut(omission);
    }

    std::size_t count(Feature::Kind kind) const {
        return static_cast<std::size_t>(std::ranges::count(map_.features, kind, &Feature::kind));
    }

    bool statesHeight(const Feature& feature) const {
        return !text(feature, "height").empty() || !text(feature, "storeys").empty() ||
               feature.altitude != Feature::Altitude::Unstated;
    }

    /// Leaves out the features that fail the test.
    template <class Test>
    void keep(const Test& test) {
        constexpr std::array<std::array<const char*, 2>, 3> words{
            {{"point", "turbines or masts"}, {"line", "line or wires"}, {"outline", "buildings"}}};
        std::erase_if(map_.features, [&](const Feature& feature) {
            const bool isKept = test(feature);
            const auto [thing, kinds] = words[static_cast<std::size_t>(feature.kind)];
            if (!isKept)
                pending_.leaveOut({thing,
                                   thing + std::string("s"),
                                   fmt::format("left out. To have such, import the file again with --as {}.", kinds),
                                   1,
                                   {text(feature, "name")}});
            return !isKept;
        });
    }

    Polyline allPoints() const {
        Polyline points;
        for (const Feature& feature : map_.features)
            for (const Polyline& ring : feature.rings)
                extend(points, ring);
        return points;
    }

    /// `points` are those of allPoints, in the project's coordinates.
    void add(const Polyline& points, double unit, const std::string& pointKind, bool linesAreWires, bool isDrawing) {
        auto next = points.begin();
        std::size_t outlines = 0;
        std::vector<Place> places;
        for (Feature& feature : map_.features) {
            for (Polyline& ring : feature.rings)
                for (Vec3& point : ring)
                    point = *next++;
            const std::string name = text(feature, "name");
            if (feature.kind == Feature::Kind::Point)
                places.push_back(placeOf(feature, unit));
            else if (feature.kind == Feature::Kind::Polygon && isDrawing)
                addBuilding(pending_, {name, ++outlines, feature.rings, number(feature, "height", unit), true});
            else if (feature.kind == Feature::Kind::Polygon)
                addBuilding(pending_, outlineOnMap(feature, ++outlines, unit));
            else if (linesAreWires)
                addWire(pending_, nameOr(name, "Wire"), wireOf(feature));
            else
                addRoute(feature);
        }
        if (!places.empty())
            addPlaces(pending_, places, pointKind);
    }

private:
    std::string text(const Feature& feature, const char* role) const {
        const auto column = columns_.find(role);
        return column == columns_.end() ? "" : feature.attributes[column->second];
    }

    /// One mistyped tag must not hold back a whole town.
    std::nullopt_t unreadable(const Feature& feature, const std::string& field, const std::string& value) const {
        const std::string name = text(feature, "name");
        pending_.note({"value of " + inQuotes(field),
                       "values of " + inQuotes(field),
                       "no number, and not used. Correct that, or choose other --columns.",
                       1,
                       {name.empty() ? value : name + ": " + value}});
        return std::nullopt;
    }

    /// A value may bring its own unit, as "12 m" and 7'4" do.
    std::optional<double> number(const Feature& feature, const char* role, double unit) const {
        const std::string value = text(feature, role);
        if (value.empty())
            return std::nullopt;
        if (const std::optional<double> metres = feetAndInches(value))
            return metres;
        const std::string& field = map_.fields[columns_.at(role)];
        const std::size_t end = value.find_last_of("0123456789") + 1;
        const double ofValue = headingUnit(value.substr(end));
        // GDAL writes numbers with a point, whatever the texts beside them have.
        const std::optional<double> found = value.find(',') == std::string::npos
                                                ? parseNumber(value.substr(0, end))
                                                : cellNumber(value.substr(0, end), marks_);
        if (!found || (ofValue == 0 && end < value.size()))
            return unreadable(feature, field, value);
        return *found * (ofValue > 0 ? ofValue : headingUnit(field) > 0 ? headingUnit(field) : unit);
    }

    /// From a length, or else from a number of storeys.
    std::optional<double> level(const Feature& feature, const char* lengthRole, const char* storeyRole,
                                double unit) const {
        if (const std::optional<double> metres = number(feature, lengthRole, unit); metres && *metres > 0)
            return metres;
        return number(feature, storeyRole, storeyHeight);
    }

    /// Of the feature's top above the ground, where KML's altitude gives that.
    std::optional<double> heightByAltitude(const Feature& feature) const {
        const Box bounds = boundsOf(feature.rings[0]);
        const Ground& ground = pending_.site().ground;
        if (feature.altitude == Feature::Altitude::AboveGround)
            return bounds.max.z;
        if (feature.altitude == Feature::Altitude::Unstated || ground.terrain() == nullptr)
            return std::nullopt;
        return bounds.max.z -
               std::ranges::min(mapped(feature.rings[0], [&](const Vec3& corner) { return ground.heightAt(corner); }));
    }

    Polyline wireOf(const Feature& feature) const {
        if (feature.altitude != Feature::Altitude::AboveGround)
            return feature.rings[0];
        return mapped(feature.rings[0],
                      [&](const Vec3& point) { return point + up * pending_.site().ground.heightAt(point); });
    }

    Place placeOf(const Feature& feature, double unit) const {
        Place place{feature.rings[0][0], text(feature, "name"), number(feature, "hub_height", unit),
                    number(feature, "rotor_diameter", unit), number(feature, "height", unit)};
        if (feature.altitude == Feature::Altitude::AboveGround && place.point.z > 0)
            place.height = place.height.value_or(std::exchange(place.point.z, 0));
        return place;
    }

    /// As in OpenStreetMap, a height runs from the ground to the roof's top, and storeys leave the roof out.
    Outline outlineOnMap(const Feature& feature, std::size_t count, double unit) const {
        Outline outline{text(feature, "name"), count, feature.rings, number(feature, "height", unit), false};
        const auto remark = [&](const std::string& why) {
            pending_.note({"outline", "outlines", why, 1, {outline.name}});
        };
        std::optional<double>& top = outline.height;
        const std::optional<double> byAltitude = heightByAltitude(feature);
        if (top.value_or(0) <= 0)
            top = byAltitude;
        const double roof = level(feature, "roof_height", "roof_storeys", unit).value_or(0);
        if (const auto storeys = top.value_or(0) <= 0 ? number(feature, "storeys", storeyHeight) : std::nullopt) {
            top = *storeys + roof;
            remark(fmt::format("measured in storeys, and a storey is taken as {} m. Check the heights.", storeyHeight));
        }
        const Box bounds = boundsOf(feature.rings[0]);
        if (!byAltitude && (bounds.min.z != 0 || bounds.max.z != 0))
            remark("stood on the ground, since the z of the corners may be that of the ground or of the roof, and is "
                   "not used.");
        else if (bounds.size().z > levelRoof || roof > 0)
            remark("given a flat roof at the height of the highest point. Set a pitched roof in the properties.");
        double base = level(feature, "min_height", "min_storey", unit).value_or(0);
        if (base > 0 && base >= top.value_or(0)) {
            remark("stood on the ground, since the min_height is not below a height.");
            base = 0;
        }
        if (top)
            *top -= base;
        for (Vec3& corner : outline.rings[0])
            corner.z = base;
        return outline;
    }

    void addRoute(const Feature& feature) {
        const std::string name = nameOr(text(feature, "name"), "Line");
        if (std::ranges::any_of(feature.rings[0], [](const Vec3& point) { return point.z != 0; }))
            pending_.note({"line",
                           "lines",
                           "taken as a route, whose z is not used. For conductors at those heights, give --as wires.",
                           1,
                           {name}});
        addLine(pending_, name, feature.rings[0], false);
    }

    PendingImport& pending_;
    Features& map_;
    ColumnMap columns_;
    DecimalMarks marks_;
};

bool isOfKind(const Feature& feature, const std::string& kind, bool hasLines) {
    if (feature.kind == Feature::Kind::Point)
        return kind == "turbines" || kind == "masts" || kind == "towers" || (kind == "line" && !hasLines);
    if (feature.kind == Feature::Kind::Polygon)
        return kind == "buildings";
    const auto isRaised = [](const Vec3& point) { return point.z != 0; };
    return kind == "line" || (kind == "wires" && std::ranges::any_of(feature.rings[0], isRaised));
}

} // namespace

// A layout's map also shows its roads and its boundary, which must not become lines and buildings.
void importMap(PendingImport& pending) {
    pending.report.options = {"as", "unit", "crs", "columns", "turbine", "height", "at"};
    Features map = pending.reader.features(pending.file);
    if (map.hasFaces)
        return importModel(pending);
    const std::string wanted = pending.wanted({"turbines", "masts", "line", "towers", "wires", "buildings"});
    FeatureImport features(pending, map);
    const bool hasLines = features.count(Feature::Kind::Line) > 0;
    std::string kind = wanted;
    if (wanted == "auto")
        kind = features.count(Feature::Kind::Point) > 0 ? "turbines" : hasLines ? "line" : "buildings";
    features.keep([&](const Feature& feature) {
        return isOfKind(feature, kind, hasLines) ||
               (wanted == "auto" && feature.kind == Feature::Kind::Polygon && features.statesHeight(feature));
    });
    if (map.features.empty())
        return;
    Polyline points = features.allPoints();
    const double unit = pending.place(points, map.crs, 0);
    for (Vec3& point : points)
        point.z *= unit;
    pending.countsFromGround = kind != "wires";
    features.add(points, unit, kind, kind == "wires", false);
}

void importDrawing(PendingImport& pending) {
    pending.report.options = {"as", "unit", "crs", "height", "at", "drop"};
    const std::string kind = pending.wanted({"model", "buildings", "wires", "line", "towers", "turbines", "masts"});
    Features drawing = pending.reader.features(pending.file);
    FeatureImport features(pending, drawing);
    pending.report.columns = {};
    const bool hasLines = features.count(Feature::Kind::Line) > 0;
    features.keep([&](const Feature& feature) {
        const bool isWire = feature.kind == Feature::Kind::Line && feature.hasHeights;
        return kind == "auto" ? isWire || feature.kind == Feature::Kind::Polygon : isOfKind(feature, kind, hasLines);
    });
    const double unit = pending.unit(drawing.metresPerUnit);
    Polyline points = features.allPoints();
    const bool hasModel = drawing.hasFaces && (kind == "auto" || kind == "model");
    if (drawing.hasFaces && !hasModel)
        pending.warn("its faces are left out. To have them, import it again with --as model.");
    for (Vec3& point : points)
        point = point * unit;
    const Object model = pending.linkedObject("model");
    const Box ofModel = hasModel ? modelBounds(model, *pending.files.model(pending.file, pending.progress)) : Box{};
    Box bounds = boundsOf(points);
    bounds.add(ofModel);
    if (bounds.isEmpty())
        return;
    if (kind == "auto" || kind == "model" || kind == "buildings")
        checkSize(pending, bounds.size());

    const bool isOnMap = pending.options.isGiven("crs") || !pending.project().site.text("crs").empty();
    if (drawing.siting && !isOnMap)
        pending.warn("it keeps its own coordinates. To put it where it says that it is on the map, give --crs " +
                     drawing.crs + ".");
    const bool isSited = drawing.siting && isOnMap;
    const Frame siting = isSited ? *drawing.siting : Frame{};
    // Only a drawing in the map's own coordinates has the map's kind of foot.
    const Frame onMap = pending.placeRigidly(boundsOf({siting.point(bounds.centre())}), isSited ? drawing.crs : "",
                                             siting.origin == Vec3{} ? unit : 1);
    const Frame placed = onMap.holding(siting);
    if (hasModel)
        addModel(pending, model, ofModel, placed);
    for (Vec3& point : points)
        point = placed.point(point);
    features.add(points, unit, kind, kind != "line", true);
}

} // namespace fulmen

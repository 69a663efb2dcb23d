#include "core/scene/edits.h"

#include "core/base/text.h"
#include "core/scene/placement.h"
#include "core/scene/types/line.h"
#include "core/scene/view_poses.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

template <class Map>
void mapPoints(Values& values, const Map& map) {
    if (values.has("position"))
        values.set("position", tidy(map(toPoint(values.numbers("position")))));
    if (!pathKey(values).empty()) {
        Rows rows = pathOf(values);
        for (Numbers& row : rows)
            row = tidy(map(toPoint(row)), row.size());
        setPath(values, rows);
    }
}

/// Hands out names that are not yet taken, by counting up the number at the end.
class Namer {
public:
    explicit Namer(const Project& project) {
        for (const Object& object : project.objects)
            taken_.insert(object.name());
    }

    std::string take(std::string name) {
        const std::size_t lastWord = name.find_last_not_of("0123456789");
        const bool isNumbered = lastWord != std::string::npos && name[lastWord] == ' ';
        const std::string stem = isNumbered ? name.substr(0, lastWord) : name;
        int& number = lastNumber_.try_emplace(stem, 1).first->second;
        while (!taken_.insert(name).second)
            name = fmt::format("{} {}", stem, ++number);
        return name;
    }

private:
    std::set<std::string> taken_;
    std::map<std::string, int> lastNumber_;
};

void addNamed(Project& project, std::vector<Object> objects, Namer& namer, Texts& names) {
    std::map<std::string, std::string> renamed;
    for (Object& object : objects) {
        names.push_back(renamed[object.name()] = namer.take(object.name()));
        object.values.set("name", names.back());
    }
    for (Object& object : objects) {
        if (const auto host = renamed.find(object.host()); host != renamed.end())
            object.values.set("on", host->second);
        project.objects.push_back(std::move(object));
    }
}

} // namespace

double tidy(double value) {
    return std::round(value * 1e6) / 1e6 + 0.0;
}

Numbers tidy(const Vec3& point, std::size_t dimensions) {
    Numbers numbers{tidy(point.x), tidy(point.y), tidy(point.z)};
    numbers.resize(dimensions);
    return numbers;
}

std::string pathKey(const Values& values) {
    if (values.has("points"))
        return "points";
    return values.has("route") ? "route" : "";
}

Rows pathOf(const Values& values) {
    if (values.has("route") && hasTowerTable(values))
        return mapped(values.entries("towers"), [](const Values& tower) { return tower.numbers("position"); });
    return values.rows(pathKey(values));
}

void setPath(Values& values, const Rows& points) {
    if (!values.has("route") || !hasTowerTable(values)) {
        values.set(pathKey(values), points);
        return;
    }
    std::vector<Values> towers = values.entries("towers");
    for (std::size_t i = 0; i < towers.size(); ++i)
        towers[i].set("position", points.at(i));
    values.set("towers", Entries(std::move(towers))).reset("route");
}

Project newProject() {
    Project project;
    project.lightning.set("attachment", "auto");
    return project;
}

std::optional<Vec3> anchorOf(const Object& object) {
    if (object.values.has("position"))
        return toPoint(object.values.numbers("position"));
    if (!pathKey(object.values).empty())
        return toPoint(pathOf(object.values).front());
    return std::nullopt;
}

void moveBy(Object& object, const Vec3& offset) {
    mapPoints(object.values, [&](const Vec3& point) { return point + offset; });
}

void moveOver(const Ground& ground, std::span<Object> objects, const Vec3& offset) {
    constexpr double footingGap = 0.5;
    Polyline feet;
    for (const Object& object : objects)
        if (const std::optional<Vec3> anchor = anchorOf(object);
            anchor && ground.terrain() != nullptr && object.values.has("position") &&
            anchor->z < ground.standingPlace(*anchor).z + footingGap)
            feet.push_back(*anchor);
    for (Object& object : objects)
        mapPoints(object.values, [&](const Vec3& point) {
            const Vec3 foot = feet.empty() ? point : std::ranges::min(feet, {}, [&](const Vec3& other) {
                return squaredLength(inPlan(other - point));
            });
            return point + offset + up * (ground.standingPlace(foot + offset).z - ground.standingPlace(foot).z);
        });
}

void turnAbout(Object& object, const Vec3& centre, double angleDeg) {
    const Frame turned = Frame{centre}.turned(up, angleDeg);
    mapPoints(object.values, [&](const Vec3& point) { return turned.point(point - centre); });
    if (const std::string key = rotationKey(object.values); !key.empty())
        object.values.set(key, tidy(std::remainder(object.values.number(key) + angleDeg, 360)));
}

Object& objectNamed(Project& project, const std::string& name) {
    return project.objects.at(positionIn(project.objects, name, &Object::name));
}

Texts addObjects(Project& project, std::vector<Object> objects) {
    Namer namer(project);
    Texts names;
    addNamed(project, std::move(objects), namer, names);
    return names;
}

void removeObjects(Project& project, const Texts& names) {
    for (const Object& ground : project.objects)
        if (ground.isGround() && isAmong(ground.name(), names))
            for (Object& object : project.objects)
                if (object.host() == ground.name())
                    object.values.reset("on");
    const Texts all = withDependants(project, names);
    const std::set<std::string> doomed(all.begin(), all.end());
    for (Values& view : project.views) {
        if (doomed.contains(view.text("object")))
            view.reset("object");
        for (const std::string& name : view.texts("turbines"))
            if (doomed.contains(name))
                followTurbine(view, name, {});
    }
    std::erase_if(project.objects, [&](const Object& object) { return doomed.contains(object.name()); });
}

void renameObject(Project& project, const std::string& from, const std::string& to) {
    Object& renamed = objectNamed(project, from);
    for (auto& [key, values] : project.otherSections)
        for (const Parameter& parameter : values.schema())
            if (parameter.naming == Naming::Object && values.text(parameter.key) == from)
                values.set(parameter.key, to);
            else if (parameter.naming == Naming::Path && project.objectLeading(values.text(parameter.key)) == &renamed)
                values.set(parameter.key, to + values.text(parameter.key).substr(from.size()));
    renamed.values.set("name", to);
    for (Values& view : project.views) {
        if (view.text("object") == from)
            view.set("object", to);
        followTurbine(view, from, to);
    }
    for (Object& object : project.objects)
        if (object.host() == from)
            object.values.set("on", to);
}

Texts copyObjects(Project& project, const Texts& names, const std::vector<Vec3>& offsets, const Ground& ground) {
    const std::vector<Object> originals =
        mapped(withDependants(project, names), [&](const std::string& name) { return objectNamed(project, name); });
    checkObjectCount(project.objects.size() + originals.size() * offsets.size());
    Namer namer(project);
    Texts added;
    for (const Vec3& offset : offsets) {
        std::vector<Object> copies = originals;
        moveOver(ground, copies, offset);
        addNamed(project, std::move(copies), namer, added);
    }
    return added;
}

std::vector<Vec3> gridOffsets(int columns, int rows, double columnSpacing, double rowSpacing, double angleDeg) {
    const Frame frame = Frame{}.turned(up, angleDeg);
    std::vector<Vec3> offsets;
    for (int row = 0; row < rows; ++row)
        for (int column = row == 0 ? 1 : 0; column < columns; ++column)
            offsets.push_back(frame.direction({column * columnSpacing, row * rowSpacing, 0}));
    return offsets;
}

void convertToFootprint(Object& building) {
    if (!building.values.isGiven("size"))
        return;
    const Vec3 size = toPoint(building.values.numbers("size"));
    const double x = size.x / 2;
    const double y = size.y / 2;
    building.values.set("footprint", Rows{{-x, -y}, {x, -y}, {x, y}, {-x, y}}).set("height", size.z).reset("size");
}

Texts followEdit(const Project& before, Project& after) {
    Texts remarks;
    for (Object& object : after.objects) {
        const Object* earlier = object.type->follow != nullptr ? before.find(object.name()) : nullptr;
        if (earlier != nullptr && earlier->type == object.type && earlier->values != object.values)
            for (const std::string& remark : object.type->follow(earlier->values, object.values))
                remarks.push_back(inQuotes(object.name()) + ": " + remark);
    }
    extend(remarks, followHosts(before, after));
    return remarks;
}

} // namespace fulmen

#include "ui/editor/handles.h"

#include "core/scene/edits.h"
#include "core/scene/host_choice.h"
#include "core/scene/seating.h"
#include "core/scene/types/line.h"
#include "core/scene/types/turbine.h"
#include "ui/editor/fitting_tools.h"
#include "ui/editor/roof_tools.h"
#include "ui/editor/sketch_tool.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

constexpr double turnArmPixels = 64;
constexpr double lowestHeightHandlePixels = 22;
constexpr std::size_t mostVertexHandles = 200;

/// Where a held point goes, as if the pointer had grabbed it exactly.
Pointer pointerAt(const Vec3& held, const DragStep& step) {
    Pointer pointer = step.snapper.pointer();
    pointer.position += step.snapper.camera().project(held).value_or(step.start) - step.start;
    return pointer;
}

Handle turnHandle(const Texts& names, const Vec3& centre, double startDeg, const Camera& camera) {
    const Vec3 place = centre + Frame{}.turned(up, startDeg).x * (turnArmPixels * camera.metresPerPixel(centre));
    const auto drag = [=](DragStep& step) {
        const Vec3 towards = step.snapper.rawOnLevel(centre.z).value_or(place) - centre;
        const double angleDeg = step.snapper.roundedAngle(degrees(std::atan2(towards.y, towards.x)));
        for (const std::string& name : names)
            turnAbout(objectNamed(step.project, name), centre, angleDeg - startDeg);
        return numberText(tidy(angleDeg)) + "°";
    };
    return {Handle::Kind::Turn, place, "Rotate", drag, centre};
}

/// Drags a number, or the last of a tuple's, up and down. `sense` is −1 where up makes it less.
Handle heightHandle(const Object& object, const std::string& key, const Vec3& place, double sense = 1) {
    const Parameter& parameter = *findParameter(object.type->schema, key);
    const bool isTuple = parameter.kind == Kind::Tuple;
    const QString label = isTuple ? "Height" : fromCore(parameter.label);
    const Range range = isTuple ? parameter.columns.back().range : parameter.range;
    const auto drag = [=, name = object.name()](DragStep& step) {
        Values& values = objectNamed(step.project, name).values;
        Numbers numbers = isTuple ? values.numbers(key) : Numbers{values.number(key)};
        const double wanted = numbers.back() + sense * step.snapper.riseSince(step.start, place);
        numbers.back() = std::clamp(tidy(step.snapper.rounded(wanted, place)), range.min, range.max);
        values.set(key, isTuple ? Value(numbers) : Value(numbers.back()));
        return label + ' ' + metresText(numbers.back());
    };
    return {Handle::Kind::Height, place, "Change " + label.toLower(), drag};
}

/// Drags a point on its level, or freely if it is `spatial`, and hands it to `set`.
Handle vertexHandle(const Object& object, const Vec3& place, bool spatial,
                    std::function<QString(Values&, const Vec3&)> set) {
    const bool isRoute = object.values.has("route");
    const auto drag = [=, name = object.name(), set = std::move(set)](DragStep& step) {
        step.snap = spatial ? step.snapper.inSpace() : std::nullopt;
        if (!step.snap || step.snap->object.empty())
            step.snap = isRoute ? step.snapper.onGround() : step.snapper.onLevel(place.z);
        return set(objectNamed(step.project, name).values, step.snap ? step.snap->point : place);
    };
    return {Handle::Kind::Vertex, place, "Move corner", drag};
}

void addRowHandles(std::vector<Handle>& handles, const Object& object, const std::string& key, const Frame& frame,
                   const Ground& ground) {
    const bool isNested = findParameter(object.type->schema, key)->kind == Kind::Outlines;
    const bool isPath = key == pathKey(object.values);
    const auto ringsOf = [=](const Values& values) {
        return isNested ? values.rings(key) : Rings{isPath ? pathOf(values) : values.rows(key)};
    };
    const Rings rings = ringsOf(object.values);
    for (std::size_t ring = 0; ring < rings.size(); ++ring)
        for (std::size_t i = 0; i < rings[ring].size() && handles.size() < mostVertexHandles; ++i) {
            const std::size_t dimensions = rings[ring][i].size();
            const auto set = [=](Values& values, const Vec3& point) {
                Rings changed = ringsOf(values);
                changed[ring][i] = tidy(frame.toLocal(point), dimensions);
                if (isPath)
                    setPath(values, changed[0]);
                else
                    values.set(key, isNested ? Value(changed) : Value(changed[0]));
                return placeText(point);
            };
            const Vec3 place = frame.point(toPoint(rings[ring][i]));
            const bool isSpatial = dimensions == 3 && !object.isFitting();
            handles.push_back(
                vertexHandle(object, key == "route" ? ground.standingPlace(place) : place, isSpatial, set));
        }
}

/// From above, or on a short rod, the height handle would hide the one that moves it.
void separateHeightHandles(std::vector<Handle>& handles, const Vec3& anchor, const Camera& camera) {
    const double room = lowestHeightHandlePixels * camera.metresPerPixel(anchor);
    const Frame eye = camera.eyeFrame();
    for (Handle& handle : handles) {
        const Vec3 offset = handle.place - anchor;
        if (handle.kind == Handle::Kind::Height && std::hypot(dot(offset, eye.x), dot(offset, eye.y)) < room)
            handle.place += eye.y * (room - dot(offset, eye.y));
    }
}

void addTowerHandles(std::vector<Handle>& handles, const Object& line, const Viewport& viewport) {
    const LineLayout layout(line.values);
    for (std::size_t i = 0; i < std::min(layout.towers.size(), mostVertexHandles); ++i) {
        const double height = layout.usualHeight + layout.towers[i].rise;
        const Vec3 foot = viewport.ground().standingPlace(layout.towers[i].place);
        const Vec3 top = foot + up * height;
        const auto drag = [=, name = line.name()](DragStep& step) {
            Values& values = objectNamed(step.project, name).values;
            std::vector<Values> towers = values.entries("towers");
            const double wanted = tidy(step.snapper.rounded(height + step.snapper.riseSince(step.start, top), top));
            towers[i].set("height", std::max(1.0, wanted));
            values.set("towers", Entries(towers));
            return "Tower " + fromCore(towers[i].text("name")) + ", height " + metresText(towers[i].number("height"));
        };
        std::vector<Handle> own{{Handle::Kind::Height, top, "Change a tower's height", drag}};
        separateHeightHandles(own, foot, viewport.camera());
        extend(handles, own);
    }
}

/// Each corner resizes the box about the opposite one.
void addBoxHandles(std::vector<Handle>& handles, const Object& box) {
    const Frame frame = placement(box.values);
    const Vec3 size = toPoint(box.values.numbers("size"));
    for (const double x : {-0.5, 0.5})
        for (const double y : {-0.5, 0.5}) {
            const Vec3 opposite{-x * size.x, -y * size.y, 0};
            const auto set = [=](Values& values, const Vec3& point) {
                const Vec3 diagonal = inPlan(frame.toLocal(point)) - opposite;
                values.set("size", tidy({std::abs(diagonal.x), std::abs(diagonal.y), size.z}))
                    .set("position", tidy(frame.point(opposite + diagonal / 2)));
                return metresText(std::abs(diagonal.x)) + " × " + metresText(std::abs(diagonal.y));
            };
            handles.push_back(vertexHandle(box, frame.point({x * size.x, y * size.y, size.z}), false, set));
        }
    handles.push_back(heightHandle(box, "size", frame.point(up * size.z)));
}

Handle radiusHandle(const Object& object, const Camera& camera) {
    const Vec3 centre = placement(object.values).origin;
    const Vec3 place = centre + normalized(inPlan(camera.eyeFrame().x)) * object.values.number("radius");
    const auto drag = [=, name = object.name()](DragStep& step) {
        const double radius =
            step.snapper.rounded(length(step.snapper.rawOnLevel(centre.z).value_or(place) - centre), centre);
        objectNamed(step.project, name).values.set("radius", tidy(radius));
        return "Radius " + metresText(radius);
    };
    return {Handle::Kind::Vertex, place, "Change radius", drag};
}

/// An earth rod is moved whole: a handle at each end would only tilt it.
bool hasMovableCorners(const Object& object) {
    const std::string key = pathKey(object.values);
    if (key.empty() || !object.isFitting())
        return !key.empty();
    const Rows points = pathOf(object.values);
    return std::ranges::any_of(
        points, [&](const Numbers& each) { return length(inPlan(toPoint(each) - toPoint(points[0]))) > 0; });
}

void addShapeHandles(std::vector<Handle>& handles, const Object& object, const Viewport& viewport) {
    const Camera& camera = viewport.camera();
    const Values& values = object.values;
    const Frame frame = placement(values);
    if (hasMovableCorners(object))
        addRowHandles(handles, object, pathKey(values), {}, viewport.ground());
    if (isLine(object) && hasTowerTable(values))
        addTowerHandles(handles, object, viewport);
    if (values.has("sag")) {
        const Rows points = values.rows("points");
        const Vec3 middle = mix(toPoint(points[0]), toPoint(points[1]), 0.5);
        handles.push_back(heightHandle(object, "sag", middle - up * values.number("sag"), -1));
    }
    if (values.has("footprint") && values.isGiven("size"))
        return addBoxHandles(handles, object);
    if (values.has("footprint"))
        for (const char* key : {"footprint", "courtyards"})
            if (values.has(key))
                addRowHandles(handles, object, key, frame.movedBy(up * values.number("height")), viewport.ground());
    extend(handles, solarArrayHandles(object));
    if (object.type->key == "cylinder" || object.type->key == "dome")
        handles.push_back(radiusHandle(object, camera));
    for (const char* key : {"hub_height", "height"})
        if (values.has(key) && values.has("position") && !object.isMarking())
            handles.push_back(heightHandle(object, key, frame.point(up * values.number(key))));
}

/// One object that was put on a surface belongs to that. A box climbs onto a roof, or off it, as it passes its edge.
void findHostsAfterMove(DragStep& step, const Texts& names, bool wasPut) {
    constexpr std::size_t mostRehosted = 50;
    const Scene* scene = step.snapper.scene();
    if (scene == nullptr || names.size() > mostRehosted)
        return;
    if (Object& object = objectNamed(step.project, names[0]); wasPut && object.values.has("on")) {
        object.values.reset("on");
        return adoptHosts(step.project, *scene, names);
    }
    Texts resting;
    for (const std::string& name : names)
        if (const Object& object = objectNamed(step.project, name);
            object.values.has("position") &&
            (!object.host().empty() ||
             (names.size() == 1 && !object.values.has("file") &&
              placement(object.values).origin.z <
                  scene->ground.heightAt(placement(object.values).origin) + touchingDistance)))
            if (!isAmong(object.host(), names))
                resting.push_back(name);
    standOnWhatIsBelow(step.project, *scene, resting);
}

} // namespace

Handle moveHandle(const Document& document, const Vec3& held) {
    const std::vector<const Object*> objects = document.selectedObjects();
    const bool stands =
        objects.size() == 1 && objects[0]->values.has("position") && !objects[0]->values.has("footprint");
    const Vec3 grip = stands ? placement(objects[0]->values).origin : held;
    const Vec3 anchor = anchorOf(*objects[0]).value_or(held);
    const auto drag = [=, names = document.selection().objects](DragStep& step) {
        Vec3 offset;
        if (stands) {
            step.snap = step.snapper.movedTo(pointerAt(grip, step)).inSpace();
            offset = step.snap ? step.snap->point - grip : Vec3{};
        } else if (const std::optional<Vec3> point = step.snapper.movedTo(pointerAt(grip, step)).rawOnLevel(grip.z)) {
            const Vec3 target = anchor + (*point - grip);
            offset =
                Vec3{step.snapper.rounded(target.x, anchor), step.snapper.rounded(target.y, anchor), anchor.z} - anchor;
        }
        std::vector<Object> moved =
            mapped(names, [&](const std::string& name) { return objectNamed(step.project, name); });
        moveOver(stands ? Ground() : step.snapper.ground(), moved, offset);
        for (const Object& object : moved)
            objectNamed(step.project, object.name()) = object;
        findHostsAfterMove(step, names, stands);
        return "Moved " + metresText(length(offset)) + '\n' + placeText(anchor + offset);
    };
    return {Handle::Kind::Move, held, "Move", drag};
}

// The angle at which the held point appears nearest to the pointer; this works even with the rotor edge on.
Handle rotorHandle(const Object& turbine, const Vec3& held) {
    const Frame rotor = rotorFrame(turbine.values);
    const auto lastTurn = std::make_shared<int>(0);
    const auto drag = [=, name = turbine.name()](DragStep& step) {
        const auto miss = [&](int turn) {
            const std::optional<QPointF> seen =
                step.snapper.camera().project(rotor.turned(north, turn).point(rotor.toLocal(held)));
            return seen ? QLineF(*seen, step.snapper.pointer().position).length() : infinity;
        };
        for (const int way : {1, -1})
            for (int steps = 0; steps < 360 && miss(*lastTurn + way) < miss(*lastTurn); ++steps)
                *lastTurn += way;
        Values& values = objectNamed(step.project, name).values;
        const double angleDeg = std::round(values.number("rotor_angle_deg") + *lastTurn);
        values.set("rotor_angle_deg", angleDeg - 360 * std::floor(angleDeg / 360));
        return "Rotor angle " + numberText(values.number("rotor_angle_deg")) + "°";
    };
    return {Handle::Kind::Turn, held, "Turn rotor", drag};
}

std::vector<Handle> handlesOf(const Document& document, const Viewport& viewport) {
    const Camera& camera = viewport.camera();
    const std::vector<const Object*> objects = document.selectedObjects();
    Box anchors;
    for (const Object* object : objects)
        if (const std::optional<Vec3> anchor = anchorOf(*object); anchor && !object->values.flag("hidden"))
            anchors.add(object->values.has("route") ? viewport.ground().standingPlace(*anchor) : *anchor);
    std::vector<Handle> leader = leaderHandles(document, viewport);
    if (objects.size() == 1)
        extend(leader, downConductorHandles(*objects[0], viewport));
    if (anchors.isEmpty())
        return leader;
    const Values& first = objects[0]->values;
    const bool isAlone = objects.size() == 1;
    const bool isPath = isAlone && hasMovableCorners(*objects[0]);
    const Vec3 centre = inPlan(anchors.centre()) + up * anchors.min.z;
    std::vector<Handle> handles;
    if (isAlone)
        addShapeHandles(handles, *objects[0], viewport);
    separateHeightHandles(handles, centre, camera);
    if (!isPath)
        handles.push_back(moveHandle(document, centre));
    if (const std::string key = rotationKey(first); !isAlone || isPath || !key.empty())
        handles.push_back(
            turnHandle(document.selection().objects, centre, isAlone && !isPath ? first.number(key) : 0, camera));
    extend(handles, leader);
    return handles;
}

} // namespace fulmen

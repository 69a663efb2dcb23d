#include "core/scene/host_choice.h"

#include "core/scene/edits.h"
#include "core/scene/grounding.h"
#include "core/scene/placement.h"

namespace fulmen {
namespace {

/// The bodies that the object could stand on at a place, without a ring.
std::vector<const Body*> possibleHosts(const Project& project, const Scene& scene, const Object& object,
                                       const Vec3& place) {
    std::vector<const Body*> found;
    for (const Body& body : scene.bodies)
        if (body.bounds.planDistance(place) <= touchingDistance && body.hasShare() && body.object.canHost(object) &&
            project.find(body.name()) != nullptr)
            found.push_back(&body);
    const Texts carried = found.empty() ? Texts{} : withDependants(project, {object.name()});
    std::erase_if(found, [&](const Body* body) { return isAmong(body->name(), carried); });
    return found;
}

/// A model's bounds are known from the scene alone.
std::optional<Vec3> presentFoot(const Object& object, const Scene& scene) {
    if (!object.values.has("position") || !object.values.has("on"))
        return std::nullopt;
    if (!object.values.has("file"))
        return footOf(object.values, {});
    const Body* body = scene.find(object.name());
    if (body == nullptr)
        return std::nullopt;
    return footOf(object.values,
                  body->bounds.movedBy(placement(object.values).origin - placement(body->object.values).origin));
}

/// Where several surfaces meet the foot, the one that is built on the others.
const Body* restingPlace(const std::vector<const Body*>& hosts, const Vec3& foot) {
    const Body* found = nullptr;
    for (const Body* host : hosts)
        if (std::abs(seatLevel(host->shape, foot).value_or(infinity) - foot.z) <= touchingDistance &&
            host->bounds.min.z < foot.z - 1e-3 && (found == nullptr || host->bounds.min.z > found->bounds.min.z))
            found = host;
    return found;
}

/// The name, and then those of what it stands on.
Texts stackOf(const Project& project, const std::string& name) {
    Texts stack;
    for (const Object* object = project.find(name); object != nullptr && stack.size() < mostStacked;
         object = project.find(object->host()))
        stack.push_back(object->name());
    return stack;
}

std::string commonCarrier(const Project& project, const Scene& scene, const Object& wire) {
    std::optional<Texts> common;
    for (const Numbers& row : wire.values.rows("points")) {
        Texts carriers;
        for (const Body* host : possibleHosts(project, scene, wire, toPoint(row)))
            if (touchesShape(host->shape, toPoint(row)))
                extend(carriers, stackOf(project, host->name()));
        if (!common)
            common = carriers;
        std::erase_if(*common, [&](const std::string& name) { return !isAmong(name, carriers); });
    }
    return common && !common->empty() ? common->front() : "";
}

/// A roof takes what starts higher than its building does, and what would vanish inside that.
const Body* highestRoof(const std::vector<const Body*>& hosts, const Vec3& foot, const Vec3& size) {
    const Body* found = nullptr;
    double highest = -infinity;
    for (const Body* host : hosts) {
        const double level = isSolid(*host) ? seatLevel(host->shape, foot).value_or(-infinity) : -infinity;
        const Vec3 room = host->bounds.size();
        const bool wouldVanish = size.x < room.x && size.y < room.y && foot.z + size.z < level;
        if (level > highest && (host->bounds.min.z < foot.z - touchingDistance || wouldVanish)) {
            highest = level;
            found = host;
        }
    }
    return found;
}

} // namespace

void adoptHosts(Project& project, const Scene& scene, const Texts& names) {
    for (const std::string& name : names) {
        Object& object = objectNamed(project, name);
        if (!object.values.has("on") || !object.host().empty())
            continue;
        if (const std::optional<Vec3> foot = presentFoot(object, scene)) {
            if (const Body* host = restingPlace(possibleHosts(project, scene, object, *foot), *foot))
                object.values.set("on", host->name());
        } else if (object.values.has("points")) {
            object.values.enter("on", commonCarrier(project, scene, object));
        }
    }
}

void standOnWhatIsBelow(Project& project, const Scene& scene, const Texts& names) {
    for (const std::string& name : names) {
        Object& object = objectNamed(project, name);
        const std::optional<Vec3> foot = presentFoot(object, scene);
        const Body* body = scene.find(name);
        if (!foot || body == nullptr || isAmong(object.host(), names)) {
            adoptHosts(project, scene, {name});
            continue;
        }
        const std::vector<const Body*> hosts = possibleHosts(project, scene, object, *foot);
        const Body* host = scene.find(object.host());
        if (host != nullptr && host->isGround())
            continue;
        if (host == nullptr || !seatLevel(host->shape, *foot))
            host = restingPlace(hosts, *foot);
        if (host == nullptr)
            host = highestRoof(hosts, *foot, body->bounds.size());
        const double ground = scene.ground.standingPlace(*foot).z;
        if (host != nullptr) {
            object.values.set("on", host->name());
            moveBy(object, up * (seatLevel(host->shape, *foot).value_or(foot->z) - foot->z));
        } else {
            object.values.reset("on");
            moveBy(object, up * std::min(0.0, ground - foot->z));
        }
    }
}

} // namespace fulmen

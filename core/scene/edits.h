#pragma once

#include "core/scene/hosts.h"

/// Changes to a project that hold for every object type. They throw InputError if a value leaves its range.

namespace fulmen {

/// An empty project for the window. It takes the leader model once a structure is too tall for the geometric one.
Project newProject();

/// To the micrometre, so that files show no rounding noise.
double tidy(double value);
Numbers tidy(const Vec3& point, std::size_t dimensions = 3);

/// The key of the object's absolute points, such as a wire's; empty if it has none.
std::string pathKey(const Values& values);

/// Those points. A line with a table of towers runs through them.
Rows pathOf(const Values& values);
void setPath(Values& values, const Rows& points);

/// The position, or else the first point; nothing for an object that follows a host.
std::optional<Vec3> anchorOf(const Object& object);

void moveBy(Object& object, const Vec3& offset);

/// Moves the objects in plan. Each that stands on the ground keeps its footing, and the rest go with the nearest
/// that does.
void moveOver(const Ground& ground, std::span<Object> objects, const Vec3& offset);

/// Anticlockwise about the vertical through the centre.
void turnAbout(Object& object, const Vec3& centre, double angleDeg);

/// Throws std::out_of_range if there is none.
Object& objectNamed(Project& project, const std::string& name);

/// Adds the objects, numbering those whose names are taken. Among them, references follow the new names.
Texts addObjects(Project& project, std::vector<Object> objects);

/// Removes what stands on them too, unless they are the ground.
void removeObjects(Project& project, const Texts& names);

void renameObject(Project& project, const std::string& from, const std::string& to);

/// Adds a copy of the objects, and of what stands on them, at each offset. Returns the copies' names.
Texts copyObjects(Project& project, const Texts& names, const std::vector<Vec3>& offsets, const Ground& ground = {});

/// Offsets for all but the first place of a grid. Columns run at the angle from east; rows are to their left.
std::vector<Vec3> gridOffsets(int columns, int rows, double columnSpacing, double rowSpacing, double angleDeg);

/// Gives a box the equal footprint, so that it can take courtyards. A footprint stays as it is.
void convertToFootprint(Object& building);

/// Lets each object adapt to its own change, and to its host's. Returns what the user must know of that.
Texts followEdit(const Project& before, Project& after);

} // namespace fulmen

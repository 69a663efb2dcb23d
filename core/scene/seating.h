#pragma once

#include "core/base/values.h"
#include "core/scene/shape.h"

/// Where one shape rests on another.

namespace fulmen {

/// Things that are nearer than this, in metres, touch.
constexpr double touchingDistance = 0.1;

/// The height of the shape's highest surface at a place in plan; -infinity if there is none.
double topAt(const Shape& shape, const Vec3& place);

/// The z at which a foot stands on the shape: that of the surface that it is on already, or else of the highest.
/// Nothing if it is not over the shape.
std::optional<double> seatLevel(const Shape& host, const Vec3& foot);

bool touchesShape(const Shape& shape, const Vec3& point);

/// The point on which an object with a position stands. That is its position, unless this is the origin of a
/// footprint or of a file, which may be anywhere. Only a file's bounds are looked at.
Vec3 footOf(const Values& values, const Box& bounds);

} // namespace fulmen

#pragma once

#include "core/scene/scene.h"

/// Picking one building out of a city. The scene is that of the project before the change. Each function throws
/// InputError, with a suggestion, for an unknown object or part.

namespace fulmen {

/// Gives a model's part an object of its own with the same shape, and makes the rest of the model a neighbour. What
/// stands on the part stands on the new object. Returns its name, which is numbered if `name` is taken.
std::string splitOffSubject(Project& project, const Scene& scene, const std::string& model, const std::string& part,
                            const std::string& name);

/// Makes neighbours of all other buildings and models, except those that stand on these. Returns their names.
Texts makeSubjects(Project& project, const Scene& scene, const Texts& names);

/// Removes what stands on the part too, and the model with its last part.
void deleteModelPart(Project& project, const Scene& scene, const std::string& model, const std::string& part);

/// Replaces the model of that name, which has that shape, by a building with its footprint and a flat roof.
void turnIntoBuilding(Project& project, const std::string& name, const Shape& shape);

/// What turnIntoBuilding changes, in whole sentences.
std::string describeTurningIntoBuilding(const Shape& shape);

/// The shape of a model's part; of the whole model if `part` is empty.
Shape modelPartShape(const Scene& scene, const std::string& model, const std::string& part);

} // namespace fulmen

#pragma once

#include "core/scene/scene.h"

/// Finding the host of an object that has been drawn, pasted or moved. The scene may be that of an earlier state of the
/// project, and only bodies that the project still has count.

namespace fulmen {

/// Gives each object without a host the one whose surface it rests on. A wire gets the one that carries all its points.
void adoptHosts(Project& project, const Scene& scene, const Texts& names);

/// Stands each object on its host while it is over that, else on the highest roof at its place, else on the ground.
/// Those whose host is named too stay on it.
void standOnWhatIsBelow(Project& project, const Scene& scene, const Texts& names);

} // namespace fulmen

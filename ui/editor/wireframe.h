#pragma once

#include "core/scene/shape.h"
#include "ui/render/annotations.h"

namespace fulmen {

/// Paints a shape's conductors, creases and silhouette, as a preview. A large shape is thinned out.
void paintWireframe(Annotations& annotations, const Shape& shape);

} // namespace fulmen

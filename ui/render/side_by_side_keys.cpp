#include "ui/render/side_by_side_keys.h"

#include "core/zones/protection.h"

namespace fulmen {
namespace {

/// The zone's legend names its sphere. Null unless all designs have the same.
const Picture* commonZoneOf(const SideBySide& shown) {
    const Picture* first = nullptr;
    for (const SideBySide::Pane& pane : shown.panes) {
        if (!pane.picture || !pane.picture->protection)
            continue;
        first = first != nullptr ? first : pane.picture.get();
        if (pane.picture->protection->sphere.radius != first->protection->sphere.radius)
            return nullptr;
    }
    return first;
}

} // namespace

bool hasCommonLegend(const SideBySide& shown) {
    return shown.map->colouring || commonZoneOf(shown) != nullptr;
}

void paintCommonLegend(Annotations& annotations, const SideBySide& shown) {
    if (const std::optional<ColourScale> scale = commonScale(shown))
        annotations.legend(*scale);
    else if (const Picture* zone = commonZoneOf(shown))
        annotations.findings({.index = zone->index, .protection = zone->protection}, std::nullopt, nullptr);
}

void annotatePane(Annotations& annotations, const SideBySide& shown, std::size_t pane,
                  const std::optional<ColourScale>& scale) {
    const Picture& picture = shown.panes[pane].picture ? *shown.panes[pane].picture : emptyPicture();
    annotations.keys(picture, std::nullopt);
    if (picture.protection && commonZoneOf(shown) != nullptr)
        annotations.pointers(picture.marks);
    else if (picture.protection || shown.view.namesObjects)
        annotations.findings(picture, scaleFor(picture, *shown.map) ? scale : std::nullopt, nullptr);
}

} // namespace fulmen

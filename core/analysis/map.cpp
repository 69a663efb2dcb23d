#include "core/analysis/map.h"

namespace fulmen {

Colour ColourScale::colourAt(double position) const {
    if (position < 0)
        return mixedColour(palette(0), neverStruckColour, std::min(1.0, position / neverStruck));
    position = std::min(position, 1.0);
    return palette(bands > 0 ? std::min(std::floor(position * bands), bands - 1) / (bands - 1) : position);
}

const Map* findMap(std::string_view name) {
    return findIn(maps(), name, &Map::name);
}

const Map& usualMap(bool usesLeaders) {
    return maps().at(usesLeaders ? positionIn(maps(), std::string_view("flashes"), &Map::name) : 0);
}

const Map& firstMapOf(const MapSource& source) {
    return *std::ranges::find(maps(), &source, &Map::source);
}

const char* whyAbsent(const Picture& picture, const Map& map) {
    return picture.source == map.source && map.colouring && map.colouring->whyAbsent != nullptr
               ? map.colouring->whyAbsent(picture)
               : nullptr;
}

std::optional<ColourScale> scaleFor(const Picture& picture, const Map& map) {
    if (picture.source != map.source || !map.colouring || whyAbsent(picture, map) != nullptr ||
        (picture.pieces.empty() && !picture.field))
        return std::nullopt;
    return map.colouring->scale(picture, map);
}

} // namespace fulmen

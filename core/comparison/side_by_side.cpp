#include "core/comparison/side_by_side.h"

#include "core/comparison/compared_designs.h"
#include "core/io/table_formats.h"

namespace fulmen {
namespace {

/// Grows as a scale's colours are given to larger values. It is sampled, since a scale states no range.
double reachOf(const ColourScale& scale) {
    constexpr int stepsInDecade = 4;
    constexpr int decades = 15;
    double reach = 0;
    for (int step = -decades * stepsInDecade; step <= decades * stepsInDecade; ++step)
        reach += 1 - scale.positionOf(std::pow(10.0, static_cast<double>(step) / stepsInDecade));
    return reach;
}

std::optional<ColourScale> ownScaleOf(const SideBySide& shown, const SideBySide::Pane& pane) {
    return pane.picture ? scaleFor(*pane.picture, *shown.map) : std::nullopt;
}

} // namespace

std::optional<ColourScale> commonScale(const SideBySide& shown) {
    std::vector<ColourScale> scales;
    for (const SideBySide::Pane& pane : shown.panes)
        if (std::optional<ColourScale> own = ownScaleOf(shown, pane))
            scales.push_back(std::move(*own));
    if (scales.empty())
        return std::nullopt;
    ColourScale common = *std::ranges::max_element(scales, {}, reachOf);
    if (std::ranges::count(scales, common.subtitle, &ColourScale::subtitle) < std::ssize(scales))
        common.subtitle.clear();
    return common;
}

std::string captionOf(const SideBySide& shown, std::size_t pane) {
    const std::shared_ptr<const Picture>& picture = shown.panes[pane].picture;
    if (!picture || picture->source != shown.map->source || picture->table.headlines.empty() ||
        !standsAlone(picture->table.headlines.front().quantity))
        return {};
    const std::string headline =
        picture->table.headlines.front().quantity.label + ": " + displayHeadline(picture->table, 0);
    const std::optional<ColourScale> own = ownScaleOf(shown, shown.panes[pane]);
    const std::optional<ColourScale> common = commonScale(shown);
    return own && common && own->subtitle != common->subtitle ? headline + " (" + own->subtitle + ')' : headline;
}

std::vector<Box> boxesToFit(const SideBySide& shown) {
    std::vector<Box> boxes;
    for (const SideBySide::Pane& pane : shown.panes)
        if (pane.picture && !pane.picture->scene().bodies.empty())
            extend(boxes, boxesToFit(*pane.picture));
    return boxes.empty() ? boxesToFit(emptyPicture()) : boxes;
}

SideBySide sideBySideOf(Session& session, const View& view, const Progress& progress) {
    const Map* map = findMap(view.show);
    if (map == nullptr || view.viewpoint == Viewpoint::Section)
        throw InputError("only maps stand side by side, and no chart or section. Choose a map, or one design.");
    const ComparedDesigns designs(session, view.designs);
    SideBySide shown{map, {}, view};
    const auto count = static_cast<double>(designs.size());
    for (std::size_t i = 0; i < designs.size(); ++i) {
        Session own = designs.sessionForMap(i, progress);
        const Progress part(progress, static_cast<double>(i) / count, static_cast<double>(i + 1) / count);
        const std::string& name = designs.names()[i];
        within(designs.placeOf(i), [&] {
            const std::shared_ptr<const Picture> picture = map->source->picture(own, part);
            if (const char* reason = whyAbsent(*picture, *map))
                throw InputError(reason);
            session.warn(mapped(picture->table.warnings, [&](const std::string& each) {
                return isAmong(each, session.warnings()) ? each : joined({name, each}, ": ");
            }));
            shown.panes.push_back({name, picture});
        });
    }
    return shown;
}

} // namespace fulmen

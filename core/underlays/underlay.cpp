#include "core/underlays/underlay.h"

#include "core/scene/edits.h"
#include "core/underlays/underlay_content.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t mostUnderlays = 12;

Frame axesOf(const Underlay& underlay) {
    return Frame{toPoint(underlay.position)}.turned(up, underlay.rotationDeg);
}

} // namespace

Value Underlay::guessedScale(const Values& values) {
    const UnderlayForm form = underlayFormOf(values.text("file"));
    return form == UnderlayForm::Drawing ? 1 : form == UnderlayForm::Pages ? 200 * metresPerPoint : 0.05;
}

std::string Underlay::name() const {
    return std::filesystem::path(file).filename().string() + (page > 1 ? fmt::format(", page {}", page) : "");
}

Vec3 Underlay::onSite(const Vec3& inFile) const {
    return axesOf(*this).point(inPlan(inFile) * scale);
}

Vec3 Underlay::inFile(const Vec3& onSite) const {
    return axesOf(*this).toLocal(inPlan(onSite)) / scale;
}

void checkUnderlays(const std::vector<Values>& underlays) {
    if (underlays.size() > mostUnderlays)
        throw InputError(fmt::format("there may be {}. Remove one.", mostUnderlays));
    for (const Values& underlay : underlays)
        underlay.checkComplete();
}

void scaleUnderlay(Values& underlay, const Vec3& first, const Vec3& second, double distance) {
    const double span = length(inPlan(second - first));
    if (span == 0 || distance <= 0)
        throw InputError("the two points must lie apart, and their distance must be above 0.");
    const double factor = distance / span;
    const Vec3 position = first + (toPoint(underlay.numbers("position")) - first) * factor;
    underlay.set("scale", underlay.number("scale") * factor).set("position", tidy(position, 2));
}

void turnUnderlay(Values& underlay, const Vec3& pivot, double angleDeg) {
    const Vec3 position = Frame{pivot}.turned(up, angleDeg).point(toPoint(underlay.numbers("position")) - pivot);
    underlay.set("rotation_deg", std::remainder(underlay.number("rotation_deg") + angleDeg, 360))
        .set("position", tidy(position, 2));
}

void moveUnderlay(Values& underlay, const Vec3& offset) {
    underlay.set("position", tidy(toPoint(underlay.numbers("position")) + offset, 2));
}

} // namespace fulmen

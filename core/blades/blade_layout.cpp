#include "core/blades/blade_layout.h"

#include "core/base/error.h"
#include "core/base/units.h"

namespace fulmen {
namespace {

// On paper, in millimetres.
constexpr double namesWidth = 15;
constexpr double sideMargin = 4;
constexpr double panelGap = 8;
constexpr double captionHeight = 6;
constexpr double edgeHeight = 4.6;
constexpr double bandGap = 1.2;
constexpr double usualFaceHeight = 26;

} // namespace

BladeLayout::BladeLayout(const Blade& blade, double zoom, const Paper& paper, double headHeight)
    : skin_(blade), paper_(paper) {
    const double besideFaces = headHeight + captionHeight + 2 * edgeHeight + 3 * bandGap + bladeFootHeight;
    if (paper.mayBeShorter)
        paper_.height = std::min(paper.height, besideFaces + 2 * usualFaceHeight);
    const double faceHeight = (paper_.height - besideFaces) / 2;
    const double width = paper.width - namesWidth - panelGap - sideMargin;
    if (faceHeight < 6 || width < 110)
        throw InputError("the figure is too small for a blade and its legend. Choose other proportions.");
    double y = paper_.height - headHeight - captionHeight;
    for (const Band which : {SuctionFace, LeadingEdge, PressureFace, TrailingEdge}) {
        bands_[which] = {y - (which == SuctionFace || which == PressureFace ? faceHeight : edgeHeight), y};
        y = bands_[which].min - bandGap;
    }
    const double split = namesWidth + 0.46 * width;
    panels_ = {Panel{{namesWidth, split}, std::min(zoom, blade.length)},
               Panel{{split + panelGap, paper.width - sideMargin}, blade.length}};
    for (Panel& panel : panels_) {
        Range across;
        for (const double fromTip : bendsIn({0, panel.length}))
            across = {std::min(across.min, -skin_.axisAt(fromTip)),
                      std::max(across.max, skin_.chordAt(fromTip) - skin_.axisAt(fromTip))};
        panel.chordMiddle = (across.min + across.max) / 2;
        panel.chordScale = faceHeight / (across.max - across.min);
        // A face that nearly fills its band at the true scale is drawn so.
        if (panel.scale() < panel.chordScale && panel.scale() > 0.6 * panel.chordScale)
            panel.chordScale = panel.scale();
    }
}

Numbers BladeLayout::bendsIn(const Range& fromTip) const {
    Numbers bends{fromTip.min, fromTip.max};
    for (const double span : skin_.spans())
        if (const double distance = skin_.surface().distanceAt(span); fromTip.holds(distance))
            bends.push_back(distance);
    std::ranges::sort(bends);
    return bends;
}

Vec3 BladeLayout::pointAt(std::size_t panel, const FaceSpot& spot) const {
    const Panel& own = panels_[panel];
    const Range& ofFace = bands_[spot.face == Face::Suction ? SuctionFace : PressureFace];
    const double behind = spot.chord * skin_.chordAt(spot.fromTip) - skin_.axisAt(spot.fromTip) - own.chordMiddle;
    return {own.xAt(spot.fromTip),
            (ofFace.min + ofFace.max) / 2 + (spot.face == Face::Suction ? 1 : -1) * behind * own.chordScale, 0};
}

FaceSpot BladeLayout::spotIn(std::size_t panel, Face face, const Vec3& point) const {
    const Panel& own = panels_[panel];
    const double stepsToAMetre = (own.scale() > 5 ? 100 : 10) * shownUnits().factor("m");
    const double fromTip =
        std::clamp(std::round((point.x - own.x.min) / own.scale() * stepsToAMetre) / stepsToAMetre, 0.0, own.length);
    const double front = pointAt(panel, {face, fromTip, 0}).y;
    const double rear = pointAt(panel, {face, fromTip, 1}).y;
    return {face, fromTip,
            rear != front ? std::clamp(std::round(100 * (point.y - front) / (rear - front)) / 100, 0.0, 1.0) : 0.5};
}

std::optional<FaceSpot> BladeLayout::spotAt(const Vec3& point) const {
    const FaceSpot spot = spotIn(panelAt(point), faceAt(point), point);
    return length(pointAt(panelAt(point), spot) - point) < bandGap ? std::optional(spot) : std::nullopt;
}

Fitting BladeLayout::fittingOf(const Stretch& stretch) const {
    for (const FittingKind& kind : fittingKinds())
        for (std::size_t row = 0; row < skin_.blade().protection.stretches.size(); ++row)
            if (kind.nameOf(row) == stretch.name)
                return {kind.key, row};
    throw std::logic_error("a stretch of no kind");
}

std::vector<BladeLayout::Grip> BladeLayout::grips() const {
    const BladeProtection& protection = skin_.blade().protection;
    std::vector<Grip> all;
    const auto add = [&](const Fitting& fitting, Hold hold, Face faces, double fromTip, double chord) {
        for (std::size_t panel = 0; panel < panels_.size(); ++panel)
            for (const Face face : bothFaces)
                if (includes(faces, face) && fromTip <= panels_[panel].length)
                    all.push_back({fitting, hold, panel, {face, fromTip, chord}});
    };
    for (std::size_t i = 0; i < protection.receptors.size(); ++i) {
        const SideReceptor& receptor = protection.receptors[i];
        add({receptorsKey, i}, Hold::Whole, receptor.face, receptor.fromTip, receptor.chord);
    }
    for (std::size_t i = 0; i < protection.route.size(); ++i)
        add({routeKey, i}, Hold::Whole, Face::Both, protection.route[i].fromTip, protection.route[i].chord);
    if (protection.tipLength > 0)
        add({tipKey}, Hold::InnerEnd, Face::Both, protection.tipLength, 0.5);
    for (const Stretch& stretch : protection.stretches)
        for (const auto& [hold, fromTip] :
             {std::pair{Hold::OuterEnd, stretch.fromTip.min}, {Hold::InnerEnd, stretch.fromTip.max}}) {
            const Range chords = skin_.chordsOf(stretch, fromTip);
            add(fittingOf(stretch), hold, stretch.face, fromTip, (chords.min + chords.max) / 2);
        }
    return all;
}

std::optional<BladeLayout::Grip> BladeLayout::gripAt(const Vec3& point, double within) const {
    std::optional<Grip> nearest;
    double least = within;
    for (const Grip& grip : grips())
        if (const double apart = length(pointAt(grip.panel, grip.spot) - point); apart < least) {
            least = apart;
            nearest = grip;
        }
    const std::optional<FaceSpot> spot = spotAt(point);
    if (nearest || !spot)
        return nearest;
    const std::size_t panel = panelAt(point);
    if (spot->fromTip < skin_.blade().protection.tipLength)
        return Grip{{tipKey}, Hold::InnerEnd, panel, *spot};
    // A strip is narrower than the pointer.
    for (Stretch stretch : skin_.blade().protection.stretches) {
        if (stretch.width > 0)
            stretch.width = std::max(stretch.width, within / panels_[panel].chordScale);
        if (includes(stretch.face, spot->face) && stretch.fromTip.holds(spot->fromTip) &&
            skin_.chordsOf(stretch, spot->fromTip).holds(spot->chord))
            return Grip{fittingOf(stretch), Hold::Whole, panel, *spot};
    }
    return std::nullopt;
}

Polyline BladeLayout::outlineOf(std::size_t panel, Face face, const Stretch& stretch) const {
    const Range shown{stretch.fromTip.min, std::min(stretch.fromTip.max, panels_[panel].length)};
    if (!includes(stretch.face, face) || shown.min >= shown.max)
        return {};
    Numbers bends = bendsIn(shown);
    if (const double tapered = shown.min + stretch.taper; shown.holds(tapered))
        bends.insert(std::ranges::upper_bound(bends, tapered), tapered);
    Polyline outline;
    for (const auto edge : {&Range::min, &Range::max}) {
        for (const double fromTip : bends)
            outline.push_back(pointAt(panel, {face, fromTip, skin_.chordsOf(stretch, fromTip).*edge}));
        std::ranges::reverse(bends);
    }
    outline.push_back(outline.front());
    return outline;
}

} // namespace fulmen

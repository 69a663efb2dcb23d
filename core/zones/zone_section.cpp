#include "core/base/parallel.h"
#include "core/base/units.h"
#include "core/geometry/contour.h"
#include "core/scene/grounding.h"
#include "core/schedule/setting_out.h"
#include "core/zones/drawn_site.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t sampleCount = 3000;

/// What is this near to the section's plane, in metres, counts as lying in it.
constexpr double inPlaneDistance = 0.25;

/// An arc runs on by this angle beyond the zone that it shapes, in radians.
constexpr double arcOverrun = 0.2;

struct SectionPens : ZonePens {
    Pen cut{"CUT", 0xFF1C2128, 0, 0.5};
    Pen exposedCut{"CUT_EXPOSED", 0xFFD62828, 0, 0.5};
    Pen beyond{"BEYOND", 0xFFA3A9B1, 0, 0.15};
    Pen arc{"SPHERE_ARCS", 0xFF1F77C4, 0, 0.18, true};
    Pen touching{"TOUCHING_SPHERE", 0xFFD62828, 0, 0.3, true};
};

/// Between two angles from straight down, of the circle that the plane cuts from a sphere.
Polyline arcOf(const Vec3& centre, double radius, double from, double to) {
    const double inPlane = std::sqrt(std::max(0.0, radius * radius - centre.z * centre.z));
    const int steps = 2 + static_cast<int>((to - from) / 0.02);
    Polyline arc;
    for (int i = 0; i <= steps; ++i) {
        const double angle = std::lerp(from, to, 1.0 * i / steps);
        arc.push_back(inPlan(centre) + Vec3{std::sin(angle), -std::cos(angle), 0} * inPlane);
    }
    return arc;
}

std::vector<Polyline> cutThrough(const Body& body, const Frame& view) {
    std::vector<Polyline> cuts;
    for (const Element& element : body.shape.elements)
        for (std::size_t i = 0; i < element.mesh.triangles.size(); ++i) {
            Polyline ends;
            const std::array<Vec3, 3> corners = element.mesh.corners(i);
            for (std::size_t k = 0; k < 3; ++k) {
                const Vec3 from = view.toLocal(corners[k]);
                const Vec3 to = view.toLocal(corners[(k + 1) % 3]);
                // A wall in the plane itself is cut from whichever side the body lies on.
                const double plane = view.toLocal(body.bounds.centre()).z > 0 ? 1e-4 : -1e-4;
                if ((from.z > plane) != (to.z > plane))
                    ends.push_back(inPlan(mix(from, to, (plane - from.z) / (to.z - from.z))));
            }
            if (!ends.empty())
                cuts.push_back(std::move(ends));
        }
    return cuts;
}

/// The view's x runs along the section, its y is the project's z, and its z points to the viewer.
class SectionDrawer {
public:
    SectionDrawer(const DrawnSite& site, const SectionLine& line, const Progress& progress)
        : site_(site), protection_(site.protection),
          width_(length(line.to - line.from)), view_{line.from, (line.to - line.from) / width_, up,
                                                     cross(line.to - line.from, up) / width_},
          points_(sampleCount + 1) {
        forEachBatch(points_.size(), 64, progress, [&](std::size_t first, std::size_t last) {
            for (std::size_t i = first; i < last; ++i) {
                const ZonePoint point =
                    protection_.zone.at(mix(line.from, line.to, static_cast<double>(i) / sampleCount));
                points_[i] = {inPlan(view_.toLocal(point.top)), view_.toLocal(point.centre), point.depth};
            }
        });
        for (const ZonePoint& point : points_) {
            content_.add(boundsOf({point.top, point.top - north * point.depth}));
            zone_.add(point.depth > 0 ? Box{point.top, point.top} : Box{});
        }
        for (const Body* body : site.bodies)
            addObject(site.verdictOn(*body), *body, site.scene);
        content_.max.y += 0.04 * width_ + (touching_.empty() ? 0 : 0.25 * std::min(width_, protection_.sphere.radius));
    }

    ViewExtent extent(std::string caption) const { return site_.sideExtent(content_, seen_, std::move(caption)); }
    bool cutsExposed() const { return std::ranges::any_of(objects_, &Seen::isExposed); }
    bool hasTouchingSphere() const { return !touching_.empty(); }

    void draw(Draughtsman& draughtsman) const {
        DrawnSite::remarkOnCut(draughtsman, zone_);
        for (const Seen& object : objects_) {
            if (!object.cuts.empty())
                draughtsman.add(pens_.structureFill, object.lines.faces);
            draughtsman.add(pens_.beyond, object.lines.edges);
        }
        drawZone(draughtsman);
        Numbers marks;
        for (const Seen& object : objects_) {
            draughtsman.add(object.isInPlane ? pens_.terminal : pens_.beyond, object.lines.terminals);
            draughtsman.add(pens_.beyond, object.lines.metal);
            draughtsman.keepClear(object.cuts);
            draughtsman.keepClear(object.lines.terminals);
            draughtsman.add(object.isExposed ? pens_.exposedCut : pens_.cut, object.cuts);
            for (const Vec3& crossing : object.crossings)
                draughtsman.marker(pens_.terminal, crossing, 0.3);
            extend(marks, object.marks);
        }
        for (const auto& [contact, centre, radius] : touching_) {
            draughtsman.add(pens_.touching, {arcOf(centre, radius, -pi, pi)});
            draughtsman.marker({pens_.touched.layer, pens_.touched.line}, contact, 0.8);
        }
        std::erase_if(marks, [&](double mark) { return mark < 0 || mark > width_; });
        std::ranges::sort(marks);
        draughtsman.dimensions(0, marks);
        draughtsman.levels();
        site_.tagTerminations(draughtsman, view_, [&](const Body& body) {
            const Seen* object = findIn(objects_, &body, &Seen::body);
            return object != nullptr && (object->isInPlane || site_.isSheet());
        });
        for (const Seen& object : objects_)
            if (site_.request.namesObjects && object.isInPlane && site_.verdictOn(*object.body).hasStructure)
                draughtsman.name(object.outline, nameWithHeight(*object.body));
        markLowPoints(draughtsman);
    }

private:
    struct Seen {
        const Body* body;
        ObjectLines lines;
        std::vector<Polyline> cuts;
        Polyline crossings{}; ///< Of wires.
        Numbers marks{};      ///< For the chain of dimensions.
        bool isInPlane = false;
        bool isExposed = false;
        Box outline{};
    };

    /// Air terminations on either side shape the zone, but a structure before the plane would hide it. What stands on
    /// such a structure goes with it, or it would seem to float.
    bool isShown(const Verdict& verdict, const Body& body, const Box& box, const Scene& scene) const {
        const double radius = protection_.sphere.radius;
        const Box behind{{0, -infinity, -radius}, {width_, infinity, 0}};
        if (box.overlaps(behind))
            return true;
        if (verdict.hasStructure || body.object.isShapedByHost() ||
            !box.overlaps({behind.min, {width_, infinity, radius}}))
            return false;
        const Body* support = supportOf(body, scene);
        return support == nullptr || boundsIn(*support, view_).overlaps(behind);
    }

    /// Where its wires pass through the section.
    Polyline crossingsOf(const Body& body) const {
        Polyline crossings;
        for (const Element& element : body.shape.elements) {
            const std::size_t before = crossings.size();
            for (const Capsule& capsule : element.capsules) {
                const Vec3 from = view_.toLocal(capsule.from);
                const Vec3 to = view_.toLocal(capsule.to);
                if (element.role == Role::AirTermination && (from.z > 0) != (to.z > 0) &&
                    std::abs(to.z - from.z) > 1e-3)
                    crossings.push_back(inPlan(mix(from, to, from.z / (from.z - to.z))));
            }
            if (isAmong(body.object.type->key, std::array{"lattice-tower", "gantry"}) || element.part == "towers")
                crossings.resize(before);
        }
        std::erase_if(crossings, [&](const Vec3& point) { return point.x < 0 || point.x > width_; });
        return crossings;
    }

    void addObject(const Verdict& verdict, const Body& body, const Scene& scene) {
        Box box = boundsIn(body, view_);
        if (!isShown(verdict, body, box, scene))
            return;
        Seen& object =
            objects_.emplace_back(Seen{&body, linesOf(body, view_), cutThrough(body, view_), crossingsOf(body)});
        object.isInPlane = !object.cuts.empty() || std::max(box.max.z, -box.min.z) < inPlaneDistance;
        object.isExposed = !object.cuts.empty() && verdict.fails();
        content_.max.y = std::max(content_.max.y, box.max.y);
        seen_.add(box);
        if (!object.cuts.empty()) {
            box = {};
            for (const Polyline& cut : object.cuts)
                box.add(boundsOf(cut));
        }
        if (object.isInPlane && !body.object.values.has("hub_height"))
            object.marks = {box.min.x, box.max.x};
        object.outline = {inPlan(box.min), inPlan(box.max)};
        if (const std::optional<Vec3> centre = protection_.touchingSphere(verdict); centre && verdict.worst)
            if (const Vec3 contact = view_.toLocal(verdict.worst->point); std::abs(contact.z) < inPlaneDistance)
                touching_.emplace_back(inPlan(contact), view_.toLocal(*centre), verdict.radius);
    }

    void drawZone(Draughtsman& draughtsman) const {
        Polyline ground;
        Polyline top;
        for (const ZonePoint& point : points_) {
            ground.push_back(point.top - north * point.depth);
            top.push_back(point.top);
        }
        std::vector<Polyline> tops;
        std::vector<Polyline> areas;
        const auto isInZone = [](const ZonePoint& point) { return point.depth > 0; };
        for (auto first = std::ranges::find_if(points_, isInZone); first != points_.end();) {
            const auto last = std::find_if_not(first, points_.end(), isInZone);
            const auto from = first - points_.begin();
            const auto to = last - points_.begin();
            Polyline& area =
                areas.emplace_back(tops.emplace_back(simplified({top.begin() + from, top.begin() + to}, 1e-3)));
            const Polyline floor = simplified({ground.begin() + from, ground.begin() + to}, 1e-3);
            area.insert(area.end(), floor.rbegin(), floor.rend());
            first = std::find_if(last, points_.end(), isInZone);
        }
        draughtsman.add({pens_.zone.layer, 0, pens_.zone.fill}, areas);
        draughtsman.add(pens_.arc, arcs(draughtsman.metres(8)));
        draughtsman.add({pens_.zone.layer, pens_.zone.line, 0, pens_.zone.widthMm}, tops);
        draughtsman.add(pens_.ground, {simplified(ground, 1e-3)});
    }

    /// Where one sphere shapes a stretch of the section that is at least that long.
    std::vector<Polyline> arcs(double shortest) const {
        std::vector<Polyline> found;
        const double radius = protection_.sphere.radius;
        for (auto first = points_.begin(); first != points_.end();) {
            const auto next = std::find_if(first + 1, points_.end(), [&](const ZonePoint& point) {
                return point.depth == 0 || length(point.centre - first->centre) > 0.02 * radius;
            });
            const Vec3& centre = (first + (next - first) / 2)->centre;
            const auto angleOf = [&](const ZonePoint& point) {
                return std::atan2(point.top.x - centre.x, centre.y - point.top.y);
            };
            if (length((next - 1)->top - first->top) > shortest)
                found.push_back(arcOf(centre, radius, angleOf(*first) - arcOverrun, angleOf(*(next - 1)) + arcOverrun));
            first = next;
        }
        return found;
    }

    /// Where the sphere sags furthest between its supports.
    void markLowPoints(Draughtsman& draughtsman) const {
        constexpr std::ptrdiff_t window = sampleCount / 60;
        const auto height = [](const ZonePoint& point) { return point.top.y; };
        const double hundredths = 100 * shownUnits().factor("m");
        for (auto point = points_.begin() + window; point + window < points_.end(); ++point)
            if (point->depth > 0.05 && draughtsman.window().contains(point->top) &&
                std::ranges::min_element(point - window, point + window, {}, height) == point &&
                height(*(point + window)) > height(*point) + 2e-3 &&
                draughtsman.label(point->top,
                                  fmt::format("z = {:.2f}", std::floor(hundredths * height(*point) + 0.1) / 100)))
                draughtsman.marker({pens_.zone.layer, pens_.zone.line}, point->top, 0.4);
    }

    const DrawnSite& site_;
    const Protection& protection_;
    const SectionPens pens_;
    const double width_;
    const Frame view_;
    std::vector<ZonePoint> points_;
    std::vector<Seen> objects_;
    std::vector<std::tuple<Vec3, Vec3, double>> touching_; ///< Contacts, centres and radii.
    Box content_;
    Box seen_; ///< Round the objects.
    Box zone_;
};

std::string titleOfSection(const SectionLine& line) {
    return line.name.empty() ? "Section" : fmt::format("Section {0}–{0}′", line.name);
}

std::string lookOf(const SectionLine& line) {
    return "looking " + bearingOf(cross(up, line.to - line.from));
}

std::string courseOf(const SectionLine& line) {
    const auto place = [](const Vec3& point) {
        return fmt::format("({}, {})", metresLabel(std::round(10 * point.x) / 10),
                           metresLabel(std::round(10 * point.y) / 10));
    };
    return place(line.from) + " to " + place(line.to);
}

std::vector<LegendEntry> sectionLegend(const std::vector<SectionDrawer>& drawers) {
    const SectionPens pens;
    std::vector<LegendEntry> legend{{pens.zone, "Protected zone"},
                                    {pens.arc, "Arc of the sphere"},
                                    {pens.terminal, "Air termination"},
                                    {pens.cut, "Cut, complies"}};
    if (std::ranges::any_of(drawers, &SectionDrawer::cutsExposed))
        legend.push_back({pens.exposedCut, "Cut, does not comply"});
    if (std::ranges::any_of(drawers, &SectionDrawer::hasTouchingSphere))
        legend.push_back({pens.touching, "Sphere that touches"});
    legend.push_back({pens.beyond, "Off the section"});
    return legend;
}

} // namespace

Drawing zoneSections(const Scene& scene, const Protection& protection, const std::vector<SectionLine>& lines,
                     const DrawingRequest& request, const Progress& progress) {
    const DrawnSite site(scene, protection, request);
    const auto drawers = mapped(lines, [&](const SectionLine& line) { return SectionDrawer(site, line, progress); });
    const bool areSeveral = lines.size() > 1;
    const std::string course =
        areSeveral ? "" : " From " + courseOf(lines.front()) + ", " + lookOf(lines.front()) + '.';
    SheetText text = site.textWith(areSeveral ? "Sections" : titleOfSection(lines.front()),
                                   "Rolling sphere for " + protection.sphere.name + '.' + course);
    Texts notes{"The scale at the left gives z. Heights above the ground are in brackets."};
    std::vector<ViewExtent> extents;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        extents.push_back(drawers[i].extent(areSeveral ? titleOfSection(lines[i]) + ", " + lookOf(lines[i]) : ""));
        if (areSeveral)
            notes.push_back(titleOfSection(lines[i]) + " runs from " + courseOf(lines[i]) + '.');
    }
    text.notes.insert(text.notes.begin(), notes.begin(), notes.end());
    text.legend = sectionLegend(drawers);
    text.tables = {heightsTable(site.terminations)};
    Draughtsman draughtsman(extents, request.paper, text);
    for (std::size_t i = 0; i < drawers.size(); ++i) {
        draughtsman.turnToView(i);
        drawers[i].draw(draughtsman);
    }
    return draughtsman.finish();
}

std::optional<SectionLine> sectionThroughTouch(const Scene& scene, const Protection& protection,
                                               const Verdict& verdict) {
    if (!protection.touchingSphere(verdict) || !verdict.worst)
        return std::nullopt;
    const Vec3 contact = inPlan(verdict.worst->point);
    const Box& bounds = scene.bodies[verdict.body].bounds;
    Vec3 along = inPlan(verdict.worst->normal);
    along = length(along) > 0.05 ? normalized(along) : east;
    along = along.x < 0 ? -along : along;
    const double half = std::min(length(inPlan(bounds.size())) / 2, 2 * verdict.radius);
    const double reach = std::max(half + 0.3 * verdict.radius, 0.8 * bounds.size().z);
    const double middle = std::clamp(dot(bounds.centre() - contact, along), -half, half);
    return SectionLine{"", contact + along * (middle - reach), contact + along * (middle + reach)};
}

} // namespace fulmen

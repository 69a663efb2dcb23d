#include "core/analysis/figure.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/scene/types/turbine.h"
#include "core/scene/view_poses.h"

namespace fulmen {
namespace {

/// In mm². A picture stays legible at the width of a page's text; a drawing fills most of an A4 sheet.
constexpr double pictureArea = 200 * 133.4;
constexpr double drawingArea = 270 * 180;

Paper usualPaper(const View& view) {
    const double area = formOf(view) == FigureForm::Drawing ? drawingArea : pictureArea;
    const double width = std::round(view.pixels[0]);
    const double height = std::round(view.pixels[1]);
    const double scale = std::sqrt(area / (width * height));
    return {width * scale, height * scale};
}

/// Both are null for a map.
std::pair<const Analysis*, const ItemRule*> ruleOf(const View& view) {
    for (const Analysis& analysis : analyses())
        for (const ItemRule& rule : analysis.items)
            if (rule.show == view.show)
                return {&analysis, &rule};
    return {};
}

decltype(Figure::content) mapContent(Session& session, const View& view, const Paper& paper, const Progress& progress) {
    const Map& map = *findMap(view.show);
    const bool isDrawing = formOf(view) == FigureForm::Drawing;
    if (view.isOnlyOfZone() && !isDrawing)
        throw InputError(
            std::string(view.viewpoint == Viewpoint::Section ? "a section shows" : "both elevations show") +
            " the zone. Show that, or choose another view.");
    const Body* body = bodyOf(*session.scene(progress), view);
    if (view.fitsRotor && body != nullptr && !isTurbine(body->object))
        throw InputError(inQuotes(view.object) + " is no turbine, so it has no rotor to fit. Choose another object.");
    const std::shared_ptr<const Picture> picture = map.source->picture(session, progress);
    if (const char* reason = whyAbsent(*picture, map))
        throw InputError(reason);
    if (view.fitsRotor && (isDrawing || rotorsToFit(*picture).empty()))
        throw InputError(isDrawing ? "a drawing to scale shows the whole site. Fit all, or choose the view iso."
                                   : "no turbine is shown, so there is no rotor to fit. Fit all.");
    session.warn(picture->table.warnings);
    if (isDrawing)
        return map.source->drawing(session, view, paper, progress);
    return MapView{&map, picture, view};
}

decltype(Figure::content) itemContent(Session& session, const View& view, const Paper& paper,
                                      const Progress& progress) {
    const auto [analysis, rule] = ruleOf(view);
    std::optional<ReportItem::Content> content = contentOf(*rule, session, view, progress);
    if (!content)
        throw InputError(rule->whyAbsent);
    session.warn(analysis->table(session, Progress(&progress)).warnings);
    if (const auto* plan = std::get_if<Plan>(&*content))
        return plan->draw(paper, view.title, view.currentKa > 0 ? view.currentKa : plan->currentKa);
    if (auto* set = std::get_if<ChartSet>(&*content)) {
        if (!view.title.empty())
            set->charts.front().title = view.title;
        return std::move(*set);
    }
    return std::get<StillSheet>(std::move(*content));
}

/// Nothing where the turbines already stand as the view has them, so that the results at hand serve.
std::optional<Session> sessionOfPoses(Session& session, const View& view) {
    const auto pose = [view](Project project) {
        takePoses(project, view);
        project.check();
        return project;
    };
    if (view.poses.empty() || pose(session.project()) == session.project())
        return std::nullopt;
    return session.varied(pose);
}

/// A variant's map says so, unless the view has a title of its own.
std::string renderedTitle(Session& session, const View& view) {
    const Map* map = findMap(view.show);
    const std::string variant = session.read([](const Project& project) { return project.design.variant; });
    return view.title.empty() && map != nullptr && !variant.empty() ? map->title + (": " + variant) : view.title;
}

} // namespace

FigureForm formOf(const View& view) {
    if (const Map* map = findMap(view.show)) {
        const bool isToScale =
            view.viewpoint != Viewpoint::Iso && view.viewpoint != Viewpoint::Camera && view.designs.empty();
        return isToScale && map->source->drawing != nullptr ? FigureForm::Drawing : FigureForm::Map;
    }
    const ItemRule* rule = ruleOf(view).second;
    if (rule == nullptr)
        throw std::logic_error("unregistered figure " + view.show);
    const auto& maker = rule->maker;
    if (std::holds_alternative<Maker<ChartSet>>(maker))
        return FigureForm::Charts;
    return std::holds_alternative<Maker<Plan>>(maker) ? FigureForm::Drawing : FigureForm::Stills;
}

bool isOfStudy(const View& view) {
    const Analysis* analysis = ruleOf(view).first;
    return analysis != nullptr && analysis->window;
}

Texts formatsFor(const View& view) {
    if (formOf(view) == FigureForm::Drawing)
        return {"pdf", "svg", "dxf", "png"};
    return formOf(view) == FigureForm::Charts ? Texts{"png", "svg", "pdf", "csv"} : Texts{"png", "svg", "pdf"};
}

Figure figureOf(Session& session, const View& view, const Progress& progress, std::optional<Paper> paper) {
    if (view.isSheet() && !paper)
        return sheetFigureOf(session, view, "", progress);
    const Paper sheet = paper.value_or(usualPaper(view));
    if (!view.designs.empty())
        return {sideBySideOf(session, view, progress), sheet, std::round(view.pixels[0]), view.title};
    const Analysis* analysis = ruleOf(view).first;
    if (analysis == nullptr || analysis->isOfScene())
        requireObjects(session);
    std::optional<Session> posed = sessionOfPoses(session, view);
    Figure figure{(analysis == nullptr ? mapContent : itemContent)(posed ? *posed : session, view, sheet, progress),
                  sheet, std::round(view.pixels[0]), renderedTitle(session, view)};
    // On given paper, such as a report's, the drawing's own remark has to do.
    if (const auto* drawing = std::get_if<Drawing>(&figure.content); drawing != nullptr && !paper)
        session.warn(drawing->warnings);
    return figure;
}

std::string titleOf(const StillSheet& sheet) {
    const Animation& animation = *sheet.animation;
    return sheet.stills.size() > 1 ? animation.title
                                   : animation.subject + ". " + shownUnits().text(sheet.stills.front()->caption);
}

std::string noteOf(const SideBySide& designs) {
    const bool isDraft = std::ranges::any_of(designs.panes, [](const auto& pane) { return pane.picture->isDraft; });
    return std::string("Each design from the same place, and on one scale.") + (isDraft ? " Draft accuracy." : "");
}

const Body* bodyOf(const Scene& scene, const View& view) {
    const Body* body = scene.find(view.object);
    if (view.object.empty() || (body != nullptr && body->hasShare()))
        return body;
    throw InputError("no object " + inQuotes(view.object) + " counts in the calculation. " +
                     suggestion(view.object, mapped(scene.bodies, &Body::name)));
}

} // namespace fulmen

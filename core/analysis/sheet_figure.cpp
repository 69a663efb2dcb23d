#include "core/analysis/figure.h"
#include "core/base/text.h"
#include "core/drawings/draughtsman.h"
#include "core/drawings/paper.h"
#include "core/io/table_formats.h"
#include "core/scene/report_settings.h"
#include "core/scene/view_poses.h"

#include <fmt/chrono.h>

namespace fulmen {
namespace {

/// What is rendered gets this many pixels to a millimetre of an A3 sheet, up to a width that software draws quickly.
constexpr double sheetPixelsPerMm = 9;
constexpr double mostSheetPixels = 4000;

Texts ownNotesOf(const View& view) {
    Texts notes{""};
    for (const char letter : view.notes)
        if (letter == '|' || letter == '\n')
            notes.emplace_back();
        else
            notes.back() += letter;
    if (!view.poses.empty())
        notes.insert(notes.begin(), describePoses(view) + '.');
    return mapped(notes, [](const std::string& note) { return std::string(trimmed(note)); });
}

SheetOrder orderOf(Session& session, const View& view, const std::string& projectName) {
    const auto details = session.settings<ReportSettings>();
    std::error_code ignored;
    return {
        paperSizeNamed(view.sheet),
        view.scale,
        {.project = details.title.empty() ? projectName : details.title,
         .client = details.client,
         .design = session.read([](const Project& project) { return project.design.variant; }),
         .projectNumber = details.number,
         .drawingNumber = view.number,
         .revision = details.revision,
         .author = details.author,
         .checker = details.checker,
         .date = details.date.empty() ? fmt::format("{:%Y-%m-%d}", fmt::localtime(std::time(nullptr))) : details.date,
         .hasLogo = !details.logo.empty() && std::filesystem::exists(session.file(details.logo), ignored)},
        ownNotesOf(view)};
}

SheetText textOfMap(const MapView& shown) {
    constexpr int colourSteps = 112;
    constexpr std::size_t mostHeadlines = 4;
    const Picture& picture = *shown.picture;
    SheetText text{shown.map->title, picture.note, {}};
    if (const std::optional<ColourScale> scale = scaleFor(picture, *shown.map)) {
        ColourKey key{shown.map->colours().legend + (scale->subtitle.empty() ? "" : ": " + scale->subtitle), {}, {}};
        for (int i = 0; i < colourSteps; ++i)
            key.colours.push_back(scale->colourAt((i + 0.5) / colourSteps));
        key.ticks =
            mapped(scale->ticks, [](const ColourScale::Tick& tick) { return std::pair(tick.position, tick.label); });
        text.colourKey = std::move(key);
        if (!scale->greyMeaning.empty())
            text.legend.push_back({{"LEGEND", 0, neverStruckColour}, scale->greyMeaning});
    }
    const std::vector<Fact>& headlines = picture.table.headlines;
    for (std::size_t i = 0; i < headlines.size() && text.notes.size() < mostHeadlines; ++i)
        if (standsAlone(headlines[i].quantity) && picture.note.find(headlines[i].quantity.label) == std::string::npos &&
            !std::holds_alternative<std::monostate>(headlines[i].datum)) {
            const std::string value = displayHeadline(picture.table, i);
            text.notes.push_back(headlines[i].quantity.label + ": " + value + (value.ends_with('.') ? "" : "."));
        }
    return text;
}

SheetText textOf(const Figure& figure) {
    if (const auto* map = std::get_if<MapView>(&figure.content))
        return textOfMap(*map);
    if (const auto* set = std::get_if<ChartSet>(&figure.content))
        return {set->charts.front().title, set->note, {}};
    if (const auto* designs = std::get_if<SideBySide>(&figure.content))
        return {designs->map->title, noteOf(*designs), {}};
    const auto& stills = std::get<StillSheet>(figure.content);
    return {titleOf(stills), stills.animation->note, {}};
}

/// The axes of a map that is seen square on; nothing for any other figure.
std::optional<Frame> trueAxesOf(const Figure& figure) {
    const auto* map = std::get_if<MapView>(&figure.content);
    const Viewpoint viewpoint = map != nullptr ? map->view.viewpoint : Viewpoint::Iso;
    if (viewpoint == Viewpoint::Plan)
        return Frame{};
    if (viewpoint != Viewpoint::North && viewpoint != Viewpoint::East)
        return std::nullopt;
    const Vec3 direction = viewpoint == Viewpoint::North ? north : east;
    return Frame{{}, cross(direction, up), up, -direction};
}

Draughtsman sheetToScale(MapView& shown, const Frame& axes, const Paper& paper, const SheetText& text) {
    const Picture& picture = *shown.picture;
    Box seen;
    for (const Box& box : shown.view.fitsRotor ? rotorsToFit(picture, {shown.view.object}) : boxesToFit(picture))
        seen.add(boundsOf({axes.toLocal(box.min), axes.toLocal(box.max)}));
    const Box wanted = seen.grown(0.005 * length(seen.size()));
    Draughtsman draughtsman({{wanted, wanted, seen}}, paper, text);
    if (axes.z == up)
        draughtsman.northArrow();
    const Box& field = draughtsman.field();
    shown.trueView = {axes.point(field.centre() + up * seen.centre().z), field.size().y};
    return draughtsman;
}

/// Puts a sheet round a figure that is rendered or charted.
void addFrame(Figure& figure, const SheetOrder& order) {
    SheetText text = textOf(figure);
    if (!figure.title.empty() && !std::holds_alternative<ChartSet>(figure.content))
        text.title = figure.title;
    const std::optional<Frame> axes = trueAxesOf(figure);
    if (axes && axes->z != up)
        text.notes.insert(text.notes.begin(),
                          axes->z == -north ? "Elevation, looking north." : "Elevation, looking east.");
    Draughtsman draughtsman =
        axes ? sheetToScale(std::get<MapView>(figure.content), *axes, figure.paper, text) : Draughtsman(order, text);
    const Box field = draughtsman.field();
    figure.paper = {field.size().x / draughtsman.metres(1), field.size().y / draughtsman.metres(1)};
    figure.pixelsAcross = std::round(std::min(mostSheetPixels, sheetPixelsPerMm * figure.paper.width));
    figure.frame.emplace(draughtsman.finish()).picture = field;
}

} // namespace

Figure sheetFigureOf(Session& session, const View& view, const std::string& projectName, const Progress& progress) {
    SheetOrder order = orderOf(session, view, projectName);
    if (session.accuracy() == Accuracy::Draft)
        order.notes.insert(order.notes.begin(), "Calculated at draft accuracy.");
    Figure figure = figureOf(session, view, progress, Paper{order.size.width, order.size.height, false, &order});
    if (const auto* drawing = std::get_if<Drawing>(&figure.content))
        session.warn(drawing->warnings);
    else
        addFrame(figure, order);
    figure.paper.sheet = nullptr;
    return figure;
}

} // namespace fulmen

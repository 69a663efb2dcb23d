#include "core/scene/presentation.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scene/declarations.h"
#include "core/scene/placement.h"

#include <set>

namespace fulmen {
namespace {

/// The window sets these; nobody types them.
Parameter ofCamera(Parameter parameter) {
    parameter.condition = whenChosen("view", {"camera"});
    parameter.inForm = false;
    return parameter;
}

} // namespace

const Schema& reportSchema() {
    static const Schema schema{
        freeText("title", "Project", "The report's title. Without one, the file's name."),
        freeText("client", "Client", "Whom the report is for."),
        freeText("author", "Author", "Who answers for it."),
        freeText("date", "Date", "As it is to be printed. Without one, the day on which the report is made."),
        {.key = "logo",
         .label = "Logo",
         .kind = Kind::File,
         .fallback = "",
         .help = "A PNG, JPEG or SVG file.",
         .fileFilter = "Pictures (*.png *.jpg *.jpeg *.svg)"},
        choice("field_accuracy", "Field's accuracy", {"automatic", "draft", "normal", "fine"},
               "Of the chapter on the field. Automatic is that of the rest, but a draft in place of normal on a site "
               "of more than 12 objects."),
    };
    return schema;
}

const Schema& viewSchema() {
    constexpr Range pixels{200, 8000};
    static const Schema schema{
        freeText("name", "Name", "Unique among the views."),
        freeText("title", "Title", "Printed above the figure. Without one, the title says what is shown."),
        {.key = "show",
         .label = "Show",
         .kind = Kind::Choice,
         .choices = {"probability",
                     "vertical",
                     "current",
                     "zone",
                     "exceedance",
                     "field",
                     "inception",
                     "leaders",
                     "line",
                     "attraction",
                     "incidence",
                     "farm",
                     "boundary",
                     "rotor-positions",
                     "rotor-mean",
                     "rotor-shares",
                     "rotor-flashes",
                     "blade",
                     "stroke-map",
                     "stroke-currents",
                     "stroke-multiplicity",
                     "shielding",
                     "exposure",
                     "spans",
                     "footing",
                     "induced",
                     "surge",
                     "arresters",
                     "cost",
                     "tornado",
                     "weather",
                     "sweep"},
         .fallback = "probability",
         .help =
             "The all-round or the vertical share of strikes, the largest current, the protected zone, the chart of "
             "probability against current, the electric field, where leaders start, the leaders of one flash, the "
             "chart along the field's line, that of the attractive distance, or a figure of the studies of incidence, "
             "the rotor, strokes, lines, surges, cost, weather and sweeps."},
        only(whenChosen("show", {"shielding"}),
             quantity("current_ka", "Current", "kA", {0, 400}, 0,
                      "The stroke whose arcs are drawn. With 0, the least that flashes over.")),
        {.key = "view",
         .label = "View",
         .kind = Kind::Choice,
         .choices = {"iso", "plan", "north", "east", "section", "camera"},
         .fallback = "iso",
         .help = "Where it is seen from. The zone's plan and sections are drawings to scale."},
        {.key = "section",
         .label = "Section",
         .kind = Kind::Text,
         .fallback = "A",
         .condition = whenChosen("view", {"section"}),
         .help = "The letter of one of the protection's sections."},
        freeText("object", "Object", "The object whose currents, or whose touching sphere, is shown."),
        {.key = "size",
         .label = "Size",
         .kind = Kind::Tuple,
         .unit = "pixels",
         .columns = {{"width", "pixels", pixels}, {"height", "pixels", pixels}},
         .fallback = Numbers{2400, 1600},
         .help = "Text and lines are scaled to match. A vector file takes these proportions."},
        {.key = "labels",
         .label = "Name the objects",
         .kind = Kind::Flag,
         .fallback = true,
         .help = "As far as there is room."},
        ofCamera({.key = "focus",
                  .label = "Focus",
                  .kind = Kind::Tuple,
                  .unit = "m",
                  .columns = {{"x", "m", planRange}, {"y", "m", planRange}, {"z", "m", planRange}},
                  .fallback = Numbers{0, 0, 0},
                  .help = "The point in the middle of the view."}),
        ofCamera({.key = "azimuth_deg",
                  .label = "Azimuth",
                  .unit = "°",
                  .range = angleRange,
                  .fallback = 30.0,
                  .help = "Of the line of sight, anticlockwise from north."}),
        ofCamera({.key = "elevation_deg",
                  .label = "Elevation",
                  .unit = "°",
                  .range = {0, 90},
                  .fallback = 22.0,
                  .help = "Of the eye above the level of the focus."}),
        ofCamera({.key = "distance",
                  .label = "Distance",
                  .unit = "m",
                  .range = {0.01, 1e7},
                  .fallback = 250.0,
                  .help = "From the eye to the focus. The view is 24° high."}),
        ofCamera({.key = "parallel",
                  .label = "Parallel",
                  .kind = Kind::Flag,
                  .fallback = false,
                  .help = "Without perspective."}),
    };
    return schema;
}

void checkViews(const std::vector<Values>& views) {
    constexpr std::size_t mostViews = 100;
    if (views.size() > mostViews)
        throw InputError("there may be " + std::to_string(mostViews) + ". Delete some.");
    std::set<std::string> names{""};
    for (const Values& view : views) {
        if (!names.insert(view.text("name")).second)
            throw InputError(R"(each needs a "name" of its own, and )" + inQuotes(view.text("name")) +
                             " is none. Rename it.");
        within(inQuotes(view.text("name")), [&] { view.checkComplete(); });
    }
}

} // namespace fulmen

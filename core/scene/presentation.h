#pragma once

#include "core/base/accuracy.h"
#include "core/base/settings.h"
#include "core/scene/placement.h"

/// What a project keeps about its figures.

namespace fulmen {

/// What a view can show: the maps, and then the analyses' figures. The registry of analyses defines it.
Texts figureNames();

enum class Viewpoint { Iso, Plan, North, East, Section, Camera, Elevations };

/// From where a sheet's plan measures the rods.
enum class SetOutFrom { Edges, Grid };

/// One figure, such as an entry of "views".
struct View : Settings {
    /// The window sets these; nobody types them.
    static Parameter notInForm(Parameter parameter);
    static Parameter ofCamera(Parameter parameter);
    static Parameter ofSheet(Parameter parameter);

    std::string name = read(freeText("name", "Name", "Unique among the views."));
    std::string title =
        read(freeText("title", "Title", "Printed above the figure. Without one, the title says what is shown."));
    std::string show = read(
        choice("show", "Show", figureNames(),
               "The share of strikes, or that of vertical ones; all, downward or upward flashes a year; the largest "
               "current, one flash by the leader model, the protected zone, the chart of "
               "probability against current, the electric field, where leaders start, the leaders of one flash, the "
               "chart along the field's line, that of the attractive distance, or a figure of the studies of "
               "incidence, the rotor, stresses, strokes, lines, surges, cost, weather and sweeps."));
    double currentKa = read(only(whenChosen("show", {"shielding"}),
                                 quantity("current_ka", "Current", "kA", {0, 400}, 0,
                                          "The stroke whose arcs are drawn. With 0, the least that flashes over.")));
    Viewpoint viewpoint =
        read(choice("view", "View", {"iso", "plan", "north", "east", "elevations", "section", "camera"},
                    "Where it is seen from. The zone's plan, elevations and sections are drawings to scale."),
             {Viewpoint::Iso, Viewpoint::Plan, Viewpoint::North, Viewpoint::East, Viewpoint::Elevations,
              Viewpoint::Section, Viewpoint::Camera});
    std::string section = read({.key = "section",
                                .label = "Section",
                                .kind = Kind::Text,
                                .fallback = "A",
                                .condition = whenChosen("view", {"section"}),
                                .help = "The letter of one of the protection's sections, or all."});
    bool namesSection = isGiven("section");
    std::string object =
        read(freeText("object", "Object", "The object whose currents, touching sphere or rotor is shown."));
    Texts designs = read({.key = "designs",
                          .label = "Side by side",
                          .kind = Kind::Names,
                          .fallback = Texts{},
                          .help = "The variants, or the main design, whose maps stand side by side on one scale."});
    Numbers pixels = read({.key = "size",
                           .label = "Size",
                           .kind = Kind::Tuple,
                           .unit = "pixels",
                           .columns = {{"width", "pixels", {200, 8000}}, {"height", "pixels", {200, 8000}}},
                           .fallback = Numbers{2400, 1600},
                           .help = "Text and lines are scaled to match. A vector file takes these proportions."});
    bool namesObjects = read(flag("labels", "Name the objects", true, "As far as there is room."));
    bool fitsRotor =
        read<bool>(only(whenChosen("view", {"iso", "plan", "north", "east"}),
                        choice("fit", "Fit", {"all", "rotor"},
                               "What fills a map: all that is shown, or the rotor of the object, or else all rotors.")),
                   {false, true})
            .meaning;
    std::string sheet = read(choice(
        "sheet", "Sheet", {"none", "A4", "A3", "A2", "A1", "A0", "ANSI-A", "ANSI-B", "ANSI-C", "ANSI-D", "ANSI-E"},
        "The paper of a drawing sheet, which is landscape and has a frame and a title block."));
    double scale =
        read(ofSheet(quantity("scale", "Scale 1 :", "", {0, 1e6}, 0,
                              "The N of 1 : N. With 0, the largest standard scale that fits. 1 in = 20 ft is 240.")));
    std::string number = read(ofSheet(freeText("number", "Drawing number", "The sheet's own, such as E-101.")));
    std::string notes =
        read(ofSheet(freeText("notes", "Notes", "Your own, after the usual ones. A | starts the next note.")));
    SetOutFrom setOutFrom =
        read(ofSheet(choice("dimensions", "Rods from", {"edges", "grid"},
                            "From where the zone's plan measures the rods: their building's edges, or the project's "
                            "grid. A rod without a building is always measured from the grid.")),
             {SetOutFrom::Edges, SetOutFrom::Grid});
    Rows poses = read(notInForm(
        rowsParameter(Kind::Table, "poses", "Poses",
                      {{"angle", "°", angleRange}, {"pitch", "°", {-180, 180}}, {"yaw", "°", angleRange}}, 0, Rows{},
                      "The rotor angle, pitch and yaw in which turbines are shown: one row for all, or one for each of "
                      "the turbines. Without any, they stand as in the project.")));
    Texts turbines = read(notInForm({.key = "turbines",
                                     .label = "Turbines",
                                     .kind = Kind::Names,
                                     .fallback = Texts{},
                                     .help = "Those that take the poses. Without names, all."}));
    Numbers focus = read(
        ofCamera(lengthTuple("focus", "Focus", {{"x", "m", planRange}, {"y", "m", planRange}, {"z", "m", planRange}},
                             Numbers{0, 0, 0}, "The point in the middle of the view.")));
    double azimuthDeg = read(ofCamera(
        quantity("azimuth_deg", "Azimuth", "°", angleRange, 30, "Of the line of sight, anticlockwise from north.")));
    double elevationDeg = read(
        ofCamera(quantity("elevation_deg", "Elevation", "°", {0, 90}, 22, "Of the eye above the level of the focus.")));
    double distance = read(ofCamera(
        quantity("distance", "Distance", "m", {0.01, 1e7}, 250, "From the eye to the focus. The view is 24° high.")));
    bool isParallel = read(ofCamera(flag("parallel", "Parallel", false, "Without perspective.")));

    bool isSheet() const { return sheet != "none"; }

    /// Whether it is one of the views that only the zone has.
    bool isOnlyOfZone() const { return viewpoint == Viewpoint::Section || viewpoint == Viewpoint::Elevations; }
};

const Schema& viewSchema();
View viewFrom(const Values& values);

/// The values of a view that shows the map or the figure of that name.
Values viewShowing(const std::string& show);

/// Throws InputError unless each is whole, and has a name of its own.
void checkViews(const std::vector<Values>& views);

} // namespace fulmen

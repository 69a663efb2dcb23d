#pragma once

#include "core/analysis/chart.h"
#include "core/analysis/colours.h"
#include "core/analysis/picture.h"
#include "core/drawings/drawing.h"

namespace fulmen {

struct Map;
struct View;

using PictureSink = std::function<void(std::shared_ptr<const Picture>)>;

/// The analysis behind one or more maps, and what the main window shows beside them.
struct MapSource {
    const char* name;    ///< As `export --show` takes it.
    const char* tabName; ///< Of its table.
    std::shared_ptr<const Picture> (*picture)(Session& session, const Progress& progress);

    /// For the window: shows drafts first, and last the best picture.
    void (*refine)(Session& session, const Progress& progress, const PictureSink& show);
    Texts sections;         ///< Those that the form shows while nothing is selected.
    const char* chartName;  ///< On the chart's tab; empty if there is none.
    const char* chartShows; ///< The figure that exports it.

    /// Null for a source whose rows are the objects. The window then keeps the strikes up to date beside it, and
    /// charts their currents.
    std::vector<Chart> (*charts)(const Picture& picture);

    /// For a source whose plan and sections are drawings to scale.
    Drawing (*drawing)(Session& session, const View& view, const Paper& paper, const Progress& progress) = nullptr;

    /// For a source that has a second solver.
    Table (*comparison)(Session& session, const Progress& progress) = nullptr;

    bool isOfObjects() const { return charts == nullptr; }
};

/// Turns a map's quantity into colours, and says what they mean. Its texts have decimal points.
struct ColourScale {
    struct Tick {
        double position;
        std::string label;
    };

    /// The position of places that are never struck. The scale itself runs from 0 to 1.
    static constexpr double neverStruck = -0.1;

    const Map* map;
    std::string subtitle;
    std::vector<Tick> ticks;
    std::function<double(double value)> positionOf;
    std::string greyMeaning{}; ///< What the grey of neverStruck means; empty where it is not used.
    double bands = 0;          ///< If the colours come in steps.
    Colour (*palette)(double position) = heatColour;

    Colour colourAt(double position) const;
    Colour colourOf(double value) const { return colourAt(positionOf(value)); }
};

/// How a map colours the surfaces.
struct Colouring {
    const char* legend;
    const char* unit;
    double (*quantity)(const Picture& picture, std::size_t piece, std::size_t vertex);
    ColourScale (*scale)(const Picture& picture, const Map& map);

    /// What stands beside the pointer. It may be empty.
    std::string (*readout)(const Picture& picture, const ScenePick& place);

    /// Besides the picture's own.
    std::vector<Mark> (*marks)(const Picture& picture) = nullptr;

    /// Why the picture does not have the quantity, with the remedy; null if it has.
    const char* (*whyAbsent)(const Picture& picture) = nullptr;
};

/// The quantity of a map that shows the picture's own values.
inline double ownValue(const Picture& picture, std::size_t piece, std::size_t vertex) {
    return picture.values[piece][vertex];
}

struct Map {
    const char* name;  ///< What a view shows.
    const char* label; ///< In the window's list.
    const char* title; ///< Of its figure.
    const MapSource* source;
    std::optional<Colouring> colouring; ///< Without one, objects have the colours of their roles.

    const Colouring& colours() const { return colouring ? *colouring : throw std::logic_error("it has no colouring"); }
};

/// The objects alone, for which nothing is solved.
extern const MapSource plainSource;

/// The table in core/registry/maps.cpp. The first is the usual one.
const std::vector<Map>& maps();

/// That which the window starts with: the first, or all flashes where the leader model gives them.
const Map& usualMap(bool usesLeaders);

/// Null if there is none of that name.
const Map* findMap(std::string_view name);
const Map& firstMapOf(const MapSource& source);

/// Why a picture of the map's source cannot show it; null if it can.
const char* whyAbsent(const Picture& picture, const Map& map);

/// Nothing for a map without a colouring or its quantity, and for a picture of another source or of nothing.
std::optional<ColourScale> scaleFor(const Picture& picture, const Map& map);

} // namespace fulmen

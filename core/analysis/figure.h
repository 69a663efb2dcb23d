#pragma once

#include "core/analysis/report_data.h"

namespace fulmen {

/// A map in three dimensions.
struct MapView {
    const Map* map;
    std::shared_ptr<const Picture> picture;
    View view;

    /// For a sheet to scale: the point in the middle of the picture, and the picture's height in metres.
    std::optional<std::pair<Vec3, double>> trueView{};
    bool isCloseUp = false; ///< The objects fill it, and the zone may run out of the frame.
};

/// One map of several designs, from one camera and on one scale.
struct SideBySide {
    struct Pane {
        std::string name;
        std::shared_ptr<const Picture> picture;
    };

    const Map* map;
    std::vector<Pane> panes;
    View view;
};

/// All that a figure shows, with nothing left to work out.
struct Figure {
    std::variant<ChartSet, Drawing, MapView, StillSheet, SideBySide> content;
    Paper paper;
    double pixelsAcross = 0; ///< For what is rendered.
    std::string title{};     ///< Of what is rendered; empty for the usual one.

    /// The sheet round what is no drawing itself. It holds the title, and `paper` is then that of its picture.
    std::optional<Drawing> frame{};
};

enum class FigureForm { Map, Charts, Drawing, Stills };

FigureForm formOf(const View& view);

/// Whether the figure is one of a study that has a window of its own.
bool isOfStudy(const View& view);

/// The extensions that the view can be saved with.
Texts formatsFor(const View& view);

/// On the view's sheet, or else on paper of a usual area in its proportions. On paper that is given it is a plain
/// figure. The session gets its warnings. Throws InputError for a view that names what the project lacks.
Figure figureOf(Session& session, const View& view, const Progress& progress,
                std::optional<Paper> paper = std::nullopt);

/// Of a view that is a sheet. The title block has `projectName` where the project has no title.
Figure sheetFigureOf(Session& session, const View& view, const std::string& projectName, const Progress& progress);

/// The usual ones.
std::string titleOf(const StillSheet& sheet);
std::string noteOf(const SideBySide& designs);

/// Of the designs that the view names. core/comparison defines it.
SideBySide sideBySideOf(Session& session, const View& view, const Progress& progress);

/// The object that the view names; null if it names none. Throws InputError unless it counts.
const Body* bodyOf(const Scene& scene, const View& view);

} // namespace fulmen

#pragma once

#include "core/analysis/figure.h"
#include "ui/render/camera.h"
#include "ui/report/sheet.h"

namespace fulmen {

/// The view of what a window shows.
Values viewOf(const Map& map, const Camera& camera);

/// Sets the camera to that of the view. Returns false if it is still to be fitted to the scene.
bool aimCamera(Camera& camera, const View& view);

/// Renders what the figure holds in three dimensions, and lays it out.
Sheet sheetOf(const Figure& figure, const Progress& progress);

/// With the logo, if the view is a drawing sheet. Its title block has `projectName` where the project has no title.
Sheet sheetOfView(Session& session, const std::string& projectName, const View& view, const Progress& progress);

QImage figureImage(Session& session, const Values& view, const Progress& progress, const std::string& projectName = {});

/// The content of a file in one of the view's formats.
std::string figureAs(const std::string& format, Session& session, const std::string& projectName, const View& view,
                     const Progress& progress);

/// `projectName` is a PDF's title where the view and the project have none. Throws InputError, before any work, for a
/// format that does not suit the view or a file that cannot be written.
void saveFigure(Session& session, const std::string& projectName, const Values& view, const std::filesystem::path& file,
                const Progress& progress);

/// In pixels.
inline const Numbers usualFrameSize{1280, 960};

/// Throws InputError unless it is a .png in a folder that is there.
void checkFrameName(const std::filesystem::path& file);

/// For NAME.png, saves each pose as NAME-000.png and so on.
void saveFrames(const std::shared_ptr<const Animation>& animation, const std::filesystem::path& file,
                const Numbers& pixels, const Progress& progress);

} // namespace fulmen

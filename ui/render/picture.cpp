#include "ui/render/picture.h"

namespace fulmen {

std::shared_ptr<const Picture> geometryPicture(std::shared_ptr<const SceneIndex> index, const Progress& progress) {
    auto picture = std::make_shared<Picture>();
    picture->index = std::move(index);
    picture->pieces = displayPieces(picture->scene(), infinity, progress);
    return picture;
}

std::shared_ptr<const Picture> mapPicture(std::shared_ptr<const SceneIndex> index, const StrikeSolver& solver,
                                          double partOfSize, const Progress& progress) {
    auto picture = std::make_shared<Picture>();
    picture->index = std::move(index);
    const StrikeMap& map = picture->map.emplace(solver, StrikeMap::distanceFor(solver.scene(), partOfSize), progress);
    picture->pieces = displayPieces(picture->scene(), map.vertexSpacing(), progress);
    picture->readings = map.readAt(picture->pieces, progress);
    return picture;
}

} // namespace fulmen

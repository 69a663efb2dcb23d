#include "ui/render/picture_export.h"

#include "core/base/text.h"
#include "core/strikes/strike_picture.h"
#include "ui/render/vtp_file.h"

namespace fulmen {
namespace {

/// ParaView cannot colour infinity, and no stroke is this large.
constexpr double anyCurrentKa = 1000;

void addGround(VtpFile& data, const Scene& scene, const GroundMap& map) {
    const Body& body = *scene.groundBody();
    const Terrain& terrain = *body.shape.terrain;
    const DisplayPiece piece{.mesh = subdivided(terrain.mesh(), map.resolutionAt(terrain.bounds().min))};
    data.addCells(piece);
    for (const Vec3& vertex : piece.mesh.vertices) {
        const bool hasData = terrain.heights().grid().isSurveyedAt(vertex);
        const double density = map.densityAt(vertex);
        data.addVertex(vertex, static_cast<int>(&body - scene.bodies.data()),
                       {noValue, noValue, noValue, hasData ? density : noValue, noValue, noValue},
                       hasData ? groundColour(groundPosition(density)) : noDataColour);
    }
}

} // namespace

std::string pictureAsVtp(const Picture& picture, const Progress& progress) {
    if (picture.field)
        return fieldPictureAsVtp(picture);
    if (picture.source == &plainSource)
        throw InputError("The plain view has no result. For ParaView, show a map or the field first.");
    if (!picture.strikes)
        throw InputError("The protected zone is exported as a drawing. For ParaView, show a map or the field first.");
    const Scene& scene = picture.scene();
    const StrikePicture& strikes = *picture.strikes;
    const StrikeResult& result = *strikes.result;
    const ColourScale scale = strikeColouring<MapLayer::AllRoundShare>().scale(picture, firstMapOf(strikeSource));
    VtpFile data({"share_all_round", "share_vertical", "largest_current_ka", "ground_density", "downward_per_year",
                  "upward_per_year"});
    for (std::size_t i = 0; i < picture.pieces.size(); ++i) {
        progress.throwIfCancelled();
        const DisplayPiece& piece = picture.pieces[i];
        if (scene.bodies[piece.body].excluded)
            continue;
        data.addCells(piece);
        for (std::size_t k = 0; k < piece.mesh.vertices.size(); ++k) {
            const MapReading& reading = strikes.readings[i][k];
            data.addVertex(piece.mesh.vertices[k], static_cast<int>(piece.body),
                           {reading.strikes.share[AllRound], reading.strikes.share[Vertical],
                            std::min(reading.largestCurrentKa, anyCurrentKa), noValue,
                            strikes.map->valueOf(reading.strikes, MapLayer::Downward),
                            result.leaders ? reading.strikes.upward : noValue},
                           scale.colourOf(reading.strikes.share[AllRound]));
        }
    }
    if (strikes.groundMap && !scene.groundBody()->hidden)
        addGround(data, scene, *strikes.groundMap);
    Texts assumptions = result.assumptions;
    assumptions.push_back("Shares and flashes are those within " + significant(strikes.map->distance(), 2) +
                          " m of a point. Accuracy: " + std::string(targetOf(result.accuracy).name) + ".");
    return data.written(scene, assumptions, result.warnings);
}

} // namespace fulmen

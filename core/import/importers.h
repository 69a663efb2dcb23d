#pragma once

#include "core/import/pending_import.h"

/// One importer for each kind of file. Each has a line in the table of formats in import.cpp.

namespace fulmen {

void importModel(PendingImport& pending);
void importDrawing(PendingImport& pending);
void importTerrain(PendingImport& pending);
void importTable(PendingImport& pending);
void importMap(PendingImport& pending);
void importWindIo(PendingImport& pending);

/// Adds the file as a model, where `placed` takes it. `bounds` are in metres with z up.
void addModel(PendingImport& pending, Object model, const Box& bounds, const Frame& placed);

/// In metres with z up.
Box modelBounds(const Object& model, const Model& content);

/// Warns, naming the remedy, if no structure is of that size.
void checkSize(PendingImport& pending, const Vec3& size);

// Turns places, which are in the project's coordinates, into objects.

/// A row of a layout. Lengths are in metres.
struct Place {
    Vec3 point{}; ///< z is the ground's elevation by the file, or 0.
    std::string name{};
    std::optional<double> hubHeight{};
    std::optional<double> rotorDiameter{};
    std::optional<double> height{};
    const TurbineDesign* design = nullptr;

    // Of a line's tower.
    std::string type{};
    std::optional<double> footingOhm{};
    std::optional<double> sag{};
    std::string arresters{}; ///< As the file says it.
};

/// The name from the file, unless that is a mere number or empty: then as "Mast 7", with that number or the given one.
std::string nameOr(const std::string& name, const std::string& stem, std::size_t number = 1);

/// `kind` is "turbines", "masts", "line" or "towers".
void addPlaces(PendingImport& pending, const std::vector<Place>& places, const std::string& kind);

/// One line with a table of these towers.
void addTowers(PendingImport& pending, const std::vector<Place>& places);

/// A tower stands at each point; between them too, unless `hasAllTowers`.
void addLine(PendingImport& pending, const std::string& name, const Polyline& route, bool hasAllTowers);

void addWire(PendingImport& pending, const std::string& name, const Polyline& points);

struct Outline {
    std::string name; ///< As the file gives it.
    std::size_t number;
    std::vector<Polyline> rings; ///< The base is at the first corner's z.
    std::optional<double> height;
    bool isOfDrawing; ///< Its base is an elevation in a drawing.
};

/// Leaves out, with a warning, an outline that crosses itself.
void addBuilding(PendingImport& pending, const Outline& outline);

Object turbineOf(const TurbineDesign& design);

} // namespace fulmen

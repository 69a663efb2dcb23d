#pragma once

#include "core/base/table.h"
#include "core/scene/placement.h"
#include "core/scene/scene.h"

namespace fulmen {

class Session;

/// The levels come first, in the order of protectionLevels.
enum class RodTarget { LevelI, LevelII, LevelIII, LevelIV, ProjectSphere, Efficiency, Years };
enum class RodPlaces { Roofs, Edges, Ground, Both };

/// Without a given height: the tallest in stock, where all stand in like places.
Value usualRodHeight(const Values& request);

/// What the air terminations must achieve, where they may stand and how tall they may be.
struct RodRequest : Settings {
    Choice<RodTarget> target =
        read(choice("target", "Target", {"sphere", "I", "II", "III", "IV", "efficiency", "years"},
                    "The project's rolling sphere, that of a protection level, an interception efficiency, or the "
                    "years between a station's failures."),
             {RodTarget::ProjectSphere, RodTarget::LevelI, RodTarget::LevelII, RodTarget::LevelIII, RodTarget::LevelIV,
              RodTarget::Efficiency, RodTarget::Years});
    double efficiency =
        read(only(whenChosen("target", {"efficiency"}), quantity("efficiency", "Efficiency", "%", {1, 99.99}, 97,
                                                                 "Of the whole site, after its error is taken off.")));
    double years = read(
        only(whenChosen("target", {"years"}), quantity("years", "Years between failures", "", {1, 1e6}, 1000,
                                                       "Of all live parts together, after the error is allowed for.")));
    Choice<RodPlaces> places = read(
        following(
            choice("places", "Stand on", {"roofs", "edges", "ground", "both"},
                   "Anywhere on the roofs, on their eaves and ridges alone, as masts on the ground, or on the roofs "
                   "with masts where rods do not suffice."),
            {"the ground for a target in years, else roofs",
             [](const Values& values) { return Value(values.text("target") == "years" ? "ground" : "roofs"); }}),
        {RodPlaces::Roofs, RodPlaces::Edges, RodPlaces::Ground, RodPlaces::Both});
    bool wires = read(flag("wires", "Wires too", false, "Lets pairs of rods or masts carry a wire."));
    double sag = read(only({"wires are allowed", [](const Values& values) { return values.flag("wires"); }},
                           quantity("sag", "Sag", "%", {0, 10}, 2, "Of a wire's span.")));
    Numbers stock = read(numberList("stock", "Stock heights", "m", {0.2, 200},
                                    "The heights that can be bought. Without any, every tenth of a metre."));
    double height = read(following(
        quantity("height", "Greatest height", "m", {0.2, 200}, 0, "Of a rod. All get the least height that serves."),
        {"the tallest in stock; else 4 m on roofs, and 20 m on the ground", usualRodHeight}));
    double mastHeight = read(only(whenChosen("places", {"both"}), quantity("mast_height", "Greatest mast", "m",
                                                                           {0.2, 200}, 20, "Of a mast among rods.")));
    double margin = read(quantity("margin", "Safety margin", "m", {0, 20}, 0,
                                  "The target must still be met if all that is suggested is this much lower."));
    double gap = read(quantity("gap", "Gap to no-go objects", "m", {0.01, 100}, 0.5,
                               "In plan, to solar panels, flues and whatever else takes no rods."));
    double clearance =
        read(only(whenChosen("places", {"ground", "both"}),
                  quantity("clearance", "Clearance", "m", {0.1, 100}, 3, "In plan, from a mast to any object.")));
    bool keepsSeparation =
        read(flag("separation", "Keep separation", true,
                  "Rods and their leads keep the separation distance from metal, at a protection level."));
    bool replace = read(flag("replace", "Replace present rods", false,
                             "Starts without them, but for those that are marked to stay or hold a wire."));
    Texts objects = read({.key = "objects",
                          .label = "For",
                          .kind = Kind::Names,
                          .fallback = Texts{},
                          .help = "The structures to protect, on or around which rods may stand. Without any, all."});
    Rows area = read(rowsParameter(Kind::Table, "area", "Only within", planColumns(), 0, Rows{},
                                   "The corners of an area outside which no rod may stand. Two make a rectangle."));
};

/// All are named as they will be in the project. There are none if the target is met already.
struct RodSuggestion {
    std::vector<Object> rods; ///< Masts too.
    std::vector<Object> wires;
    std::vector<Object> leads; ///< From the rods to the conductors that are earthed already.
    Texts removed;             ///< The rods that they replace.
    std::string target;
    std::string proof; ///< What the engine found with them in place.
    Texts warnings;

    /// Such as "4 rods of 2 m and 1 wire"; empty for none.
    std::string inWords() const;

    /// Returns the names of what it adds.
    Texts applyTo(Project& project) const;
};

/// Few that meet the request, though not surely the fewest. Throws InputError, with the remedy, if it finds none.
RodSuggestion suggestRods(const Project& project, const RodRequest& request, FileSource& files,
                          const Progress& progress);

/// For the session's project.
RodSuggestion rodSuggestionOf(Session& session, const RodRequest& request, const Progress& progress);

Table suggestionTable(const RodSuggestion& suggestion);

} // namespace fulmen

#pragma once

#include "core/strikes/strike_solver.h"
#include "core/zones/insulation.h"

#include <set>

namespace fulmen {

/// In metres. Above this, IEC 62305-3 asks for air terminations on the sides too. From memory.
constexpr double sideFlashHeight = 60;

enum class Check { NotApplicable, Passes, Fails };

/// For each of protectionLevels.
using LevelsMet = std::array<bool, protectionLevels.size()>;

std::optional<ProtectionLevel> strictestOf(const LevelsMet& met);

/// What a rolling sphere can do to an object or a part in the whole scene, and whether that complies by its method.
struct Verdict {
    std::string name;
    std::size_t body = 0;
    bool hasStructure = false;      ///< It is not all air termination.
    double reach = 0;               ///< No larger sphere touches its structure. Infinite if none is too large.
    double anyReach = 0;            ///< The same, with its air terminations.
    std::optional<Contact> worst{}; ///< On its structure, with the largest sphere that was found.
    std::vector<Verdict> parts{};
    bool isHeldByTerminations = false; ///< They and the ground alone keep the chosen sphere off.
    double radius = 0;                 ///< Of the sphere that judges it, which may be its own.

    bool isNeighbour = false;
    std::optional<Method> method = Method::Sphere; ///< Nothing for an object whose parts have different ones.
    std::string remedy{};                          ///< What is to be done; empty if it complies.
    LevelsMet meetsLevel{true, true, true, true};
    Check angleCheck = Check::NotApplicable; ///< Of a whole object, whatever its method.
    Check meshCheck = Check::NotApplicable;

    bool isJudged() const { return hasStructure && !isNeighbour; }
    bool fails() const { return isJudged() && !remedy.empty(); }

    /// A sphere that misses by less than the tolerance counts as touching.
    bool isExposedTo(double sphere) const { return reach >= sphere - touchTolerance; }
    bool isTouchedBy(double sphere) const { return anyReach >= sphere - touchTolerance; }

    /// In metres of radius.
    static constexpr double touchTolerance = 0.002;
};

/// The scene as the rolling sphere sees it, which is the same distance from the ground as from anything else, and
/// which no live part holds off.
Scene withRollingSphere(Scene scene);

/// The same, with masts that reach further than the project's sphere where the settings say so.
Scene withRollingSphere(Scene scene, const ProtectionSettings& settings);

/// One for each object that counts, sharp at each of the radii. The solver is that of such a scene.
std::vector<Verdict> judge(StrikeSolver& solver, const Numbers& radii, const Progress& progress);

/// The same, sharp at that sphere, at the bodies' own and at each level's. Masts reach as far as suits each body's
/// sphere.
std::vector<Verdict> judgeBySpheres(StrikeSolver& solver, const RollingSphere& usual, const OwnSpheres& own,
                                    const Progress& progress);

/// Sets isHeldByTerminations in the verdicts of that scene, each for its radius. The structures of the bodies in `kept`
/// count as terminations.
void judgeTerminations(const Scene& scene, std::vector<Verdict>& verdicts, const Progress& progress,
                       const std::set<std::size_t>& kept = {});

/// Decides the verdicts of that scene, each by its method. The mesh and the angle need a level, so any other sphere
/// judges everything itself, as a body's own does.
void judgeByMethods(const Scene& scene, const RollingSphere& usual, const OwnSpheres& own,
                    std::vector<Verdict>& verdicts, const Progress& progress);

} // namespace fulmen

#pragma once

#include "core/scene/project.h"

namespace fulmen {

constexpr double widestSite = 200'000;

/// An object with its geometry.
struct Body {
    Object object;
    Shape shape;
    Box bounds;
    bool excluded = false; ///< The analyses of strikes and fields pass over it, as over every fitting.
    bool hidden = false;
    bool fileChanged = false; ///< Since its checksum was taken.
    double height = 0;        ///< Of its top, above the lowest ground under that.

    std::string name() const { return object.name(); }
    bool isGround() const { return object.isGround(); }
    bool hasShare() const { return !excluded && !isGround(); }

    /// No analysis at all counts it.
    bool isLeftOut() const { return object.isFitting() ? object.values.flag("excluded") : excluded; }

    /// Gives it another shape, with the bounds and the height of that.
    void reshape(Shape other, const Ground& ground);
};

/// The immutable snapshot that analyses work on.
struct Scene {
    std::vector<Body> bodies; ///< In the order of the project's objects.
    LightningModel lightning;
    double groundFlashDensity = 1; ///< per km² and year
    double hillRadius = 0;
    Ground ground;
    Box bounds; ///< Without the terrain and the fittings, unless they are all there is.
    std::vector<std::string> warnings;
    bool passesLiveParts = false; ///< Spheres go through them, as the verdicts need.

    /// Rods and masts count as thicker by this part of the judging sphere's radius, since they draw strikes from
    /// further.
    double mastGain = 0;
    double judgingRadius = 0;

    /// How much thicker the body counts, in metres.
    double addedRadiusOf(const Body& body) const {
        return body.object.type->key == "rod" && isAirTermination(body.object) ? mastGain * judgingRadius : 0;
    }

    const Body* find(std::string_view name) const;

    /// Of one of its own bodies.
    std::size_t indexOf(const Body& body) const { return static_cast<std::size_t>(&body - bodies.data()); }

    /// The terrain that counts; null on flat ground.
    const Body* groundBody() const;

    /// Of those that have a share; null if none has.
    const Body* tallestBody() const;

    /// Whether it is too tall for the geometric model.
    bool isTall() const;
};

/// The geometry of one checked object of the project, with roles applied.
Shape buildShape(const Object& object, const Project& project, const Surroundings& surroundings);

/// Builds the geometry of a checked project. Throws InputError for a file that cannot be read, or past the limits.
/// Session::scene lists the parts of the project that it reads.
Scene buildScene(const Project& project, FileSource& files, const Progress& progress);

/// In plan: its position, or the middle of its bounds where the position may lie outside it.
Vec3 middleOf(const Body& body);

/// For a result's assumptions.
std::string describeGround(const Ground& ground);

/// What is doubtful about the bodies: their files, their size and how they meet the ground.
Texts sceneWarnings(const Scene& scene);

} // namespace fulmen

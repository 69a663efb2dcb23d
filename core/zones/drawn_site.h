#pragma once

#include "core/drawings/draughtsman.h"
#include "core/schedule/terminations.h"
#include "core/zones/object_lines.h"
#include "core/zones/zone_drawings.h"

namespace fulmen {

struct ZonePens {
    Pen zone{"ZONE", 0xFF1F77C4, 0x2A1F77C4, 0.35};
    Pen structure{"STRUCTURES", 0xFF3C424A, 0, 0.25};
    Pen structureFill{"STRUCTURES", 0, 0xB0E4E6E9};
    Pen terminal{"AIR_TERMINATIONS", 0xFF14213D, 0, 0.4};
    Pen hiddenTerminal{"AIR_TERMINATIONS_HIDDEN", 0xFF14213D, 0, 0.15, true};
    Pen metal{"NATURAL_TERMINATIONS", 0xFF8A5A14, 0, 0.3};
    Pen touched{"TOUCHED", 0xFFD62828, 0x38E5484D, 0.25, false, true};
    Pen ground{"GROUND", 0xFF6B5B3E, 0, 0.4};
};

/// What the zone's plan, elevations and sections have in common. All that it is given must outlive it.
struct DrawnSite {
    DrawnSite(const Scene& ofScene, const Protection& ofProtection, const DrawingRequest& ofRequest);

    const Scene& scene;
    const Protection& protection;
    const DrawingRequest& request;
    const ZonePens pens{};
    std::vector<Termination> terminations{}; ///< Those that are drawn. A sheet draws hidden ones too.
    std::vector<const Body*> bodies{};       ///< The same.

    bool isSheet() const { return request.paper.sheet != nullptr; }
    const Verdict& verdictOn(const Body& body) const { return *protection.verdictOn(body.name()); }
    bool hasStructure() const;

    /// With the verdict and the notes that every sheet has.
    SheetText textWith(const std::string& usualTitle, std::string note) const;

    /// For the kinds of air termination that there are.
    std::vector<LegendEntry> terminalLegend() const;

    void drawStructures(Draughtsman& draughtsman, const ObjectLines& lines) const;
    void drawTerminals(Draughtsman& draughtsman, const ObjectLines& lines) const;

    /// Hatches where structures fail by their methods, on whichever side, and rings each one's worst point.
    void drawExposure(Draughtsman& draughtsman, const TouchMap& touches, const Frame& view) const;

    /// Those that are seen at one place share a tag. Seen from the side, only uprights and wires get one.
    void tagTerminations(Draughtsman& draughtsman, const Frame& view,
                         const std::function<bool(const Body&)>& isSeen = {}) const;

    /// The structures, and first those that are exposed.
    void nameStructures(Draughtsman& draughtsman, const Frame& view) const;

    /// What a side view has to show of its whole: the objects, and if it can some of the zone beside them.
    ViewExtent sideExtent(const Box& whole, Box objects, std::string caption) const;

    /// Says so if the window leaves out some of the zone.
    static void remarkOnCut(Draughtsman& draughtsman, const Box& zone);
};

/// Such as "Hall (10)".
std::string nameWithHeight(const Body& body);

/// Such as "north-east".
std::string bearingOf(const Vec3& direction);

} // namespace fulmen

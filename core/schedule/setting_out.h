#pragma once

#include "core/drawings/draughtsman.h"
#include "core/scene/presentation.h"
#include "core/schedule/terminations.h"

namespace fulmen {

/// Tells a fitter where the rods stand: from a corner of their building and along its walls, or on the project's grid.
class SettingOut {
public:
    /// The scene and the terminations must outlive it.
    SettingOut(const Scene& scene, const std::vector<Termination>& terminations, SetOutFrom from);

    /// Adds the tables of rods and of conductors, with their notes and their entries in the legend.
    void describe(SheetText& text) const;

    /// The grid goes under all else, and its figures find room last.
    void drawGrid(Draughtsman& draughtsman) const;
    void labelGrid(Draughtsman& draughtsman) const;

    /// Chains of dimensions as far as they have room. The table has every rod.
    void drawDimensions(Draughtsman& draughtsman) const;

private:
    /// What some rods are measured from.
    struct Base {
        const Body* building; ///< Null for the grid.
        Frame axes{};
        Box bounds{}; ///< In those axes.
        std::vector<const Termination*> rods{};
    };

    Base& baseFor(const Body* building);
    static void dimension(Draughtsman& draughtsman, const Base& base, std::size_t axis);

    const std::vector<Termination>& terminations_;
    std::vector<Base> bases_;
    bool hasGrid_;
};

/// The uprights' heights and levels, for an elevation or a section.
SheetTable heightsTable(const std::vector<Termination>& terminations);

} // namespace fulmen

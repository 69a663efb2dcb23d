#pragma once

#include "core/earthing/earth_field.h"

namespace fulmen {

class Session;

/// The resistance that its own electrodes give a turbine, a lattice tower or one tower of a line.
struct DrawnFooting {
    std::string object;
    std::size_t tower = 0; ///< From 1 for a line, and else 0.
    Texts electrodes{};
    double ohm = 0;
    bool isShared = false; ///< Its electrodes reach another footing too.
    std::string towerName{};

    /// To the three digits that every page shows, and within what a footing may be.
    double stated() const;
};

/// One for each that has electrodes.
std::shared_ptr<const std::vector<DrawnFooting>> drawnFootingsOf(Session& session, const Progress& progress);

/// The groups that lie round or beside the place of a turbine or a tower.
ElectrodeGroups groupsUnder(const Electrodes& electrodes, const Vec3& place);

/// The line's values, with the drawn footings among "tower_footings" where that does not give the tower.
Values withDrawnFootings(Values line, const std::vector<DrawnFooting>& footings);

/// For the assumptions of a study of that object: says which footings are drawn. Empty if none is.
Texts drawnFootingNotes(const std::string& object, const std::vector<DrawnFooting>& footings);

} // namespace fulmen

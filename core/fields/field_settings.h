#pragma once

#include "core/analysis/options.h"
#include "core/scene/placement.h"

namespace fulmen {

enum class Solver { Csm, Fem };
enum class Blades { Dry, Wet };
enum class SourceKind { Storm, Leader, Both };
enum class SliceFacing { North, East, Plan, None };

struct FieldSettings : Settings {
    static constexpr const char* key = "field";
    static constexpr const char* help = "The field solvers, their source, and where they are read.";

    Choice<Solver> solver = read(choice("solver", "Solver", {"csm", "fem"}, "Charge simulation, or finite elements."),
                                 {Solver::Csm, Solver::Fem});
    Choice<Blades> blades = read(choice("blades", "Blades", {"dry", "wet"},
                                        "A dry blade is its down conductor and receptors, with any mesh or carbon. A "
                                        "wet one has a conducting skin."),
                                 {Blades::Dry, Blades::Wet});
    Choice<SourceKind> source = read(choice("source", "Source", {"storm", "leader", "both"},
                                            "The storm's uniform field, a descending leader, or both."),
                                     {SourceKind::Storm, SourceKind::Leader, SourceKind::Both});
    double leaderCurrentKa =
        read(quantity("leader_current_ka", "Leader's current", "kA", {1, 400}, 31,
                      "The peak current of the stroke that would follow. It sets the leader's charge."));
    Numbers leaderTip = read(lengthTuple(
        "leader_tip", "Leader's tip", pointColumns(), Numbers{0, 0, 0},
        "The leader comes straight down to here. With 0, 0, 0 it stands above and east of the highest point."));
    Choice<SliceFacing> slice =
        read(choice("slice", "Slice", {"north", "east", "plan", "none"},
                    "A plane with the field and equipotentials, which faces the view of that name."),
             {SliceFacing::North, SliceFacing::East, SliceFacing::Plan, SliceFacing::None});
    double slicePosition = read(quantity("slice_position", "Slice from the top", "m", {-200'000, 200'000}, 0,
                                         "How far the slice lies north of, east of or above the highest point."));
    Rows probes = read(points("probes", "Probes", "Points at which the potential and the field are given."));
    Rows line = read(points("line", "Line",
                            "The two ends of the line that is plotted. Without them, 20 m up from the highest point."));
    bool inReport = read(fulmen::inReport());
    bool namesInReport = isGiven("in_report");

    void check() const {
        if (!line.empty() && (line.size() != 2 || line[0] == line[1]))
            throw InputError(R"("line" holds two different points, or none.)");
    }

private:
    static Parameter points(const char* name, const char* label, const char* about) {
        return rowsParameter(Kind::Table, name, label, pointColumns(), 0, Rows{}, about);
    }
};

/// Options for these keys of the "field" section, and --memory. "leader" stands for both of the leader's keys, either
/// of which makes the leader the source unless another is given.
Options fieldOptions(const Texts& keys);

} // namespace fulmen

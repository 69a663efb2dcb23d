#pragma once

#include "core/base/settings.h"
#include "core/scene/types/turbine.h"

namespace fulmen {

struct BladeSettings : Settings {
    static constexpr const char* key = "blade";
    static constexpr const char* help = "The blade view. Zoning and suggested receptors are for its turbine too.";

    std::string turbine =
        read(naming(Naming::Object,
                    freeText("turbine", "Turbine", "The turbine whose blade is shown. Without a name, the first.")));
    Choice<bool> isOfPose =
        read(choice("over", "Over", {"revolution", "pose"},
                    "The mean of all blades over the rotor study's positions, or one blade as the turbine stands."),
             {false, true});
    std::size_t number = read(
        only(whenChosen("over", {"pose"}), wholeNumber("number", "Blade", {1, bladeCount}, 1, "Which of the three.")));
    Choice<bool> mapsPuncture =
        read(choice("map", "Map", {"strikes", "puncture"},
                    "What the window shows: where strikes land, or the field through the shell."),
             {false, true});
    double zoom =
        read(quantity("zoom", "Zoom on the last", "m", {0.5, 100}, 5, "The length of the close-up of the tip."));
    double reach =
        read(quantity("reach", "Flashover reach", "m", {0.2, 10}, 1,
                      "How far a strike to the shell runs over the skin to an air termination, and so counts "
                      "as intercepted. The default is an assumption; take yours from high-voltage tests."));
    double shellStrength = read(quantity("shell_strength", "Shell's strength", "kV/mm", {0.1, 200}, 10,
                                         "The field at which the laminate punctures. The default is a stand-in."));
    double shellPermittivity = read(quantity("shell_permittivity", "Shell's permittivity", "", {1, 20}, 4,
                                             "Relative to air. The default is a stand-in for glass fibre."));
    bool inReport = read(fulmen::inReport());
};

struct ZoningSettings : Settings {
    static constexpr const char* key = "zoning";
    static constexpr const char* help = "The lightning protection zones of a blade, after IEC 61400-24.";

    std::string level = read(choice("level", "Protection level", {"I", "II", "III", "IV"},
                                    "It sets the largest and the least current to design for."));
    std::string models =
        read(choice("models", "Models", {"all", "leader", "geometric"},
                    "The worst of these counts. The leader model is taken with dry and with wet blades."));
    double toleratedPercent =
        read(quantity("tolerated", "Tolerated", "%", {0.001, 5}, 0.1,
                      "The share of the blade's strikes that may exceed a zone's current, there or nearer the hub. "
                      "It is Fulmen's own rule, and not the standard's."));
    bool inReport = read(fulmen::inReport(false));
};

struct ReceptorSettings : Settings {
    static constexpr const char* key = "receptors";
    static constexpr const char* help = "The search for the fewest side receptors.";

    double targetPercent =
        read(quantity("target", "Target", "%", {50, 99.99}, 99,
                      "The share of the blades' strikes to intercept over a revolution, wet and dry."));
    std::size_t most = read(wholeNumber("most", "At most", {1, mostFittings}, 24, "Side receptors on one blade."));
    double radius =
        read(quantity("radius", "Receptor radius", "m", {0.001, 0.2}, 0.025, "Of those that are suggested."));
    bool inReport = read(fulmen::inReport(false));
};

} // namespace fulmen

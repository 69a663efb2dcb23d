#include "core/scene/declarations.h"
#include "core/scene/placement.h"
#include "core/scene/study_settings.h"

namespace fulmen {

const Schema& linesSchema() {
    static const Schema schema{
        freeText("line", "Line", "The line whose charts are shown. Without a name, the first."),
        wholeNumber("strokes", "Simulated strokes", {200, 1'000'000}, 10'000, "In the Monte Carlo for backflashovers."),
        seedParameter(),
        quantity("return_stroke_speed", "Stroke's speed", "c", {0.1, 0.9}, 0.4,
                 "Of the return stroke, as a part of that of light, for induced voltages."),
        flag("spans", "Spans in 3-D", true, "Also find each span's shielding failures by the 3-D model."),
        flag("cures", "Compare cures", true, "Also simulate other footings, longer insulators and arresters."),
        inReport("Whether the report has a chapter on the lines."),
    };
    return schema;
}

const Schema& surgeSchema() {
    static const Schema schema{
        freeText("object", "Object",
                 "The line or the turbine that is struck. Without a name, the first line, or else the first turbine."),
        freeText(
            "strike", "Stroke to",
            "On a line tower, mid-span or phase-N; on a turbine blade or nacelle. By default the tower or the blade."),
        wholeNumber("tower", "Tower", {0, 1000}, 0,
                    "The tower that is struck, or that the span follows. 0 is the middle one."),
        quantity("current_ka", "Current", "kA", {0.1, 1000}, 100, "The stroke's peak."),
        choice("wave", "Wave", {"heidler", "cigre", "ramp", "cosine"}, "The current's shape."),
        quantity("front_us", "Front", "µs", {0.05, 100}, 3.83, "The time from 30 to 90 % of the peak, divided by 0.6."),
        quantity("tail_us", "Tail", "µs", {1, 5000}, 77.5, "The time from the start to half the peak."),
        only(whenChosen("wave", {"cigre"}),
             quantity("steepness", "Steepness", "", {1.1, 10}, 3, "The largest, over the peak divided by the front.")),
        quantity("angle_deg", "Phase angle", "°", angleRange, 0,
                 "Of the operating voltage. At 0, the struck phase, or else the least coupled, is at the peak that "
                 "adds to its insulator's stress."),
        flag("flashover", "Flashover", true, "Whether insulators may flash over."),
        flag("critical", "Critical current", false, "Also find the least current of this shape that flashes over."),
        quantity("turbine_footing_ohm", "Turbine's footing", "Ω", {0.01, 1000}, 10,
                 "The resistance of a struck turbine's earthing."),
        quantity(
            "channel_ohm", "Channel", "Ω", {0, 100'000}, 0,
            "The impedance of the lightning channel. With 0 a line's source is ideal, and a turbine's has 1000 Ω."),
        quantity("duration_us", "Duration", "µs", {0, 5000}, 0,
                 "With 0, it is 20 µs or five fronts, and three tails more where an arrester's energy is wanted."),
        quantity("step_us", "Step", "µs", {0, 1}, 0, "With 0, it is 0.01 µs or a fiftieth of the front."),
        inReport("Whether the report has a chapter on this surge."),
    };
    return schema;
}

} // namespace fulmen

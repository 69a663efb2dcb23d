#include "core/base/words.h"

#include <map>

namespace fulmen {

std::string inWords(std::string_view key, const std::string& value) {
    using Words = std::map<std::string_view, const char*>;
    static const std::map<std::string_view, Words> byKey{
        {"solver", {{"csm", "charge simulation"}, {"fem", "finite elements"}}},
        {"source", {{"storm", "storm field"}, {"both", "storm and leader"}}},
        {"slice", {{"north", "looking north"}, {"east", "looking east"}, {"plan", "in plan"}}},
        {"efficiency_band",
         {{"≥ 99 %", "as for level I (99 %)"},
          {"≥ 97 %", "as for level II (97 %)"},
          {"≥ 91 %", "as for level III (91 %)"},
          {"≥ 84 %", "as for level IV (84 %)"},
          {"< 84 %", "below level IV (84 %)"}}},
        {"attachment", {{"leader", "leader model"}, {"auto", "automatic"}}},
        {"currents",
         {{"iec-62305", "IEC 62305"},
          {"cigre", "CIGRE"},
          {"ieee", "IEEE"},
          {"lognormal", "own lognormal"},
          {"table", "own table"}}},
        {"striking_distance",
         {{"iec-62305", "IEC 62305"},
          {"love", "Love"},
          {"young", "Young"},
          {"armstrong-whitehead", "Armstrong–Whitehead"},
          {"brown-whitehead", "Brown–Whitehead"},
          {"anderson", "Anderson"},
          {"ieee-1981", "IEEE 1981"},
          {"ieee-1243", "IEEE 1243"},
          {"ieee-998", "IEEE 998"},
          {"custom", "own law"}}},
        {"sphere", {{"level", "protection level"}, {"radius", "own radius"}, {"ieee-998", "IEEE 998"}}},
        {"role", {{"air-termination", "air termination"}}},
        {"shape", {{"met-mast", "met mast"}, {"telecom", "telecom tower"}}},
        {"ridge", {{"long", "long side"}, {"short", "short side"}}},
        {"along", {{"both", "edge and ridge"}}},
        {"places", {{"edges", "eaves and ridges"}, {"both", "roofs and ground"}}},
        {"target",
         {{"sphere", "the project's sphere"},
          {"I", "level I"},
          {"II", "level II"},
          {"III", "level III"},
          {"IV", "level IV"}}},
        {"wave", {{"heidler", "Heidler"}, {"cigre", "CIGRE"}}},
        {"flashover", {{"leader", "leader progression"}, {"volt-time", "volt-time curve"}}},
        {"tower_model", {{"surge-impedance", "surge impedance"}, {"multistory", "multistorey"}}},
        {"tower_shape", {{"h-frame", "H-frame"}}},
        {"arresters", {{"towers", "on the towers"}, {"ends", "at the ends"}, {"both", "towers and ends"}}},
        {"arrester_model", {{"ieee", "IEEE"}}},
        {"location",
         {{"auto", "automatic"}, {"among-lower", "among lower objects"}, {"among-higher", "among higher objects"}}},
        {"rate", {{"iec", "IEC"}}},
        {"indirect", {{"auto", "automatic"}, {"left-out", "left out"}}},
        {"access", {{"auto", "automatic"}, {"access-system", "access system"}, {"mob-boat", "boat"}}},
        {"transport", {{"auto", "automatic"}}},
        {"crane", {{"auto", "automatic"}, {"crane-ship", "crane ship"}, {"mobile-crane", "mobile crane"}}},
        {"height_above_sea",
         {{"below-800", "below 800 m"}, {"800-to-1000", "800 m to 1000 m"}, {"above-1000", "above 1000 m"}}},
        {"currents_of", {{"inner", "the inner circle"}, {"first-strokes", "first strokes"}}},
        {"current_unit", {{"auto", "automatic"}, {"ka", "kA"}, {"a", "A"}}},
        {"date_order", {{"auto", "automatic"}, {"day-first", "day first"}, {"month-first", "month first"}}},
        {"over", {{"revolution", "a revolution"}, {"pose", "this pose"}}},
        {"unit", {{"declared", "as the file says"}}},
        {"up", {{"declared", "as the file says"}}},
        {"sheet", {{"none", "none, a plain figure"}}},
        {"dimensions", {{"edges", "the building's edges"}, {"grid", "the grid"}}},
        {"view",
         {{"iso", "3-D"},
          {"elevations", "both elevations"},
          {"north", "looking north"},
          {"east", "looking east"},
          {"camera", "as in the window"}}}};
    const auto words = byKey.find(key);
    if (words == byKey.end())
        return value;
    const auto found = words->second.find(value);
    return found != words->second.end() ? found->second : value;
}

} // namespace fulmen

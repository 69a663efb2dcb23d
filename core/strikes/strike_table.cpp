#include "core/strikes/strike_table.h"

namespace fulmen {
namespace {

Datum orNothing(const std::optional<double>& number) {
    return number ? Datum(*number) : Datum();
}

/// Each quantity's description stands beside its value.
std::vector<Figure> figuresOf(const Exposure& exposure) {
    return {
        {{"name", "Object"}, exposure.name},
        {{"share", "Share", "%", Notation::Percent, 4, "Of all strikes to the site, with leaders from all sides."},
         exposure.share},
        {{"share_error", "±", "%", Notation::Percent, 1, "The share's estimated error, in percentage points."},
         exposure.shareError},
        {{"collection_area_m2", "Area", "m²", Notation::Significant, 4,
          "The collection area: the plan area from which vertical leaders end here."},
         exposure.collectionArea},
        {{"collection_area_error_m2", "±", "m²", Notation::Significant, 1, "The area's estimated error."},
         exposure.collectionAreaError},
        {{"flashes_per_year", "Flashes", "/yr", Notation::Significant, 3,
          "Downward flashes: the collection area times the flash density."},
         exposure.flashesPerYear},
        {{"max_current_ka", "Largest", "kA", Notation::Significant, 3, "The largest current that can strike here."},
         exposure.maxCurrentKa},
        {{"median_current_ka", "Median", "kA", Notation::Significant, 2, "Half of the strikes here are larger."},
         orNothing(exposure.medianCurrentKa)},
        {{"interception_efficiency", "Intercepted", "%", Notation::Percent, 3,
          "The part of these strikes that falls on air terminations."},
         orNothing(exposure.interceptionEfficiency())},
        {{"exceedance", "", "", Notation::DataOnly}, exposure.exceedance[AllRound]},
        {{"vertical_exceedance", "", "", Notation::DataOnly}, exposure.exceedance[Vertical]},
    };
}

TableRow rowOf(const Exposure& exposure) {
    TableRow row;
    for (Figure& figure : figuresOf(exposure))
        row.data.push_back(std::move(figure.datum));
    for (const Exposure& child : exposure.children)
        row.children.push_back(rowOf(child));
    return row;
}

} // namespace

Table strikeTable(const StrikeResult& result) {
    Table table;
    table.figures = {
        {{"interception_efficiency", "Interception efficiency", "%", Notation::Percent, 4,
          "The air terminations' share of all strikes to the site."},
         orNothing(result.site.interceptionEfficiency())},
        {{"interception_efficiency_error", "±", "%", Notation::Percent, 1}, result.interceptionEfficiencyError},
        {{"protection_level", "Protection level met", "", Notation::Text, 0,
          "I needs an efficiency of 99 %, II 97 %, III 91 % and IV 84 %, after the error is taken off."},
         std::string(result.levelMet ? result.levelMet->name : "none")},
        {{"collection_area_m2", "Collection area", "m²", Notation::Significant, 4,
          "The plan area from which vertical leaders end on the site."},
         result.site.collectionArea},
        {{"collection_area_error_m2", "±", "m²", Notation::Significant, 1}, result.site.collectionAreaError},
        {{"flashes_per_year", "Flashes a year", "", Notation::Significant, 3, "Downward flashes to the whole site."},
         result.site.flashesPerYear},
        {{"accuracy", "Accuracy"}, std::string(targetOf(result.accuracy).name)},
        {{"exceedance_currents_ka", "", "kA", Notation::DataOnly},
         std::vector<double>(distributionCurrentsKa.begin(), distributionCurrentsKa.end())},
    };
    for (Figure& figure : figuresOf({}))
        table.columns.push_back(std::move(figure.field));
    table.levels = {{"objects", "object"}, {"parts", "part"}, {"elements", "element"}};
    table.rows = rowOf(result.site).children;
    table.assumptions = result.assumptions;
    table.warnings = result.warnings;
    return table;
}

} // namespace fulmen

#pragma once

#include "core/base/settings.h"
#include "core/cost/data_rows.h"

namespace fulmen {

struct CostSettings : Settings {
    static constexpr const char* key = "cost";
    static constexpr const char* help = "What lightning costs a wind farm.";

    using Rate = CostRate;

    /// Its place in levelNames.
    Choice<std::size_t> level = read<std::size_t>(
        choice("level", "Protection level", {"IV", "III", "II", "I", "none"},
               "That of the turbines. Level IV gives about the 4 to 8 damages in 100 turbine years that are reported."),
        {1, 2, 3, 4, 0});
    Choice<Rate> rate = read(
        choice(
            "rate", "Flashes from", {"iec", "model", "record"},
            "The IEC collection area, the downward and upward flashes of the attachment model, or a record of storms."),
        {Rate::Iec, Rate::Model, Rate::Record});
    double flashesPerStorm =
        read(only(whenChosen("rate", {"iec", "model"}),
                  quantity("flashes_per_storm", "Flashes a storm", "", {1, 100}, 2,
                           "The mean among storms that strike the farm. Rademakers finds 1.5 to 2.5.")));
    double recordYears = read(only(whenChosen("rate", {"record"}),
                                   wholeNumber("record_years", "Record's years", {0, 200}, 0,
                                               "How long the record runs; with 0, from its first year to its last.")));
    Rows storms = read(only(whenChosen("rate", {"record"}),
                            rowsParameter(Kind::Table, "storms", "Recorded storms",
                                          {{"year", "", {0, 3000}}, {"flashes", "", {0, 1000}}}, 0, Rows{},
                                          "A row for each storm that struck the farm's collection area. A row with 0 "
                                          "flashes lists a year without one.")));
    double damageProbability =
        read(quantity("damage_probability", "Damaging part", "", {0, 1}, 1,
                      "The part of the flashes that would damage a turbine without protection."));
    std::string location = read(
        choice("location", "Location", {"auto", "offshore", "onshore"},
               "Sets the usual equipment, the wind's shear and the indirect damage. With auto, a farm is onshore if "
               "it stands on a terrain or a hill above the sea, or at an altitude."));
    std::string indirect = read(bySite(
        "indirect", "Indirect damage", {"left-out", "counted"},
        "That of surges from flashes to the network or to the ground nearby. With auto, it counts onshore alone."));
    double indirectPer100Years =
        read(quantity("indirect_per_100_years", "Indirect in 100 years", "", {0, 1000}, 6,
                      "Such damages to one turbine, at 2 flashes per km² and year. Rademakers reports 8 damages in 100 "
                      "turbine years, three quarters of them indirect."));
    /// Each of these three names its row in `equipment`, unless the crane is the turbine's own.
    std::string access =
        read(bySite("access", "Crew goes by", {"access-system", "mob-boat", "zodiac", "helicopter", "van"},
                    "A supply vessel with an access system, a boat or a zodiac; a helicopter; or a van."));
    std::string transport = read(
        bySite("transport", "Large parts by", {"pontoon", "truck"}, "For strategy 4, with the turbine's own crane."));
    std::string crane = read(bySite("crane", "Crane", {"jack-up", "crane-ship", "own", "mobile-crane"},
                                    "For strategy 5. With the turbine's own, that becomes strategy 4."));
    double ratedKw =
        read(quantity("rated_kw", "Rated power", "kW", {0, 100'000}, 0,
                      "For all turbines. With 0, each has its own, or else that follows its rotor's diameter."));
    double priceIndex =
        read(quantity("price_index", "Price index", "", {0.01, 100}, 1,
                      "Today's prices over those of 2002. It multiplies every price here and in the tables."));
    double turbineEurPerKw =
        read(quantity("turbine_eur_per_kw", "Turbine's price", "€/kW", {0, 100'000}, 850, "In 2002 (Rademakers 5.2)."));
    double energyEurPerKwh =
        read(quantity("energy_eur_per_kwh", "Energy's price", "€/kWh", {0, 10}, 0.08, "In 2002; Fulmen's assumption."));
    double labourEurPerH =
        read(quantity("labour_eur_per_h", "Labour", "€/h", {0, 10'000}, 60, "In 2002 (Rademakers, Annex B)."));
    double allowanceEurPerDay = read(
        quantity("allowance_eur_per_day", "Allowance", "€/day", {0, 10'000}, 180, "In 2002 (Rademakers, Annex B)."));
    double shiftH =
        read(quantity("shift_h", "Work in a day", "h", {1, 24}, 11, "With overtime (Rademakers, Annex B)."));
    double outsideWind = read(quantity("outside_wind", "Wind, outside", "m/s", {1, 99}, 12,
                                       "The most for work outside the turbine, in strategy 2; Fulmen's assumption."));
    double positioningH = read(
        quantity("positioning_h", "Positioning", "h", {0, 100}, 3, "Of a crane at each turbine; Fulmen's assumption."));
    double windShear = read(
        following(quantity("wind_shear", "Wind shear", "", {0, 0.5}, 0, "The exponent that takes the wind to the hub."),
                  {"0.1 offshore, 0.14 onshore",
                   [](const Values& values) { return Value(values.text("location") == "onshore" ? 0.14 : 0.1); }}));
    bool waits = read(flag("waits", "Wait for weather", true, "Without it every day is workable."));
    std::size_t years =
        read(wholeNumber("years", "Simulated years", {2, 2'000'000}, 100'000, "More give a smaller error."));
    std::uint64_t seed = read(seedParameter());
    bool inReport = read(fulmen::inReport());

    Texts editedTables{}; ///< The keys of those below that differ from their defaults.
    DataRows components = readTable("components");
    DataRows efficiencies = readTable("efficiencies");
    DataRows repairs = readTable("repairs");
    DataRows materials = readTable("materials");
    DataRows equipment = readTable("equipment");
    DataRows seasons = readTable("seasons");
    DataRows windows = readTable("windows");
    DataRows turbines = readTable("turbines");
    DataRows levels = readTable("levels");
    DataRows powerCurve = readTable("power_curve");

    bool hasOwnCrane = crane == "own";
    bool hasPriceIndex = isGiven("price_index");

private:
    /// The first choice is the default at sea, and the last on land.
    static Parameter bySite(const char* itsKey, const char* label, const Texts& choices, const char* itsHelp) {
        Texts all{"auto"};
        extend(all, choices);
        return following(
            choice(itsKey, label, all, itsHelp),
            {choices.front() + " offshore, " + choices.back() + " onshore", [choices](const Values& values) {
                 const std::string place = values.text("location");
                 return Value(place == "auto" ? place : place == "offshore" ? choices.front() : choices.back());
             }});
    }

    DataRows readTable(const char* itsKey) {
        const Parameter& declared = declaredCostTable(itsKey);
        Rows rows = read(declared);
        if (declared.fallback != Value(rows))
            editedTables.emplace_back(itsKey);
        return {declared, std::move(rows)};
    }
};

} // namespace fulmen

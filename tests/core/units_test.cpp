#include "core/analysis/chart_units.h"
#include "core/base/table.h"
#include "core/base/text.h"
#include "core/base/typed_length.h"
#include "core/io/overrides.h"
#include "core/tables/cell_grid.h"
#include "tests/support/checks.h"
#include "tests/support/scenes.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Numbers lengthsIn(const std::string& text, double plainUnit = 1) {
    return valuesOfEntries(
        typedEntries(text), [](std::size_t) { return true; }, plainUnit, typedNumber);
}

TEST_CASE(aTypedLengthMayCarryItsUnit) {
    for (const auto& [text, metres] : std::vector<std::pair<const char*, Numbers>>{{"40ft", {12.192}},
                                                                                   {"40'", {12.192}},
                                                                                   {"40 FT", {12.192}},
                                                                                   {"12'6\"", {3.81}},
                                                                                   {"12' 6\"", {3.81}},
                                                                                   {"12'-6\"", {3.81}},
                                                                                   {"12'6", {3.81}},
                                                                                   {"12 ft 6 in", {3.81}},
                                                                                   {"12′ 6″", {3.81}},
                                                                                   {"-12'6\"", {-3.81}},
                                                                                   {"1' 6 1/2\"", {0.4699}},
                                                                                   {"3/4in", {0.01905}},
                                                                                   {"6in", {0.1524}},
                                                                                   {"12m", {12}},
                                                                                   {"300mm", {0.3}},
                                                                                   {"12,5ft", {3.81}},
                                                                                   {"1e2", {100}},
                                                                                   {"40ftx20ft", {12.192, 6.096}},
                                                                                   {"40 ft 20 ft", {12.192, 6.096}},
                                                                                   {"12' 6\" x 3m x 0", {3.81, 3, 0}},
                                                                                   {"40 20;10", {40, 20, 10}}})
        QVERIFY2(lengthsIn(text) == metres, text);
    QCOMPARE(lengthsIn("40x12'6\"", metresPerFoot), (Numbers{12.192, 3.81}));
    QCOMPARE(lengthsIn("12m", metresPerFoot), Numbers{12});
}

TEST_CASE(anAmbiguousLengthIsRefused) {
    VERIFY_REFUSED(lengthsIn("40x20ft"), "Give each length its unit");
    VERIFY_REFUSED(lengthsIn("40x20m", metresPerFoot), "Give each length its unit");
    VERIFY_REFUSED(lengthsIn("12' 6"), "one value or two");
    VERIFY_REFUSED(lengthsIn("12'14\""), "fewer than 12");
    VERIFY_REFUSED(lengthsIn("1,000ft"), "thousands");
    VERIFY_REFUSED(lengthsIn("1/0in"), "no fraction");
    for (const char* text : {"40f", "ft", "12m6in", "4kA", "1/2", "--3ft"})
        VERIFY_REFUSED(lengthsIn(text), "is not a number");
}

TEST_CASE(setTakesUnitsAndPlainNumbersStayMetres) {
    Project project = projectOf(hallWithRods());
    for (const char* change : {"units.system=us", "Hall.size=40ftx20ftx12'6\"", "Hall.position=[10ft, 0, 0]",
                               "Hall.position.y=6in", "Rod 1.height=12ft", "Rod 2.height=12"})
        applyOverride(project, change);
    QCOMPARE(project.find("Hall")->values.numbers("size"), (Numbers{12.192, 6.096, 3.81}));
    QCOMPARE(project.find("Hall")->values.numbers("position"), (Numbers{3.048, 0.1524, 0}));
    QCOMPARE(project.find("Rod 1")->values.number("height"), 3.6576);
    QCOMPARE(project.find("Rod 2")->values.number("height"), 12.0);
    VERIFY_REFUSED(applyOverride(project, "Hall.rotation_deg=12ft"), "Hall.rotation_deg");
    VERIFY_REFUSED(applyOverride(project, "Hall.size=40,20,10ft"), "Give each length its unit");
}

TEST_CASE(proseIsConvertedWholeOrNotAtAll) {
    const Units units = Units::us().sparing({"Mast 20 m", "Rod 1", "7"});
    for (const auto& [metric, us] : std::vector<std::pair<std::string, std::string>>{
             {"level III (45 m)", "level III (148 ft)"},
             {"It measures 12.192 × 6.096 × 3.048 m.", "It measures 40 × 20 × 10 ft."},
             {"IEC 62305: 20, 30, 45 or 60 m.", "IEC 62305: 65.6, 98.4, 148 or 197 ft."},
             {"An area of 12300 m², or 2.59 km², in 10 m/s", "An area of 132400 ft², or 1 mi², in 22.4 mph"},
             {"Mast 20 m is 20 m tall", "Mast 20 m is 65.6 ft tall"},
             {"Raise Rod 1 to 4 m", "Raise Rod 1 to 13.2 ft"},
             {"\"Roof 10 m\" is 7 m high", "\"Roof 10 m\" is 23 ft high"},
             {"tower 3, 30 m from where it stood", "tower 3, 98.4 ft from where it stood"},
             {"It runs at (-30.48, 0).", "It runs at (-100, 0) ft."},
             {"Ground at 12,5 m", "Ground at 41 ft"},
             {"Use 0.01 to 5000 m.", "Use 0.0329 to 16404 ft."},
             {"Use at most 20 m.", "Use at most 65.6 ft."},
             {"10·I^0.65 m for I in kA", ""},
             {"It is 8·k·I^0.65 = 30.48 m.", "It is 8·k·I^0.65 = 100 ft. The formulas are metric."},
             {"2 outages in 100 km and a year, at 3 per km², 10 kV/m, 5 ms and 4 masts", ""},
             {"pair 3, 20 m", ""},
             {"plans/Hall 20 m.pdf", ""}}) {
        QCOMPARE(QString::fromStdString(units.text(metric)), QString::fromStdString(us.empty() ? metric : us));
        QCOMPARE(units.text(units.text(metric)), units.text(metric));
        QCOMPARE(Units().text(metric), metric);
    }
}

TEST_CASE(aBoundStaysOnItsSafeSide) {
    Dice dice(19);
    const auto feetIn = [](const std::string& text, const std::string& before) {
        const std::string shown = Units::us().text(text);
        const std::size_t start = shown.find(before) + before.size();
        return parseNumber(shown.substr(start, shown.find(' ', start) - start)).value_or(-1);
    };
    for (int round = 0; round < 500; ++round) {
        const double metres = std::ceil(100 * std::exp(dice.between(-3, 7))) / 100;
        const double feet = metres / metresPerFoot;
        const Table table{
            .headlines = {{{"r", "Sphere", "m", Notation::Decimals, 2, "The radius, rounded up."}, metres}}};
        const Fact shown = Units::us().table(table).headlines[0];
        for (const double above : {feetIn(fmt::format("spheres up to {} m touch it", metres), "up to "),
                                   feetIn(fmt::format("Use {} to 9999 m.", metres), "Use "),
                                   parseNumber(display(shown.quantity, shown.datum)).value_or(-1)})
            QVERIFY2(above >= feet - 1e-8 && above <= 1.01 * feet + 0.01, qPrintable(QString::number(metres)));
        const double below = feetIn(fmt::format("Use 0 to {} m.", metres), " to ");
        QVERIFY(below <= feet + 1e-8 && below >= 0.99 * feet);
    }
}

TEST_CASE(tablesAndChartsChangeTheirNumbersWithTheirUnits) {
    Table table;
    table
        .add({{{"name", "Object"}, "Mast 20 m"},
              {threeDigits("area_m2", "Area", "m²"), 9.290304},
              {threeDigits("error", "±", ""), 0.9290304},
              {threeDigits("current_ka", "Current", "kA"), 10.0}})
        .children = {{{"Layer 5 m", Datum(), Datum(), Datum()}}};
    const Units units = Units::us().sparing({"Mast 20 m"});
    const Table shown = units.table(units.table(table));
    QCOMPARE(mapped(shown.columns, &Quantity::unit), (Texts{"", "ft²", "", "kA"}));
    QCOMPARE(mapped(std::array{0U, 1U, 2U, 3U}, [&](unsigned i) { return displayCell(shown, shown.rows[0], i); }),
             (Texts{"Mast 20 m", "100", "10.0", "10.0"}));
    QCOMPARE(std::get<std::string>(shown.rows[0].children[0].data[0]), "Layer 5 m");

    const Numbers places{0, 30.48};
    const Chart chart = inUnits(
        {"", axisFor("x", "Height, m", places), axisFor("", "Field, kV/m", {7}), places, {{"Field", {3, 7}}}}, units);
    QCOMPARE(chart.x.label, "Height, ft");
    QCOMPARE(chart.x.ticks, (Numbers{0, 20, 40, 60, 80, 100}));
    VERIFY_NEAR(chart.places[1], 100, 1e-9);
    QCOMPARE(chart.curves[0].values, (Numbers{3, 7}));
}

} // namespace
} // namespace fulmen

#include "core/surges/line_data.h"

#include "core/base/text.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

/// A tower's top is at about this many times the CFO when an insulator flashes over (IEEE 1243, from memory).
constexpr double topOverCfo = 1.8;

/// The operating peak must stay below this part of the CFO. Fulmen's assumption.
constexpr double mostPeakOverCfo = 0.8;

std::vector<LineConductor> allConductors(const LineSection& line) {
    std::vector<LineConductor> all = line.wires;
    extend(all, line.phases);
    return all;
}

void checkClearances(const LineSection& line) {
    const std::vector<LineConductor> all = allConductors(line);
    const auto nameOf = [&](std::size_t i) {
        return i < line.wires.size() ? fmt::format("shield wire {}", i + 1)
                                     : fmt::format("phase {}", i - line.wires.size() + 1);
    };
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (all[i].height - all[i].sag <= all[i].radius)
            throw InputError(nameOf(i) + " reaches the ground. Raise it, or reduce its sag or its radius.");
        for (std::size_t k = 0; k < i; ++k) {
            const double atTower = all[i].height - all[k].height;
            const double atMiddle = atTower - all[i].sag + all[k].sag;
            const double apart = atTower * atMiddle <= 0 ? 0 : std::min(std::abs(atTower), std::abs(atMiddle));
            if (std::hypot(apart, all[i].offset - all[k].offset) <= all[i].radius + all[k].radius)
                throw InputError(fmt::format("{} and {} touch or cross. Change an offset, a height or a sag.",
                                             nameOf(k), nameOf(i)));
        }
    }
}

std::size_t checkedIndex(double number, std::size_t count, const char* key, const char* things) {
    if (number != std::floor(number) || number > static_cast<double>(count))
        throw InputError(
            fmt::format(R"("{}" names {}, but the {} are 1 to {}. Correct it.)", key, number, things, count));
    return static_cast<std::size_t>(number) - 1;
}

/// All, if the list is empty.
std::vector<bool> listedIn(const Values& line, const char* key, std::size_t count, const char* things) {
    std::vector<bool> isChosen(count, line.numbers(key).empty());
    for (const double number : line.numbers(key))
        isChosen[checkedIndex(number, count, key, things)] = true;
    return isChosen;
}

std::vector<std::vector<bool>> towerArresters(const Values& line, std::size_t towers, std::size_t phases) {
    const std::string where = line.text("arresters");
    std::vector has(towers, std::vector<bool>(phases));
    if (where == "towers" || where == "both") {
        const std::vector<bool> onTower = listedIn(line, "arrester_towers", towers, "towers");
        for (std::size_t tower = 0; tower < towers; ++tower)
            if (onTower[tower])
                has[tower] = listedIn(line, "arrester_phases", phases, "phases");
    }
    return has;
}

/// The wires share `commonOhm` on their way to earth.
Rows admittancesOfWires(Rows matrix, std::size_t wires, double commonOhm) {
    matrix.resize(wires);
    for (Numbers& row : matrix) {
        row.resize(wires);
        for (double& ohm : row)
            ohm += commonOhm;
    }
    return matrix.empty() ? matrix : inverseOf(matrix);
}

Rows impedancesOf(const LineSection& section, std::optional<std::size_t> struckPhase, double cfoKv,
                  double coronaKvPerM) {
    const std::vector<LineConductor> all = allConductors(section);
    const std::size_t wires = section.wires.size();
    Rows matrix(all.size(), Numbers(all.size()));
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double height = all[i].meanHeight();
        for (std::size_t k = 0; k < i; ++k) {
            const double across = all[i].offset - all[k].offset;
            matrix[i][k] = matrix[k][i] = geometricOhm * std::log(std::hypot(across, height + all[k].meanHeight()) /
                                                                  std::hypot(across, height - all[k].meanHeight()));
        }
        const bool glows = coronaKvPerM > 0 && (struckPhase ? i == wires + *struckPhase : i < wires);
        matrix[i][i] = glows ? coronaImpedance(all[i], cfoKv * (struckPhase ? 1 : topOverCfo), coronaKvPerM)
                             : geometricOhm * std::log(2 * height / all[i].radius);
    }
    return matrix;
}

Rows couplingsIn(const Rows& matrix, std::size_t wires, double commonOhm) {
    const Rows admittances = admittancesOfWires(matrix, wires, commonOhm);
    Rows parts(matrix.size() - wires, Numbers(wires));
    for (std::size_t phase = 0; phase < parts.size(); ++phase)
        for (std::size_t wire = 0; wire < wires; ++wire)
            for (std::size_t k = 0; k < wires; ++k)
                parts[phase][wire] += matrix[wires + phase][k] * admittances[k][wire];
    return parts;
}

} // namespace

double coronaImpedance(const LineConductor& conductor, double kv, double coronaKvPerM) {
    const double twice = 2 * conductor.meanHeight();
    double radius = conductor.radius;
    for (int pass = 0; pass < 30; ++pass)
        radius = std::max(conductor.radius, std::min(kv / coronaKvPerM / std::log(twice / radius), twice / 4));
    return geometricOhm * std::sqrt(std::log(twice / conductor.radius) * std::log(twice / radius));
}

LineData::LineData(Values line) : LineLayout(line), values(std::move(line)) {
    checkClearances({wires, phases});
    for (std::size_t span = 0; span < spanCount(); ++span) {
        stations.push_back(stations.back() + length(towers[span + 1].place - towers[span].place));
        if (towers[span].sag)
            within("span " + spanName(span), [&] { checkClearances(levelSection(span)); });
    }
    footings.assign(towers.size(), footingOhm);
    // A tower that is listed twice gets the worse footing.
    Rows own = values.rows("tower_footings");
    std::ranges::sort(own);
    for (const Numbers& row : own)
        footings[checkedIndex(row[0], towers.size(), "tower_footings", "towers")] = row[1];
    if (!anglesDeg.empty() && anglesDeg.size() != phases.size())
        throw InputError(
            fmt::format(R"("phase_angles_deg" needs {} angles, one for each phase, or none.)", phases.size()));
    while (anglesDeg.size() < phases.size())
        anglesDeg.push_back(-120.0 * static_cast<double>(anglesDeg.size() % 3));
    if (peakKv >= std::min(insulation.thresholdKv(), mostPeakOverCfo * insulation.cfoKv))
        throw InputError(fmt::format(
            R"(its insulation does not hold the operating peak of {:.0f} kV. Raise "insulator_length" or "cfo_kv".)",
            peakKv));
    hasArrester = towerArresters(values, towers.size(), phases.size());
    if (hasEndArresters)
        hasArrester.front() = hasArrester.back() = std::vector<bool>(phases.size(), true);
    for (std::size_t tower = 0; tower < towers.size(); ++tower) {
        footings[tower] = towers[tower].footingOhm.value_or(footings[tower]);
        for (const double phase : towers[tower].arresters)
            hasArrester[tower][static_cast<std::size_t>(phase) - 1] = true;
    }
    if (std::ranges::any_of(hasArrester, [](const std::vector<bool>& onTower) { return isAmong(true, onTower); }))
        arrester.emplace(arresterDataOf(values));
    const std::vector<std::size_t> numbers = mapped(phases, &LineConductor::circuit);
    const std::set different(numbers.begin(), numbers.end());
    circuits.assign(different.begin(), different.end());
}

LineData::TowerData LineData::towerAt(std::size_t tower) const {
    constexpr double leastHeight = 1;
    const double height = std::max(leastHeight, usualTower.height + towers[tower].rise);
    const double ohm = towers[tower].impedanceOhm.value_or(usualTower.ohm);
    return {height, ohm, usualTower.uh * (height / usualTower.height) * (ohm / usualTower.ohm)};
}

double LineData::armHeight(std::size_t tower, std::size_t phase) const {
    return std::min(towerAt(tower).height, phases[phase].height + towers[tower].rise + insulation.length);
}

Rows LineData::impedances(std::size_t span, std::optional<std::size_t> struckPhase) const {
    return impedancesOf(levelSection(span), struckPhase, insulation.cfoKv, coronaKvPerM);
}

Rows LineData::wireAdmittances(std::size_t span) const {
    return admittancesOfWires(impedances(span), wires.size(), 0);
}

Rows LineData::couplings(std::size_t span) const {
    return couplingsIn(impedances(span), wires.size(), 0);
}

Rows LineData::inducedCouplings(std::size_t span) const {
    return couplingsIn(impedancesOf(levelSection(span), std::nullopt, insulation.cfoKv, 0), wires.size(),
                       2 * sumOf(footings) / static_cast<double>(footings.size()));
}

/// CIGRE's Ig = E0·ρ ÷ 2πR², from memory.
std::optional<double> LineData::ionisingKa(double ohm) const {
    if (soilOhmM == 0)
        return std::nullopt;
    return soilFieldKvPerM * soilOhmM / (2 * pi * ohm * ohm);
}

Texts LineData::warnings() const {
    constexpr double mostDisagreement = 0.05;
    const double ofLength = stringCfoKvPerM * insulation.length;
    if (std::abs(insulation.cfoKv / ofLength - 1) <= mostDisagreement)
        return {};
    return {fmt::format(
        R"({}: its insulators of {} m mean a CFO of {:.0f} kV, but {:.0f} kV is given. {} Give only one of "insulator_length" and "cfo_kv", or check both.)",
        inQuotes(name), significant(insulation.length, 3), ofLength, insulation.cfoKv,
        insulation.byLeader ? "Simulated flashovers follow the length, and the formulas follow the CFO."
                            : "Every flashover follows the CFO.")};
}

Texts LineData::assumptions() const {
    const auto [lowest, highest] = std::ranges::minmax(footings);
    Texts texts{fmt::format(
        "{}: {} tower is {}, on {} Ω {} soil ionisation. Insulators of {} m and a CFO of {:.0f} "
        "kV flash over by {}. {}. {}.",
        name, isTabled ? "the usual" : "each",
        towerModel == TowerModel::Inductance
            ? fmt::format("{} µH", usualTower.uh)
            : fmt::format("{} Ω{}", usualTower.ohm, towerModel == TowerModel::Multistory ? " in damped storeys" : ""),
        lowest == highest ? fmt::format("{}", lowest) : fmt::format("{} to {}", lowest, highest),
        ionisingKa(1) ? "with" : "without", significant(insulation.length, 3), insulation.cfoKv,
        insulation.byLeader ? "leader progression" : "the volt-time curve",
        peakKv > 0 ? fmt::format("The line is at {} kV", voltageKv) : "The line is not energised",
        coronaKvPerM > 0 ? "Corona widens the struck conductors by a fixed radius, and damps nothing"
                         : "Surges have no corona")};
    if (isTabled)
        texts.emplace_back("Each tower of its table has its own height, and each span the surge impedances of its "
                           "mean heights over level ground.");
    if (arrester)
        texts.push_back(fmt::format("Its arresters, by the {} model, hold 10 kA at {} kV.",
                                    arrester->isSimplified ? "simplified" : "IEEE",
                                    significant(arrester->residualKv(catalogueKa, catalogueFrontUs), 4)));
    return texts;
}

} // namespace fulmen

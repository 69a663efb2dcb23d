#include "core/surges/line_circuit.h"

namespace fulmen {
namespace {

using Node = Circuit::Node;
using Nodes = std::vector<Node>;

/// What is left of a wave that has run down a multistory tower's upper part, or its lower one (Edosa 3.4).
constexpr double storeyAttenuation = 0.89;

/// CIGRE's R = R0 / √(1 + I/Ig), from memory, to within 0.3 %.
VaristorCurve ionisedFooting(double ohm, double ionisingKa) {
    VaristorCurve curve;
    for (double ka = std::min(0.01 * ionisingKa, 100.0); curve.ka.empty() || curve.ka.back() < 2000;) {
        curve.ka.push_back(ka);
        curve.kv.push_back(ohm * ka / std::sqrt(1 + ka / ionisingKa));
        ka *= ka < 0.1 * ionisingKa ? 2 : 1.28;
    }
    return curve;
}

/// The voltage goes as the current to this power. Fulmen's assumption, for zinc oxide.
constexpr double seriesVaristorExponent = 0.03;

class LineBuilder {
public:
    LineBuilder(const LineData& line, const LineStroke& stroke, const LineExtent& extent)
        : line_(line), stroke_(stroke), extent_(extent) {}

    LineCircuit build() {
        for (std::size_t tower = 0; tower < line_.stations.size(); ++tower) {
            if (!isModelled(tower))
                continue;
            const Nodes nodes = addTower(tower);
            continueTo(nodes, line_.stations[tower], std::max<std::size_t>(tower, 1) - 1);
            if (tower == stroke_.tower)
                addStroke();
        }
        if (line_.capacitor.uf > 0 && built_.towers.back().index + 1 == line_.stations.size())
            addSeriesCapacitors();
        circuit_.spans.push_back({last_, {}, impedancesOf(line_.spanAt(built_.towers.back().index))});
        return std::move(built_);
    }

private:
    bool isModelled(std::size_t tower) const {
        const std::size_t nearest = tower > stroke_.tower && stroke_.along > 0 ? stroke_.tower + 1 : stroke_.tower;
        const std::size_t apart = std::max(tower, nearest) - std::min(tower, nearest);
        return apart <= 1 || (extent_.reachesEnds && (tower == 0 || tower + 1 == line_.stations.size())) ||
               (apart <= extent_.mostTowers &&
                std::abs(line_.stations[tower] - line_.stations[nearest]) <= extent_.metres);
    }

    /// Like spans that follow each other share theirs.
    std::size_t impedancesOf(std::size_t span) {
        if (LineSection section = line_.levelSection(span); section != section_) {
            section_ = std::move(section);
            matrix_ = circuit_.impedances.size();
            circuit_.impedances.push_back(line_.impedances(span, stroke_.phase));
        }
        return matrix_;
    }

    void continueTo(const Nodes& nodes, double station, std::size_t span) {
        circuit_.spans.push_back({nodes, last_, impedancesOf(span), (station - station_) / lightSpeed});
        last_ = nodes;
        station_ = station;
    }

    void addStroke() {
        if (stroke_.along > 0) {
            Nodes nodes(last_.size());
            std::ranges::generate(nodes, [this] { return circuit_.addNode(); });
            continueTo(nodes, std::lerp(station_, line_.stations[stroke_.tower + 1], stroke_.along), stroke_.tower);
        }
        circuit_.struck = stroke_.phase       ? last_[line_.wires.size() + *stroke_.phase]
                          : stroke_.along > 0 ? last_[stroke_.wire]
                                              : built_.towers.back().top;
    }

    /// Returns the node at its lower end.
    Node addStorey(const LineData::TowerData& tower, Node from, double metres, double partOfDamping) {
        const Node to = circuit_.addNode();
        circuit_.addConductor(from, to, tower.ohm, metres, extent_.stepUs);
        if (line_.towerModel != TowerModel::Multistory)
            return to;
        const Node below = circuit_.addNode();
        const double ohm = -2 * tower.ohm * std::log(storeyAttenuation) * partOfDamping;
        circuit_.resistors.push_back({to, below, ohm});
        circuit_.inductors.push_back({to, below, 2 * tower.height / lightSpeed * ohm});
        return below;
    }

    /// Returns the cross-arm of each phase, and last the foot.
    Nodes addShaft(std::size_t index, Node top) {
        const LineData::TowerData tower = line_.towerAt(index);
        Nodes arms(line_.phases.size(), top);
        if (line_.towerModel == TowerModel::Inductance) {
            circuit_.inductors.push_back({top, arms.emplace_back(circuit_.addNode()), std::max(1e-4, tower.uh)});
            return arms;
        }
        std::multimap<double, std::size_t, std::greater<>> byHeight;
        for (std::size_t phase = 0; phase < arms.size(); ++phase)
            byHeight.emplace(line_.armHeight(index, phase), phase);
        Node node = top;
        double level = tower.height;
        for (const auto& [height, phase] : byHeight) {
            if (const double drop = level - height; drop > 0.2) {
                node = addStorey(tower, node, drop, drop / (tower.height - byHeight.rbegin()->first));
                level = height;
            }
            arms[phase] = node;
        }
        arms.push_back(addStorey(tower, node, level, 1));
        return arms;
    }

    void addFooting(Node foot, double ohm) {
        if (const std::optional<double> ionisingKa = line_.ionisingKa(ohm)) {
            circuit_.varistors.push_back({foot, Circuit::earth, circuit_.curves.size()});
            circuit_.curves.push_back(ionisedFooting(ohm, *ionisingKa));
        } else {
            circuit_.resistors.push_back({foot, Circuit::earth, ohm});
        }
    }

    /// Returns the node of each conductor.
    Nodes addTower(std::size_t tower) {
        const std::string number = std::to_string(tower + 1);
        const Node top = circuit_.addNode("top" + number);
        const Nodes arms = addShaft(tower, top);
        circuit_.nodes[arms.back()] = "foot" + number;
        addFooting(arms.back(), line_.footings[tower]);
        built_.towers.push_back({tower, top, arms.back(), circuit_.gaps.size()});
        Nodes nodes(line_.wires.size(), top);
        for (std::size_t phase = 0; phase < line_.phases.size(); ++phase) {
            const Node conductor =
                nodes.emplace_back(circuit_.addNode("phase" + std::to_string(phase + 1) + '_' + number));
            const double standingKv = line_.operatingKv(phase, stroke_.angleDeg);
            const auto [from, to] =
                stroke_.phase ? std::pair{conductor, arms[phase]} : std::pair{arms[phase], conductor};
            circuit_.gaps.push_back({from, to, standingKv});
            if (line_.arrester && line_.hasArrester[tower][phase]) {
                built_.protectors.push_back({tower, phase, circuit_.varistors.size(), 2});
                line_.arrester->addTo(circuit_, from, to, standingKv);
            }
        }
        return nodes;
    }

    void addSeriesCapacitors() {
        const auto [uf, varistorKv, varistorKa, standingKv] = line_.capacitor;
        circuit_.curves.push_back(seriesVaristor(varistorKv, varistorKa));
        for (std::size_t phase = 0; phase < line_.phases.size(); ++phase) {
            Node& conductor = last_[line_.wires.size() + phase];
            const Node beyond = circuit_.addNode("beyond" + std::to_string(phase + 1));
            built_.protectors.push_back({std::nullopt, phase, circuit_.varistors.size(), 1});
            circuit_.capacitors.push_back({conductor, beyond, uf});
            circuit_.varistors.push_back({conductor, beyond, circuit_.curves.size() - 1, standingKv});
            conductor = beyond;
        }
    }

    const LineData& line_;
    const LineStroke& stroke_;
    const LineExtent& extent_;
    LineCircuit built_;
    Circuit& circuit_ = built_.circuit;
    Nodes last_;
    double station_ = 0;
    LineSection section_;
    std::size_t matrix_ = 0;
};

} // namespace

VaristorCurve seriesVaristor(double levelKv, double atKa) {
    VaristorCurve curve;
    for (const double part : {1e-8, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0}) {
        curve.ka.push_back(part * atKa);
        curve.kv.push_back(levelKv * std::pow(part, seriesVaristorExponent));
    }
    return curve;
}

LineCircuit lineCircuit(const LineData& line, const LineStroke& stroke, const LineExtent& extent) {
    return LineBuilder(line, stroke, extent).build();
}

} // namespace fulmen

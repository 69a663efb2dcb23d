#include "core/strikes/cell.h"

// Samples alone can miss an island of large reach, such as the middle of a roof between wires. But against any one
// blocker the reach over a rectangle is largest at a corner, so each sample's blocker caps the reach around it. What
// the cap leaves open counts as error, and steers the search for the largest reach.

namespace fulmen {
namespace {

constexpr std::array<double, 3> simpson{1.0 / 6, 4.0 / 6, 1.0 / 6};

/// The error of a cell with one sample, as a part of its weight.
constexpr double loneSampleError = 0.25;

/// The part of the weight between the samples and their cap that counts as error.
constexpr double islandShare = 0.1;

constexpr float leastErrorPerCurvature = 0.05F;
constexpr float mostErrorPerCurvature = 2;

/// Halving further would outrun single precision.
constexpr float smallestSize = 0x1p-21F;

/// Among enclosed samples, only a cap this many times their reach suggests a gap that is open to the sky.
constexpr double openGapRatio = 1.5;

using Corners = std::array<std::size_t, 4>;
constexpr std::array<Corners, 4> quarters{{{0, 1, 3, 4}, {1, 2, 4, 5}, {3, 4, 6, 7}, {4, 5, 7, 8}}};

struct Cap {
    double sampled = 0;
    double reach = infinity;
    std::array<double, 4> atCorners{};
};

/// Four contacts in the order of a patch's frame.
using Quad = std::array<const Contact*, 4>;

/// Lowers the cap if this blocker gives a lower one. `known` holds the corners' samples, where they have been measured.
void tighten(Cap& cap, const ContactModel& model, const Quad& quad, const std::array<const Sample*, 4>& known,
             std::int32_t blocker, Weighting weighting) {
    std::array<double, 4> reaches{};
    for (std::size_t i = 0; i < 4; ++i) {
        const bool isKnown = known[i] != nullptr && known[i]->blocker[weighting] == blocker;
        reaches[i] = isKnown ? known[i]->reach[weighting] : model.reachAgainst(*quad[i], blocker, weighting);
        if (reaches[i] >= cap.reach)
            return;
    }
    cap.reach = std::ranges::max(reaches);
    cap.atCorners = reaches;
}

Cap capOver(const ContactModel& model, const Quad& quad, const std::array<const Sample*, 4>& samples,
            Weighting weighting) {
    std::array<const Sample*, 4> highestFirst = samples;
    std::ranges::sort(highestFirst, std::greater(), [&](const Sample* sample) { return sample->reach[weighting]; });
    Cap cap{highestFirst[0]->reach[weighting]};
    const double tight = std::max(cap.sampled * (1 + 1e-6), model.moments.negligibleRadius());
    for (std::size_t i = 0; i < 4 && cap.reach > tight; ++i)
        if (i == 0 || highestFirst[i]->blocker[weighting] != highestFirst[i - 1]->blocker[weighting])
            tighten(cap, model, quad, samples, highestFirst[i]->blocker[weighting], weighting);
    if (cap.reach > tight)
        tighten(cap, model, quad, samples, Hit::nothing, weighting);
    return cap;
}

/// The axis along which the cap varies most; or, if it varies alike, along which the spheres move most.
std::size_t loosestAxis(const Cap& cap, const Quad& quad) {
    std::array<double, 2> variation{};
    std::array<double, 2> travel{};
    const double radius = std::clamp(cap.sampled, 10.0, 100.0);
    const auto compare = [&](std::size_t axis, std::size_t a, std::size_t b) {
        variation[axis] += std::abs(1 / (cap.atCorners[a] + radius) - 1 / (cap.atCorners[b] + radius));
        travel[axis] += length(quad[a]->point - quad[b]->point + (quad[a]->normal - quad[b]->normal) * radius);
    };
    compare(0, 0, 1);
    compare(0, 2, 3);
    compare(1, 0, 2);
    compare(1, 1, 3);
    const bool alike = std::max(variation[0], variation[1]) <= 1.2 * std::min(variation[0], variation[1]);
    const std::array<double, 2>& measure = alike ? travel : variation;
    return measure[1] > measure[0] ? 1 : 0;
}

/// The largest reach that open air may have under the cap.
double openCeiling(const Cap& cap, bool onlyEnclosedAir, double negligible) {
    const bool explained = onlyEnclosedAir && cap.reach <= openGapRatio * cap.sampled;
    return explained || cap.reach < negligible ? 0 : cap.reach;
}

double island(const ContactModel& model, const Patch& patch, const Cap& cap) {
    if (cap.reach <= cap.sampled * (1 + 1e-6))
        return 0;
    return islandShare * (model.exposure(patch, cap.reach) - model.exposure(patch, cap.sampled));
}

/// The sample that stands at place `along` on the axis, and at place `across` on the other.
std::size_t sampleAt(std::size_t axis, std::size_t along, std::size_t across) {
    return axis == 0 ? 3 * across + along : 3 * along + across;
}

} // namespace

double Cell::sampleArea(std::size_t sample) const {
    if (!detailed)
        return sample == centre ? area() : 0;
    return area() * simpson[sample % 3] * simpson[sample / 3];
}

bool Cell::canBeRefined(std::size_t axis) const {
    return size[axis] > smallestSize;
}

Cell CellIntegrator::start(std::uint32_t patchIndex) {
    const Patch& patch = model_.patches[patchIndex];
    Cell cell{.patch = patchIndex};
    const PatchPoint middle = patch.at(0.5, 0.5);
    const Sample sample = cell.samples[Cell::centre] = probe_.measure(patch, middle.contact, {});
    const std::array<Contact, 4> corners{patch.at(0, 0).contact, patch.at(1, 0).contact, patch.at(0, 1).contact,
                                         patch.at(1, 1).contact};
    const Quad quad{corners.data(), &corners[1], &corners[2], &corners[3]};
    const double negligible = model_.moments.negligibleRadius();
    for (const Weighting weighting : weightings) {
        const double density = slantedDensity(middle, weighting);
        if (density == 0)
            continue;
        Cap cap{sample.reach[weighting]};
        tighten(cap, model_, quad, {}, sample.blocker[weighting], weighting);
        if (cap.reach >= negligible && sample.blocker[weighting] != Hit::nothing)
            tighten(cap, model_, quad, {}, Hit::nothing, weighting);
        if (weighting == AllRound)
            cell.ceiling = static_cast<float>(openCeiling(cap, sample.enclosed, negligible));
        if (cell.ceiling == 0)
            break;
        cell.weight[weighting] = density * model_.exposure(patch, sample.openReach(weighting));
        cell.error[weighting] = loneSampleError * cell.weight[weighting] + density * island(model_, patch, cap);
    }
    cell.peak = static_cast<float>(sample.openReach(AllRound));
    return cell;
}

CellIntegrator::Points CellIntegrator::pointsOf(const Cell& cell) const {
    Points points;
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = cell.samplePoint(model_.patches[cell.patch], i);
    return points;
}

void CellIntegrator::detail(Cell& cell) {
    const Points points = pointsOf(cell);
    const Sample& middle = cell.samples[Cell::centre];
    probe_.recall(points[Cell::centre].contact, middle);
    for (const std::size_t i : {0U, 3U, 6U, 7U, 8U, 5U, 2U, 1U})
        cell.samples[i] = probe_.measure(model_.patches[cell.patch], points[i].contact, middle);
    cell.detailed = true;
    integrate(cell, points);
    estimateError(cell, points);
}

Cell CellIntegrator::halve(Cell& cell, std::size_t axis) {
    const Cell parent = cell;
    std::array<Cell, 2> halves{parent, parent};
    std::array<Points, 2> points;
    for (std::size_t side = 0; side < 2; ++side) {
        Cell& half = halves[side];
        half.size[axis] /= 2;
        half.low[axis] += static_cast<float>(side) * half.size[axis];
        points[side] = pointsOf(half);
        for (std::size_t across = 0; across < 3; ++across) {
            const std::size_t first = sampleAt(axis, 0, across);
            const std::size_t middle = sampleAt(axis, 1, across);
            half.samples[first] = parent.samples[sampleAt(axis, side, across)];
            half.samples[sampleAt(axis, 2, across)] = parent.samples[sampleAt(axis, side + 1, across)];
            probe_.recall(points[side][first].contact, half.samples[first]);
            half.samples[middle] =
                probe_.measure(model_.patches[cell.patch], points[side][middle].contact, half.samples[first]);
        }
        integrate(half, points[side]);
    }
    float ratio = leastErrorPerCurvature;
    for (const Weighting weighting : weightings) {
        const double change = parent.weight[weighting] - halves[0].weight[weighting] - halves[1].weight[weighting];
        if (const double curvature = parent.curvature[axis][weighting]; curvature > 1e-7 * parent.weight[weighting])
            ratio = std::max(ratio, static_cast<float>(std::abs(change) / curvature));
    }
    for (std::size_t side = 0; side < 2; ++side) {
        halves[side].errorPerCurvature[axis] = std::min(ratio, mostErrorPerCurvature);
        estimateError(halves[side], points[side]);
    }
    cell = halves[0];
    return halves[1];
}

void CellIntegrator::integrate(Cell& cell, const Points& points) const {
    const Patch& patch = model_.patches[cell.patch];
    ByWeighting<std::array<double, 9>> values{};
    cell.peak = 0;
    cell.weight = {};
    for (std::size_t i = 0; i < 9; ++i) {
        const Sample& sample = cell.samples[i];
        cell.peak = std::max(cell.peak, static_cast<float>(sample.openReach(AllRound)));
        double exposure = model_.exposure(patch, sample.openReach(AllRound));
        for (const Weighting weighting : weightings) {
            if (sample.reach[weighting] != sample.reach[AllRound])
                exposure = model_.exposure(patch, sample.openReach(weighting));
            values[weighting][i] = slantedDensity(points[i], weighting) * exposure;
            cell.weight[weighting] += cell.sampleArea(i) * values[weighting][i];
        }
    }
    for (std::size_t axis = 0; axis < 2; ++axis)
        for (const Weighting weighting : weightings) {
            double sum = 0;
            for (std::size_t across = 0; across < 3; ++across) {
                const auto value = [&](std::size_t along) { return values[weighting][sampleAt(axis, along, across)]; };
                sum += simpson[across] * std::abs(value(0) - 2 * value(1) + value(2));
            }
            cell.curvature[axis][weighting] = static_cast<float>(cell.area() * sum / 12);
        }
}

void CellIntegrator::estimateError(Cell& cell, const Points& points) const {
    const Patch& patch = model_.patches[cell.patch];
    const double negligible = model_.moments.negligibleRadius();
    ByWeighting<std::array<double, 2>> errors{};
    cell.ceiling = 0;
    for (const Corners& corners : quarters) {
        Quad quad{};
        std::array<const Sample*, 4> samples{};
        ByWeighting<double> density{};
        for (std::size_t i = 0; i < 4; ++i) {
            quad[i] = &points[corners[i]].contact;
            samples[i] = &cell.samples[corners[i]];
            for (const Weighting weighting : weightings)
                density[weighting] += slantedDensity(points[corners[i]], weighting) * cell.area() / 16;
        }
        const auto isOpen = [&](const Sample* sample) { return sample->openReach(AllRound) >= negligible; };
        const auto isShaded = [](const Sample* sample) {
            return sample->blocker[Vertical] != sample->blocker[AllRound];
        };
        const bool onlyEnclosedAir =
            std::ranges::none_of(samples, isOpen) && std::ranges::any_of(samples, &Sample::enclosed);

        Cap cap = capOver(model_, quad, samples, AllRound);
        const auto ceiling = static_cast<float>(openCeiling(cap, onlyEnclosedAir, negligible));
        if (ceiling == 0)
            continue;
        std::size_t axis = loosestAxis(cap, quad);
        if (ceiling > cell.ceiling) {
            cell.ceiling = ceiling;
            cell.ceilingAxis = static_cast<std::uint8_t>(axis);
        }
        errors[AllRound][axis] += density[AllRound] * island(model_, patch, cap);
        if (density[Vertical] > 0 && std::ranges::any_of(samples, isShaded)) {
            cap = capOver(model_, quad, samples, Vertical);
            axis = loosestAxis(cap, quad);
        }
        errors[Vertical][axis] += density[Vertical] * island(model_, patch, cap);
    }
    for (const Weighting weighting : weightings) {
        for (std::size_t axis = 0; axis < 2; ++axis)
            errors[weighting][axis] += cell.errorPerCurvature[axis] * cell.curvature[axis][weighting];
        cell.error[weighting] = errors[weighting][0] + errors[weighting][1];
        cell.errorAxis[weighting] = errors[weighting][1] > errors[weighting][0] ? 1 : 0;
    }
}

} // namespace fulmen

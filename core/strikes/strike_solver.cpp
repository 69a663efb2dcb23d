#include "core/strikes/strike_solver.h"

#include "core/base/parallel.h"

namespace fulmen {
namespace {

/// A probe learns along its batch, so batches are long, unless that would leave threads idle at the end of a pass.
std::size_t batchSizeFor(std::size_t count, std::size_t longest) {
    return std::clamp<std::size_t>(count / 32, 2, longest);
}

/// About 2 GB.
constexpr std::size_t mostAddedCells = 8'000'000;
constexpr int mostPasses = 400;

/// Changes can cancel by chance, the more easily the fewer cells there are.
constexpr double leastCoherence = 0.01;
constexpr double chanceCoherence = 4;

/// The part of the progress bar that the weights take; the search for the largest reach takes the rest.
constexpr double weightProgress = 0.85;

/// A sheltered element is held to a looser relative error than the most exposed one: six times looser for a weight
/// ten thousand times less.
double tolerance(double weight, double largestWeight, double relativeError) {
    const double share = std::max(weight / largestWeight, 1e-8);
    return relativeError * largestWeight * std::pow(share, 0.8);
}

/// A cell as it was before a task refined it.
struct Step {
    std::size_t cell;
    std::size_t axis;
    bool halves;
    std::size_t upperHalf;
    ByWeighting<double> weight;
    ByWeighting<double> error;
};

/// Changes along one axis get no credit for cancelling those along the other, nor those of another pass.
void observeDrift(ElementCells& element, std::span<const Step> steps) {
    for (const Weighting weighting : weightings)
        for (const bool halved : {false, true}) {
            std::array<double, 2> change{};
            double error = 0;
            for (const Step& step : steps) {
                if (step.halves != halved)
                    continue;
                const double upper = halved ? element.cells[step.upperHalf].weight[weighting] : 0;
                change[step.axis] += element.cells[step.cell].weight[weighting] + upper - step.weight[weighting];
                error += step.error[weighting];
            }
            element.drift[weighting][halved ? 1 : 0].observe(std::abs(change[0]) + std::abs(change[1]), error);
        }
}

} // namespace

double planAreaAbove(const ContactModel& model, const Patch& patch, const PatchPoint& point, const Sample& sample,
                     double radius) {
    const double reach = sample.openReach(Vertical);
    return reach > radius
               ? slantedDensity(point, Vertical) * (model.exposure(patch, reach) - model.exposure(patch, radius))
               : 0;
}

double planAreaAbove(const ContactModel& model, const Cell& cell, double radius) {
    const Patch& patch = model.patches[cell.patch];
    double area = 0;
    for (std::size_t i = 0; i < cell.samples.size(); ++i)
        area += cell.sampleArea(i) * planAreaAbove(model, patch, cell.samplePoint(patch, i), cell.samples[i], radius);
    return area;
}

void Drift::observe(double change, double error) {
    constexpr double memory = 0.7;
    change_ = memory * change_ + change;
    error_ = memory * error_ + error;
}

// Halving a cell at a step removes only half of its error, hence the factor.
double Drift::coherence(std::size_t cellCount) const {
    const double unseen = leastCoherence + chanceCoherence / std::sqrt(static_cast<double>(cellCount + 1));
    return error_ > 0 ? std::min(unseen + 2 * change_ / error_, 1.0) : 1;
}

void ElementCells::total() {
    weight = {};
    peak = ceiling = 0;
    ByWeighting<std::array<double, 2>> coherence{};
    for (const Weighting weighting : weightings)
        coherence[weighting] = {drift[weighting][0].coherence(cells.size()),
                                drift[weighting][1].coherence(cells.size())};
    for (const Cell& cell : cells) {
        for (const Weighting weighting : weightings)
            weight[weighting].add(cell.weight[weighting], cell.error[weighting],
                                  coherence[weighting][cell.detailed ? 1 : 0]);
        peak = std::max<double>(peak, cell.peak);
        ceiling = std::max<double>(ceiling, cell.ceiling);
    }
}

StrikeSolver::StrikeSolver(const Scene& scene, const Progress& progress, Instructions instructions,
                           std::optional<std::size_t> onlyBody)
    : scene_(scene), model_(scene, progress, instructions), elements_(model_.surface.elements.size()) {
    const auto startBatch = [&](std::size_t first, std::size_t last, std::vector<Cell>& cells) {
        CellIntegrator integrator(model_);
        for (std::size_t patch = first; patch < last; ++patch) {
            if (onlyBody && model_.surface.elements[model_.patches[patch].element].body != *onlyBody)
                continue;
            if (const Cell cell = integrator.start(static_cast<std::uint32_t>(patch)); cell.ceiling > 0)
                cells.push_back(cell);
        }
    };
    for (const Cell& cell :
         gatherBatches<Cell>(model_.patches.size(), batchSizeFor(model_.patches.size(), 192), progress, startBatch))
        elements_[model_.patches[cell.patch].element].cells.push_back(cell);
    for (ElementCells& element : elements_)
        element.total();
    if (!onlyBody)
        twins_ = Twins(scene, model_, progress);
}

void StrikeSolver::refine(Accuracy accuracy, const Progress& progress) {
    for (; targetsMet_ <= static_cast<std::size_t>(accuracy); ++targetsMet_) {
        if (!twins_.isEmpty()) {
            skipsCopies_ = true;
            refineTo(accuracyTargets[targetsMet_], Progress(progress, 0, 0.2));
            skipsCopies_ = false;
            twins_.copyCells(model_, elements_, progress);
        }
        refineTo(accuracyTargets[targetsMet_], Progress(progress, twins_.isEmpty() ? 0 : 0.2, 1));
    }
}

void StrikeSolver::refineTo(const AccuracyTarget& target, const Progress& progress) {
    double firstExcess = 0;
    double done = 0;
    for (int pass = 0;; ++pass) {
        auto [tasks, excess] = planForWeight(target);
        firstExcess = std::max(firstExcess, excess);
        if (tasks.empty()) {
            tasks = planForReach([&](double peak) { return peak * (1 + target.reach); });
            done = std::max(weightProgress, std::lerp(done, 1.0, 0.1));
        } else {
            // Work grows about as the inverse of the error.
            done = std::max(done, weightProgress * (1 / excess - 1 / firstExcess));
        }
        converged_ = tasks.empty() && excess <= 1;
        if (tasks.empty() || isAtLimit(pass, tasks.size()))
            return progress.report(1);
        progress.report(done);
        run(tasks, progress);
    }
}

void StrikeSolver::refineReach(const Numbers& thresholds, double finest, const Progress& progress) {
    const auto goodEnoughAbove = [&](double peak) {
        double enough = peak * (1 + targetOf(Accuracy::Normal).reach);
        for (const double threshold : thresholds)
            if (threshold > peak)
                enough = std::min(enough, std::nextafter(threshold, 0));
        return std::max(enough, peak + finest);
    };
    for (int pass = 0;; ++pass) {
        const std::vector<Task> tasks = planForReach(goodEnoughAbove);
        converged_ = tasks.empty();
        if (tasks.empty() || isAtLimit(pass, tasks.size()))
            return progress.report(1);
        progress.report(1 - std::pow(0.95, pass));
        run(tasks, progress);
    }
}

bool StrikeSolver::isAtLimit(int pass, std::size_t tasks) const {
    return pass == mostPasses || cellsAdded_ + tasks > std::min(mostAddedCells, 1'000'000 + 40 * model_.patches.size());
}

StrikeSolver::Plan StrikeSolver::planForWeight(const AccuracyTarget& target) const {
    ByWeighting<double> largest{1e-12, 1e-12};
    for (const ElementCells& element : elements_)
        for (const Weighting weighting : weightings)
            largest[weighting] = std::max(largest[weighting], element.weight[weighting].value);

    Numbers excesses(elements_.size());
    const auto planElement = [&](std::size_t place, std::size_t /*last*/, std::vector<Task>& planned) {
        const auto index = static_cast<std::uint32_t>(place);
        if (isSkipped(index))
            return;
        const ElementCells& element = elements_[index];
        ByWeighting<double> threshold{infinity, infinity};
        for (const Weighting weighting : weightings) {
            const Estimate& weight = element.weight[weighting];
            const double excess = weight.error() / tolerance(weight.value, largest[weighting], target.weight);
            excesses[index] = std::max(excesses[index], excess);
            // The cells that hold most of the error; more of them while the target is far.
            if (excess > 1)
                threshold[weighting] = weight.errorSquares / weight.errorSum / std::min(excess * excess, 8.0);
        }
        if (std::ranges::min(threshold) == infinity)
            return;
        for (std::uint32_t i = 0; i < element.cells.size(); ++i) {
            const Cell& cell = element.cells[i];
            const auto urgency = [&](Weighting weighting) { return cell.error[weighting] / threshold[weighting]; };
            const Weighting weighting = std::ranges::max(weightings, {}, urgency);
            if (urgency(weighting) >= 1 && cell.canBeRefined(cell.errorAxis[weighting]))
                planned.push_back({index, i, cell.errorAxis[weighting]});
        }
    };
    std::vector<Task> tasks = gatherBatches<Task>(elements_.size(), 1, Progress(), planElement);
    return {std::move(tasks), excesses.empty() ? 0 : std::ranges::max(excesses)};
}

/// Branch and bound: only a cell whose ceiling is above the best reach found can hold a better one.
std::vector<StrikeSolver::Task>
StrikeSolver::planForReach(const std::function<double(double peak)>& goodEnoughAbove) const {
    return gatherBatches<Task>(elements_.size(), 1, Progress(), [&](std::size_t place, std::size_t, auto& planned) {
        const auto index = static_cast<std::uint32_t>(place);
        const ElementCells& element = elements_[index];
        const double goodEnough = goodEnoughAbove(std::max(element.peak, model_.moments.negligibleRadius()));
        if (isSkipped(index) || element.peak >= unlimitedReach || element.ceiling <= goodEnough)
            return;
        // The highest ceilings go first, since what they find rules out most of the rest.
        const double threshold = std::max(goodEnough, std::sqrt(element.peak * std::min(element.ceiling, 1e4)));
        for (const double least : {threshold, goodEnough}) {
            for (std::uint32_t i = 0; i < element.cells.size(); ++i)
                if (const Cell& cell = element.cells[i]; cell.ceiling > least && cell.canBeRefined(cell.ceilingAxis))
                    planned.push_back({index, i, cell.ceilingAxis});
            if (!planned.empty())
                break;
        }
    });
}

void StrikeSolver::run(const std::vector<Task>& tasks, const Progress& progress) {
    std::vector<std::size_t> firstOfElement;
    for (std::size_t i = 0; i < tasks.size(); ++i)
        if (i == 0 || tasks[i - 1].element != tasks[i].element)
            firstOfElement.push_back(i);
    firstOfElement.push_back(tasks.size());
    // Room for the upper halves is made first, so that workers write only to cells of their own.
    std::vector<Step> steps(tasks.size());
    forEachBatch(firstOfElement.size() - 1, 1, progress, [&](std::size_t group, std::size_t /*last*/) {
        std::vector<Cell>& cells = elements_[tasks[firstOfElement[group]].element].cells;
        std::size_t count = cells.size();
        for (std::size_t i = firstOfElement[group]; i < firstOfElement[group + 1]; ++i) {
            const Cell& cell = cells[tasks[i].cell];
            steps[i] = {tasks[i].cell, tasks[i].axis, cell.detailed, count, cell.weight, cell.error};
            count += cell.detailed ? 1 : 0;
        }
        cells.resize(count);
    });
    cellsAdded_ += static_cast<std::size_t>(std::ranges::count_if(steps, &Step::halves));
    forEachBatch(tasks.size(), batchSizeFor(tasks.size(), 48), progress, [&](std::size_t first, std::size_t last) {
        CellIntegrator integrator(model_);
        for (std::size_t i = first; i < last; ++i) {
            std::vector<Cell>& cells = elements_[tasks[i].element].cells;
            if (steps[i].halves)
                cells[steps[i].upperHalf] = integrator.halve(cells[tasks[i].cell], tasks[i].axis);
            else
                integrator.detail(cells[tasks[i].cell]);
        }
    });
    forEachBatch(firstOfElement.size() - 1, 1, progress, [&](std::size_t group, std::size_t /*last*/) {
        ElementCells& element = elements_[tasks[firstOfElement[group]].element];
        const std::size_t first = firstOfElement[group];
        observeDrift(element, std::span(steps).subspan(first, firstOfElement[group + 1] - first));
        element.total();
    });
}

} // namespace fulmen

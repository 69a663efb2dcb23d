#pragma once

#include "core/base/accuracy.h"
#include "core/strikes/estimate.h"
#include "core/strikes/twins.h"

namespace fulmen {

/// How far the errors of cells lean one way, as measured on those that were refined last.
class Drift {
public:
    /// The net change that one pass made, and the errors that its cells had.
    void observe(double change, double error);

    /// The part of the cells' summed errors that does not cancel.
    double coherence(std::size_t cellCount) const;

private:
    double change_ = 0;
    double error_ = 0;
};

/// The cells of one element, and their totals.
struct ElementCells {
    std::vector<Cell> cells;
    ByWeighting<std::array<Drift, 2>> drift{}; ///< For cells with one sample, and for detailed ones.
    ByWeighting<Estimate> weight{};
    double peak = 0;
    double ceiling = 0;

    void total();

    /// The search for the largest reach leaves the ceiling of a hidden element just above the negligible radius.
    bool isStruck(double negligibleRadius) const {
        return peak >= negligibleRadius || ceiling > 1.2 * negligibleRadius;
    }
};

/// The plan area, per unit of the patch, from which vertical leaders reach the contact with more than that radius.
double planAreaAbove(const ContactModel& model, const Patch& patch, const PatchPoint& point, const Sample& sample,
                     double radius);

/// The same over a cell, in square metres.
double planAreaAbove(const ContactModel& model, const Cell& cell, double radius);

/// The dynamic electro-geometric model by the contact method (docs/model.md). It refines in steps that do not depend
/// on the number of threads, nor on whether the caller stops to look at each accuracy.
class StrikeSolver {
public:
    /// The scene must outlive the solver. With `onlyBody`, the others shield it and count as never struck.
    StrikeSolver(const Scene& scene, const Progress& progress, Instructions instructions = availableInstructions(),
                 std::optional<std::size_t> onlyBody = std::nullopt);

    /// Goes on from the accuracy reached so far. After Cancelled is thrown the solver is of no further use.
    void refine(Accuracy accuracy, const Progress& progress);

    /// Finds each element's largest reach as normal accuracy does, and goes on until it is known to lie on one side of
    /// each threshold, or its bounds are within `finest`. The weights are left as they come.
    void refineReach(const Numbers& thresholds, double finest, const Progress& progress);

    const Scene& scene() const { return scene_; }
    const ContactModel& model() const { return model_; }
    const std::vector<ElementCells>& elements() const { return elements_; }
    Accuracy accuracy() const { return accuracyTargets[targetsMet_ == 0 ? 0 : targetsMet_ - 1].accuracy; }

    /// False if the limit on cells ended refinement before its target.
    bool converged() const { return converged_; }

private:
    struct Task {
        std::uint32_t element;
        std::uint32_t cell;
        std::size_t axis;
    };

    struct Plan {
        std::vector<Task> tasks;
        double excess; ///< The largest ratio of an element's error to its tolerance.
    };

    void refineTo(const AccuracyTarget& target, const Progress& progress);
    Plan planForWeight(const AccuracyTarget& target) const;
    std::vector<Task> planForReach(const std::function<double(double peak)>& goodEnoughAbove) const;
    bool isSkipped(std::size_t element) const { return skipsCopies_ && twins_.isOfCopy(element); }
    bool isAtLimit(int pass, std::size_t tasks) const;
    void run(const std::vector<Task>& tasks, const Progress& progress);

    const Scene& scene_;
    ContactModel model_;
    std::vector<ElementCells> elements_;
    Twins twins_;
    bool skipsCopies_ = false;
    std::size_t cellsAdded_ = 0;
    std::size_t targetsMet_ = 0;
    bool converged_ = true;
};

} // namespace fulmen

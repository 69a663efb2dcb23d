// Sets the chosen arresters and footings beside the worst footings first, for the validation page.

#include "core/session/session.h"
#include "core/spending/spending.h"
#include "tests/benchmarks/measure.h"
#include "tests/support/power_lines.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

void printSpending() {
    fmt::print("\n| To spend | Now | The plan | Worst footings first | Time |\n");
    for (const auto& [key, amount] : {std::pair{"arresters", 12.0}, {"arresters", 30}, {"budget", 40'000}}) {
        Project project = unevenLineOf(15, nullptr);
        project.values<LineSettings>().set("spans", false);
        project.values<SpendSettings>().set(key, amount);
        Session session(project);
        const double seconds = secondsFor([&] { spendingOf(session, Progress()); });
        const auto spending = spendingOf(session, Progress());
        // Other strokes than those that chose the plan.
        const auto outagesWith = [&](const std::vector<SpendStep>& steps) {
            Project built = project;
            built.objects[0].values = withImprovements(built.objects[0].values, steps);
            built.values<LineSettings>().set("seed", 2.0);
            return linesIn(built).line().whole.total();
        };
        fmt::print("| {} {} | {:.1f} | {:.1f} | {:.1f} | {:.0f} s |\n", amount, key, outagesWith({}),
                   outagesWith(spending->steps), outagesWith(spending->worstFootingsFirst), seconds);
    }
}

} // namespace
} // namespace fulmen

int main() {
    return fulmen::exitCodeOf(fulmen::printSpending);
}

// Prints the interception efficiency of roof meshes beside Table V of Kern, Schelthoff and Mathieu, in Markdown.

#include "tests/support/scenes.h"

#include <fmt/format.h>

namespace {

struct PrintedRow {
    int heightCm;
    std::array<double, 4> efficiencies;
};

constexpr std::array<PrintedRow, 8> printed{{
    {5, {99.11, 85.97, 69.36, 57.85}},
    {10, {99.86, 95.87, 83.65, 71.60}},
    {15, {99.96, 98.29, 90.89, 80.17}},
    {20, {99.99, 99.09, 94.69, 85.89}},
    {25, {99.99, 99.47, 96.69, 89.84}},
    {35, {99.99, 99.79, 98.40, 94.50}},
    {45, {99.99, 99.90, 99.08, 96.76}},
    {50, {99.99, 99.93, 99.29, 97.43}},
}};

} // namespace

int main() {
    using namespace fulmen;
    fmt::print(
        "| Height | 5 m | Kern | 10 m | Kern | 15 m | Kern | 20 m | Kern |\n|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
    for (const PrintedRow& row : printed) {
        fmt::print("| {} cm |", row.heightCm);
        double width = 0;
        for (const double theirs : row.efficiencies) {
            width += 5;
            const StrikeResult result = strikesOf(meshedRoofs(width, row.heightCm / 100.0), "{}", Accuracy::Fine);
            fmt::print(" **{:.2f}** | {:.2f} |", 100 * middleCellEfficiency(result), theirs);
        }
        fmt::print("\n");
    }
}

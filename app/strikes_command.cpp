#include "app/command.h"
#include "core/strikes/strike_table.h"

namespace fulmen {

Command strikesCommand() {
    return {"strikes", "Where lightning strikes: each object's share, collection area and currents",
            [](const Options& options, const Progress& progress) {
                const LoadedProject loaded(options.project, progress);
                present(strikeTable(solveStrikes(loaded.scene, options.accuracy, progress)), options);
            }};
}

} // namespace fulmen

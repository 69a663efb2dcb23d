#include "app/command.h"
#include "core/base/units.h"

#include <csignal>
#include <fmt/format.h>
#include <iostream>
#include <unistd.h>

namespace fulmen {
namespace {

const char* shownActivity = "";

bool isOnTerminal() {
    static const bool onTerminal = isatty(STDERR_FILENO) != 0;
    return onTerminal;
}

void showProgress(double fraction) {
    if (isOnTerminal())
        std::cerr << "\r\033[K" << (fraction < 1 ? fmt::format("{}… {:.0f} %", shownActivity, 100 * fraction) : "");
}

/// Those that are new, each on a line.
void showRows(const Table& metric) {
    static std::size_t shown = 0;
    const Table table = shownUnits().table(metric);
    for (shown = shown < table.rows.size() ? shown : 0; shown < table.rows.size() && isOnTerminal(); ++shown) {
        std::cerr << "\r\033[K";
        for (std::size_t i = 0; i < table.columns.size(); ++i)
            std::cerr << table.columns[i].label << ' ' << displayCell(table, table.rows[shown], i) << ' '
                      << table.columns[i].unit << (i + 1 < table.columns.size() ? "  " : "\n");
    }
}

Progress& terminalProgress() {
    static Progress progress(showProgress, showRows);
    return progress;
}

void onInterrupt(int /*signal*/) {
    terminalProgress().cancel();
    std::signal(SIGINT, SIG_DFL);
}

} // namespace

const Progress& interruptibleProgress(const char* activity) {
    shownActivity = activity;
    const Progress& progress = terminalProgress();
    std::signal(SIGINT, onInterrupt);
    return progress;
}

void clearProgressLine() {
    showProgress(1);
}

} // namespace fulmen

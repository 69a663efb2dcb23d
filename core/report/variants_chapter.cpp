#include "core/base/text.h"
#include "core/comparison/compared_figures.h"
#include "core/comparison/design_changes.h"
#include "core/report/report.h"
#include "core/scene/report_settings.h"
#include "core/strikes/strike_picture.h"
#include "core/variants/designs.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

/// Beside the main design, on a page.
constexpr std::size_t mostVariantsInTable = 2;

/// The main design with each run of variants that a table has room for.
std::vector<Texts> designsByTable(const Texts& names) {
    std::vector<Texts> groups;
    for (std::size_t i = 1; i < names.size(); ++i) {
        if ((i - 1) % mostVariantsInTable == 0)
            groups.push_back({names.front()});
        groups.back().push_back(names[i]);
    }
    return groups;
}

/// With every row, however long it gets.
ReportTable comparisonOnPage(const Table& table, const std::string& caption) {
    Table flat{.columns = table.columns};
    std::vector<bool> isPart;
    for (const TableRow& row : table.rows) {
        flat.rows.push_back({row.data});
        extend(flat.rows, row.children);
        isPart.push_back(false);
        isPart.resize(flat.rows.size(), true);
    }
    ReportTable shown = reportTable(flat, mapped(table.columns, &Quantity::key), caption);
    for (std::size_t i = 0; i < shown.rows.size(); ++i)
        shown.rows[i].isPart = isPart[i];
    return shown;
}

/// Leaves out the last groups of rows, but never the first, until it fits on a page. Returns whether any went.
bool shorten(Table& table) {
    constexpr double mostLines = 30;
    const auto isGroup = [](const TableRow& row) { return !row.children.empty(); };
    const std::size_t whole = table.rows.size();
    while (std::ranges::count_if(table.rows, isGroup) > 1 && sumOf(table.rows, [](const TableRow& row) {
                                                                 return static_cast<double>(1 + row.children.size());
                                                             }) > mostLines)
        table.rows.pop_back();
    return table.rows.size() < whole;
}

void addChanges(Chapter& chapter, Session& session, const Texts& names) {
    const Table changes = changesSideBySide(ComparedDesigns(session, names));
    if (changes.rows.empty())
        chapter.blocks.emplace_back(Paragraph{someOf({names.begin() + 1, names.end()}, mostVariantsInTable) +
                                              ": no difference from the main design."});
    else
        chapter.blocks.emplace_back(comparisonOnPage(
            changes, "What differs from the main design. What stands on a changed object follows it."));
}

/// Null for an analysis that has none.
const Map* mapOfAnalysis(const Analysis& analysis, const ComparedDesigns& designs, const Progress& progress) {
    const Map* first = findIn(maps(), std::string(analysis.name), [](const Map& map) { return map.source->name; });
    if (first == nullptr || first->source != &strikeSource)
        return first;
    bool allUseLeaders = true;
    for (std::size_t i = 0; i < designs.size(); ++i)
        allUseLeaders &= designs.solve(i, [&](Session& own) { return own.scene(progress)->lightning.usesLeaders; });
    return &usualMap(allUseLeaders);
}

void addMaps(Chapter& chapter, const Analysis& analysis, Session& session, const Progress& progress) {
    const ComparedDesigns designs(session, {});
    const Map* map = mapOfAnalysis(analysis, designs, progress);
    if (map == nullptr)
        return;
    const double height = designs.size() == 2 ? 84 : designs.size() <= 4 ? 140 : designs.size() <= 6 ? 190 : 220;
    chapter.blocks.emplace_back(
        reportFigure(session, viewShowing(map->name).set("designs", designs.names()), height,
                     map->title + std::string(" in each design, from one place and on one scale."), progress));
}

void addResults(Chapter& chapter, const Analysis& analysis, Session& session, const Progress& progress) {
    for (const Texts& names : designsByTable(designNamesOf(session.project()))) {
        Table figures =
            figuresSideBySide(compareTables(names, tablesOf(analysis, ComparedDesigns(session, names), progress)));
        const char* cut = shorten(figures) ? " Further figures that differ are left out." : "";
        chapter.blocks.emplace_back(comparisonOnPage(figures, titleOf(analysis) + ", for each design." + cut));
        for (const std::string& warning : figures.warnings)
            if (!isAmong(warning, session.warnings()))
                chapter.blocks.emplace_back(Paragraph{warning, "Warning", Tone::Warning});
        appendNew(chapter.method, figures.assumptions);
    }
    addMaps(chapter, analysis, session, progress);
}

} // namespace

Chapter variantsChapter(Session& session, const Progress& progress) {
    const Texts names = designNamesOf(session.project());
    const Texts compared = session.setting(&ReportSettings::compared);
    if (names.size() == 1 || compared.empty())
        return {};
    Chapter chapter{"Variants"};
    chapter.blocks.emplace_back(Paragraph{fmt::format(
        "This chapter compares the main design with {}. The other chapters are about {} alone.",
        names.size() == 2 ? "its variant" : fmt::format("its {} variants", names.size() - 1),
        (session.project().design.variant.empty() ? "" : "the ") + designPlace(designNameOf(session.project())))});
    for (const Texts& group : designsByTable(names))
        addChanges(chapter, session, group);
    for (const std::string& analysis : compared)
        try {
            addResults(chapter, analysisNamed(analysis), session, progress);
        } catch (const InputError& fault) {
            session.warn({fmt::format("The variants are not compared by {}: {}", inQuotes(analysis), fault.what())});
        }
    return chapter;
}

} // namespace fulmen

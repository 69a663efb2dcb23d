#include "core/base/text.h"
#include "core/comparison/compared_figures.h"
#include "core/comparison/design_changes.h"
#include "core/report/contents.h"
#include "core/report/report.h"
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

/// It has a name and nothing else.
bool isHeading(const TableRow& row) {
    return std::ranges::all_of(std::span(row.data).subspan(1),
                               [](const Datum& datum) { return datum == Datum() || datum == Datum(std::string()); });
}

/// With every row, however long it gets.
ReportTable comparisonOnPage(const Table& table, const std::string& caption) {
    Table flat{.columns = table.columns};
    std::vector<bool> isPart;
    for (const TableRow& row : table.rows) {
        if (row.children.size() == 1 && isHeading(row)) {
            Datum& name = flat.rows.emplace_back(row.children.front()).data.front();
            name = std::get<std::string>(row.data.front()) + ": " + std::get<std::string>(name);
        } else {
            flat.rows.push_back({row.data});
            extend(flat.rows, row.children);
        }
        isPart.push_back(false);
        isPart.resize(flat.rows.size(), true);
    }
    ReportTable shown = reportTable(flat, mapped(table.columns, &Quantity::key), caption);
    for (std::size_t i = 0; i < shown.rows.size(); ++i)
        shown.rows[i].isPart = isPart[i];
    return shown;
}

/// Leaves out the objects that do not differ, and then the last groups of rows, until the table is short. Returns
/// whether any went.
bool shorten(Table& table) {
    constexpr double mostLines = 14;
    const auto isGroup = [](const TableRow& row) { return !row.children.empty(); };
    const auto isSame = [](const TableRow& row) {
        for (std::size_t difference = 3; difference < row.data.size(); difference += 2)
            if (row.data[difference] != Datum(std::string()))
                return false;
        return true;
    };
    std::erase_if(table.rows, [&](TableRow& row) { return std::erase_if(row.children, isSame) > 0 && !isGroup(row); });
    const std::size_t whole = table.rows.size();
    while (std::ranges::any_of(table.rows, isGroup) && sumOf(table.rows, [](const TableRow& row) {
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

void addMaps(Chapter& chapter, const Analysis& analysis, Session& session, const Texts& all, const Progress& progress) {
    const ComparedDesigns designs(session, all);
    const Map* map = mapOfAnalysis(analysis, designs, progress);
    if (map == nullptr)
        return;
    const double height = designs.size() == 2 ? 84 : designs.size() <= 4 ? 140 : designs.size() <= 6 ? 190 : 220;
    chapter.blocks.emplace_back(
        reportFigure(session, viewShowing(map->name).set("designs", designs.names()).set("labels", false), height,
                     map->title + std::string(" in each design, from one place and on one scale."), progress));
}

/// Where the report's own design fails, a variant that complies is the plainest remedy.
void offerCompliantDesigns(Chapter& chapter, const std::string& own, const Texts& names,
                           const std::vector<Table>& tables) {
    const auto says = [](const Table& table, bool complies) {
        return std::ranges::any_of(table.headlines, [&](const Fact& fact) {
            return fact.quantity.key == "all_comply" && fact.datum == Datum(complies);
        });
    };
    const std::size_t place = positionIn(names, own);
    for (std::size_t i = 0; i < names.size() && place < names.size() && says(tables[place], false); ++i)
        if (says(tables[i], true))
            chapter.actions.push_back(fmt::format("The {} complies. This report compares it with the design above.",
                                                  i == 0 ? "main design" : "variant " + inQuotes(names[i])));
}

void addResults(Chapter& chapter, const Analysis& analysis, Session& session, const Texts& all,
                const Progress& progress) {
    for (const Texts& names : designsByTable(all)) {
        const std::vector<Table> tables = tablesOf(analysis, ComparedDesigns(session, names), progress);
        offerCompliantDesigns(chapter, designNameOf(session.project()), names, tables);
        Table figures = figuresSideBySide(compareTables(names, tables));
        const char* cut = shorten(figures) ? " The figures of single objects are not all listed." : "";
        chapter.blocks.emplace_back(comparisonOnPage(figures, titleOf(analysis) + ", for each design." + cut));
        session.warn(figures.warnings);
        appendNew(chapter.method, figures.assumptions);
    }
    addMaps(chapter, analysis, session, all, progress);
}

Texts analysesToCompare(const Project& project) {
    const auto settings = project.settings<ReportSettings>();
    const Job job = jobOf(project);
    if (settings.namesCompared || job == Job::Building || job == Job::Substation)
        return settings.compared;
    return {analysisLeading(job).name};
}

} // namespace

Chapter variantsChapter(Session& session, const Texts& variants, const Progress& progress) {
    Texts names = variants.empty() ? designNamesOf(session.project()) : Texts{mainDesignName};
    appendNew(names, variants.empty() ? Texts{} : ComparedDesigns(session, variants).names());
    if (names.size() == 1)
        return {};
    Chapter chapter{variants.empty() ? "Variants" : "Variant " + inQuotes(names.back())};
    chapter.blocks.emplace_back(Paragraph{fmt::format(
        "This chapter compares the main design with {}. The other chapters are about {} alone.",
        names.size() == 2 ? "the variant " + inQuotes(names.back()) : fmt::format("its {} variants", names.size() - 1),
        (session.project().design.variant.empty() ? "" : "the ") + designPlace(designNameOf(session.project())))});
    for (const Texts& group : designsByTable(names))
        addChanges(chapter, session, group);
    for (const std::string& analysis : analysesToCompare(session.project()))
        try {
            addResults(chapter, analysisNamed(analysis), session, names, progress);
        } catch (const InputError& fault) {
            session.warn({fmt::format("The variants could not be compared by {}. Check this: {}", inQuotes(analysis),
                                      fault.what())});
        }
    return chapter;
}

} // namespace fulmen

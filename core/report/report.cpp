#include "core/report/report.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/scene/report_settings.h"
#include "core/scene/view_poses.h"
#include "core/variants/designs.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

Chapter viewsChapter(Session& session, const Progress& progress) {
    Chapter chapter{"Further views"};
    for (const Values& values : session.project().views) {
        const View view = viewFrom(values);
        const double height = reportWidthMm * std::clamp(view.pixels[1] / view.pixels[0], 0.4, 1.25);
        const std::string caption = view.name + '.' + (view.poses.empty() ? "" : ' ' + describePoses(view) + '.');
        try {
            chapter.blocks.emplace_back(reportFigure(session, values, height, caption, progress));
        } catch (const InputError& fault) {
            session.warn({fmt::format("The view {} is left out: {}", inQuotes(view.name), fault.what())});
        }
    }
    return chapter;
}

struct NamedRule {
    const char* name;
    ChapterRule rule;
};

std::vector<NamedRule> chapterRules() {
    std::vector<NamedRule> rules{{"inputs", {0, inputsChapter}},
                                 {"variants", {std::numeric_limits<int>::max() - 1, variantsChapter}},
                                 {"views", {std::numeric_limits<int>::max(), viewsChapter}}};
    for (const Analysis& analysis : analyses())
        if (analysis.chapter)
            rules.push_back({analysis.name, *analysis.chapter});
    std::ranges::stable_sort(rules, {}, [](const NamedRule& each) { return each.rule.place; });
    return rules;
}

/// A study that cannot run leaves a warning in its place, and does not hold back the report.
Chapter chapterUnlessRefused(const NamedRule& named, Session& session, const Progress& progress) {
    try {
        return named.rule.write(session, progress);
    } catch (const InputError& fault) {
        session.warn({fmt::format("The chapter on {} is left out: {}", inQuotes(named.name), fault.what())});
        return {};
    }
}

/// Studies that rest on one model repeat its assumptions, which are said only once.
void addMethod(Chapter& method, const Chapter& chapter) {
    const auto isSaid = [&](const std::string& text) {
        return std::ranges::any_of(method.blocks, [&](const Block& block) {
            return std::get<Paragraph>(block).text.find(text) != std::string::npos;
        });
    };
    std::string lead = chapter.title;
    for (const std::string& text : chapter.method)
        if (!isSaid(text))
            method.blocks.emplace_back(Paragraph{text, std::exchange(lead, {})});
}

void number(std::vector<Chapter>& chapters) {
    int chapterCount = 0;
    int figureCount = 0;
    int tableCount = 0;
    for (Chapter& chapter : chapters) {
        chapter.title = fmt::format("{}  {}", ++chapterCount, chapter.title);
        for (Block& block : chapter.blocks) {
            if (auto* figure = std::get_if<ReportFigure>(&block))
                figure->caption = fmt::format("Figure {}. {}", ++figureCount, figure->caption);
            if (auto* table = std::get_if<ReportTable>(&block); table != nullptr && !table->caption.empty())
                table->caption = fmt::format("Table {}. {}", ++tableCount, table->caption);
        }
    }
}

} // namespace

std::string titleOf(Session& session, const std::string& projectName) {
    const std::string given = session.setting(&ReportSettings::title);
    return given.empty() ? projectName : given;
}

Report makeReport(Session& session, const std::string& projectName, const std::string& today,
                  const Progress& progress) {
    requireObjects(session);
    session.scene(Progress(&progress)); // Without it there is no chapter at all.
    const auto given = session.settings<ReportSettings>();
    const DesignChoice design = session.project().design;
    const std::string variant = design.variant.empty() ? "" : "Variant " + inQuotes(design.variant);
    Report report{titleOf(session, projectName),
                  "Lightning exposure and protection" + (variant.empty() ? "" : ". " + variant),
                  factsTable({{"Design", design.all && variant.empty() ? mainDesignName : variant},
                              {"Client", given.client},
                              {"Author", given.author},
                              {"Date", given.date.empty() ? today : given.date},
                              {"Program", "Fulmen " FULMEN_VERSION}}),
                  {}};
    Chapter verdict{"Verdict"};
    Chapter method{"Method and accuracy"};
    const std::vector<NamedRule> rules = chapterRules();
    const Progress quiet(&progress);
    std::optional<ReportFigure> overview;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        progress.report(i, rules.size());
        Chapter chapter = chapterUnlessRefused(rules[i], session, quiet);
        extend(verdict.blocks, chapter.findings);
        addMethod(method, chapter);
        if (!overview)
            overview = std::move(chapter.overview);
        if (!chapter.blocks.empty())
            report.chapters.push_back(std::move(chapter));
    }
    for (const std::string& warning : session.warnings())
        verdict.blocks.emplace_back(Paragraph{warning, "", Tone::Warning});
    if (overview)
        verdict.blocks.emplace_back(std::move(*overview));
    method.blocks.emplace_back(
        Paragraph{"Fulmen " FULMEN_VERSION
                  ". Beyond its chapters, this report does not cover down conductors, the design of earthing, "
                  "separation distances, the surge protection of equipment or the assessment of risk to people.",
                  "Program and scope"});
    report.chapters.insert(report.chapters.begin(), std::move(verdict));
    report.chapters.push_back(std::move(method));
    number(report.chapters);
    return report;
}

} // namespace fulmen

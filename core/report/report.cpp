#include "core/report/report.h"

#include "core/analysis/analysis.h"
#include "core/base/text.h"
#include "core/comparison/compared_figures.h"
#include "core/report/client_words.h"
#include "core/report/contents.h"
#include "core/report/report_units.h"
#include "core/report/scope.h"
#include "core/scene/site_settings.h"
#include "core/scene/view_poses.h"
#include "core/variants/designs.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr const char* notWorkedOut = "This could not be worked out, and is left out.";

/// A farm's ranking takes the model's flashes, so its cost does too, and the report has one figure for that.
Session sessionForJob(Session& session, Job job) {
    Project project = session.project();
    if (job != Job::Farm || project.section("cost").isGiven("rate"))
        return session;
    project.section("cost").set("rate", "model");
    return session.tryOut(std::move(project));
}

class ReportWriter {
public:
    ReportWriter(Session& session, const Progress& progress)
        : job_(jobOf(session.project())), session_(sessionForJob(session, job_)), progress_(progress) {}

    Report write(const std::string& projectName, const std::string& today) {
        addDetails(projectName, today);
        // The first page solves the main analysis, which is most of the work.
        addAnswer(Progress(progress_, 0, 0.5));
        for (std::size_t i = 0; i < contents_.size(); ++i) {
            progress_.report(contents_.size() + i, 2 * contents_.size());
            add(contents_[i]);
        }
        addVerdicts(report_.answer, job_, verdicts_);
        addAppendices();
        numberAll();
        return std::move(report_);
    }

private:
    void addDetails(const std::string& projectName, const std::string& today) {
        const DesignChoice design = session_.project().design;
        const std::string variant = design.variant.empty() ? "" : "Variant " + inQuotes(design.variant);
        report_.title = titleOf(session_, projectName);
        report_.author = settings_.author;
        report_.details = {{"Client", settings_.client},
                           {"Project number", settings_.number},
                           {"Revision", settings_.revision},
                           {"Date", settings_.date.empty() ? today : settings_.date},
                           {"Author", settings_.author},
                           {"Checked by", settings_.checker},
                           {"Design", design.all && variant.empty() ? mainDesignName : variant}};
        std::erase_if(report_.details, [](const auto& detail) { return detail.second.empty(); });
        Texts parts{settings_.number, report_.title, variant,
                    settings_.revision.empty() ? "" : "Revision " + settings_.revision};
        std::erase(parts, "");
        report_.reference = joined(parts, " · ");
    }

    /// Whatever goes wrong costs only that part. Returns whether the work was done.
    bool attempt(const std::string& part, const std::function<void()>& work) const {
        try {
            work();
            return true;
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& fault) {
            session_.warn({fmt::format("{} is left out: {}", part, fault.what())});
            return false;
        }
    }

    /// Those that the session has got since it had that many.
    Texts warningsSince(std::size_t count) const {
        return mapped(std::span(session_.warnings()).subspan(count), forClient);
    }

    void addAnswer(const Progress& progress) {
        const Analysis& lead = analysisLeading(job_);
        Answer& answer = report_.answer;
        answer = {"Lightning exposure and protection",
                  {"The analysis that gives it could not be worked out.", "This report has no verdict", Tone::Bad}};
        attempt(fmt::format("The verdict on the {}", nameOf(job_)), [&] {
            const std::size_t earlier = session_.warnings().size();
            session_.warn(session_.scene(progress)->warnings);
            if (lead.chapter)
                answer = lead.chapter->answer(session_, progress);
            answer.reservations = warningsSince(earlier);
        });
        if (!session_.setting(&SiteSettings::statesFlashDensity))
            answer.reservations.emplace_back("The site's flash density was not given. All yearly figures are for 1 "
                                             "flash per km² and year, and scale with the true value.");
        if (!settings_.recommendation.empty())
            answer.actions.insert(answer.actions.begin(), settings_.recommendation);
    }

    void add(const ContentsEntry& entry) {
        using Form = ContentsEntry::Form;
        if (entry.form == Form::Heading)
            report_.chapters.push_back({entry.text});
        else if (entry.form == Form::Text)
            lastChapter("Introduction").blocks.emplace_back(Paragraph{.text = entry.text, .isUsers = true});
        else if (entry.form == Form::View)
            addView(lastChapter("Views"), entry.text);
        else if (entry.form == Form::Variant || entry.text == variantsChapterName)
            addChapter(variantsChapterName, "Variants", [&](const Progress& quiet) {
                return variantsChapter(session_, entry.form == Form::Variant ? Texts{entry.text} : Texts{}, quiet);
            });
        else if (entry.text == viewsChapterName)
            addViews();
        else
            addAnalysis(analysisNamed(entry.text));
    }

    Chapter& lastChapter(const char* titleIfNone) {
        return report_.chapters.empty() ? report_.chapters.emplace_back(Chapter{titleIfNone}) : report_.chapters.back();
    }

    void addAnalysis(const Analysis& analysis) {
        if (addChapter(analysis.name, titleOf(analysis), [&](const Progress& quiet) {
                return analysis.chapter ? analysis.chapter->write(session_, quiet) : Chapter();
            }))
            analysed_.emplace_back(analysis.name);
    }

    /// Returns whether it has something to show.
    bool addChapter(const std::string& name, const std::string& title,
                    const std::function<Chapter(const Progress&)>& write) {
        const std::size_t earlier = session_.warnings().size();
        Chapter chapter;
        if (!attempt("The chapter on " + inQuotes(name), [&] { chapter = write(Progress(&progress_)); })) {
            report_.chapters.push_back({title, {Paragraph{notWorkedOut, "", Tone::Warning}}});
            return false;
        }
        if (chapter.blocks.empty()) {
            if (!settings_.contents.empty())
                session_.warn({"The chapter on " + inQuotes(name) + " is left out, since it has nothing to show."});
            return false;
        }
        std::erase_if(chapter.blocks, [this](const Block& block) {
            const auto* figure = std::get_if<ReportFigure>(&block);
            return figure != nullptr && report_.answer.picture && figure->caption == report_.answer.picture->caption;
        });
        if (chapter.findings.size() == 1 && chapter.findings.front().lead == report_.answer.verdict.lead)
            chapter.findings.clear();
        if (const Texts notes = warningsSince(earlier); !notes.empty())
            chapter.blocks.emplace_back(Paragraph{joined(notes, "\n"), "Limits of these results", Tone::Warning});
        appendNew(report_.answer.actions, chapter.actions);
        if (chapter.verdict)
            verdicts_.push_back(*chapter.verdict);
        report_.chapters.push_back(std::move(chapter));
        return true;
    }

    void addView(Chapter& chapter, const std::string& name) {
        const auto add = [&] {
            const Values* values =
                findIn(session_.project().views, name, [](const Values& view) { return view.text("name"); });
            if (values == nullptr)
                throw InputError("the project has no view of that name.");
            const View view = viewFrom(*values);
            const double height = reportWidthMm * std::clamp(view.pixels[1] / view.pixels[0], 0.4, 1.25);
            const std::string poses = view.poses.empty() ? "" : ' ' + describePoses(view) + '.';
            chapter.blocks.emplace_back(
                reportFigure(session_, *values, height, name + '.' + poses, Progress(&progress_)));
        };
        if (!attempt("The view " + inQuotes(name), add))
            chapter.blocks.emplace_back(Paragraph{notWorkedOut, name, Tone::Warning});
    }

    /// Those that the contents do not place elsewhere.
    void addViews() {
        Chapter chapter{"Further views"};
        ReportTable sheets{
            "The drawing sheets that go with this report.", {"Number", "Drawing", "Paper"}, {false, false, false}, {}};
        for (const View& view : mapped(session_.project().views, viewFrom))
            if (view.isSheet())
                sheets.rows.push_back({{view.number.empty() ? "–" : view.number,
                                        view.title.empty() ? view.name : view.title, view.sheet}});
            else if (!isAmong(ContentsEntry{ContentsEntry::Form::View, view.name}, contents_))
                addView(chapter, view.name);
        if (!sheets.rows.empty()) {
            chapter.title = chapter.blocks.empty() ? "Drawings" : "Further views and drawings";
            chapter.blocks.emplace_back(std::move(sheets));
        }
        if (!chapter.blocks.empty())
            report_.chapters.push_back(std::move(chapter));
    }

    /// Studies that rest on one model repeat its assumptions, which are said only once.
    Chapter methodChapter() const {
        Chapter method{"Method and limits",
                       {Subheading{"Scope"}, Paragraph{scopeOf(job_, verdicts_)},
                        Paragraph{"The calculations were made with Fulmen " FULMEN_VERSION ". Its methods follow the "
                                  "sources in the next appendix, and were not checked against the standards' own "
                                  "texts."}}};
        std::string said;
        const auto add = [&](const std::string& title, const Texts& notes) {
            const std::size_t start = method.blocks.size();
            for (const std::string& note : mapped(notes, forClient))
                if (said.find(note) == std::string::npos) {
                    if (method.blocks.size() == start)
                        method.blocks.emplace_back(Subheading{title});
                    method.blocks.emplace_back(Paragraph{note});
                    said += note + '\n';
                }
        };
        for (const Chapter& chapter : report_.chapters)
            add(chapter.title, chapter.method);
        add("The first page", report_.answer.method);
        return method;
    }

    void addAppendices() {
        firstAppendix_ = report_.chapters.size();
        Chapter method = methodChapter();
        report_.chapters.push_back(inputsChapter(session_, analysed_, Progress(&progress_)));
        report_.chapters.push_back(std::move(method));
        if (ReportTable references = referencesOf(report_); !references.rows.empty())
            report_.chapters.push_back({"References", {std::move(references)}});
    }

    void numberAll() {
        int figures = 0;
        int tables = 0;
        for (std::size_t i = 0; i < report_.chapters.size(); ++i) {
            Chapter& chapter = report_.chapters[i];
            chapter.number = i < firstAppendix_ ? std::to_string(i + 1)
                                                : std::string(1, static_cast<char>('A' + i - firstAppendix_));
            for (Block& block : chapter.blocks) {
                if (auto* figure = std::get_if<ReportFigure>(&block))
                    figure->number = ++figures;
                if (auto* table = std::get_if<ReportTable>(&block); table != nullptr && !table->caption.empty())
                    table->number = ++tables;
            }
        }
    }

    Job job_;
    Session session_;
    ReportSettings settings_ = session_.settings<ReportSettings>();
    std::vector<ContentsEntry> contents_ = contentsOf(session_.project());
    const Progress& progress_;
    Report report_;
    Texts analysed_;
    std::vector<PartVerdict> verdicts_;
    std::size_t firstAppendix_ = 0;
};

} // namespace

bool isAppendix(const Chapter& chapter) {
    return chapter.number >= "A";
}

std::string headingOf(const Chapter& chapter) {
    return (isAppendix(chapter) ? "Appendix " : "") + chapter.number + "  " + chapter.title;
}

std::string captionOf(const ReportFigure& figure) {
    return figure.number == 0 ? figure.caption : fmt::format("Figure {}. {}", figure.number, figure.caption);
}

std::string captionOf(const ReportTable& table) {
    return fmt::format("Table {}. {}", table.number, table.caption);
}

std::string titleOf(Session& session, const std::string& projectName) {
    const std::string given = session.setting(&ReportSettings::title);
    return given.empty() ? projectName : given;
}

Report makeReport(Session& session, const std::string& projectName, const std::string& today,
                  const Progress& progress) {
    requireObjects(session);
    session.scene(Progress(&progress)); // Without it there is no chapter at all.
    return inUnits(ReportWriter(session, progress).write(projectName, today), shownUnits());
}

} // namespace fulmen

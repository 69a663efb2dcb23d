#pragma once

#include "core/scene/project.h"
#include "core/scene/report_settings.h"

/// Which job a report is for, and what it holds.

namespace fulmen {

struct Analysis;

Job suggestedJob(const Project& project);

/// The one that the project names, or else the suggested one.
Job jobOf(const Project& project);

/// The analysis that gives the job's first page.
const Analysis& analysisLeading(Job job);

/// As the key "job" has it.
std::string nameOf(Job job);

/// One entry of the key "contents".
struct ContentsEntry {
    enum class Form { Chapter, Heading, Text, View, Variant };

    Form form;
    std::string text; ///< A chapter's name, the user's words, or the name of a view or a variant.

    /// Throws InputError, with a suggestion, for an unknown chapter.
    static ContentsEntry from(const std::string& written);
    std::string written() const;

    bool operator==(const ContentsEntry&) const = default;
};

constexpr const char* variantsChapterName = "variants";
constexpr const char* viewsChapterName = "views";

/// Those that the project has something for, in their usual order.
Texts chaptersOnOffer(const Project& project);

/// The job's chapters, and those of the studies that the project has settings for.
std::vector<ContentsEntry> usualContents(const Project& project);

/// The project's own, or else the usual ones, less the studies whose "in_report" is off.
std::vector<ContentsEntry> contentsOf(const Project& project);

/// Makes them the project's own, unless they are the usual ones.
void setContents(Project& project, const std::vector<ContentsEntry>& entries);

} // namespace fulmen

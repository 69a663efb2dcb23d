#pragma once

#include "core/analysis/chapter.h"

namespace fulmen {

struct Report {
    std::string title;
    std::vector<std::pair<std::string, std::string>> details; ///< The client, the date and so on.
    std::string reference;                                    ///< For the foot of each page.
    std::string author;
    Answer answer;
    std::vector<Chapter> chapters; ///< Numbered, as are their figures and tables. The appendices come last.
    bool isOnLetterPaper = false;
};

/// Such as "2  Strikes" and "Appendix A  Inputs".
std::string headingOf(const Chapter& chapter);
bool isAppendix(const Chapter& chapter);

/// With its number, if it has one.
std::string captionOf(const ReportFigure& figure);
std::string captionOf(const ReportTable& table);

/// The report's own, or else the project's name.
std::string titleOf(Session& session, const std::string& projectName);

/// The site, the objects, and the settings of these analyses.
Chapter inputsChapter(Session& session, const Texts& analyses, const Progress& progress);

/// The main design beside these variants, or beside all. It is empty for a project without any.
Chapter variantsChapter(Session& session, const Texts& variants, const Progress& progress);

/// The sources that the report's text names.
ReportTable referencesOf(const Report& report);

/// The first page, the chapters of its contents, and the appendices, in the units that are shown. `today` is the date
/// where the project gives none. The session gets every warning whole, with its advice to the user.
Report makeReport(Session& session, const std::string& projectName, const std::string& today, const Progress& progress);

} // namespace fulmen

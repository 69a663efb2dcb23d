#pragma once

#include "core/analysis/chapter.h"

namespace fulmen {

struct Report {
    std::string title;
    std::string subtitle;
    ReportTable facts;
    std::vector<Chapter> chapters; ///< Numbered, as are their figures and tables.
};

/// The report's own, or else the project's name.
std::string titleOf(Session& session, const std::string& projectName);

Chapter inputsChapter(Session& session, const Progress& progress);

/// All designs side by side. It is empty for a project without variants.
Chapter variantsChapter(Session& session, const Progress& progress);

/// The verdict, the inputs, each analysis' chapter, the variants, the named views and the method. `today` is the date
/// where the project gives none.
Report makeReport(Session& session, const std::string& projectName, const std::string& today, const Progress& progress);

} // namespace fulmen

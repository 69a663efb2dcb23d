#include "ui/report/sheet_files.h"

#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/report/report.h"
#include "ui/report/figures.h"
#include "ui/text/number_text.h"

#include <QRegularExpression>

namespace fulmen {
namespace {

/// After the drawing's number, or else its place in the set; and like none that is taken.
std::string fileOfSheet(const std::filesystem::path& file, const View& view, std::size_t index, const Texts& taken) {
    static const QRegularExpression unsafe("[^A-Za-z0-9.-]+");
    const std::string place = std::to_string(index + 1);
    std::string stem =
        file.stem().string() + '-' +
        (view.number.empty() ? place : fromCore(view.number).left(60).replace(unsafe, "_").toStdString());
    const auto whole = [&] { return (file.parent_path() / (stem + file.extension().string())).string(); };
    while (isAmong(lowerCase(whole()), taken, lowerCase))
        stem += '-' + place;
    return whole();
}

} // namespace

Texts saveSheets(Session& session, const std::string& projectName, const std::vector<Values>& views,
                 const std::filesystem::path& file, const Progress& progress) {
    const std::string format = extensionOf(file).substr(file.has_extension() ? 1 : 0);
    if (!isAmong(format, Texts{"pdf", "svg", "dxf", "png"}))
        throw InputError(file.string() + ": sheets are saved as .pdf, .svg, .dxf or .png.");
    checkFolderOf(file);
    requireObjects(session);
    std::vector<Sheet> pages;
    Texts files;
    Texts contents;
    for (std::size_t i = 0; i < views.size(); ++i) {
        progress.report(i, views.size());
        const View view = viewFrom(views[i]);
        const Progress quiet(&progress);
        within("the sheet " + inQuotes(view.name), [&] {
            if (format == "pdf") {
                pages.push_back(sheetOfView(session, projectName, view, quiet));
            } else if (isAmong(format, formatsFor(view))) {
                contents.push_back(figureAs(format, session, projectName, view, quiet));
                files.push_back(fileOfSheet(file, view, i, files));
            } else {
                session.warn({"The sheet " + inQuotes(view.name) +
                              " is no line drawing, so it has no DXF. Save it as PDF or SVG."});
            }
        });
    }
    if (!pages.empty()) {
        contents.push_back(sheetsAsPdf(pages, fromCore(titleOf(session, projectName))));
        files.push_back(file.string());
    }
    if (files.empty())
        throw InputError("none of the sheets is a line drawing, so there is no DXF. Save them as PDF or SVG.");
    progress.throwIfCancelled();
    for (const std::string& each : files)
        checkNotLinked(session.project(), each);
    for (std::size_t i = 0; i < files.size(); ++i)
        writeFileAtomically(files[i], contents[i]);
    return files;
}

} // namespace fulmen

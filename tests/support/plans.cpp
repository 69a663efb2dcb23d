#include "tests/support/plans.h"

#include "core/io/files.h"
#include "tests/support/checks.h"

#include <QImage>
#include <QPainter>
#include <fmt/format.h>

namespace fulmen {
namespace {

std::string savedPlan(const std::string& name, const std::string& content) {
    std::string file = temporaryPath(QString::fromStdString(name)).toStdString();
    writeFileAtomically(file, content);
    return file;
}

} // namespace

std::string writePlanPicture(const std::string& name) {
    QImage image(600, 400, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter(&image).fillRect(100, 100, 400, 200, Qt::black);
    const QString file = temporaryPath(QString::fromStdString(name));
    image.save(file);
    return file.toStdString();
}

std::string writePlanPdf(const std::string& name, int pages, int rotationDeg) {
    const std::string drawing = "100 100 400 200 re f";
    const std::string dot = "550 50 0.1 0.1 re f";
    std::string kids;
    for (int page = 0; page < pages; ++page)
        kids += fmt::format("{} 0 R ", page + 5);
    std::vector<std::string> objects{"<< /Type /Catalog /Pages 2 0 R >>",
                                     fmt::format("<< /Type /Pages /Kids [{}] /Count {} >>", kids, pages),
                                     fmt::format("<< /Length {} >>\nstream\n{}\nendstream", drawing.size(), drawing),
                                     fmt::format("<< /Length {} >>\nstream\n{}\nendstream", dot.size(), dot)};
    for (int page = 1; page <= pages; ++page)
        objects.push_back(
            fmt::format("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 400] /Rotate {} /Contents {} 0 R >>",
                        rotationDeg, page == pages ? 3 : 4));
    std::string text = "%PDF-1.4\n";
    std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        table += fmt::format("{:010} 00000 n \n", text.size());
        text += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return savedPlan(name, fmt::format("{}{}trailer\n<< /Size {} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", text, table,
                                       objects.size() + 1, text.size()));
}

std::string writePlanDxf(const std::string& name) {
    return savedPlan(name, "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
                           "0\nLWPOLYLINE\n8\n0\n90\n4\n70\n1\n10\n1230\n20\n2340\n10\n41230\n20\n2340\n"
                           "10\n41230\n20\n22340\n10\n1230\n20\n22340\n"
                           "0\nLINE\n8\n0\n10\n11110\n20\n12120\n11\n31110\n21\n12120\n0\nENDSEC\n0\nEOF\n");
}

} // namespace fulmen

#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"
#include "ui/text/number_text.h"

// Without this, qpdf's headers warn of a class of theirs that we do not use.
#define POINTERHOLDER_TRANSITION 4
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

namespace fulmen {
namespace {

using PdfObject = QPDFObjectHandle;

constexpr double pointsPerUnit = 72 / 25.4 / unitsPerMm;

/// Qt writes neither bookmarks nor links within a file, so qpdf adds them.
class Navigation {
public:
    Navigation(QPDF& pdf, double pageHeight) : pdf_(pdf), pages_(pdf.getAllPages()), pageHeight_(pageHeight) {}

    void addOutline(const std::vector<Bookmark>& bookmarks) {
        PdfObject root = pdf_.makeIndirectObject(PdfObject::parse("<< /Type /Outlines >>"));
        std::vector<PdfObject> items = mapped(bookmarks, [&](const Bookmark& bookmark) {
            return pdf_.makeIndirectObject(
                PdfObject::newDictionary({{"/Title", PdfObject::newUnicodeString(bookmark.title)},
                                          {"/Parent", root},
                                          {"/Dest", destinationOf(bookmark)}}));
        });
        for (std::size_t i = 1; i < items.size(); ++i) {
            items[i - 1].replaceKey("/Next", items[i]);
            items[i].replaceKey("/Prev", items[i - 1]);
        }
        root.replaceKey("/First", items.front());
        root.replaceKey("/Last", items.back());
        root.replaceKey("/Count", PdfObject::newInteger(std::ssize(items)));
        pdf_.getRoot().replaceKey("/Outlines", root);
        pdf_.getRoot().replaceKey("/PageMode", PdfObject::newName("/UseOutlines"));
    }

    void addLink(const Bookmark& bookmark) {
        const QRectF& box = bookmark.listedIn;
        PdfObject link = PdfObject::parse("<< /Type /Annot /Subtype /Link /Border [0 0 0] >>");
        link.replaceKey("/Dest", destinationOf(bookmark));
        link.replaceKey("/Rect", PdfObject::newFromRectangle({box.left() * pointsPerUnit, fromBottom(box.bottom()),
                                                              box.right() * pointsPerUnit, fromBottom(box.top())}));
        PdfObject& page = pages_.at(bookmark.listedOn);
        if (!page.getKey("/Annots").isArray())
            page.replaceKey("/Annots", PdfObject::newArray());
        page.getKey("/Annots").appendItem(pdf_.makeIndirectObject(link));
    }

private:
    double fromBottom(double y) const { return (pageHeight_ - y) * pointsPerUnit; }

    PdfObject destinationOf(const Bookmark& bookmark) const {
        return PdfObject::newArray({pages_.at(bookmark.page), PdfObject::newName("/XYZ"), PdfObject::newNull(),
                                    PdfObject::newReal(fromBottom(std::max(0.0, bookmark.y - 12)), 1),
                                    PdfObject::newNull()});
    }

    QPDF& pdf_;
    std::vector<PdfObject> pages_;
    double pageHeight_;
};

} // namespace

std::string reportAsPdf(const Report& report, const QImage& logo, const Progress& progress) {
    const ReportPages pages = pagesOf(report, logo, progress);
    const std::string plain = sheetsAsPdf(pages.sheets, fromCore(report.title + ": " + report.answer.subject));
    QPDF pdf;
    pdf.setSuppressWarnings(true);
    pdf.processMemoryFile("the report", plain.data(), plain.size());
    Navigation navigation(pdf, pages.sheets.front().size.height());
    navigation.addOutline(pages.bookmarks);
    for (const Bookmark& bookmark : pages.bookmarks)
        if (!bookmark.listedIn.isEmpty())
            navigation.addLink(bookmark);
    if (!report.author.empty())
        pdf.getTrailer().getKey("/Info").replaceKey("/Author", PdfObject::newUnicodeString(report.author));
    QPDFWriter writer(pdf);
    writer.setOutputMemory();
    writer.setDecodeLevel(qpdf_dl_none);
    writer.write();
    const std::shared_ptr<Buffer> bytes = writer.getBufferSharedPointer();
    return {bytes->getBuffer(), bytes->getBuffer() + bytes->getSize()};
}

} // namespace fulmen

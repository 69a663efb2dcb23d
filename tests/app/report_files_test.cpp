#include "core/io/files.h"
#include "tests/support/checks.h"
#include "tests/support/program.h"

#include <QImage>
#include <QRegularExpression>
#include <QXmlStreamReader>
#include <cpl_string.h>
#include <cpl_vsi.h>

namespace fulmen {
namespace {

constexpr const char* hall = FULMEN_SOURCE "/resources/examples/hall-with-rods.fulmen";
constexpr const char* logo = FULMEN_SOURCE "/resources/icons/fulmen.svg";
constexpr const char* markup = R"(<i>R&D "office"</i> {} %1 <!--content-->)";

/// Returns the file's path, or else what the command says.
QString reportOnHall(const QString& name) {
    const Outcome outcome = run({"report",     hall,
                                 "--author",   markup,
                                 "--date",     "2030-01-02",
                                 "--logo",     logo,
                                 "--level",    "II",
                                 "--accuracy", "draft",
                                 "--chapter",  "zone",
                                 "--chapter",  QString("heading: ") + markup,
                                 "--chapter",  QString("text: ") + markup,
                                 "--chapter",  "strikes",
                                 "-o",         temporaryPath(name)});
    return outcome.exitCode == 0 ? temporaryPath(name) : outcome.errors;
}

QByteArray bytesOf(const QString& file) {
    return QByteArray::fromStdString(readFile(file.toStdString(), 100));
}

/// By GDAL's reader, which shares nothing with our writer.
std::map<QString, QByteArray> unpacked(const QString& archive) {
    const std::string root = "/vsizip/{" + archive.toStdString() + '}';
    const CPLStringList names(VSIReadDirRecursive(root.c_str()));
    std::map<QString, QByteArray> parts;
    for (int i = 0; i < names.size(); ++i) {
        GByte* bytes = nullptr;
        vsi_l_offset size = 0;
        if (!QString(names[i]).endsWith('/') &&
            VSIIngestFile(nullptr, (root + '/' + names[i]).c_str(), &bytes, &size, -1) != 0)
            parts[names[i]] = QByteArray(reinterpret_cast<const char*>(bytes), static_cast<qsizetype>(size));
        VSIFree(bytes);
    }
    return parts;
}

/// The values of that attribute. Throws unless the part is well formed.
QStringList valuesOf(const QByteArray& xml, const char* element, const char* attribute) {
    QStringList values;
    QXmlStreamReader reader(xml);
    while (!reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.qualifiedName() == QLatin1String(element))
            values.append(reader.attributes().value(attribute).toString());
    if (reader.hasError())
        throw std::runtime_error(reader.errorString().toStdString());
    return values;
}

/// Each paragraph as its style, a colon and its text.
QStringList paragraphsOf(const QByteArray& xml) {
    QStringList paragraphs;
    for (QXmlStreamReader reader(xml); !reader.atEnd();)
        if (reader.readNext() != QXmlStreamReader::StartElement)
            continue;
        else if (reader.qualifiedName() == u"w:pStyle")
            paragraphs.append(reader.attributes().value("w:val").toString() + ':');
        else if (reader.qualifiedName() == u"w:t")
            paragraphs.back() += reader.readElementText();
    return paragraphs;
}

TEST_CASE(theHtmlIsWholeAndSelfContained) {
    const QString html = bytesOf(reportOnHall("report.html"));
    for (const char* words : {"Hall with four rods", "2030-01-02", "data:image/png;base64",
                              "does not comply with protection level II", "Appendix A  Inputs", "Section A",
                              "The sphere that touches Hall", "probability against current", "Fulmen " FULMEN_VERSION})
        QVERIFY2(html.contains(QString::fromUtf8(words)), words);
    QCOMPARE(html.count(QString(markup).toHtmlEscaped()), 4);
    QVERIFY(!html.contains(QRegularExpression(R"((src|href)="(?!data:|#)|<script|<link|<i>)")));
    for (const QRegularExpressionMatch& link : QRegularExpression("href=\"#(chapter-\\w+)").globalMatch(html))
        QVERIFY(html.contains("<h2 id=\"" + link.captured(1) + '"'));
}

TEST_CASE(thePdfHasABookmarkAndALinkForEachChapter) {
    const QByteArray pdf = bytesOf(reportOnHall("report.pdf"));
    QVERIFY(pdf.startsWith("%PDF") && !pdf.contains("DCTDecode"));
    QVERIFY(pdf.contains("/Type /Outlines") && pdf.contains("/Title (3  Strike probability)"));
    QCOMPARE(pdf.count("/Subtype /Link"), 6);
    QCOMPARE(pdf.count("/XYZ"), 2 * 6 + 2);
}

TEST_CASE(theWordFileHasRealHeadingsTablesAndPictures) {
    const std::map<QString, QByteArray> parts = unpacked(reportOnHall("report.docx"));
    const QByteArray& body = parts.at("word/document.xml");
    const QStringList paragraphs = paragraphsOf(body);
    for (const QString& wanted :
         {QString("Title:Hall with four rods"), QString("Heading1:Protected zone"), QString("Heading1:") + markup,
          QString("BodyText:") + markup, QString("AppendixHeading:Inputs"), QString("TableText:does not comply")})
        QVERIFY2(paragraphs.contains(wanted), qPrintable(wanted));
    QCOMPARE(paragraphs.filter(QRegularExpression("^Caption:Figure 1\\. ")).size(), 1);
    QVERIFY(body.contains("SEQ Table") && body.contains("<w:tblHeader/>"));
    const QStringList styles = valuesOf(parts.at("word/styles.xml"), "w:style", "w:styleId");
    for (const QString& used : valuesOf(body, "w:pStyle", "w:val") + valuesOf(body, "w:tblStyle", "w:val"))
        QVERIFY2(styles.contains(used), qPrintable(used));
    const QByteArray& links = parts.at("word/_rels/document.xml.rels");
    const QStringList targets = valuesOf(links, "Relationship", "Target");
    for (const QString& target : targets)
        QVERIFY2(parts.contains("word/" + target), qPrintable(target));
    const QStringList pictures = valuesOf(body, "a:blip", "r:embed");
    QVERIFY(pictures.size() > 5);
    for (const QString& picture : pictures) {
        const QString target = targets.value(valuesOf(links, "Relationship", "Id").indexOf(picture));
        QVERIFY(QImage::fromData(parts.at("word/" + target)).width() > 400);
    }
    for (const auto& [name, content] : parts)
        QVERIFY(name.endsWith(".png") || valuesOf(content, "i", "").isEmpty());
}

} // namespace
} // namespace fulmen

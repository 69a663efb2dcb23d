#include "ui/text/number_text.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/text/unit_text.h"

#include <QLocale>
#include <QRegularExpression>

namespace fulmen {
namespace {

QString decimalSeparator() {
    return QLocale().decimalPoint() == "," ? "," : ".";
}

} // namespace

QString localised(const std::string& number) {
    static const QRegularExpression longWhole(R"((?<![\w.])\d{5,})");
    QString text = shownText(number);
    for (QRegularExpressionMatch match; (match = longWhole.match(text)).hasMatch();)
        for (qsizetype at = match.capturedEnd() - 3; at > match.capturedStart(); at -= 3)
            text.insert(at, QChar(0x202F));
    return text.replace('.', decimalSeparator());
}

QString withLocalPoint(const std::string& text) {
    return shownText(text).replace('.', decimalSeparator());
}

QString numberText(double value) {
    return withLocalPoint(plainNumber(value));
}

double numberFromText(const QString& text) {
    static const QRegularExpression grouped(R"(^[-+]?[1-9]\d{0,2}[.,]\d{3}$)");
    const QString typed = text.trimmed().replace(QChar(0x2212), '-');
    if (grouped.match(typed).hasMatch() && !typed.contains(decimalSeparator()))
        throw InputError(inQuotes(typed.toStdString()) +
                         " could be thousands or a fraction. Write no thousands "
                         "separator, and \"" +
                         decimalSeparator().toStdString() + "\" before decimals.");
    const std::optional<double> number = parseNumber(typed.toStdString());
    if (!number)
        throw InputError(inQuotes(typed.toStdString()) + " is not a number.");
    return *number;
}

QString sentence(const QString& message) {
    const QString shown = shownText(message);
    return shown.left(1).toUpper() + shown.mid(1);
}

QString sentence(const std::exception& fault) {
    return sentence(QString::fromUtf8(fault.what()));
}

QString plainTooltip(const QString& text) {
    return "<p>" + shownText(text).toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

} // namespace fulmen

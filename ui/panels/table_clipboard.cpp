#include "ui/panels/table_clipboard.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMimeData>
#include <QRegularExpression>
#include <QTreeWidget>

namespace fulmen {
namespace {

/// A spreadsheet reads no number with spaces in it, and would run a name that starts like a formula.
QString pastedCell(const QString& shown) {
    static const QRegularExpression number(R"(^[-+]?[\d\x{202F}]+([.,]\d+)?(e[-+]?\d+)?$)");
    static const QRegularExpression formula(R"(^[-+=@"])");
    QString cell = QString(shown).replace('\n', ' ').trimmed();
    if (number.match(cell).hasMatch())
        return cell.remove(QChar(0x202F));
    return formula.match(cell).hasMatch() ? '\'' + cell : cell;
}

void copyTable(QTreeWidget& table) {
    QString plain;
    QString html = R"(<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="3">)";
    const auto addRow = [&](const QTreeWidgetItem& row, const QString& tag) {
        QStringList cells;
        html += "<tr>";
        for (int column = 0; column < table.columnCount(); ++column) {
            cells.append(pastedCell(row.text(column).remove(QChar(0x25B4)).remove(QChar(0x25BE))));
            const bool isRight = (row.textAlignment(column) & Qt::AlignRight) != 0;
            html +=
                QString("<%1 align=\"%2\">%3</%1>").arg(tag, isRight ? "right" : "left", cells.back().toHtmlEscaped());
        }
        html += "</tr>";
        plain += cells.join('\t') + '\n';
    };
    addRow(*table.headerItem(), "th");
    for (QTreeWidgetItemIterator row(&table); *row != nullptr; ++row)
        if ((*row)->parent() == nullptr || (*row)->parent()->isExpanded())
            addRow(**row, "td");
    auto* content = new QMimeData;
    content->setText(plain);
    content->setHtml(html + "</table>");
    QGuiApplication::clipboard()->setMimeData(content);
}

/// In a table, the key is taken from the Edit menu, which copies objects.
class CopyKey : public QObject {
public:
    explicit CopyKey(QTreeWidget& table) : QObject(&table), table_(table) { table.installEventFilter(this); }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        if (!isKey || !static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy))
            return false;
        if (event->type() == QEvent::KeyPress)
            copyTable(table_);
        event->accept();
        return true;
    }

    QTreeWidget& table_;
};

} // namespace

void offerCopying(QTreeWidget& table) {
    new CopyKey(table);
    auto* copy = new QAction("&Copy table\tCtrl+C", &table);
    QObject::connect(copy, &QAction::triggered, &table, [&table] { copyTable(table); });
    table.addAction(copy);
    table.setContextMenuPolicy(Qt::ActionsContextMenu);
}

} // namespace fulmen

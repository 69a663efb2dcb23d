#include "core/base/text.h"
#include "core/io/table_formats.h"
#include "ui/panels/table_tree.h"
#include "ui/report/report_file.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QFormLayout>
#include <QLabel>

namespace fulmen {
namespace {

/// It follows a change of theme.
class VerdictInk : public QObject {
public:
    VerdictInk(QLabel& label, Tone tone) : QObject(&label), label_(label), tone_(tone) {
        setObjectName("verdict ink");
        label.installEventFilter(this);
        apply();
    }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::PaletteChange && theme_ != currentTheme())
            apply();
        return false;
    }

    void apply() {
        theme_ = currentTheme();
        QPalette palette;
        for (const auto group : {QPalette::Active, QPalette::Inactive})
            for (const auto role : {QPalette::WindowText, QPalette::Text}) // The second counts on a panel of Base.
                palette.setColor(group, role, QColor(colourOf(tone_)).lighter(theme_ == Theme::Dark ? 160 : 100));
        label_.setPalette(palette);
    }

    QLabel& label_;
    Tone tone_;
    Theme theme_ = Theme::Light;
};

} // namespace

bool isSentence(const QString& text) {
    constexpr int longestFigure = 30;
    return text.size() > longestFigure;
}

void colourByVerdict(QLabel& label, const Table& table) {
    delete label.findChild<QObject*>("verdict ink");
    label.setPalette({});
    for (const auto& [quantity, datum] : table.headlines)
        if (const auto* complies = std::get_if<bool>(&datum); complies != nullptr && quantity.key == "all_comply")
            new VerdictInk(label, *complies ? Tone::Good : Tone::Bad);
}

void showHeadlineFigures(QFormLayout& layout, const Table& table) {
    while (layout.rowCount() > 0)
        layout.removeRow(0);
    layout.setRowWrapPolicy(QFormLayout::WrapLongRows);
    for (std::size_t i = 0; i < table.headlines.size(); ++i) {
        const Quantity& quantity = table.headlines[i].quantity;
        if (!standsAlone(quantity))
            continue;
        QLabel* caption = plainLabel(shownText(quantity.label));
        QLabel* value = headingLabel(localised(displayHeadline(table, i)));
        value->setObjectName(fromCore(quantity.key));
        for (QLabel* label : {caption, value})
            label->setToolTip(quantity.help.empty() ? QString() : plainTooltip(fromCore(quantity.help)));
        const bool isFirst = layout.rowCount() == 0;
        if (!isFirst && !isSentence(value->text())) {
            layout.addRow(caption, value);
            continue;
        }
        value->setWordWrap(true);
        QFont font = value->font();
        if (isFirst) {
            font.setPointSizeF(1.7 * font.pointSizeF());
            colourByVerdict(*value, table);
        } else {
            caption->setFont(font);
            font.setBold(false);
        }
        value->setFont(font);
        caption->setContentsMargins(0, 4, 0, 0);
        layout.addRow(caption);
        layout.addRow(value);
    }
}

void showWarnings(QLabel& label, const std::vector<std::string>& warnings, const char* tab) {
    const QString more = warnings.size() > 1 ? QString(" (%1 more under %2)").arg(warnings.size() - 1).arg(tab) : "";
    label.setText(warnings.empty() ? "" : "Warning: " + shownText(warnings.front()) + more);
    label.setToolTip(plainTooltip(fromCore(joined(warnings, "\n"))));
}

} // namespace fulmen

#include "ui/panels/headline_panel.h"

#include "core/base/text.h"
#include "ui/panels/table_tree.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QFormLayout>
#include <QLabel>
#include <QScrollBar>

namespace fulmen {
namespace {

/// The opening of the first, and a link to all.
QString warningsInShort(const std::vector<std::string>& warnings) {
    constexpr int longest = 105;
    QString first = shownText(warnings.front());
    if (first.size() > longest)
        first = first.left(first.lastIndexOf(' ', longest)) + " …";
    return "<b>Warning:</b> " + first.toHtmlEscaped() + " <a href='all'>" +
           (warnings.size() > 1 ? QString("All&nbsp;%1").arg(warnings.size()) : "More") + "</a>";
}

} // namespace

HeadlinePanel::HeadlinePanel() : figures_(new QFormLayout), warning_(new QLabel) {
    setObjectName("headlines");
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setBackgroundRole(QPalette::Base);
    setFocusPolicy(Qt::NoFocus);
    figures_->setVerticalSpacing(2);
    figures_->setHorizontalSpacing(10);
    warning_->setObjectName("first warning");
    warning_->setTextFormat(Qt::RichText);
    warning_->setWordWrap(true);
    warning_->hide();
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(9, 2, 6, 6);
    layout->setSpacing(4);
    layout->addLayout(figures_);
    layout->addWidget(warning_);
    layout->addStretch();
    setWidget(page);
    connect(warning_, &QLabel::linkActivated, this, &HeadlinePanel::warningsRequested);
}

void HeadlinePanel::showTable(const Table& table) {
    showHeadlineFigures(*figures_, table);
    warning_->setVisible(!table.warnings.empty());
    if (!table.warnings.empty()) {
        warning_->setText(warningsInShort(table.warnings));
        warning_->setToolTip(plainTooltip(fromCore(joined(table.warnings, "\n"))));
    }
    // The new labels count once they are shown. An empty table is a passing state, for which nothing should move.
    if (!table.headlines.empty())
        QMetaObject::invokeMethod(this, &HeadlinePanel::contentChanged, Qt::QueuedConnection);
}

int HeadlinePanel::wantedHeight() const {
    // As if there were a scroll bar, which would otherwise stay for the lines that it makes wrap.
    return widget()->layout()->totalHeightForWidth(width() - verticalScrollBar()->sizeHint().width());
}

} // namespace fulmen

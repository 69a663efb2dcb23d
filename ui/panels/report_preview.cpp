#include "ui/panels/report_preview.h"

#include "core/base/text.h"
#include "ui/report/logo.h"
#include "ui/report/report_file.h"
#include "ui/report/report_pages.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>
#include <QScrollArea>
#include <QScrollBar>

namespace fulmen {
namespace {

/// In logical pixels, at which the smallest text can be read.
constexpr int previewPageWidth = 794;

std::vector<QImage> pageImagesOf(Session& session, const std::string& name, double pixelRatio,
                                 const Progress& progress) {
    const QImage logo = logoOf(session);
    const Report report = todaysReport(session, name, Progress(progress, 0, 0.8));
    return mapped(pagesOf(report, logo, Progress(progress, 0.8, 1)).sheets, [&](const Sheet& page) {
        progress.throwIfCancelled();
        QImage image = sheetAsImage(page, (page.size * (previewPageWidth * pixelRatio / page.size.width())).toSize());
        image.setDevicePixelRatio(pixelRatio);
        return image;
    });
}

} // namespace

ReportPreview::ReportPreview(Session session, std::string name)
    : session_(std::move(session)), name_(std::move(name)), pages_(new QScrollArea), bar_(new QProgressBar),
      status_(plainLabel()), warnings_(plainLabel()) {
    pages_->setObjectName("pages");
    pages_->setBackgroundRole(QPalette::Mid);
    pages_->setAlignment(Qt::AlignHCenter);
    status_->setObjectName("report status");
    status_->setWordWrap(true);
    warnings_->setObjectName("report warnings");
    warnings_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    bar_->setMaximumWidth(160);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(pages_, 0, 0, 1, 2);
    grid->addWidget(status_, 1, 0);
    grid->addWidget(bar_, 1, 1);
    grid->addWidget(warnings_, 2, 0, 1, 2);
}

ReportPreview::~ReportPreview() {
    stop();
}

void ReportPreview::showProject(const Project& project, bool startsAfresh) {
    wanted_ = project;
    if (pages_->widget() != nullptr)
        pages_->widget()->setEnabled(false);
    status_->setText("Working out the report…");
    warnings_->hide();
    bar_->show();
    if (!progress_)
        start();
    else if (startsAfresh)
        progress_->cancel();
}

void ReportPreview::stop() {
    wanted_.reset();
    if (progress_)
        progress_->cancel();
    worker_.waitForDone();
}

void ReportPreview::start() {
    if (!wanted_)
        return;
    bar_->setValue(0);
    progress_ =
        std::make_shared<Progress>(worker_.delivering([this](double done) { bar_->setValue(qRound(100 * done)); }));
    worker_.start(
        [this, session = session_.next(*wanted_), progress = progress_, ratio = devicePixelRatioF()]() mutable {
            Outcome outcome;
            try {
                outcome.pages = pageImagesOf(session, name_, ratio, *progress);
                outcome.warnings = session.warnings();
            } catch (const std::exception& fault) {
                outcome.fault = sentence(fault);
            }
            worker_.deliver([this, outcome] { finish(outcome); });
        });
    wanted_.reset();
}

void ReportPreview::finish(const Outcome& outcome) {
    progress_.reset();
    if (wanted_)
        return start();
    bar_->hide();
    status_->setText(outcome.fault.isEmpty() ? QString("%1 pages").arg(outcome.pages.size()) : outcome.fault);
    auto* stack = new QWidget;
    auto* column = new QVBoxLayout(stack);
    column->setSpacing(10);
    for (const QImage& image : outcome.pages) {
        auto* page = new QLabel;
        page->setPixmap(QPixmap::fromImage(image));
        column->addWidget(page);
    }
    const int scrolled = pages_->verticalScrollBar()->value();
    pages_->setWidget(stack);
    stack->setAutoFillBackground(false);
    pages_->verticalScrollBar()->setValue(scrolled);
    warnings_->setVisible(!outcome.warnings.empty());
    if (!outcome.warnings.empty()) {
        const QString count = outcome.warnings.size() > 1
                                  ? QString("%1 warnings, the first: ").arg(outcome.warnings.size())
                                  : "Warning: ";
        warnings_->setText(count + shownText(outcome.warnings.front()));
        warnings_->setToolTip(plainTooltip(fromCore(joined(outcome.warnings, "\n\n"))));
    }
}

} // namespace fulmen

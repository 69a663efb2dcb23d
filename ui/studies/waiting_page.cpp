#include "ui/studies/waiting_page.h"

#include "ui/panels/scene_preview.h"
#include "ui/panels/table_tree.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"

#include <QLabel>
#include <QProgressBar>
#include <QVBoxLayout>

namespace fulmen {
namespace {

using StudyState = SessionWorker::State;

QString nameOf(Accuracy accuracy) {
    return fromCore(std::string(targetOf(accuracy).name));
}

QString countOf(const Table& soFar) {
    return fromCore("Solved " + std::get<std::string>(soFar.headlines.at(0).datum) + '.');
}

/// It sways until there is progress to show, and is hidden unless the study works.
QProgressBar* progressBarOf(const LiveStudy& study) {
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    bar->setFixedSize(220, 10);
    const auto start = [bar, &study] {
        bar->setRange(0, 0);
        bar->setVisible(study.state() == StudyState::Working);
    };
    QObject::connect(&study, &LiveStudy::stateChanged, bar, start);
    QObject::connect(&study, &LiveStudy::resultChanged, bar, start);
    QObject::connect(&study, &LiveStudy::progressed, bar, [bar](double fraction) {
        bar->setRange(0, fraction > 0 ? 100 : 0);
        bar->setValue(qRound(100 * fraction));
    });
    return bar;
}

QWidget* sceneOf(const LiveStudy& study) {
    auto* view = new ScenePreview;
    view->setObjectName("waiting scene");
    QObject::connect(&study, &LiveStudy::sceneReady, view, [view](const std::shared_ptr<const Picture>& geometry) {
        const Picture& picture = geometry ? *geometry : emptyPicture();
        view->showMap(picture, std::nullopt);
        view->setAim([boxes = boxesToFit(picture)](Camera& camera) { camera.fit(boxes, 0); });
    });
    return view;
}

/// It is hidden until the study has solved some.
QWidget* rowsSoFarOf(const LiveStudy& study) {
    QLabel* count = headingLabel({});
    auto* rows = new TableTree("solved so far");
    rows->makeWide();
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(count);
    layout->addWidget(rows);
    page->hide();
    QObject::connect(&study, &LiveStudy::stateChanged, page, &QWidget::hide);
    QObject::connect(&study, &LiveStudy::solvedSoFar, page, [=](const Table& table) {
        count->setText(countOf(table));
        rows->showTable(table);
        rows->scrollToBottom();
        page->show();
    });
    return page;
}

QString currencyOf(const LiveStudy& study) {
    const bool isWorking = study.state() == StudyState::Working;
    if (!study.isCurrent())
        return isWorking ? "Out of date. Calculating again…" : "Out of date: the calculation was cancelled.";
    const std::optional<Accuracy> draft = study.draftAccuracy();
    if (!draft)
        return {};
    const QString what = *draft == Accuracy::Draft ? "Draft." : "At " + nameOf(*draft) + " accuracy.";
    return what + (isWorking ? " Refining to " + nameOf(study.sessions().accuracy()) + " accuracy…"
                             : " The refinement was cancelled.");
}

} // namespace

QWidget* makeWaitingPage(const LiveStudy& study, const Analysis& analysis, const WindowRule& rule) {
    QLabel* message = plainLabel();
    message->setObjectName("message");
    message->setAlignment(Qt::AlignCenter);
    message->setWordWrap(true);
    message->setMargin(8);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    if (!analysis.isOfScene())
        layout->addStretch();
    layout->addWidget(message);
    layout->addWidget(progressBarOf(study), 0, Qt::AlignHCenter);
    if (analysis.isOfScene()) {
        auto* beside = new QHBoxLayout;
        beside->addWidget(sceneOf(study), 3);
        beside->addWidget(rowsSoFarOf(study), 2);
        layout->addLayout(beside, 1);
    } else {
        layout->addStretch();
    }
    const auto refresh = [message, &study, &rule] {
        message->setText(study.state() == StudyState::Failed      ? sentence(study.fault())
                         : study.state() == StudyState::Cancelled ? "Cancelled"
                                                                  : QString(rule.help) + "\nCalculating…");
    };
    QObject::connect(&study, &LiveStudy::stateChanged, message, refresh);
    refresh();
    return page;
}

QWidget* makeCurrencyBanner(const LiveStudy& study) {
    QLabel* text = headingLabel({});
    text->setObjectName("currency");
    auto* banner = new QFrame;
    banner->setObjectName("banner");
    banner->setStyleSheet("#banner { background: rgba(240, 180, 40, 70); border-radius: 4px; }");
    auto* layout = new QHBoxLayout(banner);
    layout->setContentsMargins(8, 3, 8, 3);
    layout->addWidget(text, 1);
    layout->addWidget(progressBarOf(study));
    const auto refresh = [banner, text, &study] {
        text->setText(study.result() ? currencyOf(study) : QString());
        banner->setVisible(!text->text().isEmpty());
    };
    QObject::connect(&study, &LiveStudy::stateChanged, banner, refresh);
    QObject::connect(&study, &LiveStudy::resultChanged, banner, refresh);
    QObject::connect(&study, &LiveStudy::solvedSoFar, banner, [text, &study](const Table& table) {
        if (study.result())
            text->setText(currencyOf(study) + ' ' + countOf(table));
    });
    // It keeps its room, so that nothing moves under the pointer when it comes or goes.
    QSizePolicy policy = banner->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    banner->setSizePolicy(policy);
    banner->hide();
    return banner;
}

} // namespace fulmen

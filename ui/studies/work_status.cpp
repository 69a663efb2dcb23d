#include "ui/studies/work_status.h"

#include "ui/widgets/actions.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace fulmen {

QLabel* addWorkStatus(QBoxLayout& foot, SessionWorker& worker, const std::function<QString()>& whenCancelled) {
    using Work = SessionWorker::State;
    QLabel* status = plainLabel();
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    bar->setFixedSize(90, 10);
    auto* stop = new QPushButton("Cancel");
    stop->setObjectName("Cancel");
    foot.addWidget(status);
    foot.addWidget(bar);
    foot.addWidget(stop);
    QObject::connect(stop, &QPushButton::clicked, &worker, [&worker] {
        commitTyping();
        worker.state() == Work::Working ? worker.cancel() : worker.restart();
    });
    QObject::connect(&worker, &SessionWorker::stateChanged, status, [=, &worker] {
        constexpr std::array states{"Calculating…", "Up to date", "", "No result"};
        const Work state = worker.state();
        status->setText(state == Work::Cancelled ? whenCancelled() : states[static_cast<std::size_t>(state)]);
        bar->setValue(state == Work::Finished ? bar->maximum() : 0);
        stop->setText(state == Work::Working ? "Cancel" : "Calculate");
    });
    QObject::connect(&worker, &SessionWorker::progressed, bar, [&worker, bar](double fraction) {
        if (worker.state() == Work::Working)
            bar->setValue(qRound(100 * fraction));
    });
    return status;
}

} // namespace fulmen

#include "ui/widgets/background_task.h"

#include <QCoreApplication>
#include <QEventLoop>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>
#include <future>

namespace fulmen {

bool runInBackground(QWidget* window, const QString& label, const std::function<void(const Progress&)>& work) {
    constexpr std::chrono::milliseconds unnoticed{100};
    constexpr std::chrono::milliseconds tick{20};
    std::atomic<double> fraction{0};
    Progress progress([&](double part) { fraction = part; });
    std::future<void> done = std::async(std::launch::async, [&] { work(progress); });
    const auto endsWithin = [&](std::chrono::milliseconds time) {
        return done.wait_for(time) == std::future_status::ready;
    };
    if (!endsWithin(unnoticed)) {
        QEventLoop loop;
        QProgressDialog dialog(label, "Cancel", 0, 0, window);
        dialog.setWindowTitle("Fulmen");
        QObject::connect(&dialog, &QProgressDialog::canceled, &loop, [&] {
            progress.cancel();
            loop.quit();
        });
        dialog.setAutoReset(false);
        QTimer ticks;
        QObject::connect(&ticks, &QTimer::timeout, &dialog, [&] {
            auto* bar = dialog.findChild<QProgressBar*>();
            bar->setRange(0, fraction > 0 && fraction < 1 ? 100 : 0);
            bar->setValue(qRound(100 * fraction));
            if (endsWithin({}))
                loop.quit();
        });
        ticks.start(tick);
        dialog.open();
        loop.exec();
        // Cancelling hides the dialog at once, while the work may still be using what the window would change.
        while (!endsWithin(tick))
            QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
    try {
        done.get();
        return true;
    } catch (const Cancelled&) {
        return false;
    }
}

} // namespace fulmen

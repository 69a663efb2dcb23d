#pragma once

#include "core/session/session.h"
#include "ui/editor/worker.h"

#include <QWidget>

class QLabel;
class QProgressBar;
class QScrollArea;

namespace fulmen {

/// The pages of a project's report, which a worker makes. They are grey while they are out of date.
class ReportPreview : public QWidget {
public:
    /// `name` is the title of a project that gives none.
    ReportPreview(Session session, std::string name);
    ~ReportPreview() override;

    /// Work that is under way goes on, since its results serve this project too, unless `startsAfresh`.
    void showProject(const Project& project, bool startsAfresh);

    /// Returns once the worker rests.
    void stop();

private:
    struct Outcome {
        std::vector<QImage> pages;
        Texts warnings;
        QString fault;
    };

    void start();
    void finish(const Outcome& outcome);

    Session session_;
    std::string name_;
    std::optional<Project> wanted_;      ///< Until the worker takes it.
    std::shared_ptr<Progress> progress_; ///< Null while the worker rests.
    QScrollArea* pages_;
    QProgressBar* bar_;
    QLabel* status_;
    QLabel* warnings_;
    Worker worker_;
};

} // namespace fulmen

#pragma once

#include "ui/editor/solve_controller.h"
#include "ui/report/exhibit.h"

namespace fulmen {

/// Keeps one study of the document up to date in a worker, while it is wanted.
class StudyWorker : public QObject {
    Q_OBJECT

public:
    using State = SolveController::State;

    struct Result {
        Studio studio; ///< It has worked the study out. Copy it before use.
        Exhibition exhibition;
    };

    StudyWorker(const Document& document, SolveController& solver, Study study);
    ~StudyWorker() override;

    void setWanted(bool isWanted);
    void restart();
    void cancel();

    State state() const { return state_; }
    const QString& fault() const { return fault_; }

    /// It is current only while the state is Finished.
    const std::shared_ptr<const Result>& result() const { return result_; }

signals:
    void resultChanged();
    void stateChanged();
    void progressed(double fraction);

private:
    using Stamps = std::array<FileLibrary::Stamp, 2>;

    bool hasOwnChanges() const;
    Stamps stampsOfFiles() const;
    void start();
    void finish(std::shared_ptr<const Result> result, const QString& fault);

    const Document& document_;
    SolveController& solver_;
    Study study_;
    bool isWanted_ = false;
    State state_ = State::Working;
    QString fault_;
    std::shared_ptr<const Project> requested_;
    std::shared_ptr<const Result> result_;
    std::shared_ptr<Progress> progress_;
    Stamps stamps_;
    QTimer pause_;
    QTimer poll_;
    Worker worker_;
};

} // namespace fulmen

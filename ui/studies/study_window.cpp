#include "ui/studies/study_window.h"

#include "core/base/text.h"
#include "core/cost/storm_record.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/table_file.h"
#include "core/io/table_formats.h"
#include "core/rotor/wind_rose.h"
#include "core/surges/surge.h"
#include "ui/panels/figure_dialog.h"
#include "ui/panels/headline_figures.h"
#include "ui/studies/data_tables_dialog.h"
#include "ui/studies/exhibit_tabs.h"
#include "ui/studies/rotor_player.h"
#include "ui/studies/study_kinds.h"
#include "ui/text/number_text.h"
#include "ui/widgets/background_task.h"
#include "ui/widgets/theme.h"

#include <QAction>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QSplitter>

namespace fulmen {
namespace {

using State = StudyWorker::State;

} // namespace

StudyWindow::StudyWindow(Document& document, SolveController& solver, const ProjectFiles& files, Study study,
                         QWidget* parent)
    : QWidget(parent, Qt::Window), document_(document), solver_(solver), files_(files), study_(study),
      worker_(document, solver, study), figures_(new QWidget), figureLayout_(new QFormLayout(figures_)),
      tabs_(new ExhibitTabs), message_(plainLabel()), warning_(plainLabel()) {
    setObjectName(kindOf(study).title);
    setWindowTitle(objectName() + " – Fulmen");
    message_->setObjectName("message");
    message_->setAlignment(Qt::AlignCenter);
    message_->setWordWrap(true);
    warning_->setObjectName("warning");
    warning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* results = new QSplitter;
    results->setChildrenCollapsible(false);
    if (study == Study::Rotor) {
        results->addWidget(player_ = new RotorPlayer);
        connect(player_, &RotorPlayer::positionChanged, this, [this] {
            const RotorPosition* position = player_->position();
            tabs_->markAngle(position != nullptr ? std::optional(position->angleDeg) : std::nullopt);
        });
    }
    results->addWidget(tabs_);
    results->addWidget(message_);
    results->setSizes({4000, 7000, 7000});
    auto* layout = new QGridLayout(this);
    layout->addWidget(makeSideColumn(), 0, 0);
    layout->addWidget(results, 0, 1);
    layout->addWidget(warning_, 1, 0, 1, 2);
    layout->addLayout(makeFoot(), 2, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(0, 1);

    QAction* undo = document.history().createUndoAction(this);
    QAction* redo = document.history().createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts(QKeySequence::Redo);
    addActions({undo, redo});
    addAction("Close", QKeySequence("Ctrl+W"), this, &QWidget::close);
    connect(&worker_, &StudyWorker::resultChanged, this, &StudyWindow::showResult);
    connect(&worker_, &StudyWorker::stateChanged, this, &StudyWindow::showState);
    connect(tabs_, &QTabWidget::currentChanged, this, &StudyWindow::showState);
    resize(QSize(study == Study::Rotor ? 1440 : 1260, 720).boundedTo(screen()->availableSize() * 0.97));
    showState();
}

// The widgets refer to the members, which would otherwise go first.
StudyWindow::~StudyWindow() {
    tabs_->disconnect(this);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void StudyWindow::showEvent(QShowEvent* /*event*/) {
    worker_.setWanted(true);
}

void StudyWindow::hideEvent(QHideEvent* /*event*/) {
    worker_.setWanted(false);
}

QWidget* StudyWindow::makeSideColumn() {
    auto* column = new QWidget;
    column->setFixedWidth(21 * fontMetrics().height());
    figureLayout_->setContentsMargins(0, 0, 0, 6);
    figureLayout_->setVerticalSpacing(3);
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->addWidget(headingLabel("Settings"));
    layout->addWidget(new SettingsPanel(document_, kindOf(study_).settings), 1);
    layout->addWidget(figures_);
    return column;
}

QPushButton* StudyWindow::addButton(QBoxLayout& foot, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(text);
    connect(button, &QPushButton::clicked, this, [this, act] { files_.attempt("That did not work.", act); });
    foot.addWidget(button);
    return button;
}

void StudyWindow::addOwnButtons(QBoxLayout& foot) {
    if (study_ == Study::Strokes)
        needResult_.push_back(addButton(foot, "Use as the site's statistics", [this] { adoptRecord(); }));
    if (study_ == Study::Surge)
        needResult_.push_back(addButton(foot, "Save netlist…", [this] {
            saveText("Save the circuit for ngspice", "SPICE netlists", "cir",
                     spiceNetlist(*studio().surge(Progress())));
        }));
    if (study_ == Study::Cost) {
        addButton(foot, "Data tables…", [this] { openDataTables(document_, this); });
        addButton(foot, "Read storms…", [this] { readStorms(); });
    }
    if (study_ != Study::Rotor)
        return;
    addButton(foot, "Read wind rose…", [this] { readWindRose(); });
    needResult_.push_back(addButton(foot, "Save sheet…", [this] {
        saveFigure(player_->position() != nullptr ? "rotor-positions" : "rotor-mean");
    }));
    needResult_.push_back(addButton(foot, "Save frames…", [this] { saveFrames(); }));
}

QLayout* StudyWindow::makeFoot() {
    auto* foot = new QHBoxLayout;
    addOwnButtons(*foot);
    saveFigure_ = addButton(*foot, "Save figure…", [this] { saveFigure(tabs_->currentExhibit()->show); });
    exportTable_ = addButton(*foot, "Export table…", [this] { exportTable(); });
    foot->addStretch();
    QLabel* status = plainLabel();
    status->setObjectName("study status");
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    bar->setFixedSize(90, 10);
    foot->addWidget(status);
    foot->addWidget(bar);
    QPushButton* stop = addButton(*foot, "Cancel",
                                  [this] { worker_.state() == State::Working ? worker_.cancel() : worker_.restart(); });
    connect(&worker_, &StudyWorker::stateChanged, this, [=, this] {
        constexpr std::array states{"Calculating…", "Up to date", "Cancelled: out of date", "No result"};
        status->setText(states[static_cast<std::size_t>(worker_.state())]);
        bar->setValue(worker_.state() == State::Finished ? bar->maximum() : 0);
        stop->setText(worker_.state() == State::Working ? "Cancel" : "Calculate");
    });
    connect(&worker_, &StudyWorker::progressed, bar, [this, bar](double fraction) {
        if (worker_.state() == State::Working)
            bar->setValue(qRound(100 * fraction));
    });
    return foot;
}

void StudyWindow::showResult() {
    const Exhibition& exhibition = worker_.result() ? worker_.result()->exhibition : Exhibition();
    showHeadlineFigures(*figureLayout_, exhibition.summary);
    tabs_->showExhibition(exhibition);
    showWarnings(*warning_, exhibition.summary.warnings, "Notes");
    if (player_ != nullptr)
        player_->setPictures(worker_.result() ? studio().rotor(Progress()) : nullptr);
}

void StudyWindow::showState() {
    const bool isCurrent = worker_.state() == State::Finished;
    for (QWidget* widget : std::initializer_list<QWidget*>{figures_, tabs_, warning_, player_})
        if (widget != nullptr)
            widget->setEnabled(isCurrent);
    for (QWidget* widget : needResult_)
        widget->setEnabled(isCurrent);
    const Exhibit* exhibit = isCurrent ? tabs_->currentExhibit() : nullptr;
    saveFigure_->setEnabled(exhibit != nullptr && !exhibit->show.empty());
    exportTable_->setEnabled(exhibit != nullptr && !std::holds_alternative<PlanMaker>(exhibit->content));
    tabs_->setVisible(worker_.result() != nullptr);
    message_->setVisible(worker_.result() == nullptr);
    message_->setText(worker_.state() == State::Failed    ? worker_.fault()
                      : worker_.state() == State::Working ? "Calculating…"
                                                          : "Cancelled");
}

void StudyWindow::saveText(const char* title, const char* kind, const char* extension, const std::string& text) {
    if (const std::string file = files_.chooseTarget(title, {{kind, extension}}).toStdString(); !file.empty()) {
        checkNotLinked(document_.project(), file);
        writeFileAtomically(file, text);
    }
}

void StudyWindow::exportTable() {
    const auto& content = tabs_->currentExhibit()->content;
    const auto* table = std::get_if<Table>(&content);
    saveText("Export the table", "CSV files", "csv",
             table != nullptr ? tableAsCsv(*table) : chartsAsCsv(std::get<ChartSet>(content).charts));
}

/// Figures are made at normal accuracy or finer.
void StudyWindow::saveFigure(const std::string& show) {
    Values view = Values(viewSchema()).set("show", show);
    if (formOf(view) == ExhibitForm::Charts && show != "rotor-flashes" && show != "arresters" && show != "sweep")
        view.set("size", Numbers{2400, 1200});
    if (show == "shielding")
        view.set("current_ka", tabs_->currentExhibit()->currentKa);
    Studio known = studio();
    const bool suits = known.accuracy() != Accuracy::Draft && known.accuracy() == solver_.accuracy() &&
                       known.project() == document_.project();
    runFigureDialog(document_, suits ? std::move(known) : studioOf(document_, solver_), files_, view, view, this);
}

void StudyWindow::saveFrames() {
    const std::shared_ptr<const RotorPictures> rotor = studio().rotor(Progress());
    const std::string file =
        files_.chooseTarget("Save the frames, as NAME-000.png and so on", {{"PNG files", "png"}}).toStdString();
    if (!file.empty())
        runInBackground(this, "Drawing the frames…",
                        [&](const Progress& progress) { saveRotorFrames(rotor, file, usualFrameSize, progress); });
}

std::optional<Rows> StudyWindow::chooseRows(const char* title,
                                            const std::function<Rows(const DataTable&, const Progress&)>& read) {
    const std::string file =
        QFileDialog::getOpenFileName(this, title, fromCore(document_.project().folder.string())).toStdString();
    Rows rows;
    const bool isRead = !file.empty() && runInBackground(this, "Reading the table…", [&](const Progress& progress) {
        rows = within(file, [&] { return read(readTableFile(file, progress), progress); });
    });
    return isRead ? std::optional(rows) : std::nullopt;
}

void StudyWindow::readWindRose() {
    const auto read = [](const DataTable& table, const Progress& /*progress*/) { return windRoseOf(table); };
    if (const std::optional<Rows> rose = chooseRows("Choose a table of directions and frequencies", read))
        document_.edit("Read wind rose", [rows = *rose](Project& project, Selection& /*selection*/) {
            project.rotor.set("wind_rose", rows);
        });
}

void StudyWindow::readStorms() {
    if (const std::optional<Rows> storms =
            chooseRows("Choose a table of storms, with their years and flashes", stormsIn))
        document_.edit("Read storms", [rows = *storms](Project& project, Selection& /*selection*/) {
            project.cost.set("rate", "record").set("storms", rows).dropInapplicable();
        });
}

void StudyWindow::adoptRecord() {
    document_.edit("Use the stroke record", [this](Project& project, Selection& /*selection*/) {
        warning_->setText(fromCore(fulmen::adoptRecord(*studio().strokes(Progress()), project)));
    });
}

} // namespace fulmen

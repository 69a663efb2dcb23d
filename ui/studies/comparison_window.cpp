#include "ui/studies/comparison_window.h"

#include "core/base/text.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/table_formats.h"
#include "core/variants/designs.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/table_tree.h"
#include "ui/report/figures.h"
#include "ui/studies/work_status.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QSplitter>
#include <QToolBar>

namespace fulmen {
namespace {

/// A table under a heading, or a note in its place.
QWidget* comparedPage(const std::vector<QWidget*>& heading, TableTree* table, QLabel* note, int headingHeight) {
    auto* page = new QWidget;
    auto* row = new QHBoxLayout;
    for (QWidget* widget : heading)
        row->addWidget(widget);
    row->addStretch();
    row->addStrut(headingHeight);
    note->setAlignment(Qt::AlignCenter);
    note->setWordWrap(true);
    note->setFrameShape(QFrame::StyledPanel);
    note->setObjectName(table->objectName() + " note");
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addLayout(row);
    layout->addWidget(table, 1);
    layout->addWidget(note, 1);
    return page;
}

/// Any column may hold a long name, so each gets the width of its text and an equal part of what is left.
void shareWidth(QTreeWidget& tree) {
    tree.header()->setSectionResizeMode(QHeaderView::Interactive);
    tree.header()->resizeSections(QHeaderView::ResizeToContents);
    const int room = tree.width() - 2 * tree.fontMetrics().height() - tree.header()->length();
    const int more = std::max(room / std::max(1, tree.columnCount()), tree.fontMetrics().height() / 2);
    for (int column = 0; column < tree.columnCount(); ++column)
        tree.setColumnWidth(column, tree.columnWidth(column) + more);
}

void showComparedTable(TableTree& tree, QLabel& note, const Table& table, const QString& otherwise) {
    note.setVisible(table.rows.empty());
    tree.setVisible(!table.rows.empty());
    tree.parentWidget()->layout()->activate();
    tree.showTable(table);
    tree.expandAll();
    QFont bold = tree.font();
    bold.setBold(true);
    for (int row = 0; row < tree.topLevelItemCount(); ++row)
        tree.topLevelItem(row)->setFont(0, tree.topLevelItem(row)->childCount() > 0 ? bold : tree.font());
    shareWidth(tree);
    note.setText(otherwise);
}

} // namespace

ComparisonWindow::ComparisonWindow(Document& document, DocumentSessions& sessions, const ProjectFiles& files,
                                   QWidget* parent)
    : QWidget(parent, Qt::Window), document_(document), files_(files), worker_(sessions),
      views_(new LinkedViews(worker_)), maps_(new QComboBox), analyses_(new QComboBox),
      changes_(new TableTree("design changes")), figures_(new TableTree("compared figures")),
      changesNote_(plainLabel()), figuresNote_(plainLabel()), warning_(plainLabel()) {
    setObjectName("comparison of designs");
    setWindowTitle("Compare designs – Fulmen");
    auto* parts = new QSplitter(Qt::Vertical);
    parts->setChildrenCollapsible(false);
    parts->addWidget(views_);
    parts->addWidget(makeTables());
    parts->setSizes({6200, 3800});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 2, 8, 6);
    layout->setSpacing(4);
    layout->addWidget(makeBar());
    layout->addWidget(parts, 1);
    layout->addLayout(makeFoot());

    QAction* undo = document.history().createUndoAction(this);
    QAction* redo = document.history().createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts(QKeySequence::Redo);
    addActions({undo, redo});
    addAction("Close", QKeySequence("Ctrl+W"), this, &QWidget::close);
    connect(&document, &Document::projectChanged, this, &ComparisonWindow::followDesigns);
    changes_->onRowChosen([&document](const RowSubject& subject) { emit document.pointedOut(subject); });
    connect(&document, &Document::wasReset, this, &QWidget::close);
    connect(&worker_, &LiveComparison::tablesChanged, this, &ComparisonWindow::showTables);
    connect(&worker_, &LiveComparison::stateChanged, this, &ComparisonWindow::showState);
    resize(QSize(1500, 900).boundedTo(screen()->availableSize() * 0.97));
}

// The widgets refer to the members, which would otherwise go first.
ComparisonWindow::~ComparisonWindow() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void ComparisonWindow::open(const Map& map) {
    const Project& project = document_.project();
    offered_ = designNamesOf(project);
    views_->offer(offered_);
    Texts wanted = worker_.designs();
    if (!isAmong(designNameOf(project), wanted))
        wanted = {mainDesignName, designNameOf(project)};
    compareThese(wanted, std::max<std::size_t>(2, wanted.size()));
    if (!isVisible())
        chooseMap(map);
    show();
    raise();
    activateWindow();
}

void ComparisonWindow::showEvent(QShowEvent* /*event*/) {
    worker_.setWanted(true);
}

void ComparisonWindow::hideEvent(QHideEvent* /*event*/) {
    worker_.setWanted(false);
}

void ComparisonWindow::resizeEvent(QResizeEvent* /*event*/) {
    shareWidth(*changes_);
    shareWidth(*figures_);
}

QWidget* ComparisonWindow::makeBar() {
    maps_->setObjectName("compared map");
    for (const Map& map : maps())
        maps_->addItem(map.label);
    connect(maps_, &QComboBox::activated, this,
            [this](int index) { chooseMap(maps()[static_cast<std::size_t>(index)]); });
    auto* menu = new QMenu(this);
    fulmen::addAction(*menu, {"Fit all designs", "fit", "F; Home"}, [this] { views_->fit(); });
    const std::array<std::pair<ActionText, Viewpoint>, 4> viewpoints{
        {{{"All in 3-D", "iso", "Ctrl+1"}, Viewpoint::Iso},
         {{"All in plan", "plan", "Ctrl+2"}, Viewpoint::Plan},
         {{"All looking north", "north", "Ctrl+3"}, Viewpoint::North},
         {{"All looking east", "east", "Ctrl+4"}, Viewpoint::East}}};
    for (const auto& each : viewpoints)
        fulmen::addAction(*menu, each.first, [this, to = each.second] { views_->turnTo(to); });
    auto* tools = new QToolBar;
    tools->setIconSize({20, 20});
    tools->addActions(menu->actions());
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins({});
    row->addWidget(maps_);
    row->addWidget(tools);
    row->addStretch();
    more_ =
        addButton(*row, "One more design", [this] { compareThese(worker_.designs(), worker_.designs().size() + 1); });
    fewer_ = addButton(*row, "One fewer", [this] { compareThese(worker_.designs(), worker_.designs().size() - 1); });
    return bar;
}

QWidget* ComparisonWindow::makeTables() {
    analyses_->setObjectName("compared analysis");
    analyses_->setMaxVisibleItems(static_cast<int>(analyses().size()));
    for (const Analysis& analysis : analyses())
        analyses_->addItem(fromCore(titleOf(analysis)));
    connect(analyses_, &QComboBox::currentIndexChanged, this,
            [this](int index) { worker_.setAnalysis(analyses()[static_cast<std::size_t>(index)]); });
    const int height = analyses_->sizeHint().height();
    auto* tables = new QSplitter;
    tables->setChildrenCollapsible(false);
    tables->addWidget(comparedPage({headingLabel("What differs")}, changes_, changesNote_, height));
    tables->addWidget(comparedPage({headingLabel("Results of"), analyses_}, figures_, figuresNote_, height));
    tables->setSizes({4200, 5800});
    return tables;
}

QPushButton* ComparisonWindow::addButton(QBoxLayout& row, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(text);
    connect(button, &QPushButton::clicked, this, [this, act] { files_.attempt("That did not work.", act); });
    row.addWidget(button);
    return button;
}

QLayout* ComparisonWindow::makeFoot() {
    auto* foot = new QHBoxLayout;
    addButton(*foot, "Save figure…", [this] { saveFigure(); });
    export_ = addButton(*foot, "Export table…", [this] { exportTable(); });
    warning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    foot->addWidget(warning_, 1);
    addWorkStatus(*foot, worker_, [] { return "Cancelled"; });
    return foot;
}

/// Figures that were those of the map's own analysis follow it.
void ComparisonWindow::chooseMap(const Map& map) {
    const auto analysisOf = [](const Map& each) {
        return static_cast<int>(positionIn(analyses(), std::string(each.source->name), &Analysis::name));
    };
    if (analyses_->currentIndex() == analysisOf(worker_.map()) && analysisOf(map) < analyses_->count())
        analyses_->setCurrentIndex(analysisOf(map));
    maps_->setCurrentText(map.label);
    worker_.setMap(map);
}

/// That many designs: those of the wanted that are there, and then others.
void ComparisonWindow::compareThese(const Texts& wanted, std::size_t count) {
    Texts designs;
    for (const std::string& name : wanted)
        if (isAmong(name, offered_))
            appendNew(designs, {name});
    appendNew(designs, offered_);
    designs.resize(std::min({count, designs.size(), LinkedViews::mostViews}));
    worker_.setDesigns(designs);
    more_->setVisible(designs.size() < std::min(offered_.size(), LinkedViews::mostViews));
    fewer_->setVisible(designs.size() > 2);
}

void ComparisonWindow::followDesigns() {
    const Texts names = designNamesOf(document_.project());
    if (names == offered_)
        return;
    // A design that has been renamed keeps its place among the names, and so its view.
    Texts wanted = worker_.designs();
    for (std::string& name : wanted)
        if (names.size() == offered_.size() && !isAmong(name, names))
            name = names.at(positionIn(offered_, name));
    offered_ = names;
    views_->offer(offered_);
    compareThese(wanted, std::max<std::size_t>(2, wanted.size()));
    if (names.size() == 1)
        close();
}

void ComparisonWindow::showTables() {
    const auto& figures = worker_.figures();
    const Table table = figures.content ? figuresSideBySide(*figures.content) : Table();
    showComparedTable(*changes_, *changesNote_, worker_.changes().content,
                      worker_.changes().content.columns.empty() ? "" : "The designs are the same.");
    showComparedTable(*figures_, *figuresNote_, table, figures.fault);
    warning_->setText(table.warnings.empty() ? "" : "Warning: " + shownText(joined(table.warnings, " ")));
    warning_->setToolTip(plainTooltip(fromCore(joined(table.warnings, "\n"))));
    figures_->setToolTip(table.assumptions.empty() ? QString() : plainTooltip(fromCore(table.assumptions.front())));
    showState();
}

void ComparisonWindow::showState() {
    const bool hasFigures = worker_.isCurrent(worker_.figures());
    changes_->setEnabled(worker_.isCurrent(worker_.changes()));
    changesNote_->setEnabled(changes_->isEnabled());
    figures_->setEnabled(hasFigures);
    warning_->setEnabled(hasFigures);
    export_->setEnabled(hasFigures && worker_.figures().content);
    if (!hasFigures)
        figuresNote_->setText(worker_.state() == SessionWorker::State::Working ? "Calculating…" : "No result");
}

void ComparisonWindow::saveFigure() {
    // A figure's panes are about square, and must still hold what the window's show.
    Camera camera = views_->camera(0);
    camera.zoom(std::max(1.0, camera.size().width() / camera.size().height()), Vec3(camera.focus()));
    const Values view = viewOf(worker_.map(), camera)
                            .set("designs", worker_.designs())
                            .set("size", worker_.designs().size() == 2 ? Numbers{2400, 1100} : Numbers{2400, 2000});
    runFigureDialog(document_, worker_.sessions().forPublishing(), files_, view, view, this);
}

void ComparisonWindow::exportTable() {
    const std::optional<ComparedFigures> figures = worker_.figures().content;
    const std::string file = files_.chooseTarget("Export the table", {{"CSV files", "csv"}}).toStdString();
    if (file.empty() || !figures)
        return;
    checkNotLinked(document_.project(), file);
    writeFileAtomically(file, tableAsCsv(figuresAsSheet(*figures)));
}

} // namespace fulmen

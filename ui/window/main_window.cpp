#include "ui/window/main_window.h"

#include "core/fields/field_picture.h"
#include "core/import/links.h"
#include "core/io/files.h"
#include "core/io/table_formats.h"
#include "core/scene/types/turbine.h"
#include "ui/panels/headline_panel.h"
#include "ui/panels/levels_line.h"
#include "ui/panels/property_form.h"
#include "ui/panels/results_panel.h"
#include "ui/panels/scene_tree.h"
#include "ui/panels/solve_status.h"
#include "ui/text/number_text.h"
#include "ui/widgets/bar_row.h"
#include "ui/widgets/theme.h"
#include "ui/window/edit_menu.h"
#include "ui/window/field_menu.h"
#include "ui/window/link_bar.h"
#include "ui/window/map_toggle.h"
#include "ui/window/panel_layout.h"
#include "ui/window/presenting.h"
#include "ui/window/protection_menu.h"
#include "ui/window/study_menu.h"
#include "ui/window/tool_box.h"
#include "ui/window/turbine_bar.h"
#include "ui/window/underlay_menu.h"
#include "ui/window/variant_menu.h"
#include "ui/window/welcome_page.h"

#include <QCloseEvent>
#include <QComboBox>
#include <QDockWidget>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>
#include <QToolTip>
#include <QVBoxLayout>

namespace fulmen {
namespace {

constexpr QSize usualSize(1500, 940);
constexpr int refusalMilliseconds = 10'000;

constexpr const char* aboutText =
    "Fulmen " FULMEN_VERSION "\n\nIt shows where lightning strikes, by the 3-D dynamic electro-geometric model or "
    "by connecting leaders.\n\nDrag to orbit. Drag with Shift or the middle button to pan. Scroll to zoom. Hold Ctrl "
    "to draw or drag "
    "without snapping. While drawing, type a value and press Enter.";

QToolBar* makeSmallBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({20, 20});
    return bar;
}

} // namespace

MainWindow::MainWindow()
    : viewport_(new Viewport(document_, liveMap_)), tree_(new SceneTree(document_, liveMap_)),
      results_(new ResultsPanel(document_, liveMap_)), pages_(new QStackedWidget), toolBar_(addToolBar("Tools")) {
    const QSettings settings;
    applyTheme(settings.value("dark", currentTheme() == Theme::Dark).toBool() ? Theme::Dark : Theme::Light);
    setWindowIcon(icon("fulmen"));
    setWindowTitle("Fulmen");
    toolBar_->setObjectName("tools");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({24, 24});
    toolBar_->layout()->setContentsMargins(2, 0, 2, 0);
    toolBar_->toggleViewAction()->setVisible(false);
    setAcceptDrops(true);
    setCentralWidget(pages_);
    addDocks();
    addFileMenu();
    addEditing();
    pages_->addWidget(makeWelcomePage(files_, [this] { transfers_.chooseAndImport(); }));
    pages_->addWidget(makeEditorPage());
    auto* variants = new VariantMenu(document_, sessions_, files_, *viewport_, this);
    editorActions_.push_back(menuBar()->addMenu(variants));
    menuBar()->setCornerWidget(variants->makeChooser());
    addCalculationMenu();
    fulmen::addAction(*menuBar()->addMenu("&Help"), {"&About Fulmen", {}, "F1"},
                      [this] { QMessageBox::about(this, "Fulmen", aboutText); });
    addStatusBar();

    toolBar_->hide();
    statusBar()->hide();
    for (QAction* action : editorActions_)
        action->setEnabled(false);
    if (!restoreGeometry(settings.value("geometry").toByteArray())) {
        resize(usualSize.boundedTo(screen()->availableSize() * 0.92));
        if (size() != usualSize)
            setWindowState(Qt::WindowMaximized);
    }
    connect(&document_, &Document::wasReset, this, &MainWindow::showEditor);
    connect(&files_, &ProjectFiles::exampleOpened, viewport_, [this](const Example& example) {
        if (const Map* map = findMap(example.map))
            viewport_->setMap(*map);
    });
    connect(&document_, &Document::remarked, this, &MainWindow::showRefusal);
    connect(&document_, &Document::fileChanged, this, [this] {
        setWindowTitle(QString(document_.title()).replace("[*]", "[*][*]") + "[*] – Fulmen");
        setWindowModified(document_.isModified());
    });
}

// The widgets refer to the members, which would otherwise go first.
MainWindow::~MainWindow() {
    tools_.reset();
    if (QWidget* field = focusWidget())
        field->clearFocus();
    panels_.reset();
    delete pages_;
    delete statusBar();
    qDeleteAll(findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::addDocks() {
    auto* form = new QWidget;
    auto* column = new QVBoxLayout(form);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new PropertyForm(document_, liveMap_), 1);
    column->addWidget(makeLevelsLine(document_, liveMap_));
    auto* headlines = new HeadlinePanel;
    panels_ = std::make_unique<PanelLayout>(*this, tree_, form, headlines, results_);
    presenting_ = new Presenting(*this, document_, *viewport_);
    connect(results_, &ResultsPanel::headlinesChanged, headlines, &HeadlinePanel::showTable);
    connect(results_, &ResultsPanel::currencyChanged, headlines->widget(), &QWidget::setEnabled);
    connect(results_, &ResultsPanel::headlinesChanged, presenting_, &Presenting::showTable);
    connect(results_, &ResultsPanel::currencyChanged, presenting_, &Presenting::showCurrency);
    connect(results_, &ResultsPanel::attentionWanted, &panels_->tables(), &QWidget::show);
    connect(headlines, &HeadlinePanel::warningsRequested, results_, &ResultsPanel::showAssumptions);
}

void MainWindow::addFileMenu() {
    QMenu& menu = *menuBar()->addMenu("&File");
    toolBar_->addAction(fulmen::addAction(menu, {"&New", "new", "Ctrl+N"}, [this] { files_.createNew(); }));
    toolBar_->addAction(fulmen::addAction(menu, {"&Open…", "open", "Ctrl+O"}, [this] { files_.chooseAndOpen(); }));
    QMenu* recent = menu.addMenu("Open &recent");
    connect(&menu, &QMenu::aboutToShow, recent, [this, recent] {
        recent->clear();
        for (const QString& file : ProjectFiles::recentFiles())
            recent->addAction(QString(file).replace('&', "&&"), this, [this, file] { files_.open(file); });
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu& exampleMenu = *menu.addMenu("Open e&xample");
    for (const Example& example : examples())
        fulmen::addAction(exampleMenu, {example.title, example.icon}, [&] { files_.openExample(example); });
    menu.addSeparator();
    import_ = fulmen::addAction(
        menu, {"&Import…", "import", "Ctrl+I", "A model, layout, turbine or terrain. Or drop it on the window."},
        [this] { transfers_.chooseAndImport(); });
    fulmen::addAction(menu, {"Trace a p&lan…", "plan", {}, "A PDF, a picture or a DXF, as an underlay."},
                      [this] { underlayMenu_->chooseAndAdd(); });
    menu.addSeparator();
    editorActions_ = {
        fulmen::addAction(menu, {"&Save", "save", "Ctrl+S"}, [this] { files_.save(); }),
        fulmen::addAction(menu, {"Save &as…", {}, "Ctrl+Shift+S"}, [this] { files_.chooseAndSave(); }),
        fulmen::addAction(menu, {"&Export table as CSV…", {}, "Ctrl+E"}, [this] { exportTable(); }),
        fulmen::addAction(menu, {"Export result for &ParaView…"}, [this] { transfers_.exportResult(); }),
        fulmen::addAction(menu, {"Export &geometry…"}, [this] { transfers_.exportGeometry(); }),
        fulmen::addAction(
            menu, {"Export for CAD…", {}, {}, "The air terminations and the zone's surface, as 3-D DXF or STEP."},
            [this] { transfers_.exportForCad(); })};
    toolBar_->addAction(editorActions_.front());
    menu.addSeparator();
    for (QAction* action : // NOLINT(misc-const-correctness): the list takes no constant action.
         {fulmen::addAction(menu, {"&Figure…", "figure", "Ctrl+F", "This view, a drawing or a chart, as a file."},
                            [this] { publisher_.makeFigure(); }),
          fulmen::addAction(menu, {"&Copy figure", {}, "Ctrl+Shift+C"}, [this] { publisher_.copyFigure(); }),
          fulmen::addAction(menu,
                            {"&Drawing sheet…", "drawing", "Ctrl+Shift+D", "To scale, with a frame and a title block."},
                            [this] { publisher_.makeSheet(); }),
          fulmen::addAction(menu, {"Save all s&heets…", {}, {}, "The project's sheets, or a set that suits its scene."},
                            [this] { publisher_.saveAllSheets(); }),
          fulmen::addAction(menu, {"Repor&t…", "report", "Ctrl+P", "As PDF, Word or HTML."},
                            [this] { publisher_.makeReport(); })})
        editorActions_.push_back(action);
    menu.addSeparator();
    fulmen::addAction(menu, {"&Quit", {}, "Ctrl+Q"}, [this] { close(); });
}

void MainWindow::addEditing() {
    EditMenu* edit = editMenu_ = new EditMenu(document_, liveMap_, this);
    editorActions_.push_back(menuBar()->addMenu(edit));
    toolBar_->addActions({edit->undoAction(), edit->redoAction()});
    toolBar_->addSeparator();
    connect(edit, &EditMenu::renameRequested, this, [this] {
        panels_->scene().show();
        document_.select({document_.selection().objects});
        tree_->renameSelected();
    });
    connect(edit, &EditMenu::refused, this, &MainWindow::showRefusal);
    connect(tree_, &SceneTree::refused, this, &MainWindow::showRefusal);
    tree_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(tree_, &QWidget::customContextMenuRequested, edit,
            [this, edit](const QPoint& at) { edit->popup(tree_->mapToGlobal(at)); });
    connect(viewport_, &Viewport::menuRequested, edit, [edit](const QPoint& at) { edit->popup(at); });

    QMenu& draw = *menuBar()->addMenu("&Draw");
    editorActions_.push_back(draw.menuAction());
    tools_ = std::make_unique<ToolBox>(document_, *viewport_, sessions_.files(), draw, *toolBar_, import_);
    underlayMenu_ = new UnderlayMenu(document_, *viewport_, files_, *tools_, this);
    editorActions_.push_back(menuBar()->addMenu(underlayMenu_));
    transfers_.setUnderlayMenu(*underlayMenu_);
}

QWidget* MainWindow::makeEditorPage() {
    auto* maps = new QComboBox;
    maps->setObjectName("map");
    for (const Map& map : fulmen::maps())
        maps->addItem(map.label);
    maps->setToolTip(plainTooltip("The geometric model's share counts leaders from every side, and its vertical share "
                                  "those that come straight down. Upward flashes need the leader model."));
    connect(maps, &QComboBox::currentIndexChanged, viewport_,
            [this](int index) { viewport_->setMap(fulmen::maps()[static_cast<std::size_t>(index)]); });
    connect(viewport_, &Viewport::mapChanged, maps, [this, maps] {
        maps->setCurrentText(viewport_->map().label);
        results_->followMap();
    });
    connect(results_, &ResultsPanel::sourceRequested, viewport_, [this](const MapSource* source) {
        if (!viewport_->shows(*source))
            viewport_->setMap(source == &strikeSource ? viewport_->usualStrikeMap() : firstMapOf(*source));
    });
    connect(results_, &ResultsPanel::chartRequested, this, [this] { publisher_.makeChart(); });
    QToolBar* viewBar = makeSmallBar();
    QToolBar* endBar = makeSmallBar();
    QToolBar* publishingBar = makeSmallBar();
    QToolBar* studyBar = makeSmallBar();
    viewBar->addWidget(maps);
    addViewMenu(*viewBar, *endBar);
    publishingBar->addActions({findChild<QAction*>("Figure"), findChild<QAction*>("Report")});
    auto* protection = new ProtectionMenu(document_, liveMap_, *viewport_, publisher_, this);
    editorActions_.push_back(menuBar()->addMenu(protection));

    auto* field = new FieldMenu(document_, *viewport_, tools_->fieldTools(), this);
    editorActions_.push_back(menuBar()->addMenu(field));
    connect(field, &FieldMenu::comparisonRequested, this, [this] {
        viewport_->setMap(firstMapOf(fieldSource));
        panels_->tables().show();
        results_->showComparison();
    });
    auto* studies = new StudyMenu(document_, sessions_, files_, this);
    editorActions_.push_back(menuBar()->addMenu(studies));
    studyBar->addSeparator();
    studyBar->addActions(studies->actionsOfScene());
    // One row holds the controls of every map, so that the view keeps its size from one to the next.
    auto* strip = new BarRow;
    strip->add(viewBar);
    strip->add(protection->makeBar());
    strip->add(field->makeBar());
    strip->addStretch();
    strip->addSpare(publishingBar);
    strip->addSpare(studyBar);
    strip->add(endBar);
    auto* bars = new QWidget;
    auto* rows = new QVBoxLayout(bars);
    rows->setContentsMargins({});
    rows->setSpacing(0);
    rows->addWidget(strip);
    rows->addWidget(makeTurbineBar(document_, *viewport_, *studies, *editMenu_, field->makeBladesChoice()));
    presenting_->hideMeanwhile(bars);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new LinkBar(document_, liveMap_, files_));
    layout->addWidget(presenting_);
    layout->addWidget(underlayMenu_->makeBar());
    layout->addWidget(viewport_, 1);
    layout->addWidget(bars);
    return page;
}

void MainWindow::addViewMenu(QToolBar& viewBar, QToolBar& endBar) {
    QMenu& menu = *menuBar()->addMenu("&View");
    editorActions_.push_back(menu.menuAction());
    viewBar.addAction(fulmen::addAction(menu, {"&Fit all", "fit", "F; Home"}, [this] { viewport_->fitAll(); }));
    fulmen::addAction(menu, {"Fit &selection", {}, "Shift+F"}, [this] { viewport_->fitSelection(); });
    QAction* fitRotor = fulmen::addAction(
        menu, {"Fit &rotor", "fit-rotor", "Shift+R", "That of the selected turbine, or else all, from upwind."},
        [this] { viewport_->fitRotors(document_.selection().objects); });
    viewBar.addAction(fitRotor);
    fitRotor->setVisible(false);
    connect(&document_, &Document::projectChanged, fitRotor,
            [this, fitRotor] { fitRotor->setVisible(std::ranges::any_of(document_.project().objects, isTurbine)); });
    const std::array<std::pair<ActionText, Viewpoint>, 4> views{
        {{{"&3-D", "iso", "Ctrl+1"}, Viewpoint::Iso},
         {{"&Plan", "plan", "Ctrl+2"}, Viewpoint::Plan},
         {{"Looking &north", "north", "Ctrl+3"}, Viewpoint::North},
         {{"Looking &east", "east", "Ctrl+4"}, Viewpoint::East}}};
    for (const auto& view : views)
        viewBar.addAction(fulmen::addAction(menu, view.first, [this, to = view.second] { viewport_->turnTo(to); }));
    QMenu* named = menu.addMenu("Named &views");
    connect(&menu, &QMenu::aboutToShow, named, [this, named] { publisher_.listViews(*named); });
    menu.addSeparator();
    addMapToggle(menu, {"P&lain, no map", {}, "Ctrl+0"}, *viewport_, plainSource);
    addChoices(*menu.addMenu("&Map distance"),
               {{"0.5 % of the site"}, {"1 % of the site"}, {"2 % of the site"}, {"4 % of the site"}}, 1,
               [this](std::size_t choice) { sessions_.setMapDistance(0.005 * (1U << choice)); });
    units_.addTo(menu, liveMap_);
    addChoices(*menu.addMenu("&Colours"), {{"&Light"}, {"&Dark"}}, static_cast<std::size_t>(currentTheme()),
               [](std::size_t choice) {
                   applyTheme(static_cast<Theme>(choice));
                   QSettings().setValue("dark", currentTheme() == Theme::Dark);
               });
    menu.addSeparator();
    for (const QDockWidget* dock : panels_->docks()) {
        menu.addAction(dock->toggleViewAction());
        editorActions_.push_back(dock->toggleViewAction());
    }
    fulmen::addAction(menu, {"Reset la&yout"}, [this] { panels_->reset(); });
    QAction* present = editorActions_.emplace_back(presenting_->addActionTo(menu));
    endBar.addActions({panels_->tables().toggleViewAction(), present});
    auto& tables = dynamic_cast<QToolButton&>(*endBar.widgetForAction(endBar.actions().front()));
    tables.setObjectName("show tables");
    tables.setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
}

void MainWindow::addCalculationMenu() {
    QMenu& menu = *menuBar()->addMenu("&Calculation");
    editorActions_.push_back(menu.menuAction());
    addChoices(menu, {{"&Draft"}, {"&Normal"}, {"&Fine"}}, static_cast<std::size_t>(sessions_.accuracy()),
               [this](std::size_t choice) { sessions_.setAccuracy(static_cast<Accuracy>(choice)); });
    connect(&liveMap_, &LiveMap::ranOutOfRoom, this,
            [this, accuracies = menu.actions()](const QString& reason) { offerCoarser(reason, accuracies); });
    menu.addSeparator();
    addChoices(*menu.addMenu("&Memory for the field"), {{"All that is free"}, {"2 GB"}, {"4 GB"}, {"8 GB"}}, 0,
               [this](std::size_t choice) { sessions_.setFieldMemory(choice == 0 ? infinity : 1e9 * (1U << choice)); });
    fulmen::addAction(menu, {"Calculate &again", {}, "F5"}, [this] { sessions_.calculateAgain(); });
}

void MainWindow::offerCoarser(const QString& reason, const QList<QAction*>& accuracies) {
    if (sessions_.accuracy() == Accuracy::Draft || findChild<QMessageBox*>("too large") != nullptr)
        return;
    const QAction* coarser = accuracies[static_cast<int>(sessions_.accuracy()) - 1];
    auto* message = new QMessageBox(QMessageBox::Warning, "Not enough memory", reason, QMessageBox::Cancel, this);
    message->setObjectName("too large");
    message->setTextFormat(Qt::PlainText);
    message->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* use =
        message->addButton("Use " + coarser->objectName().toLower() + " accuracy", QMessageBox::AcceptRole);
    message->setDefaultButton(use);
    connect(use, &QPushButton::clicked, coarser, &QAction::trigger);
    message->open();
}

void MainWindow::addStatusBar() {
    QLabel* hint = plainLabel(viewport_->tool()->hint());
    hint->setObjectName("hint");
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(hint, 1);
    statusBar()->addPermanentWidget(makeSolveStatus(liveMap_));
    connect(viewport_, &Viewport::hintChanged, hint, &QLabel::setText);
    connect(&files_.autosave(), &Autosave::failed, this, &MainWindow::showRefusal);
}

void MainWindow::showEditor() {
    if (std::exchange(isEditing_, true))
        return;
    pages_->setCurrentIndex(1);
    // The hidden page would still claim its room.
    pages_->widget(0)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    toolBar_->show();
    statusBar()->show();
    for (QAction* action : editorActions_)
        action->setEnabled(true);
    panels_->restore();
    viewport_->setFocus();
}

void MainWindow::showRefusal(const QString& reason) {
    statusBar()->showMessage(reason, refusalMilliseconds);
    QToolTip::showText(QCursor::pos(), plainTooltip(reason), this);
}

void MainWindow::exportTable() {
    const QString file = files_.chooseTarget("Export the table", {{"CSV files", "csv"}});
    if (file.isEmpty())
        return;
    files_.attempt("The table was not exported.", [&] {
        transfers_.checkFinished();
        checkNotLinked(document_.project(), file.toStdString());
        if (const std::optional<Table> table = results_->currentTable())
            writeFileAtomically(file.toStdString(), tableAsCsv(*table));
    });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (const QList<QUrl> urls = event->mimeData()->urls();
        !urls.isEmpty() && std::ranges::all_of(urls, &QUrl::isLocalFile))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    QStringList files;
    for (const QUrl& url : event->mimeData()->urls())
        files.append(url.toLocalFile());
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // The program that the files came from waits for this event to end.
    QMetaObject::invokeMethod(
        this, [this, files] { transfers_.take(files); }, Qt::QueuedConnection);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!files_.close())
        return event->ignore();
    presenting_->leave();
    liveMap_.cancel();
    for (QWidget* child : findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
        if (child->isWindow())
            child->close();
    QSettings().setValue("geometry", saveGeometry());
    if (isEditing_)
        panels_->save();
}

} // namespace fulmen

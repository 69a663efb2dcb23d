#include "ui/panels/results_panel.h"

#include "core/base/text.h"
#include "core/fields/field_picture.h"
#include "ui/panels/chart_view.h"
#include "ui/panels/table_tree.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTabWidget>
#include <QToolButton>

namespace fulmen {
namespace {

const Exposure* childNamed(const Exposure* parent, const std::string& name) {
    return parent == nullptr || name.empty() ? parent : findIn(parent->children, name, &Exposure::name);
}

} // namespace

ResultsPanel::ResultsPanel(Document& document, LiveMap& liveMap, QWidget* parent)
    : QWidget(parent), document_(document), liveMap_(liveMap), tabs_(new QTabWidget),
      comparison_(new TablePage(document, "comparison")), chart_(new ChartView), notes_(new QPlainTextEdit),
      waiting_(plainLabel()) {
    addTabs();
    waiting_->setObjectName("waiting");
    waiting_->setAttribute(Qt::WA_TransparentForMouseEvents);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(2, 0, 0, 0);
    layout->addWidget(tabs_, 0, 0);
    layout->addWidget(waiting_, 0, 0, Qt::AlignCenter);

    connect(&baseline_, &LiveBaseline::stateChanged, this, &ResultsPanel::showResult);
    connect(&document, &Document::selectionChanged, this, &ResultsPanel::showChart);
    connect(&liveMap, &LiveMap::resultChanged, this, &ResultsPanel::showResult);
    connect(&liveMap, &LiveMap::pictureChanged, this, [this] {
        if (&liveMap_.source() != &strikeSource)
            showResult();
        else
            keepLatestPicture();
    });
    connect(&liveMap, &LiveMap::stateChanged, this, &ResultsPanel::showCurrency);
    connect(&liveMap, &LiveMap::stateChanged, this, &ResultsPanel::showChart);
    connect(&liveMap, &LiveMap::progressed, this, &ResultsPanel::showWaiting);
    whenUnitsChange(*this, [this] { showResult(); });
}

void ResultsPanel::addPage(const MapSource& source) {
    if (source.isOfObjects()) {
        auto* tree = new TableTree(document_, source.name);
        pages_.push_back({&source, [tree](const Table& table) { tree->showTable(table); }});
        tabs_->addTab(tree, source.tabName);
    } else {
        auto* page = new TablePage(document_, source.name);
        pages_.push_back({&source, [page](const Table& table) { page->showTable(table); }});
        tabs_->addTab(page, source.tabName);
    }
}

void ResultsPanel::addTabs() {
    notes_->setReadOnly(true);
    tabs_->setDocumentMode(true);
    for (const Map& map : maps())
        if (&map == &firstMapOf(*map.source))
            addPage(*map.source);
    tabs_->addTab(chart_, liveMap_.source().chartName);
    tabs_->addTab(comparison_, "Both solvers");
    tabs_->addTab(notes_, "Assumptions");
    tabs_->setTabVisible(comparisonTab(), false);

    auto* save = new QToolButton;
    save->setText("Export chart…");
    save->setAutoRaise(true);
    save->hide();
    auto* corner = new QWidget;
    auto* buttons = new QHBoxLayout(corner);
    buttons->setContentsMargins({});
    buttons->addWidget(save);
    tabs_->setCornerWidget(corner);
    connect(save, &QToolButton::clicked, this, &ResultsPanel::chartRequested);
    connect(tabs_, &QTabWidget::currentChanged, this, [this, save](int tab) {
        onTabChosen(tab);
        save->setVisible(tab == chartTab());
        showWaiting(0);
    });
}

void ResultsPanel::onTabChosen(int tab) {
    if (tab < chartTab())
        emit sourceRequested(pages_[static_cast<std::size_t>(tab)].source);
    if (tab != notesTab())
        liveMap_.setCompares(tab == comparisonTab());
    if (!liveMap_.source().isOfObjects())
        showResult();
}

std::optional<Table> ResultsPanel::currentTable() const {
    if (const Table* comparison = std::get_if<Table>(liveMap_.comparison()))
        return *comparison;
    return liveMap_.currentMap() != nullptr ? std::optional(tableOf(liveMap_.source())) : std::nullopt;
}

void ResultsPanel::followMap() {
    const MapSource& source = liveMap_.source();
    const int tab = tabs_->currentIndex();
    if (&source != &strikeSource || (tab != chartTab() && tab != notesTab()))
        tabs_->setCurrentIndex(static_cast<int>(positionIn(pages_, &source, &Page::source)));
    tabs_->setTabText(chartTab(), source.chartName);
    tabs_->setTabVisible(chartTab(), *source.chartName != '\0');
    tabs_->setTabVisible(comparisonTab(), source.comparison != nullptr);
    showResult();
}

void ResultsPanel::showComparison() {
    tabs_->setCurrentIndex(comparisonTab());
}

void ResultsPanel::showAssumptions() {
    tabs_->setCurrentIndex(notesTab());
    emit attentionWanted();
}

/// The strikes are kept beside other maps too, and a variant's are measured against the main design's.
Table ResultsPanel::tableOf(const MapSource& source) const {
    if (&source == &strikeSource)
        return liveMap_.result() ? strikeTable(*liveMap_.result(), baseline_.result()) : Table{};
    return shown_ && shown_->source == &source ? shown_->table : Table{};
}

void ResultsPanel::showResult() {
    keepLatestPicture();
    Table headlined;
    for (const Page& page : pages_) {
        Table table = tableOf(*page.source);
        page.show(table);
        if (page.source == &liveMap_.source())
            headlined = std::move(table);
    }
    if (const Table* comparison = std::get_if<Table>(liveMap_.comparison()))
        comparison_->showTable(headlined = *comparison);
    emit headlinesChanged(headlined);
    showChart();
    showNotes(headlined);
    showCurrency();
}

void ResultsPanel::keepLatestPicture() {
    const std::shared_ptr<const Picture>& picture = liveMap_.picture();
    const std::shared_ptr<const Picture> earlier = shown_;
    if (picture && picture->source != nullptr)
        shown_ = picture;
    if (!picture || (shown_ && shown_->source != &liveMap_.source()))
        shown_.reset();
    // A line that has just been drawn brings its chart to the front.
    if (earlier && earlier->field && shown_ && shown_->field && shown_->field->showsLine &&
        earlier->field->line.points != shown_->field->line.points && liveMap_.isPictureCurrent())
        QMetaObject::invokeMethod(
            this,
            [this] {
                tabs_->setCurrentIndex(chartTab());
                emit attentionWanted();
            },
            Qt::QueuedConnection);
}

void ResultsPanel::showNotes(const Table& table) {
    notes_->setPlainText(fromCore(joined(notesOf(table), "\n")));
    tabs_->setTabIcon(notesTab(), table.warnings.empty() ? QIcon() : icon("warning"));
}

void ResultsPanel::showCurrency() {
    const bool isCurrent = liveMap_.isResultCurrent();
    for (int tab = 0; tab < chartTab(); ++tab) {
        const MapSource* source = pages_[static_cast<std::size_t>(tab)].source;
        const bool isShown = source == &liveMap_.source();
        const bool isOfStrikes = source == &strikeSource;
        const bool isUpToDate = isOfStrikes ? isCurrent : isShown && liveMap_.currentMap() != nullptr;
        const bool hasAny = isOfStrikes ? liveMap_.result() != nullptr : shown_ != nullptr;
        tabs_->widget(tab)->setEnabled(isUpToDate);
        tabs_->setTabText(tab, QString(source->tabName) + (isShown && hasAny && !isUpToDate ? " (out of date)" : ""));
        if (isShown)
            emit currencyChanged(isUpToDate);
    }
    chart_->setEnabled(liveMap_.hasCurrentFigures());
    if (const QString* fault = std::get_if<QString>(liveMap_.comparison()))
        comparison_->showMessage(*fault);
    else if (liveMap_.comparison() == nullptr)
        comparison_->showMessage(liveMap_.state() == LiveMap::State::Working ? "Running both solvers…" : "No result");
    showWaiting(0);
}

/// Over the page that has nothing to show yet.
void ResultsPanel::showWaiting(double fraction) {
    const bool hasAny = &liveMap_.source() == &strikeSource ? liveMap_.result() != nullptr : shown_ != nullptr;
    const bool isWorking = liveMap_.state() == LiveMap::State::Working;
    waiting_->setVisible(isWorking && !hasAny && tabs_->currentIndex() != comparisonTab());
    waiting_->setText("Working out the " + QString(liveMap_.source().tabName).toLower() + "…" +
                      (fraction > 0 ? QString(" %1 %").arg(qRound(100 * fraction)) : ""));
}

void ResultsPanel::showChart() {
    const Chart empty{{}, {}, {}, {}, {}, liveMap_.state() == LiveMap::State::Working ? "" : "No result"};
    if (!liveMap_.source().isOfObjects())
        return chart_->showCharts(shown_ && shown_->source == &liveMap_.source() ? liveMap_.source().charts(*shown_)
                                                                                 : std::vector{empty});
    const Selection& selection = document_.selection();
    const Exposure* site = liveMap_.result() ? &liveMap_.result()->site : nullptr;
    const Exposure* shown =
        selection.objects.size() == 1 ? childNamed(childNamed(site, selection.objects[0]), selection.part) : site;
    chart_->showCharts({shown != nullptr ? exceedanceChart(*shown) : empty});
}

} // namespace fulmen

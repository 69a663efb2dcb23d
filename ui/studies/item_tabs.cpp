#include "ui/studies/item_tabs.h"

#include "core/base/text.h"
#include "ui/panels/chart_view.h"
#include "ui/panels/table_tree.h"
#include "ui/panels/tree_selection.h"
#include "ui/report/sheet.h"
#include "ui/text/number_text.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QLabel>
#include <QPlainTextEdit>
#include <QSlider>
#include <QSplitter>
#include <QVBoxLayout>

namespace fulmen {
namespace {

/// Draws its plan to fit, and fades while it is disabled. The plan must outlive it.
class PlanView : public QWidget {
public:
    explicit PlanView(const Plan& plan) : plan_(plan) {}

    void redraw() {
        image_ = {};
        update();
    }

    void ring(const std::string& name) {
        ringed_ = name;
        update();
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (const QSize pixels = size() * devicePixelRatioF(); image_.size() != pixels) {
            const double millimetres = std::max({0.22, 110.0 / width(), 110.0 / height()});
            Drawing drawing = plan_.draw({width() * millimetres, height() * millimetres}, {}, plan_.currentKa);
            sheet_ = drawing.sheet;
            ringRadius_ = 2.3 / millimetres;
            image_ = sheetAsImage(drawingSheet(std::move(drawing)), pixels);
        }
        QPainter painter(this);
        painter.setOpacity(isEnabled() ? 1 : 0.35);
        painter.drawImage(rect(), image_);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(QColor(0xFFE0301E), 3));
        for (const auto& [name, place] : plan_.places)
            if (name == ringed_)
                painter.drawEllipse(QPointF(width() * (place.x - sheet_.min.x) / sheet_.size().x,
                                            height() * (sheet_.max.y - place.y) / sheet_.size().y),
                                    ringRadius_, ringRadius_);
    }

    const Plan& plan_;
    Box sheet_;
    double ringRadius_ = 0;
    std::string ringed_;
    QImage image_;
};

QWidget* viewOf(const ReportItem& item) {
    if (const auto* table = std::get_if<Table>(&item.content)) {
        auto* tree = new TableTree(fromCore(item.name));
        tree->makeWide();
        tree->setRootIsDecorated(std::ranges::any_of(table->rows, showsChildren));
        tree->showTable(*table);
        return tree;
    }
    if (const auto* set = std::get_if<ChartSet>(&item.content)) {
        auto* view = new ChartView;
        view->hideTitle();
        view->showCharts(set->charts);
        return view;
    }
    auto* view = new PlanView(std::get<Plan>(item.content));
    view->setObjectName(fromCore(item.name));
    return view;
}

/// From 1 to 200 kA, evenly in the logarithm. The plan must outlive it.
QLayout* currentSlider(Plan& plan, PlanView& view) {
    constexpr double stepsToADecade = 100;
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("section current");
    slider->setRange(0, 230);
    slider->setValue(qRound(stepsToADecade * std::log10(plan.currentKa)));
    QObject::connect(slider, &QSlider::valueChanged, &view, [&](int step) {
        plan.currentKa = parseNumber(significant(std::pow(10, step / stepsToADecade), 3)).value_or(1);
        view.redraw();
    });
    auto* row = new QHBoxLayout;
    row->addWidget(plainLabel("Current: 1 kA"));
    row->addWidget(slider, 1);
    row->addWidget(plainLabel("200 kA"));
    return row;
}

} // namespace

ItemTabs::ItemTabs() {
    setObjectName("items");
    setDocumentMode(true);
}

QWidget* ItemTabs::pageOf(ReportItem& item) {
    const auto* set = std::get_if<ChartSet>(&item.content);
    const auto* listed = std::get_if<Table>(&item.content);
    const std::string note = set != nullptr ? set->note : listed != nullptr ? originNote(*listed) : "";
    QLabel* caption = plainLabel(shownText(note.empty() ? item.caption : item.caption + ' ' + note));
    caption->setWordWrap(true);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addWidget(caption);
    QWidget* view = viewOf(item);
    layout->addWidget(view, 1);
    if (auto* plan = std::get_if<Plan>(&item.content); plan != nullptr && plan->currentKa > 0)
        layout->addLayout(currentSlider(*plan, dynamic_cast<PlanView&>(*view)));
    if (auto* plan = dynamic_cast<PlanView*>(view))
        connect(this, &ItemTabs::rowChosen, plan, [plan](const std::string& /*item*/, const Datum& firstCell) {
            if (const auto* name = std::get_if<std::string>(&firstCell))
                plan->ring(*name);
        });
    if (auto* tree = dynamic_cast<TableTree*>(view)) {
        tree->setSorting(sortings_[tree->objectName()]);
        tree->onRowChosen([this](RowSubject subject) {
            subject.owner = owner_;
            emit pointedOut(subject);
        });
        const auto announce = [this, &item](const QTreeWidgetItem* clicked) {
            const Table& table = std::get<Table>(item.content);
            const Table shown = shownUnits().table(table);
            for (std::size_t i = 0; i < table.rows.size(); ++i)
                if (clicked != nullptr && display(shown.columns[0], shown.rows[i].data[0]) == rowName(*clicked))
                    return emit rowChosen(item.name, table.rows[i].data[0]);
        };
        connect(tree, &QTreeWidget::itemClicked, this, announce);
        connect(tree, &QTreeWidget::itemSelectionChanged, this,
                [tree, announce] { announce(tree->selectedItems().value(0)); });
    }
    return page;
}

void ItemTabs::addPage(ReportItem& item) {
    QWidget* page = pageOf(item);
    onTabs_.push_back({&item});
    if (const auto other = std::ranges::find(items_, item.beside, &ReportItem::name); other != items_.end()) {
        auto* both = new QSplitter;
        both->setChildrenCollapsible(false);
        both->setHandleWidth(10);
        both->addWidget(page);
        both->addWidget(pageOf(*other));
        both->setSizes({5000, 5000});
        onTabs_.back().push_back(&*other);
        page = both;
    }
    addTab(page, fromCore(item.name));
}

void ItemTabs::showData(const ReportData& data) {
    if (count() > 0)
        chosen_ = tabText(currentIndex());
    for (const QTreeWidget* child : findChildren<QTreeWidget*>())
        if (const auto* tree = dynamic_cast<const TableTree*>(child))
            sortings_[tree->objectName()] = tree->sorting();
    owner_ = ownerOf(data.table);
    const QSignalBlocker quiet(this);
    while (count() > 0)
        delete widget(0);
    onTabs_.clear();
    items_ = data.items;
    std::erase_if(items_, [](const ReportItem& each) { return std::holds_alternative<StillSheet>(each.content); });
    if (items_.empty())
        return;
    for (ReportItem& item : items_)
        if (data.animation && (isAmong(item.name, data.animation->poses, &Animation::Still::list) ||
                               isAmong(item.name, data.animation->others, &Animation::Still::list)))
            item.caption += " Click a row to see its pose.";
    for (ReportItem& item : items_)
        if (!isAmong(item.name, items_, &ReportItem::beside))
            addPage(item);
    auto* text = new QPlainTextEdit(fromCore(joined(notesOf(data.table), "\n\n")));
    text->setReadOnly(true);
    addTab(text, data.table.warnings.empty() ? QIcon() : icon("warning"), "Notes");
    for (int i = 0; i < count(); ++i)
        if (tabText(i) == chosen_)
            setCurrentIndex(i);
}

const ReportItem* ItemTabs::findOnTab(bool (*isWanted)(const ReportItem&)) const {
    if (const auto index = static_cast<std::size_t>(currentIndex()); index < onTabs_.size())
        for (const ReportItem* item : onTabs_[index])
            if (isWanted(*item))
                return item;
    return nullptr;
}

const ReportItem* ItemTabs::currentFigure() const {
    return findOnTab([](const ReportItem& item) { return !item.show.empty(); });
}

const ReportItem* ItemTabs::currentData() const {
    const ReportItem* table = findOnTab([](const auto& item) { return std::holds_alternative<Table>(item.content); });
    return table != nullptr
               ? table
               : findOnTab([](const ReportItem& item) { return std::holds_alternative<ChartSet>(item.content); });
}

void ItemTabs::mark(const std::string& key, std::optional<double> cursor) {
    for (QWidget* child : findChildren<QWidget*>())
        if (auto* view = dynamic_cast<ChartView*>(child); view != nullptr && view->charts().front().x.key == key) {
            std::vector<Chart> charts = view->charts();
            for (Chart& chart : charts)
                chart.cursor = cursor;
            view->showCharts(std::move(charts));
        }
}

} // namespace fulmen

#include "ui/panels/tower_table.h"

#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/placement.h"
#include "core/scene/types/line.h"
#include "ui/text/unit_text.h"
#include "ui/widgets/theme.h"

#include <QAbstractTableModel>
#include <QBoxLayout>
#include <QDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QTableView>
#include <set>

namespace fulmen {
namespace {

struct TowerColumn {
    const char* label;
    const char* key; ///< Empty for what follows from the others.
    const char* unit = "";
};

enum TowerField : std::uint8_t { Name, East, North, Type, Height, Footing, Arresters, Sag, Span };
constexpr std::array<TowerColumn, 9> towerColumns{{{"Tower", "name"},
                                                   {"x", "position", "m"},
                                                   {"y", "position", "m"},
                                                   {"Type", "type"},
                                                   {"Height", "height", "m"},
                                                   {"Footing", "footing_ohm", "Ω"},
                                                   {"Arresters", "arresters"},
                                                   {"Sag", "sag", "m"},
                                                   {"Span", "", "m"}}};

Numbers typedPhases(const QString& text, std::size_t count) {
    static const QRegularExpression separators("[ ,;]+");
    Numbers phases;
    for (std::size_t phase = 1; text.toLower() == "all" && phase <= count; ++phase)
        phases.push_back(static_cast<double>(phase));
    for (const QString& word : phases.empty() ? text.split(separators, Qt::SkipEmptyParts) : QStringList{})
        phases.push_back(numberFromText(word));
    return phases;
}

/// An empty text restores the default.
void enterCell(Values& line, Values& tower, int column, const QString& text) {
    const auto& [label, key, unit] = towerColumns[static_cast<std::size_t>(column)];
    if (column == East || column == North) {
        Numbers place = tower.numbers(key);
        place[column == East ? 0 : 1] = valueFromText(text, unit);
        tower.set(key, place);
    } else if (text.isEmpty() && column != Name) {
        tower.reset(key);
    } else if (column == Arresters) {
        tower.set(key, typedPhases(text, line.rows("phases").size()));
    } else {
        tower.set(key, column == Name || column == Type ? Value(text.toStdString()) : Value(valueFromText(text, unit)));
    }
    if (std::vector<Values> types = line.entries("tower_types");
        column == Type && !text.isEmpty() && !isAmong(text.toStdString(), Entries(types).names())) {
        types.emplace_back(*findParameter(line.schema(), "tower_types")->entrySchema).set("name", text.toStdString());
        line.set("tower_types", Entries(std::move(types)));
    }
}

class TowerRows : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    std::function<void(const QModelIndex&, const QString&)> entered;

    /// Throws InputError if the line's lists name towers that it lacks.
    void show(const Values& line) {
        const Values tabled = withTowerTable(line);
        std::vector<Values> towers = tabled.entries("towers");
        const bool isResized = towers.size() != towers_.size();
        if (isResized)
            beginResetModel();
        towers_ = std::move(towers);
        layout_.emplace(tabled);
        footingOhm_ = line.number("footing_ohm");
        isResized ? endResetModel() : emit dataChanged(index(0, 0), index(rowCount({}) - 1, Span));
        emit headerDataChanged(Qt::Horizontal, 0, Span);
    }

    int rowCount(const QModelIndex& /*parent*/) const override { return static_cast<int>(towers_.size()); }
    int columnCount(const QModelIndex& /*parent*/) const override { return static_cast<int>(towerColumns.size()); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Vertical)
            return role == Qt::DisplayRole ? QVariant(section + 1) : QVariant();
        const auto& [label, key, unit] = towerColumns[static_cast<std::size_t>(section)];
        if (role == Qt::ToolTipRole && section != Span && !towers_.empty())
            return plainTooltip(shownHelp(fromCore(findParameter(towers_[0].schema(), key)->help)));
        return role != Qt::DisplayRole ? QVariant() : *unit == '\0' ? QString(label) : withShownUnit(label, unit);
    }

    Qt::ItemFlags flags(const QModelIndex& cell) const override {
        const bool isFixed = cell.column() == Span || (cell.column() == Sag && cell.row() + 1 == rowCount({}));
        return QAbstractTableModel::flags(cell) | (isFixed ? Qt::NoItemFlags : Qt::ItemIsEditable);
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const auto row = static_cast<std::size_t>(cell.row());
        const int column = cell.column();
        if (role == Qt::DisplayRole || role == Qt::EditRole)
            return layout_ ? textOf(*layout_, row, column) : QString();
        if (role == Qt::TextAlignmentRole && column != Name && column != Type && column != Arresters)
            return QVariant::fromValue(Qt::AlignRight | Qt::AlignVCenter);
        if (role != Qt::FontRole)
            return {};
        QFont font;
        font.setItalic(column == Span || !towers_[row].isGiven(towerColumns[static_cast<std::size_t>(column)].key));
        return font;
    }

    /// Feet are rounded, so a text that is not changed keeps its value.
    bool setData(const QModelIndex& cell, const QVariant& value, int role) override {
        if (role == Qt::EditRole && value != data(cell, role))
            entered(cell, value.toString().trimmed());
        return true;
    }

private:
    QString textOf(const LineLayout& layout, std::size_t row, int column) const {
        const LineLayout::Tower& tower = layout.towers[row];
        const bool isLast = row == layout.spanCount();
        const auto measure = [](double metres) { return fieldText(roundedTo(metres, 4), "m"); };
        switch (static_cast<TowerField>(column)) {
        case Name:
            return fromCore(tower.name);
        case East:
        case North:
            return measure(column == East ? tower.place.x : tower.place.y);
        case Type:
            return fromCore(towers_[row].text("type"));
        case Height:
            return measure(layout.usualHeight + tower.rise);
        case Footing:
            return numberText(tower.footingOhm.value_or(footingOhm_));
        case Arresters:
            return fromCore(joined(mapped(tower.arresters, plainNumber), ", "));
        case Sag:
            return isLast ? "" : measure(tower.sag.value_or(layout.usualSag()));
        case Span:
            break;
        }
        return isLast ? ""
                      : numberText(
                            std::round(shownUnits().factor("m") * length(layout.towers[row + 1].place - tower.place)));
    }

    std::vector<Values> towers_;
    std::optional<LineLayout> layout_;
    double footingOhm_ = 0;
};

class TowerDialog : public QDialog {
public:
    TowerDialog(Document& document, std::string line, QWidget* parent)
        : QDialog(parent), document_(document), line_(std::move(line)), model_(new TowerRows(this)) {
        setObjectName("tower table");
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle("Towers of " + fromCore(line_));
        layOut();
        model_->entered = [this](const QModelIndex& cell, const QString& text) { enter(cell, text); };
        connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
                [this](const QModelIndex& cell) {
                    const std::string tower = "tower " + cell.siblingAtColumn(Name).data().toString().toStdString();
                    if (cell.isValid())
                        emit document_.pointedOut({.label = tower, .object = tower, .owner = line_});
                });
        connect(&document, &Document::projectChanged, this, &TowerDialog::refresh);
        connect(&document, &Document::wasReset, this, &QDialog::close);
        whenUnitsChange(*this, [this] { refresh(); });
        refresh();
    }

private:
    void layOut() {
        view_->setObjectName("towers");
        view_->setModel(model_);
        view_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        for (const int column : {East, North, Footing})
            view_->horizontalHeader()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
        view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
        QLabel* hint =
            plainLabel("What you type goes to every selected row of its column. Italics follow the type or the "
                       "line, and an emptied cell does so again. Arresters are the numbers of phases, or \"all\".");
        hint->setWordWrap(true);
        fault_->setObjectName("tower table fault");
        auto* buttons = new QHBoxLayout;
        const auto addButton = [&](const QString& text, const std::function<void()>& act) {
            auto* button = new QPushButton(text);
            button->setObjectName(text);
            button->setAutoDefault(false);
            connect(button, &QPushButton::clicked, this, act);
            buttons->addWidget(button);
        };
        addButton("Add tower", [this] { addTower(); });
        addButton("Remove towers", [this] { removeTowers(); });
        buttons->addStretch();
        addButton("Close", [this] { close(); });
        auto* layout = new QVBoxLayout(this);
        for (QWidget* widget : std::array<QWidget*, 3>{hint, view_, fault_})
            layout->addWidget(widget);
        layout->addLayout(buttons);
        resize(52 * fontMetrics().height(), 28 * fontMetrics().height());
    }

    void attempt(const std::function<void()>& work) {
        fault_->hide();
        try {
            work();
        } catch (const InputError& fault) {
            fault_->setText(sentence(fault));
            fault_->show();
        }
    }

    void refresh() {
        const Object* line = document_.project().find(line_);
        if (line == nullptr || !isLine(*line))
            close();
        else
            attempt([&] { model_->show(line->values); });
    }

    void edit(const QString& step, const std::function<void(Values& line, std::vector<Values>& towers)>& change) {
        attempt([&] {
            document_.edit(step, [&](Project& project) {
                Values& line = objectNamed(project, line_).values;
                line = withTowerTable(line);
                std::vector<Values> towers = line.entries("towers");
                change(line, towers);
                line.enter("towers", Entries(std::move(towers)));
            });
        });
    }

    /// From the last to the first.
    std::set<std::size_t, std::greater<>> selectedRows() const {
        std::set<std::size_t, std::greater<>> rows;
        for (const QModelIndex& cell : view_->selectionModel()->selectedIndexes())
            rows.insert(static_cast<std::size_t>(cell.row()));
        return rows;
    }

    void enter(const QModelIndex& cell, const QString& text) {
        auto rows = selectedRows();
        if (cell.column() <= North || !rows.contains(static_cast<std::size_t>(cell.row())))
            rows = {static_cast<std::size_t>(cell.row())};
        edit("Change towers", [&](Values& line, std::vector<Values>& towers) {
            for (const std::size_t row : rows)
                within("tower " + inQuotes(towers[row].text("name")),
                       [&] { enterCell(line, towers[row], cell.column(), text); });
        });
    }

    /// Midway in the span after the chosen tower, or a span beyond the last.
    void addTower() {
        const int current = view_->currentIndex().row();
        const auto row = static_cast<std::size_t>(current >= 0 ? current : model_->rowCount({}) - 1);
        edit("Add a tower", [&](Values& /*line*/, std::vector<Values>& towers) {
            const auto placeOf = [&](std::size_t tower) { return toPoint(towers[tower].numbers("position")); };
            const bool isLast = row + 1 == towers.size();
            Values added(towers[row].schema());
            std::string name = towers[row].text("name") + 'A';
            while (isAmong(name, Entries(towers).names()))
                name += 'A';
            added.set("name", name)
                .set("position", tidy(mix(placeOf(row), placeOf(isLast ? row - 1 : row + 1), isLast ? -1 : 0.5), 2));
            for (const char* key : {"type", "height"})
                added.enter(key, towers[row].value(key));
            // Half the span sags a quarter as much.
            for (Values* half : {&towers[row], &added})
                half->enter("sag", isLast ? 0 : tidy(towers[row].number("sag") / (half == &added ? 1 : 4)));
            towers.insert(towers.begin() + static_cast<std::ptrdiff_t>(row) + 1, added);
        });
        view_->setCurrentIndex(model_->index(static_cast<int>(row) + 1, Name));
    }

    void removeTowers() {
        edit("Remove towers", [&](Values& /*line*/, std::vector<Values>& towers) {
            for (const std::size_t row : selectedRows())
                towers.erase(towers.begin() + static_cast<std::ptrdiff_t>(row));
            if (towers.size() < 2 || selectedRows().empty())
                throw InputError(towers.size() < 2 ? "a line needs two towers." : "select the towers first.");
        });
    }

    Document& document_;
    std::string line_;
    TowerRows* model_;
    QTableView* view_ = new QTableView;
    QLabel* fault_ = faultLabel();
};

} // namespace

FieldEditor makeTowersButton(Document& document) {
    auto* button = new QPushButton;
    button->setObjectName("open towers");
    QObject::connect(button, &QPushButton::clicked, button, [button, &document] {
        if (auto* open = button->window()->findChild<QDialog*>("tower table"))
            open->close();
        (new TowerDialog(document, document.selection().objects.at(0), button->window()))->show();
    });
    return {button, [button](const Value& value, bool /*isDefault*/) {
                const std::size_t count = std::get<Entries>(value).all().size();
                button->setText(count > 0 ? QString("%1 in a table…").arg(count) : "Edit in a table…");
            }};
}

} // namespace fulmen

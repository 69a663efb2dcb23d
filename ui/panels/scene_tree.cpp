#include "ui/panels/scene_tree.h"

#include "core/scene/edits.h"
#include "ui/panels/tree_selection.h"
#include "ui/text/number_text.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>

namespace fulmen {
namespace {

constexpr int markColumn = 1;

struct Mark {
    QString icon{};
    QString meaning{};
};

Mark airTerminationMark() {
    return {"air-termination", "Air termination"};
}

/// The one thing that most needs saying about an object.
Mark markOf(const Values& values) {
    if (values.flag("excluded"))
        return {"excluded", "Left out of the calculation"};
    if (values.flag("hidden"))
        return {"hidden", "Hidden, but still in the calculation"};
    if (values.text("role") == "air-termination")
        return airTerminationMark();
    return {};
}

void setMark(QTreeWidgetItem& item, const Mark& mark) {
    if (item.toolTip(markColumn) == mark.meaning)
        return;
    item.setIcon(markColumn, mark.icon.isEmpty() ? QIcon() : icon(mark.icon));
    item.setToolTip(markColumn, mark.meaning);
}

/// Each with whether it is all air termination.
using Parts = std::vector<std::pair<std::string, bool>>;

Parts partsOf(const Body& body) {
    Parts parts;
    for (const Element& element : body.shape.elements) {
        if (parts.empty() || parts.back().first != element.part)
            parts.emplace_back(element.part, true);
        parts.back().second = parts.back().second && element.role == Role::AirTermination;
    }
    std::erase_if(parts, [](const auto& part) { return part.first.empty(); });
    return parts;
}

/// `type` is null for a part.
void showKind(QTreeWidgetItem& item, const ObjectType* type) {
    const QString label = type != nullptr ? fromCore(type->label) : QString();
    if (item.toolTip(0) == label)
        return;
    item.setToolTip(0, label);
    item.setIcon(0, type != nullptr ? icon(fromCore(type->key)) : QIcon());
    item.setFlags(item.flags().setFlag(Qt::ItemIsEditable, type != nullptr));
    markAsObject(item, type != nullptr);
}

/// Under an object come those that stand on it, and then its parts.
class TreeFiller {
public:
    /// The scene may be an earlier one, or null.
    TreeFiller(const std::vector<Object>& objects, const Scene* scene) : objects_(objects), carried_(objects.size()) {
        const Hosts hosts(objects);
        for (std::size_t i = 0; i < objects.size(); ++i) {
            const std::optional<std::size_t> host = hosts.of(i);
            (host ? carried_[*host] : roots_).push_back(i);
        }
        for (std::size_t i = 0; scene != nullptr && i < scene->bodies.size(); ++i)
            bodies_.emplace(scene->bodies[i].name(), &scene->bodies[i]);
    }

    /// The first row is the site's.
    void fill(QTreeWidgetItem& root) const {
        setChildCount(root, roots_.size() + 1);
        for (std::size_t i = 0; i < roots_.size(); ++i)
            show(*root.child(static_cast<int>(i) + 1), roots_[i]);
    }

private:
    void show(QTreeWidgetItem& item, std::size_t index) const {
        const Object& object = objects_[index];
        const std::vector<std::size_t>& carried = carried_[index];
        const auto body = bodies_.find(object.name());
        const Parts parts = body != bodies_.end() ? partsOf(*body->second) : Parts{};
        const bool carriedBefore =
            rowName(item) == object.name() && item.childCount() > 0 && !item.child(0)->toolTip(0).isEmpty();
        showKind(item, object.type);
        setRowName(item, object.name());
        setMark(item, object.isMarking() ? Mark{} : markOf(object.values));
        setChildCount(item, carried.size() + parts.size());
        for (std::size_t i = 0; i < carried.size(); ++i)
            show(*item.child(static_cast<int>(i)), carried[i]);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            QTreeWidgetItem& row = *item.child(static_cast<int>(carried.size() + i));
            showKind(row, nullptr);
            setChildCount(row, 0);
            setRowName(row, parts[i].first);
            setMark(row, parts[i].second ? airTerminationMark() : Mark{});
        }
        if (!carried.empty() && !carriedBefore)
            item.setExpanded(true);
    }

    const std::vector<Object>& objects_;
    std::vector<std::vector<std::size_t>> carried_;
    std::vector<std::size_t> roots_;
    std::map<std::string, const Body*> bodies_;
};

} // namespace

SceneTree::SceneTree(Document& document, const LiveMap& liveMap, QWidget* parent)
    : QTreeWidget(parent), document_(document), liveMap_(liveMap) {
    setObjectName("scene");
    setColumnCount(2);
    setHeaderHidden(true);
    setUniformRowHeights(true);
    setIndentation(14);
    setMinimumWidth(12 * fontMetrics().height());
    setFrameShape(QFrame::NoFrame);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(20);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->resizeSection(markColumn, 24);
    setEditTriggers(QAbstractItemView::NoEditTriggers);
    auto* site = new QTreeWidgetItem(this, {"Site"});
    site->setIcon(0, icon("site"));
    linkSelection(*this, document);
    connect(this, &QTreeWidget::itemDoubleClicked, this, &SceneTree::renameSelected);
    connect(this, &QTreeWidget::itemChanged, this, &SceneTree::rename);
    connect(&document, &Document::projectChanged, this, &SceneTree::refresh);
    connect(&liveMap, &LiveMap::pictureChanged, this, &SceneTree::refresh);
}

void SceneTree::refresh() {
    const QSignalBlocker quiet(this);
    TreeFiller(document_.project().objects, liveMap_.picture() ? &liveMap_.picture()->scene() : nullptr)
        .fill(*invisibleRootItem());
    showSelection(*this, document_.selection());
}

void SceneTree::renameSelected() {
    const QList<QTreeWidgetItem*> items = selectedItems();
    if (items.size() == 1 && items[0]->flags().testFlag(Qt::ItemIsEditable))
        editItem(items[0], 0);
}

void SceneTree::rename(QTreeWidgetItem* item) {
    const std::string from = rowName(*item);
    const std::string to = item->text(0).trimmed().toStdString();
    try {
        document_.edit("Rename", [&](Project& project, Selection& selection) {
            renameObject(project, from, to);
            selection = {{to}};
        });
    } catch (const InputError& fault) {
        emit refused(sentence(fault));
    }
    refresh();
}

} // namespace fulmen

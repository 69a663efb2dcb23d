#include "ui/panels/contents_list.h"

#include "core/analysis/analysis.h"
#include "core/comparison/compared_figures.h"
#include "core/variants/designs.h"
#include "ui/text/number_text.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>
#include <QInputDialog>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

namespace fulmen {
namespace {

using ListedForm = ContentsEntry::Form;

QString listedName(const ContentsEntry& entry) {
    const QString text = fromCore(entry.text);
    switch (entry.form) {
    case ListedForm::Heading:
        return "Your chapter: " + text;
    case ListedForm::Text:
        return "    Paragraph: " + text;
    case ListedForm::View:
        return "    View: " + text;
    case ListedForm::Variant:
        return "Variant: " + text;
    case ListedForm::Chapter:
        break;
    }
    if (entry.text == variantsChapterName || entry.text == viewsChapterName)
        return entry.text == variantsChapterName ? "All variants" : "Named views and drawings";
    const QString title = fromCore(titleOf(analysisNamed(entry.text)));
    return title.left(1).toUpper() + title.mid(1);
}

QListWidgetItem* listItemOf(const ContentsEntry& entry, bool isTicked) {
    auto* item = new QListWidgetItem(listedName(entry));
    item->setData(Qt::UserRole, fromCore(entry.written()));
    item->setToolTip(entry.form == ListedForm::Text ? "<p>" + fromCore(entry.text).toHtmlEscaped() + "</p>" : "");
    if (entry.form == ListedForm::Chapter)
        item->setCheckState(isTicked ? Qt::Checked : Qt::Unchecked);
    return item;
}

ContentsEntry entryOf(const QListWidgetItem& item) {
    return ContentsEntry::from(item.data(Qt::UserRole).toString().toStdString());
}

} // namespace

ContentsList::ContentsList(const Project& project, std::function<void()> changed)
    : project_(project), changed_(std::move(changed)), list_(new QListWidget) {
    list_->setObjectName("contents");
    list_->setDragDropMode(QAbstractItemView::InternalMove);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSpacing(2);
    connect(list_, &QListWidget::itemChanged, this, [this] { changed_(); });
    connect(list_->model(), &QAbstractItemModel::rowsMoved, this, [this] { changed_(); });
    connect(list_, &QListWidget::itemDoubleClicked, this, &ContentsList::editWords);
    QLabel* hint = plainLabel("Tick the chapters, and drag them into order. A paragraph or a view ends the chapter "
                              "above it. The first page and the appendices are always there.");
    hint->setWordWrap(true);
    auto* grid = new QGridLayout(this);
    grid->addWidget(hint, 0, 0, 1, 3);
    grid->addWidget(list_, 1, 0, 1, 3);
    grid->addWidget(makeAddButton(), 2, 0);
    int place = 1;
    const auto addButton = [&](const char* text, const std::function<void()>& act) {
        auto* button = new QPushButton(text);
        button->setObjectName(text);
        connect(button, &QPushButton::clicked, this, act);
        grid->addWidget(button, 2 + place / 3, place % 3);
        ++place;
    };
    addButton("Edit…", [this] { editWords(list_->currentItem()); });
    addButton("Remove", [this] { removeCurrent(); });
    addButton("Up", [this] { moveBy(-1); });
    addButton("Down", [this] { moveBy(1); });
    addButton("Job's usual", [this] {
        std::vector<ContentsEntry> usual = usualContents(project_);
        for (const ContentsEntry& entry : entries())
            if (entry.form != ListedForm::Chapter)
                usual.push_back(entry);
        showEntries(usual);
        changed_();
    });
}

QPushButton* ContentsList::makeAddButton() {
    auto* button = new QPushButton("Add");
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    fulmen::addAction(*menu, {"&Paragraph…"}, [this] { addWords(ListedForm::Text); });
    fulmen::addAction(*menu, {"&Chapter of your own…"}, [this] { addWords(ListedForm::Heading); });
    const auto offer = [&](const char* title, ListedForm form, const Texts& names) {
        QMenu* choices = menu->addMenu(title);
        choices->setEnabled(!names.empty());
        for (const std::string& name : names)
            choices->addAction(fromCore(name).replace('&', "&&"), this, [this, form, name] { insert({{form, name}}); });
    };
    offer("Named &view", ListedForm::View,
          mapped(project_.views, [](const Values& view) { return view.text("name"); }));
    const Texts designs = designNamesOf(project_);
    offer("One va&riant", ListedForm::Variant, {designs.begin() + 1, designs.end()});
    return button;
}

std::vector<ContentsEntry> ContentsList::entries() const {
    std::vector<ContentsEntry> ticked;
    for (int row = 0; row < list_->count(); ++row)
        if (const ContentsEntry entry = entryOf(*list_->item(row));
            entry.form != ListedForm::Chapter || list_->item(row)->checkState() == Qt::Checked)
            ticked.push_back(entry);
    return ticked;
}

void ContentsList::showEntries(const std::vector<ContentsEntry>& entries) {
    list_->clear();
    for (const ContentsEntry& entry : entries)
        list_->addItem(listItemOf(entry, true));
    for (const std::string& name : chaptersOnOffer(project_))
        if (const ContentsEntry entry{ListedForm::Chapter, name}; !isAmong(entry, entries))
            list_->addItem(listItemOf(entry, false));
}

/// After the current row, or else at the top.
void ContentsList::insert(const std::vector<ContentsEntry>& entries) {
    for (const ContentsEntry& entry : entries) {
        const int row = list_->currentRow() + 1;
        list_->insertItem(row, listItemOf(entry, true));
        list_->setCurrentRow(row);
    }
    if (!entries.empty())
        changed_();
}

std::vector<ContentsEntry> ContentsList::askForWords(const ContentsEntry& entry) {
    const bool isHeading = entry.form == ListedForm::Heading;
    QInputDialog dialog(this);
    dialog.setWindowTitle(isHeading ? "Chapter" : "Paragraph");
    dialog.setLabelText(isHeading ? "Its heading:" : "Your text. Each line becomes a paragraph.");
    dialog.setOption(QInputDialog::UsePlainTextEditForTextInput, !isHeading);
    dialog.setTextValue(fromCore(entry.text));
    if (auto* editor = dialog.findChild<QPlainTextEdit*>())
        editor->setLineWrapMode(QPlainTextEdit::WidgetWidth);
    dialog.resize(560, isHeading ? 0 : 320);
    std::vector<ContentsEntry> entries;
    if (dialog.exec() == QDialog::Accepted)
        for (const QString& line : dialog.textValue().split('\n'))
            if (!line.simplified().isEmpty())
                entries.push_back({entry.form, line.simplified().toStdString()});
    return entries;
}

void ContentsList::addWords(ContentsEntry::Form form) {
    insert(askForWords({form, {}}));
}

void ContentsList::editWords(QListWidgetItem* item) {
    if (item == nullptr || (entryOf(*item).form != ListedForm::Heading && entryOf(*item).form != ListedForm::Text))
        return;
    const std::vector<ContentsEntry> edited = askForWords(entryOf(*item));
    if (edited.empty())
        return;
    const int row = list_->row(item);
    delete item;
    list_->setCurrentRow(row - 1);
    insert(edited);
}

void ContentsList::moveBy(int rows) {
    const int row = list_->currentRow();
    if (row < 0 || row + rows < 0 || row + rows >= list_->count())
        return;
    list_->insertItem(row + rows, list_->takeItem(row));
    list_->setCurrentRow(row + rows);
    changed_();
}

/// A chapter stays on offer.
void ContentsList::removeCurrent() {
    QListWidgetItem* item = list_->currentItem();
    if (item == nullptr)
        return;
    if (entryOf(*item).form == ListedForm::Chapter)
        return item->setCheckState(Qt::Unchecked);
    delete item;
    changed_();
}

} // namespace fulmen

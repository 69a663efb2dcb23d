#pragma once

#include "ui/editor/live_map.h"
#include "ui/panels/field_editor.h"

#include <QScrollArea>

class QFormLayout;
class QLabel;

namespace fulmen {

/// The parameters of the selected objects, or else of the site and the lightning, made from their declarations.
/// A value that is refused stays in its field, with the reason under it.
class PropertyForm : public QScrollArea {
public:
    PropertyForm(Document& document, const LiveMap& liveMap, QWidget* parent = nullptr);

private:
    struct Line {
        std::string section; ///< Empty for the selected objects.
        const Parameter* parameter;
        Texts choices;

        bool operator==(const Line&) const = default;
    };

    struct Row {
        FieldEditor editor;
        QLabel* fault;
    };

    std::vector<Line> linesNow() const;
    Texts choicesFor(const Parameter& parameter, const Object& object) const;
    const Values& valuesOf(const std::string& section) const;
    QString heading(const Line& line) const;
    void refresh();
    void showValues();
    void rebuild();
    void addRow(QFormLayout& layout, const Line& line);
    /// Throws InputError if the value is refused.
    void apply(const Line& line, const std::optional<Value>& value);
    void commit(std::size_t row, const Entry& entry);

    Document& document_;
    const LiveMap& liveMap_;
    Texts objects_; ///< Those that the form was built for.
    std::vector<Line> lines_;
    std::vector<Row> rows_;
    unsigned generation_ = 0; ///< Lets the fields of a form that has been replaced commit nothing.
};

} // namespace fulmen

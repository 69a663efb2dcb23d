#pragma once

#include "core/base/values.h"
#include "ui/panels/field_editor.h"

#include <list>

class QFormLayout;
class QLabel;

namespace fulmen {

/// A dialog's fields for the values of one schema. Those that do not apply are hidden.
class ValuesForm : public QWidget {
public:
    struct Setup {
        std::function<void()> changed{};                                   ///< May throw InputError.
        std::map<std::string, Texts> choices{};                            ///< By key, for names and texts.
        std::function<bool(const Parameter&, const Values&)> isRelevant{}; ///< Beyond the parameter's condition.
        std::filesystem::path folder{};
        bool isNarrow = false;                            ///< Wide fields then stand under their labels.
        std::function<bool(const Parameter&)> includes{}; ///< The parameters that get a field at all.
        std::map<std::string, std::string> words{};       ///< For the choices of a path or a figure.
    };

    ValuesForm(Values values, Setup setup);
    ~ValuesForm() override;

    const Values& values() const { return values_; }
    void setValues(Values values);

    /// By key, for parameters whose unit depends on other values.
    void setUnits(const std::map<std::string, std::string>& units);

    /// Takes what is still being typed. Returns false while a fault is shown.
    bool finish();

    /// Runs the work, and shows its InputError under the fields. Returns false if there was one.
    bool attempt(const std::function<void()>& work);

private:
    void addField(const Parameter& declared);
    void refresh();

    struct FormRow {
        Parameter parameter;
        FieldEditor editor{};
        QLabel* label = nullptr;
    };

    Values values_;
    Setup setup_;
    QFormLayout* layout_;
    QLabel* fault_;
    std::list<FormRow> fields_;
    std::map<std::string, std::string> units_;
    bool holdsRefusedText_ = false;
};

} // namespace fulmen

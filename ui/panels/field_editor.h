#pragma once

#include "core/base/parameter.h"

#include <QWidget>
#include <filesystem>

namespace fulmen {

/// Gives the value that the user entered, or nothing for "back to the default". Throws InputError for bad text.
using Entry = std::function<std::optional<Value>()>;

/// What a field needs from its form.
struct FieldContext {
    std::function<void(const Entry&)> commit;
    Texts choices;                ///< For a Reference or for Names.
    std::filesystem::path folder; ///< For a File.
};

/// The widget that edits one parameter.
struct FieldEditor {
    QWidget* widget;
    std::function<void(const Value&, bool isDefault)> show;
    bool isWide = false; ///< It needs a row of its own.
};

FieldEditor makeFieldEditor(const Parameter& parameter, const FieldContext& context);

/// For a Table, Records or Outlines.
FieldEditor makeTableEditor(const Parameter& parameter, const FieldContext& context);

/// Asks for a mesh file; empty if the user cancels.
QString chooseModelFile(QWidget* parent, const std::filesystem::path& folder);

/// The file as a project in that folder names it.
std::string pathFrom(const std::filesystem::path& folder, const QString& file);

} // namespace fulmen

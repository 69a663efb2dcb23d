#pragma once

#include "ui/editor/document.h"

#include <QScrollArea>

namespace fulmen {

class ValuesForm;

/// Forms for some sections of the document. Each change is a step in its history.
class SettingsPanel : public QScrollArea {
public:
    struct Section {
        Values Project::*values;
        std::function<bool(const Parameter&)> includes{}; ///< All, without it.

        /// Changes what follows from an edit of the section, in the same step.
        void (*follow)(const Values& before, Project& project) = nullptr;
    };

    SettingsPanel(Document& document, std::vector<Section> sections);

private:
    std::map<std::string, Texts> choices() const;
    void rebuild();
    void refresh();

    Document& document_;
    std::vector<Section> sections_;
    std::vector<ValuesForm*> forms_;
    std::map<std::string, Texts> choices_;
    std::filesystem::path folder_;
};

} // namespace fulmen

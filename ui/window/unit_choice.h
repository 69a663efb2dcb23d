#pragma once

#include "ui/editor/live_map.h"

class QMenu;

namespace fulmen {

/// Keeps the program in the units of the document. It must be made before all else that follows the document, so that
/// they find the new units in place.
class UnitChoice : public QObject {
public:
    explicit UnitChoice(Document& document);
    ~UnitChoice() override;

    /// Adds the submenu that switches them, and rewords the tooltips of its window's actions.
    void addTo(QMenu& menu, const LiveMap& liveMap);

private:
    void follow() const;

    Document& document_;
    Texts parts_; ///< Those of the imported models, whose names are the user's too.
};

} // namespace fulmen

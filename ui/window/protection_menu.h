#pragma once

#include "ui/window/publisher.h"

#include <QMenu>

namespace fulmen {

/// The commands about the protected zone.
class ProtectionMenu : public QMenu {
public:
    ProtectionMenu(Document& document, LiveMap& liveMap, Viewport& viewport, const Publisher& publisher,
                   QWidget* parent);

    /// The level and the main commands, for beside the view. It shows with the zone.
    QWidget* makeBar();

private:
    void suggestRods();

    Document& document_;
    LiveMap& liveMap_;
    Viewport& viewport_;
    QList<QAction*> forBar_;
    Values lastRequest_;
};

} // namespace fulmen

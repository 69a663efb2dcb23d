#pragma once

#include "ui/editor/live_map.h"

#include <QMenu>

namespace fulmen {

/// Adds "Make the subject" and "Turn into a building". `refuse` is told why one could not be done.
void addSubjectActions(QMenu& menu, Document& document, const LiveMap& liveMap,
                       const std::function<void(const QString&)>& refuse);

/// Whether the selection is one part of a model.
bool isPartOfModelSelected(const Document& document);

/// That of the view. Throws InputError unless it shows the document as it is.
std::shared_ptr<const Picture> currentPictureOf(const LiveMap& liveMap);

} // namespace fulmen

#pragma once

class QTreeWidget;

namespace fulmen {

/// Ctrl+C and its context menu then copy the whole table as it is shown: as HTML for a word processor, and with tabs
/// for a spreadsheet.
void offerCopying(QTreeWidget& table);

} // namespace fulmen

#pragma once

#include <filesystem>
#include <optional>

class QWidget;

namespace fulmen {

/// Shows a PDF's pages one at a time, and asks for one. They count from 1. Nothing if the user cancels.
std::optional<std::size_t> choosePage(const std::filesystem::path& file, std::size_t pageCount, QWidget* parent);

} // namespace fulmen

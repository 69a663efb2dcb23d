#include "core/drawings/sheet_frame.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/drawings/lettering.h"
#include "core/drawings/linework.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

using TextLines = std::vector<std::string>;

// On paper, in millimetres.
constexpr double columnWidth = 100;
constexpr double columnPad = 3;
constexpr double columnText = columnWidth - 2 * columnPad;
constexpr double footHeight = 15;
constexpr double bodySize = 2.4;
constexpr double captionSize = 1.8;
constexpr double headingHeight = 6.5;
constexpr double logoWidth = 34;

/// Of a text's size, from one line to the next.
constexpr double lineSpacing = 1.35;

/// Further columns of notes and tables leave the drawing this part of the width.
constexpr double leastFieldPart = 0.45;

constexpr std::uint32_t captionColour = 0xFF5B6470;

double heightOf(const TextLines& lines, double size) {
    return static_cast<double>(lines.size()) * lineSpacing * size;
}

struct TitleCell {
    const char* caption;
    std::string text;
    double width;
    double size = 2.6;
    bool isBold = false;
};

/// Fills columns from the right of the sheet, each from the top down.
class FrameBuilder {
public:
    explicit FrameBuilder(const PaperSize& size) {
        // ISO 5457 leaves 20 mm for filing, and 10 mm on the other sides.
        const double unit = size.magnification;
        const Vec3 paper{size.width, size.height, 0};
        frame_.drawing.sheet = {{}, paper / unit};
        border_ = {Vec3{20, 10, 0} / unit, (paper - Vec3{10, 10, 0}) / unit};
        left_ = border_.max.x - columnWidth;
        y_ = border_.max.y - 1;
        floor_ = border_.min.y;
    }

    void addTitleBlock(const SheetOrder& order, const std::string& title) {
        const TitleBlock& block = order.titleBlock;
        addTitleRow({{"Project number", block.projectNumber, 38},
                     {"Drawing number", block.drawingNumber, 44, 3.4, true},
                     {"Revision", block.revision, 18, 3.4, true}});
        const double scaleFloor = floor_;
        addTitleRow({{"Scale", "", 56},
                     {"Paper", std::string(order.size.name), 18},
                     {"Made with", "Fulmen " FULMEN_VERSION, 26, 2.4}});
        frame_.scaleCell = {{left_ + 1.5, scaleFloor + 0.8, 0},
                            {left_ + 54.5, scaleFloor + 0.8 + lineSpacing * 2.6, 0}};
        addTitleRow({{"Author", block.author, 38}, {"Checked by", block.checker, 36}, {"Date", block.date, 26}});
        if (!block.design.empty())
            addTitleRow({{"Design variant", block.design, columnWidth}});
        addTitleRow({{"Drawing", title, columnWidth, 3.6, true}});
        const double logoFloor = floor_;
        const double width = columnWidth - (block.hasLogo ? logoWidth : 0);
        addTitleRow({{"Client", block.client, width}});
        addTitleRow({{"Project", block.project, width, 3, true}});
        if (block.hasLogo)
            frame_.drawing.logo = {{left_ + width + 2, logoFloor + 2, 0}, {border_.max.x - 2, floor_ - 2, 0}};
        rule("TITLE_BLOCK", 0.5, {{left_, floor_, 0}, {border_.max.x, floor_, 0}});
        floor_ += spareLine;
        fits_ = floor_ < y_;
    }

    void addVerdict(const std::string& verdict, bool isGood) {
        constexpr double size = 3.2;
        const TextLines lines = wrappedText(shownUnits().text(verdict), size, columnText, true);
        if (verdict.empty() || !require(2 + heightOf(lines, size)))
            return;
        write(lines, {textLeft(), y_ - 2, 0}, size, true, "NOTES", isGood ? 0xFF1A7F37 : 0xFFC1121F);
        y_ -= 2 + heightOf(lines, size);
    }

    void addLegend(const SheetText& text) {
        if ((text.legend.empty() && !text.colourKey) || !require(headingHeight + 5))
            return;
        addHeading("Legend", "LEGEND");
        if (text.colourKey)
            addColourKey(*text.colourKey);
        for (const LegendEntry& entry : text.legend) {
            const TextLines lines = wrappedText(shownUnits().text(entry.text), bodySize, columnText - 11);
            if (!require(heightOf(lines, bodySize) + 0.8))
                return;
            const Vec3 corner{textLeft(), y_ - 2.9, 0};
            frame_.drawing.paths.push_back(swatchOf(entry, {corner, corner + Vec3{8, 2.6, 0}}));
            write(lines, {textLeft() + 11, y_, 0}, bodySize, false, "LEGEND");
            y_ -= heightOf(lines, bodySize) + 0.8;
        }
    }

    void addNotes(const TextLines& notes) {
        if (notes.empty() || !require(headingHeight + 10))
            return;
        addHeading("Notes", "NOTES");
        for (std::size_t i = 0; i < notes.size(); ++i) {
            const TextLines lines = wrappedText(notes[i], bodySize, columnText - 5.5);
            for (std::size_t k = 0; k < lines.size() && require(lineSpacing * bodySize); ++k) {
                if (k == 0)
                    write({std::to_string(i + 1)}, {textLeft(), y_, 0}, bodySize, false, "NOTES");
                write({lines[k]}, {textLeft() + 5.5, y_, 0}, bodySize, false, "NOTES");
                y_ -= lineSpacing * bodySize;
            }
            y_ -= 0.7;
        }
    }

    void addTable(const SheetTable& table) {
        const std::vector<double> widths = widthsOf(table);
        const double headHeight = headingHeight + rowHeightOf(table.headings, widths, true);
        double headedColumn = infinity;
        for (const TextLines& row : table.rows) {
            const double height = rowHeightOf(row, widths, false);
            const bool goesOn = headedColumn == left_ && y_ - height >= floor_;
            if (!leftOut_.empty() || (!goesOn && !makeRoom(headHeight + height))) {
                leftOut_.push_back(row.front());
                continue;
            }
            if (!goesOn) {
                addHeading(table.title + (headedColumn < infinity ? ", continued" : ""), "TABLES");
                addRow(table.headings, widths, table.textColumns, true);
                headedColumn = left_;
            }
            addRow(row, widths, table.textColumns, false);
        }
    }

    std::optional<SheetFrame> finish() {
        if (!fits_)
            return std::nullopt;
        if (!leftOut_.empty()) {
            write({fmt::format("No room for {} more. See the schedule.", leftOut_.size())}, {textLeft(), y_ - 0.5, 0},
                  bodySize, true, "TABLES");
            frame_.drawing.warnings.push_back("The sheet's tables have no room for " + joined(leftOut_, ", ") +
                                              ". Choose a larger paper, or send the schedule with the sheet.");
        }
        frame_.foot = {border_.min, {left_, border_.min.y + footHeight, 0}};
        frame_.field = {{border_.min.x, frame_.foot.max.y, 0}, {left_, border_.max.y, 0}};
        rule("FRAME", 0.25, {frame_.field.min, frame_.foot.max});
        for (int column = 0; left_ + column * columnWidth < border_.max.x - 1; ++column) {
            const double x = left_ + column * columnWidth;
            rule("FRAME", column == 0 ? 0.5 : 0.25, {{x, border_.min.y, 0}, {x, border_.max.y, 0}});
        }
        rule("FRAME", 0.7, outlineOfBox(border_));
        return std::move(frame_);
    }

private:
    /// At the foot of each column, for saying that a table has no more room.
    static constexpr double spareLine = 4.5;
    static constexpr double cellSize = 2.3;
    static constexpr double cellGap = 2;

    double textLeft() const { return left_ + columnPad; }

    /// Goes on to the next column if need be. Returns false if there is none.
    bool makeRoom(double height) {
        if (y_ - height >= floor_)
            return true;
        if (left_ - columnWidth - border_.min.x < leastFieldPart * border_.size().x ||
            height > border_.size().y - 1 - spareLine)
            return false;
        left_ -= columnWidth;
        y_ = border_.max.y - 1;
        floor_ = border_.min.y + spareLine;
        return true;
    }

    /// The same, for what the sheet cannot do without.
    bool require(double height) { return fits_ = fits_ && makeRoom(height); }

    void rule(const char* layer, double width, Polyline line, std::uint32_t colour = inkColour) {
        frame_.drawing.paths.push_back({{layer, colour, 0, width}, {std::move(line)}});
    }

    void write(const TextLines& lines, Vec3 topLeft, double size, bool isBold, const char* layer,
               std::uint32_t colour = inkColour) {
        for (const std::string& line : lines) {
            Label label{{}, line, size, isBold, 0, true, layer, colour};
            label.centre = topLeft + Vec3{label.widthMm() / 2, -lineSpacing * size / 2, 0};
            topLeft.y -= lineSpacing * size;
            if (!line.empty())
                frame_.drawing.labels.push_back(std::move(label));
        }
    }

    void addHeading(const std::string& text, const char* layer) {
        write({text}, {textLeft(), y_ - 2.2, 0}, 2.8, true, layer);
        y_ -= headingHeight;
    }

    /// Above the last. It grows with its longest text.
    void addTitleRow(const std::vector<TitleCell>& cells) {
        constexpr double captionHeight = 3;
        const auto linesOf = [](const TitleCell& cell) {
            return wrappedText(cell.text, cell.size, cell.width - 3, cell.isBold);
        };
        double height = 0;
        for (const TitleCell& cell : cells)
            height = std::max(height, captionHeight + heightOf(linesOf(cell), cell.size) + 0.8);
        Vec3 corner{left_, floor_ + height, 0};
        for (const TitleCell& cell : cells) {
            write({cell.caption}, corner + Vec3{1.5, -0.5, 0}, captionSize, false, "TITLE_BLOCK", captionColour);
            write(linesOf(cell), corner + Vec3{1.5, -captionHeight, 0}, cell.size, cell.isBold, "TITLE_BLOCK");
            rule("TITLE_BLOCK", 0.25, outlineOfBox({corner - north * height, corner + east * cell.width}));
            corner.x += cell.width;
        }
        floor_ += height;
    }

    void addColourKey(const ColourKey& key) {
        constexpr double barHeight = 56;
        const TextLines title = wrappedText(key.title, bodySize, columnText);
        if (!require(heightOf(title, bodySize) + barHeight + 7))
            return;
        write(title, {textLeft(), y_, 0}, bodySize, false, "LEGEND");
        y_ -= heightOf(title, bodySize) + barHeight + 3;
        const Vec3 corner{textLeft(), y_, 0};
        const double step = barHeight / static_cast<double>(key.colours.size());
        for (std::size_t i = 0; i < key.colours.size(); ++i) {
            const Vec3 from = corner + north * (step * static_cast<double>(i));
            frame_.drawing.paths.push_back(
                {{"LEGEND", key.colours[i], key.colours[i], 0.1}, {outlineOfBox({from, from + Vec3{8, step, 0}})}});
        }
        double last = infinity;
        for (const auto& [position, text] : key.ticks) {
            const Vec3 place = corner + Vec3{8, position * barHeight, 0};
            if (std::abs(place.y - last) < lineSpacing * bodySize)
                continue;
            last = place.y;
            rule("LEGEND", 0.18, {place, place + east * 1.5});
            write({text}, place + Vec3{3, lineSpacing * bodySize / 2, 0}, bodySize, false, "LEGEND");
        }
        y_ -= 3;
    }

    /// Numbers get the room that they need, and the widest texts give way.
    static std::vector<double> widthsOf(const SheetTable& table) {
        std::vector<double> widths = mapped(table.headings, [](const std::string& text) {
            return Label{{}, text, cellSize, true}.widthMm();
        });
        for (const TextLines& row : table.rows)
            for (std::size_t i = 0; i < row.size(); ++i)
                widths[i] = std::max(widths[i], Label{{}, row[i], cellSize}.widthMm());
        const double room = columnText - cellGap * static_cast<double>(widths.size() - 1);
        const std::span texts(widths.data(), table.textColumns);
        while (sumOf(widths) > room && std::ranges::max(texts) > 5)
            *std::ranges::max_element(texts) *= 0.97;
        const double spare = (room - sumOf(widths)) / static_cast<double>(widths.size());
        for (double& width : widths)
            width += spare;
        return widths;
    }

    static double rowHeightOf(const TextLines& cells, const std::vector<double>& widths, bool isHead) {
        double height = 0;
        for (std::size_t i = 0; i < cells.size(); ++i)
            height = std::max(height, heightOf(wrappedText(cells[i], cellSize, widths[i], isHead), cellSize));
        return height + 0.6;
    }

    void addRow(const TextLines& cells, const std::vector<double>& widths, std::size_t textColumns, bool isHead) {
        double x = textLeft();
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const TextLines lines = wrappedText(cells[i], cellSize, widths[i], isHead);
            const double indent = i < textColumns ? 0 : widths[i] - Label{{}, lines[0], cellSize, isHead}.widthMm();
            write(lines, {x + indent, y_ - 0.3, 0}, cellSize, isHead, "TABLES");
            x += widths[i] + cellGap;
        }
        y_ -= rowHeightOf(cells, widths, isHead);
        rule("TABLES", isHead ? 0.25 : 0.13, {{textLeft(), y_, 0}, {textLeft() + columnText, y_, 0}},
             isHead ? inkColour : 0xFFB9BEC5);
    }

    SheetFrame frame_;
    Box border_;
    double left_ = 0;  ///< Of the column that is being filled.
    double y_ = 0;     ///< How far it is filled.
    double floor_ = 0; ///< How far it may be.
    bool fits_ = true;
    TextLines leftOut_;
};

} // namespace

std::optional<SheetFrame> frameOf(const SheetOrder& order, const SheetText& text) {
    TextLines notes{text.note};
    extend(notes, text.notes);
    notes = mapped(notes, [](const std::string& note) { return shownUnits().text(note); });
    extend(notes, order.notes);
    std::erase(notes, "");
    FrameBuilder builder(order.size);
    builder.addTitleBlock(order, text.title);
    builder.addVerdict(text.verdict, text.isVerdictGood);
    builder.addLegend(text);
    builder.addNotes(notes);
    for (const SheetTable& table : text.tables)
        builder.addTable(table);
    return builder.finish();
}

} // namespace fulmen

#include "core/base/numerics.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/drawings/draughtsman.h"
#include "core/drawings/paper.h"
#include "core/lines/line_study.h"
#include "core/report/client_words.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

// The bands of the drawing, as parts of its height.
constexpr double profileBand = 0.52;
constexpr double namesBand = 0.15;
constexpr double barsBand = 0.28;

/// As parts of the line's length.
constexpr double axisRoom = 0.07;
constexpr double endRoom = 0.025;
constexpr double greatestHeight = 0.55;

constexpr double smallTextMm = 2.2;

/// In the metres of the line's length. A low figure gets a flatter drawing, and not a narrower one.
double heightOn(const Paper& paper, double length) {
    const Vec3 aroundMm{23, 56, 0};
    if (paper.sheet != nullptr)
        return greatestHeight * length;
    const double scale =
        usualScaleFrom(1000 * (1 + axisRoom + endRoom) * length / std::max(10.0, paper.width - aroundMm.x));
    return std::clamp((paper.height - aroundMm.y) * scale / 1000, 0.2 * length, greatestHeight * length);
}

/// x is the distance along the line, and y an exaggerated height.
class ProfileDrawer {
public:
    ProfileDrawer(const StudiedLine& line, const Texts& warnings, const Paper& paper, const std::string& title)
        : line_(line), data_(line.data), width_(data_.stations.back()), height_(heightOn(paper, width_)),
          levels_(levelsShown()), exaggeration_(exaggerationFor(profileBand * height_ / (levels_.max - levels_.min))),
          draughtsman_(Box{{-axisRoom * width_, -(namesBand + barsBand + 0.02) * height_, 0},
                           {(1 + endRoom) * width_, heightOf(levels_.max) + 0.03 * height_, 0}},
                       paper, textWith(title, warnings)) {}

    Drawing draw() {
        drawSpans();
        drawLevels();
        drawBars();
        for (const std::size_t tower : worstFirst(line_)) {
            Label name{{data_.stations[tower], -0.4 * namesBand * height_, 0}, data_.towers[tower].name, smallTextMm};
            name.angleDeg = name.text.size() > 3 ? 90 : 0;
            draughtsman_.tryLabel(name);
        }
        draughtsman_.remark(exaggeration_ == 1 ? "Heights are to the same scale."
                                               : fmt::format("Heights are drawn {:g} times as large.", exaggeration_));
        return draughtsman_.finish();
    }

private:
    /// The largest round number that fits.
    static double exaggerationFor(double most) {
        const double power = std::pow(10.0, std::floor(std::log10(most)));
        return power / 2 * std::floor(2 * most / power);
    }

    double footOf(std::size_t tower) const {
        return tower < data_.spanCount() ? line_.groundLevels[tower].front() : line_.groundLevels.back().back();
    }
    double topOf(std::size_t tower) const { return footOf(tower) + data_.usualHeight + data_.towers[tower].rise; }
    double heightOf(double level) const { return exaggeration_ * (level - levels_.min); }

    Range levelsShown() const {
        Range levels{infinity, -infinity};
        for (const Numbers& span : line_.groundLevels)
            levels.min = std::min(levels.min, std::ranges::min(span));
        for (std::size_t tower = 0; tower < data_.towers.size(); ++tower)
            levels.max = std::max(levels.max, topOf(tower));
        return levels;
    }

    SheetText textWith(const std::string& title, const Texts& warnings) const {
        SheetText text{title.empty() ? line_.name() + ": profile, and outages by tower" : title,
                       "Each bar is a tower's outages a year, with those of half of each span beside it.",
                       {{wirePen_, "Shield wire"}, {phasePen_, "Lowest phase"}}};
        if (data_.wires.empty())
            text.legend.erase(text.legend.begin());
        if (data_.arrester)
            text.legend.push_back({arresterPen_, "Arresters", true});
        for (const auto& [part, pen, name] : causes_)
            if (line_.whole.*part > 0)
                text.legend.push_back({pen, name});
        text.notes = {fmt::format("The line has {} outages in 100 km and a year, which is {} a year on its length.",
                                  significant(line_.whole.total(), 3),
                                  significant(line_.whole.total() * line_.hundredKm(), 3)),
                      "Published methods differ by a factor of about 2."};
        extend(text.notes, warningNotes(mapped(warnings, forClient)));
        SheetTable& table =
            text.tables.emplace_back(SheetTable{withLengthUnit("Towers, the worst first"),
                                                {"Tower", "Arresters", "Height", "Footing, Ω", "Outages/yr"},
                                                2});
        for (const std::size_t tower : worstFirst(line_))
            table.rows.push_back({data_.towers[tower].name, phasesInWords(data_.hasArrester[tower]),
                                  figureInTable(topOf(tower) - footOf(tower)), significant(data_.footings[tower], 3),
                                  significant(line_.byTower[tower].total(), 2)});
        return text;
    }

    Polyline curveOf(const LineConductor& conductor, std::size_t span) const {
        const auto held = [&](std::size_t tower) {
            return Vec3{data_.stations[tower], 0, footOf(tower) + conductor.height + data_.towers[tower].rise};
        };
        return mapped(saggingSpan(held(span), held(span + 1), data_.sagOf(conductor, span)), [&](const Vec3& point) {
            return Vec3{point.x, heightOf(point.z), 0};
        });
    }

    void drawSpans() {
        Polyline ground;
        for (std::size_t span = 0; span < data_.spanCount(); ++span) {
            const Numbers& levels = line_.groundLevels[span];
            for (std::size_t i = 0; i < levels.size(); ++i)
                ground.push_back({data_.stations[span] + data_.spanLength(span) * static_cast<double>(i) /
                                                             static_cast<double>(levels.size() - 1),
                                  heightOf(levels[i]), 0});
        }
        Polyline soil = ground;
        extend(soil, Polyline{{width_, -0.004 * width_, 0}, {0, -0.004 * width_, 0}, ground.front()});
        draughtsman_.addUncut({"SOIL", 0, 0xFFE9E1D3}, {soil});
        draughtsman_.addUncut({"GROUND", 0xFF6B5B45, 0, 0.35}, {ground});
        for (std::size_t span = 0; span < data_.spanCount(); ++span) {
            if (!data_.wires.empty())
                draughtsman_.addUncut(wirePen_,
                                      {curveOf(std::ranges::max(data_.wires, {}, &LineConductor::height), span)});
            draughtsman_.addUncut(phasePen_,
                                  {curveOf(std::ranges::min(data_.phases, {}, &LineConductor::height), span)});
        }
        for (std::size_t tower = 0; tower < data_.towers.size(); ++tower) {
            const Vec3 top{data_.stations[tower], heightOf(topOf(tower)), 0};
            draughtsman_.addUncut({"TOWERS", inkColour, 0, 0.4}, {{{top.x, heightOf(footOf(tower)), 0}, top}});
            if (isAmong(true, data_.hasArrester[tower]))
                draughtsman_.marker(arresterPen_, top + north * draughtsman_.metres(1.5), 0.7);
        }
    }

    /// `heightAt` places a value, and the step is in the same unit.
    void drawAxis(const Range& values, double step, const std::function<double(double)>& heightAt,
                  const std::string& caption) {
        const double x = -0.022 * width_;
        const Pen pen{"AXES", 0xFF6A737D, 0, 0.13};
        draughtsman_.addUncut(pen, {{{x, heightAt(values.min), 0}, {x, heightAt(values.max), 0}}});
        for (auto tick = std::lround(std::ceil(values.min / step)); static_cast<double>(tick) * step <= values.max;
             ++tick) {
            const double value = static_cast<double>(tick) * step;
            const Vec3 place{x, heightAt(value), 0};
            draughtsman_.addUncut(pen, {{place, place + east * draughtsman_.metres(1)}});
            Label label{place, fmt::format("{:.{}f}", value, std::max(0, decimalsFor(step, 1))), smallTextMm};
            label.centre.x -= draughtsman_.metres(0.7 + label.widthMm() / 2);
            draughtsman_.tryLabel(label);
        }
        const Label label{{x, heightAt(values.max) + draughtsman_.metres(3), 0}, caption, smallTextMm};
        draughtsman_.tryLabel(label);
    }

    void drawLevels() {
        const Units units = shownUnits();
        const double metres = units.metresPerLength();
        const Range shown{levels_.min / metres, levels_.max / metres};
        drawAxis(
            shown, roundNumberNear((shown.max - shown.min) / 4), [&](double level) { return heightOf(level * metres); },
            "Level, " + units.unit("m"));
    }

    void drawBars() {
        const double most = std::ranges::max(mapped(line_.byTower, &Outages::total));
        const double foot = -(namesBand + barsBand) * height_;
        const auto heightAt = [&](double outages) { return foot + 0.9 * barsBand * height_ * outages / most; };
        draughtsman_.addUncut({"AXES", 0xFF6A737D, 0, 0.13}, {{{-0.022 * width_, foot, 0}, {1.02 * width_, foot, 0}}});
        if (most <= 0)
            return;
        drawAxis({0, most}, roundNumberNear(most / 3), heightAt, "Outages/yr");
        for (std::size_t tower = 0; tower < data_.towers.size(); ++tower) {
            const double x = data_.stations[tower];
            const double room =
                std::min(data_.spanLength(data_.spanAt(tower)), data_.spanLength(std::max<std::size_t>(tower, 1) - 1));
            const double half =
                std::min({0.01 * width_, 0.3 * width_ / static_cast<double>(data_.spanCount()), 0.45 * room});
            double sum = 0;
            for (const auto& [part, pen, name] : causes_) {
                const double from = heightAt(sum);
                const double to = heightAt(sum += line_.byTower[tower].*part);
                if (to > from)
                    draughtsman_.addUncut(
                        pen, {{{x - half, from, 0}, {x + half, from, 0}, {x + half, to, 0}, {x - half, to, 0}}});
            }
        }
    }

    struct Cause {
        double Outages::*part;
        Pen pen;
        const char* name;
    };

    const Pen wirePen_{"SHIELD_WIRES", 0xFF16233F, 0, 0.18};
    const Pen phasePen_{"PHASES", 0xFF0B72B5, 0, 0.25};
    const Pen arresterPen_{"ARRESTERS", 0xFF2E8B57, 0xFF2E8B57};
    const std::array<Cause, 4> causes_{{{&Outages::back, {"BACKFLASHOVERS", 0, 0xFF3B6EA8}, "Backflashovers"},
                                        {&Outages::shielding, {"SHIELDING", 0, 0xFFD62828}, "Shielding flashovers"},
                                        {&Outages::subsequent, {"SUBSEQUENT", 0, 0xFFF0A030}, "By subsequent strokes"},
                                        {&Outages::induced, {"INDUCED", 0, 0xFF8A949E}, "Induced flashovers"}}};
    const StudiedLine& line_;
    const LineData& data_;
    double width_;
    double height_;
    Range levels_;
    double exaggeration_;
    Draughtsman draughtsman_;
};

} // namespace

Drawing lineProfile(const LineStudy& study, const Paper& paper, const std::string& title) {
    return ProfileDrawer(study.line(), study.warnings, paper, title).draw();
}

} // namespace fulmen

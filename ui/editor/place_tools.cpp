#include "core/base/units.h"
#include "core/scene/edits.h"
#include "core/zones/protection_settings.h"
#include "ui/editor/roof_tools.h"
#include "ui/text/number_text.h"

namespace fulmen {
namespace {

/// One click makes an object from a pattern, whose sizes can be typed.
class PlaceTool : public SketchTool {
public:
    PlaceTool(Workspace workspace, Object pattern, Texts sizeKeys)
        : SketchTool(std::move(workspace)), pattern_(std::move(pattern)), sizeKeys_(std::move(sizeKeys)) {
        // The usual sizes are round in metres.
        for (const std::string& key : sizeKeys_)
            if (shownUnits().isUs() && unitOf(key) == "m" && pattern_.values.isGiven(key) &&
                pattern_.values.number(key) >= 1)
                pattern_.values.set(key, tidy(metresPerFoot * std::round(pattern_.values.number(key) / metresPerFoot)));
    }

    QString hint() const override {
        QStringList labels;
        for (const std::string& key : sizeKeys_)
            labels.append(labelOf(key).toLower());
        const QString typing = labels.isEmpty() ? "" : " Type " + labels.join(" x ") + " and Enter to resize it.";
        return instruction() + typing + " Esc ends.";
    }

protected:
    virtual QString instruction() const { return "Click to place it, on the ground or on anything else."; }

    virtual void locate(Object& object, const Snap& place) const { object.values.set("position", tidy(place.point)); }

    /// What else changes with a new object.
    virtual void adapt(Project& /*project*/, const Object& /*added*/) const {}

    std::optional<Snap> track(const Snapper& snapper) override { return snapper.inSpace(); }

    bool isLength(std::size_t index) const override {
        return index >= sizeKeys_.size() || unitOf(sizeKeys_[index]) == "m";
    }

    void accept(const Numbers& typed) override {
        enter(typed);
        if (const std::optional<Object> object = draft())
            add(*object, [&](Project& project) { adapt(project, *object); });
    }

    void enter(const Numbers& typed) override {
        if (typed.size() > sizeKeys_.size())
            throw InputError("too many values. Type at most " + std::to_string(sizeKeys_.size()) + ".");
        Object resized = pattern_;
        for (std::size_t i = 0; i < typed.size(); ++i)
            resized.values.set(sizeKeys_[i], typed[i]);
        if (resized.type->check != nullptr)
            resized.type->check(resized.values);
        pattern_ = std::move(resized);
    }

    std::optional<Object> draft() const override {
        if (!snap_)
            return std::nullopt;
        Object object = pattern_;
        locate(object, *snap_);
        return object;
    }

    QString dimensions() const override {
        QStringList lines;
        for (const std::string& key : sizeKeys_)
            lines.append(labelOf(key) + ' ' + numberText(pattern_.values.number(key)) + " m");
        if (snap_ && pattern_.values.has("position"))
            lines.append(placeText(snap_->point));
        return lines.join('\n');
    }

private:
    QString labelOf(const std::string& key) const { return fromCore(findParameter(pattern_.type->schema, key)->label); }

    std::string unitOf(const std::string& key) const { return findParameter(pattern_.type->schema, key)->unit; }

    Object pattern_;
    Texts sizeKeys_;
};

Object meshForLevel(const Project& project) {
    Object mesh = newObject("roof-mesh", "Mesh");
    if (const std::optional<ProtectionLevel> level = rollingSphere(project.settings<ProtectionSettings>()).level)
        mesh.values.set("spacing", level->meshWidth);
    return mesh;
}

class RoofMeshTool : public PlaceTool {
public:
    explicit RoofMeshTool(const Workspace& workspace)
        : PlaceTool(workspace, meshForLevel(workspace.document.project()), {"spacing", "height"}) {}

private:
    QString instruction() const override { return "Click a roof to lay a mesh on it, by which it is then judged."; }

    /// A method that the user has chosen stays.
    void adapt(Project& project, const Object& added) const override {
        if (project.find(added.host()) == nullptr || !rollingSphere(project.settings<ProtectionSettings>()).level)
            return;
        if (Object& host = objectNamed(project, added.host());
            !host.values.isGiven("method") && host.type->key != "dome")
            host.values.set("method", "mesh");
    }

    void locate(Object& object, const Snap& place) const override { object.values.set("on", place.object); }

    std::optional<Snap> track(const Snapper& snapper) override {
        const std::optional<ScenePick> picked = objectSurfaceUnder(workspace_.viewport, snapper);
        if (!picked)
            return std::nullopt;
        const Object& host = workspace_.viewport.bodyOf(*picked).object;
        if (host.type->key == "turbine")
            return std::nullopt;
        return Snap{picked->point, Snap::Kind::Surface, host.name()};
    }

    void accept(const Numbers& typed) override {
        if (!snap_)
            throw InputError("there is no roof here. Click a building, tank, dome or model.");
        PlaceTool::accept(typed);
    }
};

} // namespace

std::unique_ptr<Tool> makePlaceTool(Workspace workspace, Object pattern, Texts sizeKeys) {
    return std::make_unique<PlaceTool>(std::move(workspace), std::move(pattern), std::move(sizeKeys));
}

const ToolMaker makeRoofMeshTool = makeTool<RoofMeshTool>;

} // namespace fulmen

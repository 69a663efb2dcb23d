#include "ui/editor/roof_tools.h"

#include "core/base/text.h"
#include "core/scene/edits.h"
#include "core/scene/roofs.h"

namespace fulmen {
namespace {

Texts markingsOf(const Scene& scene) {
    Texts names;
    for (const Body& body : scene.bodies)
        if (body.object.isMarking())
            names.push_back(body.name());
    return names;
}

class ParapetTool : public RoofClickTool {
public:
    ParapetTool(Workspace workspace, bool addsCoping) : RoofClickTool(std::move(workspace)), addsCoping_(addsCoping) {}

    QString hint() const override {
        return QString("Click a flat roof to give it a parapet%1. Type height x thickness and Enter to resize it. Esc "
                       "ends.")
            .arg(addsCoping_ ? " with a metal coping" : "");
    }

private:
    static constexpr double usualHeight = 0.5;

    /// What was not typed stays as the building has it.
    Object withParapet(Object building, const Numbers& sizes) const {
        Values& values = building.values;
        if (!sizes.empty() || !hasParapet(values))
            values.set("parapet_height", sizes.empty() ? usualHeight : sizes[0]);
        if (sizes.size() > 1)
            values.set("parapet_thickness", sizes[1]);
        if (addsCoping_)
            values.set("coping", "metal");
        values.dropInapplicable();
        return building;
    }

    void enter(const Numbers& typed) override {
        if (typed.size() > 2)
            throw InputError("type the height, or height x thickness.");
        withParapet(newObject("building", "Building"), typed);
        sizes_ = typed.empty() ? sizes_ : typed;
    }

    void accept(const Numbers& typed) override {
        enter(typed);
        const std::optional<Object> changed = draft();
        if (!changed)
            throw InputError(refusal());
        workspace_.document.edit(addsCoping_ ? "Add coping" : "Add parapet",
                                 [&](Project& project, Selection& selection) {
                                     objectNamed(project, changed->name()) = *changed;
                                     selection = {{changed->name()}};
                                 });
    }

    std::string refusal() const {
        const Object* host = pointedAt();
        if (host != nullptr && host->values.has("roof"))
            return "a parapet needs a flat roof, and " + inQuotes(host->name()) + " has a pitched one.";
        if (host != nullptr && host->type->key == "model")
            return "a model takes no parapet. Choose Edit > Turn into a building first.";
        return "there is no building here. Click a flat roof.";
    }

    std::optional<Object> draft() const override {
        const Object* host = pointedAt();
        if (host == nullptr || !host->values.has("roof") || host->values.text("roof") != "flat")
            return std::nullopt;
        return withParapet(*host, sizes_);
    }

    QString dimensions() const override {
        const Values values = draft().value_or(withParapet(newObject("building", "Building"), sizes_)).values;
        return "Height " + metresText(values.number("parapet_height")) + "\nThickness " +
               metresText(values.number("parapet_thickness"));
    }

    bool addsCoping_;
    Numbers sizes_;
};

class RoofConductorTool : public RoofClickTool {
public:
    RoofConductorTool(Workspace workspace, const char* along, const char* stem)
        : RoofClickTool(std::move(workspace)), pattern_(newObject("roof-conductor", stem)) {
        pattern_.values.set("along", along);
    }

    QString hint() const override {
        return QString("Click a roof to run a conductor %1. Type its height and Enter to change that. Esc ends.")
            .arg(pattern_.values.text("along") == "edge" ? "round its edge" : "along its ridges and hips");
    }

private:
    void enter(const Numbers& typed) override {
        if (typed.size() > 1)
            throw InputError("type the height alone.");
        if (!typed.empty())
            pattern_.values.set("height", typed[0]);
    }

    void accept(const Numbers& typed) override {
        enter(typed);
        const std::optional<Object> conductor = draft();
        const Object* host = pointedAt();
        const Body* body = host != nullptr ? workspace_.viewport.picture()->scene().find(host->name()) : nullptr;
        if (!conductor || body == nullptr)
            throw InputError("there is no roof here. Click a building, tank or model.");
        const std::string along = pattern_.values.text("along");
        conductorLines(host->values, body->shape, along);
        for (const Object& other : workspace_.document.project().objects)
            if (other.type == pattern_.type && other.values.text("on") == host->name() &&
                (other.values.text("along") == along || other.values.text("along") == "both"))
                throw InputError(inQuotes(other.name()) + " already runs there.");
        add(*conductor);
    }

    std::optional<Object> draft() const override {
        const Object* host = pointedAt();
        if (host == nullptr)
            return std::nullopt;
        Object conductor = pattern_;
        conductor.values.set("on", host->name());
        return conductor;
    }

    QString dimensions() const override { return "Height " + metresText(pattern_.values.number("height")); }

    Object pattern_;
};

class PlantTool : public SketchTool {
public:
    PlantTool(Workspace workspace, Object pattern, const Numbers& size)
        : SketchTool(std::move(workspace)), pattern_(std::move(pattern)) {
        pattern_.values.set("size", size).set("no_rods", true);
    }

    QString hint() const override {
        return "Click to place it, on a roof or on the ground. Type length x width x height and Enter to resize it. "
               "Esc ends.";
    }

private:
    std::optional<Snap> track(const Snapper& snapper) override {
        std::optional<Snap> snap = snapper.inSpace();
        const Picture* picture = workspace_.viewport.picture();
        const Body* host = snap && picture != nullptr ? picture->scene().find(snap->object) : nullptr;
        if (const std::string name = host != nullptr ? host->name() : ""; std::exchange(host_, name) != name)
            angleDeg_ = host != nullptr ? tidy(wallDirectionDeg(*host)) : 0;
        return snap;
    }

    void enter(const Numbers& typed) override {
        Numbers size = pattern_.values.numbers("size");
        if (typed.size() > size.size())
            throw InputError("type length x width x height.");
        std::ranges::copy(typed, size.begin());
        pattern_.values.set("size", size);
    }

    void accept(const Numbers& typed) override {
        enter(typed);
        if (const std::optional<Object> plant = draft())
            add(*plant);
    }

    std::optional<Object> draft() const override {
        if (!snap_)
            return std::nullopt;
        Object plant = pattern_;
        plant.values.set("position", tidy(snap_->point)).enter("rotation_deg", angleDeg_);
        return plant;
    }

    QString dimensions() const override {
        const Vec3 size = toPoint(pattern_.values.numbers("size"));
        return metresText(size.x) + " × " + metresText(size.y) + " × " + metresText(size.z) +
               (snap_ ? '\n' + placeText(snap_->point) : QString());
    }

    Object pattern_;
    std::string host_;
    double angleDeg_ = 0;
};

} // namespace

std::optional<ScenePick> objectSurfaceUnder(const Viewport& viewport, const Snapper& snapper) {
    const Picture* picture = viewport.picture();
    const Sight sight = snapper.camera().sightThrough(snapper.pointer().position);
    const Texts marks = picture != nullptr ? markingsOf(picture->scene()) : Texts{};
    std::optional<ScenePick> picked =
        picture != nullptr ? picture->index->pickSurface(sight, {marks.begin(), marks.end()}) : std::nullopt;
    return picked && !viewport.bodyOf(*picked).isGround() ? picked : std::nullopt;
}

const ToolMaker makeParapetTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<ParapetTool>(workspace, false);
};
const ToolMaker makeCopingTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<ParapetTool>(workspace, true);
};
const ToolMaker makeEdgeConductorTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<RoofConductorTool>(workspace, "edge", "Edge conductor");
};
const ToolMaker makeRidgeConductorTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<RoofConductorTool>(workspace, "ridge", "Ridge conductor");
};
const ToolMaker makePlantTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<PlantTool>(workspace, newObject("building", "Plant"), Numbers{4, 2, 2});
};
const ToolMaker makeTransformerTool = [](const Workspace& workspace) -> std::unique_ptr<Tool> {
    return std::make_unique<PlantTool>(
        workspace, newLiveObject("building", "Transformer", workspace.document.project()), Numbers{8, 5, 6});
};

} // namespace fulmen

#include "core/variants/following.h"

#include "core/base/text.h"
#include "core/scene/edits.h"

#include <fmt/format.h>
#include <set>

namespace fulmen {
namespace {

constexpr std::size_t mostNamedInRemark = 4;

/// From the old name to the new.
using Renames = std::map<std::string, std::string>;

/// A renamed object keeps its place in the list and its other values, and has a name that none had before.
Renames renamesBetween(const Project& before, const Project& after) {
    Renames renames;
    if (before.objects.size() != after.objects.size())
        return renames;
    for (std::size_t i = 0; i < before.objects.size(); ++i) {
        const std::string from = before.objects[i].name();
        const std::string to = after.objects[i].name();
        if (from != to && after.find(from) == nullptr && before.find(to) == nullptr &&
            Values(before.objects[i].values).set("name", to) == after.objects[i].values)
            renames[from] = to;
    }
    return renames;
}

/// Brings one variant up to date with an edit of the main design.
class VariantFollower {
public:
    VariantFollower(Project before, const Project& after, const Variant& variant, Texts& remarks)
        : before_(std::move(before)), after_(after), inAfter_(after), variant_(variant),
          design_(resolved(before_, variant)), remarks_(remarks) {}

    Variant follow(const Renames& renames) {
        followNames(renames);
        const std::size_t remarksSoFar = remarks_.size();
        try {
            keepWhatItNeeds();
            mergeSizes();
            carryOwnObjects();
            checkWhole();
            return variant_;
        } catch (const InputError& fault) {
            remarks_.resize(remarksSoFar);
            remark(fmt::format("stays as it was, since this edit does not fit it: {}", fault.what()));
            return differencesOf(after_, design_, variant_.name);
        }
    }

private:
    void remark(const std::string& text) { remarks_.push_back("The " + designPlace(variant_.name) + ' ' + text); }

    void giveWay(const Object& own) {
        Project taken = after_;
        extend(taken.objects, design_.objects);
        const std::string name = addObjects(taken, {own}).front();
        renameObject(design_, own.name(), name);
        remark(fmt::format("now calls its {} {}, since the main design has taken that name.", inQuotes(own.name()),
                           inQuotes(name)));
    }

    void followNames(const Renames& renames) {
        bool hasRenamed = !renames.empty();
        for (const Object& own : variant_.added) {
            const Object* namesake = inAfter_.find(own.name());
            if (namesake == nullptr || before_.find(own.name()) != nullptr)
                continue;
            if (*namesake != own || isAmong(own.name(), renames, &Renames::value_type::second)) {
                giveWay(own);
                hasRenamed = true;
            }
        }
        for (const auto& [from, to] : renames) {
            renameObject(before_, from, to);
            if (design_.find(from) != nullptr && !isAmong(from, variant_.removed))
                renameObject(design_, from, to);
        }
        if (hasRenamed)
            variant_ = differencesOf(before_, design_, variant_.name);
    }

    /// The deleted objects that it changes or builds on, with the deleted ones under them and on them.
    std::set<std::string> neededAmong(const std::vector<const Object*>& deleted) const {
        std::set<std::string> named;
        for (const KeyChanges& changes : variant_.changed) {
            named.insert(changes.owner);
            if (changes.overrides("on") && changes.given.isGiven("on"))
                named.insert(changes.given.text("on"));
        }
        for (const Object& own : variant_.added)
            named.insert(own.host());
        std::set<std::string> needed;
        for (bool hasGrown = true; std::exchange(hasGrown, false);)
            for (const Object* object : deleted)
                if ((named.contains(object->name()) || needed.contains(object->host())) &&
                    needed.insert(object->name()).second) {
                    named.insert(object->host());
                    hasGrown = true;
                }
        return needed;
    }

    void keepWhatItNeeds() {
        const ObjectsByName inBefore(before_);
        std::erase_if(variant_.removed, [&](const std::string& name) { return inAfter_.find(name) == nullptr; });
        // What the main design has taken over is no difference any more.
        std::erase_if(variant_.added, [&](const Object& own) {
            return inBefore.find(own.name()) == nullptr && inAfter_.find(own.name()) != nullptr;
        });
        std::vector<const Object*> deleted;
        for (const Object& object : design_.objects)
            if (inBefore.counterpartOf(object) != nullptr && inAfter_.counterpartOf(object) == nullptr &&
                !isAmong(object.name(), variant_.removed))
                deleted.push_back(&object);
        const std::set<std::string> needed = neededAmong(deleted);
        for (const Object* object : deleted)
            if (needed.contains(object->name())) {
                variant_.added.push_back(*object);
                if (inAfter_.find(object->name()) != nullptr)
                    variant_.removed.push_back(object->name());
            }
        std::erase_if(variant_.changed, [&](const KeyChanges& changes) { return needed.contains(changes.owner); });
        if (!needed.empty())
            remark(fmt::format("keeps {}, since it has changes there. Delete {} in the variant too, if you wish.",
                               someOf({needed.begin(), needed.end()}, mostNamedInRemark),
                               needed.size() == 1 ? "it" : "them"));
    }

    /// A variant with a higher hall still follows its length.
    void mergeSizes() {
        for (KeyChanges& changes : variant_.changed) {
            const Object* was = changes.overrides("size") ? before_.find(changes.owner) : nullptr;
            const Object* is = inAfter_.find(changes.owner);
            if (was == nullptr || is == nullptr || !changes.given.isGiven("size") || !was->values.isGiven("size") ||
                !is->values.isGiven("size") || !std::holds_alternative<Numbers>(is->values.value("size")))
                continue;
            Numbers size = changes.given.numbers("size");
            for (std::size_t i = 0; i < size.size(); ++i)
                if (size[i] == was->values.numbers("size")[i])
                    size[i] = is->values.numbers("size")[i];
            changes.given.set("size", size);
        }
    }

    /// The objects that it has placed itself stand as they stood, so that they count as not yet carried.
    Project beforeCarrying() const {
        Project design = resolved(after_, variant_);
        for (const KeyChanges& changes : variant_.changed) {
            const Object* earlier = design_.find(changes.owner);
            if (earlier == nullptr || earlier->host().empty())
                continue;
            Texts keys = mapped(earlier->type->schema, &Parameter::key);
            std::erase_if(keys, [&](const std::string& key) { return !isPlacementKey(*earlier, key); });
            if (std::ranges::none_of(keys, [&](const std::string& key) { return changes.overrides(key); }))
                continue;
            Values& values = objectNamed(design, changes.owner).values;
            for (const std::string& key : keys)
                earlier->values.isGiven(key) ? void(values.set(key, earlier->values.value(key))) : values.reset(key);
        }
        return design;
    }

    void carryOwnObjects() {
        Project design = beforeCarrying();
        const Texts said = followEdit(design_, design);
        const auto passOn = [&](const std::string& name) {
            for (const std::string& text : said)
                if (text.starts_with(inQuotes(name)))
                    remarks_.push_back("In the " + designPlace(variant_.name) + ", " + text);
        };
        const ObjectsByName carried(design);
        for (Object& own : variant_.added)
            if (const Object* now = carried.counterpartOf(own)) {
                own = *now;
                passOn(own.name());
            }
        for (KeyChanges& changes : variant_.changed)
            if (const Object* now = carried.find(changes.owner)) {
                for (const Parameter& parameter : now->type->schema)
                    if (changes.overrides(parameter.key) && now->values.isGiven(parameter.key)) {
                        changes.given.set(parameter.key, now->values.value(parameter.key));
                        std::erase(changes.reset, parameter.key);
                    }
                passOn(changes.owner);
            }
    }

    void checkWhole() const {
        const Project design = resolved(after_, variant_);
        design.check();
        const ObjectsByName kept(design);
        for (const Object& object : design_.objects)
            if (inAfter_.counterpartOf(object) != nullptr && kept.find(object.name()) == nullptr)
                throw InputError(inQuotes(object.name()) + " would stand on an object that the variant has removed.");
    }

    Project before_;
    const Project& after_;
    const ObjectsByName inAfter_;
    Variant variant_;
    Project design_; ///< The variant as it was.
    Texts& remarks_;
};

/// Whatever is neither an object nor a variant's setting holds for all designs.
Project withSharedPartsOf(Project edited, const Project& main, bool hasDeleted) {
    edited.objects = main.objects;
    for (const Section& section : projectSections())
        if (!isSharedSection(section.key))
            edited.section(section.key) = main.section(section.key);
    // The views let go of a deleted object, which the other designs still have.
    if (hasDeleted)
        edited.views = main.views;
    return edited;
}

} // namespace

Designs afterMainEdit(const Designs& designs, const Project& edited, Texts& remarks) {
    const Renames renames = renamesBetween(designs.main, edited);
    return {edited, mapped(designs.variants, [&](const Variant& variant) {
                return VariantFollower(designs.main, edited, variant, remarks).follow(renames);
            })};
}

Designs afterVariantEdit(Designs designs, const std::string& name, const Project& before, const Project& edited,
                         Texts& remarks) {
    const std::size_t own = positionIn(designs.variants, name, &Variant::name);
    for (const auto& [from, to] : renamesBetween(before, edited)) {
        if (isAmong(from, designs.variants[own].added, &Object::name))
            continue;
        if (designs.main.find(to) != nullptr)
            throw InputError("the main design has another object named " + inQuotes(to) + ". Choose another name.");
        Project main = designs.main;
        renameObject(main, from, to);
        remarks.push_back(fmt::format("{} is now {} in every design, since names match their objects.", inQuotes(from),
                                      inQuotes(to)));
        designs = afterMainEdit(designs, main, remarks);
    }
    designs.main = withSharedPartsOf(edited, designs.main, edited.objects.size() < before.objects.size());
    designs.variants[own] = differencesOf(designs.main, edited, name);
    return designs;
}

} // namespace fulmen

#include "core/variants/designs.h"

#include "core/base/text.h"
#include "core/variants/following.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

constexpr std::size_t longestVariantName = 60;

bool meansMain(const std::string& typed) {
    return isAmong(lowerCase(trimmed(typed)), Texts{"main", lowerCase(mainDesignName)});
}

void checkVariantName(const std::string& name, const Texts& others) {
    within("a variant's name", [&] { checkValue({.kind = Kind::Text}, name); });
    const auto isLetter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    if (std::cmp_greater(std::ranges::count_if(name, isLetter), longestVariantName))
        throw InputError(
            fmt::format("{} is longer than {} letters. Shorten it.", designPlace(name), longestVariantName));
    if (meansMain(name))
        throw InputError(inQuotes(name) + " stands for the main design. Give the variant another name.");
    if (isAmong(lowerCase(trimmed(name)), others, [](const std::string& other) { return lowerCase(trimmed(other)); }))
        throw InputError("there is already a variant " + inQuotes(name) + ". Give each a name of its own.");
}

void checkVariantNames(const std::vector<Variant>& variants) {
    checkVariantCount(variants.size());
    Texts earlier;
    for (const Variant& variant : variants) {
        checkVariantName(variant.name, earlier);
        earlier.push_back(variant.name);
    }
}

Project plainDesign(const Designs& designs, const std::string& name) {
    const Variant* variant = findIn(designs.variants, name, &Variant::name);
    return variant != nullptr ? resolved(designs.main, *variant) : designs.main;
}

Variant& ownVariant(Designs& designs, const Project& project) {
    Variant* variant = findIn(designs.variants, project.design.variant, &Variant::name);
    if (variant == nullptr)
        throw InputError("this is the main design. Choose a variant first.");
    return *variant;
}

/// In the views that show designs side by side. Those that `renamed` maps to nothing are left out.
void renameInViews(Project& main, const std::map<std::string, std::string>& renamed) {
    for (Values& view : main.views) {
        Texts names = view.texts("designs");
        for (std::string& name : names)
            for (const auto& [from, to] : renamed)
                if (lowerCase(meansMain(name) ? mainDesignName : name) == lowerCase(from)) {
                    name = to;
                    break;
                }
        std::erase(names, "");
        view.enter("designs", names.empty() ? std::nullopt : std::optional<Value>(names));
    }
}

} // namespace

bool DesignChoice::operator==(const DesignChoice& other) const {
    return variant == other.variant && (all == other.all || (all && other.all && *all == *other.all));
}

Texts Designs::names() const {
    Texts all{mainDesignName};
    extend(all, mapped(variants, &Variant::name));
    return all;
}

std::string Designs::nameLike(const std::string& typed) const {
    if (meansMain(typed))
        return mainDesignName;
    for (const Variant& variant : variants)
        if (lowerCase(trimmed(variant.name)) == lowerCase(trimmed(typed)))
            return variant.name;
    const Texts known = mapped(variants, [](const Variant& variant) { return inQuotes(variant.name); });
    throw InputError("there is no variant " + inQuotes(typed) + ". " +
                     (known.empty() ? "The project has none."
                                    : "Use " + joined(known, ", ") + R"(, or "main" for the main design.)"));
}

void Designs::check() const {
    checkVariantNames(variants);
    for (const Variant& variant : variants)
        within(designPlace(variant.name), [&] { resolved(main, variant).check(); });
}

void checkVariantCount(std::size_t count) {
    if (count > mostVariants)
        throw InputError(
            fmt::format("a project holds at most {} variants, and this makes {}. Delete some.", mostVariants, count));
}

std::shared_ptr<const Designs> designsOf(const Project& project, Texts& remarks) {
    Project edited = project;
    const DesignChoice choice = std::exchange(edited.design, {});
    if (!choice.all)
        return std::make_shared<const Designs>(Designs{std::move(edited)});
    const Project before = plainDesign(*choice.all, choice.variant);
    if (edited == before)
        return choice.all;
    return std::make_shared<const Designs>(
        choice.variant.empty() ? afterMainEdit(*choice.all, edited, remarks)
                               : afterVariantEdit(*choice.all, choice.variant, before, edited, remarks));
}

std::shared_ptr<const Designs> designsOf(const Project& project) {
    Texts unheard;
    return designsOf(project, unheard);
}

Project designNamed(const std::shared_ptr<const Designs>& designs, const std::string& name) {
    const std::string spelt = designs->nameLike(name);
    Project project = plainDesign(*designs, spelt);
    if (!designs->variants.empty())
        project.design = {designs, spelt == mainDesignName ? "" : spelt};
    return project;
}

Project designNamed(Designs designs, const std::string& name) {
    return designNamed(std::make_shared<const Designs>(std::move(designs)), name);
}

Project withEditsKept(Project project, Texts& remarks) {
    if (project.design.all)
        project = designNamed(designsOf(project, remarks), designNameOf(project));
    return project;
}

std::string designNameOf(const Project& project) {
    return project.design.variant.empty() ? mainDesignName : project.design.variant;
}

Texts designNamesOf(const Project& project) {
    return project.design.all ? project.design.all->names() : Texts{mainDesignName};
}

std::string designPlace(const std::string& name) {
    return name == mainDesignName ? "the main design" : "variant " + inQuotes(name);
}

void visitCarriedValues(Project& project, const std::function<void(Values&)>& visit) {
    if (!project.design.all)
        return;
    Designs designs = *project.design.all;
    for (const Section& section : projectSections())
        visit(designs.main.section(section.key));
    for (Object& object : designs.main.objects)
        visit(object.values);
    for (Variant& variant : designs.variants) {
        for (Object& object : variant.added)
            visit(object.values);
        for (std::vector<KeyChanges>* list : {&variant.changed, &variant.settings})
            for (KeyChanges& changes : *list)
                visit(changes.given);
    }
    project.design.all = std::make_shared<const Designs>(std::move(designs));
}

Project withNewVariant(const Project& project, const std::string& name) {
    Designs designs = *designsOf(project);
    Variant copy = project.design.variant.empty() ? Variant() : ownVariant(designs, project);
    copy.name = trimmed(name);
    designs.variants.push_back(std::move(copy));
    checkVariantNames(designs.variants);
    return designNamed(std::move(designs), name);
}

Project withVariantRenamed(const Project& variant, const std::string& name) {
    Designs designs = *designsOf(variant);
    const std::string& taken = ownVariant(designs, variant).name = trimmed(name);
    checkVariantNames(designs.variants);
    renameInViews(designs.main, {{variant.design.variant, taken}});
    return designNamed(std::move(designs), name);
}

Project withoutVariant(const Project& variant) {
    Designs designs = *designsOf(variant);
    designs.variants.erase(designs.variants.begin() + (&ownVariant(designs, variant) - designs.variants.data()));
    renameInViews(designs.main, {{variant.design.variant, ""}});
    return designNamed(std::move(designs), mainDesignName);
}

Project withVariantAsMain(const Project& variant, const std::string& nameOfFormer) {
    Designs before = *designsOf(variant);
    const Variant& chosen = ownVariant(before, variant);
    const std::string former(trimmed(nameOfFormer));
    Designs designs{resolved(before.main, chosen)};
    for (const Variant& each : before.variants)
        designs.variants.push_back(&each == &chosen
                                       ? differencesOf(designs.main, before.main, former)
                                       : differencesOf(designs.main, resolved(before.main, each), each.name));
    checkVariantNames(designs.variants);
    renameInViews(designs.main, {{chosen.name, mainDesignName}, {mainDesignName, former}});
    return designNamed(std::move(designs), mainDesignName);
}

Project withEachDesignChanged(const Project& project, const std::function<void(Project&)>& change) {
    const std::shared_ptr<const Designs> before = designsOf(project);
    Designs designs{before->main};
    change(designs.main);
    for (const Variant& variant : before->variants) {
        Project design = resolved(before->main, variant);
        within(designPlace(variant.name), [&] { change(design); });
        designs.variants.push_back(differencesOf(designs.main, design, variant.name));
    }
    return designNamed(std::move(designs), designNameOf(project));
}

std::string freeVariantName(const Project& project, const std::string& stem) {
    const Texts taken = mapped(designNamesOf(project), [](const std::string& name) { return lowerCase(name); });
    std::string name = stem;
    for (int number = 2; isAmong(lowerCase(name), taken); ++number)
        name = fmt::format("{} {}", stem, number);
    return name;
}

} // namespace fulmen

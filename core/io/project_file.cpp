#include "core/io/project_file.h"

#include "core/base/text.h"
#include "core/io/files.h"
#include "core/io/json_values.h"
#include "core/io/project_json.h"
#include "core/scene/hosts.h"
#include "core/scene/presentation.h"
#include "core/underlays/underlay.h"

#include <fmt/format.h>

namespace fulmen {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t limitMegabytes = 32;

void checkFormat(const Json& root) {
    if (!root.is_object() || !root.contains("format"))
        throw InputError(fmt::format(
            R"(the key "format" is missing. A project starts {{"format": {}, "objects": […]}}.)", projectFormat));
    const Json& format = root["format"];
    if (format.is_number() && format.get<double>() > projectFormat)
        throw InputError(
            fmt::format(R"("format" {} comes from a later release; this one reads format {}. Update Fulmen.)",
                        format.dump(), projectFormat));
    if (format != projectFormat)
        throw InputError(fmt::format(R"("format" must be the number {}.)", projectFormat));
}

Object readObject(const Json& record) {
    if (!record.is_object() || !record.contains("type") || !record["type"].is_string())
        throw InputError(
            R"(the key "type" is missing. An object looks like {"type": "rod", "name": "Rod 1", "height": 4}.)");
    Object object(objectType(lowerCase(record["type"].get<std::string>())));
    readValues(record, object.values, {"type"});
    object.values.checkComplete();
    return object;
}

std::vector<Values> readViews(const Json& list) {
    if (!list.is_array())
        throw InputError(R"(the key "views" must hold a list in square brackets.)");
    std::vector<Values> views;
    for (const Json& record : list)
        within(fmt::format("view {}", views.size() + 1), [&] { readValues(record, views.emplace_back(viewSchema())); });
    return views;
}

std::vector<Values> readUnderlays(const Json& list) {
    if (!list.is_array())
        throw InputError(R"(the key "underlays" must hold a list in square brackets.)");
    std::vector<Values> underlays;
    for (const Json& record : list)
        within(fmt::format("underlay {}", underlays.size() + 1),
               [&] { readValues(record, underlays.emplace_back(schemaOf<Underlay>())); });
    return underlays;
}

void movePaths(Values& values, const fs::path& from, const fs::path& to) {
    for (const Parameter& parameter : values.schema()) {
        if (parameter.kind != Kind::File || !values.isGiven(parameter.key) || values.text(parameter.key).empty())
            continue;
        if (const fs::path given = values.text(parameter.key); given.is_absolute()) {
            values.set(parameter.key, pathInProject(to, given));
            continue;
        }
        const fs::path target = fs::absolute(from / values.text(parameter.key));
        std::error_code fault;
        const fs::path relative = to.empty() ? fs::path() : fs::relative(target, to, fault);
        values.set(parameter.key, (relative.empty() ? target : relative).string());
    }
}

/// A z that was written by hand may not be that of the host's surface.
void seatVariant(Variant& variant, const Project& main) {
    const Project written = resolved(main, variant);
    Project seated = written;
    seatOnHosts(seated);
    if (seated != written)
        variant = differencesOf(main, seated, variant.name);
}

fs::path folderOf(const fs::path& file) {
    return fs::absolute(file).parent_path();
}

} // namespace

std::vector<Object> readObjects(const Json& owner, const std::string& key) {
    if (!owner.contains(key) || !owner[key].is_array())
        throw InputError("the key " + inQuotes(key) + " must hold a list in square brackets, even an empty one.");
    checkObjectCount(owner[key].size());
    std::vector<Object> objects;
    for (const Json& record : owner[key]) {
        const bool named = record.is_object() && record.contains("name") && record["name"].is_string();
        const std::string place =
            named ? objectPlace(record["name"].get<std::string>()) : fmt::format("object {}", objects.size() + 1);
        objects.push_back(within(place, [&] { return readObject(record); }));
    }
    return objects;
}

Json objectsToJson(const std::vector<Object>& objects) {
    Json list = Json::array();
    for (const Object& object : objects)
        writeValues(object.values, Defaults::Omitted, list.emplace_back(Json{{"type", object.type->key}}));
    return list;
}

Project parseProject(const std::string& text, const fs::path& folder) {
    const Json root = parseJson(text);
    checkFormat(root);
    Texts keys{"format", "views", "underlays", "objects", "variants"};
    extend(keys, mapped(projectSections(), &Section::key));
    checkKeys(root, keys);
    Project project;
    project.folder = folder;
    for (const Section& section : projectSections())
        if (root.contains(section.key))
            within(section.key, [&] { readValues(root[section.key], project.section(section.key)); });
    project.underlays = readUnderlays(root.value("underlays", Json::array()));
    project.views = readViews(root.value("views", Json::array()));
    project.objects = readObjects(root, "objects");
    project.check();
    seatOnHosts(project);
    if (!root.contains("variants"))
        return project;
    Designs designs{project, readVariants(root["variants"], project)};
    designs.check();
    for (Variant& variant : designs.variants)
        seatVariant(variant, project);
    return designNamed(std::move(designs), mainDesignName);
}

Project readProject(const fs::path& file) {
    return within(file.string(), [&] {
        const std::string text = decodeText(readFile(file, limitMegabytes));
        return parseProject(text, folderOf(file));
    });
}

std::string formatProject(const Project& design) {
    const std::shared_ptr<const Designs> designs = designsOf(design);
    const Project& project = designs->main;
    Json root{{"format", projectFormat}};
    for (const Section& section : projectSections()) {
        Json record;
        writeValues(project.section(section.key), Defaults::Omitted, record);
        if (!record.empty())
            root[section.key] = record;
    }
    for (const Values& underlay : project.underlays)
        writeValues(underlay, Defaults::Omitted, root["underlays"].emplace_back());
    for (const Values& view : project.views)
        writeValues(view, Defaults::Omitted, root["views"].emplace_back());
    root["objects"] = objectsToJson(project.objects);
    if (!designs->variants.empty())
        root["variants"] = variantsToJson(designs->variants);
    return formatJson(root);
}

std::string pathInProject(const fs::path& folder, const fs::path& file) {
    std::error_code fault;
    const fs::path relative = folder.empty() ? fs::path() : fs::relative(file.parent_path() / ".", folder, fault);
    if (relative.empty() || *relative.begin() == "..")
        return fs::absolute(file).string();
    return (relative / file.filename()).lexically_normal().string();
}

Project movedToFolder(Project project, const fs::path& folder) {
    if (project.folder == folder)
        return project;
    for (Values& underlay : project.underlays)
        movePaths(underlay, project.folder, folder);
    for (Object& object : project.objects)
        movePaths(object.values, project.folder, folder);
    for (const Section& section : projectSections())
        movePaths(project.section(section.key), project.folder, folder);
    visitCarriedValues(project, [&](Values& values) { movePaths(values, project.folder, folder); });
    project.folder = folder;
    if (project.design.all) {
        Designs designs = *project.design.all;
        designs.main.folder = folder;
        project.design.all = std::make_shared<const Designs>(std::move(designs));
    }
    return project;
}

void writeProject(const Project& project, const fs::path& file) {
    writeFileAtomically(file, formatProject(movedToFolder(project, folderOf(file))));
}

} // namespace fulmen

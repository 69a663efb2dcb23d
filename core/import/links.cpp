#include "core/import/links.h"

#include "core/base/text.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/variants/designs.h"

namespace fulmen {
namespace {

namespace fs = std::filesystem;

bool isThere(const fs::path& file) {
    std::error_code ignored;
    return fs::exists(file, ignored);
}

void checkNotLinkedByOthers(const Project& project, const fs::path& target) {
    for (const std::string& name : designNamesOf(project))
        if (name != designNameOf(project)) {
            Project other = designNamed(project.design.all, name);
            other.design = {};
            within(designPlace(name), [&] { checkNotLinked(other, target); });
        }
}

} // namespace

fs::path linkedFile(const Project& project, const Object& object) {
    return object.values.has("file") ? project.folder / object.values.text("file") : fs::path();
}

Texts objectsWithoutFiles(const Project& project) {
    return objectNames(project, [&](const Object& object) {
        return object.values.has("file") && !isThere(linkedFile(project, object));
    });
}

bool isSameFile(const fs::path& one, const fs::path& other) {
    std::error_code ignored;
    return fs::equivalent(one, other, ignored) ||
           fs::absolute(one, ignored).lexically_normal() == fs::absolute(other, ignored).lexically_normal();
}

bool isCompanion(const fs::path& file) {
    static const Texts companions{".shx", ".dbf", ".prj", ".cpg", ".qmd", ".sbn", ".sbx", ".tfw", ".mtl", ".bin"};
    return isAmong(extensionOf(file), companions);
}

bool belongsTo(const fs::path& file, const fs::path& input) {
    // A plant includes other YAML files, and a glTF's buffers may have any name.
    const auto isYaml = [](const fs::path& each) { return isAmong(extensionOf(each), Texts{".yaml", ".yml"}); };
    if ((isYaml(file) && isYaml(input)) || (extensionOf(file) == ".bin" && extensionOf(input) == ".gltf"))
        return isThere(file);
    return !input.empty() && isThere(file) &&
           isSameFile(file, isCompanion(file) && !isCompanion(input)
                                ? fs::path(input).replace_extension(file.extension())
                                : input);
}

void checkNotLinked(const Project& project, const fs::path& target) {
    for (const auto& [key, values] : project.otherSections)
        for (const Parameter& parameter : values.schema())
            if (std::error_code ignored; parameter.kind == Kind::File && !values.text(parameter.key).empty() &&
                                         fs::equivalent(project.folder / values.text(parameter.key), target, ignored))
                throw InputError(target.string() + ": it is the " + lowerCase(parameter.label) +
                                 ". Choose another name.");
    for (const Values& underlay : project.underlays)
        if (belongsTo(target, project.folder / underlay.text("file")))
            throw InputError(target.string() + ": it is the file of an underlay. Choose another name.");
    for (const Object& object : project.objects)
        if (belongsTo(target, linkedFile(project, object)))
            throw InputError(target.string() + ": it is the file of " + inQuotes(object.name()) +
                             ". Choose another name.");
    checkNotLinkedByOthers(project, target);
}

Texts relink(Project& project, const std::string& name, const fs::path& file, FileSource& files,
             const Progress& progress) {
    const Object* named = project.find(name);
    if (named == nullptr || !named->values.has("file")) {
        const Texts linked = objectNames(project, [](const Object& object) { return object.values.has("file"); });
        throw InputError("there is no model or terrain " + inQuotes(name) + ". " + suggestion(name, linked));
    }
    const fs::path old = linkedFile(project, *named);
    const fs::path target = file.empty() ? old : file;
    const std::string checksum = files.checksum(target, progress);
    const auto mend = [&](Values& values, bool isNamed) {
        if (!values.has("checksum") || !values.isGiven("file"))
            return false;
        const fs::path own = project.folder / values.text("file");
        const fs::path beside = target.parent_path() / own.filename();
        if (isNamed || (own == old && (target == old || !isThere(old)))) {
            values.set("checksum", checksum);
            if (target != old)
                values.set("file", pathInProject(project.folder, target));
            return true;
        }
        // Its checksum stays, and tells if this is another file of the same name.
        const bool liesBeside = !isThere(own) && isThere(beside);
        if (liesBeside)
            values.set("file", pathInProject(project.folder, beside));
        return liesBeside;
    };
    Texts names;
    for (Object& object : project.objects)
        if (mend(object.values, object.name() == name))
            names.push_back(object.name());
    visitCarriedValues(project, [&](Values& values) { mend(values, false); });
    return names;
}

} // namespace fulmen

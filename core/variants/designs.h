#pragma once

#include "core/variants/variant.h"

/// A project's main design and its variants. A Project is always one of them, whole, so that nothing that edits or
/// solves it needs to know of the others. It carries them along, and `designsOf` takes its edits back into them.

namespace fulmen {

constexpr std::size_t mostVariants = 12;

/// How people see the design that is no variant.
constexpr const char* mainDesignName = "Main design";

struct Designs {
    Project main; ///< It carries no designs itself.
    std::vector<Variant> variants{};

    /// That of the main design, and then the variants'.
    Texts names() const;

    /// The name as it is spelt here. Letter case does not count, and "main" will do for the main design. Throws
    /// InputError, with the names that there are, for another.
    std::string nameLike(const std::string& typed) const;

    /// Throws InputError, naming the variant, unless each has a name of its own and is a whole project.
    void check() const;

    bool operator==(const Designs&) const = default;
};

/// Throws InputError past the limit.
void checkVariantCount(std::size_t count);

/// All designs, with what has been edited in the project since it was taken from them. An edit of the main design
/// reaches the variants where they do not override it, and `remarks` gets what the user must know of that.
std::shared_ptr<const Designs> designsOf(const Project& project, Texts& remarks);
std::shared_ptr<const Designs> designsOf(const Project& project);

/// The design of that name, which may be typed as for Designs::nameLike.
Project designNamed(const std::shared_ptr<const Designs>& designs, const std::string& name);
Project designNamed(Designs designs, const std::string& name);

/// The same design, carrying designs that hold its edits.
Project withEditsKept(Project project, Texts& remarks);

/// The name of the design that the project is.
std::string designNameOf(const Project& project);

/// Those of all designs that it carries, the main one first.
Texts designNamesOf(const Project& project);

/// How messages name a design.
std::string designPlace(const std::string& name);

/// Calls `visit` for the values of each object and section of the designs that the project carries, but not for its
/// own. A variant's hold only what it overrides.
void visitCarriedValues(Project& project, const std::function<void(Values&)>& visit);

// Each of the following throws InputError for a name that cannot be used, and returns the design to go on with.

/// A copy of this design.
Project withNewVariant(const Project& project, const std::string& name);

Project withVariantRenamed(const Project& variant, const std::string& name);
Project withoutVariant(const Project& variant);

/// The former main design becomes a variant of that name. No design changes.
Project withVariantAsMain(const Project& variant, const std::string& nameOfFormer);

/// Makes the change to every design, whatever a variant overrides.
Project withEachDesignChanged(const Project& project, const std::function<void(Project&)>& change);

/// The stem, with a number if that name is taken.
std::string freeVariantName(const Project& project, const std::string& stem);

} // namespace fulmen

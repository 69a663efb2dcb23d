#pragma once

#include "core/variants/designs.h"

/// How an edit of one design bears on the others. `remarks` gets whatever the user did not ask for.

namespace fulmen {

/// No variant loses anything of its own: one that the edit would break stays as it was.
Designs afterMainEdit(const Designs& designs, const Project& edited, Texts& remarks);

/// An object of the main design that was renamed is renamed in all designs, which throws InputError if the name is
/// taken there.
Designs afterVariantEdit(Designs designs, const std::string& name, const Project& before, const Project& edited,
                         Texts& remarks);

} // namespace fulmen

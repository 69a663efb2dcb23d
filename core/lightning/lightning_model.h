#pragma once

#include "core/base/values.h"
#include "core/lightning/currents.h"
#include "core/lightning/striking_distance.h"

namespace fulmen {

struct LightningModel {
    Currents currents = iecCurrents();
    StrikingDistance distance;
};

/// The keys of a project's "lightning" section.
const Schema& lightningSchema();

/// Throws InputError if the values make no model.
LightningModel lightningModel(const Values& values);

} // namespace fulmen

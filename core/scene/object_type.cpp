#include "core/scene/object_type.h"

#include "core/base/text.h"

namespace fulmen {

ObjectType buildingType();
ObjectType cylinderType();
ObjectType domeType();
ObjectType rodType();
ObjectType wireType();
ObjectType roofMeshType();
ObjectType roofConductorType();
ObjectType solarArrayType();
ObjectType flueType();
ObjectType latticeTowerType();
ObjectType gantryType();
ObjectType lineType();
ObjectType turbineType();
ObjectType modelType();
ObjectType terrainType();
ObjectType noGoAreaType();
ObjectType downConductorsType();
ObjectType electrodeType();
ObjectType earthRingType();
ObjectType earthGridType();
ObjectType pipeType();

const std::vector<ObjectType>& objectTypes() {
    static const std::vector<ObjectType> types{
        buildingType(),      cylinderType(),   domeType(),    rodType(),          wireType(),           roofMeshType(),
        roofConductorType(), solarArrayType(), flueType(),    latticeTowerType(), gantryType(),         lineType(),
        turbineType(),       modelType(),      terrainType(), noGoAreaType(),     downConductorsType(), electrodeType(),
        earthRingType(),     earthGridType(),  pipeType(),
    };
    return types;
}

const ObjectType& objectType(std::string_view key) {
    if (const ObjectType* type = findIn(objectTypes(), key, &ObjectType::key))
        return *type;
    throw InputError("the type " + inQuotes(key) + " is not known. " +
                     suggestion(key, mapped(objectTypes(), &ObjectType::key)));
}

} // namespace fulmen

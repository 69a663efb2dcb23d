#pragma once

#include "core/base/values.h"
#include "core/surges/circuit.h"

namespace fulmen {

/// What a catalogue says of an arrester, and the peak of the voltage at which it works.
struct ArresterData {
    double ratedKv;
    double residualKv;
    double steepKv;
    double columnMetres; ///< Its height over the number of columns.
    double ratingKj;
    bool isSimplified;
    double operatingKv;
};

/// Two varistors behind filters, by the IEEE's model or its simplified form (Edosa 3.6).
struct Arrester {
    struct Filter {
        double uh;
        double ohm; ///< Across the inductance; 0 for none.
    };

    /// The IEEE model's second inductance is tuned, as its authors ask, until 10 kA of
    /// 8/20 µs gives the residual voltage. Throws InputError if the data do not fit together.
    explicit Arrester(const ArresterData& data);

    /// Its two varistors become the circuit's last.
    void addTo(Circuit& circuit, Circuit::Node from, Circuit::Node to, double standingKv) const;

    /// The peak for a current of that front, which falls to half in 20 µs.
    double residualKv(double currentKa, double frontUs) const;

    VaristorCurve fast;
    VaristorCurve slow;
    Filter first{};
    Filter second{};
    double uf = 0;
    double ratingKj;
    bool isSimplified;
};

ArresterData arresterDataOf(const Values& line);

/// The impulse for which a catalogue gives the residual voltage: 10 kA of 8/20 µs (Edosa 3.6).
constexpr double catalogueKa = 10;
constexpr double catalogueFrontUs = 8;

/// Where the IEEE's curves end.
constexpr double largestArresterKa = 20;

} // namespace fulmen

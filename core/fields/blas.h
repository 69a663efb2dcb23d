#pragma once

// OpenBLAS's own headers clash with Eigen's declarations of the same functions.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void dgetrf_(const int* rows, const int* columns, double* matrix, const int* stride, int* pivots, int* fault);
void openblas_set_num_threads(int count);
}
// NOLINTEND(readability-identifier-naming)

namespace fulmen {

/// A threaded OpenBLAS, where one is installed, would fight our own threads and change the last digits.
void keepBlasOnOneThread();

} // namespace fulmen

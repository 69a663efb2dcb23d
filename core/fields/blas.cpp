#include "core/fields/blas.h"

#include <dlfcn.h>
#include <mutex>

namespace fulmen {
namespace {

std::mutex blasBuffersInUse;

template <class Function>
Function* ofOpenBlas(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

} // namespace

void keepBlasOnOneThread() {
    static const bool once = (openblas_set_num_threads(1), true);
    static_cast<void>(once);
}

// Debian's serial OpenBLAS has no locks, so two of our threads can get the same working buffer, and wrong numbers.
// These two take the place of its own, and lock only the lending, so that the arithmetic still runs in parallel.
// NOLINTBEGIN(readability-identifier-naming, misc-use-internal-linkage)
extern "C" void* blas_memory_alloc(int position) {
    static auto* const lend = ofOpenBlas<void*(int)>("blas_memory_alloc");
    const std::scoped_lock lock(blasBuffersInUse);
    return lend(position);
}

extern "C" void blas_memory_free(void* buffer) {
    static auto* const takeBack = ofOpenBlas<void(void*)>("blas_memory_free");
    const std::scoped_lock lock(blasBuffersInUse);
    takeBack(buffer);
}
// NOLINTEND(readability-identifier-naming, misc-use-internal-linkage)

} // namespace fulmen

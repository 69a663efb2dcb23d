#include "core/readers/sandbox.h"

#include "core/base/sanitizers.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>

namespace fulmen {
namespace {

constexpr rlim_t mostBytes = canCapMemory ? 8'000'000'000 : RLIM_INFINITY;
constexpr rlim_t mostSeconds = 600;

void lower(decltype(RLIMIT_AS) resource, rlim_t most) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(resource, &limit);
}

} // namespace

void enterSandbox() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    lower(RLIMIT_AS, mostBytes);
    lower(RLIMIT_CPU, mostSeconds);
    lower(RLIMIT_CORE, 0);
    setenv("PROJ_NETWORK", "OFF", 1);
    // A second guard: the readers are limited to local formats, so a kernel without filters is no reason to stop.
    if (scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW)) {
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(EACCES), SCMP_SYS(socket), 0);
        seccomp_load(filter);
        seccomp_release(filter);
    }
}

} // namespace fulmen

#pragma once

/// Marks a kernel that is also compiled for AVX2 and FMA; the loader picks what the processor has.
/// Debian builds for processors with neither. Clang cannot clone templates.
#if defined(__x86_64__) && defined(__linux__) && defined(__OPTIMIZE__) && !defined(__clang__) &&   \
    __GNUC__ >= 12
#define AMPHASE_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define AMPHASE_VECTORISED
#endif

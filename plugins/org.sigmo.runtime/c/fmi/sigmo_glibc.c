/*
 * Linked into a Linux binary, so that it loads with glibc 2.17 wherever it is built. Later releases of glibc have given these
 * functions new symbol versions; the definitions here are hidden, and call the old ones.
 */
#include <limits.h>

#if defined __GLIBC__ && (defined __x86_64__ || defined __aarch64__)

#ifdef __x86_64__
#define OLD(name) __asm__(".symver old_" #name "," #name "@GLIBC_2.2.5")
#define STAT_VERSION 1
#else
#define OLD(name) __asm__(".symver old_" #name "," #name "@GLIBC_2.17")
#define STAT_VERSION 0
#endif

#define FORWARD(Result, name, parameters, arguments) \
  OLD(name);                                         \
  Result old_##name parameters;                      \
  __attribute__((weak, visibility("hidden"))) Result name parameters { return old_##name arguments; }

FORWARD(double, exp, (double x), (x))
FORWARD(double, exp2, (double x), (x))
FORWARD(double, log, (double x), (x))
FORWARD(double, log2, (double x), (x))
FORWARD(double, log10, (double x), (x))
FORWARD(double, lgamma, (double x), (x))
FORWARD(double, pow, (double x, double y), (x, y))
FORWARD(double, hypot, (double x, double y), (x, y))
FORWARD(double, fmod, (double x, double y), (x, y))

/* Before 2.33 these were wrappers that each binary held itself. */
#define STAT(name, old, File)       \
  OLD(old);                         \
  int old_##old(int, File, void *); \
  __attribute__((weak, visibility("hidden"))) int name(File file, void *status) { return old_##old(STAT_VERSION, file, status); }

STAT(stat, __xstat, const char *)
STAT(lstat, __lxstat, const char *)
STAT(fstat, __fxstat, int)
STAT(stat64, __xstat64, const char *)
STAT(lstat64, __lxstat64, const char *)
STAT(fstat64, __fxstat64, int)

#else
typedef int SgNothing; /* C has no empty files. */
#endif

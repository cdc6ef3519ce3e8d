/* Modelica's utility functions, for the instance that runs on the calling thread. */
#include <stdio.h>
#include <string.h>

/* A prebuilt shared library finds them in the binary that loads it. */
#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(default)
#endif
#include "ModelicaUtilities.h"
#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif
#include "sigmo_instance.h"

static void report(SgLevel level, const char *format, va_list arguments) {
  Sg *m = sg_current();
  char text[4096];
  vsnprintf(text, sizeof text, format, arguments);
  size_t length = strlen(text);
  if (length > 0 && text[length - 1] == '\n') text[length - 1] = 0;
  if (level == SG_ERROR) sg_error(m, "", text);
  m->logger(m->logger_context, level, "", text);
}

#define REPORTERS(Name, level)                                                                            \
  void ModelicaVFormat##Name(const char *format, va_list arguments) { report(level, format, arguments); } \
  void ModelicaFormat##Name(const char *format, ...) {                                                    \
    va_list arguments;                                                                                    \
    va_start(arguments, format);                                                                          \
    report(level, format, arguments);                                                                     \
    va_end(arguments);                                                                                    \
  }                                                                                                       \
  void Modelica##Name(const char *text) { ModelicaFormat##Name("%s", text); }

REPORTERS(Message, SG_NOTE)
REPORTERS(Warning, SG_WARNING)
REPORTERS(Error, SG_ERROR)

char *ModelicaAllocateStringWithErrorReturn(size_t length) { return sg_temporary_string(sg_current(), length); }

char *ModelicaAllocateString(size_t length) {
  char *text = ModelicaAllocateStringWithErrorReturn(length);
  if (!text) ModelicaError("out of memory");
  return text;
}

char *ModelicaDuplicateString(const char *text) { return strcpy(ModelicaAllocateString(strlen(text)), text); }

char *ModelicaDuplicateStringWithErrorReturn(const char *text) {
  char *copy = ModelicaAllocateStringWithErrorReturn(strlen(text));
  return copy ? strcpy(copy, text) : NULL;
}

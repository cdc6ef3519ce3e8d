/* The generated table of the variables that an importer sees. A value reference is a position in it. */
#ifndef SIGMO_FMI_H
#define SIGMO_FMI_H

enum { SG_REAL, SG_INTEGER, SG_BOOLEAN, SG_STRING };

typedef struct {
  int slot;
  int start_slot; /* where a value that is set before initialization goes; -1 if none may be */
  char type, negated, is_input;
} SgVariable;

extern const char sg_token[];
extern const int sg_variable_count;
extern const SgVariable sg_variables[];

#endif

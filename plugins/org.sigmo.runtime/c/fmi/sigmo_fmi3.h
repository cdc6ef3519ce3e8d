/* What the files of the FMI 3.0 shell share. */
#ifndef SIGMO_FMI3_H
#define SIGMO_FMI3_H

#include "sigmo_fmu.h"

#ifdef __has_include
#if !__has_include("fmi3Functions.h")
#include "sigmo_fmi_types.h"
#endif
#endif
#ifndef SG_EXPORT
#include "fmi3Functions.h"
#define SG_EXPORT FMI3_Export
#endif

#define FUNCTION SG_EXPORT fmi3Status
/* The body of a function that is allowed in some modes, and whose status is that of an expression. */
#define IN(modes, status) return (fmi3Status)(sg_fmu_enter(c, __func__, modes) ? (status) : SG_FAILED)

#endif

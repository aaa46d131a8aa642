/* The version of these headers, and of the library that is loaded. */
#ifndef SSPD_VERSION_H
#define SSPD_VERSION_H

#include <sspd/common.h>

#define SSPD_VERSION_MAJOR 1
#define SSPD_VERSION_MINOR 2
#define SSPD_VERSION_PATCH 0
#define SSPD_VERSION "1.2.0"
#define SSPD_VERSION_NUMBER                                                                        \
    (SSPD_VERSION_MAJOR * 10000 + SSPD_VERSION_MINOR * 100 + SSPD_VERSION_PATCH)

SSPD_BEGIN_DECLS

/* SSPD_VERSION and SSPD_VERSION_NUMBER as the loaded library was built with them. */
SSPD_API const char *sspd_version(void);
SSPD_API int sspd_version_number(void);

SSPD_END_DECLS

#endif

/* SQB_ASSERT states what the library relies on of itself. Bad input never trips one: that
 * gets an error. A condition has no side effect, so a result is the same with assertions on.
 *
 * They are compiled out unless the user defines SQB_ASSERT, on the command line or in a header that
 * SQB_CONFIG_HEADER names. */
#ifndef SQB_BASE_INVARIANT_H
#define SQB_BASE_INVARIANT_H

#ifdef SQB_CONFIG_HEADER
#include SQB_CONFIG_HEADER
#endif

#ifndef SQB_ASSERT
/* Never evaluated, but still compiled, so that a condition cannot rot. */
#define SQB_ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif

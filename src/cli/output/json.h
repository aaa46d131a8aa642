/* Building and writing JSON with Jansson. A value that could not be made is NULL, and so is then
 * the value that it is put into, so that only add_value() need check. */
#ifndef CLI_OUTPUT_JSON_H
#define CLI_OUTPUT_JSON_H

#include "cli/output/answer.h"

#include <jansson.h>

/* Null for NULL. A byte that is not UTF-8, which Jansson would refuse, is spelt out as \xFF. */
json_t *string_value(const char *string);

/* Null for a number that is not finite, which Jansson would refuse. */
json_t *number_value(double number);

/* Each takes the value over. */
void put(json_t **object, const char *key, json_t *value);
void push(json_t **array, json_t *value);
void add_value(text *out, json_t *value);

json_t *answer_value(const answer *row);

#endif

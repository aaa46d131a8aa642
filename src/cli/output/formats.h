/* An answer in each output format. Each call adds whole lines, unless it says otherwise. */
#ifndef CLI_OUTPUT_FORMATS_H
#define CLI_OUTPUT_FORMATS_H

#include "cli/output/answer.h"

void add_plain(text *out, const answer *row);

void add_csv_header(text *out, bool is_flow, unsigned extras);
void add_csv(text *out, const answer *row);

void add_json(text *out, const answer *row);

/* A GeoJSON feature, without a line end. Returns how many of its vertices have no position. */
size_t add_feature(text *out, const answer *row, bool geographic);

#endif

/* Standard output, standard error and the exit status. Any thread may call these. */
#ifndef CLI_OUTPUT_CONSOLE_H
#define CLI_OUTPUT_CONSOLE_H

#include "cli/output/answer.h"

/* Comes before any file is opened. `program` is static, and begins each message. A standard stream
 * that is closed gets a stand-in on which every use fails, so that no file can take its place. */
bool console_open(const char *program);

/* Queues whole rows for standard output, and empties the text. False once a write has failed. */
bool console_write(text *rows);
void console_flush(void);
bool console_broken(void);

/* One line on standard error, in which users' text cannot steer the terminal. */
void warn(const char *format, ...) PRINTS(1, 2);

/* The same for what makes the run a failure. */
#define FAIL(...) (warn(__VA_ARGS__), record_outcome(OUTCOME_FAILED), false)

/* Keeps messages back from now on, and ends that by showing or dropping them. */
void hold_messages(void);
void release_messages(bool shown);

void record_outcome(outcome latest);
outcome worst_outcome(void);

/* Writes what is left, closes standard output and gives the exit status. */
outcome console_close(void);

/* Whether standard error is a terminal that can show a progress bar. */
bool progress_wanted(void);

/* Starts a task, whose bar appears if it lasts. The name is static; NULL ends the task. */
void progress_begin(const char *task);

/* `fraction` is NaN where the end is not known. */
void progress_update(double fraction, const char *format, ...) PRINTS(2, 3);
void progress_draw(void);

double clock_seconds(void);

#endif

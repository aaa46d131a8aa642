/* The sspd command. It uses only the library's public interface. */
#include "cli/commands/job.h"
#include "cli/output/console.h"
#include "cli/output/progress.h"

static void describe(const request *asked) {
    text out = {0};
    if (asked->help) {
        add_help(&out, asked->command, asked->help_all);
    } else {
        text_format(&out, "sspd %s\n", sspd_version());
    }
    (void)console_write(&out);
    text_free(&out);
}

static bool run_command(job *run) {
    switch (run->asked->command->bit) {
    case SOLVE:
        return run_solve(run);
    case FIT:
        return run_fit(run);
    case PREPARE:
        return run_prepare(run);
    case RELAX:
        return run_relax(run);
    case INFO:
        return run_info(run);
    default:
        return run_generate(run);
    }
}

int main(int count, char **arguments) {
    request asked = {0};
    limit_blas_threads();
    if (!console_open("sspd") || !parse_request(&asked, count, arguments)) {
        return (int)console_close();
    }
    if (asked.help || asked.version) {
        describe(&asked);
    } else if (check_request(&asked)) {
        job run = {.asked = &asked};
        progress_thread_start();
        if (!job_open(&run) || !run_command(&run)) {
            record_outcome(OUTCOME_UNANSWERED);
        }
        progress_thread_finish();
        job_close(&run);
    }
    return (int)console_close();
}

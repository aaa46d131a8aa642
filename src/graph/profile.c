#include "graph/graph.h"

#include "base/number.h"

/* The time since the last multiple of a period. */
static double within(double time, double period) {
    const double rest = fmod(time, period);
    return rest < 0 ? rest + period : rest;
}

/* `day` counts from Monday, and `time` from that day's midnight. */
static bool holds(const sspd_slot_record *slot, unsigned day, double time) {
    const bool today = (slot->days >> day & 1) != 0 && time >= slot->start;
    const bool yesterday = (slot->days >> (day + 6) % 7 & 1) != 0;
    return slot->start < slot->end ? today && time < slot->end
                                   : today || (yesterday && time < slot->end);
}

sspd_slot sspd_graph_find_slot(const sspd_graph *graph, double time) {
    if (graph == NULL || !isfinite(time)) {
        return SSPD_NONE;
    }
    const double of_week = within(floor(time), SSPD_WEEK_SECONDS);
    const unsigned day = (unsigned)of_week / SSPD_DAY_SECONDS;
    const double of_day = of_week - day * SSPD_DAY_SECONDS;
    for (sspd_slot slot = 0; slot < graph->slot_count; slot++) {
        if (holds(&graph->slots[slot], day, of_day)) {
            return slot;
        }
    }
    return SSPD_NONE;
}

/* Two slots overlap if one starts during the other. */
static sspd_error check_start(sspd_graph *graph, const sspd_slot_record *slot,
                              const sspd_slot_record *other) {
    for (unsigned day = 0; day < 7; day++) {
        if ((slot->days >> day & 1) != 0 && holds(other, day, slot->start)) {
            const unsigned minute = (unsigned)slot->start / 60;
            return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                              "the slot overlaps an earlier one at %.3s %02u:%02u",
                              &"MonTueWedThuFriSatSun"[(size_t)3 * day], minute / 60, minute % 60);
        }
    }
    return SSPD_OK;
}

static bool is_time_of_day(double time) {
    return time >= 0 && time <= SSPD_DAY_SECONDS && time == floor(time);
}

sspd_error sspd_graph_add_slot(sspd_graph *graph, unsigned days, double start, double end,
                               sspd_slot *slot) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (days == 0 || days > SSPD_EVERY_DAY || !is_time_of_day(start) || !is_time_of_day(end) ||
        start == SSPD_DAY_SECONDS) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "a slot needs some days of the week, a start before 24:00 and an end up "
                          "to 24:00, both in whole seconds");
    }
    const sspd_slot_record added = {days, start, end > 0 ? end : SSPD_DAY_SECONDS, {NULL}, 0};
    sspd_slot at = 0;
    for (; at < graph->slot_count; at++) {
        const sspd_slot_record *const old = &graph->slots[at];
        if (old->days == days && old->start == start && old->end == added.end) {
            break;
        }
        SSPD_TRY(check_start(graph, &added, old));
        SSPD_TRY(check_start(graph, old, &added));
    }
    if (at == SSPD_MAX_SLOTS) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_TOO_LARGE, "a profile has at most %u slots",
                          SSPD_MAX_SLOTS);
    }
    if (at == graph->slot_count) {
        SSPD_TRY(sspd_message_finish(&graph->message,
                                     SSPD_RESERVE(&graph->memory, graph->slots, (size_t)at + 1)));
        graph->slots[graph->slot_count++] = added;
    }
    if (slot != NULL) {
        *slot = at;
    }
    return SSPD_OK;
}

static sspd_error reserve_slot(sspd_graph *graph, sspd_slot slot) {
    sspd_slot_record *const record = &graph->slots[slot];
    for (size_t term = 0; term < SSPD_SLOT_TERMS; term++) {
        SSPD_TRY(SSPD_RESERVE(&graph->memory, record->delays[term], graph->arc_count));
        for (size_t arc = record->delay_count; arc < graph->arc_count; arc++) {
            record->delays[term][arc] = NAN;
        }
    }
    record->delay_count = graph->arc_count;
    return SSPD_OK;
}

sspd_error sspd_graph_set_slot_delay(sspd_graph *graph, sspd_slot slot, sspd_arc arc, double mean,
                                     double variance, double shared_variance) {
    SSPD_TRY(sspd_graph_check_arc(graph, arc));
    if (slot >= graph->slot_count) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "there is no slot %u: the graph has %zu", slot, graph->slot_count);
    }
    const bool mean_fits = mean >= 0 && mean <= SSPD_MAX_SLOT_VALUE;
    if (!mean_fits || !(variance >= 0 && variance <= SSPD_MAX_SLOT_VALUE)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "arc %u: %s is %s, but in a slot must be from 0 to 1e38", arc,
                          mean_fits ? "variance" : "mean",
                          sspd_number_format(mean_fits ? variance : mean).text);
    }
    SSPD_TRY(sspd_graph_check_shared(graph, arc, variance, shared_variance));
    SSPD_TRY(sspd_message_finish(&graph->message, reserve_slot(graph, slot)));
    SSPD_TRY(sspd_message_finish(&graph->message,
                                 shared_variance > 0 ? sspd_graph_reserve_shared(graph) : SSPD_OK));
    graph->falls++;
    float *const *const delays = graph->slots[slot].delays;
    delays[SSPD_SLOT_MEAN][arc] = (float)mean;
    delays[SSPD_SLOT_VARIANCE][arc] = (float)variance;
    delays[SSPD_SLOT_SHARED_VARIANCE][arc] = (float)sspd_min(shared_variance, variance);
    return SSPD_OK;
}

static void free_slots(sspd_graph *graph, sspd_slot_record *slots, size_t count) {
    for (size_t at = 0; at < count * SSPD_SLOT_TERMS; at++) {
        sspd_memory_free(&graph->memory, slots[at / SSPD_SLOT_TERMS].delays[at % SSPD_SLOT_TERMS]);
    }
    sspd_memory_free(&graph->memory, slots);
}

sspd_error sspd_graph_replace_profile(sspd_graph *graph, sspd_error (*fill)(void *user),
                                      void *user) {
    sspd_slot_record *const old = graph->slots;
    const size_t old_count = graph->slot_count;
    graph->slots = NULL;
    graph->slot_count = 0;
    const sspd_error error = fill != NULL ? fill(user) : SSPD_OK;
    if (error == SSPD_OK) {
        graph->falls += old_count > 0; /* a hierarchy knows which slots it serves */
        free_slots(graph, old, old_count);
        return SSPD_OK;
    }
    free_slots(graph, graph->slots, graph->slot_count);
    graph->slots = old;
    graph->slot_count = old_count;
    return error;
}

sspd_error sspd_graph_clear_profile(sspd_graph *graph) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    return sspd_graph_replace_profile(graph, NULL, NULL);
}

size_t sspd_graph_slot_count(const sspd_graph *graph) {
    return graph == NULL ? 0 : graph->slot_count;
}

static const sspd_slot_record *record_of(const sspd_graph *graph, sspd_slot slot) {
    static const sspd_slot_record none = {.start = (double)NAN, .end = (double)NAN};
    return slot < sspd_graph_slot_count(graph) ? &graph->slots[slot] : &none;
}

unsigned sspd_graph_slot_days(const sspd_graph *graph, sspd_slot slot) {
    return record_of(graph, slot)->days;
}

double sspd_graph_slot_start(const sspd_graph *graph, sspd_slot slot) {
    return record_of(graph, slot)->start;
}

double sspd_graph_slot_end(const sspd_graph *graph, sspd_slot slot) {
    return record_of(graph, slot)->end;
}

static double term_of(const sspd_graph *graph, sspd_slot slot, sspd_arc arc, sspd_slot_term term) {
    const sspd_slot_record *const record = record_of(graph, slot);
    return (double)(arc < record->delay_count ? record->delays[term][arc] : NAN);
}

double sspd_graph_slot_mean(const sspd_graph *graph, sspd_slot slot, sspd_arc arc) {
    return term_of(graph, slot, arc, SSPD_SLOT_MEAN);
}

double sspd_graph_slot_variance(const sspd_graph *graph, sspd_slot slot, sspd_arc arc) {
    return term_of(graph, slot, arc, SSPD_SLOT_VARIANCE);
}

double sspd_graph_slot_shared_variance(const sspd_graph *graph, sspd_slot slot, sspd_arc arc) {
    return term_of(graph, slot, arc, SSPD_SLOT_SHARED_VARIANCE);
}

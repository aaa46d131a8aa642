#include "hierarchy/potential.h"

#include "base/scratch.h"

/* Lists a rank and its ancestors in `path`, as far as their distances are unknown, and makes room
 * for those. */
static sspd_error climb(sspd_potential *potential, uint32_t rank, uint32_t *length) {
    const sspd_shortcuts *const shortcuts = &potential->hierarchy->shortcuts;
    uint32_t count = 0;
    for (; rank != SSPD_NONE && potential->place[rank] == 0;
         rank = sspd_shortcuts_parent(shortcuts, rank)) {
        potential->path[count++] = rank;
        for (uint32_t at = shortcuts->first[rank]; at < shortcuts->first[rank + 1]; at += 2) {
            __builtin_prefetch(&shortcuts->up[at]);
        }
    }
    *length = count;
    const size_t room = (size_t)potential->count + count + 1;
    SSPD_TRY(SSPD_RESERVE(potential->memory, potential->ranks, room));
    return SSPD_RESERVE(potential->memory, potential->distances, room);
}

/* The shorter of a known way and those that start upwards. */
SSPD_KERNEL sspd_floats look_up(const sspd_potential *potential, uint32_t begin, uint32_t end,
                                sspd_floats known) {
    const sspd_shortcuts *const shortcuts = &potential->hierarchy->shortcuts;
    for (uint32_t at = begin; at < end; at++) {
        sspd_floats_relax(&known, &shortcuts->up[at],
                          &potential->distances[potential->place[shortcuts->upper[at]]]);
    }
    return known;
}

/* Only the target's ancestors have a way to it that leads down all along. */
SSPD_KERNEL sspd_error surround(sspd_potential *potential, uint32_t target) {
    const sspd_shortcuts all = potential->hierarchy->shortcuts;
    uint32_t length = 0;
    SSPD_TRY(climb(potential, target, &length));
    sspd_floats *const distances = potential->distances;
    for (uint32_t place = 1; place <= length; place++) {
        potential->ranks[place] = potential->path[place - 1];
        potential->place[potential->ranks[place]] = place;
        sspd_floats_fill(&distances[place], place == 1 ? 0 : INFINITY);
    }
    potential->count = length;
    for (uint32_t place = 1; place <= length; place++) {
        const uint32_t *const first = &all.first[potential->ranks[place]];
        const sspd_floats below = distances[place];
        for (uint32_t at = first[0]; at < first[1]; at++) {
            sspd_floats_relax(&distances[potential->place[all.upper[at]]], &all.down[at], &below);
        }
        SSPD_TRY(sspd_control_spend(potential->control, first[1] - first[0]));
    }
    for (uint32_t place = length; place > 0; place--) {
        const uint32_t *const first = &all.first[potential->ranks[place]];
        distances[place] = look_up(potential, first[0], first[1], distances[place]);
        SSPD_TRY(sspd_control_spend(potential->control, first[1] - first[0]));
    }
    return SSPD_OK;
}

SSPD_KERNEL sspd_error descend(sspd_potential *potential, uint32_t rank) {
    uint32_t length = 0;
    sspd_floats far;
    sspd_floats_fill(&far, INFINITY);
    SSPD_TRY(climb(potential, rank, &length));
    while (length > 0) {
        const uint32_t next = potential->path[--length];
        const uint32_t *const first = &potential->hierarchy->shortcuts.first[next];
        const uint32_t place = ++potential->count;
        potential->distances[place] = look_up(potential, first[0], first[1], far);
        potential->ranks[place] = next;
        potential->place[next] = place;
        SSPD_TRY(sspd_control_spend(potential->control, first[1] - first[0]));
    }
    return SSPD_OK;
}

SSPD_WIDE static sspd_error extend_wide(sspd_potential *potential, uint32_t rank) {
    return potential->count == 0 ? surround(potential, rank) : descend(potential, rank);
}

static sspd_error extend_plain(sspd_potential *potential, uint32_t rank) {
    return potential->count == 0 ? surround(potential, rank) : descend(potential, rank);
}

sspd_error sspd_potential_extend(sspd_potential *potential, uint32_t rank) {
    return potential->is_wide ? extend_wide(potential, rank) : extend_plain(potential, rank);
}

sspd_error sspd_potential_start(sspd_potential *potential, sspd_vertex target) {
    const sspd_hierarchy *const hierarchy = potential->hierarchy;
    if (potential->customisation == hierarchy->customisations && potential->target == target) {
        return SSPD_OK;
    }
    potential->customisation = 0;
    while (potential->count > 0) {
        potential->place[potential->ranks[potential->count--]] = 0;
        SSPD_TRY(sspd_control_tick(potential->control, potential->count));
    }
    SSPD_TRY(SSPD_RESERVE_ZEROS(potential->memory, potential->control, potential->place,
                                hierarchy->shortcuts.vertex_count));
    SSPD_TRY(SSPD_RESERVE(potential->memory, potential->path, hierarchy->shortcuts.height));
    SSPD_TRY(sspd_potential_extend(potential, hierarchy->shortcuts.rank[target]));
    potential->customisation = hierarchy->customisations;
    potential->target = target;
    return SSPD_OK;
}

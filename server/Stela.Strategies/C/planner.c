/* Whether the state is in the plan before this stage, or in an enclosing plan before the plan began. */
static bool earlier(bool *o, const game_state *s, int plan, int stage)
{
    for (; plan >= 0; stage = plans[plan].stage, plan = plans[plan].parent) {
        if (plans[plan].stage_of(o, s) < stage) return true;
    }
    return false;
}

/* Drops the outermost plan that has reached its goal or something better, and the plans inside it. */
static int unfinished(bool *o, const game_state *s)
{
    int running = s->memory.plan;
    for (int plan = running; plan > 0; plan = plans[plan].parent) {
        int parent = plans[plan].parent;
        if (plans[plan].stage_of(o, s) == GOAL || plans[parent].stage_of(o, s) < plans[plan].stage) running = parent;
    }
    return running;
}

/* From a plan, enters the sub-plans that hold the state. Returns the stage that the next state must be before. */
static int descend(bool *o, game_state *s, int plan)
{
    for (;;) {
        int stage = plans[plan].stage_of(o, s), inner = PLANS - 1;
        s->memory.plan = plan;
        while (inner > 0 && (plans[inner].parent != plan || plans[inner].stage != stage)) inner--;
        if (inner == 0) return stage;
        if (plans[inner].begin_lap) {
            plans[inner].begin_lap(o, s);
        } else if (plans[inner].stage_of(o, s) == GOAL) {
            return stage + 1; /* It is enough to stay in this stage. */
        }
        plan = inner;
    }
}

static int decide(bool *o, game_state *s)
{
    if (!exists(o, s)) return NOWHERE;
    int stage = descend(o, s, unfinished(o, s));
    /* The caller may have moved the state out of the running plan. */
    return stage != NOWHERE ? stage : descend(o, s, 0);
}

static bool acceptable(bool *o, const game_state *next, int stage)
{
    return exists(o, next) && earlier(o, next, next->memory.plan, stage);
}

game_status game_init(game_state *state)
{
    if (!state) return GAME_BAD_ARGUMENT;
    state->location = START;
    state->memory = blank;
    if (!well_formed(state, 0)) return GAME_BAD_ARGUMENT;
    bool overflow = false;
    int stage = exists(&overflow, state) ? plans[0].stage_of(&overflow, state) : NOWHERE;
    if (overflow) return GAME_OVERFLOW;
    return stage == NOWHERE ? GAME_NOT_WINNING : stage == GOAL ? GAME_TARGET_REACHED : GAME_OK;
}

game_status game_step(game_state *state, const game_inputs *inputs)
{
    if (!state || !inputs || !well_formed(state, inputs)) return GAME_BAD_ARGUMENT;
    bool overflow = false;
    game_state now = *state, next;
    int stage = decide(&overflow, &now);
    if (overflow) return GAME_OVERFLOW;
    if (stage == NOWHERE) return GAME_NOT_WINNING;
    if (stage == GOAL) return GAME_TARGET_REACHED;
    bool found = choose(&overflow, &now, inputs, stage, &next);
    if (overflow) return GAME_OVERFLOW;
    if (!found) return GAME_NOT_WINNING;
    *state = next;
    return is_target(state) ? GAME_TARGET_REACHED : GAME_OK;
}

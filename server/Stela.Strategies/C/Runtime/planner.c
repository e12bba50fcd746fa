/* Whether the state is in the plan before this stage, or in an enclosing plan before the plan began. */
static bool game_earlier_(game_round_ *r, const game_state *s, int plan, int stage)
{
    for (; plan >= 0; stage = game_plans_[plan].stage, plan = game_plans_[plan].parent) {
        if (game_plans_[plan].stage_of(r, s) < stage) return true;
    }
    return false;
}

/* Drops the outermost plan that has reached its goal or something better, and the plans inside it. */
static int game_unfinished_(game_round_ *r, const game_state *s)
{
    int running = s->memory.plan;
    for (int plan = running; plan > 0; plan = game_plans_[plan].parent) {
        int parent = game_plans_[plan].parent;
        if (game_plans_[plan].stage_of(r, s) == GAME_GOAL_ || game_plans_[parent].stage_of(r, s) < game_plans_[plan].stage) {
            running = parent;
        }
    }
    return running;
}

/* From a plan, enters the sub-plans that hold the state. Returns its stage, and sets the bound for the next state. */
static int game_descend_(game_round_ *r, game_state *s, int plan)
{
    for (;;) {
        int stage = game_plans_[plan].stage_of(r, s), inner = GAME_PLANS_ - 1;
        s->memory.plan = plan;
        r->bound = stage;
        while (inner > 0 && (game_plans_[inner].parent != plan || game_plans_[inner].stage != stage)) inner--;
        if (inner == 0) return stage;
        if (game_plans_[inner].begin_lap) {
            game_plans_[inner].begin_lap(r, s);
        } else if (game_plans_[inner].stage_of(r, s) == GAME_GOAL_) {
            r->bound = stage + 1; /* It is enough to stay in this stage. */
            return stage;
        }
        plan = inner;
    }
}

static int game_decide_(game_round_ *r, game_state *s)
{
    if (!game_exists_(r, s)) return GAME_NOWHERE_;
    int stage = game_descend_(r, s, game_unfinished_(r, s));
    /* The caller may have moved the state out of the running plan. */
    return stage != GAME_NOWHERE_ ? stage : game_descend_(r, s, 0);
}

static bool game_acceptable_(game_round_ *r, const game_state *next)
{
    return game_holds_(r, game_exists_(r, next) && game_earlier_(r, next, next->memory.plan, r->bound));
}

static game_status game_begin_(game_round_ *r, game_state *s)
{
    if (!game_enter_(s)) return GAME_NOT_WINNING;
    int stage = game_exists_(r, s) ? game_plans_[0].stage_of(r, s) : GAME_NOWHERE_;
    if (r->overflow) return GAME_OVERFLOW;
    return stage == GAME_NOWHERE_ ? GAME_NOT_WINNING : stage == GAME_GOAL_ ? GAME_TARGET_REACHED : GAME_OK;
}

/* Plays a round on a copy of the state, which is to be discarded unless the result is OK. */
static game_status game_play_(game_round_ *r, game_state *s)
{
    if (!game_in_step_(s) && !game_enter_(s)) return GAME_NOT_WINNING;
    int stage = game_decide_(r, s);
    if (r->overflow) return GAME_OVERFLOW;
    if (stage == GAME_NOWHERE_) return GAME_NOT_WINNING;
    if (stage == GAME_GOAL_) return GAME_TARGET_REACHED;
    bool allowed = game_in_domain_(r, s);
    if (r->overflow) return GAME_OVERFLOW;
    if (!allowed) return GAME_BAD_INPUT;
    game_state next;
    if (!game_move_(r, s, stage, &next)) return r->skipped ? GAME_OVERFLOW : GAME_NO_MOVE_;
    *s = next;
    return GAME_OK;
}

game_status game_init(game_state *state)
{
    if (!state) return GAME_BAD_ARGUMENT;
    game_state first = *state;
    first.location = GAME_START_;
    game_forget_(&first);
    if (!game_well_formed_(&first, 0)) return GAME_BAD_ARGUMENT;
    game_round_ now = game_round_of_(0);
    game_status status = game_begin_(&now, &first);
#if DOUBLE
    if (status == GAME_NOT_WINNING) {
        now = game_round_of_(0);
        now.tolerant = true;
        status = game_begin_(&now, &first);
    }
#endif
    if (status == GAME_OK || status == GAME_TARGET_REACHED) *state = first;
    return status;
}

#if CONTROLS
game_status game_step(game_state *state, const game_inputs *inputs, game_controls *controls)
{
    if (!state || !inputs || !controls || !game_well_formed_(state, inputs)) return GAME_BAD_ARGUMENT;
#else
game_status game_step(game_state *state, const game_inputs *inputs)
{
    if (!state || !inputs || !game_well_formed_(state, inputs)) return GAME_BAD_ARGUMENT;
#endif
    game_round_ now = game_round_of_(inputs);
    game_state next = *state;
    game_status status = game_play_(&now, &next);
#if DOUBLE
    if (status == GAME_NOT_WINNING || status == GAME_BAD_INPUT) {
        /* Rounding may have carried a value just past a bound. */
        now = game_round_of_(inputs);
        now.tolerant = true;
        next = *state;
        status = game_play_(&now, &next);
    }
#endif
    if (status != GAME_OK) return status;
    *state = next;
#if CONTROLS
    *controls = now.out;
#endif
#if NEXT_VALUES
    game_copy_next_values_(state, controls);
#endif
    return game_is_target_(state) ? GAME_TARGET_REACHED : GAME_OK;
}

game_choice game_last_choice(const game_state *state)
{
    game_choice taken = {GAME_START_, -1, -1};
    if (state && state->memory.rule > 0) {
        taken.from = state->memory.from;
        taken.rule = state->memory.rule - 1;
        taken.choice = state->memory.choice - 1;
    }
    return taken;
}

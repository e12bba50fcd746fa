/* What the controller works on during one step. */
typedef struct {
    bool overflow; /* A number did not fit. */
    bool skipped;  /* A choice was passed over for that reason. */
#if DOUBLE
    bool tolerant; /* Numbers that are very close count as equal. */
#endif
    int bound;     /* The next state must be known before this stage. */
    game_inputs in;
#if CONTROLS
    game_controls out;
#endif
} game_round_;

static game_round_ game_round_of_(const game_inputs *inputs)
{
    game_round_ fresh = GAME_ZERO_;
    if (inputs) fresh.in = *inputs;
    return fresh;
}

/* Begins the next state of a choice. The memory counts rules and choices from 1, so that 0 is none. */
static void game_take_(const game_state *s, int rule, int choice, game_location target, game_state *next)
{
    *next = *s;
    next->location = target;
    next->memory.from = s->location;
    next->memory.rule = rule + 1;
    next->memory.choice = choice + 1;
}

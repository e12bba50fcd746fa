/* Whether the controls win with one of them moved to a point of its grid. If so, they stay there when asked to. */
static bool game_probe_(game_round_ *r, const game_state *s, int control, int64_t point, bool keep)
{
    game_controls before = r->out;
    game_state next;
    game_set_control_(r, control, point);
    bool wins = game_choose_(r, s, &next);
    if (!wins || !keep) r->out = before;
    return wins;
}

/* About the greatest distance from the start, in one direction, at which the control wins. */
static int64_t game_reach_(game_round_ *r, const game_state *s, int control, int64_t start, int sign, int64_t limit)
{
    int64_t reach = 0;
    for (int64_t next = 1; reach < limit && game_probe_(r, s, control, start + sign * next, false); next *= 2) reach = next;
    for (int64_t half = reach / 2, count = 0; half > 0 && count < 4; half /= 2, count++) {
        if (game_probe_(r, s, control, start + sign * (reach + half), false)) reach += half;
    }
    return reach;
}

/* Moves a control from the edge of the values that win to a round number near their middle. Its grid has unit points to 1. */
static void game_centre_(game_round_ *r, const game_state *s, int control, int64_t start, int64_t unit)
{
    int64_t limit = unit << 24, largest = INT64_C(1) << 60, middle, grain = 1;
    if (!game_holds_(r, -largest < start && start < largest)) return;
    int64_t up = game_reach_(r, s, control, start, 1, limit), down = game_reach_(r, s, control, start, -1, limit);
    if (up >= limit || down >= limit) {
        if (up >= unit && down >= unit) return;
        middle = up > down ? start + unit : start - unit;
        grain = unit;
    } else {
        if (up + down == 0) return;
        middle = start + (up - down) / 2;
        while (unit > 1 && grain * 16 <= up + down) grain *= 2;
    }
    middle += grain / 2;
    game_probe_(r, s, control, middle - game_residue_(middle, grain), true);
}

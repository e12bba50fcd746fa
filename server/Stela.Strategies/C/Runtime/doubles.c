static bool game_is_number_(game_real a)
{
    return -DBL_MAX <= a && a <= DBL_MAX;
}

static game_real game_finite_(game_round_ *r, game_real a)
{
    return game_is_number_(a) ? a : (game_real)game_too_large_(r);
}

static game_real game_whole_(int64_t a)
{
    return (game_real)a;
}

static game_real game_fraction_(int64_t num, int64_t den)
{
    return (game_real)num / (game_real)den;
}

static game_real game_qmagnitude_(game_round_ *r, game_real a)
{
    (void)r;
    return a < 0 ? -a : a;
}

static game_real game_qlesser_(game_round_ *r, game_real a, game_real b)
{
    (void)r;
    return a < b ? a : b;
}

static game_real game_qgreater_(game_round_ *r, game_real a, game_real b)
{
    (void)r;
    return a > b ? a : b;
}

/* The sign of a - b. In a tolerant round, numbers that are very close count as equal. */
static int game_compare_(game_round_ *r, game_real a, game_real b)
{
    game_real slack = r->tolerant ? GAME_TOLERANCE * game_qgreater_(r, 1, game_qmagnitude_(r, a)) : 0;
    return (a > b + slack) - (a < b - slack);
}

static game_real game_qplus_(game_round_ *r, game_real a, game_real b)
{
    return game_finite_(r, a + b);
}

static game_real game_qminus_(game_round_ *r, game_real a, game_real b)
{
    return game_finite_(r, a - b);
}

static game_real game_qtimes_(game_round_ *r, game_real a, game_real b)
{
    return game_finite_(r, a * b);
}

static int64_t game_qfloor_(game_round_ *r, game_real a)
{
    if (!(-9e18 < a && a < 9e18)) return game_too_large_(r);
    int64_t rounded = (int64_t)a;
    return rounded - ((game_real)rounded > a);
}

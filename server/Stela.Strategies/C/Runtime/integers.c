/* Stands for a result that int64_t cannot hold. What was computed from it is discarded. */
static int64_t game_too_large_(game_round_ *r)
{
    r->overflow = true;
    return 1;
}

/* A condition that overflowed counts as false, so that the next choice is tried. */
static bool game_holds_(game_round_ *r, bool condition)
{
    if (!r->overflow) return condition;
    r->overflow = false;
    r->skipped = true;
    return false;
}

/* Gives the value back. Compilers warn of comparisons that the type of an enum or of a constant decides. */
static int64_t game_plain_(int64_t a)
{
    return a;
}

static bool game_same_(bool a, bool b)
{
    return a == b;
}

static int64_t game_plus_(game_round_ *r, int64_t a, int64_t b)
{
    return (b > 0 ? a > INT64_MAX - b : a < INT64_MIN - b) ? game_too_large_(r) : a + b;
}

static int64_t game_minus_(game_round_ *r, int64_t a, int64_t b)
{
    return (b < 0 ? a > INT64_MAX + b : a < INT64_MIN + b) ? game_too_large_(r) : a - b;
}

static int64_t game_times_(game_round_ *r, int64_t a, int64_t b)
{
    if (a == 0 || b == 0) return 0;
    bool fits = a > 0 ? (b > 0 ? a <= INT64_MAX / b : b >= INT64_MIN / a)
                      : (b > 0 ? a >= INT64_MIN / b : b >= INT64_MAX / a);
    return fits ? a * b : game_too_large_(r);
}

/* The game's mod, which is never negative. */
static int64_t game_residue_(int64_t a, int64_t b)
{
    int64_t rest = b == -1 ? 0 : a % b;
    return rest >= 0 ? rest : b > 0 ? rest + b : rest - b;
}

/* The game's div, which leaves a remainder that is never negative. */
static int64_t game_quotient_(game_round_ *r, int64_t a, int64_t b)
{
    if (b == -1) return game_minus_(r, 0, a);
    return a % b >= 0 ? a / b : b > 0 ? a / b - 1 : a / b + 1;
}

static int64_t game_magnitude_(game_round_ *r, int64_t a)
{
    return a < 0 ? game_minus_(r, 0, a) : a;
}

static int64_t game_lesser_(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t game_greater_(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

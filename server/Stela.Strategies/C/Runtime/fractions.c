/* For b > 0. */
static int64_t game_common_factor_(int64_t a, int64_t b)
{
    for (a = game_residue_(a, b); a != 0;) {
        int64_t rest = b % a;
        b = a;
        a = rest;
    }
    return b;
}

static game_real game_ratio_(int64_t num, int64_t den)
{
    game_real q = {num, den};
    return q;
}

static game_real game_whole_(int64_t a)
{
    return game_ratio_(a, 1);
}

/* In lowest terms, for den > 0. */
static game_real game_fraction_(int64_t num, int64_t den)
{
    int64_t factor = game_common_factor_(num, den);
    return game_ratio_(num / factor, den / factor);
}

/* The sign of a - b. It compares continued fractions, and so cannot overflow. */
static int game_compare_(game_round_ *r, game_real a, game_real b)
{
    (void)r;
    for (int sign = 1;; sign = -sign) {
        int64_t a_floor = a.num / a.den - (a.num % a.den < 0), a_rest = game_residue_(a.num, a.den);
        int64_t b_floor = b.num / b.den - (b.num % b.den < 0), b_rest = game_residue_(b.num, b.den);
        if (a_floor != b_floor) return a_floor < b_floor ? -sign : sign;
        if (a_rest == 0 || b_rest == 0) return sign * ((a_rest > 0) - (b_rest > 0));
        a = game_ratio_(a.den, a_rest);
        b = game_ratio_(b.den, b_rest);
    }
}

static game_real game_qplus_(game_round_ *r, game_real a, game_real b)
{
    int64_t factor = game_common_factor_(a.den, b.den);
    int64_t num = game_plus_(r, game_times_(r, a.num, b.den / factor), game_times_(r, b.num, a.den / factor));
    return game_fraction_(num, game_times_(r, a.den, b.den / factor));
}

static game_real game_qminus_(game_round_ *r, game_real a, game_real b)
{
    return game_qplus_(r, a, game_ratio_(game_minus_(r, 0, b.num), b.den));
}

static game_real game_qtimes_(game_round_ *r, game_real a, game_real b)
{
    game_real x = game_fraction_(a.num, b.den), y = game_fraction_(b.num, a.den);
    return game_fraction_(game_times_(r, x.num, y.num), game_times_(r, x.den, y.den));
}

static game_real game_qmagnitude_(game_round_ *r, game_real a)
{
    return game_ratio_(game_magnitude_(r, a.num), a.den);
}

static game_real game_qlesser_(game_round_ *r, game_real a, game_real b)
{
    return game_compare_(r, a, b) < 0 ? a : b;
}

static game_real game_qgreater_(game_round_ *r, game_real a, game_real b)
{
    return game_compare_(r, a, b) > 0 ? a : b;
}

static int64_t game_qfloor_(game_round_ *r, game_real a)
{
    return game_quotient_(r, a.num, a.den);
}

static bool game_is_number_(game_real a)
{
    return a.den > 0;
}

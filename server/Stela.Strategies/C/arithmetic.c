/* Stands for a result that int64_t cannot hold. The step that sets the flag is discarded. */
static int64_t too_large(bool *o)
{
    *o = true;
    return 1;
}

static bool same(bool a, bool b)
{
    return a == b;
}

static int64_t plus(bool *o, int64_t a, int64_t b)
{
    return (b > 0 ? a > INT64_MAX - b : a < INT64_MIN - b) ? too_large(o) : a + b;
}

static int64_t minus(bool *o, int64_t a, int64_t b)
{
    return (b < 0 ? a > INT64_MAX + b : a < INT64_MIN + b) ? too_large(o) : a - b;
}

static int64_t times(bool *o, int64_t a, int64_t b)
{
    if (a == 0 || b == 0) return 0;
    bool fits = a > 0 ? (b > 0 ? a <= INT64_MAX / b : b >= INT64_MIN / a)
                      : (b > 0 ? a >= INT64_MIN / b : b >= INT64_MAX / a);
    return fits ? a * b : too_large(o);
}

/* The game's mod, which is never negative. */
static int64_t residue(int64_t a, int64_t b)
{
    int64_t r = b == -1 ? 0 : a % b;
    return r >= 0 ? r : b > 0 ? r + b : r - b;
}

/* The game's div, which leaves a remainder that is never negative. */
static int64_t quotient(bool *o, int64_t a, int64_t b)
{
    if (b == -1) return minus(o, 0, a);
    return a % b >= 0 ? a / b : b > 0 ? a / b - 1 : a / b + 1;
}

static int64_t magnitude(bool *o, int64_t a)
{
    return a < 0 ? minus(o, 0, a) : a;
}

static int64_t lesser(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greater(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* For b > 0. */
static int64_t common_factor(int64_t a, int64_t b)
{
    for (a = residue(a, b); a != 0;) {
        int64_t rest = b % a;
        b = a;
        a = rest;
    }
    return b;
}

static game_real whole(int64_t a)
{
    return (game_real){a, 1};
}

/* In lowest terms, for den > 0. */
static game_real fraction(int64_t num, int64_t den)
{
    int64_t factor = common_factor(num, den);
    return (game_real){num / factor, den / factor};
}

/* The sign of a - b. It compares continued fractions, and so cannot overflow. */
static int compare(game_real a, game_real b)
{
    for (int sign = 1;; sign = -sign) {
        int64_t a_floor = a.num / a.den - (a.num % a.den < 0), a_rest = residue(a.num, a.den);
        int64_t b_floor = b.num / b.den - (b.num % b.den < 0), b_rest = residue(b.num, b.den);
        if (a_floor != b_floor) return a_floor < b_floor ? -sign : sign;
        if (a_rest == 0 || b_rest == 0) return sign * ((a_rest > 0) - (b_rest > 0));
        a = (game_real){a.den, a_rest};
        b = (game_real){b.den, b_rest};
    }
}

static game_real qplus(bool *o, game_real a, game_real b)
{
    int64_t factor = common_factor(a.den, b.den);
    int64_t num = plus(o, times(o, a.num, b.den / factor), times(o, b.num, a.den / factor));
    return fraction(num, times(o, a.den, b.den / factor));
}

static game_real qminus(bool *o, game_real a, game_real b)
{
    return qplus(o, a, (game_real){minus(o, 0, b.num), b.den});
}

static game_real qtimes(bool *o, game_real a, game_real b)
{
    game_real x = fraction(a.num, b.den), y = fraction(b.num, a.den);
    return fraction(times(o, x.num, y.num), times(o, x.den, y.den));
}

static game_real qmagnitude(bool *o, game_real a)
{
    return (game_real){magnitude(o, a.num), a.den};
}

static game_real qlesser(game_real a, game_real b)
{
    return compare(a, b) < 0 ? a : b;
}

static game_real qgreater(game_real a, game_real b)
{
    return compare(a, b) > 0 ? a : b;
}

namespace Stela.Solver.Forward;

/// <summary>
/// The number <c>Huge·M + Real + Tiny·δ</c>, for an infinitely large M and an infinitely small δ. M makes every linear
/// program bounded, and δ makes a bound strict.
/// </summary>
internal readonly record struct Extended(double Huge, double Real, double Tiny)
{
    public const double Noise = 1e-10;

    /// <summary>No bound at all. It is above every multiple of M.</summary>
    public static Extended Infinity { get; } = new(1e30, 0, 0);

    public bool IsInfinity => Huge > 1e15;

    public bool IsFinite => Math.Abs(Huge) <= Noise;

    public bool IsStrict => Tiny < -Noise;

    public static Extended Of(double value, bool isStrict = false) => new(0, value, isStrict ? -1 : 0);

    public static Extended operator +(Extended a, Extended b) => new(a.Huge + b.Huge, a.Real + b.Real, a.Tiny + b.Tiny);

    public static Extended operator *(double factor, Extended a) =>
        new(factor * a.Huge, factor * a.Real, factor * a.Tiny);

    /// <summary>As an upper bound: infinity, or a real that is strict or not.</summary>
    public Extended AsBound() => IsFinite ? Of(Real, IsStrict) : Infinity;

    /// <summary>Whether it is larger by more than rounding noise, whatever the strictness.</summary>
    public bool Exceeds(Extended other) => Math.Abs(Huge - other.Huge) > Noise
        ? Huge > other.Huge
        : Real - other.Real > Noise * (10 + (0.1 * Math.Abs(Real)));

    /// <summary>Whether, as an upper bound, it implies the other one.</summary>
    public bool Implies(Extended other) => !Exceeds(other) && (IsStrict || !other.IsStrict || other.Exceeds(this));
}

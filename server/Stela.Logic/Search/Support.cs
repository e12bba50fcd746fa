namespace Stela.Logic;

/// <summary>
/// What a fact or conflict rests on, a bit per assumption and per open decision. The last bit stands for all later ones
/// too.
/// </summary>
internal readonly struct Support(ulong assumptions, ulong decisions)
{
    private const int Last = 63;
    private readonly ulong _assumptions = assumptions;
    private readonly ulong _decisions = decisions;

    public static Support operator |(Support a, Support b) =>
        new(a._assumptions | b._assumptions, a._decisions | b._decisions);

    public static Support Assumption(int index) => new(Bit(index), 0);

    public static Support Decision(int depth) => new(0, Bit(depth));

    public bool UsesAssumption(int index) => (_assumptions & Bit(index)) != 0;

    public bool UsesDecision(int depth) => (_decisions & Bit(depth)) != 0;

    public Support WithoutDecision(int depth) => depth > Last ? this : new(_assumptions, _decisions & ~Bit(depth));

    private static ulong Bit(int index) => 1UL << Math.Min(index, Last);
}

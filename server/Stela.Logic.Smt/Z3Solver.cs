namespace Stela.Logic;

internal enum Satisfiability
{
    Unsatisfiable = -1,
    Unknown = 0,
    Satisfiable = 1,
}

/// <summary>The values of Z3's parameter <c>arith.solver</c>.</summary>
internal enum Z3Arithmetic
{
    Older = 2,
    Newer = 6,
}

/// <summary>
/// Answers one question after another. On integers either of Z3's arithmetic engines may branch along an unbounded
/// strip without end, but seldom both. So each gets a short try before the preferred one gets the whole limit.
/// </summary>
internal sealed class Z3Solver(Z3Context z3, Z3Arithmetic preferred) : IDisposable
{
    public const uint DefaultResourceLimit = 2_000_000;

    private const uint ShortTriesPerLimit = 40;

    private readonly Z3Arithmetic _other = preferred == Z3Arithmetic.Older ? Z3Arithmetic.Newer : Z3Arithmetic.Older;
    private readonly Dictionary<Z3Arithmetic, Z3Engine> _engines = [];

    /// <summary>The engine that gave the last answer, which has its model or core.</summary>
    public Z3Engine Answering { get; private set; } = null!;

    /// <summary>The limits of all tries that gave no answer.</summary>
    public long WastedResources { get; private set; }

    /// <param name="question">
    /// The assertions. Passing the same list again, grown at its end, keeps what Z3 has learnt.
    /// </param>
    /// <exception cref="OperationCanceledException">
    /// Also from the middle of the check. Do not use the context afterwards.
    /// </exception>
    public Satisfiability Check(
        IReadOnlyList<nint> question,
        nint[] assumptions,
        uint resourceLimit,
        CancellationToken cancellation)
    {
        // To Z3 a limit of zero means none.
        uint shortTry = Math.Max(1, resourceLimit / ShortTriesPerLimit);
        ReadOnlySpan<(Z3Arithmetic, uint)> tries =
            [(preferred, shortTry), (_other, shortTry), (preferred, resourceLimit)];
        foreach (var (arithmetic, limit) in tries)
        {
            Answering = _engines.GetValueOrDefault(arithmetic) ?? (_engines[arithmetic] = new(z3, arithmetic));
            var answer = Answering.Check(question, assumptions, limit, cancellation);
            if (answer != Satisfiability.Unknown)
            {
                return answer;
            }

            // An engine that was stopped by its limit can crash Z3 4.8.12 in a later check.
            _engines.Remove(arithmetic);
            Answering.Dispose();
            WastedResources += limit;
        }

        return Satisfiability.Unknown;
    }

    public void Dispose()
    {
        foreach (var engine in _engines.Values)
        {
            engine.Dispose();
        }

        _engines.Clear();
    }
}

namespace Stela.Language;

/// <summary>Collects diagnostics, up to a limit for each code.</summary>
internal sealed class DiagnosticBag
{
    private readonly List<Diagnostic> _kept = [];
    private readonly Dictionary<string, int> _counts = [];

    // Text that is written out several times would repeat its diagnostics.
    private readonly HashSet<(string Code, TextSpan Span, string Message)> _seen = [];

    /// <summary>Set while a definition is written out for this use, to which its errors then belong.</summary>
    public TextSpan? Use { get; set; }

    /// <summary>
    /// Set while reading text that has a syntax error, where any further complaint would be its echo.
    /// </summary>
    public bool IsMuted { get; set; }

    /// <summary>How many were offered, kept or not.</summary>
    public int Offered { get; private set; }

    public int OfferedErrors { get; private set; }

    public static IReadOnlyList<Diagnostic> ByPosition(IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.OrderBy(d => d.Span.Start)];

    public bool Accepts(string code) => !IsMuted && _counts.GetValueOrDefault(code) < GameLimits.DiagnosticsPerCode;

    /// <summary>Counts a diagnostic that was not worth wording.</summary>
    public void NoteWithheld()
    {
        Offered++;
        OfferedErrors++;
    }

    public void Add(string code, TextSpan span, string message) => Add(new(code, span, message));

    public void Add(Diagnostic diagnostic)
    {
        Offered++;
        OfferedErrors += diagnostic.IsError ? 1 : 0;
        if (Use is { } use && diagnostic.IsError && !diagnostic.Span.Contains(use))
        {
            diagnostic = diagnostic with
            {
                Span = use,
                Related = [new(diagnostic.Span, "In the definition")],
                Fixes = [],
            };
        }

        if (Accepts(diagnostic.Code) && _seen.Add((diagnostic.Code, diagnostic.Span, diagnostic.Message)))
        {
            _counts[diagnostic.Code] = _counts.GetValueOrDefault(diagnostic.Code) + 1;
            _kept.Add(Accepts(diagnostic.Code) ? diagnostic : diagnostic with
            {
                Message = $"{diagnostic.Message} (The limit of {Wording.Number(GameLimits.DiagnosticsPerCode)} "
                    + "reports of this kind is reached.)",
            });
        }
    }

    public IReadOnlyList<Diagnostic> ToList() => _kept.Count < 2 ? _kept : ByPosition(_kept);
}

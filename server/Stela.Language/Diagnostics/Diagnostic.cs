namespace Stela.Language;

/// <summary>Numbered as in LSP.</summary>
internal enum Severity
{
    Error = 1,
    Warning,
    Information,
    Hint,
}

/// <summary>Which of a code's causes it is, where the quick fixes must know.</summary>
internal enum Cause
{
    Other,
    MissingStart,
    MissingObjective,
    SecondObjective,

    /// <summary>A condition stands where the objective takes locations.</summary>
    ConditionInObjective,

    // These need the value of a constant that is being solved for.
    UnknownLength,
    UnknownRange,
}

/// <summary>Plain data, so that a worker process can send it. The message is plain text.</summary>
internal sealed record Diagnostic(string Code, TextSpan Span, string Message)
{
    public Severity Severity => DiagnosticCodes.SeverityOf(Code);

    public bool IsError => Severity == Severity.Error;

    /// <summary>The text has no effect on the game, and an editor greys it.</summary>
    public bool IsFaded =>
        Code is DiagnosticCodes.UnreachableLocation or DiagnosticCodes.DeadGuard or DiagnosticCodes.UnusedName;

    public Cause Cause { get; init; }

    /// <summary>Values that show the fault. Empty if any values do.</summary>
    public IReadOnlyList<WitnessValue>? Witness { get; init; }

    public IReadOnlyList<RelatedSpan> Related { get; init; } = [];

    /// <summary>
    /// The fixes that only the finder of the fault can know. The quick fixes add the others, and try them all.
    /// </summary>
    public IReadOnlyList<QuickFix> Fixes { get; init; } = [];
}

/// <param name="Value">In SMT-LIB.</param>
internal sealed record WitnessValue(string Name, string Value);

internal sealed record RelatedSpan(TextSpan Span, string Message);

internal sealed record QuickFix(string Title, IReadOnlyList<TextEdit> Edits)
{
    public static QuickFix Replace(TextSpan span, string text) =>
        new($"Change to {Wording.Quote(text)}", [new(span, text)]);
}

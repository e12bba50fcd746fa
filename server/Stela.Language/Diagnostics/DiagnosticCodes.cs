namespace Stela.Language;

/// <summary>Scripts rely on these. Each is a heading in docs/diagnostics.md.</summary>
internal static class DiagnosticCodes
{
    public const string Syntax = "syntax";
    public const string UnknownName = "unknown-name";
    public const string DuplicateName = "duplicate-name";
    public const string TypeMismatch = "type-mismatch";
    public const string Nonlinear = "nonlinear";
    public const string CyclicDefinition = "cyclic-definition";
    public const string InvalidAssignment = "invalid-assignment";
    public const string MissingDeclaration = "missing-declaration";
    public const string OverlappingGuards = "overlapping-guards";
    public const string UncoveredCase = "uncovered-case";
    public const string DeadEnd = "dead-end";
    public const string EmptyStart = "empty-start";
    public const string AmbiguousFormula = "ambiguous-formula";
    public const string NoInput = "no-input";
    public const string NoControl = "no-control";
    public const string IndexOutOfRange = "index-out-of-range";
    public const string LimitExceeded = "limit-exceeded";
    public const string AmbiguousTarget = "ambiguous-target";
    public const string UnreachableLocation = "unreachable-location";
    public const string DeadGuard = "dead-guard";
    public const string UndecidedCheck = "undecided-check";
    public const string UnusedName = "unused-name";
    public const string MalformedNumber = "malformed-number";
    public const string FreeNextValue = "free-next-value";
    public const string MissingTransition = "missing-transition";

    public static IReadOnlyList<string> All =>
    [
        Syntax, UnknownName, DuplicateName, TypeMismatch, Nonlinear, CyclicDefinition, InvalidAssignment,
        MissingDeclaration, OverlappingGuards, UncoveredCase, DeadEnd, EmptyStart, AmbiguousFormula, NoInput, NoControl,
        IndexOutOfRange, LimitExceeded, AmbiguousTarget, UnreachableLocation, DeadGuard, UndecidedCheck, UnusedName,
        MalformedNumber, FreeNextValue, MissingTransition,
    ];

    public static Severity SeverityOf(string code) => code switch
    {
        AmbiguousTarget or UnreachableLocation or DeadGuard or MalformedNumber or MissingTransition => Severity.Warning,
        UndecidedCheck => Severity.Information,
        UnusedName or FreeNextValue => Severity.Hint,
        _ => Severity.Error,
    };
}

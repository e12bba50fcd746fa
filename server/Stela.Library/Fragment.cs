using Stela.Language;

namespace Stela.Library;

/// <summary>
/// An expression or a formula that a caller gave to a <see cref="GameBuilder"/>. It becomes part of a larger text, and
/// must not change how the rest of that is read.
/// </summary>
internal sealed class Fragment
{
    private readonly string _given;
    private readonly bool _isFormula;

    public Fragment(string text, bool isFormula = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        _given = text;
        _isFormula = isFormula;
    }

    public static GameFormat Format => GameFormat.Stela;

    /// <summary>As it is pasted. A line comment gets the end of its line.</summary>
    public string Text => _given.Contains("//", StringComparison.Ordinal) ? _given + "\n" : _given;

    /// <exception cref="ArgumentException">No game can have that name.</exception>
    public static string Name(string name) => Names.IsValid(name, Format)
        ? Names.Written(name, Format)
        : throw new ArgumentException($"'{name}' cannot be a name in a game.", nameof(name));

    public static string Constant(Value value) => value.EnumValue is { } name ? Name(name) : value.ToString();

    /// <summary>
    /// A <c>where</c> clause for all the conditions, with a space before it, or nothing if there are none.
    /// </summary>
    public static string Where(IReadOnlyList<Fragment> conditions) => conditions switch
    {
        [] => "",
        [var only] => " where " + only.Text,
        _ => " where " + string.Join(" && ", conditions.Select(condition => $"({condition.Text})")),
    };

    /// <summary>Why it is not one whole expression or formula, or null if it is.</summary>
    public string? FindFault(CancellationToken cancellation)
    {
        // If it parses alone, it closes no bracket of ours. If it parses in brackets, it adds no declaration and leaves
        // no comment open.
        string lead = _isFormula ? "guarantee " : "def fragment = ";
        var error = SyntaxError($"{lead}{Text}", cancellation) ?? SyntaxError($"{lead}({Text})", cancellation);
        string kind = _isFormula ? "formula" : "expression";
        return error is null ? null : $"{Wording.Quote(_given)} is not one {kind}. {error}";
    }

    private static string? SyntaxError(string text, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticBag();
        SyntaxTree.Parse(TokenList.Read(new(text), Format, cancellation), Format, diagnostics, cancellation);
        return diagnostics.ToList().FirstOrDefault(diagnostic => diagnostic.IsError)?.Message;
    }
}

using Stela.Language.Navigation;

namespace Stela.Language;

/// <summary>All that differs between the formats. Each has one instance, so formats compare by reference.</summary>
internal abstract class GameFormat : FormatSyntax
{
    /// <summary>In lower case, as in <c>convert --to</c>.</summary>
    public abstract string Name { get; }

    public string Extension => "." + Name;

    /// <summary>As editors name the language.</summary>
    public string LanguageId => Name;

    /// <summary>How its lines typically begin. A final space stands for any white space.</summary>
    public abstract IReadOnlyList<string> LineMarks { get; }

    /// <summary>Whether it is a target of conversion.</summary>
    public virtual bool CanBeWritten => true;

    /// <summary>For a text that does not parse: a message that says what it is instead, if that is plain.</summary>
    public abstract string? DescribeOtherFormat(TokenList tokens);

    public abstract BoundFile Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation);

    public abstract IEnumerable<Suggestion> Suggest(CompletionSite site);

    /// <summary>The fixes that correct a name or add a declaration, which need not all fit.</summary>
    public abstract IEnumerable<QuickFix> FixesFor(Analysis analysis, Diagnostic diagnostic);

    /// <summary>What a word is that names no symbol, if its token kind does not say.</summary>
    public abstract WordKind? Classify(SyntaxTree tree, int token);

    /// <summary>Whether this use of a variable sets its next value.</summary>
    public abstract bool IsAssigned(SyntaxTree tree, int token);

    /// <summary>Writes a file without errors in this format.</summary>
    /// <exception cref="ConversionException">This format cannot express a construct of the file.</exception>
    public abstract string Write(Analysis original, IGuardReasoner reasoner, CancellationToken cancellation);

    /// <summary>
    /// Whether a file of this format is already as other tools read it, so that converting only formats it.
    /// </summary>
    public virtual bool IsPortable(Analysis analysis) => true;

    public override string ToString() => char.ToUpperInvariant(Name[0]) + Name[1..];
}

/// <summary>The message is for the user.</summary>
internal sealed class ConversionException(string message) : Exception(message);

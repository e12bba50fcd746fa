using System.Text.RegularExpressions;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Language.Navigation;
using Stela.Logic;
using static Stela.Jobs.ResultWording;

namespace Stela.LanguageServer;

/// <summary>A name's declaration, role and comment.</summary>
internal sealed partial class NameHover(HoverText text, Analysis analysis, Symbol symbol)
{
    private const int DefinitionLength = 300;
    private const int CommentLength = 4000;

    private readonly GameWording _game = new(analysis);

    public static void WriteComment(HoverText text, Symbol symbol)
    {
        string comment = Ellipsis.Cut(symbol.Documentation ?? "", CommentLength);
        foreach (string paragraph in BlankLine().Split(comment).Where(part => !string.IsNullOrWhiteSpace(part)))
        {
            text.Paragraph($"{paragraph}");
        }
    }

    public void Write()
    {
        text.Source(Declaration(), analysis.Format.LanguageId);
        FormattableString?[] sentences = [Role(), Elements(), EnumValues()];
        if (sentences.Any(sentence => sentence is not null))
        {
            text.Paragraph(Join(" ", sentences.OfType<FormattableString>()));
        }

        WriteComment(text, symbol);
    }

    [GeneratedRegex(@"\n\s*\n")]
    private static partial Regex BlankLine();

    /// <summary>Of a declaration of several names, it keeps this one with the type and domain as written.</summary>
    private string Declaration()
    {
        var tree = analysis.Tree;
        return symbol.Varies && SymbolWords.WrittenType(symbol) is { } type
            ? $"{tree.TextOf(symbol.Declaration.FirstToken)} {tree.TextOf(symbol.NameToken)}: {type}"
            : _game.Source(symbol.Declaration.Span, DefinitionLength);
    }

    private FormattableString? Role() => symbol switch
    {
        { Kind: SymbolKind.Input } => Phrase($"An input: the environment picks it afresh in each round."),
        { Kind: SymbolKind.Control } =>
            Phrase($"A control: the system picks it afresh in each round, after it has seen the inputs."),
        { Kind: SymbolKind.Variable } when analysis.Format.Rules == RuleStyle.Relational =>
            Phrase($"A variable: the system picks its next value among those that the file allows."),
        { Kind: SymbolKind.Variable } => Phrase($"A variable: it keeps its value until a choice updates it."),
        { Kind: SymbolKind.Enum } => Phrase($"An enum: its values can be compared for equality only."),
        { Kind: SymbolKind.EnumValue, Enum: { } type } =>
            Phrase($"Value {type.Values.TakeWhile(name => name != symbol.Name).Count()} of {new CodeText(type.Name)}."),
        { Kind: SymbolKind.Constant, Value: { IsConstant: true } value } =>
            Phrase($"A constant of type {Type(value)}, with the value {Code(value)}."),
        { Kind: SymbolKind.Definition, Parameters.Count: > 0 } =>
            Phrase($"A definition with parameters: it is written out wherever it is used."),
        { Kind: SymbolKind.Definition or SymbolKind.Local, Value: { } value } when IsTheSameEverywhere() =>
            Phrase($"Of type {Type(value)}. It stands for {Code(value)}."),
        { Kind: SymbolKind.Local } => Phrase($"A local name, of a definition, a quantifier or a loop."),
        _ => null,
    };

    // A parameter, or the name of a quantifier or a loop, takes a new value at each use or turn.
    private bool IsTheSameEverywhere() =>
        symbol.Kind == SymbolKind.Definition || analysis.Format.Rules != RuleStyle.Guarded;

    private FormattableString? Elements()
    {
        var last = new CodeText($"{analysis.Format.WriteName(symbol.Name)}[{symbol.Variables.Count - 1}]");
        string elements = Wording.Count(symbol.Variables.Count, "element");
        return symbol.IsArray ? Phrase($"It has {elements}, up to {last}.") : null;
    }

    private FormattableString? EnumValues() => symbol is { Varies: true, Enum: { } type }
        ? Phrase($"Its values are {Join(", ", type.Values.Select(value => new CodeText(value)), most: 12)}.")
        : null;

    private CodeText Type(Expr value) => new(symbol.Enum?.Name ?? value.Sort.Name());

    private CodeText Code(Expr value) => new(
        (value.IsConstant ? Notation.ValueName(symbol.Enum, value.Value) : null)
        ?? _game.Notation.Print(value, DefinitionLength));
}

using System.Text.RegularExpressions;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.LanguageServer;

/// <summary>A name's type, definition and comment.</summary>
internal static partial class NameHover
{
    private const int DefinitionLength = 300;
    private const int CommentLength = 4000;

    public static void Write(HoverText text, GameWording game, Symbol symbol)
    {
        string? type = (symbol.Sort ?? symbol.Value?.Sort)?.Name();
        string declaration = game.Format.Rules == RuleStyle.Guarded && symbol.Kind is SymbolKind.Input or SymbolKind.Variable
            ? $"{(symbol.Kind == SymbolKind.Input ? "input" : "var")} {Names.Quote(symbol.Name)}{(type is null ? "" : ": " + type)}"
            : game.Source(symbol.Declaration.Span, DefinitionLength);
        text.Source(declaration, game.Format.LanguageId);
        FormattableString? role = symbol switch
        {
            { Kind: SymbolKind.Input } => $"An input: the environment picks it afresh in each round.",
            { Kind: SymbolKind.Variable } => $"A variable: it keeps its value until a choice updates it.",
            { Kind: SymbolKind.Constant, Value: { IsConstant: true } value } => $"A constant of type {new CodeText(type!)}, with the value {new CodeText(ExprPrinter.Print(value, DefinitionLength))}.",
            { Kind: SymbolKind.Definition or SymbolKind.Local, Value: { } value } =>
                $"Of type {new CodeText(type!)}. It stands for {new CodeText(ExprPrinter.Print(value, DefinitionLength))}.",
            _ => (FormattableString?)null,
        };
        if (role is not null)
        {
            text.Paragraph(role);
        }

        WriteComment(text, symbol);
    }

    public static void WriteComment(HoverText text, Symbol symbol)
    {
        foreach (string paragraph in BlankLine().Split(Ellipsis.Cut(symbol.Documentation ?? "", CommentLength)).Where(part => !string.IsNullOrWhiteSpace(part)))
        {
            text.Paragraph($"{paragraph}");
        }
    }

    [GeneratedRegex(@"\n\s*\n")]
    private static partial Regex BlankLine();
}

using static Stela.Language.Navigation.Suggestion;

namespace Stela.Language.Navigation;

internal sealed class TslmtCompletion(CompletionSite site)
{
    private const string NewFile = """
        inp Bool ${1:push}
        var Int ${2:x}

        SPECIFICATION

        always guarantee {
        	${1:push} -> [${2:x} <- sub ${2:x} i1()];
        	!${1:push} -> [${2:x} <- sub ${2:x} i2()];
        	F (lte ${2:x} i0());$0
        }

        """;

    public IEnumerable<Suggestion> Suggest() => site.Before switch
    {
        ["inp" or "var"] => [Word("Int", WordKind.Type), Word("Real", WordKind.Type), Word("Bool", WordKind.Type)],
        ["inp" or "var", _] or [.., "assume" or "guarantee"] or [.., "[", _] => [],
        ["always" or "initially"] => [Word("guarantee"), Word("assume")],
        [] or ["inp" or "var" or "SPECIFICATION", ..] or [.., "}"] or [_, "=", .., ";"] => Items(),
        [.., "["] => site.Symbols(SymbolKind.Variable),
        [.., "{" or ";" or "(" or "=" or "<-" or "&&" or "||" or "->" or "<->" or "!"] => Operands(),
        [.., "X" or "G" or "F" or "U" or "W" or "R"] => Operands(),
        _ => [.. Values(), .. TemporalWords.Infix],
    };

    private IEnumerable<Suggestion> Items() => site.Snippets(
    [
        .. site.IsInEmptyFile
            ? [Template("example", NewFile, "a whole small specification")]
            : Array.Empty<Suggestion>(),
        Keyword("var", "var ${1:Int} ${2:name}", "a value that the system updates"),
        Keyword("inp", "inp ${1:Int} ${2:name}", "a value that the environment picks in each round"),
        .. site.Has(SyntaxKind.Heading)
            ? Array.Empty<Suggestion>()
            : [Word("SPECIFICATION", detail: "ends the declarations")],
        Keyword("guarantee", "guarantee {\n\t$0\n}", "what the system must achieve"),
        Keyword("assume", "assume {\n\t$0\n}", "what excuses the guarantees if it is false"),
        Keyword("always guarantee", "always guarantee {\n\t$0\n}", "guarantees for every round"),
        Keyword("always assume", "always assume {\n\t$0\n}", "assumptions for every round"),
    ]);

    private IEnumerable<Suggestion> Values() =>
    [
        .. site.Symbols(
            symbol => symbol.Declaration != site.Declaration,
            SymbolKind.Variable,
            SymbolKind.Input,
            SymbolKind.Definition),
        Word("true"),
        Word("false"),
    ];

    private IEnumerable<Suggestion> Operands() =>
        [.. Values(), .. TslmtTermBinder.Functions
            .Select(name => Word(name, WordKind.Function)), .. TemporalWords.Prefix];
}

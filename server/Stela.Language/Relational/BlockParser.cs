using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace Stela.Language;

/// <summary>
/// The base of the parsers whose items are blocks in braces. They recover at the next member of a block.
/// </summary>
internal abstract class BlockParser(ITokenStream input, TextWriter output, TextWriter errors)
    : GameParser(input, output, errors)
{
    /// <summary>The text of the current token, or nothing where the item has ended.</summary>
    protected string Found => Recovery.IsAtFence ? "" : Tokens.Text(Cursor.Index).ToString();

    /// <summary>Whether the current block has a member that begins at this token.</summary>
    protected abstract bool BeginsMember(int token);

    /// <summary>
    /// Whether reading can go on at this token after an error, without a second error for the same slip.
    /// </summary>
    protected abstract bool CanResumeAt(int token);

    /// <summary>The error for a token in a block that begins no member.</summary>
    protected abstract Diagnostic ExplainStrayMember();

    protected void SynchronizeMembers()
    {
        if (!Recovery.IsUnwinding && !Recovery.IsAtFence && Found != "}" && !BeginsMember(Cursor.Index))
        {
            Recovery.Fail(ExplainStrayMember());

            // The stray token may be the rest of the member before it.
            if (Builder.LastEndsAt(Cursor.Index))
            {
                Builder.MarkLastAsBroken();
            }
        }

        if (!Recovery.IsUnwinding)
        {
            return;
        }

        int next = Cursor.Index;
        while (next < Recovery.Fence && !CanResumeAt(next) && !EndsBlock(next))
        {
            next++;
        }

        Recovery.SkipTo(next);
        if (!Recovery.IsAtFence)
        {
            Recovery.Resume();
        }
    }

    /// <summary>The error where one of these types must come: with a fix if that is a single keyword or mark.</summary>
    protected Diagnostic ExplainMissing(IntervalSet expected)
    {
        string[] texts =
            [.. expected.ToList().Select(type => Vocabulary.GetLiteralName(type)?[1..^1]).OfType<string>()];
        if (texts is not [var text])
        {
            return SyntaxErrors.Expected(
                this,
                texts.Length == 0 ? "more" : Wording.Alternatives([.. texts.Select(Wording.Quote)]));
        }

        if (Spelling.Closest(Found, [text]) is not null && char.IsAsciiLetter(text[0]))
        {
            return SyntaxErrors.ExpectedWord(Tokens, Cursor.Index, "a keyword", [text]);
        }

        return SyntaxErrors.Expected(this, $"'{text}'")
            .OfferInsertion(this, text is ")" or "]" or ";" ? text : " " + text);
    }

    protected Diagnostic Here(string message) => new(DiagnosticCodes.Syntax, Tokens.Span(Cursor.Index), message);

    protected Diagnostic ClosesNothing() => Here($"This '{Found}' closes nothing. Remove it.") with
    {
        Fixes = [new($"Remove '{Found}'", [new(Tokens.Span(Cursor.Index), "")])],
    };

    protected Diagnostic MeansNothing()
    {
        string text = Found;
        string what = text is [< ' ' or > '~']
            ? $"The character {(char.IsControl(text[0]) ? "" : $"'{text}' ")}U+{(int)text[0]:X4}"
            : Wording.Quote(text);
        return Here($"{what} has no meaning here. Remove it.");
    }

    private bool EndsBlock(int token) => Tokens.Text(token) is "}" && BeginsDeclaration(token + 1);
}

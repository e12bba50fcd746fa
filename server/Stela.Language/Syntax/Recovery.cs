using Antlr4.Runtime;

namespace Stela.Language;

/// <summary>
/// Gives one error for one mistake. After an error the parser is shown the end of the text, so every open rule ends
/// with what it has, until a list of rules or declarations skips to its next element. A <em>fence</em> is a line that
/// begins like a declaration: an unfinished one before it cannot swallow it, although its keyword could be a name.
/// </summary>
internal sealed class Recovery(GameParser parser, bool usesFences) : IAntlrErrorStrategy
{
    private readonly TokenCursor _cursor = parser.Cursor;
    private readonly TokenList _tokens = parser.Tokens;
    private readonly List<int> _skippedBounds = [];

    public List<Diagnostic> Errors { get; } = [];

    /// <summary>Between an error and the list that recovers from it.</summary>
    public bool IsUnwinding { get; private set; }

    public int LastErrorToken { get; private set; } = -1;

    public bool FailedAtFence { get; private set; }

    /// <summary>The next fence, or the end of the tokens.</summary>
    public int Fence { get; private set; }

    public bool IsAtFence => _cursor.Index >= Fence;

    // Without fences the parse is only a second opinion, which its first error settles.
    private bool HasGivenUp => Errors.Count >= (usesFences ? GameLimits.DiagnosticsPerCode : 1);

    public void Fail(Diagnostic error)
    {
        if (!IsUnwinding)
        {
            Errors.Add(error);
            LastErrorToken = _cursor.Index;
            FailedAtFence |= IsAtFence && Fence < _tokens.Count;
            IsUnwinding = true;
            _cursor.Horizon = 0;
        }
    }

    /// <summary>Drops the tokens before this one.</summary>
    public void SkipTo(int token)
    {
        if (token > _cursor.Index)
        {
            parser.Builder.Add(SyntaxKind.Skipped, _cursor.Index, token, hasError: true);
            _skippedBounds.AddRange(_tokens.Span(_cursor.Index).Start, _tokens.Span(token - 1).End - 1);
            _cursor.Seek(token);
        }
    }

    public bool HasSkipped(TextSpan span) =>
        _skippedBounds.BinarySearch(span.Start) is var place && (place >= 0 || ~place % 2 == 1);

    /// <summary>Lets the parser see the tokens again.</summary>
    public void Resume()
    {
        if (!HasGivenUp)
        {
            IsUnwinding = false;
            _cursor.Horizon = Fence;
        }
    }

    /// <summary>Leaves the cursor at the start of a declaration, or at the end.</summary>
    public void SynchronizeDeclarations()
    {
        if (_cursor.Index == 0 && !IsUnwinding)
        {
            PassFence();
        }

        if (!IsUnwinding && !IsAtFence && !parser.BeginsDeclaration(_cursor.Index))
        {
            Fail(parser.ExplainStrayToken());

            // The stray token may be the rest of the declaration before it, unless it begins a line as a new word
            // would.
            if (parser.Builder.LastEndsAt(_cursor.Index)
                && !(parser.Builder.LastKind == SyntaxKind.Location && _tokens.Kind(_cursor.Index) == TokenKind.Name))
            {
                parser.Builder.MarkLastAsBroken();
            }
        }

        if (IsUnwinding)
        {
            SkipTo(HasGivenUp ? _tokens.Count : Fence);
            Resume();
        }

        if (IsAtFence && !IsUnwinding)
        {
            PassFence();
        }
    }

    public void Sync(Parser recognizer) => parser.Synchronize();

    public void ReportError(Parser recognizer, RecognitionException e) => RecoverInline(recognizer);

    public IToken? RecoverInline(Parser recognizer)
    {
        if (!IsUnwinding)
        {
            Fail(parser.Explain(parser.GetExpectedTokens()));
        }

        return null;
    }

    public bool InErrorRecoveryMode(Parser recognizer) => IsUnwinding;

    public void Recover(Parser recognizer, RecognitionException e)
    {
    }

    public void ReportMatch(Parser recognizer)
    {
    }

    public void Reset(Parser recognizer)
    {
    }

    private void PassFence()
    {
        int next = usesFences ? _cursor.Index + 1 : _tokens.Count;
        while (next < _tokens.Count && !parser.IsFence(next))
        {
            next++;
        }

        _cursor.Horizon = Fence = Math.Min(next, _tokens.Count);
    }
}

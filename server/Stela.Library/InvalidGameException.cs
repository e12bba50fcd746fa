using Stela.Language;

namespace Stela.Library;

/// <summary>A game has errors. The message lists them.</summary>
public sealed class InvalidGameException : Exception
{
    internal InvalidGameException(IReadOnlyList<GameError> errors)
        : base(string.Join(Environment.NewLine, errors)) => Errors = errors;

    /// <summary>At least one, in the order of the text.</summary>
    public IReadOnlyList<GameError> Errors { get; }
}

/// <summary>One mistake in the text of a game.</summary>
public sealed class GameError
{
    internal GameError(Diagnostic diagnostic, SourceText source)
    {
        var position = source.PositionAt(diagnostic.Span.Start);
        Code = diagnostic.Code;
        Message = diagnostic.Message;
        Line = position.Line + 1;
        Column = position.Character + 1;
    }

    /// <summary>The stable name of this kind of mistake, such as <c>overlapping-guards</c>.</summary>
    public string Code { get; }

    /// <summary>The cause and what to do, as plain text.</summary>
    public string Message { get; }

    /// <summary>Counted from 1.</summary>
    public int Line { get; }

    /// <summary>Counted from 1, in UTF-16 units.</summary>
    public int Column { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Line}:{Column}: error[{Code}]: {Message}";
}

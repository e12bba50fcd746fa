using Antlr4.Runtime;

namespace Stela.Language;

internal enum TokenKind : byte
{
    Keyword,
    Name,
    Number,
    Punctuation,
    Invalid,
}

/// <summary>A keyword that is used as a name has the kind Name.</summary>
internal readonly record struct Token(TokenKind Kind, TextSpan Span);

/// <summary>The tokens of a text, without white space and with the comments apart. Only parsing changes it.</summary>
internal sealed class TokenList(SourceText source, int capacity)
{
    public const int End = TokenConstants.EOF;

    private readonly List<int> _commentBounds = [];
    private Entry[] _entries = new Entry[capacity];
    private TokenKind[] _kinds = [];
    private TextSpan[]? _comments;

    public SourceText Source => source;

    public int Count { get; private set; }

    public IReadOnlyList<TextSpan> Comments => _comments ??=
        [.. Enumerable.Range(0, _commentBounds.Count / 2)
            .Select(i => new TextSpan(_commentBounds[2 * i], _commentBounds[(2 * i) + 1]))];

    /// <summary>The comment that ends the text, if one does.</summary>
    public TextSpan? FinalComment =>
        _commentBounds is [.., var start, var end] && end == source.Length ? new(start, end) : null;

    /// <summary>Whether the text ends inside a block comment, which may have swallowed anything.</summary>
    public bool EndsInOpenComment =>
        FinalComment is { } last && source.Text.AsSpan(last.Start) is ['/', '*', .. var rest] && !rest.EndsWith("*/");

    /// <summary>Stops at the first token past the limit.</summary>
    public static TokenList Read(SourceText source, FormatSyntax format, CancellationToken cancellation)
    {
        var scanner = new Scanner(source.Text, format);
        int comment = format.CommentType;
        int capacity = Math.Min(source.Length / 3, GameLimits.Tokens) + 16;
        var tokens = new TokenList(source, capacity) { _kinds = format.TokenKinds() };
        int start = scanner.SkipSpace(0);
        while (start < source.Length && tokens.Count <= GameLimits.Tokens)
        {
            cancellation.ThrowIfCancellationRequested();
            var (type, end) = scanner.TokenAt(start);
            if (type == comment)
            {
                tokens._commentBounds.AddRange(start, end);
            }
            else
            {
                tokens.Add(type, start, end);
            }

            start = scanner.SkipSpace(end);
        }

        return tokens;
    }

    /// <summary>The grammar's token type, or <see cref="End"/> outside the list.</summary>
    public int Type(int index) => (uint)index < (uint)Count ? _entries[index].Type : End;

    public TokenKind Kind(int index) => _entries[index].IsName ? TokenKind.Name : _kinds[_entries[index].Type];

    public TextSpan Span(int index) => new(_entries[index].Start, _entries[index].End);

    public ReadOnlySpan<char> Text(int index) =>
        source.Text.AsSpan(_entries[index].Start, _entries[index].End - _entries[index].Start);

    public bool BeginsLine(int index) =>
        index == 0 || index >= Count || source.HasLineBreak(_entries[index - 1].End, _entries[index].Start);

    public void Retype(int index, int type) => _entries[index].Type = (byte)type;

    public void MarkAsName(int index) => _entries[index].IsName = true;

    public void RemoveAll(int type)
    {
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            if (_entries[i].Type != type)
            {
                _entries[kept++] = _entries[i];
            }
        }

        Count = kept;
    }

    private void Add(int type, int start, int end)
    {
        if (Count == _entries.Length)
        {
            var larger = new Entry[Math.Min(Count * 3, GameLimits.Tokens + 1)];
            Array.Copy(_entries, larger, Count);
            _entries = larger;
        }

        _entries[Count++] = new() { Start = start, End = end, Type = (byte)type };
    }

    private struct Entry
    {
        public int Start;
        public int End;
        public byte Type;
        public bool IsName;
    }
}

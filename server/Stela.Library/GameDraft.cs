using System.Text;
using Stela.Language;

namespace Stela.Library;

/// <summary>A rule without a guard is <c>otherwise</c>.</summary>
internal sealed record RuleDraft(Fragment? Guard, IReadOnlyList<Choice> Choices);

internal sealed record LocationDraft(string WrittenName, List<Fragment> Invariants, List<RuleDraft> Rules);

/// <summary>What a <see cref="GameBuilder"/> has been told so far.</summary>
internal sealed class GameDraft
{
    private readonly OrderedDictionary<string, LocationDraft> _locations = [];

    public List<(string Line, IReadOnlyList<Fragment> Fragments)> Declarations { get; } = [];

    public Dictionary<string, Domain> Domains { get; } = [];

    /// <summary>Declares the location if it is new.</summary>
    public LocationDraft Location(string name)
    {
        _locations.TryAdd(name, new(Fragment.Name(name), [], []));
        return _locations[name];
    }

    public DraftText Write()
    {
        var text = new DraftText();
        foreach (var (line, fragments) in Declarations)
        {
            text.Append(line + "\n", fragments);
        }

        foreach (var location in _locations.Values)
        {
            string where = Fragment.Where(location.Invariants);
            text.Append($"\nlocation {location.WrittenName}{where} {{\n", location.Invariants);
            location.Rules.ForEach(rule => Write(rule, text));
            text.Append("}\n");
        }

        return text;
    }

    private void Write(RuleDraft rule, DraftText text)
    {
        if (rule.Guard is { } guard)
        {
            text.Append($"  when {guard.Text} -> ", guard);
        }
        else
        {
            text.Append("  otherwise -> ");
        }

        foreach (var (index, choice) in rule.Choices.Index())
        {
            text.Append((index == 0 ? "" : " | ") + choice.Target);
            foreach (var (position, (variable, value)) in choice.Update.Index())
            {
                text.Append(position == 0 ? " { " : ", ");
                WriteAssigned(variable, text);
                text.Append(" := " + value.Text, value);
            }

            text.Append(choice.Update.Count == 0 ? "" : " }");
        }

        text.Append("\n");
    }

    // A plain variable may have brackets in its name, so only the declarations tell what "queue[0]" is.
    private void WriteAssigned(string variable, DraftText text)
    {
        int bracket = variable.IndexOf('[');
        bool isElement = bracket > 0
            && variable.EndsWith(']')
            && !Domains.ContainsKey(variable)
            && Domains.GetValueOrDefault(variable[..bracket]) is { IsArray: true };
        if (isElement)
        {
            var index = new Fragment(variable[(bracket + 1)..^1]);
            text.Append($"{Fragment.Name(variable[..bracket])}[{index.Text}]", index);
        }
        else
        {
            text.Append(Fragment.Name(variable));
        }
    }
}

/// <summary>The text of a draft, and where the caller's fragments stand in it.</summary>
internal sealed class DraftText
{
    private readonly StringBuilder _text = new();
    private readonly List<(int Offset, Fragment Fragment)> _fragments = [];

    public void Append(string piece, params IReadOnlyList<Fragment> fragments)
    {
        foreach (var fragment in fragments)
        {
            _fragments.Add((_text.Length + piece.LastIndexOf(fragment.Text, StringComparison.Ordinal), fragment));
        }

        _text.Append(piece);
    }

    public List<GameError> FindFaults(CancellationToken cancellation)
    {
        var source = new SourceText(ToString());
        List<GameError> faults = [];
        foreach (var (offset, fragment) in _fragments)
        {
            if (fragment.FindFault(cancellation) is { } fault)
            {
                faults.Add(new(new(DiagnosticCodes.Syntax, new(offset, offset), fault), source));
            }
        }

        return faults;
    }

    public override string ToString() => _text.ToString();
}

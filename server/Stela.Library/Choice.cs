namespace Stela.Library;

/// <summary>One option of the system in a rule of a <see cref="GameBuilder"/>.</summary>
public sealed class Choice
{
    /// <summary>As in <c>new Choice("run", ("x", "x - 1"))</c>.</summary>
    /// <param name="target">The next location.</param>
    /// <param name="update">
    /// New values, all assigned at once. The other variables keep theirs. An element of an array is named as in
    /// <c>queue[0]</c> or <c>queue[head + 1]</c>.
    /// </param>
    public Choice(string target, params IEnumerable<(string Variable, string Expression)> update)
    {
        Target = Fragment.Name(target);
        Update = [.. update.Select(pair => (pair.Variable, new Fragment(pair.Expression)))];
        foreach (var (variable, _) in Update.Where(pair => !pair.Variable.EndsWith(']')))
        {
            _ = Fragment.Name(variable);
        }
    }

    internal string Target { get; }

    internal IReadOnlyList<(string Variable, Fragment Value)> Update { get; }
}

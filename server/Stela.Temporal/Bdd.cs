namespace Stela.Temporal;

/// <summary>Reduced ordered binary decision diagrams, as numbers. A lower variable is nearer the root.</summary>
internal sealed class Bdd(TranslationBudget budget)
{
    public const int False = 0;
    public const int True = 1;

    private readonly List<Triple> _nodes = [new(int.MaxValue, False, False), new(int.MaxValue, True, True)];
    private readonly Dictionary<Triple, int> _unique = [];
    private readonly Dictionary<Triple, int> _results = [];

    /// <summary>The variable at the root, or the greatest integer for a constant.</summary>
    public int Top(int diagram) => _nodes[diagram].First;

    public int High(int diagram) => _nodes[diagram].Second;

    public int Low(int diagram) => _nodes[diagram].Third;

    /// <summary>The diagram with a value for a variable that is not below its root.</summary>
    public int Cofactor(int diagram, int variable, bool value) =>
        Top(diagram) != variable ? diagram : value ? High(diagram) : Low(diagram);

    public int Literal(int variable, bool isPositive = true) =>
        isPositive ? Node(variable, True, False) : Node(variable, False, True);

    public int And(int a, int b) => Ite(a, b, False);

    public int Or(int a, int b) => Ite(a, True, b);

    /// <summary>Puts a diagram for each variable of a monotone function. A memo is for one replacement.</summary>
    public int Compose(int diagram, Func<int, int> replacement, Dictionary<int, int> memo)
    {
        if (diagram <= True)
        {
            return diagram;
        }

        if (memo.TryGetValue(diagram, out int known))
        {
            return known;
        }

        budget.Spend();
        int high = And(replacement(Top(diagram)), Compose(High(diagram), replacement, memo));
        return memo[diagram] = Or(Compose(Low(diagram), replacement, memo), high);
    }

    private int Ite(int condition, int then, int otherwise)
    {
        if (condition <= True || then == otherwise)
        {
            return condition == False ? otherwise : then;
        }

        if (then == True && otherwise == False)
        {
            return condition;
        }

        var key = new Triple(condition, then, otherwise);
        if (_results.TryGetValue(key, out int known))
        {
            return known;
        }

        budget.Spend(2);
        int top = Math.Min(Top(condition), Math.Min(Top(then), Top(otherwise)));
        int Side(bool value) =>
            Ite(Cofactor(condition, top, value), Cofactor(then, top, value), Cofactor(otherwise, top, value));
        return _results[key] = Node(top, Side(true), Side(false));
    }

    private int Node(int variable, int high, int low)
    {
        if (high == low)
        {
            return high;
        }

        var node = new Triple(variable, high, low);
        if (_unique.TryAdd(node, _nodes.Count))
        {
            _nodes.Add(node);
        }

        return _unique[node];
    }

    private readonly record struct Triple(int First, int Second, int Third);
}

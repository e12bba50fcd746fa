namespace Stela.Logic;

/// <summary>A term in the simplex, with the bounds asserted on it in the current query.</summary>
internal sealed class Column(Column[]? parts, SmallRational[] coefficients, bool isInteger)
{
    /// <summary>The columns of its variables; null for a variable itself.</summary>
    public Column[]? Parts { get; } = parts;

    public SmallRational[] Coefficients { get; } = coefficients;

    public bool IsInteger { get; } = isInteger;

    // The simplex's scratch space, valid while Query is the current one.
    internal long Query, ValueVersion;
    internal int Order, Row, Position;
    internal DeltaRational Value;
    internal AssertedBound? Lower, Upper;
}

internal sealed class AssertedBound(DeltaRational value, Support reason)
{
    public readonly DeltaRational Value = value;
    public readonly Support Support = reason;
}

/// <summary>
/// Decides bounds on linear terms over the reals, after Dutertre and de Moura (CAV 2006). Queries have few variables
/// and many terms, so it keeps only the square matrix that gives the variables from the non-basic terms, and works out
/// a term's row when its bound is broken. Taking bounds back needs no other repair.
/// </summary>
internal sealed class Simplex
{
    private const int Capacity = 128;

    private readonly SmallRational[][] _matrix = new SmallRational[Capacity][];
    private readonly SmallRational[] _row = new SmallRational[Capacity];
    private readonly Column[] _nonBasic = new Column[Capacity];
    private readonly List<Column> _bounded = [];
    private readonly List<AssertedBound?> _replaced = [];
    private long _query;
    private int _columnCount;

    public List<Column> Variables { get; } = [];

    /// <summary>Changes whenever a value does.</summary>
    public long Version { get; private set; }

    public int Mark => _bounded.Count;

    public void Reset()
    {
        _query++;
        Version++;
        _columnCount = 0;
        Variables.Clear();
        _bounded.Clear();
        _replaced.Clear();
    }

    public void Undo(int mark)
    {
        for (int i = _bounded.Count - 1; i >= mark; i--)
        {
            _bounded[i].Lower = _replaced[2 * i];
            _bounded[i].Upper = _replaced[(2 * i) + 1];
        }

        _replaced.RemoveRange(2 * mark, _replaced.Count - (2 * mark));
        _bounded.RemoveRange(mark, _bounded.Count - mark);
    }

    public ref readonly DeltaRational ValueOf(Column column)
    {
        Enter(column);
        if (column.Parts is { } parts && column.ValueVersion != Version)
        {
            DeltaRational sum = default;
            for (int i = 0; i < parts.Length; i++)
            {
                sum = sum.Plus(column.Coefficients[i], parts[i].Value);
            }

            column.Value = sum;
            column.ValueVersion = Version;
        }

        return ref column.Value;
    }

    /// <summary>The asserted bound that contradicts this one, if there is one.</summary>
    public AssertedBound? Against(Column column, bool isUpper, in DeltaRational bound)
    {
        Enter(column);
        var opposite = isUpper ? column.Lower : column.Upper;
        return opposite is not null && opposite.Value.CompareTo(bound) == (isUpper ? 1 : -1) ? opposite : null;
    }

    public bool Assert(Column column, bool isUpper, in DeltaRational bound, Support reason, ref Support conflict)
    {
        if (Against(column, isUpper, bound) is { } opposite)
        {
            conflict = reason | opposite.Support;
            return false;
        }

        int beyond = isUpper ? 1 : -1;
        ref var limit = ref isUpper ? ref column.Upper : ref column.Lower;
        if (limit is null || limit.Value.CompareTo(bound) == beyond)
        {
            _bounded.Add(column);
            _replaced.Add(column.Lower);
            _replaced.Add(column.Upper);
            limit = new(bound, reason);
            if (column.Position >= 0 && ValueOf(column).CompareTo(bound) == beyond)
            {
                Move(column, bound);
            }
        }

        return true;
    }

    /// <summary>Moves the values inside all bounds. Bland's rule, the least column first, makes it end.</summary>
    public bool Repair(ref Support conflict)
    {
        while (LeastBroken() is { } broken)
        {
            bool mustRise = broken.Lower is { } lower && ValueOf(broken).CompareTo(lower.Value) < 0;
            var limit = mustRise ? broken.Lower! : broken.Upper!;
            var blame = limit.Support;
            Column? entering = null;
            FillRow(broken);
            for (int k = 0; k < Variables.Count; k++)
            {
                if (_row[k].Numerator != 0)
                {
                    var candidate = _nonBasic[k];
                    var stop = (_row[k].Numerator > 0) == mustRise ? candidate.Upper : candidate.Lower;
                    if (stop is not null && ValueOf(candidate).CompareTo(stop.Value) == 0)
                    {
                        blame |= stop.Support;
                    }
                    else if (entering is null || candidate.Order < entering.Order)
                    {
                        entering = candidate;
                    }
                }
            }

            if (entering is null)
            {
                conflict = blame;
                return false;
            }

            Pivot(broken, entering);
            Move(broken, limit.Value);
        }

        return true;
    }

    private Column? LeastBroken()
    {
        Column? least = null;
        foreach (var column in _bounded)
        {
            if (column.Position < 0 && (least is null || column.Order < least.Order)
                && ((column.Lower is { } lower && ValueOf(column).CompareTo(lower.Value) < 0)
                    || (column.Upper is { } upper && ValueOf(column).CompareTo(upper.Value) > 0)))
            {
                least = column;
            }
        }

        return least;
    }

    private void FillRow(Column column)
    {
        if (column.Parts is not { } parts)
        {
            Array.Copy(_matrix[column.Row], _row, Variables.Count);
            return;
        }

        Array.Clear(_row, 0, Variables.Count);
        for (int i = 0; i < parts.Length; i++)
        {
            var source = _matrix[parts[i].Row];
            for (int k = 0; k < Variables.Count; k++)
            {
                if (source[k].Numerator != 0)
                {
                    _row[k] += column.Coefficients[i] * source[k];
                }
            }
        }
    }

    private void Pivot(Column leaving, Column entering)
    {
        int position = entering.Position;
        for (int v = 0; v < Variables.Count; v++)
        {
            var target = _matrix[v];
            if (target[position].Numerator != 0)
            {
                var factor = target[position] / _row[position];
                for (int k = 0; k < Variables.Count; k++)
                {
                    if (_row[k].Numerator != 0)
                    {
                        target[k] -= factor * _row[k];
                    }
                }

                target[position] = factor;
            }
        }

        _nonBasic[position] = leaving;
        leaving.Position = position;
        entering.Position = -1;
    }

    private void Move(Column nonBasic, in DeltaRational value)
    {
        var change = value.Plus(new(-1), ValueOf(nonBasic));
        for (int v = 0; v < Variables.Count; v++)
        {
            if (_matrix[v][nonBasic.Position] is { Numerator: not 0 } factor)
            {
                Variables[v].Value = Variables[v].Value.Plus(factor, change);
            }
        }

        Version++;
    }

    private void Enter(Column column)
    {
        if (column.Query != _query)
        {
            Initialise(column);
        }
    }

    private void Initialise(Column column)
    {
        column.Query = _query;
        column.Lower = null;
        column.Upper = null;
        column.Position = -1;
        column.Value = default;
        if (column.Parts is { } parts)
        {
            foreach (var part in parts)
            {
                Enter(part);
            }
        }
        else
        {
            int row = Variables.Count;
            if (row == Capacity)
            {
                throw new OverflowException("Too many variables for a dense matrix.");
            }

            _matrix[row] ??= new SmallRational[Capacity];
            for (int other = 0; other < row; other++)
            {
                _matrix[row][other] = _matrix[other][row] = default;
            }

            _matrix[row][row] = new(1);
            _nonBasic[row] = column;
            column.Row = row;
            column.Position = row;
            Variables.Add(column);
        }

        column.Order = _columnCount++;
    }
}

using Stela.Diagnosis;

namespace Stela.Library;

/// <summary>The values of a constant for which a game is realizable, as <c>stela solve --for</c> gives them.</summary>
public sealed class ParameterSolution
{
    private readonly ParameterAnswer _answer;
    private readonly string _text;

    internal ParameterSolution(ParameterAnswer answer, string text)
    {
        _answer = answer;
        _text = text;
    }

    /// <summary>The constant's name.</summary>
    public string Name => _answer.Parameter.Name;

    /// <summary>An SMT-LIB term over the constant. Where it holds, the game is proved realizable.</summary>
    public string RealizableFormula => Engine.PrintSmtLib(_answer.Realizable);

    /// <summary>Where it is proved unrealizable, in the same form.</summary>
    public string UnrealizableFormula => Engine.PrintSmtLib(_answer.Unrealizable);

    /// <summary>Where the game would have an error, in the same form. Null if that is not known.</summary>
    public string? InvalidFormula => _answer.Invalid is { } invalid ? Engine.PrintSmtLib(invalid) : null;

    /// <summary>The three formulas cover every value.</summary>
    public bool IsComplete => _answer.IsComplete;

    /// <summary>
    /// The verdict for one value. It is unknown for a value that is undecided or would make the game invalid.
    /// </summary>
    /// <exception cref="ArgumentException">The value does not have the constant's type.</exception>
    public Verdict VerdictFor(Value value)
    {
        var parameter = _answer.Parameter;
        bool isNumber = !value.IsBoolean && value.EnumValue is null;
        if (!isNumber || (parameter.Sort == Logic.Sort.Int && !value.Number.IsInteger))
        {
            throw new ArgumentException($"The constant '{Name}' cannot be {value}.", nameof(value));
        }

        var values = new Logic.Valuation([KeyValuePair.Create(parameter, value.Number)]);
        return Engine.Evaluate(() =>
            _answer.Invalid is { } invalid && values.Satisfies(invalid) ? Verdict.Unknown
            : values.Satisfies(_answer.Realizable) ? Verdict.Realizable
            : values.Satisfies(_answer.Unrealizable) ? Verdict.Unrealizable
            : Verdict.Unknown);
    }

    /// <summary>For people, as in <c>realizable iff capacity &gt;= 5</c>.</summary>
    public override string ToString() => _text;
}

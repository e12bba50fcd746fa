namespace Stela.Games;

/// <summary>The formulas need more than a stated limit allows. The line is that of a requirement, from zero.</summary>
internal sealed class FormulaLimitException(int line, string message) : Exception(message)
{
    public int Line => line;
}

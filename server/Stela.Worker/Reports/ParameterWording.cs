using Stela.Diagnosis;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Worker;

/// <summary>Says for which values of a constant a game is realizable.</summary>
internal static class ParameterWording
{
    public static string Of(ParameterAnswer answer, ConditionPrinter printer)
    {
        string name = ExprPrinter.Print(Expr.Of(answer.Parameter));
        var valid = Expr.Not(answer.Invalid ?? Expr.False);
        string wins = BoundedText.Condition(printer, answer.Realizable, valid);
        string loses = BoundedText.Condition(printer, answer.Unrealizable, valid);
        string invalid = BoundedText.Condition(printer, answer.Invalid ?? Expr.False, Expr.True);
        string every = invalid == "false" ? $"every {name}" : $"every valid {name}";
        string verdict = (wins, loses) switch
        {
            ("true", _) => $"realizable for {every}",
            (_, "true") => $"unrealizable for {every}",
            _ when answer.IsComplete => $"realizable iff {wins}",
            ("false", "false") => $"undecided for {every}",
            (_, "false") => $"realizable if {wins}, otherwise undecided",
            ("false", _) => $"unrealizable if {loses}, otherwise undecided",
            _ => $"realizable if {wins}, unrealizable if {loses}, otherwise undecided",
        };
        return answer.Invalid is null ? $"{verdict}; some values may make the file invalid"
            : invalid == "false" ? verdict
            : $"{verdict}; the file is invalid if {invalid}";
    }
}

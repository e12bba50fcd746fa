using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// A file's meaning with one numeric constant left unknown: a further variable, which nothing assigns.
/// </summary>
/// <param name="IndexFault">
/// The values for which an index leaves its array, or two assignments name one element. It speaks of the parameter, and
/// of the variables, inputs, controls and primed variables.
/// </param>
internal sealed record SymbolicConstant(Specification Specification, Variable Parameter, Expr IndexFault)
{
    /// <exception cref="SymbolicConstantException">There is no such constant, or the file needs its value.</exception>
    public static SymbolicConstant Bind(Analysis analysis, string name, CancellationToken cancellation = default)
    {
        var constant = Find(analysis, name);
        var diagnostics = new DiagnosticBag();
        var binder = new StelaBinder(analysis.Tree, diagnostics, cancellation) { UnknownConstant = constant.Name };
        var model = LargeStack.Run(binder.Bind);
        if (diagnostics.ToList().FirstOrDefault(diagnostic => diagnostic.IsError) is { } error)
        {
            throw new SymbolicConstantException(Refusal(analysis, constant, error));
        }

        var parameter = new Variable(constant.Name, constant.Sort!.Value);
        var specification = model.ToSpecification();
        var game = specification.Game with { Variables = [.. specification.Game.Variables, parameter] };
        var faults = new ObligationFaults(_ => true);
        var indexFault = LargeStack.Run(() =>
            Expr.Or(model.Obligations.Select(site => Expr.And(site.Given, faults.Of(site.Obligation)))));
        return new(specification with { Game = game }, parameter, indexFault);
    }

    private static Symbol Find(Analysis analysis, string name)
    {
        if (analysis.HasErrors)
        {
            throw new SymbolicConstantException("The file has errors. Fix them to solve for a constant.");
        }

        if (analysis.Format is not StelaFormat)
        {
            throw new SymbolicConstantException(
                "Only a .stela file has constants to solve for. Convert it, and declare one with 'const'.");
        }

        name = analysis.Format.ReadName(name).ToString();
        var symbol = analysis.Model.Symbols.FirstOrDefault(symbol =>
            symbol.Name == name && symbol.Namespace == Namespace.Values);
        if (symbol is { IsNumericConstant: true })
        {
            return symbol;
        }

        List<string> constants =
        [
            .. analysis.Model.Symbols.Where(other => other.IsNumericConstant).Select(other => other.Name),
        ];
        string problem = symbol is null ? $"There is no constant {Wording.Quote(name)}."
            : $"Only a 'const' that is a number can be solved for, not {symbol.Description}.";
        string advice = constants.Count == 0 ? " This file has none."
            : Spelling.Closest(name, constants) is { } meant ? Wording.DidYouMean(meant)
            : $" Choose {Wording.Alternatives([.. constants.Take(10).Select(Wording.Quote)])}.";
        throw new SymbolicConstantException(problem + advice);
    }

    private static string Refusal(Analysis analysis, Symbol constant, Diagnostic error)
    {
        int line = analysis.Source.PositionAt(error.Span.Start).Line + 1;
        string text = Wording.Quote(Wording.OneLine(analysis.Source[error.Span]));
        string reason = error switch
        {
            { Code: DiagnosticCodes.Nonlinear } =>
                $"on line {line} it multiplies or divides a value that varies, in {text}, "
                    + "and arithmetic must be linear",
            { Cause: Cause.UnknownLength } => $"on line {line} it sizes an array",
            { Cause: Cause.UnknownRange } => $"on line {line} it bounds a quantifier or a loop",
            _ => $"with its value unknown, line {line} has an error: {error.Message.TrimEnd('.')}",
        };
        return $"Cannot solve for {Wording.Quote(constant.Name)}: {reason}. Try its values one by one.";
    }
}

/// <summary>The message is for the user.</summary>
internal sealed class SymbolicConstantException(string message) : Exception(message);

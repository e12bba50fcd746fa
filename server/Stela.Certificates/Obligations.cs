using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <param name="Path">The part of the certificate that it comes from, such as <c>system[3].body[0]</c>.</param>
/// <param name="Fault">What is wrong if it fails.</param>
internal sealed record Obligation(string Kind, string Path, int Location, string Fault);

/// <summary>Puts obligations to Z3, each within its location's invariant, and throws at the first that is not proved.</summary>
internal sealed class Obligations(Game game, uint resourceLimit, CancellationToken cancellation) : IDisposable
{
    public const uint DefaultResourceLimit = 200_000_000;

    private readonly SmtSession _smt = new(cancellation);
    private readonly HashSet<Variable> _variables = [.. game.Variables];

    public int Proved { get; private set; }

    public void Require(bool holds, Obligation obligation)
    {
        if (!holds)
        {
            throw Failure(obligation, new(Satisfiability.Satisfiable, null));
        }
    }

    /// <summary>A set of states or a rank may depend on the variables and the enclosing ghosts, never on an input.</summary>
    public void RequireScope(string path, int location, Expr term, IReadOnlyList<Variable> ghosts)
    {
        cancellation.ThrowIfCancellationRequested();
        var stranger = term.Variables().FirstOrDefault(variable => !_variables.Contains(variable) && !ghosts.Contains(variable));
        Require(stranger is null, new("scope", path, location, $"{Label(stranger)} is neither a variable nor the ghost of an enclosing loop"));
    }

    /// <summary>No state satisfies the counterexample together with <c>∀inputs. forAllInputs</c>.</summary>
    public void Refute(Obligation obligation, Expr counterexample, Expr? forAllInputs = null) =>
        Expect(Satisfiability.Unsatisfiable, obligation, counterexample, forAllInputs);

    public void Exhibit(Obligation obligation, Expr example) => Expect(Satisfiability.Satisfiable, obligation, example, null);

    public void Dispose() => _smt.Dispose();

    private static string? Label(Variable? variable) => variable is null ? null : Ghosts.NameOf(variable) is { } name ? "ghost " + name : variable.Name;

    private void Expect(Satisfiability expected, Obligation obligation, Expr states, Expr? forAllInputs)
    {
        states = Expr.And(game.Locations[obligation.Location].Invariant, states);
        var answer = forAllInputs is null ? _smt.Check(states, resourceLimit) : _smt.CheckForAll(states, game.Inputs, forAllInputs, resourceLimit);
        if (answer.Status != expected)
        {
            throw Failure(obligation, answer);
        }

        Proved++;
    }

    private CertificateException Failure(Obligation obligation, SmtAnswer answer)
    {
        string location = game.Locations[obligation.Location].Name;
        string subject = $"'{obligation.Kind}' of {obligation.Path} at location {location}";
        if (answer.Status == Satisfiability.Unknown)
        {
            return new(new(VerificationStatus.Undecided, $"Z3 could not decide the obligation {subject}.", obligation.Kind, location));
        }

        Dictionary<string, string>? state = null;
        if (answer.Model is { } model)
        {
            state = [];
            foreach (var variable in game.Variables.Union(model.Values.Keys))
            {
                state[Label(variable)!] = ValueText.Print(variable.Sort, model[variable]);
            }
        }

        string witness = state is { Count: > 0 } ? " when " + string.Join(", ", state.Select(pair => $"{pair.Key} = {pair.Value}")) : "";
        return new(new(VerificationStatus.Refused, $"The obligation {subject} fails: {obligation.Fault}{witness}.", obligation.Kind, location, state));
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Writes a specification as one game and at most one formula block. With a block the game is safe everywhere, so only
/// one part is not safety, and no reachability target stands beside another part.
/// </summary>
internal sealed class IssyWriter
{
    private const int LineWidth = 100;

    private readonly Specification _specification;
    private readonly Game _game;
    private readonly Transcript _output;
    private readonly IssyTranslation _translation;
    private readonly Dictionary<int, List<WrittenMove>> _moves = [];
    private readonly List<WrittenLocation> _locations = [];
    private readonly Dictionary<int, string> _targetNames = [];
    private readonly List<(string Keyword, Ltl Formula)> _statements;
    private readonly SharedTerms _terms;
    private readonly string _start;

    public IssyWriter(
        Specification specification,
        Transcript output,
        IGuardReasoner reasoner,
        CancellationToken cancellation)
    {
        _specification = specification;
        _game = specification.Game;
        _output = output;
        _translation = new(specification, IsName, cancellation);
        FindMoves(reasoner, cancellation);

        var names = new NameSupply(_game.Locations.Select(location => location.Name), IsName);
        foreach (int index in _moves.Keys.Order())
        {
            _targetNames[index] = names.Translate(_game.Locations[index].Name);
            _locations.Add(new(_targetNames[index], index, _translation.Invariant(index, Expr.True)));
        }

        _start = _game.StartCondition.IsTrue ? _targetNames[_game.Start] : names.Fresh("begin");
        if (!_game.StartCondition.IsTrue)
        {
            _locations.Insert(0, new(_start, _game.Start, _translation.Invariant(_game.Start, _game.StartCondition)));
        }

        _statements =
            [.. Statements().Select(statement => (statement.Keyword, _translation.Translate(statement.Formula)))];
        var atoms = LtlWalk.Parts(_statements.Select(statement => statement.Formula)).OfType<Ltl.Condition>();
        var all = _locations.Select(location => location.Invariant)
            .Concat(_locations.SelectMany(location => _moves[location.Source]).Select(move => move.Term))
            .Concat(atoms.Select(atom => atom.Value));
        _terms = new(all, _translation.Names, new Dictionary<Variable, Expr>());
    }

    public string Write()
    {
        // The macros are known only once all that uses them is printed.
        string[] statements = [.. _statements.Select(statement => $"  {statement.Keyword} {Print(statement.Formula)}")];
        string[] locations = [.. _locations.Select(Declaration)];
        string[] transitions = [.. _locations.SelectMany(Transitions)];

        WriteVariables();
        _output.EndParagraph();
        foreach (var (name, value) in _terms.Definitions)
        {
            _output.Line($"def {name} = {IssyPrinter.Print(value)}");
        }

        _output.EndParagraph();
        if (statements.Length > 0)
        {
            _output.Line($"formula {{\n{string.Join('\n', statements)}\n}}");
            _output.EndParagraph();
        }

        var kind = _specification.Contracts.Count > 0 ? ObjectiveKind.Safety : _game.Objective.Kind;
        _output.Line($"game {IssyBinder.Kinds[(int)kind]} from {_start} {{");
        foreach (var (location, line) in _locations.Zip(locations))
        {
            if (location.Name == _targetNames[location.Source])
            {
                _output.Document(_game.Locations[location.Source].Name, isLocation: true, indentation: "  ");
            }

            _output.Line(line);
        }

        _output.EndParagraph();
        Array.ForEach(transitions, _output.Line);
        _output.Line("}");
        return _output.ToString();
    }

    private static bool IsName(string name) => Names.IsValid(name, IssyFormat.Instance) && name != "to";

    // A product of games may have tuples without a move that no play reaches. In a single game they would be errors.
    private void FindMoves(IGuardReasoner reasoner, CancellationToken cancellation)
    {
        bool prunes = _game.InputsNeedMove;
        Queue<int> pending = new(prunes ? [_game.Start] : Enumerable.Range(0, _game.Locations.Count));
        while (pending.TryDequeue(out int index))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!_moves.TryAdd(index, []))
            {
                continue;
            }

            var location = _game.Locations[index];
            foreach (var rule in location.Rules)
            {
                foreach (var choice in rule.Choices)
                {
                    var arrives = _game.Locations[choice.Target].Invariant.Substitute(choice.Update);
                    if (!prunes || !reasoner.IsImpossible(Expr.And(location.Invariant, rule.Guard, arrives)))
                    {
                        _moves[index].Add(
                            _translation.Move(rule with { Guard = reasoner.Shorten(rule.Guard) }, choice));
                        pending.Enqueue(choice.Target);
                    }
                }
            }
        }
    }

    // An assumption excuses its whole block, so of several contracts each becomes one implication.
    private IEnumerable<(string Keyword, Ltl Formula)> Statements()
    {
        foreach (var contract in _specification.Contracts)
        {
            Ltl[] assumptions = [.. contract.Assumptions.Select(requirement => requirement.Formula)];
            Ltl[] guarantees = [.. contract.Guarantees.Select(requirement => requirement.Formula)];
            if (_specification.Contracts.Count > 1 && assumptions.Length > 0)
            {
                yield return ("assert", new Ltl.Implies(new Ltl.And(assumptions), new Ltl.And(guarantees)));
                continue;
            }

            foreach (var statement in assumptions.Select(one => ("assume", one))
                .Concat(guarantees.Select(one => ("assert", one))))
            {
                yield return statement;
            }
        }
    }

    private void WriteVariables()
    {
        foreach (var input in _game.Inputs)
        {
            _output.Document(input.Name, isLocation: false);
            _output.Line($"input {input.Sort.Name()} {_translation.NameOf(input).Name}");
        }

        foreach (var (written, original) in _translation.State)
        {
            if (original is null)
            {
                _output.Comment("The number of the current location, for the formulas.");
            }
            else if (_game.Controls.Contains(original))
            {
                _output.Comment("Its next value is what the system picks in a round.");
            }

            _output.Document(original?.Name ?? "", isLocation: false);
            _output.Line($"state {written.Sort.Name()} {written.Name}");
        }
    }

    private string Declaration(WrittenLocation location)
    {
        // Here the system wants the highest colour to be odd.
        long mark = (long)_game.Objective.Marks[location.Source]
            + (_game.Objective.Kind == ObjectiveKind.Parity ? 1 : 0);
        string invariant = location.Invariant.IsTrue
            ? ""
            : " with " + IssyPrinter.Print(_terms.Shorten(location.Invariant));
        return $"  loc {location.Name} {(_specification.Contracts.Count > 0 ? 1 : mark)}{invariant}";
    }

    private IEnumerable<string> Transitions(WrittenLocation location)
    {
        foreach (var moves in _moves[location.Source].GroupBy(move => move.Target))
        {
            string head = $"  from {location.Name} to {_targetNames[moves.Key]} with";
            string[] disjuncts = [.. moves.Select(Print).Distinct()];
            string line = $"{head} {string.Join(" || ", disjuncts)}";
            yield return line.Length <= LineWidth ? line : $"{head}\n    {string.Join("\n    || ", disjuncts)}";
        }
    }

    private string Print(WrittenMove move)
    {
        string term = IssyPrinter.Print(_terms.Shorten(move.Term), asConjunct: true);
        string keep = $"keep({string.Join(' ', move.Kept)})";
        return _output.Counted(move.Kept.Count == 0 ? term : move.Term.IsTrue ? keep : $"{term} && {keep}");
    }

    private string Print(Ltl formula) => _output.Counted(IssyPrinter.Print(
        LtlWalk.MapAtoms(formula, atom => new Ltl.Condition(_terms.Shorten(((Ltl.Condition)atom).Value)))));
}

using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// Makes two programs comparable. A channel does not depend on what its inputs and results are
/// called, so one program takes the names and the wire numbers of the other, its model.
/// </summary>
internal static class ProgramAlignment
{
    /// <summary>
    /// Inputs and results of the same name go together, and the others are paired in order.
    /// If any result was renamed, the note tells the user how.
    /// </summary>
    public static (CoreProgram Program, string? Note) Align(CoreProgram program, CoreProgram model)
    {
        var matches = Match(program.Results, model.Results, result => result.Variable.Name);
        var renames = matches
            .Select(match => new Move(Target: match.Model.Variable, Source: match.Own.Variable))
            .Where(move => move.Target != move.Source)
            .ToList();

        var main = RenumberWires(program.Main, MatchWires(program, model));
        var aligned = program with
        {
            Main = new Sequence([main, .. renames]),
            Results = RenameResults(program.Results, renames),
        };
        return (aligned, Describe(program, renames));
    }

    /// <summary>Pairs items by name, and then in order. Lists of unequal length have no pairs.</summary>
    private static List<(T Own, T Model)> Match<T>(
        ImmutableArray<T> own,
        ImmutableArray<T> model,
        Func<T, string> nameOf
    )
    {
        if (own.Length != model.Length)
            return [];

        var sameName = own.Join(model, nameOf, nameOf, (ownItem, modelItem) => (ownItem, modelItem));
        var ownRest = own.ExceptBy(model.Select(nameOf), nameOf);
        var modelRest = model.ExceptBy(own.Select(nameOf), nameOf);
        return [.. sameName, .. ownRest.Zip(modelRest)];
    }

    /// <summary>The model's number for each input wire. Empty if the inputs do not correspond.</summary>
    private static Dictionary<int, int> MatchWires(CoreProgram program, CoreProgram model)
    {
        var matches = Match(QuantumInputs(program), QuantumInputs(model), input => input.Name);
        if (matches.Exists(match => match.Own.Wires.Length != match.Model.Wires.Length))
            return [];
        return matches.SelectMany(match => match.Own.Wires.Zip(match.Model.Wires)).ToDictionary();
    }

    private static ImmutableArray<ProgramInput> QuantumInputs(CoreProgram program) =>
        program.Inputs.RemoveAll(input => input.Wires.IsEmpty);

    /// <summary>Inputs are declared outside any block, so only sequences need to be searched.</summary>
    private static Term RenumberWires(Term term, Dictionary<int, int> newWires)
    {
        if (term is InputQubit input)
            return input with { Wire = newWires.GetValueOrDefault(input.Wire, input.Wire) };
        if (term is not Sequence sequence)
            return term;

        var terms = sequence.Terms.Select(part => RenumberWires(part, newWires));
        return sequence with { Terms = [.. terms] };
    }

    private static ImmutableArray<TypedVariable> RenameResults(
        ImmutableArray<TypedVariable> results,
        List<Move> renames
    )
    {
        var newNames = renames.ToDictionary(move => move.Source, move => move.Target);
        TypedVariable Rename(TypedVariable result) =>
            new(newNames.GetValueOrDefault(result.Variable, result.Variable), result.Type);

        var renamed = results.Select(Rename);
        return [.. renamed.OrderBy(result => result.Variable.Name, StringComparer.Ordinal)];
    }

    private static string? Describe(CoreProgram program, List<Move> renames)
    {
        if (renames.Count == 0)
            return null;

        var pairs = renames.Select(move => $"'{move.Source}' as '{move.Target}'");
        return $"in {program.Source.Name}, read {string.Join(", ", pairs)}";
    }
}

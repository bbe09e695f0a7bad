using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>A channel does not depend on what its ends are called, so a program takes another's names for a comparison.</summary>
internal static class Alignment
{
    /// <summary>Inputs and results of one name go together. The others are paired in order, and the note says how results were.</summary>
    public static (CoreProgram Program, string? Note) Of(CoreProgram program, CoreProgram model)
    {
        var renamed = Pairs(program.Results, model.Results, result => result.Variable.Name)
            .FindAll(pair => pair.Own.Variable != pair.Model.Variable);
        var moves = renamed.Select(pair => new Move(pair.Model.Variable, pair.Own.Variable));
        var names = renamed.ToDictionary(pair => pair.Own.Variable, pair => pair.Model.Variable);
        var results = program.Results.Select(result =>
            result with
            {
                Variable = names.GetValueOrDefault(result.Variable, result.Variable),
            }
        );
        var aligned = program with
        {
            Main = new Sequence([Rewired(program.Main, Wires(program, model)), .. moves]),
            Results = [.. results.OrderBy(result => result.Variable.Name, StringComparer.Ordinal)],
        };
        var pairs = string.Join(
            ", ",
            renamed.Select(pair => $"'{pair.Own.Variable}' as '{pair.Model.Variable}'")
        );
        return (aligned, renamed.Count == 0 ? null : $"in {program.Source.Name}, read {pairs}");
    }

    /// <summary>No pairs when the lists differ in length.</summary>
    private static List<(T Own, T Model)> Pairs<T>(
        ImmutableArray<T> own,
        ImmutableArray<T> model,
        Func<T, string> name
    ) =>
        own.Length != model.Length
            ? []
            :
            [
                .. own.Join(model, name, name, (mine, theirs) => (mine, theirs)),
                .. own.ExceptBy(model.Select(name), name).Zip(model.ExceptBy(own.Select(name), name)),
            ];

    private static Dictionary<int, int> Wires(CoreProgram program, CoreProgram model)
    {
        static ImmutableArray<ProgramInput> Quantum(CoreProgram each) =>
            each.Inputs.RemoveAll(input => input.Wires.IsEmpty);
        var pairs = Pairs(Quantum(program), Quantum(model), input => input.Name);
        return pairs.TrueForAll(pair => pair.Own.Wires.Length == pair.Model.Wires.Length)
            ? pairs.SelectMany(pair => pair.Own.Wires.Zip(pair.Model.Wires)).ToDictionary()
            : [];
    }

    /// <summary>Inputs are declared outside any block, so only sequences can hold their wires.</summary>
    private static Term Rewired(Term term, Dictionary<int, int> wires) =>
        term switch
        {
            InputQubit input => input with { Wire = wires.GetValueOrDefault(input.Wire, input.Wire) },
            Sequence sequence => sequence with
            {
                Terms = [.. sequence.Terms.Select(part => Rewired(part, wires))],
            },
            _ => term,
        };
}

global using Forms = System.Collections.Generic.Dictionary<Qplc.Language.Core.Variable, Qplc.Compiler.Shapes.Form>;
using Qplc.Compiler.Shapes;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>Compiles a loop as a loop, by finding the forms that its variables keep from round to round.</summary>
internal sealed class FixedPoint(Rounds loop, Workshop shop)
{
    private const int FewestTries = 4;
    private const int MostTries = 64;
    private const int MostTriesWhenNested = 16;
    private const int Patience = 20_000;

    /// <summary>The forms that <see cref="Exact"/> went through, which show what keeps growing.</summary>
    private readonly List<Forms> history = [];

    /// <summary>Whether the path goes on, or null when the forms do not settle by themselves.</summary>
    public bool? Exact(Path path)
    {
        var (forms, giveUp) = (Kept(path), shop.Spent + Patience);
        Widening hurry = new(new(shop, Facts.None), _ => null);
        history.Add(forms);
        try
        {
            while (history.Count <= FewestTries || (history.Count <= (path.Frame.IsApproximate ? MostTriesWhenNested : MostTries) && shop.Spent < giveUp))
            {
                LoopAttempt attempt = new(loop, path, path.Frame, forms, shop);
                var wider = attempt.Wider((_, form, covering) => history.Count > 2 ? hurry.Next(form, covering) : covering);
                if (wider is null)
                    return attempt.Finish(_ => null);
                history.Add(forms = wider);
            }
        }
        catch (LayoutTooLargeException)
        {
            // Growth has been seen, and the bound may yet keep it small.
        }

        return null;
    }

    /// <summary>Lets what keeps growing reach the bound, or its size at the entry if that is larger, and overflows past it.</summary>
    public bool Widened(Path path) => Within(Limits(path), path);

    /// <summary>For a loop too long to unroll, in which only numbers grow: each gets room to grow at the pace seen, through every round.</summary>
    public bool? Counting(Path path, long rounds)
    {
        const long Largest = 1L << 60;
        var limits = Limits(path);
        var growing = limits.SelectMany(each => each.Value.Where(limit => limit.Value.Jumps), (each, limit) => (Variable: each.Key, Position: limit.Key)).ToList();
        if (growing.Count == 0 || growing.Exists(each => each.Position.Type != Inductive.Nat))
            return null;
        foreach (var (variable, position) in growing)
        {
            var seen = history.ConvertAll(forms => Sizes.Of(forms[variable]).GetValueOrDefault(position));
            var pace = seen.Zip(seen.Skip(1), (before, after) => after - before).Skip(seen.Count / 2 - 1).Max();
            limits[variable][position] = ((long)Int128.Min(Largest, seen[^1] + (Int128)pace * rounds), true);
        }

        return Within(limits, path);
    }

    private Dictionary<Variable, Dictionary<Position, (long Most, bool Jumps)>> Limits(Path path) =>
        path.Variables.ToDictionary(entry => entry.Key, entry => LimitsOf(entry.Key, entry.Value, loop.GoesOn(path) == Condition.True));

    private bool Within(Dictionary<Variable, Dictionary<Position, (long Most, bool Jumps)>> limits, Path path)
    {
        (long Most, bool Jumps) LimitOf(Variable variable, Position position) => limits[variable].GetValueOrDefault(position, (shop.Options.Bound, false));
        var lists = limits.SelectMany(variable => variable.Value
            .Where(limit => limit is { Key: { Part: "", Type.IsList: true }, Value.Jumps: true } && (path.Variables[variable.Key] as ListShape)?.Type == limit.Key.Type)
            .Select(limit => (variable.Key, limit.Value.Most, Overflow(variable.Key))));
        var frame = path.Frame with { Limits = [.. lists] };
        for (var forms = Kept(path); ;)
        {
            LoopAttempt attempt = new(loop, path, frame, forms, shop);
            var wider = attempt.Wider((variable, form, covering) =>
                new Widening(new(shop, Facts.None), position => LimitOf(variable, position)).Next(form, covering));
            if (wider is null)
                return attempt.Finish(Overflow);
            forms = wider;
        }

        Stop Overflow(Variable variable)
        {
            var growing = limits[variable].OrderByDescending(limit => limit.Value.Jumps).ThenByDescending(limit => limit.Key.Part is ['R', ..]).FirstOrDefault();
            var name = variable == Recursion.TailLoop.State ? path.Frame.Plan!.Loop!.NameOf(growing.Key.Part ?? "") : $"'{variable}'";
            var size = Math.Max(growing.Value.Most, shop.Options.Bound);
            return new(StopReason.Overflow, $"{name} keeps growing, and overflows past size {size}") { Span = loop.Span };
        }
    }

    private static Forms Kept(Path path) => path.Variables.ToDictionary(entry => entry.Key, Form (entry) => new KeptForm(entry.Value));

    private Dictionary<Position, (long Most, bool Jumps)> LimitsOf(Variable variable, Shape entry, bool isEntered)
    {
        var sizes = history.ConvertAll(forms => Sizes.Of(forms[variable]));
        var first = new Covering(shop, Facts.None).Cover(null, entry);

        // A first round that is sure to run on a known value gives a size that the compiler can bound by itself.
        sizes[0] = isEntered && first.Cells == 0 && sizes.Count > 1 && history[1][variable] is not KeptForm
            ? Sizes.Of(first).Concat(sizes[1]).GroupBy(size => size.Key).ToDictionary(same => same.Key, same => same.Max(size => size.Value))
            : Sizes.Of(first);
        return sizes[0].Keys.Union(sizes[^1].Keys).ToDictionary(position => position, position =>
        {
            var seen = sizes.ConvertAll(round => round.GetValueOrDefault(position));
            var isGrowing = seen[^1] > Math.Max(seen[0], seen[seen.Count / 2]);

            // What enters a chain of tail calls must fit its result. A value that arrives whole shows as a leap past the growth after it.
            var isResult = loop.IsTailLoop && position.Part is ['L', ..];
            var entering = sizes[0].Where(size => isResult ? size.Key.Type == position.Type : size.Key == position).Select(size => size.Value);
            var arriving = Enumerable.Range(1, Math.Max(0, seen.Count - 2))
                .Where(round => round <= FewestTries && seen[round] - seen[round - 1] > Math.Max(1, seen[round + 1] - seen[round]))
                .Select(round => seen[round]);
            return (entering.Concat(arriving).Append(shop.Options.Bound).Append(isGrowing ? 0 : seen[^1]).Max(), isGrowing);
        });
    }
}

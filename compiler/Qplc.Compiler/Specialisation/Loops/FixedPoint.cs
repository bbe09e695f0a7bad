using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Compiles a loop as a loop, by finding the forms that its variables keep from round to round. Each way says whether the path goes on,
/// or null if it does not apply. <see cref="Exact"/> comes first, as the others learn from it what keeps growing.
/// </summary>
internal sealed class FixedPoint(Rounds loop, SymbolicState path, SpecialisationContext context)
{
    private const int MinTries = 4;
    private const int MaxTries = 64;
    private const int MaxTriesWhenNested = 16;
    private const int Patience = 20_000;

    /// <summary>The forms after each round that <see cref="Exact"/> tried.</summary>
    private readonly List<Forms> history = [];

    private readonly LayoutJoin covering = new(context, PathCondition.None);

    /// <summary>For forms that settle by themselves.</summary>
    public bool? Exact()
    {
        var (forms, giveUp) = (Kept(), context.FuelUsed + Patience);
        var maxTries = path.Frame.IsApproximate ? MaxTriesWhenNested : MaxTries;
        Widening hurry = new(covering, _ => null);
        try
        {
            while (history.Count < MinTries || (history.Count < maxTries && context.FuelUsed < giveUp))
            {
                LoopAttempt attempt = new(loop, path, path.Frame, forms, context);
                if (
                    attempt.Wider((_, form, wider) => history.Count > 1 ? hurry.Next(form, wider) : wider)
                    is not { } next
                )
                    return attempt.Finish(_ => null);
                history.Add(forms = next);
            }
        }
        catch (LayoutTooLargeException)
        {
            // Growth has been seen, and the bound may yet keep it small.
        }

        return null;
    }

    /// <summary>For a loop too long to unroll, in which only numbers grow.</summary>
    public bool? Counting(long rounds)
    {
        var growths = Growths();
        var growing = growths.Values.SelectMany(growth => growth.Growing).ToList();
        return growing.Count > 0 && growing.TrueForAll(position => position.Type == InternedType.Nat)
            ? Within(growths.ToDictionary(each => each.Key, each => each.Value.Through(rounds)))
            : null;
    }

    /// <summary>Lets what keeps growing reach the bound, and overflows past it.</summary>
    public bool Widened() =>
        Within(
            Growths()
                .ToDictionary(
                    each => each.Key,
                    each => each.Value.Within(context.Options.Bound, loop.IsTailLoop)
                )
        );

    private Forms Kept() =>
        path.Variables.ToDictionary(
            entry => entry.Key,
            StorageLayout (entry) => new KeptStorage(entry.Value)
        );

    private Dictionary<Variable, Growth> Growths() =>
        path.Variables.ToDictionary(
            entry => entry.Key,
            entry => new Growth(
                covering.Join(null, entry.Value),
                history.Select(forms => forms[entry.Key]),
                loop.GoesOn(path) == Condition.True
            )
        );

    private bool Within(Dictionary<Variable, Dictionary<Position, SizeLimit>> limits)
    {
        Stop OverflowOf(Variable variable) => Overflow(variable, limits[variable]);
        var lists =
            from variable in path.Variables
            where variable.Value is PartialList
            let limit = limits[variable.Key][new("", ((PartialList)variable.Value).Type)]
            where limit.Jumps
            select (variable.Key, limit.Max, OverflowOf(variable.Key));
        var frame = path.Frame with { Limits = [.. lists] };
        StorageLayout Widen(Variable variable, StorageLayout form, StorageLayout wider)
        {
            SizeLimit otherwise = new(context.Options.Bound, Jumps: false);
            return new Widening(covering, position =>
                limits[variable].GetValueOrDefault(position, otherwise)
            ).Next(form, wider);
        }

        for (var forms = Kept(); ; )
        {
            LoopAttempt attempt = new(loop, path, frame, forms, context);
            if (attempt.Wider(Widen) is not { } next)
                return attempt.Finish(OverflowOf);
            forms = next;
        }
    }

    /// <summary>Of a chain of tail calls, an argument that grows is named before the result.</summary>
    private Stop Overflow(Variable variable, Dictionary<Position, SizeLimit> limits)
    {
        var (position, limit) = limits
            .OrderByDescending(each => (each.Value.Jumps, each.Key.Part is ['R', ..]))
            .FirstOrDefault();
        var name =
            variable == TailLoop.State
                ? path.Frame.Plan!.Loop!.NameOf(position.Part ?? "L")
                : $"'{variable}'";
        var cause =
            $"{name} keeps growing, and overflows past size {Math.Max(limit.Max, context.Options.Bound)}";
        return new(StopReason.Overflow, cause) { Span = loop.Span };
    }
}

using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>Any loop. It goes on while its guard is a <c>right</c>, or, counting down, a number above zero.</summary>
/// <param name="Span">Where the source has it.</param>
/// <param name="Guard">Stays live.</param>
/// <param name="Body">Says whether its path goes on.</param>
/// <param name="Most">The most rounds, where the loop's kind limits them.</param>
internal sealed record Rounds(SourceSpan Span, Variable Guard, Func<SymbolicState, bool> Body, long? Most)
{
    public bool IsTailLoop => Guard == TailLoop.State;

    public static Summary StateOf(SymbolicState path)
    {
        // The order of the variables changes from round to round, so their hashes are added.
        var state = default(Summary);
        foreach (var (variable, shape) in path.Variables)
        {
            state = state.And(shape.Summary) with
            {
                Hash = state.Hash + Summary.Mix(shape.Summary.Hash, variable.Name),
            };
        }

        return state;
    }

    public Condition GoesOn(SymbolicState path) =>
        path.PathCondition.Simplify(
            path.Variables[Guard] switch
            {
                PartialNat count => path.PathCondition.Narrow(count).AtLeast(1),
                var sum => ((PartialSum)sum).IsRight,
            }
        );

    /// <summary>Runs one round on a path where the guard holds.</summary>
    public bool Round(SymbolicState path) => Assume(path, goesOn: true) && Body(path);

    /// <summary>Narrows the guard to what the path has decided. False when it cannot be so.</summary>
    public bool Assume(SymbolicState path, bool goesOn)
    {
        if (path.Variables[Guard] is PartialNat count)
        {
            path.Variables[Guard] = goesOn
                ? count.Within(Math.Max(1, count.Min), Math.Max(1, count.Max)).Plus(-1)
                : PartialNat.Of(0);
            return true;
        }

        if (path.Open((PartialSum)path.Variables[Guard], goesOn) is not { } content)
            return false;
        path.Variables[Guard] = PartialSum.Of(goesOn, content);
        return true;
    }
}

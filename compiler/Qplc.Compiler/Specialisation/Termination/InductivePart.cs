using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.Termination;

/// <summary>A number, list or tree inside a value, with only pairs and sums around it.</summary>
/// <param name="Owner">The variable, or the procedure whose argument it is.</param>
/// <param name="Route">The index of each child on the way to it.</param>
internal readonly record struct InductivePart(string Owner, string Route, PartialValue Value)
{
    public long Extent => Value.Summary.Extent;

    public static IEnumerable<InductivePart> AllIn(string owner, PartialValue root)
    {
        Stack<(string, PartialValue?)> pending = new([("", root)]);
        while (pending.TryPop(out var next))
        {
            var (route, value) = next;
            switch (value)
            {
                case PartialNat or PartialList or PartialFold:
                    yield return new InductivePart(owner, route, value);
                    break;
                case PartialPair or PartialSum:
                    foreach (var (i, child) in value.Children().Index())
                        pending.Push((route + i, child));
                    break;
                case null or PartialUnit or PartialQubit or PartialReal:
                    break;
                default:
                    throw new UnreachableException($"Unknown value {value.GetType().Name}.");
            }
        }
    }
}

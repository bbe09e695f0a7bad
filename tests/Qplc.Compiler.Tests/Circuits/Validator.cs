using System.Diagnostics;
using Qplc.Compiler.Circuits;
using Qplc.Language.Support;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>Checks that a circuit on virtual wires keeps the rules in <see cref="Operation"/>.</summary>
internal static class Validator
{
    public static void Check(Circuit circuit)
    {
        foreach (var routine in circuit.Body.Routines())
            Agree(After(routine.Body, [.. routine.Inputs]), [.. routine.Outputs]);
        Agree(After(circuit.Body, [.. circuit.Inputs]), [.. circuit.Outputs]);
    }

    private static ImmutableHashSet<Wire>? Agree(ImmutableHashSet<Wire>? a, ImmutableHashSet<Wire>? b) =>
        a is null || b is null || a.SetEquals(b)
            ? a ?? b
            : throw new UnreachableException("Two paths end with different live wires.");

    private static ImmutableHashSet<Wire> Without(ImmutableHashSet<Wire> live, IEnumerable<Wire> wires) =>
        wires.Aggregate(live, (rest, wire) =>
            rest.Remove(wire) is var fewer && fewer != rest
                ? fewer
                : throw new UnreachableException($"{wire} is not live.")
        );

    private static ImmutableHashSet<Wire> With(ImmutableHashSet<Wire> live, IEnumerable<Wire> wires) =>
        wires.Aggregate(live, (all, wire) =>
            all.Add(wire) is var more && more != all
                ? more
                : throw new UnreachableException($"{wire} is already live.")
        );

    /// <summary>Null when no run gets to the end.</summary>
    private static ImmutableHashSet<Wire>? After(
        ImmutableArray<Operation> block,
        ImmutableHashSet<Wire> start
    ) =>
        DeepStack.IsLow
            ? DeepStack.Continue(After, block, start)
            : block.Aggregate((ImmutableHashSet<Wire>?)start, (live, operation) => live is null
                    ? null
                    : operation switch
                    {
                        Stop => null,
                        Allocate allocate => With(live, allocate.Wires),
                        Release release => Without(live, release.Wires),
                        Rename rename => With(
                            Without(live, rename.Pairs.Select(pair => pair.From)),
                            rename.Pairs.Select(pair => pair.To)
                        ),
                        Invoke call => With(Without(live, call.Inputs), call.Outputs),
                        Branch branch => Agree(After(branch.Then, live), After(branch.Else, live)),
                        Loop loop => Agree(live, After(loop.Body, live)),
                        _ => With(Without(live, operation.OwnWires()), operation.OwnWires()),
                    });
}

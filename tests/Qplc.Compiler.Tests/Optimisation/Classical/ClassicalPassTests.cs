using Qplc.Compiler.Circuits;
using Qplc.Compiler.Printing;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

/// <summary>What the tests of the classical passes share: a few registers, and ways to use them.</summary>
public abstract class ClassicalPassTests
{
    private static readonly NameSupply Names = new();
    private static readonly Wire Qubit = Names.NewWire();

    private protected static readonly Register B = Names.NewFlag("b");
    private protected static readonly Register C = Names.NewFlag("c");
    private protected static readonly Register M = Names.NewFlag("m");
    private protected static readonly Register N = Names.NewCounter("n", max: 3);
    private protected static readonly Register K = Names.NewCounter("k", max: 3);
    private protected static readonly Register Wide = Names.NewCounter("wide", max: 7);

    private protected static readonly Apply X = new(StandardGate.X, [], [Qubit]);
    private protected static readonly Apply Y = new(StandardGate.Y, [], [Qubit]);
    private protected static readonly Stop Abort = new(StopReason.Abort);
    private protected static readonly Readout MeasureB = new(Qubit, B);
    private protected static readonly Readout MeasureC = new(Qubit, C);
    private protected static readonly Readout MeasureM = new(Qubit, M);
    private protected static readonly Assign SetB = new(B, Condition.True);
    private protected static readonly Assign ClearB = new(B, Condition.False);
    private protected static readonly Assign CopyMToB = Copy(B, M);
    private protected static readonly Assign CopyBToC = Copy(C, B);

    private protected abstract OptimisationUnit RunPass(OptimisationUnit unit);

    private protected static Assign Set(Register counter, long value) =>
        new(counter, new Number(null, value));

    private protected static Assign Copy(Register target, Register source) => new(target, source.Value);

    private protected static Branch If(Register flag, ImmutableArray<Operation> then) => If(flag, then, []);

    private protected static Branch If(
        Register flag,
        ImmutableArray<Operation> then,
        ImmutableArray<Operation> otherwise
    ) => new(flag.IsSet, then, otherwise);

    private protected static Loop While(Register flag, ImmutableArray<Operation> body) =>
        new(flag.IsSet, body);

    /// <param name="results">The registers that are read at the end.</param>
    private protected void AssertRewrites(
        ImmutableArray<Operation> before,
        ImmutableArray<Operation> after,
        params Register[] results
    )
    {
        var values = results.Select(result => result.Value);
        var rewritten = RunPass(new OptimisationUnit(before, [.. values], IsMain: true));
        Assert.Equal(Print(after), Print(rewritten.Body));
    }

    private protected void AssertKeeps(ImmutableArray<Operation> body, params Register[] results) =>
        AssertRewrites(body, body, results);

    private static string Print(ImmutableArray<Operation> body) =>
        CircuitText.Of(new Circuit([], body, [], [], null));
}

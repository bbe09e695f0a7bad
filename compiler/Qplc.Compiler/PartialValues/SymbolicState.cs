using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary>One way through the program: the operations emitted along it, its live variables, and what its branches have decided.</summary>
internal sealed class SymbolicState
{
    public List<Operation> Operations { get; } = [];

    public Dictionary<Variable, PartialValue> Variables { get; set; } = [];

    public PathCondition PathCondition { get; set; } = PathCondition.None;

    public Frame Frame { get; set; } = Frame.Main;

    /// <summary>How many run-time branches enclose it.</summary>
    public int Depth { get; init; }

    public PartialValue Take(Variable variable) =>
        Variables.Remove(variable, out var shape)
            ? shape
            : throw new InvalidOperationException($"'{variable}' is not live.");

    /// <summary>A path that goes on from here where a condition holds, with no operations yet.</summary>
    public SymbolicState Where(Condition condition) =>
        new()
        {
            Variables = new(Variables),
            PathCondition = PathCondition.With(condition),
            Frame = Frame,
            Depth = condition == Condition.True ? Depth : Depth + 1,
        };

    /// <summary>A path from here that only moves data, and so needs no variables.</summary>
    public SymbolicState Aside() => new() { PathCondition = PathCondition };

    /// <summary>Takes over what was tried on a path that started here.</summary>
    public void Adopt(SymbolicState trial)
    {
        Operations.AddRange(trial.Operations);
        (Variables, PathCondition) = (trial.Variables, trial.PathCondition);
    }

    /// <summary>Emits operations that run only where a condition holds.</summary>
    public void When(Condition condition, params ImmutableArray<Operation> operations)
    {
        if (PathCondition.Decide(condition) is { } known)
            Operations.AddRange(known ? operations : []);
        else if (!operations.IsEmpty)
            Operations.Add(new Branch(condition, operations, []) { Span = operations[0].Span });
    }

    public void ReleaseVacant(IEnumerable<Wire> wires)
    {
        if (wires.ToImmutableArray() is { IsEmpty: false } vacant)
            Operations.Add(new Release(vacant, AreClean: true));
    }

    /// <summary>The content of a sum whose tag is known here, or null if it cannot have that tag.</summary>
    public PartialValue? Open(PartialSum sum, bool isRight)
    {
        var content = sum.Side(isRight);
        if (content is null)
            Operations.Add(new Stop(StopReason.Unreachable));
        else if (sum.Side(!isRight) is { HasWires: true } other)
            ReleaseVacant(other.Wires().Except(content.Wires()));
        return content;
    }
}

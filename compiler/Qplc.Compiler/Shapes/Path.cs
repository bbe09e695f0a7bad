using Qplc.Compiler.Specialisation;
using Qplc.Language.Core;

namespace Qplc.Compiler.Shapes;

/// <summary>One way through the program: the operations emitted along it, its live variables, and what its branches have decided.</summary>
internal sealed class Path
{
    public List<Operation> Operations { get; } = [];

    public Dictionary<Variable, Shape> Variables { get; set; } = [];

    public Facts Facts { get; set; } = Facts.None;

    public Frame Frame { get; set; } = Frame.Main;

    /// <summary>How many run-time branches enclose it.</summary>
    public int Depth { get; init; }

    public Shape Take(Variable variable) =>
        Variables.Remove(variable, out var shape)
            ? shape
            : throw new InvalidOperationException($"'{variable}' is not live.");

    /// <summary>A path that goes on from here where a condition holds, with no operations yet.</summary>
    public Path Where(Condition condition) =>
        new()
        {
            Variables = new(Variables),
            Facts = Facts.With(condition),
            Frame = Frame,
            Depth = condition == Condition.True ? Depth : Depth + 1,
        };

    /// <summary>A path from here that only moves data, and so needs no variables.</summary>
    public Path Aside() => new() { Facts = Facts };

    /// <summary>Takes over what was tried on a path that started here.</summary>
    public void Adopt(Path trial)
    {
        Operations.AddRange(trial.Operations);
        (Variables, Facts) = (trial.Variables, trial.Facts);
    }

    /// <summary>Emits operations that run only where a condition holds.</summary>
    public void When(Condition condition, params ImmutableArray<Operation> operations)
    {
        if (Facts.Decide(condition) is { } known)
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
    public Shape? Open(SumShape sum, bool isRight)
    {
        var content = sum.Side(isRight);
        if (content is null)
            Operations.Add(new Stop(StopReason.Unreachable));
        else if (sum.Side(!isRight) is { HasWires: true } other)
            ReleaseVacant(other.Wires().Except(content.Wires()));
        return content;
    }
}

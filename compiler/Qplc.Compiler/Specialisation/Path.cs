using Qplc.Compiler.Circuits;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>One way through the program: the operations emitted along it, its live variables, and what its branches have decided.</summary>
internal sealed class Path
{
    public List<Operation> Operations { get; } = [];

    public Dictionary<Variable, Shape> Variables { get; set; } = [];

    public ImmutableDictionary<Condition, bool> Facts { get; set; } = [];

    /// <summary>How many calls of each indexed procedure are active.</summary>
    public ImmutableDictionary<string, long> ActiveCalls { get; set; } = [];

    /// <summary>How many run-time branches enclose it.</summary>
    public int Depth { get; private init; }

    public Shape Take(Variable variable) =>
        Variables.Remove(variable, out var shape) ? shape : throw new InvalidOperationException($"'{variable}' is not live.");

    /// <summary>A path that goes on from here where a condition holds, with no operations yet.</summary>
    public Path Where(Condition condition) => new()
    {
        Variables = new(Variables),
        Facts = condition is Not not ? Facts.SetItem(not.Operand, false) : Facts.SetItem(condition, true),
        ActiveCalls = ActiveCalls,
        Depth = Depth + 1,
    };

    public bool? Decide(Condition condition) => condition switch
    {
        Truth truth => truth.Value,
        Not not => !Decide(not.Operand),
        _ => Facts.TryGetValue(condition, out var value) ? value : null,
    };

    /// <summary>The content of a sum whose tag is known here. The wires that only the other alternative uses are vacant, and go.</summary>
    public Shape Open(SumShape sum, bool isRight)
    {
        var (content, other) = isRight ? (sum.Right!, sum.Left) : (sum.Left!, sum.Right);
        if (other is { HasWires: true } && other.Wires().Except(content.Wires()).ToImmutableArray() is { IsEmpty: false } vacant)
            Operations.Add(new Release(vacant, AreClean: true));
        return content;
    }
}

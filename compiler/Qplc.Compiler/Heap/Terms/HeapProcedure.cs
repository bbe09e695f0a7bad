using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Terms;

/// <summary>Where a procedure comes from. The compiler writes all but the first, for one cell type.</summary>
internal enum ProcedureRole
{
    Source,

    /// <summary>Consumes a value, and frees its cells and qubits.</summary>
    Drop,

    /// <summary>Returns a value and a deep copy of it.</summary>
    Copy,

    /// <summary>Consumes a pair of values, and says whether they are equal.</summary>
    Equal,
}

/// <summary>A procedure of the heap machine. It never calls itself in tail position.</summary>
internal sealed class HeapProcedure(Procedure source, ProcedureRole role, Shape inputShape, Shape outputShape)
{
    public Procedure Source { get; } = source;

    public ProcedureRole Role { get; } = role;

    public Variable Input => Source.Input.Variable;

    public Variable Output => Source.Output.Variable;

    public Shape InputShape { get; } = inputShape;

    public Shape OutputShape { get; } = outputShape;

    public Sequence Body { get; set; } = new([]);

    /// <summary>The procedures that its body holds: more than its own for mutual tail calls.</summary>
    public ImmutableArray<Procedure> Sources { get; set; } = [];

    /// <summary>The procedures that are recursive together with it. None if it is not recursive.</summary>
    public IReadOnlyList<HeapProcedure> Group { get; set; } = [];

    /// <summary>
    /// Whether its code is written once, and each call takes a frame of the stack. Otherwise each
    /// call is a copy of its body.
    /// </summary>
    public bool IsShared { get; set; }
}
